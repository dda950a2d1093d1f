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

#[test]
fn each_kind_of_context_takes_only_its_own_room() {
    #[derive(Lexer)]
    enum Free {
        #[token("a", when = |_| true)]
        Conditional,
        #[token("#")]
        #[lexer(trivia)]
        Note,
        #[lexer(on_error)]
        Error,
    }

    #[derive(Lexer)]
    enum Remembers {
        #[token("a", after(start))]
        First,
    }

    #[derive(Lexer)]
    #[lexer(limits(mode_depth = 4))]
    enum Shallow {
        #[token("(", push = Main)]
        Open,
    }

    // The joined length, `opened_at`, and the depth and mode.
    let stack = size_of::<(usize, usize, u32)>();
    assert_eq!(size_of::<Lexer<Free>>(), LEAST);
    assert_eq!(size_of::<Lexer<Remembers>>(), LEAST + 8);
    assert!(size_of::<Lexer<Shallow>>() <= (LEAST + stack + 4).next_multiple_of(8));
}
