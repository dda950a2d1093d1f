//! The token streams that compiler textbooks work through.

use lexer_kit::Lexer;

use crate::show::texts;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum C {
    #[token("if")]
    If,
    #[token("return")]
    Return,
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Int,
    #[regex("!=|>=|[<=();]")]
    Sign,
    #[token(">")]
    Greater,
    #[token(">>")]
    Shift,
}

#[test]
fn a_keyword_does_not_bite_into_a_name() {
    assert_eq!(
        texts(C::lexer("return maybe != iffy;")),
        ["Return return", "Name maybe", "Sign !=", "Name iffy", "Sign ;"]
    );
    assert_eq!(
        texts(C::lexer("if (x >= y) y = 42;")).join(", "),
        "If if, Sign (, Name x, Sign >=, Name y, Sign ), Name y, Sign =, Int 42, Sign ;"
    );
}

#[test]
fn a_parser_of_cpp_splits_a_shift_into_two_brackets() {
    let mut lexer = C::lexer("vector<vector<int>> v");
    assert_eq!(lexer.nth(5), Some(Ok(C::Shift)));
    lexer.shorten(1);
    assert_eq!((lexer.slice(), lexer.span()), (">", 17..18));
    assert_eq!(texts(lexer), ["Greater >", "Name v"]);
}

#[test]
fn the_first_rule_listed_wins_a_tie() {
    #[derive(Lexer, Debug)]
    #[lexer(tie_break = first)]
    enum Rule {
        #[regex("a")]
        First,
        #[regex("abb")]
        Second,
        #[regex("a*b+")]
        Third,
        #[regex("(?s:.)")]
        Other,
    }

    assert_eq!(texts(Rule::lexer("abb")), ["Second abb"]);
    assert_eq!(texts(Rule::lexer("aabb")), ["Third aabb"]);
    assert_eq!(texts(Rule::lexer("abbb")), ["Third abbb"]);
    assert_eq!(texts(Rule::lexer("aa")), ["First a", "First a"]);
    assert_eq!(texts(Rule::lexer("b\né")), ["Third b", "Other \n", "Other é"]);
}

#[test]
fn pascal_tells_a_real_from_a_range() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"\s+", skip r"\{[^}]*\}", subpattern digits = "[0-9]+")]
    enum Pascal {
        #[token("begin", ignore(case))]
        Begin,
        #[regex("[A-Za-z][A-Za-z0-9]*")]
        Name,
        #[regex(r"(?&digits)(\.(?&digits))?(E[+-]?(?&digits))?")]
        Real,
        #[token("..")]
        Range,
    }

    assert_eq!(texts(Pascal::lexer("1.26E-5")), ["Real 1.26E-5"]);
    assert_eq!(texts(Pascal::lexer("1..5")), ["Real 1", "Range ..", "Real 5"]);
    assert_eq!(texts(Pascal::lexer("BeGin{ begin\n}begins")), ["Begin BeGin", "Name begins"]);
}

#[test]
fn fortran_looks_ahead_for_the_comma_of_a_loop() {
    #[derive(Lexer, Debug)]
    enum Fortran {
        #[regex("DO(?=[A-Z0-9]*=[A-Z0-9]*,)")]
        Do,
        #[regex("DO[A-Z0-9]+(?![A-Z0-9]*=[A-Z0-9]*,)")]
        #[regex("[A-CE-Z][A-Z0-9]*|D([A-NP-Z0-9][A-Z0-9]*)?")]
        Name,
        #[regex(r"[0-9]+(\.[0-9]+)?")]
        Number,
        #[regex("[=,]")]
        Sign,
    }

    assert_eq!(texts(Fortran::lexer("DO5I=1.25")), ["Name DO5I", "Sign =", "Number 1.25"]);
    assert_eq!(
        texts(Fortran::lexer("DO5I=1,25")),
        ["Do DO", "Number 5", "Name I", "Sign =", "Number 1", "Sign ,", "Number 25"]
    );
}
