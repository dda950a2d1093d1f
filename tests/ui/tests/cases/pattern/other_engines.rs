use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(matching = first)]
enum Token {
    #[regex(r"a\Z")]
    End,
    #[regex("b(?>c|cd)")]
    Atomic,
    #[regex("c(?#note)")]
    Comment,
    #[regex("de{,3}")]
    UpTo,
    #[regex("e[^]")]
    Anything,
    #[regex(r"(['`]).*?\1")]
    Numbered,
    #[regex(r"(?P<quote>['`])(\\.|[^\\])*?(?P=quote)")]
    Escapes,
}

fn main() {}
