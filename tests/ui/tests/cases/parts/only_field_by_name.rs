use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("@(?<user>[a-z]+)")]
    Mention { user: &'s str },
    #[regex("#(?<number>[0-9]+)")]
    Ticket { number: u32 },
}

fn main() {}
