//! Prints the tokens of a stream, whatever their type.

use std::cell::RefCell;
use std::fmt::{self, Debug, Display, Formatter};
use std::io::{self, BufWriter, Read, Write};

use lexer_kit::{Lend, Lex, LexError, LexErrorKind, Stream, StreamError};

/// Returns the number of lexing errors.
pub fn tokens<T>(input: &mut dyn Read, name: &str, limit: usize) -> io::Result<u64>
where
    T: Lex<'static, Source = str, Extras = ()>,
    T: for<'a> Lend<'a, Token: Debug + Lex<'a, Error = LexError>>,
{
    let output = RefCell::new(BufWriter::new(io::stdout().lock()));
    let mut stream = Stream::<T, _>::new(FlushFirst { input, output: &output }).break_at_cr(true);
    stream.set_limit(limit);
    let mut errors = 0;
    let mut text = String::new();
    // A stream drops its text, so this keeps the first item that had the current `opened_at`.
    let (mut opened_at, mut opener) = (None, None);
    loop {
        let Some((token, place)) = stream.next_token().map_err(explain)? else { break };
        let mut output = output.borrow_mut();
        let position = place.position();
        if let Ok(kind) = &token {
            writeln!(output, "{position}\t{kind:?}\t{}", OneLine(place.slice()))?;
        }
        let error = token.err();
        abridge(place.slice(), &mut text);
        if opened_at != stream.opened_at() {
            opened_at = stream.opened_at();
            opener = opened_at.map(|_| (position, text.clone()));
        }
        if let Some(LexError { kind, .. }) = error {
            errors += 1;
            output.flush()?;
            let (position, text) = match &opener {
                Some((position, text)) if kind == LexErrorKind::Unclosed => (*position, text),
                _ => (position, &text),
            };
            let colon = if text.is_empty() { "" } else { ": " };
            let message = format!("{name}:{position}: {kind}{colon}{}\n", OneLine(text));
            // The exit status still tells, if nobody reads this.
            let _ = io::stderr().write_all(message.as_bytes());
        }
    }
    output.borrow_mut().flush()?;
    Ok(errors)
}

/// Puts in `short` as much of `text` as a message shows.
fn abridge(text: &str, short: &mut String) {
    let mut characters = text.chars();
    short.clear();
    short.extend(characters.by_ref().take(40));
    short.extend(characters.next().map(|_| '…'));
}

fn explain(error: StreamError) -> io::Error {
    match error {
        StreamError::Io { error, .. } => error,
        StreamError::TooLong { .. } => io::Error::other(format!("{error}; raise --limit")),
        _ => io::Error::other(error),
    }
}

/// Shows the tokens so far before each read, which may wait for a person or a slow pipe.
struct FlushFirst<'a, R, W> {
    input: R,
    output: &'a RefCell<W>,
}

impl<R: Read, W: Write> Read for FlushFirst<'_, R, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.output.borrow_mut().flush()?;
        self.input.read(buffer)
    }
}

/// Text with its control characters escaped, and with `\n` for CRLF too.
struct OneLine<'a>(&'a str);

impl Display for OneLine<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut from = 0;
        for (at, control) in self.0.match_indices(char::is_control) {
            f.write_str(&self.0[from..at])?;
            if !self.0[at..].starts_with("\r\n") {
                write!(f, "{}", control.escape_debug())?;
            }
            from = at + control.len();
        }
        f.write_str(&self.0[from..])
    }
}
