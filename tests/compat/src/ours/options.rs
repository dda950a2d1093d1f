//! The ways out that the compile errors in `tests/ui` offer do work.

use lexer_kit::Lexer;

use super::lexed;

#[test]
fn the_suggested_priority_settles_a_tie() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[0-9a-f]+")]
        Hex,
        #[regex("[0-9]+", priority = 3)]
        Dec,
    }
    assert_eq!(lexed(Token::lexer("0 0a")), "Dec 0..1, Hex 2..4");
}

#[test]
fn the_first_rule_can_win_instead() {
    #[derive(Lexer, Debug)]
    #[lexer(tie_break = first, skip "0")]
    enum Token {
        #[regex("[0-9]+")]
        Dec,
        #[regex("[0-9a-f]+")]
        Hex,
    }
    assert_eq!(lexed(Token::lexer("0")), "");
    assert_eq!(lexed(Token::lexer("10")), "Dec 0..2");
}

#[test]
#[expect(deprecated, reason = "`Colon` can never win")]
fn a_rule_that_never_wins_is_only_a_warning() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token(":", priority = 1)]
        Colon,
        #[regex("[!-~]+", priority = 5)]
        Blob,
    }
    assert_eq!(lexed(Token::lexer(":")), "Blob 0..1");
}

#[test]
#[forbid(deprecated)]
fn the_warning_can_be_silenced() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token(":", allow_unreachable = true)]
        Colon,
        #[token(";", allow_unreachable)]
        Semicolon,
        #[regex("[!-~]+", priority = 5)]
        Blob,
    }
    assert_eq!(lexed(Token::lexer(";")), "Blob 0..1");
}

#[test]
fn limits_can_be_raised() {
    #[derive(Lexer, Debug)]
    #[lexer(limits(nesting = 500, code_size = 2_000))]
    enum Token {
        #[regex(
            "(((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((a)))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))"
        )]
        Deep,
        #[regex("[01]*1[01]{7}")]
        Frame,
    }
    assert_eq!(lexed(Token::lexer("a10000000")), "Deep 0..1, Frame 1..9");
}

#[test]
fn no_limit_refuses_an_enum_with_no_rule() {
    #[derive(Lexer, Debug)]
    #[lexer(limits(nesting = 0, nfa_states = 0, dfa_states = 0, code_size = 0))]
    enum Token {}
    assert_eq!(lexed(Token::lexer("a")), "! 0..1");
}
