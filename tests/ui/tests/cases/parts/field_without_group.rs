use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("(?<key>[a-z]+)=(?<valeu>[0-9]+)")]
    Setting { key: &'s str, value: u32 },
    #[regex("[A-Z][0-9]")]
    Cell(char, u8),
    #[regex("@(?<x>[0-9]),(?<0>[0-9]),(?<y>[0-9])")]
    Point { x: u8, y: u8 },
}

fn main() {}
