//! A lexer has no room for features that its grammar doesn't use.

use lexer_kit::{LexError, Lexer};

use crate::modes::Script;

/// The source, the span, and one word of flags.
const LEAST: usize = size_of::<(&str, usize, usize, u64)>();

#[test]
fn only_modes_and_long_roll_backs_take_room() {
    #[derive(Lexer)]
    #[lexer(skip " +", error = LexError, display)]
    enum Rich {
        #[token("if", ignore(case))]
        If,
        #[regex(r"[a-zA-Z]+|(?m:^)#.*?;|[0-9]+|[0-9]+\.(?!\.)")]
        Other,
        #[lexer(eof)]
        End,
    }

    #[derive(Lexer)]
    enum RollsBack {
        #[regex("<|<[^>]*>")]
        Tag,
    }

    assert_eq!(size_of::<Lexer<Rich>>(), LEAST);
    assert!((LEAST + 1..=LEAST + 32).contains(&size_of::<Lexer<RollsBack>>()));
    assert!((LEAST + 256..=LEAST + 320).contains(&size_of::<Lexer<Script>>()));
}
