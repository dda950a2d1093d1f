//! The corners of `tokenize`'s Python, JavaScript and Go, in model-written cases.
//! `scripts/compare-languages` compares them with each language's own lexer on real code.

use crate::grammars::{check, each, unfinished};
use crate::program::{fields, piped};

/// Checks the tokens' texts, with `·` between them. A token with no text shows its kind.
#[track_caller]
fn cut(language: &str, source: &str, expected: &str) {
    let output = piped(language, source).success();
    let shown = fields(&output).map(|[_, kind, text]| if text.is_empty() { kind } else { text });
    assert_eq!(shown.collect::<Vec<_>>().join("·"), expected);
}

/// Checks that each word is one token of `kind`, whatever the end of the input adds.
#[track_caller]
fn words(language: &str, kind: &str, words: &str) {
    let output = piped(language, words).success();
    let found = fields(&output).filter(|[.., text]| !text.is_empty());
    let found: Vec<_> = found.map(|[_, kind, text]| (kind, text)).collect();
    assert_eq!(found, words.split(' ').map(|word| (kind, word)).collect::<Vec<_>>());
}

#[track_caller]
fn refused(language: &str, source: &str, message: &str) {
    let errors = piped(language, source).failure(1);
    assert_eq!(errors.lines().next(), Some(&*format!("<stdin>:{message}")));
}

#[test]
fn python_words_and_literals() {
    words("python", "Name", "match type _ iffy größe rb f");
    words("python", "Number", "0 00 1_000 0x_fF 0o17 0b1 1. .5 1e-3 09.5 09j 1.E+2J");
    words("python", "String", r#"'' "" u'a' Rb"\"" '''a''b\'''' """""" r'\\'"#);
    cut("python", "1if x else...", "1·if·x·else·...·Newline·End");
    refused("python", "a = 09", "1:5: invalid token: 09");
    unfinished("python", r#""""b"""#);
}

#[test]
fn python_layout() {
    cut(
        "python",
        "if a:\n\n # b\n  c = [\n1] \\\n+ 2\n  if d:\n  \te\n\x0Cf",
        r"if·a·:·\n·# b·Indent·c·=·[·1·]·+·2·\n·if·d·:·\n·Indent·e·\n·Dedent·Dedent·f·Newline·End",
    );
    refused("python", "if a:\n    b\n  c", "3:3: the indentation matches no open block");
    refused("python", "a\nb(c, [\n", "2:2: the input ends before everything is closed: (");
}

#[test]
fn python_f_strings() {
    let line = |source, expected| cut("python", source, &format!("{expected}·Newline·End"));
    line(r#"f"a{b!r:>{w}}c""#, r#"f"·a·{·b·!·r·:·>·{·w·}·}·c·""#);
    line(r#"f"{f"{a["b"]}"}""#, r#"f"·{·f"·{·a·[·"b"·]·}·"·}·""#);
    line(
        "f'{x:=10}{(y:=1)}{a!=b}{c[1:]}'",
        "f'·{·x·:·=10·}·{·(·y·:=·1·)·}·{·a·!=·b·}·{·c·[·1·:·]·}·'",
    );
    line("f'a{{b}}{{{c}}}'", "f'·a{·b}·{·{·c·}·}·'");
    line(r"f'\N{DASH}a\{b}\'' Rf'\N{b}'", r"f'·\N{DASH}·a\·{·b·}·\'·'·Rf'·\N·{·b·}·'");
    line("f'''a''{b # c\n:\n}'\n'''", r"f'''·a''·{·b·# c·:·\n·}·'\n·'''");
    line("f''", "f'·'");
    refused("python", "a = f'{b", "1:5: the input ends before everything is closed: f'");
    refused("python", "f'a}'", "1:4: unexpected text: }");
}

#[test]
fn javascript_words_and_literals() {
    each("js", "Name", r"let async of $ _a größe \u0061b a\u{62}");
    each("js", "PrivateName", "#a #if");
    each("js", "Number", "0 017 089 09.5 1_000 0xF_F 0b1 0O7 1. .5e-3 1.E2");
    each("js", "BigInt", "0n 1_0n 0xFn");
    each("js", "String", r#"'' "\"" '\u{1F600}\x41\0'"#);
    cut("js", "#!/bin/node\na?.5:b?.c>>>=d??=1..e", "a·?·.5·:·b·?.·c·>>>=·d·??=·1.·.·e");
    refused("js", "1__0", "1:1: invalid token: 1__0");
    unfinished("js", "/* b *");
    unfinished("js", "`b $");
}

#[test]
fn javascript_tells_regular_expressions_from_division() {
    cut(
        "js",
        r"/[/]\//gi / a /b/ (c) /d/ e++ /f/ 1",
        r"/[/]\//gi·/·a·/·b·/·(·c·)·/·d·/·e·++·/·f·/·1",
    );
    cut("js", "a = /=/; a /= 2 /* b */ / c", "a·=·/=/·;·a·/=·2·/·c");
    cut("js", "{} /a/; return /* b */ /c/", "{·}·/a/·;·return·/c/");
    cut("js", "`${/a/}` /b/ this /c/ d", "`${·/a/·}`·/·b·/·this·/·c·/·d");
    cut(
        "js",
        "a. /**/ return /b/ c?.#d /e/ f?.(/g/)",
        "a·.·return·/·b·/·c·?.·#d·/·e·/·f·?.·(·/g/·)",
    );
    check("js", "a.if if", "Name a · Dot . · Name if · If if");
}

#[test]
fn javascript_templates_nest() {
    check(
        "js",
        r"`$\${${{a:`}`}}$${b}\``",
        concat!(
            r"TemplateHead `$\${${ · OpenBrace { · Name a · Colon : · Template `}` · CloseBrace } · ",
            r"TemplateMiddle }$${ · Name b · TemplateTail }\``"
        ),
    );
    refused("js", "a\n `b${ {", "2:2: the input ends before everything is closed: `b${");
}

#[test]
fn go_words_and_literals() {
    words("go", "Identifier", "_ iffy größe a٣ nil");
    words("go", "Integer", "0 0_7 0o17 0b_1 0x_fF 1_000");
    words("go", "Float", "1. .5 09.5 1e3 0x1p-2 0x.8P1 0x1.p0");
    words("go", "Imaginary", "0i 09i 0xFi 1.e3i");
    words("go", "Rune", r"'é' '\'' '\377' '\xff' '\U0010FFFF'");
    words("go", "String", r#""" "\"\u00e9" `\`"#);
    refused("go", "09", "1:1: invalid token: 09");
    refused("go", r"'\uD800'", r"1:1: unexpected text: '\uD");
}

#[test]
fn go_inserts_semicolons() {
    cut("go", "a +\nb\n\nreturn // c\nif\n{\n}", r"a·+·b·\n·return·\n·if·{·}·Semicolon");
    cut("go", "a++ /* b */ /* c\n\n */ d, /*\n*/ e;\n", r"a·++·\n·d·,·e·;");
    assert_eq!(piped("go", "a /* b\n*/").success(), "1:1\tIdentifier\ta\n1:7\tSemicolon\t\\n\n");
    refused("go", "a\n /* b\n c", r"2:2: the input ends before everything is closed: /* b\n c");
    refused("go", "a /* b\n c", r"1:7: the input ends before everything is closed: \n");
}
