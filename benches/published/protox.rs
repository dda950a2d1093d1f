use std::borrow::Cow;
use std::num::IntErrorKind;
use std::ops::Range;

pub enum ParseErrorKind {
    NoSpaceBetweenIntAndIdent { span: Range<usize> },
    IntegerOutOfRange { span: Range<usize> },
    FloatSuffixOutsideTextFormat { span: Range<usize> },
    HashCommentOutsideTextFormat { span: Range<usize> },
    UnterminatedString { span: Range<usize> },
    InvalidStringCharacters { span: Range<usize> },
    InvalidStringEscape { span: Range<usize> },
    NestedBlockComment { span: Range<usize> },
    UnexpectedEof { expected: String },
}
