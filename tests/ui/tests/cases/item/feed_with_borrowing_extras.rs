use lexer_kit::{Feed, Lexer};

#[derive(Lexer)]
#[lexer(extras = Vec<&'s str>)]
enum Token<'s> {
    #[regex("[a-z]+", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
    Word(&'s str),
}

fn main() {
    let mut feed = Feed::<Token, _>::new([0; 64]);
    while let Ok(Some(_)) = feed.next_token() {}
}
