//! A JSON parser by recursive descent, whose errors are drawn by annotate-snippets.
//!
//! ```sh
//! cargo run -p parser-examples --bin json -- '{"a": [1, 2}'
//! ```

use std::io::IsTerminal;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexer_kit::{Buffered, LexError, Lexer, Named, Span};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = LexError, skip r"[ \t\r\n]+")]
enum Token {
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Boolean(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, unescape)]
    String(String),
    // The mode stack stops at 256 levels, which also bounds the parser's recursion.
    #[token("[", push = Main)]
    OpenArray,
    #[token("]", pop)]
    CloseArray,
    #[token("{", push = Main)]
    OpenObject,
    #[token("}", pop)]
    CloseObject,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[lexer(eof)]
    End,
}

/// The pieces of a string, as the UTF-16 that `\u` escapes are written in.
#[derive(Lexer)]
enum Piece<'s> {
    #[regex(r#"[^"\\]+"#)]
    #[regex(r#"\\["\\/]"#, |lex| &lex.slice()[1..])]
    Text(&'s str),
    #[token(r"\b", |_| 0x8)]
    #[token(r"\t", |_| 0x9)]
    #[token(r"\n", |_| 0xA)]
    #[token(r"\f", |_| 0xC)]
    #[token(r"\r", |_| 0xD)]
    #[regex(r"\\u.{4}", |lex| u16::from_str_radix(&lex.slice()[2..], 16).ok())]
    Unit(u16),
}

/// `None` for half a surrogate pair.
fn unescape(lex: &mut Lexer<Token>) -> Option<String> {
    let quoted = lex.slice();
    let mut units = Vec::new();
    for piece in Piece::lexer(&quoted[1..quoted.len() - 1]) {
        match piece.ok()? {
            Piece::Text(text) => units.extend(text.encode_utf16()),
            Piece::Unit(unit) => units.push(unit),
        }
    }
    String::from_utf16(&units).ok()
}

#[derive(Debug)]
#[expect(dead_code, reason = "only `Debug` reads the payloads")]
enum Value {
    Null,
    Boolean(bool),
    Number(f64),
    String(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

struct Error {
    message: String,
    span: Span,
    /// The innermost bracket that is open.
    opener: Option<Span>,
}

/// One token of look-ahead. A string that is peeked at is unescaped only once.
type Tokens<'s> = Buffered<'s, Token, 1>;

fn next(tokens: &mut Tokens) -> Result<Token, Error> {
    let token = tokens.next().unwrap_or(Ok(Token::End));
    token.map_err(|error| Error { message: error.kind.to_string(), span: error.span, opener: None })
}

fn unexpected(tokens: &Tokens, expected: &str, found: &Token) -> Error {
    let message = format!("expected {expected}, found {}", found.token_name());
    Error { message, span: tokens.span(), opener: None }
}

fn expect(tokens: &mut Tokens, wanted: Token) -> Result<(), Error> {
    let token = next(tokens)?;
    if token == wanted { Ok(()) } else { Err(unexpected(tokens, wanted.token_name(), &token)) }
}

fn value(tokens: &mut Tokens) -> Result<Value, Error> {
    let token = next(tokens)?;
    let span = tokens.span();
    let inside = |error: Error| Error { opener: error.opener.or(Some(span)), ..error };
    Ok(match token {
        Token::Null => Value::Null,
        Token::Boolean(boolean) => Value::Boolean(boolean),
        Token::Number(number) => Value::Number(number),
        Token::String(string) => Value::String(string),
        Token::OpenArray => Value::Array(list(tokens, value, Token::CloseArray).map_err(inside)?),
        Token::OpenObject => {
            Value::Object(list(tokens, member, Token::CloseObject).map_err(inside)?)
        }
        token => return Err(unexpected(tokens, "a value", &token)),
    })
}

fn member(tokens: &mut Tokens) -> Result<(String, Value), Error> {
    match next(tokens)? {
        Token::String(key) => expect(tokens, Token::Colon).and_then(|()| Ok((key, value(tokens)?))),
        token => Err(unexpected(tokens, "a string", &token)),
    }
}

fn list<T>(
    tokens: &mut Tokens,
    item: fn(&mut Tokens) -> Result<T, Error>,
    closer: Token,
) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    if tokens.next_if(|token| *token == closer).is_some() {
        return Ok(items);
    }
    loop {
        items.push(item(tokens)?);
        match next(tokens)? {
            Token::Comma => {}
            token if token == closer => return Ok(items),
            token => {
                return Err(unexpected(tokens, &format!("`,` or {}", closer.token_name()), &token));
            }
        }
    }
}

fn draw(source: &str, error: Error) -> String {
    let opener = error.opener.map(|span| AnnotationKind::Context.span(span).label("inside this"));
    let snippet = Snippet::source(source)
        .annotation(AnnotationKind::Primary.span(error.span))
        .annotations(opener);
    let renderer =
        if std::io::stderr().is_terminal() { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[Level::ERROR.primary_title(error.message).element(snippet)])
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(r#"{"a": [1, 2}"#.to_owned());
    let mut tokens = Token::lexer(&source).buffered();
    match value(&mut tokens).and_then(|value| expect(&mut tokens, Token::End).map(|()| value)) {
        Ok(value) => {
            println!("{value:?}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", draw(&source, error));
            ExitCode::FAILURE
        }
    }
}
