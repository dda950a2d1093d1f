//! A calculator, parsed by chumsky.
//!
//! ```sh
//! cargo run -p parser-examples --bin calculator -- '2 * (3 + 4)'
//! ```

use std::process::ExitCode;

use chumsky::error::RichPattern;
use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexer_kit::{LexError, LexErrorKind, Lexer, Lines};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = LexError, display, skip r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    // The mode stack stops at 256 levels, which also bounds the parser's recursion.
    #[token("(", push = Main)]
    Open,
    #[token(")", pop)]
    Close,
    /// A lexing error. No rule of the parser takes it, so it is reported in its turn.
    Error(LexErrorKind),
}

fn parser<'t, I>() -> impl Parser<'t, I, f64, extra::Err<Rich<'t, Token>>>
where
    I: ValueInput<'t, Token = Token, Span = SimpleSpan>,
{
    recursive(|sum| {
        let number = select! { Token::Number(value) => value }.labelled("number");
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let signed = just(Token::Minus).repeated().foldr(atom, |_, value: f64| -value);
        let product = signed.clone().foldl(
            one_of([Token::Times, Token::Divide]).then(signed).repeated(),
            |left, (sign, right)| if sign == Token::Times { left * right } else { left / right },
        );
        product.clone().foldl(
            one_of([Token::Plus, Token::Minus]).then(product).repeated(),
            |left, (sign, right)| if sign == Token::Plus { left + right } else { left - right },
        )
    })
}

fn message(error: &Rich<Token>) -> String {
    let found = match error.found() {
        Some(Token::Error(kind)) => return kind.to_string(),
        Some(token) => token.to_string(),
        None => "end of input".to_owned(),
    };
    let expected = error.expected().map(|pattern| match pattern {
        RichPattern::Token(token) => token.to_string(),
        other => other.to_string(),
    });
    format!("expected {}, found {found}", expected.collect::<Vec<_>>().join(" or "))
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or("2 * (3 + 4)".to_owned());
    let tokens = Token::lexer(&source)
        .spanned()
        .map(|(token, span)| (token.unwrap_or_else(|error| Token::Error(error.kind)), span.into()));
    let end = SimpleSpan::from(source.len()..source.len());
    match parser().parse(Stream::from_iter(tokens).map(end, |pair| pair)).into_result() {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(errors) => {
            let mut lines = Lines::new(&source);
            for error in errors {
                eprintln!("{}: {}", lines.position(error.span().start), message(&error));
            }
            ExitCode::FAILURE
        }
    }
}
