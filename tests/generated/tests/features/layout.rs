//! Indentation.

use lexer_kit::{LexError, LexErrorKind, Lexer};

use crate::ways::{every_way, rest};

/// The extras count the numbers.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = LexError, extras = usize, layout(newline = Nl, indent = In, dedent = Out))]
#[lexer(skip r"[ \t\f]", skip r"\\\n", mode(Bracket, inherit = Main), skip("\n", mode = Bracket))]
enum Token {
    #[regex("[a-z]")]
    Id,
    #[regex("[0-9]", |lex| { lex.extras += 1; lex.extras })]
    Nth(usize),
    #[token("(", push = Bracket)]
    Open,
    #[token(")", pop)]
    Close,
    #[token("@", after(start, Nl))]
    At,
    #[token("#")]
    #[lexer(trivia)]
    Note,
    #[regex(r"\r?\n|\r")]
    Nl,
    In,
    Out,
    #[lexer(eof)]
    End,
}

/// Only the kinds.
fn kinds_of(items: &str) -> String {
    Vec::from_iter(items.split(' ').filter_map(|item| item.split([':', '@']).next())).join(" ")
}

/// `text` with blanks after it. Near the end of a text, the lexer reads no line's start ahead.
fn padded(text: &str) -> String {
    format!("{text}{:40}", "")
}

#[track_caller]
fn kinds(text: &str) -> String {
    let kinds = kinds_of(&every_way::<Token>(text));
    assert_eq!(kinds_of(&every_way::<Token>(&padded(text))), kinds, "far from the end");
    kinds
}

#[test]
fn blocks_open_and_close_at_a_line_s_first_token() {
    assert_eq!(
        every_way::<Token>("a\n b\n   c\nd\n"),
        "Id:a Nl:⏎ In@3 Id:b Nl:⏎ In@8 Id:c Nl:⏎ Out@10 Out@10 Id:d Nl:⏎ End@12"
    );
    for line_break in ["\r\n", "\r"] {
        assert_eq!(kinds(&"a\n b\nc\n".replace('\n', line_break)), "Id Nl In Id Nl Out Id Nl End");
    }
}

#[test]
fn lines_with_no_token_are_dropped() {
    assert_eq!(kinds("\n  \n #\na\n\n    #\n b"), "Note Id Nl Note In Id Nl Out End");
    assert_eq!(kinds(" \n #"), "Note End");
}

#[test]
fn indentation_is_that_of_the_physical_line() {
    assert_eq!(kinds("a\n #  b\n c"), "Id Nl Note In Id Nl Id Nl Out End");
    assert_eq!(kinds("a\\\n  b\n   \\\nc"), "Id Id Nl Id Nl End");
    assert_eq!(kinds("a\n   \x0Cb\n\x0C c"), "Id Nl Id Nl In Id Nl Out End");
}

#[test]
fn any_width_is_measured_exactly() {
    for width in 1..70 {
        for blank in [" ", "\t"] {
            let line = format!("\n{}", blank.repeat(width));
            assert_eq!(
                kinds(&format!("a{line}b{line} c{line}d")),
                "Id Nl In Id Nl In Id Nl Out Id Nl Out End"
            );
        }
    }
}

#[test]
fn brackets_suspend_it() {
    assert_eq!(kinds("a(\n  b\n)\n c"), "Id Open Id Close Nl In Id Nl Out End");
}

#[test]
fn the_end_closes_everything_in_order() {
    assert_eq!(every_way::<Token>(" (\n"), "In@1 Open:(^1 Unclosed@3^1 Nl@3 Out@3 End@3");
}

#[test]
fn a_bad_indentation_is_one_error_that_leaves_the_blocks() {
    assert_eq!(
        every_way::<Token>("  a\n b\n  c"),
        "In@2 Id:a Nl:⏎ BadIndent@5 Id:b Nl:⏎ Id:c Nl@10 Out@10 End@10"
    );
}

#[test]
fn no_order_may_depend_on_the_width_of_a_tab() {
    let second_line = |first: &str, second: &str| {
        kinds(&format!("{first}a\n{second}b")).split(' ').nth(3).unwrap().to_owned()
    };
    assert_eq!(second_line("\t", "\t"), "Id");
    assert_eq!(second_line("\t", "\t "), "In");
    assert_eq!(second_line(" ", " \t"), "In");
    assert_eq!(second_line("\t", "        "), "BadIndent");
    assert_eq!(second_line("    ", "\t"), "BadIndent");
    assert_eq!(second_line("\t", "    "), "BadIndent");
}

#[test]
fn an_error_can_be_a_line_s_first_token() {
    assert_eq!(kinds(" ?\n)\n"), "In NoMatch Nl Out NothingToPop Nl End");
}

#[test]
fn a_callback_runs_once_and_after_the_indentation() {
    assert_eq!(kinds(" 0\n  0\n0"), "In Nth(1) Nl In Nth(2) Nl Out Out Nth(3) Nl End");
    let mut lexer = Token::lexer(" 0");
    assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Token::In)), 0));
}

#[test]
fn indents_and_dropped_newlines_are_never_the_last_token() {
    assert_eq!(kinds("\n @\n\n@@"), "In At Nl Out At NoMatch Nl End");
}

#[test]
fn a_hundred_blocks_can_be_open() {
    let text = String::from_iter((1..=101).map(|width| format!("{:width$}a\n", "")));
    let count = |wanted: Token| Token::lexer(&text).flatten().filter(|t| *t == wanted).count();
    assert_eq!((count(Token::In), count(Token::Out)), (100, 100));
    let at = text.len() - 2;
    let errors = Vec::from_iter(Token::lexer(&text).filter_map(Result::err));
    assert_eq!(errors, [LexError::new(LexErrorKind::TooDeep, at..at)]);
}

#[test]
fn after_a_seek_a_line_is_measured_again() {
    let mut lexer = Token::lexer("a\n b\n");
    assert_eq!(lexer.nth(4), Some(Ok(Token::Nl)));
    lexer.seek(0);
    assert_eq!(rest(&mut lexer), "Out@0 Id:a Nl:⏎ In@3 Id:b Nl:⏎ Out@5 End@5");
}

#[test]
fn fallbacks_joined_text_and_error_tokens_start_lines() {
    #[derive(Lexer, Debug)]
    #[lexer(layout(newline = Nl, indent = In, dedent = Out), skip " ", skip("-", more = true))]
    enum Outline<'s> {
        #[lexer(fallback)]
        Text,
        #[token("!", |_| false)]
        #[token("*")]
        Star,
        #[token("\n")]
        Nl(&'s str),
        In,
        Out,
        #[lexer(on_error)]
        Error,
    }

    assert_eq!(
        every_way::<Outline>("  ab\n --*\n!"),
        r#"In@2 Text:ab Nl("\n"):⏎ Error@6 Star:--* Nl("\n"):⏎ Out@10 Error:! Nl("")@11"#
    );
    assert!(matches!(Outline::lexer("a\n").last(), Some(Ok(Outline::Nl("\n")))));
}

#[test]
fn a_line_s_first_byte_may_start_a_token_or_something_else() {
    #[derive(Lexer, Debug)]
    #[lexer(layout(newline = Nl, indent = In, dedent = Out), skip " +", skip "--[a-z]*")]
    #[lexer(skip "rem", skip(";", after(Nl)))]
    enum Script {
        #[regex("[a-z]+")]
        Word,
        #[token("-")]
        #[token(" +")]
        #[token(";", not_after(Nl))]
        Sign,
        #[token("\t")]
        Tab,
        #[token("note")]
        #[lexer(trivia)]
        Note,
        #[token("\n")]
        Nl,
        In,
        Out,
    }

    for (line, expected) in [
        ("  --b", ""),
        ("  rem", ""),
        ("  ;", ""),
        ("  note", "Note@2 "),
        ("  -", "In@2 Sign@2 Nl@3 Out@4 "),
        ("  red", "In@2 Word@2 Nl@5 Out@6 "),
        (" +", "In@0 Sign@0 Nl@2 Out@3 "),
        ("\tb", "In@0 Tab@0 Word@1 Nl@2 Out@3 "),
    ] {
        let text = padded(&format!("a\n{line}\nz"));
        let items = Vec::from_iter(Script::lexer(&text).spanned());
        let between = items[2..items.len() - 2].iter();
        let shown = between.map(|(token, span)| {
            format!("{:?}@{} ", token.as_ref().unwrap(), span.start - "a\n".len())
        });
        assert_eq!(String::from_iter(shown), expected, "{line:?}");
    }
}

#[test]
fn an_indentation_can_be_trivia() {
    #[derive(Lexer, Debug)]
    #[lexer(layout(newline = Nl, indent = In, dedent = Out))]
    enum Lossless {
        #[regex("[a-z]")]
        Id,
        #[regex("[ \t]{1,2}")]
        #[lexer(trivia)]
        Gap,
        #[token("\n")]
        Nl,
        In,
        Out,
    }

    let items = every_way::<Lossless>(&padded("a\n   b\n \n   c\nd"));
    let kinds = kinds_of(&items);
    let expected = "Id Nl Gap Gap In Id Nl Gap Gap Gap Id Nl Out Id";
    assert_eq!(kinds, format!("{expected} {}Nl", "Gap ".repeat(20)));
}
