//! Python's layout: the lexer turns indentation into `Indent` and `Dedent`.
//!
//! ```sh
//! cargo run --example indentation -- $'if a:\n    b\nc'
//! ```

use std::process::ExitCode;

use lexer_kit::{LexError, LexErrorKind, Lexer, Lines};

const SAMPLE: &str = "\
def sign(x):
    if x < 0:  # blank lines and comments don't count

        return max(x,
      -1)
    return 1
";

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = LexError, layout(newline = Newline, indent = Indent, dedent = Dedent))]
#[lexer(skip r"[ \t]+", skip r"#[^\r\n]*", skip r"\\\r?\n")]
// Inside brackets a line break is a space.
#[lexer(mode(Bracket, inherit = Main), skip(r"\r?\n", mode = Bracket))]
enum Token<'s> {
    #[regex("def|if|else|while|return")]
    Keyword(&'s str),
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Number(&'s str),
    #[regex(r"[(\[{]", push = Bracket)]
    #[regex(r"[)\]}]", pop)]
    #[regex("[-+*/<>=]=?|!=|[:,.]")]
    Symbol(&'s str),
    #[regex(r"\r?\n")]
    Newline,
    #[lexer(eof)]
    End,
    Indent,
    Dedent,
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(SAMPLE.to_owned());
    let mut lexer = Token::lexer(&source);
    match lexer.by_ref().collect::<Result<Vec<_>, _>>() {
        Ok(tokens) => {
            tokens.iter().for_each(|token| println!("{token:?}"));
            ExitCode::SUCCESS
        }
        Err(LexError { kind, span, .. }) => {
            let opener = lexer.opened_at().filter(|_| kind == LexErrorKind::Unclosed);
            eprintln!("{}: {kind}", Lines::new(&source).position(opener.unwrap_or(span.start)));
            ExitCode::FAILURE
        }
    }
}
