//! Lines and columns.

use generated_tests::{Pieces, position_of};
use lexer_kit::{Lexer, Lines, Position, Stream};

#[derive(Lexer)]
#[lexer(skip r"[\s\u{FEFF}]+")]
enum Token {
    #[regex(r"[a-zя🦀]+|'[^']*'")]
    Word,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Byte {
    #[regex(b"(?s).")]
    Any,
}

fn places(text: &str) -> Vec<String> {
    Token::lexer(text).located().map(|(_, at)| format!("{}-{}", at.start, at.end)).collect()
}

#[test]
fn columns_count_characters() {
    assert_eq!(places("яя 🦀\tb"), ["1:1-1:3", "1:4-1:5", "1:6-1:7"]);
}

#[test]
fn crlf_and_a_byte_order_mark_change_nothing() {
    let text = "a 'b\n\nя' c\nd";
    let expected = ["1:1-1:2", "1:3-3:3", "3:4-3:5", "4:1-4:2"];
    assert_eq!(places(text), expected);
    assert_eq!(places(&text.replace('\n', "\r\n")), expected);
    assert_eq!(places(&format!("\u{FEFF}{text}")), expected);
}

#[test]
fn an_offset_past_the_end_is_the_end() {
    assert_eq!(Lines::new("a\n").position(usize::MAX), Position { line: 2, column: 1 });
    assert_eq!(Lines::new("").position(1), Position { line: 1, column: 1 });
}

const TEXTS: [&[u8]; 4] = [
    "\u{FEFF}aя\r\n\n🦀\u{FEFF}\rb\n".as_bytes(),
    "\u{FFFD}ab\nc".as_bytes(),
    b"\n\n\n\na",
    b"\xEF\xBB\n\xFF\x80a",
];

#[test]
fn the_order_of_questions_does_not_matter() {
    for text in TEXTS {
        let mut lines = Lines::new(text);
        for offset in (0..=text.len()).flat_map(|a| (0..=text.len()).flat_map(move |b| [a, b])) {
            assert_eq!(lines.position(offset), position_of(text, offset), "{offset} of {text:?}");
        }
    }
}

#[test]
fn a_stream_knows_positions_whichever_are_asked_for() {
    for (text, size, every) in TEXTS.iter().flat_map(|t| [(t, 1, 1), (t, 1, 11), (t, 5, 2)]) {
        let text = text.repeat(9);
        let mut stream = Stream::<Byte, _>::new(Pieces::new(text.chunks(size)));
        for offset in 0..text.len() {
            let (_, place) = stream.next_token().unwrap().unwrap();
            if offset % every == 0 {
                assert_eq!(place.position(), position_of(&text, offset), "{offset} of {text:?}");
            }
        }
    }
}

/// Counting from the start of the text or of the line each time would take 10¹¹ steps.
#[test]
fn every_token_of_long_lines_is_found_in_both_directions() {
    const WORDS: usize = 200_000;
    let text = ("я ".repeat(WORDS) + "\n").repeat(2);
    let last = Token::lexer(&text).located().last().map(|(_, place)| place.start);
    assert_eq!(last, Some(Position { line: 2, column: 2 * WORDS - 1 }));

    let mut lines = Lines::new(&text);
    for word in (0..2 * WORDS).rev() {
        let start = 3 * word + word / WORDS;
        let expected = Position { line: 1 + word / WORDS, column: 1 + 2 * (word % WORDS) };
        assert_eq!(lines.locate(start..start + 2).start, expected);
    }
}
