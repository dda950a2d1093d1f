//! Rust 2024. As in rustc, escapes and the digits of a number are left for a later pass to check.

use lexer_kit::{LexError, Lexer};

#[derive(Lexer, Debug)]
#[lexer(
    error = LexError,
    subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*",
    subpattern digits = "[0-9][0-9_]*",
    subpattern exponent = "[eE][+-]?_*(?&digits)",
    subpattern line = r"[^\r\n]*",
    skip r"\p{Pattern_White_Space}+",
    skip r"//(?&line)",
    skip r"\A#![ \t]*[^\[\s](?&line)",
    // Block comments nest. `more` joins the pieces, and the last `*/` skips or emits them all.
    skip(r"/\*", push = Comment, more),
    skip(r"/\*!|/\*\*(?![*/])", push = Doc, more),
    skip(r"/\*", mode(Comment, Doc, Nested), push = Nested, more),
    skip(r"[^*/]+|[*/]", mode(Comment, Doc, Nested), more),
    skip(r"\*/", mode = Nested, pop, more),
    skip(r"\*/", mode = Comment, pop),
)]
pub enum Token {
    #[regex(r"//!(?&line)|///([^/\r\n](?&line))?")]
    #[token("*/", mode = Doc, pop)]
    DocComment,

    #[regex(
        "(?x) _ | abstract | as | async | await | become | box | break | const | continue | crate
        | do | dyn | else | enum | extern | false | final | fn | for | gen | if | impl | in | let
        | loop | macro | match | mod | move | mut | override | priv | pub | ref | return | self
        | Self | static | struct | super | trait | true | try | type | typeof | unsafe | unsized
        | use | virtual | where | while | yield",
        priority = 3
    )]
    Keyword,

    #[regex("(r#)?(?&name)")]
    Identifier,

    #[regex("'(r#)?(?&name)")]
    Lifetime,

    #[regex(r"[0-9]\p{XID_Continue}*")]
    Integer,

    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)\.(?![._\p{XID_Start}])")]
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    Float,

    #[regex(r"b?'([^'\\\r\n]|\\[^\r\n][^'\r\n]*)'(?&name)?")]
    Character,

    #[regex(r#"(?s)[bc]?"([^"\\]|\\.)*"(?&name)?"#)]
    String,

    #[regex(r##"[bc]?r(?<fence>#*)"(?s:.*?)"\k<fence>#*(?&name)?"##)]
    RawString,

    #[regex(r"[@.,;:#$?~]|\.\.[.=]?|::|->|=>|<-|&&|\|\||([-+*/%^!&|=<>]|<<|>>)=?")]
    Punctuation,

    #[regex(r"[()\[\]{}]")]
    Delimiter,
}
