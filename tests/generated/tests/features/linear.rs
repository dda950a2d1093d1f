//! Ten times the text takes ten times the steps, on the shapes that make longest match quadratic.

use generated_tests::{Counted, Pieces, steps};
use lexer_kit::{Lend, Lex, Lexer, Stream};

/// The steps for a long text over those for a tenth of it. `lex` returns the number of items.
fn growth(piece: &str, items: impl Fn(usize) -> usize, lex: impl Fn(&str) -> usize) -> f64 {
    let [short, long] = [300, 3000].map(|count| {
        let text = piece.repeat(count);
        let taken = steps(|| assert_eq!(lex(&text), items(count), "items of {piece:?} × {count}"));
        assert!(taken >= text.len(), "the steps are not being counted");
        taken as f64
    });
    long / short
}

/// On the whole text, and on a stream that reads one byte, or a few, at a time.
#[track_caller]
fn assert_linear<T>(piece: &str, items: impl Fn(usize) -> usize)
where
    T: for<'a> Lend<'a> + Lex<'static, Source = str, Extras = ()>,
{
    let whole = growth(piece, &items, |text| Lexer::<<T as Lend>::Token>::new(text).count());
    let streams = [1, 50].map(|size| {
        growth(piece, &items, |text| {
            let mut stream = Stream::<T, _>::new(Pieces::new(text.as_bytes().chunks(size)));
            std::iter::from_fn(|| stream.next_token().unwrap().map(drop)).count()
        })
    });
    assert!(whole < 11.0 && streams.iter().all(|&x| x < 11.0), "{piece:?}: {whole}, {streams:?}");
}

#[derive(Lexer)]
#[lexer(__profile = Counted)]
enum Markup {
    #[token("<")]
    Less,
    #[regex("<[^>]*>")]
    Tag,
}

#[test]
fn a_run_of_openers() {
    assert_linear::<Markup>("<", |count| count);
    assert_linear::<Markup>("<é", |count| 2 * count);
    let text = "<".repeat(1000);
    assert!(Markup::lexer(&text).all(|token| matches!(token, Ok(Markup::Less))));
}

/// This shows that the measure can fail.
#[test]
fn without_the_guard_that_run_is_quadratic() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted, __unguarded)]
    enum Unguarded {
        #[token("<")]
        Less,
        #[regex("<[^>]*>")]
        Tag,
    }

    assert!(growth("<", |count| count, |text| Unguarded::lexer(text).count()) > 90.0);
}

#[test]
fn an_unclosed_comment_again_and_again() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted, skip " +", skip r"/\*([^*]|\*+[^*/])*\*+/")]
    enum C {
        #[regex("[/*]")]
        Sign,
    }

    assert_linear::<C>("/* ", |count| 2 * count);
}

#[test]
fn two_loops_out_of_step() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted)]
    enum Token {
        #[regex("a|b")]
        Letter,
        #[regex("(ab)+c")]
        Even,
        #[regex("(ba)+d")]
        Odd,
    }

    assert_linear::<Token>("ab", |count| 2 * count);
}

#[test]
fn loops_whose_lengths_share_no_factor() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted, skip "a")]
    enum Token {
        #[regex("(aa)+b|(aaa)+c")]
        Loop,
    }

    assert_linear::<Token>("a", |_| 0);
}

#[test]
fn a_lazy_repeat_that_never_ends() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted, skip " ")]
    enum Token {
        #[regex("[{-]")]
        Sign,
        #[regex(r"(?s)\{-.*?-\}")]
        Note,
    }

    assert_linear::<Token>("{- ", |count| 2 * count);
}

#[test]
fn a_condition_that_fails_at_the_end_of_a_long_scan() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted)]
    enum Token {
        #[regex("[a-c]")]
        Letter,
        #[regex(r"aa+\b(?=;)|aaa+(?m:$)\n")]
        Anchored,
        #[regex("bb+(?=;)")]
        Followed,
        #[regex("cc+(?!c|$)")]
        NotFollowed,
    }

    for piece in ["a", "b", "c"] {
        assert_linear::<Token>(piece, |count| count);
    }
}

#[test]
fn a_scan_that_starts_with_a_keyword() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted, skip " ")]
    enum Token {
        #[token("ask", ignore(case))]
        Ask,
        #[regex("[a-zA-Z]+")]
        Name,
        #[regex("[a-z]+ [^;]*;")]
        Statement,
    }

    assert_linear::<Token>("ask ", |count| count);
    assert_linear::<Token>("a a\u{17F}k ", |count| 2 * count);
}

#[test]
fn modes_that_take_turns() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted)]
    enum Token {
        #[token("<", goto = Other)]
        #[token("<", mode = Other, goto = Main)]
        Less,
        #[regex("<[^>]*>")]
        #[regex("<[^!]*!", mode = Other)]
        Tag,
        #[token("(", mode(Main, Other), more)]
        #[regex(r"\([^)]*\)")]
        Group,
    }

    assert_linear::<Token>("<", |count| count);
    assert_linear::<Token>("(", |_| 1);
}

#[test]
fn errors_and_single_long_tokens() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted, skip " +")]
    enum Token {
        #[regex(r"'([^'\\]|\\')*;|é+")]
        Long,
        #[regex("x(?=[xy]*;)|y+", priority = 1)]
        Ahead,
    }

    assert_linear::<Token>("'a", |count| count);
    assert_linear::<Token>("é", |_| 1);
    assert_linear::<Token>(" ", |_| 0);

    // One long look-ahead is not started again after each read.
    let ratio = growth(
        "y",
        |_| 3,
        |text| {
            let text = format!("x{text};");
            let mut stream = Stream::<Token, _>::new(Pieces::new(text.as_bytes().chunks(1)));
            std::iter::from_fn(|| stream.next_token().unwrap().map(drop)).count()
        },
    );
    assert!(ratio < 11.0, "{ratio}");
}

#[test]
fn text_after_a_long_roll_back_costs_what_it_did() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted, skip "[a-z\n]+")]
    enum Line {
        #[regex("<|<[^>\n]*>")]
        Tag,
    }

    let cost = |text: &str| steps(|| Line::lexer(text).for_each(drop));
    let (hard, plain) = ("<".repeat(100) + "\n", "<tag>text".repeat(1000));
    assert!(cost(&format!("{hard}{plain}")) <= cost(&hard) + cost(&plain) + 100);
}

#[derive(Lexer)]
#[lexer(__profile = Counted, mode(Inside, otherwise = pop))]
enum FallsThrough {
    #[token("<", push = Inside)]
    Less,
    #[regex("<[^>]*>", mode = Inside)]
    Tag,
}

#[derive(Lexer)]
#[lexer(__profile = Counted)]
enum FallsBack {
    #[lexer(fallback)]
    Text,
    #[regex("<[^>]*>")]
    Tag,
}

#[test]
fn scans_that_match_nothing_and_are_tried_again() {
    assert_linear::<FallsThrough>("<", |count| count);
    for piece in ["<", "a", "é<"] {
        assert_linear::<FallsBack>(piece, |_| 1);
    }
}

#[test]
fn a_million_openers_that_nothing_matches() {
    let text = "<".repeat(1_000_000);
    let through = steps(|| assert_eq!(FallsThrough::lexer(&text).flatten().count(), text.len()));
    let back = steps(|| assert_eq!(FallsBack::lexer(&text).count(), 1));
    assert!(through.max(back) < 20 * text.len(), "{through}, {back}");
}

#[test]
fn a_rule_that_is_on_at_every_other_token() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted)]
    enum Token {
        #[token("<")]
        Odd,
        #[token("<", after(Odd))]
        Even,
        #[regex("<[^>]*>", after(Even))]
        Tag,
    }

    assert_linear::<Token>("<", |count| count);
}

#[test]
fn long_lines_under_a_layout() {
    #[derive(Lexer)]
    #[lexer(__profile = Counted, skip " ", layout(newline = End, indent = In, dedent = Out))]
    enum Token {
        #[token("a")]
        Name,
        #[token(";")]
        End,
        In,
        Out,
    }

    assert_linear::<Token>("a;", |count| 2 * count);
    assert_linear::<Token>(" ", |_| 0);
}
