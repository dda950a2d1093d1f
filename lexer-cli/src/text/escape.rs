//! Text that is safe to show: nothing in it can steer a terminal.

use std::fmt::Write;

/// Control characters, and those that reorder the text around them.
pub fn is_unsafe(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The inside of a Rust string literal, with `\xff` for a byte that is not UTF-8.
pub fn escape(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\'' => text.push(c),
                _ => text.extend(c.escape_debug()),
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}

/// As [`escape`], in quotes, and without the middle of a long text.
pub fn excerpt(bytes: &[u8]) -> String {
    const END: usize = 20;
    if bytes.len() <= 3 * END {
        return format!("\"{}\"", escape(bytes));
    }
    let boundary = |at: usize| (at..at + 3).find(|&at| !is_continuation(bytes[at])).unwrap_or(at);
    let (head, tail) = (&bytes[..boundary(END)], &bytes[boundary(bytes.len() - END)..]);
    format!("\"{}\"…\"{}\"", escape(head), escape(tail))
}

pub fn is_continuation(byte: u8) -> bool {
    matches!(byte, 0x80..=0xBF)
}

/// The text with its lines and tabs, and escapes for all else that [`is_unsafe`].
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        if is_unsafe(c) && !matches!(c, '\n' | '\t') && !text[at..].starts_with("\r\n") {
            let _ = write!(shown, "{}", c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with("ch") => "es",
        _ => "s",
    };
    format!("{count} {noun}{ending}")
}

/// `` `a`, `b` and `c` ``, cut short if there are many.
pub fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const MOST: usize = 8;
    let mut items: Vec<String> = Vec::new();
    for name in names.into_iter().map(|name| format!("`{}`", name.as_ref())) {
        if !items.contains(&name) {
            items.push(name);
        }
    }
    if items.len() > MOST {
        let rest = items.split_off(MOST - 1).len();
        items.push(format!("{rest} more"));
    }
    match items.split_last() {
        Some((last, first @ [_, ..])) => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}
