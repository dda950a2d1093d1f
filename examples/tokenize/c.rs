//! C23, before preprocessing. A directive's line has modes of its own.
//!
//! A backslash joins two lines between tokens, and inside strings, characters and comments. Inside
//! any other token it splits that token.

use lexer_kit::{LexError, Lexer};

#[derive(Lexer, Debug)]
#[lexer(
    error = LexError,
    subpattern splice = r"\\\r?\n",
    subpattern rest_of_line = r"([^\r\n]|(?&splice))*",
    subpattern escape = r"\\(?&splice)*[^\r\n]|(?&splice)",
    subpattern universal = r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}",
    subpattern digits = r"[0-9]('?[0-9])*",
    subpattern hex = r"[0-9a-fA-F]('?[0-9a-fA-F])*",
    subpattern size = r"[lL]|ll|LL|wb|WB",
    subpattern exponent = r"[eE][+-]?(?&digits)",
    subpattern precision = r"[fFlL]|d[fdl]|D[FDL]",
    subpattern hash = r"#|%:",
    subpattern header = r#"<[^>\r\n]+>|"[^"\r\n]+""#,
    skip(r"[ \t\v\f]+|(?&splice)", mode(Main, Directive, Header, Message)),
    skip(r"[\r\n]+", mode(Main, Directive, Message), goto = Main),
    skip(r"//(?&rest_of_line)", mode(Main, Directive)),
    // As one pattern, an unclosed comment would be lexed as `/` and `*`. A mode makes it an error.
    skip(r"/\*", mode(Main, Directive), push = Comment, more),
    skip(r"[^*]+|\*", mode = Comment, more),
    skip(r"\*(?&splice)*/", mode = Comment, pop),
)]
pub enum Token {
    #[regex(r"(?&hash)([ \t]*[a-z_]+)?", goto = Directive)]
    #[regex(r"(?&hash)[ \t]*(include|include_next|embed)(?=[ \t]*(?&header))", goto = Header)]
    #[regex(r"(?&hash)[ \t]*(error|warning)", goto = Message)]
    Directive,

    #[regex("(?&header)", mode = Header, goto = Directive)]
    HeaderName,

    /// The text of `#error` or `#warning`, which need not be made of tokens.
    #[regex(r"[^ \t\v\f\r\n](?&rest_of_line)", mode = Message, priority = 1)]
    Message,

    #[regex(
        "(?x) alignas | alignof | auto | bool | break | case | char | const | constexpr | continue
        | default | do | double | else | enum | extern | false | float | for | goto | if | inline
        | int | long | nullptr | register | restrict | return | short | signed | sizeof | static
        | static_assert | struct | switch | thread_local | true | typedef | typeof | typeof_unqual
        | union | unsigned | void | volatile | while | _Alignas | _Alignof | _Atomic | _BitInt
        | _Bool | _Complex | _Decimal32 | _Decimal64 | _Decimal128 | _Generic | _Imaginary
        | _Noreturn | _Static_assert | _Thread_local",
        mode(Main, Directive)
    )]
    Keyword,

    #[regex(
        r"([_$\p{XID_Start}]|(?&universal))([$\p{XID_Continue}]|(?&universal))*",
        mode(Main, Directive)
    )]
    Identifier,

    #[regex(
        r"(?x) ( [1-9]('?[0-9])* | 0('?[0-7])* | 0[xX](?&hex) | 0[bB][01]('?[01])* )
        ( [uU](?&size)? | (?&size)[uU]? )?",
        mode(Main, Directive)
    )]
    Integer,

    #[regex(
        r"(?x) ( ((?&digits)?\.(?&digits) | (?&digits)\.) (?&exponent)?
            | (?&digits) (?&exponent)
            | 0[xX] ((?&hex)?\.(?&hex) | (?&hex)\.?) [pP][+-]?(?&digits)
        ) (?&precision)?",
        mode(Main, Directive)
    )]
    Float,

    /// What only a macro may take as a number, such as `10.12.1`.
    #[regex(r"\.?[0-9]([eEpP][+-]|'?[0-9A-Za-z_]|\.)*", mode(Main, Directive), priority = 1)]
    PreprocessingNumber,

    #[regex(r"(u8|[uUL])?'([^'\\\r\n]|(?&escape))+'", mode(Main, Directive))]
    Character,

    #[regex(r#"(u8|[uUL])?"([^"\\\r\n]|(?&escape))*""#, mode(Main, Directive))]
    String,

    #[regex(r"[\[\](){}.~?:;,]|\.\.\.|::|->|\+\+|--|&&|\|\|", mode(Main, Directive))]
    #[regex(r"([-+*/%&|^<>=!]|<<|>>)=?|<:|:>|<%|%>", mode(Main, Directive))]
    #[regex("##?|%:(%:)?", mode = Directive)]
    Punctuator,
}
