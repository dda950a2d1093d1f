use std::ops::Range;

/// Nickel's own numbers are fractions of any size.
pub type Number = f64;

fn parse_number_sci(text: &str) -> Result<Number, std::num::ParseFloatError> {
    text.parse()
}

fn parse_number_base(base: u32, text: &str) -> Result<Number, std::num::ParseIntError> {
    u64::from_str_radix(text, base).map(|number| number as f64)
}

#[derive(Debug)]
pub enum LexicalError {
    Generic(Range<usize>),
    UnmatchedCloseBrace(usize),
    InvalidEscapeSequence(usize),
    InvalidAsciiEscapeCode(usize),
    InvalidUnicodeEscapeCode(Range<usize>),
    StringDelimiterMismatch { opening_delimiter: Range<usize>, closing_delimiter: Range<usize> },
}

/// Runs the crate's own `Lexer`, which morphs among the three enums.
#[inline(never)]
pub fn run(text: &str) -> u64 {
    let mut digest = 0;
    for item in Lexer::new(text) {
        digest = match &item {
            Ok((start, token, end)) => {
                keep(token);
                let code = match token {
                    Token::Normal(token) => kind(token),
                    Token::Str(token) => 0x100 + kind(token),
                    Token::MultiStr(token) => 0x200 + kind(token),
                };
                fold(digest, code, *start..*end)
            }
            Err(error) => {
                keep(error);
                fold(digest, ERROR, 0..0)
            }
        };
    }
    digest
}
