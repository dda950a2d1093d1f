//! `split` against fancy-regex, which runs the published patterns.

use std::fs;

use fancy_regex::Regex;

use crate::program::{Run, example, package};

const CL100K: &str = r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s";
const O200K: [&str; 7] = [
    r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
    r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
    r"\p{N}{1,3}",
    r" ?[^\s\p{L}\p{N}]+[\r\n/]*",
    r"\s*[\r\n]+",
    r"\s+(?!\S)",
    r"\s+",
];

fn split(encoding: &str, text: &str) -> Vec<String> {
    let output =
        Run::of(example("split").args(["--encoding", encoding]), text.as_bytes()).success();
    output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn agrees(texts: &[String]) {
    for (encoding, pattern) in [("cl100k", CL100K.to_owned()), ("o200k", O200K.join("|"))] {
        let regex = Regex::new(&pattern).unwrap();
        for text in texts {
            let ours = split(encoding, text);
            assert_eq!(ours.concat(), *text);
            for (ours, theirs) in ours.iter().zip(regex.find_iter(text.as_str())) {
                let theirs = theirs.unwrap();
                assert_eq!(ours, theirs.as_str(), "{encoding}, at byte {}", theirs.start());
            }
        }
    }
}

#[test]
fn splits_words_numbers_and_spaces() {
    let text = "They'VE  12345 camelCase!\n\n";
    assert_eq!(split("cl100k", text).join("|"), "They|'VE| | |123|45| camelCase|!\n\n");
    assert_eq!(split("o200k", text).join("|"), "They'VE| | |123|45| camel|Case|!\n\n");
}

#[test]
fn agrees_on_real_text_in_five_scripts() {
    let sentences = ["greek", "hindi", "japanese", "korean"].map(|language| {
        let folder = package(&format!("lingua-{language}-language-model"), "1.2.0");
        folder.join("testdata/sentences.txt")
    });
    let latin = ["LICENSE-APACHE", "docs/reference.md", "examples/tokenize/sql.rs"];
    let paths = sentences.into_iter().chain(latin.map(Into::into));
    agrees(&paths.map(|path| fs::read_to_string(path).unwrap()).collect::<Vec<_>>());
}

#[test]
fn agrees_on_every_four_of_the_characters_that_the_patterns_tell_apart() {
    let characters = ["'", "s", "L", "ſ", "ǅ", "語", "\u{301}", "٣", "/", "!", " ", "\u{A0}", "\n"];
    let longer = |texts: Vec<String>, _| {
        texts.iter().flat_map(|text| characters.map(|next| format!("{text}{next}"))).collect()
    };
    let all = (0..4).fold(vec![String::new()], longer).concat();
    agrees(&[all, "a \n ".into(), "a\r\n\r\n  ".into()]);
}
