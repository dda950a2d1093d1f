// A recursive-descent JSON validator, with eight calls of `next`.

/// Takes a token, or gives up. A macro, so that each use is a call site of its own.
macro_rules! next {
    ($parser:ident) => {{
        let token = $parser.lexer.next()?.ok()?;
        $parser.digest = fold($parser.digest, code(token), $parser.lexer.span());
        token
    }};
}

struct Parser<'s> {
    lexer: Lexer<'s, Token>,
    digest: u64,
}

impl Parser<'_> {
    fn document(&mut self) -> Option<()> {
        let first = next!(self);
        self.value(first)
    }

    fn value(&mut self, first: Token) -> Option<()> {
        match first {
            Token::OpenBrace => self.object(),
            Token::OpenBracket => self.array(),
            Token::String | Token::Number | Token::True | Token::False | Token::Null => Some(()),
            _ => None,
        }
    }

    fn array(&mut self) -> Option<()> {
        let mut first = next!(self);
        if first == Token::CloseBracket {
            return Some(());
        }
        loop {
            self.value(first)?;
            match next!(self) {
                Token::Comma => first = next!(self),
                Token::CloseBracket => return Some(()),
                _ => return None,
            }
        }
    }

    fn object(&mut self) -> Option<()> {
        let mut key = next!(self);
        if key == Token::CloseBrace {
            return Some(());
        }
        while key == Token::String && next!(self) == Token::Colon {
            self.document()?;
            match next!(self) {
                Token::Comma => key = next!(self),
                Token::CloseBrace => return Some(()),
                _ => break,
            }
        }
        None
    }
}

/// Parses the text, and returns the digest of its tokens, or 0 if it is not JSON.
#[inline(never)]
pub fn run(text: &str) -> u64 {
    let mut parser = Parser {
        lexer: Token::lexer(text),
        digest: 0,
    };
    parser.document().map_or(0, |()| parser.digest)
}
