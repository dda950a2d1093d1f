use lexer_kit::Lexer;

struct Unit;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("(?<size>[0-9]+)(?<unit>[a-z]+)")]
    Length { size: u32, unit: Unit },
    #[regex("'(?<0>[^']*)'")]
    Bytes(&'s [u8]),
}

fn main() {}
