use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(extras = u8, limits(dfa_states = 200))]
enum Token {
    #[token("select", when = |flags| flags & 1 != 0)]
    Select,
    #[token("set", when = |flags| flags & 2 != 0)]
    Set,
    #[token("show", when = |flags| flags & 4 != 0)]
    Show,
    #[token("schema", when = |flags| flags & 8 != 0)]
    Schema,
    #[token("some", when = |flags| flags & 16 != 0)]
    Some,
    #[token("start", when = |flags| flags & 32 != 0)]
    Start,
    #[token("sum", when = |flags| flags & 64 != 0)]
    Sum,
    #[token("system", when = |flags| flags & 128 != 0)]
    System,
    #[regex("[a-z]+")]
    Name,
}

fn main() {}
