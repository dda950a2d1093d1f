//! Enums that a `macro_rules!` writes. Each callback is compared with the same code outside the derive.

#![deny(unused_parens, unused_braces)]

use lexer_kit::Lexer;

use super::lexed;

/// Passes fragments into a callback's body, and into an ordinary block as the oracle.
macro_rules! same_in_a_callback {
    ($d:tt $(($($name:ident: $kind:ident = [$($given:tt)*]),*) => [$($body:tt)*];)*) => {$({
        macro_rules! case {
            ($($d$name:$kind),*) => {
                #[derive(Lexer, Debug, PartialEq)]
                enum Token {
                    #[token("x", |_| $($body)*)]
                    Value(i64),
                }
                let expected: i64 = $($body)*;
                let found = Token::lexer("x").next();
                assert_eq!(found, Some(Ok(Token::Value(expected))), "{}", stringify!($($body)*));
            };
        }
        case!($($($given)*),*);
    })*};
}

#[derive(PartialEq)]
struct Holder<T> {
    value: T,
}

fn width<T>() -> i64 {
    size_of::<T>() as i64
}

fn constant<const N: i64>() -> i64 {
    N
}

#[test]
#[allow(clippy::all, reason = "the fragments are odd on purpose")]
fn a_fragment_keeps_its_grouping() {
    same_in_a_callback! { $
        (e: expr = [2 + 3]) => [$e * 6];
        (e: expr = [2 + 3]) => [20 - $e];
        (e: expr = [2 + 3]) => [-$e];
        (e: expr = [2 + 3]) => [$e];
        (e: expr = [2 + 3]) => [{ let sum = $e; i64::max($e, sum) }];
        (e: expr = [2 + 3]) => [vec![$e * 6, $e][0]];
        (e: expr = [2 + 3]) => [stringify!($e).len() as i64];
        (e: literal = [-2]) => [constant::<$e>()];
        (e: expr = [200_u8 + 50]) => [$e as i8 as i64];
        (e: expr = [-2_i64]) => [$e.abs()];
        (e: literal = [-2_i64]) => [$e.pow(2)];
        (e: literal = [-2]) => [match -1 { $e..=0 => 1, _ => 2 }];
        (e: expr = [1..4]) => [$e.sum::<i64>()];
        (e: expr = [|x: i64| x + 1]) => [$e(2) * 2];
        (e: expr = [true || false]) => [i64::from($e && false)];
        (e: expr = [1 as u8]) => [i64::from($e < 2)];
        (e: expr = [if true { 1 } else { 2 }]) => [$e - 5];
        (e: expr = [Holder { value: 1 }]) => [if $e == $e { 1 } else { 2 }];
        (e: expr = [Holder { value: width::<u16> }.value]) => [$e()];
        (a: expr = [1 + 1], b: expr = [1 << 2]) => [$a * $b + 1];
        (b: block = [{ 4 }]) => [if width::<u8>() == 1 $b else { 5 }];
        (s: stmt = [let _unused = 1 + 2]) => [{ $s 3 }];
        (p: pat = [1 | 2]) => [match 2 { n @ $p => n, _ => 0 }];
        (t: ty = [Vec<u8>]) => [<$t>::with_capacity(3).len() as i64];
        (t: ty = [dyn Send + Sync]) => [width::<&$t>()];
        (t: ty = [u8]) => [i64::from(1 as $t < 2)];
        (f: path = [width<u32>]) => [$f() + 1];
    }
}

#[test]
fn a_fragment_passes_through_several_macros() {
    macro_rules! inner {
        ($e:expr) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(error(u32, |_| $e * 2))]
            enum Token {
                #[token("x", |_| 1000 / $e)]
                Size(u32),
            }
        };
    }
    macro_rules! outer {
        ($e:expr) => {
            inner!($e * 10);
        };
    }
    outer!(2_u32 + 3);
    assert!(Token::lexer("x?").eq([Ok(Token::Size(20)), Err(100)]));
}

#[test]
fn types_lifetimes_and_whole_callbacks_can_be_fragments() {
    fn size<'s, T>(_: &mut Lexer<'s, Token<'s, &'s str>>) -> usize {
        size_of::<T>()
    }
    macro_rules! tokens {
        ($life:lifetime, $object:ty, $closure:expr, $function:path) => {
            #[derive(Lexer, Debug)]
            #[lexer(extras = Option<&'static $object>, type T = &$life str)]
            enum Token<$life, T> {
                #[token("a", callback = $closure)]
                #[token("b", $function)]
                Size(usize),
                #[token("c")]
                Text(&$life str),
                #[token("d")]
                Other(T),
            }
        };
    }
    tokens!('a, dyn Send + Sync, |lex| lex.span().end, size<u32>);
    let expected = r#"Size(1) 0..1, Size(4) 1..2, Text("c") 2..3, Other("d") 3..4"#;
    assert_eq!(lexed(Token::lexer("abcd")), expected);
}

#[test]
fn parentheses_that_logos_needs_are_not_linted() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("a", |_| ((1, 2)))]
        #[token("b", |_| (3, 4))]
        #[token("c", (|lex| (lex.span().end, 6)))]
        Pair((usize, u8)),
        #[token("d", |_| (7))]
        One(u8),
    }
    let expected = "Pair((1, 2)) 0..1, Pair((3, 4)) 1..2, Pair((3, 6)) 2..3, One(7) 3..4";
    assert_eq!(lexed(Token::lexer("abcd")), expected);
}

#[test]
fn concat_and_stringify_give_what_they_give_elsewhere() {
    macro_rules! same_as_a_pattern {
        ($($text:expr),*) => {$({
            #[derive(Lexer, Debug, PartialEq)]
            enum Token {
                #[token($text)]
                Whole,
            }
            assert!(Token::lexer($text).eq([Ok(Token::Whole)]), "{}", $text);
        })*};
    }
    same_as_a_pattern! {
        concat!("a", 'é', 0x10, 2u8, -3, 1.50, true,),
        core::concat!(r"\n", concat!("\n", stringify!(r#fn))),
        ::std::stringify!(=>),
        stringify!(a+b  c::d)
    }
}

#[test]
fn a_macro_can_share_patterns() {
    macro_rules! tokens {
        ($digit:literal, $($word:ident)*) => {
            #[derive(Lexer, Debug)]
            #[lexer(skip concat!(" ", "+"), subpattern digits = concat!($digit, "+"))]
            enum Token {
                #[regex(concat!("(?&digits)", r"\.", $digit))]
                Number,
                $(#[token(stringify!($word), ignore(case))] $word,)*
            }
        };
    }
    tokens!("[0-7]", If Else);
    assert_eq!(lexed(Token::lexer("if 17.5 ELSE")), "If 0..2, Number 3..7, Else 8..12");
}
