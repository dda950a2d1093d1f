//! Attributes that have no effect where they stand. A port gets a warning for each.

#[allow(deprecated)]
mod token {
    #[derive(logos::Logos, Debug)]
    #[regex(" ")]
    #[extras(u8)]
    pub enum Token {
        #[logos(skip " ", error = u8)]
        #[token("+")]
        Plus,
        Field(#[token("-")] u8),
        #[end]
        End,
    }
}

pub const PIECES: &[&str] = &[" ", "+", "-"];
pub const SEEN: &str = "Plus Err(())";

pub fn observe(text: &str) -> String {
    crate::both::tokens!(logos::Lexer::<token::Token>::new(text))
}
