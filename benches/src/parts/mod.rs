//! The parts of the benchmark, in the order of `docs/benchmarks.md`.

mod build_time;
mod captures;
mod debug;
mod languages;
mod limits;
mod linear;
mod own;
mod paths;
mod peers;
mod published;
mod scale;
mod size;
mod wasm;

pub const ALL: &[crate::options::Part] = &[
    published::PART,
    own::PART,
    peers::PART,
    scale::PART,
    debug::PART,
    wasm::PART,
    paths::PART,
    captures::PART,
    languages::PART,
    linear::PART,
    size::PART,
    build_time::PART,
    limits::PART,
];
