use oxc_allocator::Allocator;
use oxc_parser::config::TokensParserConfig;
use oxc_parser::{Kind, Parser};
use oxc_span::SourceType;

/// Parses the text, and reports each regular expression and each piece of a template.
pub fn run(text: &str) -> u64 {
    let allocator = Allocator::default();
    let parser = Parser::new(&allocator, text, SourceType::cjs());
    let parsed = parser.with_config(TokensParserConfig).parse();
    assert!(!parsed.panicked, "oxc's parser gives up");
    let mut digest = 0;
    for token in &parsed.tokens {
        use Kind::{NoSubstitutionTemplate, RegExp, TemplateHead, TemplateMiddle, TemplateTail};
        if let RegExp | NoSubstitutionTemplate | TemplateHead | TemplateMiddle | TemplateTail = token.kind() {
            digest = fold(digest, 0, token.start() as usize..token.end() as usize);
        }
    }
    digest
}
