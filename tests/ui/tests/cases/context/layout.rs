use lexer_kit::Lexer;

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum Rules {
    Newline,
    #[regex(" +")]
    Indent,
    Dedent(u8),
}

#[derive(Lexer)]
#[lexer(layout(newline = NewLine, indent = Block, dedent = Block))]
enum Names {
    #[token("\n")]
    Newline,
    Block,
}

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent))]
enum Incomplete {
    #[token("\n")]
    Newline,
    Indent,
}

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent))]
enum Last {
    #[token("\n", not_after(Dedent))]
    Newline,
    Indent,
    Dedent,
}

fn main() {}
