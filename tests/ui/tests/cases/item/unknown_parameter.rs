use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(lifetime = 'src, type S = &str)]
enum Token<'source, Text> {
    #[regex("[a-z]+")]
    Word(&'source str),
    Other(Text),
}

fn main() {
    Token::<u8>::lexer("");
}
