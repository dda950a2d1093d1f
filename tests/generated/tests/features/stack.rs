//! The stack doesn't grow with the text, even unoptimised.

use lexer_kit::{Lexer, Stream};

use crate::modes::Script;
use crate::show::{spans, streamed};

const MILLION: usize = 1_000_000;

/// Runs `work` on a thread with 64 KiB of stack. An overflow aborts the tests.
pub fn on_small_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(64 << 10).spawn_scoped(scope, work);
        thread.unwrap().join().unwrap()
    })
}

#[derive(Lexer, Debug)]
#[lexer(skip "%[a-z]*", skip r"\n", skip("#", |_| ()))]
enum Token {
    #[regex(r"'([^'\\]|\\.)*'")]
    Text,
    #[regex("[a-z]+")]
    Word,
    #[token("~", lexer_kit::skip)]
    Dropped,
}

#[test]
fn a_million_escapes() {
    let text = format!("'{}'", r"\n".repeat(MILLION));
    assert_eq!(on_small_stack(|| spans(Token::lexer(&text))), "Text 0..2000002");
    let stream = || streamed(&mut Stream::<Token, _>::new(text.as_bytes()));
    assert_eq!(on_small_stack(stream), "Text 0..2000002");
}

#[test]
fn a_million_skips() {
    let text = "%note\n".repeat(MILLION / 2) + "end";
    assert_eq!(on_small_stack(|| spans(Token::lexer(&text))), "Word 3000000..3000003");
}

#[test]
fn a_million_skips_by_callbacks() {
    let text = "#~".repeat(MILLION / 2) + "end";
    assert_eq!(on_small_stack(|| spans(Token::lexer(&text))), "Word 1000000..1000003");
}

#[test]
fn a_million_joined_pieces() {
    let text = "/*".to_owned() + &"*".repeat(MILLION);
    assert_eq!(on_small_stack(|| spans(Script::lexer(&text))), "Unclosed 0..1000002");
}

/// The lexer's frame is no part of the parser's, so it is not repeated at each level.
#[test]
fn a_recursive_parser_keeps_small_frames() {
    fn depth(lexer: &mut Lexer<'_, Token>) -> usize {
        match lexer.next() {
            Some(Ok(Token::Word)) => 1 + depth(lexer),
            Some(Ok(_)) => lexer.next().map_or(0, |_| depth(lexer)),
            _ => 0,
        }
    }

    let text = "a\n".repeat(150);
    assert_eq!(on_small_stack(|| depth(&mut Token::lexer(&text))), 150);
}
