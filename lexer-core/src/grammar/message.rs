//! How errors and warnings read.

use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use super::error::{Error, ErrorKind, Errors, Limit, Origin, PatternWarning, Warning, Witness};
use super::rule::Rule;

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match &self.kind {
            ErrorKind::Syntax { message, pattern, span, help } => {
                write!(f, "bad pattern for `{name}`: {message}\n\n")?;
                write_caret(f, pattern, span)?;
                help.iter().try_for_each(|help| write!(f, "\nhelp: {help}"))
            }
            ErrorKind::InvalidUtf8 => {
                write!(f, "`{name}` can match bytes that are not valid UTF-8")
            }
            ErrorKind::EmptyMatch => write!(f, "`{name}` can match the empty string"),
            ErrorKind::Tie { other_name, priority, witness, .. } if other_name == name => {
                write!(f, "two rules of `{name}` both match {witness} at priority {priority}")
            }
            ErrorKind::Tie { other_name, priority, witness, .. } => {
                write!(f, "`{other_name}` and `{name}` both match {witness} at priority {priority}")
            }
            ErrorKind::DuplicateSubpattern => write!(f, "the subpattern `{name}` is defined twice"),
            ErrorKind::Recursion => write!(
                f,
                "the subpattern `{name}` is recursive, and its references are neither all in last \
                 position nor all in first position\nhelp: a regular pattern can't count; use \
                 modes, with `push` and `pop`, for text that nests"
            ),
            ErrorKind::UnknownMode { mode, nearest } => write!(
                f,
                "unknown mode `{mode}`: no rule belongs to it\nhelp: did you mean `{nearest}`?"
            ),
            ErrorKind::UnreachableMode { mode } => {
                write!(f, "the mode `{mode}` ")?;
                if let Origin::Rule(_) = self.origin {
                    write!(f, "of `{name}` ")?;
                }
                write!(f, "is unreachable: nothing leads there from `Main`")
            }
            ErrorKind::TooManyModes { most } => {
                write!(f, "`{name}` takes the grammar past the limit of {most} modes")
            }
            ErrorKind::TooLarge { limit, value } => {
                let unit = match limit {
                    Limit::Nesting => "levels of nesting",
                    Limit::NfaStates => "NFA states",
                    Limit::DfaStates => "DFA states, or the work that they allow",
                };
                write!(f, "`{name}` takes the grammar past the limit of {value} {unit}")
            }
            ErrorKind::InheritanceCycle { modes } => write!(
                f,
                "the mode `{name}` inherits from itself: {} → {name}\nhelp: remove one `inherit`, \
                 and put the rules that they share in a mode that both inherit",
                modes.join(" → ")
            ),
            ErrorKind::SecondParent => write!(
                f,
                "the mode `{name}` inherits from two modes\nhelp: keep one `inherit`, and let \
                 that mode inherit from the other"
            ),
            ErrorKind::SecondFallback { mode } => write!(
                f,
                "`{name}` is a second fallback in the mode `{mode}`\nhelp: remove one, or give it \
                 another `mode`"
            ),
            ErrorKind::FallbackWithOtherwise { mode } => write!(
                f,
                "the mode `{mode}` has both the fallback `{name}` and `otherwise = pop`\nhelp: \
                 each says what happens where no rule matches, so remove one"
            ),
            ErrorKind::UnknownToken { token, nearest } => write!(
                f,
                "unknown token `{token}` in the condition of `{name}`\nhelp: did you mean `{nearest}`?"
            ),
            ErrorKind::NeverLast { token } => write!(
                f,
                "`{token}` is never the last token: trivia, skips, errors, indents and dedents \
                 don't count, nor does text that `more` joins\nhelp: in the condition of `{name}`, \
                 name the tokens that come before `{token}`"
            ),
            ErrorKind::PriorityUnderFirst => write!(
                f,
                "`{name}` has a priority, but under `matching = first` the first rule that matches \
                 wins\nhelp: remove the priority, and list the rule before those that it should beat"
            ),
            ErrorKind::NewlineWithoutRule => write!(
                f,
                "the layout's newline `{name}` has no rule that yields it\nhelp: give it a rule \
                 such as `\\r?\\n`, and don't make it trivia"
            ),
            ErrorKind::NoPositions { obstacle } => {
                write!(f, "followpos can't express {obstacle}, which `{name}` has")
            }
            ErrorKind::IndentWithRule => write!(
                f,
                "only the layout may yield `{name}`, as it stands for a change of indentation\n\
                 help: remove its rules and other roles, and skip the spaces"
            ),
        }
    }
}

/// The bytes `span` of a rule's pattern, drawn as in the messages of errors.
pub fn underline(rule: &Rule, span: &Range<usize>) -> String {
    let mut drawing = String::new();
    write_caret(&mut drawing, &rule.pattern.text(), span).expect("a string takes any text");
    drawing
}

/// Shows the line of `pattern` that holds `span`, with carets under it.
fn write_caret(f: &mut dyn fmt::Write, pattern: &str, span: &Range<usize>) -> fmt::Result {
    const CONTEXT: usize = 60;
    let visible = |text: &str| -> Vec<char> {
        let escape = |c: char| if c.is_control() { c.escape_debug().collect() } else { vec![c] };
        text.chars().flat_map(escape).collect()
    };
    let shorten = |text: Vec<char>| match text.get(..CONTEXT) {
        Some(head) if text.len() > CONTEXT => [head, &['…']].concat(),
        _ => text,
    };
    // Only a pattern in verbose mode is laid out in lines. Elsewhere a line break is a character.
    let is_break = |c: char| c == '\n' && pattern.trim_start().starts_with("(?x");
    let line_start = pattern[..span.start].rfind(is_break).map_or(0, |at| at + 1);
    let line_end = pattern[span.start..].find(is_break).map_or(pattern.len(), |at| span.start + at);
    let fault_end = span.end.min(line_end);

    let mut before = visible(&pattern[line_start..span.start]);
    before.reverse();
    let before: String = shorten(before).into_iter().rev().collect();
    let fault = String::from_iter(shorten(visible(&pattern[span.start..fault_end])));
    let after = String::from_iter(shorten(visible(&pattern[fault_end..line_end])));
    writeln!(f, "    {before}{fault}{after}")?;
    write!(f, "    {}{}", " ".repeat(columns(&before)), "^".repeat(columns(&fault).max(1)))
}

/// Roughly how many terminal columns `text` takes: East Asian scripts and emoji take two each.
pub(crate) fn columns(text: &str) -> usize {
    let width = |c: char| match c as u32 {
        0x300..=0x36F | 0x200B..=0x200F | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF00..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}

impl Display for Witness {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let quote = |bytes: &[u8]| match std::str::from_utf8(bytes) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
        };
        f.write_str(&quote(&self.text))?;
        match (&self.before[..], &self.after[..]) {
            ([], []) => Ok(()),
            (before, []) => write!(f, " after {}", quote(before)),
            ([], after) => write!(f, " before {}", quote(after)),
            (before, after) => write!(f, " between {} and {}", quote(before), quote(after)),
        }
    }
}

impl Display for Errors {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.iter().map(Error::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "this rule of `{}` can never win: ", self.name)?;
        let mut names: Vec<_> =
            self.hidden_by.iter().map(|(_, name)| format!("`{name}`")).collect();
        names.dedup();
        if names.is_empty() {
            return f.write_str("no text matches it");
        }
        write!(f, "wherever it matches, it loses to {}", names.join(" or "))
    }
}

impl Display for PatternWarning {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "in the pattern for `{}`: {}\n\n", self.name, self.message)?;
        write_caret(f, &self.pattern, &self.span)?;
        write!(f, "\nhelp: {}", self.help)
    }
}

impl std::error::Error for Error {}
impl std::error::Error for Errors {}
