//! The core, through its public API. One binary, so that it is linked once.

mod random;

/// The seeds of a property test. `SEEDS=100000 cargo test --release` runs it for longer.
fn seeds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("SEEDS").map_or(default, |count| count.parse().expect("SEEDS is a number"))
}
