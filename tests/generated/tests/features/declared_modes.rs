//! Modes that share rules, inherit, may end or fall through, and where they were opened.

use lexer_kit::{LexError, Lexer};

use crate::ways::{every_way, rest};

#[derive(Lexer, Debug)]
#[lexer(error = LexError, mode_type = Mode, skip(" +", mode(*)), limits(mode_depth = 3))]
#[lexer(mode(Line, inherit = Main, may_end), mode(List, inherit = Line))]
#[lexer(mode(Member, otherwise = pop))]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z]", mode = Line)]
    Letter,
    #[token("#", push = Line)]
    Hash,
    #[token("[", push = List)]
    Open,
    #[token("]", pop = if_any)]
    Close,
    #[token(".", mode(Main, Member), push = Member)]
    Dot,
    #[regex("[a-z]+|<[a-z]*>", mode = Member, pop)]
    Field,
    #[token("<")]
    Less,
    #[lexer(eof)]
    End,
}

#[test]
fn length_decides_before_a_mode_s_own_rule_does() {
    assert_eq!(
        every_way::<Token>("a#a if ab"),
        "Name:a Hash:#^1 Letter:a^1 If:if^1 Name:ab^1 End@9"
    );
    assert_eq!(every_way::<Token>("[a if]a"), "Open:[^0 Letter:a^0 If:if^0 Close:] Name:a End@7");
}

#[test]
fn a_lenient_pop_needs_no_push() {
    assert_eq!(every_way::<Token>("][]]"), "Close:] Open:[^1 Close:] Close:] End@4");
}

#[test]
fn the_end_pops_only_the_modes_that_may_end() {
    assert_eq!(every_way::<Token>("##."), "Hash:#^0 Hash:#^0 Dot:.^0 End@3");
    assert_eq!(every_way::<Token>("a[#"), "Name:a Open:[^1 Hash:#^1 Unclosed@3^1 End@3");
    assert_eq!(every_way::<Token>(" #["), "Hash:#^1 Open:[^1 Unclosed@3^1 End@3");
}

#[test]
fn where_nothing_matches_a_mode_falls_through() {
    assert_eq!(every_way::<Token>(". if if"), "Dot:.^0 Field:if If:if End@7");
    assert_eq!(every_way::<Token>(".. <if"), "Dot:.^0 Dot:.^0 Less:< If:if End@6");
    assert_eq!(every_way::<Token>("#.?a"), "Hash:#^0 Dot:.^0 NoMatch:?^0 Letter:a^0 End@4");
}

#[test]
fn with_nothing_pushed_there_is_nothing_to_fall_through_to() {
    let mut lexer = Token::lexer("#<a#a");
    lexer.goto_mode(Mode::Member);
    assert_eq!(rest(&mut lexer), "NoMatch:# NoMatch:<a NoMatch:# NothingToPop:a End@5");
}

#[test]
fn the_stack_is_as_deep_as_its_limit() {
    assert_eq!(
        every_way::<Token>("[[[[]]]"),
        "Open:[^0 Open:[^0 Open:[^0 TooDeep:[^0 Close:]^0 Close:]^0 Close:] End@7"
    );

    #[derive(Lexer)]
    #[lexer(limits(mode_depth = 65535))]
    enum Deep {
        #[token("(", push = Main)]
        Open,
    }

    assert_eq!(Deep::lexer(&"(".repeat(70_000)).position(|token| token.is_err()), Some(65535));
}

#[test]
fn a_mode_that_no_token_pushed_was_opened_nowhere() {
    let mut lexer = Token::lexer("[]][");
    lexer.push_mode(Mode::List).unwrap();
    assert_eq!(rest(&mut lexer), "Open:[ Close:] Close:] Open:[^3 Unclosed@4^3 End@4");
}

#[test]
fn joined_text_survives_a_fall_and_counts_for_the_opening() {
    #[derive(Lexer, Debug)]
    #[lexer(mode(Prefix, otherwise = pop), skip("@", push = Prefix, more), skip " ")]
    enum Joined {
        #[token("!", mode = Prefix)]
        Bang,
        #[token("a")]
        Name,
    }

    assert_eq!(every_way::<Joined>("@a @!a"), "Name:@a Bang:@!^3 Name:a");
}
