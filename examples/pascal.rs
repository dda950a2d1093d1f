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
#[lexer(error = LexError, extras = Symbols)]
#[lexer(skip r"\s+", skip r"\{[^}]*\}", skip r"(?s)\(\*.*?\*\)")]
#[lexer(subpattern digits = "[0-9]+", subpattern scale = "[Ee][+-]?(?&digits)")]
#[expect(dead_code, reason = "only `Debug` reads the payloads")]
enum Token {
    #[regex("[A-Za-z][A-Za-z0-9]*", |lex| lex.extras.intern(lex.slice()))]
    Identifier(Symbol),
    #[regex("(?&digits)", |lex| lex.slice().parse().ok())]
    Integer(i64),
    #[regex(r"(?&digits)(\.(?&digits)(?&scale)?|(?&scale))", real)]
    Real(f64),
    #[regex(r"('[^'\r\n]*')+", string)]
    String(String),

    #[token("and", ignore(case))] And,
    #[token("array", ignore(case))] Array,
    #[token("begin", ignore(case))] Begin,
    #[token("case", ignore(case))] Case,
    #[token("const", ignore(case))] Const,
    #[token("div", ignore(case))] Div,
    #[token("do", ignore(case))] Do,
    #[token("downto", ignore(case))] Downto,
    #[token("else", ignore(case))] Else,
    #[token("end", ignore(case))] End,
    #[token("file", ignore(case))] File,
    #[token("for", ignore(case))] For,
    #[token("function", ignore(case))] Function,
    #[token("goto", ignore(case))] Goto,
    #[token("if", ignore(case))] If,
    #[token("in", ignore(case))] In,
    #[token("label", ignore(case))] Label,
    #[token("mod", ignore(case))] Mod,
    #[token("nil", ignore(case))] Nil,
    #[token("not", ignore(case))] Not,
    #[token("of", ignore(case))] Of,
    #[token("or", ignore(case))] Or,
    #[token("packed", ignore(case))] Packed,
    #[token("procedure", ignore(case))] Procedure,
    #[token("program", ignore(case))] Program,
    #[token("record", ignore(case))] Record,
    #[token("repeat", ignore(case))] Repeat,
    #[token("set", ignore(case))] Set,
    #[token("then", ignore(case))] Then,
    #[token("to", ignore(case))] To,
    #[token("type", ignore(case))] Type,
    #[token("until", ignore(case))] Until,
    #[token("var", ignore(case))] Var,
    #[token("while", ignore(case))] While,
    #[token("with", ignore(case))] With,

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
