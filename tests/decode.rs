//! The reader that the examples share.

use std::io::Read;

#[path = "../examples/common/decode.rs"]
mod decode;

/// The text and the error, which must not depend on how the bytes arrive.
fn read(bytes: &[u8]) -> (String, Option<String>) {
    let cut_at = |cut: usize| {
        let mut text = Vec::new();
        let result = decode::Decode::new(bytes[..cut].chain(&bytes[cut..])).read_to_end(&mut text);
        (String::from_utf8(text).unwrap(), result.err().map(|error| error.to_string()))
    };
    for cut in 1..bytes.len().min(40) {
        assert_eq!(cut_at(cut), cut_at(0), "cut at {cut}");
    }
    cut_at(0)
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn a_mark_chooses_the_encoding_and_is_dropped() {
    for text in ["", "a", "größe\r\n😀\u{FEFF}\0", &"я😀".repeat(30_000)] {
        let marked = format!("\u{FEFF}{text}");
        let (little, big) = (utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes));
        for bytes in [text.as_bytes(), marked.as_bytes(), &little, &big] {
            assert_eq!(read(bytes), (text.into(), None));
        }
    }
}

#[test]
fn other_text_is_reported_after_the_text_before_it() {
    let cases: [(&[u8], _, _); 7] = [
        (b"a\n\xC3\xA9 caf\xE9 b", "a\né caf", "line 2, column 6: not valid UTF-8"),
        (b"ab\xC3", "ab", "line 1, column 3: not valid UTF-8"),
        (b"\xFF\xFEa\0\0\xD8b\0", "a", "line 1, column 2: not valid UTF-16"),
        (b"\xFF\xFEa\0b", "a", "line 1, column 2: not valid UTF-16"),
        (b"\xFF\xFE\0\0a\0\0\0", "", "UTF-32"),
        (&utf16("int x;", u16::to_le_bytes), "", "UTF-16 without a byte-order mark"),
        (&utf16("да нет", u16::to_be_bytes), "", "UTF-16 without a byte-order mark"),
    ];
    for (bytes, before, cause) in cases {
        let (text, error) = read(bytes);
        assert_eq!(text, before);
        assert!(error.as_ref().is_some_and(|error| error.contains(cause)), "{error:?}");
    }
}
