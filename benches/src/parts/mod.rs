//! The parts of the benchmark, in the order of `docs/benchmarks.md`.

mod build_time;
mod debug;
mod limits;
mod linear;
mod own;
mod peers;
mod published;
mod scale;
mod size;

pub const ALL: &[crate::options::Part] = &[
    published::PART,
    own::PART,
    peers::PART,
    scale::PART,
    debug::PART,
    linear::PART,
    size::PART,
    build_time::PART,
    limits::PART,
];
