use lexer_kit::Lexer;

fn radix(lex: &mut Lexer<Token>, radix: u32) -> Option<u64> {
    u64::from_str_radix(lex.slice(), radix).ok()
}

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", radix(lex, 10))]
    Int(u64),
}

fn main() {
    Token::lexer("");
}
