//! No name of the user's reaches into generated code, in any edition.

use std::fmt::Write;

use hygiene_2024::types::{self, EXPECTED, Sink};

use super::lexed;

fn described(lex_all: fn(Sink<'_>)) -> String {
    let mut text = String::new();
    lex_all(&mut |token| text.write_fmt(token).unwrap());
    text
}

#[test]
fn every_edition_lexes_alike() {
    assert_eq!(described(hygiene_2018::grammars::lex_all), EXPECTED);
    assert_eq!(described(hygiene_2021::grammars::lex_all), EXPECTED);
    assert_eq!(described(hygiene_2024::grammars::lex_all), EXPECTED);
}

/// With no prelude, and with other meanings for the names that generated code would like to use.
#[no_implicit_prelude]
#[allow(unused_macros, non_camel_case_types, non_upper_case_globals, clippy::wrong_self_convention)]
mod shadowed {
    use ::lexer_kit;

    macro_rules! shadow {
        (types: $($type:ident)*; values: $($value:ident)*; macros: $($macro:ident)*; methods: $($method:ident)*) => {
            $(struct $type;)*
            $(const $value: () = ();)*
            $(macro_rules! $macro { (never) => {}; })*
            /// Its methods take `self`, so they come before most inherent ones.
            trait Intruder: ::core::marker::Sized {
                $(fn $method(self) {})*
            }
            impl<T> Intruder for T {}
        };
    }

    shadow! {
        types: Span Shape Body Closer Pieces Option Result Some None Ok Err Default Into From Iterator Copy Sized Lex Machine Mode
            Outcome Skip Source Error Extras Text Found Token Progress Steps CallbackResult bool char str u8 u16 u32
            u64 usize i8 i32 core std;
        values: at offset start end pos state next byte bytes c text source extras lexer mode guard
            action result value token variant index len found key word block field0 f formatter marks
            pieces tag group0 UNSET holds
            candidate context hash last lead mark mask page progress symbol width NONE;
        macros: matches unreachable panic assert debug_assert write concat cfg vec;
        methods: error reading clone into get at pad token_name outcome
            contains starts_with finish call test
            byte bytes end ends key look has wide covers is or within lower hash choose run_while
            find width char
            horizon is_partial starves by_steps no_match matched starved decode mode when first_word
    }

    ::std::include!("../../hygiene/grammars.rs");
}

#[test]
fn shadowed_names_change_nothing() {
    assert_eq!(described(shadowed::lex_all), EXPECTED);
}

#[test]
#[expect(non_upper_case_globals)]
fn names_that_a_generator_might_use_stay_the_users() {
    #[derive(Debug)]
    struct CallbackResult;
    const offset: usize = 40;

    fn lex(_: &mut lexer_kit::Lexer<Token>) -> CallbackResult {
        CallbackResult
    }
    fn state0(lexer: &mut lexer_kit::Lexer<Token>) -> usize {
        offset + lexer.span().end
    }
    fn pop(_: &mut lexer_kit::Lexer<Token>) -> bool {
        false
    }
    use Token::*;

    #[derive(lexer_kit::Lex, Debug)]
    enum Token {
        #[token("a", lex)]
        Some(CallbackResult),
        #[token("b", state0)]
        #[token("c", |_| offset)]
        Ok(usize),
        #[token("d", pop)]
        #[token("e", |_| Error)]
        None,
        Error,
    }

    let expected = "Some(CallbackResult) 0..1, Ok(42) 1..2, Ok(40) 2..3, ! 3..4, Error 4..5";
    assert_eq!(lexed(Token::lexer("abcde")), expected);
}
