//! Faults that have been reported against other lexers. Each test stands for a kind of fault. The
//! cases are model-written. Those about time, stack and size are in `linear`, `stack` and `large`.

use lexer_kit::Lexer;

use crate::show::spans;

/// A lazy block comment ends at its first closer, so code between two comments survives.
#[test]
fn lazy_block_comment() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex(r"(?s)\{-.*?-\}")]
        Note,
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(spans(Token::lexer("{- a -} keep {- b -}")), "Note 0..7, Word 8..12, Note 13..20");
    assert_eq!(spans(Token::lexer("{- a\nb -} z")), "Note 0..9, Word 10..11");
}

/// A lazy repeat at the very end of a pattern takes only its minimum.
#[test]
fn lazy_at_pattern_end() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("%[0-9]+?")]
        Arg,
        #[regex("[0-9]+")]
        Int,
    }

    assert_eq!(spans(Token::lexer("%123")), "Arg 0..2, Int 2..4");
    assert_eq!(spans(Token::lexer("%7")), "Arg 0..2");
}

/// An ordinary to-end-of-line comment is linear and should compile with no opt-in flag.
#[test]
fn line_comment_to_newline() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex(r"!![^\n]*")]
        Remark,
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(
        spans(Token::lexer("go !! why\nstop !!")),
        "Word 0..2, Remark 3..9, Word 10..14, Remark 15..17"
    );
}

/// When a two-word keyword fails part way, the one-word keyword wins, not the identifier rule.
#[test]
fn two_word_keyword_fallback() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[token("order")]
        Order,
        #[token("order by")]
        OrderBy,
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(spans(Token::lexer("order book")), "Order 0..5, Word 6..10");
    assert_eq!(spans(Token::lexer("order by x")), "OrderBy 0..8, Word 9..10");
    assert_eq!(spans(Token::lexer("order ")), "Order 0..5");
    assert_eq!(spans(Token::lexer("orders")), "Word 0..6");
}

/// An optional exponent that starts but does not finish is given back to the next token.
#[test]
fn exponent_or_unit() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[0-9]+(p[+-]?[0-9]+)?")]
        Qty,
        #[regex("[a-z]+")]
        Word,
        #[token("-")]
        Minus,
    }

    assert_eq!(spans(Token::lexer("12pt")), "Qty 0..2, Word 2..4");
    assert_eq!(
        spans(Token::lexer("3p-2 3p-x")),
        "Qty 0..4, Qty 5..6, Word 6..7, Minus 7..8, Word 8..9"
    );
    assert_eq!(spans(Token::lexer("8p")), "Qty 0..1, Word 1..2");
}

/// An unclosed comment falls back to its one-character operator prefix with that operator's own
/// span.
#[test]
fn unclosed_comment_falls_back() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[token("(")]
        Open,
        #[token("*")]
        Star,
        #[regex(r"\(\*([^*]|\*+[^*)])*\*+\)")]
        Note,
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(spans(Token::lexer("(** ab")), "Open 0..1, Star 1..2, Star 2..3, Word 4..6");
    assert_eq!(spans(Token::lexer("(* a **) b")), "Note 0..8, Word 9..10");
}

/// A high priority only settles equal-length matches, so a longer low-priority match still wins.
#[test]
fn priority_never_beats_length() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[token("+", priority = 90)]
        Plus,
        #[regex(r"\+?[0-9]+", priority = 1)]
        Signed,
    }

    assert_eq!(spans(Token::lexer("4+5 + 6")), "Signed 0..1, Signed 1..3, Plus 4..5, Signed 6..7");
}

/// Two equal-priority patterns on the same payload-free variant overlap harmlessly and should not
/// be called a conflict.
#[test]
fn same_variant_overlap() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[0-9]+")]
        #[regex("[0-9]+(,[0-9]+)?")]
        Num,
        #[token(",")]
        Comma,
    }

    assert_eq!(spans(Token::lexer("7 7,5 7,")), "Num 0..1, Num 2..5, Num 6..7, Comma 7..8");
}

/// A float ending in a bare dot must not match before another dot or a letter, which needs negative
/// look-ahead.
#[test]
fn negative_lookahead_float() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"[0-9]+\.(?![.a-z])")]
        Real,
        #[regex("[0-9]+")]
        Int,
        #[token("..")]
        Upto,
        #[token(".")]
        Dot,
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(spans(Token::lexer("3..9")), "Int 0..1, Upto 1..3, Int 3..4");
    assert_eq!(spans(Token::lexer("3.abs")), "Int 0..1, Dot 1..2, Word 2..5");
    assert_eq!(spans(Token::lexer("3. 4.")), "Real 0..2, Real 3..5");
}

/// A two-word keyword ending in a plain `\b` must not bite into the next identifier, even a non-
/// ASCII one.
#[test]
fn word_boundary_after_phrase() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[regex(r"end if\b")]
        EndIf,
        #[token("end")]
        End,
        #[regex("[a-zé]+")]
        Word,
    }

    assert_eq!(spans(Token::lexer("end iffy")), "End 0..3, Word 4..8");
    assert_eq!(spans(Token::lexer("end if")), "EndIf 0..6");
    assert_eq!(spans(Token::lexer("end ifé")), "End 0..3, Word 4..8");
}

/// A rule ending in `$` matches only at the end of the input, letting an unclosed bracket be its
/// own token.
#[test]
fn end_of_input_anchor() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex(r"\[[a-z ]*\]")]
        Closed,
        #[regex(r"\[[a-z ]*$")]
        Unclosed,
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(spans(Token::lexer("[a b] [c d")), "Closed 0..5, Unclosed 6..10");
    assert_eq!(spans(Token::lexer("[")), "Unclosed 0..1");
    assert_eq!(spans(Token::lexer("[c\nd")), "Err 0..2, Word 3..4");
}

/// A multi-line `^` matches only at the start of the input or just after a newline.
#[test]
fn start_of_line_anchor() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"[ \n]+")]
    enum Token {
        #[regex(r"(?m:^)\*", priority = 3)]
        Bullet,
        #[token("*")]
        Times,
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(
        spans(Token::lexer("* a * b\n* c\n * d")),
        "Bullet 0..1, Word 2..3, Times 4..5, Word 6..7, Bullet 8..9, Word 10..11, Times 13..14, Word 15..16"
    );
}

/// A dot consumes one whole character of one to four bytes, never part of one.
#[test]
fn dot_takes_whole_char() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"\^.")]
        Esc,
        #[regex(".", priority = 1)]
        Any,
    }

    assert_eq!(
        spans(Token::lexer("ñ^語🦀^🦀^")),
        "Any 0..2, Esc 2..6, Any 6..10, Esc 10..15, Any 15..16"
    );
}

/// Error spans are cut per character, so a valid token that merely shares leading UTF-8 bytes with
/// the expected character is not swallowed.
#[test]
fn error_span_shared_lead_byte() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[token("|→")]
        MapsTo,
        #[token("←")]
        Back,
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(spans(Token::lexer("|←a")), "Err 0..1, Back 1..4, Word 4..5");
    assert_eq!(spans(Token::lexer("🦀a")), "Err 0..4, Word 4..5");
    assert_eq!(spans(Token::lexer("↑←")), "Err 0..3, Back 3..6");
}

/// A failed partial match gives one error covering what was read, and the offending character is
/// lexed afresh.
#[test]
fn error_span_partial_match() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[token("===")]
        Rule,
        #[regex("#[0-9a-f]{6}")]
        Colour,
        #[regex("[a-z]+")]
        Word,
    }

    assert_eq!(spans(Token::lexer("==x")), "Err 0..2, Word 2..3");
    assert_eq!(spans(Token::lexer("#12z ===")), "Err 0..3, Word 3..4, Rule 5..8");
    assert_eq!(spans(Token::lexer("??==")), "Err 0..1, Err 1..2, Err 2..4");
}

/// A case-insensitive keyword beats the identifier rule at equal length and loses to a longer
/// identifier.
#[test]
fn ignore_case_keyword() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " +")]
    enum Token {
        #[token("join", ignore(case))]
        Join,
        #[token("a.b", ignore(case))]
        Step,
        #[regex("[a-z]+", ignore(case))]
        Name,
    }

    assert_eq!(
        spans(Token::lexer("JoIn JOINED joi A.B axb")),
        "Join 0..4, Name 5..11, Name 12..15, Step 16..19, Name 20..23"
    );
}

/// A one-character catch-all beside one-character literals needs no priority: the literals win.
#[test]
fn catch_all_ties_with_punctuation() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token(";")]
        Semi,
        #[token("=")]
        Eq,
        #[token("@")]
        At,
        #[regex(".")]
        Stray,
    }

    assert_eq!(spans(Token::lexer(";?=@é")), "Semi 0..1, Stray 1..2, Eq 2..3, At 3..4, Stray 4..6");
}
