//! Feeds: what fits, their errors, and that waiting for input stays linear. That the tokens are those
//! of the whole text is tested on every grammar of `agreement`.

use std::fmt::Debug;
use std::io::{self, ErrorKind, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use generated_tests::{Counted, Pieces, steps};
use lexer_kit::{Feed, FeedBuffer, FeedError, Lend, Lex, Lexer, Stream, StreamError};

use crate::modes::Script;
use crate::show::{Label, streamed};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[regex("[a-zé🦀]+")]
    Word,
    #[token(";")]
    Semi,
    #[lexer(eof)]
    End,
}

/// The tokens that a feed can give now, up to its first error: `Word 0..3, <its message>`.
fn drained<T>(feed: &mut Feed<T, impl FeedBuffer>) -> String
where
    T: for<'a> Lend<'a, Token: Debug + Lex<'a, Error: Label>>,
{
    let mut items = Vec::new();
    loop {
        match feed.next_token() {
            Ok(Some((token, place))) => items.push(format!("{} {:?}", token.label(), place.span())),
            Ok(None) => return items.join(", "),
            Err(error) => {
                items.push(format!("<{error}>"));
                return items.join(", ");
            }
        }
    }
}

#[test]
fn a_token_comes_as_soon_as_it_is_known() {
    let mut feed = Feed::<Token, _>::new([0; 16]);
    let pieces: [&[u8]; 5] = [b"", b"a;b\xC3", b"\xA9", b" ", b"c"];
    let given = pieces.map(|piece| {
        assert_eq!(feed.push(piece), piece.len());
        drained(&mut feed)
    });
    assert_eq!(given, ["", "Word 0..1, Semi 1..2", "", "Word 2..5", ""]);
    feed.finish();
    assert_eq!(feed.push(b"d"), 0);
    assert_eq!(drained(&mut feed), "Word 6..7, End 7..7");
    feed.finish();
    assert_eq!(drained(&mut feed), "");
}

#[test]
fn a_buffer_holds_a_token_and_one_character_on_each_side() {
    let mut buffer = [b'?'; 8];
    let mut feed = Feed::<Token, _>::new(&mut buffer);
    let (mut text, mut given) = (&b";abcdef;abcdefg;"[..], Vec::new());
    for _ in 0..4 {
        text = &text[feed.push(text)..];
        given.push(drained(&mut feed));
    }
    let too_long = "<the token at byte 8 doesn't fit in 8 bytes>";
    assert_eq!(given, ["Semi 0..1, Word 1..7, Semi 7..8", too_long, too_long, too_long]);
    assert_eq!((feed.remainder(), text), (&b"abcdefg"[..], &b";"[..]));
    feed.finish();
    assert_eq!(drained(&mut feed), "Word 8..15, End 15..15");
}

#[test]
fn a_buffer_too_small_for_a_character_is_an_error() {
    for size in 0..4 {
        let mut buffer = vec![0; size];
        let mut feed = Feed::<Token, _>::new(&mut buffer[..]);
        assert_eq!(feed.push("🦀".as_bytes()), size);
        let error = feed.next_token().unwrap_err();
        assert!(matches!(error, FeedError::TooLong { offset: 0, limit, .. } if limit == size));
    }
}

#[test]
fn a_vector_grows_to_its_limit_which_can_be_raised() {
    let mut feed = Feed::<Token, _>::new(b"stale".to_vec());
    feed.set_limit(9);
    assert_eq!(feed.push(b"a;bcdefghijklmn"), 10);
    assert_eq!(drained(&mut feed), "Word 0..1, Semi 1..2");
    assert_eq!(feed.push(b"jklmn"), 2);
    assert_eq!(drained(&mut feed), "<the token at byte 2 doesn't fit in 9 bytes>");
    feed.set_limit(usize::MAX);
    assert_eq!(feed.push(b"lmn;"), 4);
    assert_eq!(drained(&mut feed), "Word 2..15, Semi 15..16");

    assert_eq!(Feed::<Token, _>::new(Vec::new()).push(&vec![b'a'; 17 << 20]), (16 << 20) + 1);
}

#[test]
fn invalid_utf8_follows_the_tokens_before_it_and_ends_the_feed() {
    let long = "é🦀".repeat(50);
    for (fault, is_cut) in [(&b"\xED\xA0\x80 a"[..], false), (b"\xF0\x9F", true)] {
        let mut feed = Feed::<Token, _>::new(Vec::new());
        assert_eq!(feed.push(&[long.as_bytes(), fault].concat()), 300 + fault.len());
        if is_cut {
            assert_eq!(drained(&mut feed), "");
            feed.finish();
        }
        assert_eq!(feed.push(b"a"), 0);
        assert_eq!(drained(&mut feed), "Word 0..300, <invalid UTF-8 at byte 300>");
        assert_eq!((drained(&mut feed), feed.remainder()), (String::new(), fault));
    }
}

#[test]
fn running_out_of_offsets_is_final() {
    let text = b"ab;cd;efgh;";
    for size in 1..=text.len() {
        let mut stream = Stream::<Token, _>::new(Pieces::new(text.chunks(size)));
        stream.__leave_offsets(8);
        let first = stream.next_token().unwrap().unwrap().1.span().start;
        for _ in 0..3 {
            assert!(stream.next_token().unwrap().is_some());
        }
        let error = stream.next_token().unwrap_err();
        assert!(matches!(error, StreamError::OffsetOverflow { offset, .. } if offset == first + 6));
        assert!(stream.next_token().unwrap().is_none());
        let (mut reader, mut rest) = stream.into_parts();
        reader.read_to_end(&mut rest).unwrap();
        assert_eq!(rest, b"efgh;");
    }

    let mut stream = Stream::<Token, _>::new(&text[..]);
    stream.__leave_offsets(text.len());
    assert!(streamed(&mut stream).contains("End"));
}

#[test]
fn a_stream_gives_back_what_follows_the_last_token() {
    let text = b"ab; \xFF\x00 body";
    for size in 1..=text.len() {
        let mut stream = Stream::<Token, _>::new(Pieces::new(text.chunks(size)));
        while stream.next_token().unwrap().unwrap().0 != Ok(Token::Semi) {}
        let (mut reader, mut rest) = stream.into_parts();
        reader.read_to_end(&mut rest).unwrap();
        assert_eq!(rest, text[3..]);
    }
}

#[test]
fn a_callback_sees_the_text_before_its_token() {
    #[derive(Lexer)]
    #[lexer(skip "[a-zé]", extras = Vec<String>)]
    enum Probe {
        #[token("?", |lex| lex.extras.push(lex.before().into()))]
        Here,
    }

    let text = "?abcdefghijklé?mnopqrstuvwxyz??";
    let mut lexer = Probe::lexer(text);
    lexer.by_ref().for_each(drop);
    let whole: Vec<_> = text.match_indices('?').map(|(at, _)| &text[..at]).collect();
    assert_eq!(lexer.extras, whole);

    for (size, keep) in (1..10).flat_map(|size| [0, 1, 5].map(|keep| (size, keep))) {
        let reader = Pieces::new(text.as_bytes().chunks(size));
        let mut stream = Stream::<Probe, _>::new(reader).keep_before(keep);
        while stream.next_token().unwrap().is_some() {}
        assert_eq!(stream.extras().len(), whole.len());
        for (seen, whole) in stream.extras().iter().zip(&whole) {
            assert!(whole.ends_with(seen) && seen.len() >= keep.max(1).min(whole.len()), "{seen}");
        }
    }
}

#[test]
fn a_feed_outlives_a_panic_in_a_callback() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = String)]
    enum Touchy {
        #[regex("[a-z!]", |lex| { lex.extras += lex.slice(); assert_ne!(lex.slice(), "!") })]
        Letter,
    }

    let mut feed = Feed::<Touchy, _>::new([0; 4]);
    assert_eq!(feed.push(b"a!b"), 3);
    assert!(catch_unwind(AssertUnwindSafe(|| drained(&mut feed))).is_err());
    assert_eq!((drained(&mut feed), feed.extras().as_str()), ("Letter 2..3".into(), "a!b"));
}

#[test]
fn a_feed_can_go_to_another_thread() {
    let mut feed = Feed::<Script, _>::new(Vec::new());
    assert_eq!(feed.push(b"\"a ${"), 5);
    assert_eq!(drained(&mut feed), "Quote 0..1, Chars 1..3, Hole 3..5");
    assert_eq!(std::thread::spawn(move || feed.mode_depth()).join().unwrap(), 2);
}

/// Ten times the size takes ten times the steps. A hundred would be quadratic.
#[track_caller]
fn assert_linear(work: impl Fn(usize)) {
    let [short, long] = [300, 3000].map(|size| steps(|| work(size)));
    assert!(short >= 300 && long < 11 * short, "{short} steps, then {long}");
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(__profile = Counted, mode_type = Mode, entry_modes(B, C, D, E, F))]
#[lexer(extras = usize, error((), to_line_end))]
enum Slow {
    /// It takes as much text again as it has matched.
    #[regex("a+:", twice_as_long)]
    Doubled,
    #[regex("x+;", mode(Main, B, C, D, E, F))]
    Long,
}

fn twice_as_long(lex: &mut Lexer<Slow>) {
    lex.extras += 1;
    if lex.remainder().len() >= lex.slice().len() || !lex.wait_for_more() {
        lex.bump(lex.slice().len());
    }
}

fn to_line_end(lex: &mut Lexer<Slow>) {
    match lex.remainder().ends_with('\n') {
        true => lex.bump(lex.remainder().len()),
        false => _ = lex.wait_for_more(),
    }
}

#[test]
fn a_callback_that_waits_does_not_have_its_match_scanned_again() {
    assert_linear(|size| {
        let text = ("a".repeat(size - 1) + ":").repeat(2);
        let mut stream = Stream::<Slow, _>::new(Pieces::new(text.as_bytes().chunks(1)));
        assert_eq!(streamed(&mut stream), format!("Doubled 0..{}", 2 * size));
        assert_eq!(*stream.extras(), size + 1);
    });
}

#[test]
fn nor_does_an_error_callback() {
    assert_linear(|size| {
        let text = "a".repeat(size) + &"?".repeat(size) + "\n";
        let mut stream = Stream::<Slow, _>::new(Pieces::new(text.as_bytes().chunks(1)));
        assert_eq!(streamed(&mut stream), format!("Err 0..{}", text.len()));
    });
}

#[test]
fn a_callback_runs_again_only_when_something_has_changed() {
    let mut feed = Feed::<Slow, _>::new([0; 16]);
    assert_eq!(feed.push(b"aa:"), 3);
    for _ in 0..3 {
        assert_eq!((drained(&mut feed), *feed.extras()), (String::new(), 1));
    }
    *feed.extras_mut() = 10;
    assert_eq!((drained(&mut feed), *feed.extras()), (String::new(), 11));
}

/// Gives one byte, and then `WouldBlock`, by turns.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { self.0.read(&mut buffer[..1]) } else { Err(ErrorKind::WouldBlock.into()) }
    }
}

#[test]
fn changes_of_mode_between_polls_do_not_start_a_scan_again() {
    use Mode::*;
    for modes in [&[Main][..], &[B], &[Main, B], &[Main, B, C, D, E, F]] {
        assert_linear(|size| {
            let text = "x".repeat(size) + ";";
            let mut stream = Stream::<Slow, _>::new(Trickle(text.as_bytes(), false));
            for &mode in modes.iter().cycle() {
                stream.push_mode(C).and_then(|()| stream.pop_mode()).unwrap();
                stream.goto_mode(mode);
                if let Ok(item) = stream.next_token() {
                    let (token, place) = item.unwrap();
                    return assert_eq!((token, place.span()), (Ok(Slow::Long), 0..size + 1));
                }
            }
        });
    }
}

#[test]
fn nor_in_a_fixed_buffer_for_up_to_four_modes() {
    use Mode::*;
    assert_linear(|size| {
        let mut feed = Feed::<Slow, _>::new([0; 4000]);
        for mode in [Main, B, C, D].into_iter().cycle().take(size) {
            feed.goto_mode(mode);
            assert_eq!((feed.push(b"x"), drained(&mut feed)), (1, String::new()));
        }
        assert_eq!((feed.push(b";"), drained(&mut feed)), (1, format!("Long 0..{}", size + 1)));
    });
}

/// Moving the buffer's megabyte after each token would take 10¹¹ steps.
#[test]
fn topping_up_a_full_buffer_after_each_token_is_linear() {
    let mut buffer = vec![0; 1 << 20];
    let mut feed = Feed::<Token, _>::new(&mut buffer[..]);
    let text = vec![b';'; 1 << 20];
    let mut moves = 0;
    for offset in 0..200_000 {
        moves += usize::from(feed.push(&text) > 0);
        assert_eq!(feed.next_token().unwrap().unwrap().1.span(), offset..offset + 1);
    }
    assert!((2..5).contains(&moves), "{moves}");
}
