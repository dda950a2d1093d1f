//! What the grammars need, under names that nothing shadows.

/// A piece of a source.
pub type Piece<'s> = &'s str;
/// A payload.
pub type Number = usize;
/// Where tokens are described.
pub type Sink<'a> = &'a mut dyn FnMut(core::fmt::Arguments<'_>);

/// Describes each token of a lexer.
pub fn describe<T: core::fmt::Debug, E>(
    tokens: impl Iterator<Item = Result<T, E>>,
    sink: Sink<'_>,
) {
    for token in tokens {
        match token {
            Ok(token) => sink(format_args!("{token:?} ")),
            Err(_) => sink(format_args!("? ")),
        }
    }
}

/// What [`lex_all`](super::grammars::lex_all) describes.
pub const EXPECTED: &str = "While Select Name(\"größe\") Int(42) Pair { left: \"1\", right: \"2\" } \
    Quoted(3) Arrow Slash Star Name(\"x\") Real Int(7) ? Name(\"a\") \
    Heading Hash EndIf Word Call Open \
    Word Open Chars Close End Magic Run(3) Greek Cycle Single Single Cycle Word(\"ab\") Width(3) \
    Setting { key: \"Ä\", rest: \"b\", size: 1 } Text(\"a\") Text(\"c\") Text(\"d\") Here(2) Old Plus ";
