//! Grammars like those of real languages. Each rule that is no skip is a variant of its own.

use test_support::{Alternative, Change, LookAhead, Pattern, RuleSpec, Spec};

pub type Named = (&'static str, fn() -> Spec);

pub const ALL: &[Named] = &[
    ("c", c),
    ("json", json),
    ("json_bytes", || Spec { bytes: true, ..json() }),
    ("sql", sql),
    ("sql_bytes", || Spec { bytes: true, ..sql() }),
    ("unicode", unicode),
    ("binary", binary),
    ("template", template),
    ("prefixes", prefixes),
    ("prefixes_bytes", || Spec { bytes: true, ..prefixes() }),
    ("markup", markup),
    ("markup_bytes", || Spec { bytes: true, ..markup() }),
    ("indentation", indentation),
    ("scripts", scripts),
    ("rollbacks", rollbacks),
    ("counted", counted),
    ("phrases", phrases),
    ("any_case", any_case),
    ("any_case_bytes", || Spec { bytes: true, ..any_case() }),
    ("tested_runs", tested_runs),
    ("tested_starts", tested_starts),
    ("shared_modes", shared_modes),
];

/// One of each length to 10, those around 16, and pairs that differ in one middle or last byte.
const KEYWORDS: &str = "k as ask skip break struct __asm__ unsigned constexpr _Alignas_s \
    _Static_assert static_asserted reinterpret_cast reinterpret_cask reinterpret_casts \
    __builtin_k_types_same_p __builtin_s_types_same_p";

fn c() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"[ \t\r\n]+", r"//[^\n]*", r"/\*([^*]|\*+[^*/])*\*+/", r"\\\r?\n"]);
    rules.tokens(KEYWORDS).tokens("( ) ; . ... - -- -> / /= * < << <<= <= # ##");
    rules.regexes(&[
        "[A-Za-z_][A-Za-z0-9_]*",
        r#"(L|u8)?"([^"\\\n]|\\.)*""#,
        r"'([^'\\\n]|\\.)+'",
        "(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*",
        r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fF]?",
    ]);
    rules.spec()
}

fn json() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"[ \t\r\n]+"]).tokens("{ } [ ] : , true false null").regexes(&[
        r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#,
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    ]);
    rules.spec()
}

/// `k` and `s` in its keywords also match U+212A and U+017F, which its identifiers don't.
fn sql() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"[ \n]+", r"--[^\n]*", r"(?s)/\*.*?\*/"]);
    rules.tokens("k as ask is key like select session_user current_timestamp").last(9, fold);
    rules.tokens("end-exec").last(1, fold).tokens("Exact ( ) - / * <> <");
    rules.regexes(&["(?i)order +by", "[A-Za-z_][A-Za-z0-9_$]*", "'([^']|'')*'", "[0-9]+"]);
    rules.spec()
}

fn unicode() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"\s+"]).tokens("if fn größe если → ⇒ 🦀").tokens("ask straße σας").last(3, fold);
    rules.regexes(&[
        r"[_\p{XID_Start}]\p{XID_Continue}*",
        r"\d+",
        r"«[^»]*»",
        r"'(.|\\u\{[0-9a-f]{1,6}\})'",
        r"#\p{Lu}\p{Ll}{1,3}\b",
    ]);
    rules.spec()
}

fn binary() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"\x00+"]).tokens("GET GETS post").last(1, fold).regexes(&[
        r"[\x80-\xFF]+",
        r"\x89PNG\r\n\x1A\n",
        r"(?s)\x01.{4}",
        r"\x02[^\x03\xFF]*\x03",
        r"[A-Za-z][A-Za-z\xC0-\xDE]*",
        r"\x7F[\x70-\x90]+",
    ]);
    rules.last(10, |rule| rule.byte_string = true).regexes(&[r"<\p{Greek}+>"]);
    Spec { bytes: true, ..rules.spec() }
}

/// Strings with holes, nested comments, anchors and a look-ahead.
fn template() -> Spec {
    let enter = |modes: &'static [usize], change, more| {
        move |rule: &mut RuleSpec| {
            (rule.modes, rule.change, rule.more) = (modes.into(), change, more)
        }
    };
    let mut rules = Rules::default();
    rules.skips(&[r"[ \r\n]+", r"(?mR)^#.*$"]);
    rules.skips(&[r"/\*"]).last(1, enter(&[0, 2], Some(Change::Push(2)), true));
    rules.skips(&[r"[^*/]+|[*/]"]).last(1, enter(&[2], None, true));
    rules.skips(&[r"\*/"]).last(1, enter(&[2], Some(Change::Pop), false));
    rules.tokens("\"").last(1, enter(&[0], Some(Change::Push(1)), false));
    rules.regexes(&[r#"[^"$\\]+|\\.|\$"#]).last(1, enter(&[1], None, false));
    rules.tokens("${").last(1, enter(&[1], Some(Change::Push(0)), false));
    rules.tokens("\"").last(1, enter(&[1], Some(Change::Pop), false));
    rules.tokens("}").last(1, enter(&[0], Some(Change::Pop), false));
    rules.tokens("let / . ..").regexes(&["[a-zé]+", "[0-9]+", r"end if\b", ""]).last(1, |rule| {
        let ahead = Some(LookAhead { pattern: "[.a-z]".into(), negated: true });
        rule.pattern = Pattern::Regex(vec![Alternative { body: r"[0-9]+\.".into(), ahead }]);
    });
    rules.spec()
}

/// Letters that start an identifier, a keyword, or a token of another kind.
fn prefixes() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"[ \n]+"]).tokens("b br break r ref c const _ # ' macro_rules!").regexes(&[
        "[A-Za-z_а-я][A-Za-z0-9_а-я]*",
        "r#[a-z_]+",
        r#"[bc]?"([^"\\]|\\.)*""#,
        r##"(?s)[bc]?r("[^"]*"|#".*?"#)"##,
        r"b?'([^'\\]|\\.)'",
        "'[a-z]+",
        "[xX]'[0-9a-f]*'",
    ]);
    rules.spec()
}

/// Tokens that end at two or three symbols.
fn markup() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"(?s)<!--.*?-->", r"\(\*([^*]|\*+[^*)])*\*+\)"]).tokens("< ( { ' ;").regexes(&[
        r"(?s)<!\[CDATA\[.*?\]\]>",
        r"<\?.*?\?>",
        r"(?s)\{\{.*?\}\}",
        r"(?s)'''.*?'''",
        r"(?s)«.*?»;",
        r"(?s)#.*?\r\n",
        r"(?si)%.*?ab",
        "[a-z ]+",
    ]);
    rules.spec()
}

fn indentation() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[" +", r"\\\n[ \t]*", r"#[^\r\n]*"]).tokens(": def");
    rules.regexes(&[r"\r?\n *", r"\n\t+", r"\n+;", "[a-z]+", "=+", "-{3,}"]);
    rules.spec()
}

/// Runs of characters of two, three and four bytes.
fn scripts() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"[ \u{A0}\u{3000}]+"]).tokens("и если 如果").regexes(&[
        "[а-яёА-ЯЁ]+",
        r"\p{Greek}[\p{Greek}0-9_]*",
        r"\p{Han}+",
        "[a-zà-öø-ÿ]+",
        "[😀-🙏]+",
        r"@\p{L}+",
        r"~[^\x00-\x7F]+",
    ]);
    rules.spec()
}

fn rollbacks() -> Spec {
    let mut rules = Rules::default();
    rules.tokens("a b é <").regexes(&["(ab)+c", "(ba)+d", "(éab)+e", "<[^>]*>", "(?s)a<.*?éé"]);
    rules.spec()
}

/// A chain too long to nest, and loops that can be entered at many places.
fn counted() -> Spec {
    let mut rules = Rules::default();
    rules.regexes(&["#[0-9a-f]{1,220}", "[01]*1[01]{4}", "[01]", "(xy|yx)+z?"]);
    rules.spec()
}

/// Rules that start as a name does, and go on past its end or with other characters.
fn phrases() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[" "]).tokens("end is in int order group not").regexes(&[
        "[a-z_][a-z0-9_]*",
        "end if",
        r"is +not\b",
        "(order|group) by",
        "not in",
        "(int|uint|bytes)[0-9]+",
        "ufixed[0-9]+x[0-9]+",
        "in-place",
        r"[!#%')+\-/;=?\[\]^{}]+",
    ]);
    rules.spec()
}

/// Keywords in any case, beside names with characters that differ from others in the bit of case.
fn any_case() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"\n"]).regexes(&[r"[\x00 0-9@-\x7F\x10-\x19]+"]);
    rules.tokens("a as ask a_b k1 x[ `s current_timestamp_2").last(8, fold);
    rules.spec()
}

/// Repeats with a test in each round, or at each possible end.
fn tested_runs() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"\s"]).tokens("( {{").regexes(&[
        r"[a-zé_]+(?=\()",
        r"[A-Z]+\b",
        r"[0-9]+(?![0-9.]x)",
        r"%(?s:(?!\{\{).)+",
        r#""([^"]|"(?!""))*""""#,
        r"~(\B[a-z])+",
        r"(?m)#.*$",
    ]);
    rules.spec()
}

/// Anchors and look-behinds at a token's start.
fn tested_starts() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[r"[ \n]", r"\A#!.*"]).tokens("# - if").regexes(&[
        "[a-zé]+",
        "(?m)^#[a-z]*",
        r"\b[0-9]+",
        "(?<=[a-zé)])'",
        "(?<![a-zé)])'[^']*'",
        r"(?<=\n  |- )-+ ",
        "(?<=if )[a-z]+:",
    ]);
    rules.spec()
}

/// Modes that share most of their rules.
fn shared_modes() -> Spec {
    let mut rules = Rules::default();
    rules.skips(&[" +"]).tokens("if in : := =").regexes(&["[a-z]+", "[0-9]+", "'[^']*'"]);
    rules.last(9, |rule| rule.modes = vec![0, 1, 2]);
    for (text, modes, change) in [
        ("(", vec![0, 1, 2], Change::Push(1)),
        (")", vec![1], Change::Pop),
        ("from", vec![0], Change::Goto(2)),
        ("\n", vec![0, 2], Change::Goto(0)),
    ] {
        rules
            .tokens(text)
            .last(1, |rule| (rule.modes, rule.change) = (modes.clone(), Some(change)));
    }
    rules.regexes(&[r"[a-z]+(\.[a-z]+)+"]).last(1, |rule| rule.modes = vec![2]);
    rules.spec()
}

fn fold(rule: &mut RuleSpec) {
    rule.ignore_case = true;
}

#[derive(Default)]
struct Rules(Vec<RuleSpec>);

impl Rules {
    fn skips(&mut self, patterns: &[&str]) -> &mut Self {
        self.0.extend(patterns.iter().map(|&pattern| RuleSpec::new(Pattern::regex(pattern))));
        self
    }

    fn regexes(&mut self, patterns: &[&str]) -> &mut Self {
        self.variants(patterns.iter().map(|&pattern| Pattern::regex(pattern)))
    }

    fn tokens(&mut self, words: &str) -> &mut Self {
        self.variants(words.split(' ').map(|word| Pattern::Literal(word.into())))
    }

    fn variants(&mut self, patterns: impl Iterator<Item = Pattern>) -> &mut Self {
        for pattern in patterns {
            let variant = Some(self.0.iter().filter(|rule| rule.variant.is_some()).count());
            self.0.push(RuleSpec { variant, ..RuleSpec::new(pattern) });
        }
        self
    }

    /// Changes the last `count` rules.
    fn last(&mut self, count: usize, change: impl Fn(&mut RuleSpec)) -> &mut Self {
        self.0.iter_mut().rev().take(count).for_each(change);
        self
    }

    fn spec(self) -> Spec {
        Spec { rules: self.0, ..Spec::default() }
    }
}
