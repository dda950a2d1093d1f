//! Takes `(?&name)`, `(?=` and `(?!` out of a pattern, because `regex-syntax` rejects them.
//!
//! Each is overwritten by ordinary syntax of the same length, so every offset that `regex-syntax`
//! reports is also an offset in what the user wrote. `(?&ab)(?!c)` becomes `(____)(?:c)`.

use std::ops::Range;

use super::flaw::Flaw;

pub(super) struct Extensions {
    pub plain: String,
    /// The span of each `(?&name)`.
    pub references: Vec<Range<usize>>,
    /// The offset of each `(?=` and `(?!`.
    pub look_aheads: Vec<usize>,
}

pub(super) fn extract(pattern: &str, mut verbose: bool) -> Result<Extensions, Flaw> {
    let bytes = pattern.as_bytes();
    let mut found =
        Extensions { plain: pattern.to_owned(), references: vec![], look_aheads: vec![] };
    // Verbose mode is tracked because `#` then starts a comment, which can hold anything.
    let mut outer_verbose = Vec::new();
    let mut class_depth = 0;
    let mut at = 0;
    while at < bytes.len() {
        let rest = &bytes[at..];
        at += match rest {
            [b'\\', ..] => 2,
            [b'#', ..] if verbose => rest.iter().take_while(|&&byte| byte != b'\n').count(),
            [b'[', ..] => {
                class_depth += 1;
                // A `]` straight after the opening is a member.
                let negation = usize::from(rest.get(1) == Some(&b'^'));
                1 + negation + usize::from(rest.get(1 + negation) == Some(&b']'))
            }
            [b']', ..] if class_depth > 0 => {
                class_depth -= 1;
                1
            }
            [b'(', b'?', b'&', ..] => match (reference_len(&pattern[at..]), class_depth) {
                (Some(len), 0) => {
                    found.plain.replace_range(at + 1..at + len - 1, &"_".repeat(len - 2));
                    found.references.push(at..at + len);
                    len
                }
                (Some(len), _) => {
                    return Err(Flaw::new(at..at + len, "a subpattern can't be used inside `[…]`")
                        .help("write its characters out here, or use it outside the brackets, as in `(?:(?&name)|[xy])`"));
                }
                (None, 0) => {
                    return Err(Flaw::new(at..at + 3, "expected the name of a subpattern and `)`")
                        .help("refer to a subpattern as `(?&name)`"));
                }
                (None, _) => 1,
            },
            _ if class_depth > 0 => 1,
            [b'(', b'?', b'<', b'=' | b'!', ..] => {
                return Err(Flaw::new(at..at + 4, "look-behind is not supported")
                    .help(r"`^` and `\b` see the text before a token, and a mode can remember any other ranked"));
            }
            [b'(', b'?', b'=' | b'!', ..] => {
                found.plain.replace_range(at + 2..at + 3, ":");
                found.look_aheads.push(at);
                outer_verbose.push(verbose);
                3
            }
            [b'(', b'?', b'<', ..] | [b'(', b'?', b'P', b'<', ..] => {
                outer_verbose.push(verbose);
                // A group's name may hold brackets.
                rest.iter().take_while(|&&byte| byte != b'>').count()
            }
            [b'(', b'?', flags @ ..] => {
                let len =
                    flags.iter().take_while(|&&b| b.is_ascii_alphabetic() || b == b'-').count();
                if flags.get(len) != Some(&b')') {
                    outer_verbose.push(verbose);
                }
                if let Some(x) = flags[..len].iter().position(|&flag| flag == b'x') {
                    verbose = !flags[..x].contains(&b'-');
                }
                len + 3
            }
            [b'(', ..] => {
                outer_verbose.push(verbose);
                1
            }
            [b')', ..] => {
                verbose = outer_verbose.pop().unwrap_or(verbose);
                1
            }
            _ => 1,
        };
    }
    Ok(found)
}

/// The length of the `(?&name)` that `text` starts with.
fn reference_len(text: &str) -> Option<usize> {
    let name = text[3..].find(|c: char| !(c.is_alphanumeric() || c == '_'))?;
    (name > 0 && text[3 + name..].starts_with(')')).then_some(name + 4)
}
