//! Prints grammars as enums, each in every form that the derive can give it.
//!
//! | Variable | Default | Meaning |
//! |---|---|---|
//! | `FIRST_SEED` | 0 | The seed of the first random grammar. |
//! | `GRAMMARS` | 40 | How many random grammars. |
//! | `MOST_STATES` | 300 | Larger ones are passed over, as they are slow to build. |
//! | `REALISTIC` | 1 | 0 leaves out the realistic grammars. |
//!
//! The output ends by passing the names of its modules to `cases!`, which its includer defines.

mod large;
#[path = "../src/realistic.rs"]
mod realistic;

use std::env;
use std::path::Path;

use test_support::Spec;

/// Each form's enum, and its options.
const FORMS: [(&str, &str); 3] = [
    ("Native", ", __profile = generated_tests::Counted"),
    ("PortableAndGuarded", ", __profile = generated_tests::Forced, __split"),
    ("SteppedAndGuarded", ", __profile = generated_tests::Forced, __stepped"),
];

fn main() {
    let (first, count) = (setting("FIRST_SEED", 0), setting("GRAMMARS", 40));
    let mut cases = Vec::new();
    let most_states = setting("MOST_STATES", 300) as usize;
    let seeds = (first..).filter(|&seed| Spec::valid(seed).compile().state_count() <= most_states);
    for seed in seeds.take(count as usize) {
        let make = format!("test_support::Spec::valid({seed})");
        cases.push((format!("seed_{seed}"), Spec::valid(seed), make));
    }
    if setting("REALISTIC", 1) != 0 {
        for (index, (name, spec)) in realistic::ALL.iter().enumerate() {
            let make = format!("generated_tests::realistic::ALL[{index}].1()");
            cases.push((name.to_string(), spec(), make));
        }
    }

    let mut code: String =
        cases.iter().map(|(name, spec, make)| module(name, spec, make)).collect();
    let names: Vec<_> = cases.iter().map(|(name, ..)| name.as_str()).collect();
    code += &format!("cases!({});\n", names.join(" "));
    let directory = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    for (name, code) in [("cases.rs", code), ("large.rs", large::enums())] {
        std::fs::write(Path::new(&directory).join(name), code).expect("OUT_DIR is writable");
    }
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| {
        value.parse().unwrap_or_else(|_| panic!("{name} should be a number, not {value:?}"))
    })
}

/// `make` is an expression for `spec`.
fn module(name: &str, spec: &Spec, make: &str) -> String {
    let enums = FORMS.map(|(form, options)| {
        let options = format!("#[lexer(error = lexer_kit::LexError{options})]");
        format!("#[derive(lexer_kit::Lexer)]\n{options}\n{}", spec.to_enum(form))
    });
    let forms = FORMS.map(|(form, _)| format!("generated_tests::form!({form})"));
    let (enums, forms) = (enums.concat(), forms.join(", "));
    let case = format!("generated_tests::Case::new({make}, vec![{forms}])");
    // Clippy takes the same option on two skips for a repeated attribute.
    let allow = "#[allow(clippy::duplicated_attributes)]";
    format!(
        "{allow} mod {name} {{\n{enums}pub fn case() -> generated_tests::Case {{ {case} }}\n}}\n"
    )
}
