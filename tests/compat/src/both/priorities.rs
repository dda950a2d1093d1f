//! The default priority of each kind of pattern, pinned between a rival just below and one just above.

use logos::Logos;

use crate::both::tokens;

macro_rules! pinned {
    ($utf8:tt, $text:expr; $($rule:ident($($arguments:tt)*) on $matched:tt: $below:tt, $above:tt;)*) => {
        [$({
            #[derive(Logos, Debug)]
            #[logos(utf8 = $utf8)]
            enum Wins {
                #[$rule($($arguments)*)]
                Rule,
                #[token($matched, priority = $below)]
                Below,
            }
            #[derive(Logos, Debug)]
            #[logos(utf8 = $utf8)]
            enum Loses {
                #[$rule($($arguments)*)]
                Rule,
                #[token($matched, priority = $above)]
                Above,
            }
            tokens!(Wins::lexer($text)) + &tokens!(Loses::lexer($text))
        }),*].concat()
    };
}

pub const PIECES: &[&str] = &["a", "b", "é"];
pub const SEEN: &str = "Rule Above";

#[allow(deprecated, reason = "one of each pair can never win")]
pub fn observe(text: &str) -> String {
    let of_text = pinned! { true, text;
        token("aé") on "aé": 5, 7;
        token("é", ignore(case)) on "é": 3, 5;
        regex("aé") on "aé": 3, 5;
        regex("[a-z]+") on "ab": 1, 3;
        regex("aab|[ab]") on "aab": 1, 3;
        regex("a?b{2,}") on "abb": 3, 5;
        regex("(?i)(ab|ba)a") on "aba": 5, 7;
        regex("a$") on "a": 1, 3;
    };
    let of_bytes = pinned! { false, text.as_bytes();
        token(b"\xc3\xa9") on "é": 3, 5;
        regex(b"\xc3\xa9") on "é": 1, 3;
        regex(b"a\xc3") on b"a\xc3": 3, 5;
        regex(b"\xc3\xa9\xc3") on b"\xc3\xa9\xc3": 5, 7;
        regex(b"[\xc2\xc3]\xa9") on "é": 3, 5;
        regex("[éè]") on "é": 1, 3;
    };
    of_text + &of_bytes
}
