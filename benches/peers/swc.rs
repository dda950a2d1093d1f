use swc_common::BytePos;
use swc_ecma_parser::unstable::Token;
use swc_ecma_parser::{Lexer, StringInput, Syntax};

#[inline(never)]
pub fn run(text: &str) -> u64 {
    // swc keeps position 0 for code with no source.
    let input = StringInput::new(text, BytePos(1), BytePos(1 + text.len() as u32));
    let mut digest = 0;
    for token in Lexer::new(Syntax::default(), Default::default(), input, None) {
        assert!(token.token != Token::Error, "swc's lexer finds an error");
        digest = fold(digest, token.token as u64, token.span.lo.0 as usize..token.span.hi.0 as usize);
    }
    digest
}
