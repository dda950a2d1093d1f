use lexer_kit::Lexer;

const PLUS: &str = "+";

macro_rules! tokens {
    ($($name:ident = $text:expr),*) => {
        #[derive(Lexer)]
        enum Token {
            $(#[token($text)] $name),*
        }
    };
}

tokens!(Plus = PLUS, Minus = "-", Arrow = env!("ARROW"));

fn main() {
    Token::lexer(PLUS);
}
