//! Each file under `cases/` makes one mistake, and its `.stderr` is all that the compiler says.
//! `TRYBUILD=overwrite cargo test -p ui-tests` rewrites those.

#[test]
fn mistakes() {
    trybuild::TestCases::new().compile_fail("tests/cases/*/*.rs");
}
