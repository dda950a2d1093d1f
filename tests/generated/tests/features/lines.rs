//! Lines and columns.

use fastrand::Rng;
use generated_tests::{Pieces, position_of};
use lexer_kit::{Columns, Lexer, Lines, Position, Stream};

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

const COLUMNS: [Columns; 6] = {
    use Columns::*;
    [Chars, Bytes, Utf16, Tabs(8), Tabs(3), Tabs(0)]
};

/// The offset and position of each character and of the end, by decoding the text.
fn positions(text: &str, columns: Columns, breaks_at_cr: bool) -> Vec<(usize, Position)> {
    let (mut line, mut column, mut all) = (1, 1, Vec::new());
    for (at, c) in text.char_indices() {
        all.push((at, Position { line, column }));
        if c == '\n' || (breaks_at_cr && c == '\r' && !text[at..].starts_with("\r\n")) {
            (line, column) = (line + 1, 1);
            continue;
        }
        column += match columns {
            _ if (at, c) == (0, '\u{FEFF}') => 0,
            Columns::Bytes => c.len_utf8(),
            Columns::Utf16 => c.len_utf16(),
            Columns::Tabs(width @ 1..) if c == '\t' => column.next_multiple_of(width) + 1 - column,
            _ => 1,
        };
    }
    all.push((text.len(), Position { line, column }));
    all
}

/// Runs `check` on random texts, with every way of counting. Their lines are of all lengths.
fn for_each_text(check: impl Fn(&str, Columns, bool, &mut Rng)) {
    let pieces = ["a", " ", "я", "€", "🦀", "\t", "\u{FEFF}", "\0", "'", "\r", "\n", "\r\n"];
    for seed in 0..24 {
        let mut rng = Rng::with_seed(seed);
        let mut text = String::from(if seed % 3 == 0 { "\u{FEFF}" } else { "" });
        for _ in 0..2 * seed {
            let times = if rng.u8(..12) == 0 { rng.usize(..300) } else { 1 };
            text += &pieces[rng.usize(..pieces.len())].repeat(times);
        }
        if seed == 5 {
            text += &"a".repeat(3000);
        }
        for columns in COLUMNS {
            check(&text, columns, false, &mut rng);
            check(&text, columns, true, &mut rng);
        }
    }
}

#[test]
fn every_way_of_counting_agrees_with_decoding_in_any_order() {
    for_each_text(|text, columns, cr, rng| {
        let all = positions(text, columns, cr);
        let mut lines = Lines::new(text).columns(columns).break_at_cr(cr);
        let jumps = std::iter::repeat_with(|| &all[rng.usize(..all.len())]).take(60);
        for &(offset, position) in all.iter().chain(all.iter().rev().step_by(3)).chain(jumps) {
            assert_eq!(lines.position(offset), position, "{offset} of {text:?}, {columns:?} {cr}");
        }
    });
}

#[test]
fn an_offset_is_the_last_boundary_of_its_line_up_to_the_column() {
    for_each_text(|text, columns, cr, rng| {
        let mut all = positions(text, columns, cr);
        all.retain(|&(at, _)| !(text[..at].ends_with('\r') && text[at..].starts_with('\n')));
        let mut lines = Lines::new(text).columns(columns).break_at_cr(cr);
        for _ in 0..30 {
            let Position { line, column } = all[rng.usize(..all.len())].1;
            let line = line + usize::from(rng.u8(..8) == 0);
            let column = [column, column + 1, column + 2, 1, usize::MAX][rng.usize(..5)];
            let last = all.iter().rfind(|(_, at)| at.line == line && at.column <= column);
            assert_eq!(
                lines.offset(Position { line, column }),
                last.map(|&(offset, _)| offset),
                "{line}:{column} of {text:?}, {columns:?} {cr}"
            );
        }
    });
}

#[test]
fn there_is_no_line_or_column_zero_and_no_line_after_the_last() {
    let offset = |line, column| Lines::new("a\n").offset(Position { line, column });
    assert_eq!([offset(0, 1), offset(1, 0), offset(3, 1), offset(usize::MAX, 1)], [None; 4]);
    assert_eq!(offset(2, 9), Some(2));
}

#[test]
fn latin_1_has_a_column_for_each_byte() {
    let text = b"\xA3\xB0\xC3\xA9x";
    let mut lines = Lines::new(text).columns(Columns::Bytes);
    for offset in 0..=text.len() {
        let position = Position { line: 1, column: offset + 1 };
        assert_eq!((lines.position(offset), lines.offset(position)), (position, Some(offset)));
    }
}

#[test]
fn lexers_streams_and_feeds_count_in_every_way() {
    #[derive(Lexer)]
    enum Char {
        #[regex("(?s).")]
        Any,
    }

    for_each_text(|text, columns, cr, rng| {
        let all = positions(text, columns, cr);
        let at = |offset| all[all.binary_search_by_key(&offset, |&(at, _)| at).unwrap()].1;
        let located = Token::lexer(text).located().columns(columns).break_at_cr(cr);
        for (_, place, span) in located.with_spans() {
            assert_eq!(place, at(span.start)..at(span.end), "{text:?}, {columns:?} {cr}");
        }

        let reader = Pieces::new(text.as_bytes().chunks(1 << rng.u8(..10)));
        let mut stream = Stream::<Char, _>::new(reader).columns(columns).break_at_cr(cr);
        let rarity = 1 << rng.u8(..7);
        while let Some((_, place)) = stream.next_token().unwrap() {
            if rng.u8(..rarity) == 0 {
                assert_eq!(place.position(), at(place.span().start), "{text:?}, {columns:?} {cr}");
            }
        }
    });
}

/// Counting from the start of the line each time would take 10¹⁰ steps.
#[test]
fn tabs_and_offsets_in_a_long_line_are_found_in_both_directions() {
    const FIELDS: usize = 30_000;
    let text = "яяяяяяя\t".repeat(FIELDS);
    let mut lines = Lines::new(&text).columns(Columns::Tabs(8));
    for field in (0..FIELDS).chain((0..FIELDS).rev()) {
        let position = Position { line: 1, column: 8 * field + 2 };
        assert_eq!(lines.position(15 * field + 2), position);
        if field % 10 == 0 {
            assert_eq!(lines.offset(position), Some(15 * field + 2));
        }
    }
}
