use std::process::ExitCode;

fn main() -> ExitCode {
    lexer_cli::main(lexer_cli::Program::LexerKit)
}
