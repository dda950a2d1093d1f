use lexer_kit::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"a(?<tag>[a-z]+) .*?/\k<tga>")]
    Unknown,
    #[regex(r"b(?<word>[a-z]+) \k<word>")]
    NoBody,
    #[regex(r"c(?<tag>#+).*/\k<tag>")]
    Greedy,
    #[regex(r"d(?<tag>#+):.*?\k<tag>")]
    Unguarded,
    #[regex(r"e(?<tag>[a-z/]+):.*?/\k<tag>")]
    TagHoldsTheGuard,
    #[regex(r"f(?<tag>#+):.*?/\k<tag>/\k<tag>")]
    Twice,
}

fn main() {}
