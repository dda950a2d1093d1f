use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digits = "(?<inner>[0-9]+)", error((), |_, text| ()))]
enum Token {
    #[regex("0x(?<digits>[0-9a-f]+)", |_, digit| digit.len())]
    #[regex("0o(?&digits)", |_, inner| inner.len())]
    #[regex("0b(?<bits>[01]+)", |_, (a, b)| 0)]
    Int(usize),
}

fn main() {}
