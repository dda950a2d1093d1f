//! Modes, their stack, and `more`.

use lexer_kit::{LexError, LexErrorKind, Lexer};

use crate::show::{spans, texts};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = LexError, mode_type = Mode, entry_modes(Pattern))]
#[lexer(skip(" +", mode(Main, Pattern)))]
#[lexer(skip(r"/\*", mode(Main, Comment), push = Comment, more))]
#[lexer(skip("[^*/]+|[*/]", mode = Comment, more))]
#[lexer(skip(r"\*/", mode = Comment, pop))]
pub enum Script {
    #[regex("[a-z]+")]
    Name,
    #[token("/")]
    Slash,
    #[token("\"", push = Text)]
    Quote,
    #[regex(r#"[^"$]+"#, mode = Text)]
    Chars,
    #[token("${", mode = Text, push = Main)]
    Hole,
    #[token("}", pop)]
    Close,
    #[token("\"", mode = Text, pop)]
    Unquote,
    #[regex("/[^/]+/", mode = Pattern, pop)]
    Regex,
}

#[test]
fn strings_nest_in_their_holes() {
    assert_eq!(
        texts(Script::lexer(r#""a ${ b "c" } d" e"#)).join("|"),
        r#"Quote "|Chars a |Hole ${|Name b|Quote "|Chars c|Unquote "|Close }|Chars  d|Unquote "|Name e"#
    );
}

#[test]
fn a_skip_belongs_only_to_its_modes() {
    assert_eq!(spans(Script::lexer(r#" " /*" "#)), "Quote 1..2, Chars 2..5, Unquote 5..6");
}

#[test]
fn an_error_leaves_the_mode_alone() {
    assert_eq!(
        spans(Script::lexer(r#""$a b""#)),
        "Quote 0..1, NoMatch 1..2, Chars 2..5, Unquote 5..6"
    );
}

#[test]
fn a_nested_comment_is_skipped() {
    assert_eq!(texts(Script::lexer("a /* b /* c **/ / d */e")), ["Name a", "Name e"]);
}

#[test]
fn a_nested_comment_is_one_token() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", error = LexError)]
    enum Token<'s> {
        #[token("(", mode(Main), push = Outer, more)]
        #[token("(", mode(Outer, Inner), push = Inner, more)]
        #[regex("[^()]+", mode(Outer, Inner), more)]
        #[token(")", mode = Inner, pop, more)]
        #[token(")", mode = Outer, pop)]
        Comment(&'s str),
    }

    let comments = Token::lexer("(a (b) (()) é) ()").flatten().map(|Token::Comment(text)| text);
    assert_eq!(comments.collect::<Vec<_>>(), ["(a (b) (()) é)", "()"]);
}

#[test]
fn joined_text_goes_to_the_next_token_skip_or_error() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ", skip("-", more = true), error = LexError)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(#[allow(dead_code)] i8),
    }

    assert_eq!(
        spans(Token::lexer("-1- 2-?--3--")),
        "Int(-1) 0..2, Int(2) 4..5, NoMatch 5..7, Rejected 7..10, Unclosed 10..12"
    );
}

#[test]
fn the_end_inside_pushed_modes_is_one_error() {
    let mut lexer = Script::lexer(r#""${"a"#);
    assert_eq!(
        spans(lexer.clone()),
        "Quote 0..1, Hole 1..3, Quote 3..4, Chars 4..5, Unclosed 5..5"
    );
    assert_eq!(lexer.by_ref().last(), Some(Err(LexError::new(LexErrorKind::Unclosed, 5..5))));
    assert_eq!((lexer.next(), lexer.mode(), lexer.mode_depth()), (None, Mode::Main, 0));
    assert_eq!(spans(Script::lexer("a /* b /* c")), "Name 0..1, Unclosed 2..11");
}

#[test]
fn modes_nest_256_deep() {
    let nested = |depth| "/*".repeat(depth) + &" */".repeat(depth) + "a";
    assert_eq!(texts(Script::lexer(&nested(256))), ["Name a"]);
    let text = nested(257);
    assert_eq!(
        Script::lexer(&text).next(),
        Some(Err(LexError::new(LexErrorKind::TooDeep, 0..514)))
    );

    let text = "\"${".repeat(128) + "\"" + &"}\"".repeat(128);
    let errors: Vec<_> = Script::lexer(&text).filter_map(Result::err).collect();
    assert_eq!(errors, [LexError::new(LexErrorKind::TooDeep, 384..385)]);
}

#[test]
fn a_pop_of_nothing_is_an_error() {
    assert_eq!(spans(Script::lexer("}a}")), "NothingToPop 0..1, Name 1..2, NothingToPop 2..3");
}

#[test]
fn a_parser_changes_the_mode() {
    let mut lexer = Script::lexer("a / /b c/ d e");
    assert_eq!(lexer.nth(1), Some(Ok(Script::Slash)));
    assert_eq!(lexer.pop_mode(), Err(LexError::new(LexErrorKind::NothingToPop, 2..3)));
    assert_eq!(lexer.push_mode(Mode::Pattern), Ok(()));
    assert_eq!((lexer.mode(), lexer.mode_depth()), (Mode::Pattern, 1));
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Script::Regex)), "/b c/"));
    lexer.goto_mode(Mode::Text);
    assert_eq!((lexer.mode(), lexer.mode_depth()), (Mode::Text, 0));
    assert_eq!(texts(lexer), ["Chars  d e"]);
}

#[test]
fn a_push_that_fails_changes_nothing() {
    let mut lexer = Script::lexer("");
    assert_eq!((0..256).try_for_each(|_| lexer.push_mode(Mode::Text)), Ok(()));
    assert_eq!(lexer.push_mode(Mode::Comment), Err(LexError::new(LexErrorKind::TooDeep, 0..0)));
    assert_eq!((lexer.mode(), lexer.mode_depth()), (Mode::Text, 256));
}

#[test]
fn a_callback_sees_the_mode_before_its_rule_changes_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(mode_type = Side)]
    enum Token {
        #[token("(", |lex| (lex.mode(), lex.mode_depth()), mode(Main, Inner), push = Inner)]
        #[token(")", |lex| (lex.mode(), lex.mode_depth()), mode = Inner, pop)]
        Seen(Side, usize),
    }

    let seen: Vec<_> = Token::lexer("(())").flatten().map(|Token::Seen(a, b)| (a, b)).collect();
    assert_eq!(seen, [(Side::Main, 0), (Side::Inner, 1), (Side::Inner, 2), (Side::Inner, 1)]);
}

#[test]
fn a_callback_changes_the_mode() {
    #[derive(Lexer, Debug)]
    #[lexer(error = LexError, extras = &'s str, mode_type = Part, entry_modes(Body))]
    #[lexer(skip("\n", mode(Main, Body)))]
    enum Shell {
        #[regex("<<[A-Z]+", |lex| { lex.extras = &lex.slice()[2..]; lex.push_mode(Part::Body) })]
        Start,
        #[regex(".+", |lex| if lex.slice() == lex.extras { lex.pop_mode() } else { Ok(()) }, mode = Body)]
        Line,
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(
        texts(Shell::lexer("<<END\nEN\nls\nEND\nls")),
        ["Start <<END", "Line EN", "Line ls", "Line END", "Word ls"]
    );
}

#[test]
fn a_byte_lexer_goes_from_mode_to_mode() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, error = LexError)]
    enum Packet {
        #[regex(b"[A-Z]+")]
        Head,
        #[token(b"\xFF", goto = Body)]
        Gap,
        #[token(b"\x1B", mode = Body, push = Escape, more)]
        #[regex(b"(?s).", mode = Escape, pop)]
        #[regex(br"[^\x1B]+", mode = Body)]
        Data,
    }

    // The input may end in a mode that `goto` has entered.
    assert_eq!(
        spans(Packet::lexer(b"AB\xFFA\xFF\x1B\x1B\x80")),
        "Head 0..2, Gap 2..3, Data 3..5, Data 5..7, Data 7..8"
    );
    assert_eq!(spans(Packet::lexer(b"\xFF\x1B")), "Gap 0..1, Unclosed 1..2");
}
