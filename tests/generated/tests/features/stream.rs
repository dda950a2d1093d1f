//! Streams: their errors, their limit, and what callbacks and parsers can do. That the tokens are
//! those of the whole text is tested on every grammar of `agreement`.

use std::io::{self, ErrorKind, Read};

use generated_tests::{Failure, Pieces};
use lexer_kit::{LexError, LexErrorKind, Lexer, Stream, StreamError};

use crate::modes::{Mode, Script};
use crate::show::streamed;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = usize)]
enum Token {
    /// The extras are the most text that has been in memory.
    #[regex("[a-zé🦀]+", |lex| lex.extras = lex.extras.max(lex.source().len()))]
    Word,
    #[token(";")]
    Semi,
    #[regex("#(?=[0-9]*;)")]
    Hash,
}

/// A stream for each size of read, from one byte to all of the text.
fn streams(text: &[u8]) -> impl Iterator<Item = Stream<Token, impl Read>> {
    (1..=text.len()).map(|size| Stream::new(Pieces::new(text.chunks(size))))
}

#[test]
fn tokens_borrow_from_the_stream() -> io::Result<()> {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip b"\0", error(&'s [u8], |lex| lex.slice()))]
    enum Byte<'s> {
        #[regex(br"[\x80-\xFF]+")]
        High(&'s [u8]),
    }

    let mut stream = Stream::<Byte, _>::new(Pieces::new(b"\0\xFF\xC3?".chunks(1)));
    let (token, place) = stream.next_token()?.unwrap();
    assert_eq!((token, place.span()), (Ok(Byte::High(b"\xFF\xC3")), 1..3));
    assert_eq!(stream.next_token()?.unwrap().0, Err(&b"?"[..]));
    assert!(stream.next_token()?.is_none());
    Ok(())
}

#[test]
fn an_io_error_follows_the_tokens_before_it_and_loses_nothing() {
    let reader = b"a; b\xC3".chain(Failure::new(ErrorKind::TimedOut)).chain(&b"\xA9 c"[..]);
    let mut stream = Stream::<Token, _>::new(reader);
    assert_eq!(
        streamed(&mut stream),
        "Word 0..1, Semi 1..2, <reading failed at byte 5: timed out>"
    );
    assert_eq!(streamed(&mut stream), "Word 3..6, Word 7..8");
}

#[test]
fn an_interrupted_read_is_tried_again() {
    let interrupted = || Failure::new(ErrorKind::Interrupted);
    let reader = interrupted().chain(&b"a"[..]).chain(interrupted()).chain(interrupted());
    assert_eq!(streamed(&mut Stream::<Token, _>::new(reader.chain(&b"b"[..]))), "Word 0..2");
}

#[test]
fn nothing_is_read_while_a_token_is_known_or_after_the_end() {
    struct Script(Vec<&'static str>);

    impl Read for Script {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.pop().expect("this read would block").as_bytes().read(buffer)
        }
    }

    let mut stream = Stream::<Token, _>::new(Script(vec![";", "b", "a"]));
    assert_eq!(stream.next_token().unwrap().unwrap().0, Ok(Token::Word));
    assert_eq!(stream.next_token().unwrap().unwrap().0, Ok(Token::Semi));

    let mut stream = Stream::<Token, _>::new(Script(vec!["", "a"]));
    assert_eq!([streamed(&mut stream), streamed(&mut stream)], ["Word 0..1", ""]);
}

#[test]
fn invalid_utf8_follows_the_tokens_before_it_and_ends_the_stream() {
    // A stray byte, a lone tail, a cut character, an overlong form, a surrogate, and too high a one.
    let faults: [&[u8]; 7] = [
        b"\xFF a",
        b"\x80 a",
        b"\xF0\x9F\xA6 a",
        b"\xF0\x9F\xA6",
        b"\xC0\xAF a",
        b"\xED\xA0\x80 a",
        b"\xF4\x90\x80\x80 a",
    ];
    for fault in faults {
        for mut stream in streams(&["a;é🦀".as_bytes(), fault].concat()) {
            let expected = "Word 0..1, Semi 1..2, Word 2..8, <invalid UTF-8 at byte 8>";
            assert_eq!([streamed(&mut stream), streamed(&mut stream)], [expected, ""]);
        }
    }
}

#[test]
fn the_limit_does_not_depend_on_the_reads_and_can_be_raised() {
    for mut stream in streams(b"abcde abcde;abcdefgh;") {
        stream.set_limit(5);
        let too_long = "<the token at byte 12 is longer than the stream's limit of 5 bytes>";
        assert_eq!(
            streamed(&mut stream),
            format!("Word 0..5, Word 6..11, Semi 11..12, {too_long}")
        );
        assert_eq!(streamed(&mut stream), too_long);
        stream.set_limit(usize::MAX);
        assert_eq!(streamed(&mut stream), "Word 12..20, Semi 20..21");
    }
}

#[test]
fn endless_tokens_skips_look_aheads_and_joined_text_meet_the_limit() {
    fn first_error<T: for<'a> lexer_kit::Lend<'a, Extras: Default>>(
        head: &[u8],
        tail: u8,
    ) -> usize {
        let mut stream = Stream::<T, _>::new(head.chain(io::repeat(tail)));
        stream.set_limit(1000);
        loop {
            match stream.next_token() {
                Err(StreamError::TooLong { offset, limit: 1000, .. }) => return offset,
                other => assert!(matches!(other, Ok(Some(_)))),
            }
        }
    }

    assert_eq!(first_error::<Token>(b";", b'a'), 1);
    assert_eq!(first_error::<Token>(b";;", b' '), 2);
    assert_eq!(first_error::<Token>(b"a #", b'0'), 2);
    assert_eq!(first_error::<Script>(b"a /*", b'*'), 2);
}

#[test]
fn the_default_limit_is_16_mib() {
    let mut stream = Stream::<Script, _>::new(b"\"".chain(io::repeat(b'a')));
    let message = "<the token at byte 1 is longer than the stream's limit of 16777216 bytes>";
    assert_eq!(streamed(&mut stream), format!("Quote 0..1, {message}"));
}

#[test]
fn memory_does_not_grow_with_the_input() {
    let most_held = |word: usize, size: usize, count: usize| {
        let text = ("a".repeat(word) + " ").repeat(count);
        let mut stream = Stream::<Token, _>::new(Pieces::new(text.as_bytes().chunks(size)));
        let ends = std::iter::from_fn(|| Some(stream.next_token().unwrap()?.1.span().end));
        assert_eq!(ends.last(), Some(text.len() - 1));
        *stream.extras()
    };
    for (word, size, count) in
        [(9, 1, 2000), (300, 7, 200), (99, 1 << 20, 20_000), (99_999, 999, 9)]
    {
        let held = most_held(word, size, count);
        assert!(held <= 2 * (word + 8) + size.min(64 << 10), "{held} bytes for words of {word}");
    }
}

#[test]
fn errors_convert_to_io_errors() {
    let kind = |reader: &mut dyn Read| {
        io::Error::from(Stream::<Token, _>::new(reader).next_token().unwrap_err()).kind()
    };
    assert_eq!(kind(&mut Failure::new(ErrorKind::BrokenPipe)), ErrorKind::BrokenPipe);
    assert_eq!(kind(&mut &b"\xFF"[..]), ErrorKind::InvalidData);
}

#[test]
fn a_callback_sees_what_has_been_read() {
    #[derive(Lexer)]
    #[lexer(skip "[a-z]", extras = Vec<String>)]
    enum Probe {
        #[token("?", |lex| lex.extras.push(format!("{:?} {}", lex.span(), lex.remainder())))]
        Here,
    }

    let reader = Pieces::new(["abcdefghij", "k?lm", "n?", "o"].map(str::as_bytes));
    let mut stream = Stream::<Probe, _>::with_extras(reader, vec!["first".into()]);
    while stream.next_token().unwrap().is_some() {}
    assert_eq!(stream.extras(), &["first", "11..12 lm", "15..16 "]);
}

#[test]
fn a_callback_waits_for_the_text_that_it_bumps_over() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, error = LexError)]
    enum Frame {
        #[regex("[0-9]:", counted, push = Trailer)]
        Counted,
        #[token(",", mode = Trailer, pop)]
        Comma,
    }

    fn counted(lex: &mut Lexer<Frame>) -> bool {
        let len = usize::from(lex.slice()[0] - b'0');
        let complete = lex.remainder().len() >= len;
        if complete || !lex.wait_for_more() {
            lex.bump(len.min(lex.remainder().len()));
        }
        complete
    }

    let text = b"3:1:,,0:,9:abcdefghi,5:ab";
    for size in 1..=text.len() {
        assert_eq!(
            streamed(&mut Stream::<Frame, _>::new(Pieces::new(text.chunks(size)))),
            "Counted 0..5, Comma 5..6, Counted 6..8, Comma 8..9, Counted 9..20, Comma 20..21, \
             Rejected 21..25, Unclosed 25..25"
        );
    }
}

#[test]
fn an_error_callback_waits_and_the_mode_changes_once() {
    #[derive(Lexer, Debug)]
    #[lexer(error(LexError, to_line_end))]
    enum Line {
        #[token("(", |_| false, push = Inner)]
        Open,
        #[token(")", mode = Inner, pop)]
        Close,
    }

    fn to_line_end(lex: &mut Lexer<Line>) -> LexError {
        match lex.remainder().find('\n') {
            Some(len) => lex.bump(len + 1),
            None => _ = lex.wait_for_more(),
        }
        lex.error()
    }

    let text = b"?ab\n(cd\n)";
    for size in 1..=text.len() {
        assert_eq!(
            streamed(&mut Stream::<Line, _>::new(Pieces::new(text.chunks(size)))),
            "NoMatch 0..4, Rejected 4..8, Close 8..9"
        );
    }
}

#[test]
fn a_parser_changes_the_mode_of_a_stream() -> Result<(), Box<dyn std::error::Error>> {
    let mut stream = Stream::<Script, _>::new(Pieces::new(b"abcdefghi a /b c/ d e".chunks(1)));
    stream.next_token()?;
    stream.next_token()?;
    assert_eq!(stream.pop_mode(), Err(LexError::new(LexErrorKind::NothingToPop, 10..11)));
    stream.push_mode(Mode::Pattern)?;
    assert_eq!((stream.mode(), stream.mode_depth()), (Mode::Pattern, 1));
    assert_eq!(stream.next_token()?.unwrap().1.slice(), "/b c/");
    stream.goto_mode(Mode::Text);
    assert_eq!(streamed(&mut stream), "Chars 17..21");
    Ok(())
}

#[test]
fn a_change_of_mode_reaches_a_token_that_is_waiting() {
    let mut stream = Stream::<Script, _>::new(&b"ab cd ef"[..]);
    stream.set_limit(3);
    stream.goto_mode(Mode::Text);
    assert!(matches!(stream.next_token(), Err(StreamError::TooLong { offset: 0, .. })));
    stream.goto_mode(Mode::Main);
    assert_eq!(streamed(&mut stream), "Name 0..2, Name 3..5, Name 6..8");
}
