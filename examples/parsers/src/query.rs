//! Search queries, parsed by the lalrpop grammar in `query.lalrpop`.
//!
//! ```sh
//! cargo run -p parser-examples --bin query -- 'cat or dog and not "hot dog"'
//! ```

use std::process::ExitCode;

use lalrpop_util::lalrpop_mod;
use lexer_kit::{LexError, Lexer, Lines};

lalrpop_mod!(query);

// lalrpop's messages name tokens by `Display`.
#[derive(Lexer, Clone, Debug)]
#[lexer(error = LexError, display, skip r"\s+")]
pub enum Token<'s> {
    #[token("and", ignore(case))]
    And,
    #[token("or", ignore(case))]
    Or,
    #[token("not", ignore(case))]
    Not,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"\w+")]
    #[regex(r#""[^"]*""#, |lex| lex.slice().trim_matches('"'))]
    Word(&'s str),
}

#[derive(Debug)]
pub enum Query<'s> {
    Word(&'s str),
    Not(Box<Self>),
    And(Box<Self>, Box<Self>),
    Or(Box<Self>, Box<Self>),
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or("cat or dog and not hot".to_owned());
    let tokens =
        Token::lexer(&source).spanned().map(|(token, span)| Ok((span.start, token?, span.end)));
    match query::QueryParser::new().parse(tokens) {
        Ok(query) => {
            println!("{query:?}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            let mut lines = Lines::new(&source);
            eprintln!("{}", error.map_location(|offset| lines.position(offset)));
            ExitCode::FAILURE
        }
    }
}
