//! Go, with the tokens of `go/scanner` but for comments. An inserted semicolon is the line break
//! that stands for it, or is empty at the end of the input.

use lexer_kit::{LexError, Lexer};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    error = LexError,
    skip r"[ \t\r]+|\n",
    skip r"//[^\n]*",
    // `more` joins a comment's pieces, so that an unclosed one is reported from its start.
    skip(r"/\*", push = Comment, more),
    skip(r"[^*]+|\*", mode = Comment, more),
    skip(r"\*/", mode = Comment, pop),
    // A comment's first line break may be a semicolon. Then the comment stops before it.
    skip(r"/\*([^*\n]|\*(?!/))*(?=\n)", push = LineEnd, after(
        Identifier, Integer, Float, Imaginary, Rune, String, Break, Continue, Fallthrough, Return,
        Increment, Decrement, CloseParen, CloseBracket, CloseBrace,
    )),
)]
#[lexer(
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern hex = "[0-9a-fA-F]",
    subpattern hexes = "(?&hex)(_?(?&hex))*",
    subpattern integer = "[1-9](_?[0-9])*|0(_?[0-7])*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX]_?(?&hexes)",
    subpattern exponent = "[eE][+-]?(?&digits)",
    subpattern float = r"(?x) ((?&digits)?\.(?&digits) | (?&digits)\.) (?&exponent)?
        | (?&digits) (?&exponent)
        | 0[xX] (_?(?&hexes)(\.(?&hexes)?)? | \.(?&hexes)) [pP][+-]?(?&digits)",
    subpattern not_surrogate = "([0-9a-cefA-CEF](?&hex)|[dD][0-7])(?&hex){2}",
    subpattern escape = r"(?x) \\ ( [abfnrtv\\] | [0-3][0-7]{2} | x(?&hex){2}
        | (u|U0000)(?&not_surrogate) | U00(0[1-9a-fA-F]|10)(?&hex){4} )",
)]
pub enum Token {
    #[regex(r"[_\p{L}][_\p{L}\p{Nd}]*")]
    Identifier,

    #[regex("(?&integer)")]
    // A malformed number such as `09` is one error.
    #[regex("(0[bBoOxX]|[0-9])[0-9_]*", |_| false, priority = 0)]
    Integer,
    #[regex("(?&float)")]
    Float,
    #[regex("((?&digits)|(?&integer)|(?&float))i")]
    Imaginary,

    #[regex(r"'([^'\\\n]|\\'|(?&escape))'")]
    Rune,
    #[regex(r#""([^"\\\n]|\\"|(?&escape))*"|`[^`]*`"#)]
    String,

    #[token(";")]
    #[token("\n", mode = LineEnd, goto = Comment)]
    #[token("\n", after(
        Identifier, Integer, Float, Imaginary, Rune, String, Break, Continue, Fallthrough, Return,
        Increment, Decrement, CloseParen, CloseBracket, CloseBrace,
    ))]
    #[lexer(eof, after(
        Identifier, Integer, Float, Imaginary, Rune, String, Break, Continue, Fallthrough, Return,
        Increment, Decrement, CloseParen, CloseBracket, CloseBrace,
    ))]
    Semicolon,

    #[token("break")] Break,
    #[token("case")] Case,
    #[token("chan")] Chan,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("defer")] Defer,
    #[token("else")] Else,
    #[token("fallthrough")] Fallthrough,
    #[token("for")] For,
    #[token("func")] Func,
    #[token("go")] Go,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("interface")] Interface,
    #[token("map")] Map,
    #[token("package")] Package,
    #[token("range")] Range,
    #[token("return")] Return,
    #[token("select")] Select,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("type")] Type,
    #[token("var")] Var,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("&")] Ampersand,
    #[token("&^")] AndNot,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] AtMost,
    #[token(">=")] AtLeast,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<-")] Arrow,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("=")] Assign,
    #[token(":=")] Define,
    #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign,
    #[token("/=")] SlashAssign,
    #[token("%=")] PercentAssign,
    #[token("<<=")] ShiftLeftAssign,
    #[token(">>=")] ShiftRightAssign,
    #[token("&=")] AmpersandAssign,
    #[token("&^=")] AndNotAssign,
    #[token("|=")] BarAssign,
    #[token("^=")] CaretAssign,
}
