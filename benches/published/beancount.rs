// Dates, times and amounts are parsed into plain numbers, where the crate uses other crates' types.

use std::borrow::Cow;

type Date = [u16; 3];
type Time = [u16; 3];
type Decimal = u64;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LexerError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flag {
    Exclamation,
    Ampersand,
    Question,
    Percent,
    Letter(FlagLetter),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FlagLetter(char);

impl FlagLetter {
    fn try_from(letter: char) -> Result<FlagLetter, LexerError> {
        letter.is_ascii_uppercase().then_some(FlagLetter(letter)).ok_or(LexerError)
    }
}

fn three_numbers(text: &str) -> Result<[u16; 3], LexerError> {
    let mut numbers = [0; 3];
    for (number, digits) in numbers.iter_mut().zip(text.split(['-', '/', ':'])) {
        *number = digits.parse().or(Err(LexerError))?;
    }
    Ok(numbers)
}

use self::{three_numbers as parse_date, three_numbers as parse_time};

fn parse_number(text: &str) -> Result<Decimal, LexerError> {
    let mut digits = text.bytes().filter(u8::is_ascii_digit).map(|digit| u64::from(digit - b'0'));
    digits.try_fold(0, |sum: u64, digit| sum.checked_mul(10)?.checked_add(digit)).ok_or(LexerError)
}

fn unescape_string_literal(text: &str) -> Result<Cow<'_, str>, LexerError> {
    Ok(if text.contains('\\') { text.replace('\\', "").into() } else { text.into() })
}
