use num_bigint::BigUint;
use rustc_hash::FxHashSet;
use std::sync::{LazyLock, Mutex};

/// A name in a global hash set behind a lock, which is how Spade keeps them.
#[derive(Clone, Debug, PartialEq)]
pub struct Identifier(&'static str);

impl Identifier {
    fn intern(name: &str) -> Identifier {
        static NAMES: LazyLock<Mutex<FxHashSet<&'static str>>> = LazyLock::new(Mutex::default);
        let mut names = NAMES.lock().unwrap();
        Identifier(names.get(name).copied().unwrap_or_else(|| {
            let name = &*String::from(name).leak();
            names.insert(name);
            name
        }))
    }
}

scan!(|text| TokenKind::lexer(text), payloads);
