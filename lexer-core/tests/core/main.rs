//! The core, through its public API. One binary, so that it is linked once.

mod random;

/// The seeds of a property test. `SEEDS=1000..50000 cargo test --release` runs it on others.
fn seeds(default: u64) -> std::ops::Range<u64> {
    let Ok(seeds) = std::env::var("SEEDS") else { return 0..default };
    let (first, end) = seeds.split_once("..").unwrap_or(("0", &seeds));
    let number = |text: &str| text.parse().expect("SEEDS is a count or a range");
    number(first)..number(end)
}
