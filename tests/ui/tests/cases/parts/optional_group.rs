use lexer_kit::Lexer;

type Size = u8;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("(?<size>[0-9]+)(?<unit>[a-z]+)?")]
    Length { size: u32, unit: &'s str },
    #[regex("#(?<0>[0-9]+)|#!")]
    Alias(Size),
    #[regex("@(?<name>[a-z]+)?", |_, name: &str| name.len())]
    Mention(usize),
}

fn main() {}
