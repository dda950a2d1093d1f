//! Python 3.12, with the tokens of its `tokenize` module but for `NL`, `ENCODING` and empty text in
//! an f-string. Soft keywords such as `match` are names.
//!
//! An f-string's text has a mode for each way to quote it. A field in it is code again, up to the
//! `:` of its format. In a format, `\N{` always starts a character's name, even in a raw string.

use lexer_kit::{LexError, Lexer};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    error = LexError,
    layout(newline = Newline, indent = Indent, dedent = Dedent),
    mode(Bracket, inherit = Main),
    mode(Field, inherit = Bracket),
    mode(LongField, inherit = Bracket),
    skip r"[ \t\f]+",
    skip r"\\(\r\n?|\n)",
    skip(r"[\r\n][ \t\f\r\n]*", mode = Bracket),
    skip(r"[\r\n]", mode = Format, goto = Field),
    skip(r"[{}]", mode = SecondBrace, pop),
)]
#[lexer(
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern exponent = "[eE][+-]?(?&digits)",
    subpattern prefix = "[uUbBrR]|[bB][rR]|[rR][bB]",
    subpattern escape = r"\\(\r\n|(?s:.))",
    // In an f-string a backslash escapes no brace, and `\N{DASH}` is a character unless it is raw.
    subpattern raw_escape = r"\\(\r\n|[^{}]|(?=[{}]))",
    subpattern f_escape = r"\\(\r\n|[^{}N]|N(?!\{)|(?=[{}]))",
    subpattern named = r#"\\N\{[^{}'"\r\n]*\}"#,
    subpattern doubled = r"\{(?=\{)|\}(?=\})",
    subpattern raw_f = "[fF][rR]|[rR][fF]",
    // One character of an f-string's text, in each mode.
    subpattern single = r"[^'\\{}\r\n]|(?&f_escape)",
    subpattern double = r#"[^"\\{}\r\n]|(?&f_escape)"#,
    subpattern long_single = r"[^'\\{}]|'(?!'')|(?&f_escape)",
    subpattern long_double = r#"[^"\\{}]|"(?!"")|(?&f_escape)"#,
    subpattern raw_single = r"[^'\\{}\r\n]|(?&raw_escape)",
    subpattern raw_double = r#"[^"\\{}\r\n]|(?&raw_escape)"#,
    subpattern raw_long_single = r"[^'\\{}]|'(?!'')|(?&raw_escape)",
    subpattern raw_long_double = r#"[^"\\{}]|"(?!"")|(?&raw_escape)"#,
    subpattern format = r"[^\\{}\r\n]|(?&f_escape)",
    subpattern long_format = r"[^\\{}]|(?&f_escape)",
)]
pub enum Token {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,

    #[regex("[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[0-9a-fA-F])+")]
    #[regex(r"((?&digits)?\.(?&digits)|(?&digits)\.)(?&exponent)?[jJ]?")]
    #[regex("(?&digits)((?&exponent)[jJ]?|[jJ])")]
    // A malformed number such as `09` is one error.
    #[regex("(0[bBoOxX]|[0-9])[0-9_]*", |_| false, priority = 0)]
    Number,

    // The look-ahead keeps an unclosed `"""` from being read as `""` and `"`.
    #[regex(r#"(?&prefix)?"([^"\\\r\n]|(?&escape))+"|(?&prefix)?""(?!")"#)]
    #[regex(r"(?&prefix)?'([^'\\\r\n]|(?&escape))+'|(?&prefix)?''(?!')")]
    #[regex(r#"(?s)(?&prefix)?("""([^\\]|\\.)*?"""|'''([^\\]|\\.)*?''')"#)]
    String,

    #[regex("[fF]'", push = Single)]
    #[regex("[fF]\"", push = Double)]
    #[regex("[fF]'''", push = LongSingle)]
    #[regex("[fF]\"\"\"", push = LongDouble)]
    #[regex("(?&raw_f)'", push = RawSingle)]
    #[regex("(?&raw_f)\"", push = RawDouble)]
    #[regex("(?&raw_f)'''", push = RawLongSingle)]
    #[regex("(?&raw_f)\"\"\"", push = RawLongDouble)]
    FStringStart,

    // As in `tokenize`, a piece of text ends after a character's name.
    #[regex("(?&single)+|(?&single)*(?&named)", mode = Single)]
    #[regex("(?&double)+|(?&double)*(?&named)", mode = Double)]
    #[regex("(?&long_single)+|(?&long_single)*(?&named)", mode = LongSingle)]
    #[regex("(?&long_double)+|(?&long_double)*(?&named)", mode = LongDouble)]
    #[regex("(?&format)+|(?&format)*(?&named)", mode = Format)]
    #[regex("(?&long_format)+|(?&long_format)*(?&named)", mode = LongFormat)]
    #[regex("(?&raw_single)+", mode = RawSingle)]
    #[regex("(?&raw_double)+", mode = RawDouble)]
    #[regex("(?&raw_long_single)+", mode = RawLongSingle)]
    #[regex("(?&raw_long_double)+", mode = RawLongDouble)]
    // It also ends after the first brace of `{{` or `}}`, and the second is skipped.
    #[regex("(?&single)*(?&doubled)", mode = Single, push = SecondBrace, priority = 3)]
    #[regex("(?&double)*(?&doubled)", mode = Double, push = SecondBrace, priority = 3)]
    #[regex("(?&long_single)*(?&doubled)", mode = LongSingle, push = SecondBrace, priority = 3)]
    #[regex("(?&long_double)*(?&doubled)", mode = LongDouble, push = SecondBrace, priority = 3)]
    #[regex("(?&raw_single)*(?&doubled)", mode = RawSingle, push = SecondBrace, priority = 3)]
    #[regex("(?&raw_double)*(?&doubled)", mode = RawDouble, push = SecondBrace, priority = 3)]
    #[regex("(?&raw_long_single)*(?&doubled)", mode = RawLongSingle, push = SecondBrace, priority = 3)]
    #[regex("(?&raw_long_double)*(?&doubled)", mode = RawLongDouble, push = SecondBrace, priority = 3)]
    FStringMiddle,

    #[token("'", mode(Single, RawSingle), pop)]
    #[token("\"", mode(Double, RawDouble), pop)]
    #[token("'''", mode(LongSingle, RawLongSingle), pop)]
    #[token("\"\"\"", mode(LongDouble, RawLongDouble), pop)]
    FStringEnd,

    #[regex(r"#[^\r\n]*")]
    #[lexer(trivia)]
    Comment,

    #[regex(r"\r\n?|\n")]
    Newline,
    Indent,
    Dedent,
    #[lexer(eof)]
    End,

    #[token("(", push = Bracket)] OpenParen,
    #[token(")", pop)] CloseParen,
    #[token("[", push = Bracket)] OpenBracket,
    #[token("]", pop)] CloseBracket,

    #[token("{", push = Bracket)]
    #[token("{", mode(Single, Double, RawSingle, RawDouble, Format), push = Field)]
    #[token("{", mode(LongSingle, LongDouble, RawLongSingle, RawLongDouble, LongFormat), push = LongField)]
    OpenBrace,
    #[token("}", mode(Main, Format, LongFormat), pop)]
    CloseBrace,

    // `f"{x:=10}"` has the format `=10`.
    #[token(":")]
    #[regex(":=?", |lex| lex.shorten(1), mode = Field, goto = Format)]
    #[regex(":=?", |lex| lex.shorten(1), mode = LongField, goto = LongFormat)]
    Colon,

    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] Global,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] StarStar,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("@")] At,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] AtMost,
    #[token(">=")] AtLeast,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token(";")] Semicolon,
    #[token("->")] Arrow,
    #[token("!")] Bang,
    #[token("=")] Assign,
    #[token(":=")] Walrus,
    #[token("+=")] PlusAssign,
    #[token("-=")] MinusAssign,
    #[token("*=")] StarAssign,
    #[token("**=")] StarStarAssign,
    #[token("/=")] SlashAssign,
    #[token("//=")] SlashSlashAssign,
    #[token("%=")] PercentAssign,
    #[token("@=")] AtAssign,
    #[token("<<=")] ShiftLeftAssign,
    #[token(">>=")] ShiftRightAssign,
    #[token("&=")] AmpersandAssign,
    #[token("|=")] BarAssign,
    #[token("^=")] CaretAssign,
}
