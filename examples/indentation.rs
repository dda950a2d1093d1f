//! Python's layout: a pass over the tokens turns indentation into `Indent` and `Dedent`.
//!
//! ```sh
//! cargo run --example indentation -- $'if a:\n    b\nc'
//! ```

use std::process::ExitCode;

use lexer_kit::{LexError, Lexer, Lines};

const SAMPLE: &str = "\
def sign(x):
    if x < 0:  # blank lines and comments don't count

        return max(x,
      -1)
    return 1
";

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = LexError, skip r"[ \t]+", skip r"#[^\r\n]*", skip r"\\\r?\n")]
enum Token<'s> {
    #[regex("def|if|else|while|return")]
    Keyword(&'s str),
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+")]
    Number(&'s str),
    // The mode stack counts the open brackets.
    #[regex(r"[(\[{]", push = Main)]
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

/// The tokens with their layout, or the offset and message of the first error.
fn tokens(source: &str) -> Result<Vec<Token<'_>>, (usize, String)> {
    let mut lexer = Token::lexer(source);
    let mut tokens = Vec::new();
    // The indentation of each open block, as text: a tab and a space can't then be confused.
    let mut blocks = vec![""];
    // The text from the start of the line, until that line has a token.
    let mut fresh_line = Some(source);
    while let Some(token) = lexer.next() {
        match token.map_err(|error| (error.span.start, error.kind.to_string()))? {
            Token::Newline if lexer.mode_depth() > 0 => {}
            Token::Newline | Token::End => {
                if fresh_line.replace(lexer.remainder()).is_none() {
                    tokens.push(Token::Newline);
                }
            }
            token => {
                if let Some(line) = fresh_line.take() {
                    let indent = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
                    if let Some(block) = blocks.iter().position(|&block| block == indent) {
                        tokens.extend(blocks.drain(block + 1..).map(|_| Token::Dedent));
                    } else if indent.starts_with(blocks[blocks.len() - 1]) {
                        blocks.push(indent);
                        tokens.push(Token::Indent);
                    } else {
                        let message = "the indentation matches no open block";
                        return Err((lexer.span().start, message.to_owned()));
                    }
                }
                tokens.push(token);
            }
        }
    }
    tokens.extend(blocks.drain(1..).map(|_| Token::Dedent));
    tokens.push(Token::End);
    Ok(tokens)
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(SAMPLE.to_owned());
    match tokens(&source) {
        Ok(tokens) => {
            tokens.iter().for_each(|token| println!("{token:?}"));
            ExitCode::SUCCESS
        }
        Err((offset, message)) => {
            eprintln!("{}: {message}", Lines::new(&source).position(offset));
            ExitCode::FAILURE
        }
    }
}
