use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+(px|em")]
    Length,
    #[regex("größe[z-a]")]
    Size,
    #[regex("++")]
    Increment,
    #[regex(r"\p{Lettr}+")]
    Word,
    #[regex(r#"(['"]).*\1"#)]
    Text,
}

fn main() {
    Token::lexer("");
}
