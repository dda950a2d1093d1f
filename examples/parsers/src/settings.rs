//! Settings of the form `name = value;`, parsed by winnow.
//!
//! ```sh
//! cargo run -p parser-examples --bin settings -- 'ports = [80, 443]; host = "local";'
//! ```

use std::process::ExitCode;

use lexer_kit::{LexError, Lexer, Lines, Named, Span};
use winnow::combinator::{
    alt, cut_err, delimited, eof, preceded, repeat_till, separated, terminated,
};
use winnow::error::{ContextError, ErrMode};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{ModalResult, Parser};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = LexError, skip r"\s+", skip r"#[^\n]*")]
enum Token<'s> {
    #[regex("[a-z_]+")]
    Name(&'s str),
    #[regex("-?[0-9]+", |lex| lex.slice().parse().ok())]
    Number(i64),
    #[regex(r#""[^"\n]*""#, |lex| lex.slice().trim_matches('"'))]
    Text(&'s str),
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
}

#[derive(Debug)]
#[expect(dead_code, reason = "only `Debug` reads the payloads")]
enum Value<'s> {
    Number(i64),
    Text(&'s str),
    List(Vec<Value<'s>>),
}

type Input<'s> = TokenSlice<'s, (Token<'s>, Span)>;
/// The context of an error is what was expected.
type Error = ContextError<&'static str>;

fn just<'s>(wanted: Token<'s>) -> impl Parser<Input<'s>, (), ErrMode<Error>> {
    any.verify(move |(token, _): &(Token, Span)| *token == wanted)
        .void()
        .context(wanted.token_name())
}

fn name<'s>(input: &mut Input<'s>) -> ModalResult<&'s str, Error> {
    any.verify_map(|&(token, _)| if let Token::Name(name) = token { Some(name) } else { None })
        .context("name")
        .parse_next(input)
}

fn scalar<'s>(input: &mut Input<'s>) -> ModalResult<Value<'s>, Error> {
    any.verify_map(|&(token, _)| match token {
        Token::Number(number) => Some(Value::Number(number)),
        Token::Text(text) => Some(Value::Text(text)),
        _ => None,
    })
    .context("value")
    .parse_next(input)
}

fn setting<'s>(input: &mut Input<'s>) -> ModalResult<(&'s str, Value<'s>), Error> {
    let items = separated(0.., scalar, just(Token::Comma)).map(Value::List);
    let list = preceded(just(Token::Open), cut_err(terminated(items, just(Token::Close))));
    (name, delimited(just(Token::Equals), alt((list, scalar)), just(Token::Semicolon)))
        .parse_next(input)
}

/// Prints the settings, or returns the offset and message of the first error.
fn run(source: &str) -> Result<(), (usize, String)> {
    let tokens = Token::lexer(source)
        .spanned()
        .map(|(token, span)| Ok((token?, span)))
        .collect::<Result<Vec<_>, LexError>>()
        .map_err(|error| (error.span.start, error.kind.to_string()))?;
    let (settings, _): (Vec<_>, _) =
        repeat_till(0.., setting, eof).parse(TokenSlice::new(&tokens)).map_err(|error| {
            // winnow's offset counts tokens.
            let offset = tokens.get(error.offset()).map_or(source.len(), |(_, span)| span.start);
            let expected = error.inner().context().next().unwrap_or(&"setting");
            (offset, format!("expected {expected}"))
        })?;
    settings.iter().for_each(|(name, value)| println!("{name}: {value:?}"));
    Ok(())
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or("ports = [80, 443];".to_owned());
    let Err((offset, message)) = run(&source) else { return ExitCode::SUCCESS };
    eprintln!("{}: {message}", Lines::new(&source).position(offset));
    ExitCode::FAILURE
}
