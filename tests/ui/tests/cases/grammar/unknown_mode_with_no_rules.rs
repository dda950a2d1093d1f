use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(entry_modes(Heredoc))]
enum Token {
    #[token("\"", push = Text)]
    Quote,
}

fn main() {
    Token::lexer("");
}
