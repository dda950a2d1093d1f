use ruff_python_parser::{Mode, lexer};

/// The lexer keeps each token's span, but shows it only to its own parser.
#[inline(never)]
pub fn run(text: &str) -> u64 {
    let mut lexer = lexer::lex(text, Mode::Module);
    let mut digest = 0;
    loop {
        let kind = lexer.next_token();
        if kind.is_eof() {
            return digest;
        }
        digest = fold(digest, kind as u64, 0..0);
    }
}
