//! JavaScript (ES2023), without the HTML comments that browsers allow in scripts. A template's text
//! and its delimiters are one token. Words that are not always reserved, such as `let`, are names.
//!
//! The last token tells a regular expression from a division. After the tokens below only a parser
//! can tell, and the lexer takes the usual reading.
//!
//! | After | `/` is read as | Which is wrong in |
//! |---|---|---|
//! | `)` | a division | `if (a) /b/.test(c)` |
//! | `}` | a regular expression | `a = {} / b / c` |
//! | `++`, `--` | a division | `++/a/.lastIndex` |
//! | a name | a division | `for (a of /b/.exec(c))`, or at the start of a line after `let a` or `break a` |
//! | a string | a division | the start of a line after `import "a"` |
//! | `await`, `yield` | a regular expression | a script in which they are variables |

use lexer_kit::{LexError, Lexer};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    error = LexError,
    // Braces are counted only inside a template's `${…}`, to find its end.
    mode(Hole, inherit = Main),
    mode(Block, inherit = Main),
    // After a dot, a keyword is a name: `a.default / 2`.
    mode(Member, otherwise = pop),
    skip(r"[\t\v\f\r\n\p{Zs}\u{2028}\u{2029}\u{FEFF}]+", mode(Main, Member)),
    skip(r"//(?&line)", mode(Main, Member)),
    skip(r"(?s)/\*.*?\*/", mode(Main, Member)),
    skip r"\A#!(?&line)",
)]
#[lexer(
    subpattern line = r"[^\r\n\u{2028}\u{2029}]*",
    subpattern unicode = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})",
    subpattern name = r"([$_\p{ID_Start}]|(?&unicode))([$\u{200C}\u{200D}\p{ID_Continue}]|(?&unicode))*",
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern whole = "0|[1-9](_?[0-9])*",
    subpattern based = "0[bB][01](_?[01])*|0[oO][0-7](_?[0-7])*|0[xX][0-9a-fA-F](_?[0-9a-fA-F])*",
    subpattern escape = r"\\(\r\n|[^ux]|x[0-9a-fA-F]{2})|(?&unicode)",
    subpattern text = r"([^`\\$]|\\(?s:.)|\$(?!\{))*",
    subpattern escaped = r"\\[^\r\n\u{2028}\u{2029}]",
    subpattern class = r"\[([^\]\\\r\n\u{2028}\u{2029}]|(?&escaped))*\]",
    subpattern atom = r"[^*/\[\\\r\n\u{2028}\u{2029}]|(?&escaped)|(?&class)",
)]
pub enum Token {
    #[regex("(?&name)")]
    #[regex("(?&name)", mode = Member, pop)]
    Name,
    #[regex("#(?&name)")]
    PrivateName,

    #[regex(r"(((?&whole)|0[0-9]*[89][0-9]*)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
    #[regex("(?&based)|0[0-7]+")]
    // A malformed number such as `1__0` is one error.
    #[regex("(0[bBoOxX]|[0-9])[0-9_]*", |_| false, priority = 0)]
    Number,
    #[regex("((?&whole)|(?&based))n")]
    BigInt,

    #[regex(r#""([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*'"#)]
    String,

    #[regex("`(?&text)`")]
    Template,
    #[regex(r"`(?&text)\$\{", push = Hole)]
    TemplateHead,
    #[regex(r"\}(?&text)\$\{", mode = Hole)]
    TemplateMiddle,
    #[regex(r"\}(?&text)`", mode = Hole, pop)]
    TemplateTail,

    #[regex(
        r"/(?&atom)(\*|(?&atom))*/[$\p{ID_Continue}]*",
        not_after(
            Name, PrivateName, Number, BigInt, String, Template, TemplateTail, RegularExpression,
            This, Super, Null, True, False, CloseParen, CloseBracket, Increment, Decrement,
        )
    )]
    RegularExpression,

    // The look-ahead makes an unclosed comment an error.
    #[regex(r"/(?!\*)")] Slash,

    #[token(".", push = Member)] Dot,
    // `a?.5:1` has no `?.`.
    #[regex(r"\?\.(?![0-9])", push = Member)] QuestionDot,

    #[token("{")] #[token("{", mode(Hole, Block), push = Block)] OpenBrace,
    #[token("}")] #[token("}", mode = Block, pop)] CloseBrace,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,

    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] StarStar,
    #[token("%")] Percent,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token(">>>")] UnsignedShift,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("??")] Coalesce,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] AtMost,
    #[token(">=")] AtLeast,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("===")] StrictEqual,
    #[token("!==")] StrictNotEqual,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("...")] Ellipsis,
    #[token("=>")] Arrow,
    #[token("=")] Assign,
    #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign,
    #[token("**=")] StarStarAssign,
    #[token("/=")] SlashAssign,
    #[token("%=")] PercentAssign,
    #[token("<<=")] ShiftLeftAssign,
    #[token(">>=")] ShiftRightAssign,
    #[token(">>>=")] UnsignedShiftAssign,
    #[token("&=")] AmpersandAssign,
    #[token("|=")] BarAssign,
    #[token("^=")] CaretAssign,
    #[token("&&=")] AndAssign,
    #[token("||=")] OrAssign,
    #[token("??=")] CoalesceAssign,
}
