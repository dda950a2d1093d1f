//! Pascal: keywords in any case, numbers built from subpatterns, and a symbol table in `extras`.
//!
//! ```sh
//! cargo run --example pascal -- 'IF rate > 1.26E-5 THEN Rate := 0'
//! ```

use std::collections::HashMap;
use std::process::ExitCode;

use lexer_kit::{LexError, Lexer};

const SAMPLE: &str = "\
program Sum;
var total: real; i: 1..5;
BEGIN { names ignore case too }
  for I := 1 to 5 do Total := total + 1.26E-5;
  writeln('that''s ', TOTAL)
END.";

#[rustfmt::skip]
#[derive(Lexer, Debug)]
#[lexer(error = LexError, extras = Symbols, ignore(case))]
#[lexer(skip r"\s+", skip r"\{[^}]*\}", skip r"(?s)\(\*.*?\*\)")]
#[lexer(subpattern digits = "[0-9]+", subpattern scale = "e[+-]?(?&digits)")]
#[expect(dead_code, reason = "only `Debug` reads the payloads")]
enum Token {
    #[regex("(?-i)[A-Za-z][A-Za-z0-9]*", |lex| lex.extras.intern(lex.slice()))]
    Identifier(Symbol),
    #[regex("(?&digits)")]
    Integer(i64),
    #[regex(r"(?&digits)(\.(?&digits)(?&scale)?|(?&scale))", real)]
    Real(f64),
    #[regex(r"('[^'\r\n]*')+", string)]
    String(String),

    #[token("and")] And,
    #[token("array")] Array,
    #[token("begin")] Begin,
    #[token("case")] Case,
    #[token("const")] Const,
    #[token("div")] Div,
    #[token("do")] Do,
    #[token("downto")] Downto,
    #[token("else")] Else,
    #[token("end")] End,
    #[token("file")] File,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("in")] In,
    #[token("label")] Label,
    #[token("mod")] Mod,
    #[token("nil")] Nil,
    #[token("not")] Not,
    #[token("of")] Of,
    #[token("or")] Or,
    #[token("packed")] Packed,
    #[token("procedure")] Procedure,
    #[token("program")] Program,
    #[token("record")] Record,
    #[token("repeat")] Repeat,
    #[token("set")] Set,
    #[token("then")] Then,
    #[token("to")] To,
    #[token("type")] Type,
    #[token("until")] Until,
    #[token("var")] Var,
    #[token("while")] While,
    #[token("with")] With,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("/")] Slash,
    #[token("=")] Equal,
    #[token("<>")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] AtMost,
    #[token(">")] Greater,
    #[token(">=")] AtLeast,
    #[token(":=")] Assign,
    #[token(".")] Dot,
    #[token("..")] Range,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("^")] Caret,
    // Only an unclosed comment leaves `(*` over, and `false` makes that an error.
    #[token("(")] #[token("(*", |_| false)] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
}

fn real(lex: &mut Lexer<Token>) -> Option<f64> {
    lex.slice().parse().ok().filter(|real: &f64| real.is_finite())
}

fn string(lex: &mut Lexer<Token>) -> String {
    let quoted = lex.slice();
    quoted[1..quoted.len() - 1].replace("''", "'")
}

/// An index into [`Symbols::names`].
#[derive(Clone, Copy, Debug)]
struct Symbol(usize);

#[derive(Default)]
struct Symbols {
    /// Each name as it was first spelt.
    names: Vec<String>,
    by_lower_case: HashMap<String, Symbol>,
}

impl Symbols {
    fn intern(&mut self, name: &str) -> Symbol {
        *self.by_lower_case.entry(name.to_ascii_lowercase()).or_insert_with(|| {
            self.names.push(name.to_owned());
            Symbol(self.names.len() - 1)
        })
    }
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(SAMPLE.to_owned());
    let mut status = ExitCode::SUCCESS;
    let mut lexer = Token::lexer(&source).located();
    while let Some((token, place)) = lexer.next() {
        match token {
            Ok(Token::Identifier(Symbol(index))) => {
                println!("Identifier({index}: {})", lexer.extras.names[index]);
            }
            Ok(token) => println!("{token:?}"),
            Err(error) => {
                eprintln!("{}: {}", place.start, error.kind);
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
