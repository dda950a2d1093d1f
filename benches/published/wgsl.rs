use itertools::Itertools;
use std::num::NonZeroU8;
use std::sync::LazyLock;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ParseError;

scan!(|text| Token::lexer(text), payloads);
