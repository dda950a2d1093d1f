use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer};
use oxc_span::SourceType;

#[inline(never)]
pub fn run(text: &str) -> u64 {
    let allocator = Allocator::default();
    let mut lexer = Lexer::new_for_benchmarks(&allocator, text, SourceType::cjs(), NoTokensLexerConfig);
    let mut digest = 0;
    let mut token = lexer.first_token();
    while token.kind() != Kind::Eof {
        digest = fold(digest, token.kind() as u64, token.start() as usize..token.end() as usize);
        token = lexer.next_token_for_benchmarks();
    }
    assert!(lexer.errors().is_empty(), "oxc's lexer finds errors");
    digest
}
