use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("(?<0>[a-z]+):")]
    #[regex("[a-z](?<0>[a-z]*):")]
    Label(&'s str),
}

fn main() {}
