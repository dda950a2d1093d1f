//! Lexing whole lines from the middle of a file.

use std::collections::HashSet;

use lexer_kit::{LexError, Lexer, ResumeState};

use crate::ways::rest;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = LexError, layout(newline = Nl, indent = In, dedent = Out), skip " +")]
#[lexer(mode(Bracket, inherit = Main), skip(r"\n\s*", mode = Bracket))]
#[lexer(mode(Member, otherwise = pop), skip(r"\s+", mode = Member), skip(r"\\\n", more))]
enum Token<'s> {
    #[regex("[a-z]+")]
    Id,
    #[regex("[0-9]+")]
    Number,
    #[token("(", push = Bracket)]
    Open,
    #[token(")", pop)]
    Close,
    #[token(".", push = Member)]
    Dot,
    #[regex("[a-z]+", mode = Member, pop)]
    Field,
    #[token("-")]
    Minus,
    #[token("-", after(Id, Number))]
    Subtract,
    #[regex("'|'[^']*'")]
    Quote,
    #[regex(r"<(?<tag>[a-z]+)>(?<0>(?s:.*?))</\k<tag>>")]
    Element(&'s str),
    #[regex(r"(?m:^)=\n*")]
    Rule,
    #[token("\n")]
    Nl,
    In,
    Out,
    #[lexer(eof)]
    End,
}

type State = ResumeState<Token<'static>>;

/// The items of each piece, and the state after the last.
fn resumed(pieces: &[&str]) -> (String, State) {
    let (mut state, mut items) = (State::default(), Vec::new());
    for piece in pieces {
        let mut lexer = Lexer::<Token>::resume(piece, &state);
        items.push(rest(&mut lexer));
        state = lexer.resume_state();
    }
    (items.join(" | "), state)
}

#[test]
fn modes_blocks_and_the_last_token_carry_over() {
    assert_eq!(
        resumed(&[" (a\n", "-b.\n", "c)\n", " d\n", "e\n"]).0,
        "In@1 Open:(^1 Id:a^1 | Subtract:- Id:b Dot:. | Field:c Close:) Nl:⏎ | Id:d Nl:⏎ | Out@0 Id:e Nl:⏎"
    );
}

#[test]
fn the_end_of_the_lines_ends_a_token() {
    assert_eq!(resumed(&["=\n", "=\n\n", "ab"]).0, "Rule:=⏎ | Rule:=⏎⏎ | Id:ab");
}

#[test]
fn what_could_go_on_is_unfinished_with_no_roll_back() {
    assert_eq!(resumed(&["a 'b\n"]).0, "Id:a Unfinished:'b⏎");
    assert_eq!(resumed(&["a \\\n"]).0, "Id:a Unfinished:\\⏎");
    assert_eq!(resumed(&[" <b>c\n"]).0, "In@1 Unfinished:<b>c⏎");
    assert_eq!(resumed(&["<b>\n</b>\n"]).0, r#"Element("\n"):<b>⏎</b> Nl:⏎"#);
}

#[test]
fn states_are_equal_when_what_follows_is_lexed_alike() {
    let alike: [&[&str]; 6] = [
        &["", "\n", "a\n", " a\nb\n", "(\n)\n"],
        &["(a\n", "b(1\n"],
        &["(\n", "((a)\n"],
        &["((\n"],
        &[" a\n", " b\n  c\n d\n"],
        &["  a\n"],
    ];
    let mut all = HashSet::new();
    for texts in alike {
        let states = Vec::from_iter(texts.iter().map(|text| resumed(&[text]).1));
        assert!(states.iter().all(|state| *state == states[0]), "{texts:?}: {states:?}");
        all.extend(states);
    }
    assert_eq!(all.len(), alike.len());
}

#[test]
fn any_lexer_gives_its_state() {
    let mut lexer = Token::lexer(" (a\n-");
    assert_eq!(lexer.nth(2), Some(Ok(Token::Id)));
    assert_eq!(lexer.resume_state(), resumed(&[" (a\n"]).1);
}

#[test]
fn only_the_default_state_is_the_start_of_the_input() {
    #[derive(Lexer, Debug)]
    enum Anchored {
        #[regex(r"\A#")]
        First,
        #[regex(r"(?<=\n)#", priority = 9)]
        Later,
        #[token("\n")]
        Nl,
    }

    let mut lexer = Lexer::<Anchored>::resume("#\n", &ResumeState::default());
    assert_eq!(rest(&mut lexer), "First:# Nl:⏎");
    assert_eq!(rest(&mut Lexer::<Anchored>::resume("#\n", &lexer.resume_state())), "Later:# Nl:⏎");
}

#[test]
fn extras_are_given_and_may_borrow_the_lines() {
    #[derive(Lexer, Debug)]
    #[lexer(error = LexError, extras = Vec<&'s str>, skip "\n")]
    enum Words<'s> {
        #[regex("[a-z]+", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        Word(&'s str),
        #[token("{", |lex| !lex.wait_for_more())]
        Waits,
    }

    let lines = String::from("b\n{c\n");
    let mut lexer = Lexer::<Words>::resume_with_extras(&lines, &ResumeState::default(), vec!["a"]);
    assert_eq!(lexer.next().map(|token| matches!(token, Ok(Words::Word("b")))), Some(true));
    assert_eq!(rest(&mut lexer), "Unfinished:{c⏎");
    assert_eq!(lexer.extras, ["a", "b"]);
}

#[test]
fn the_end_of_the_lines_answers_only_for_a_token_that_ends_there() {
    macro_rules! check {
        ($($option:tt)*) => {{
            #[derive(Lexer, Debug)]
            #[lexer(error = LexError, skip "\n", $($option)*)]
            enum Ends {
                #[regex(r"a(?=\n*b)|b\b|c\n(?!cc)", priority = 9)]
                Looks,
                #[regex("[abc']")]
                Letter,
                #[regex(r"'[^']*\z", priority = 9)]
                Unclosed,
            }

            let items = ["a\n", "a\nb", "c\n", "c\nc", "'\n"]
                .map(|lines| rest(&mut Lexer::<Ends>::resume(lines, &ResumeState::default())));
            assert_eq!(
                items,
                ["Unfinished:a⏎", "Looks:a Looks:b", "Looks:c⏎", "Unfinished:c⏎c", "Unfinished:'⏎"]
            );
        }};
    }
    check!();
    check!(__stepped);
}
