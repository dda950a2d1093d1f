use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[lexer(on_error)]
    Error,
    #[lexer(on_error)]
    Again,
    #[lexer(fallback)]
    Text(&'s str),
    #[lexer(fallback)]
    MoreText,
    #[lexer(fallback, mode = Other)]
    Pair(&'s str, u8),
    #[lexer(mode = Other)]
    Alone,
}

#[derive(Lexer)]
#[lexer(mode(Member, otherwise = pop))]
enum Both {
    #[token(".", push = Member)]
    Dot,
    #[lexer(fallback, mode = Member)]
    Text,
}

fn main() {}
