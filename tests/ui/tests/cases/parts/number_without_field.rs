use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(skip "#(?<0>.*)")]
enum Token<'s> {
    #[regex("'(?<0>[^']*)'")]
    Unit,
    #[regex("@(?<1>[a-z]+)")]
    One(&'s str),
    #[regex(r"v(?<1>[0-9]+)\.(?<2>[0-9]+)")]
    Two(u32, u32),
    #[regex("%(?<0>[a-z]+)", |lex| lex.slice())]
    Called(&'s str),
}

fn main() {}
