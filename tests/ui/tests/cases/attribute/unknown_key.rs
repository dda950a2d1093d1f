use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(extra = usize, subpatern digit = "[0-9]", limits(dfa_state = 100))]
enum Token {
    #[regex("(?&digit)+", |lex| lex.extras += 1)]
    Int,
    #[regex("[0-9a-f]+", priorty = 1)]
    Hex,
    #[token("if", ignore_case = true)]
    If,
    #[token("do", case_insensitive = true)]
    Do,
    #[lexer(nmae = "the end")]
    End,
}

fn main() {
    Token::lexer("");
}
