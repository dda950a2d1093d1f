//! Prints grammars as enums, each in every form that the derive can give it.
//!
//! | Variable | Default | Meaning |
//! |---|---|---|
//! | `FIRST_SEED` | 0 | The seed of the first random grammar of each family. |
//! | `GRAMMARS` | 40 | How many plain random grammars. Each other family gets a tenth as many. |
//! | `FAMILIES` | all | Only these, as in `layout,groups` or `plain`, with `GRAMMARS` of each. |
//! | `MOST_STATES` | 300 | Larger ones are passed over, as they are slow to build. |
//! | `REALISTIC` | 1 | 0 leaves out the realistic grammars. |
//!
//! The output ends by passing the names of its modules to `cases!`, which its includer defines.

mod large;
#[path = "../src/realistic.rs"]
mod realistic;

use std::env;
use std::path::Path;

use test_support::{Family, Role, Spec};

/// Each form's enum, and its options.
const FORMS: [(&str, &str); 3] = [
    ("Native", ", __profile = generated_tests::Counted"),
    ("PortableAndGuarded", ", __profile = generated_tests::Forced, __split"),
    ("SteppedAndGuarded", ", __profile = generated_tests::Forced, __stepped"),
];

fn main() {
    let (first, count) = (setting("FIRST_SEED", 0), setting("GRAMMARS", 40) as usize);
    let most_states = setting("MOST_STATES", 300) as usize;
    let mut cases = Vec::new();
    for (family, count) in families(count) {
        let grammar = |seed| family.map_or_else(|| Spec::valid(seed), |family| family.valid(seed));
        let grammars = (first..).map(|seed| (seed, grammar(seed)));
        let small = grammars.filter(|(_, spec)| spec.compile().state_count() <= most_states);
        for (seed, spec) in small.take(count) {
            let make = match family {
                Some(family) => format!("test_support::Family::{family:?}.valid({seed})"),
                None => format!("test_support::Spec::valid({seed})"),
            };
            cases.push((format!("{}_{seed}", name_of(family)), spec, make));
        }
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

/// The families to print, each with its number of grammars. `None` is the plain one.
fn families(count: usize) -> Vec<(Option<Family>, usize)> {
    println!("cargo::rerun-if-env-changed=FAMILIES");
    let all = || [None].into_iter().chain(Family::ALL.map(Some));
    let Ok(chosen) = env::var("FAMILIES") else {
        return all().map(|family| (family, family.map_or(count, |_| count / 10))).collect();
    };
    let named = |name| {
        let family = all().find(|&family| name_of(family) == name);
        (family.unwrap_or_else(|| panic!("FAMILIES names no family in {name:?}")), count)
    };
    chosen.split(',').map(named).collect()
}

fn name_of(family: Option<Family>) -> String {
    family.map_or("plain".into(), |family| format!("{family:?}").to_lowercase())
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
        format!(
            "#[derive(lexer_kit::Lexer)]
            #[lexer(error = lexer_kit::LexError{options})]
            {}
            impl generated_tests::Numbered for {form} {{
                const ON_ERROR: Option<usize> = {:?};
                fn number(self) -> usize {{ self as usize }}
            }}\n",
            spec.to_enum(form),
            spec.variant_for(&Role::OnError),
        )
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
