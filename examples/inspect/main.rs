//! Shows the automata of rules that are given at run time, traces a text, or compares two patterns.
//! These are the `lexer-kit` command's `stages`, `trace` and `compare`, with nothing to install.
//!
//! ```sh
//! cargo run --example inspect -- show --stage subsets '(a|b)*abb'
//! cargo run --example inspect -- trace --file examples/inspect/numbers.rules --text '1..5'
//! cargo run --example inspect -- compare '(a|b)*' 'a*|b*'
//! ```

fn main() -> std::process::ExitCode {
    lexer_cli::main(lexer_cli::Program::Inspect)
}
