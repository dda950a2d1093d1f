// A recursive-descent parser for the outline of C, with one token of look-ahead and 30 calls of
// `next`. The text is not preprocessed, so it forgives everything, and it consumes every token.

/// Moves on by a token. A macro, so that each use is a call site of its own.
macro_rules! advance {
    ($parser:ident) => {{
        $parser.token = $parser.lexer.next();
        if let Some(token) = $parser.token {
            let code = token.map_or(ERROR, code);
            $parser.digest = fold($parser.digest, code, $parser.lexer.span());
        }
    }};
}

/// Moves past the token if it is of this kind, and says whether it was.
macro_rules! eat {
    ($parser:ident, $kind:pat) => {{
        let found = matches!($parser.token, Some(Ok($kind)));
        if found {
            advance!($parser);
        }
        found
    }};
}

use Token::*;

struct Parser<'s> {
    lexer: Lexer<'s, Token>,
    token: Option<Result<Token, ()>>,
    digest: u64,
}

impl Parser<'_> {
    fn statements(&mut self) {
        while !matches!(self.token, None | Some(Ok(CloseBrace))) {
            let before = self.lexer.span();
            self.statement();
            if self.lexer.span() == before {
                advance!(self);
            }
        }
    }

    fn statement(&mut self) {
        if eat!(self, Hash) {
            eat!(self, Name | If | Else);
        } else if self.block() {
        } else if eat!(self, If) {
            self.parentheses();
            self.statement();
            if eat!(self, Else) {
                self.statement();
            }
        } else if eat!(self, While | For | Switch | Do) {
            self.parentheses();
            self.statement();
        } else if eat!(self, Case | Default) {
            self.expression();
            eat!(self, Colon);
        } else {
            if !eat!(self, Return | Goto | Break | Continue) {
                self.specifiers();
            }
            self.expressions();
            eat!(self, Semicolon);
        }
    }

    fn block(&mut self) -> bool {
        let found = eat!(self, OpenBrace);
        if found {
            self.statements();
            eat!(self, CloseBrace);
        }
        found
    }

    fn specifiers(&mut self) {
        while eat!(self, Typedef | Static | Extern | Inline | Const | Volatile) {}
        while eat!(self, Void | Char | Short | Int | Long | Double | Unsigned) {}
        if eat!(self, Struct | Union | Enum) {
            eat!(self, Name);
            self.block();
        }
    }

    /// Arguments, parameters, a cast, a condition or the head of a `for`.
    fn parentheses(&mut self) -> bool {
        let found = eat!(self, OpenParen);
        if found {
            loop {
                self.specifiers();
                self.expression();
                if !eat!(self, Comma | Semicolon) {
                    break;
                }
            }
            eat!(self, CloseParen);
        }
        found
    }

    fn expressions(&mut self) {
        self.expression();
        while eat!(self, Comma) {
            self.expression();
        }
    }

    fn expression(&mut self) {
        loop {
            self.operand();
            if eat!(self, Question) {
                self.expressions();
                eat!(self, Colon);
            } else if self.token.is_some_and(|token| token.is_ok_and(is_infix)) {
                advance!(self);
            } else {
                return;
            }
        }
    }

    fn operand(&mut self) {
        while eat!(self, Star | Amp | Minus | Bang | Tilde | Increment | Sizeof) {}
        loop {
            if eat!(self, Dot | Arrow) {
                eat!(self, Name);
            } else if eat!(self, OpenBracket) {
                self.expressions();
                eat!(self, CloseBracket);
            } else if !eat!(
                self,
                Name | Integer | Real | Character | String | Increment | Decrement
            ) && !self.parentheses()
            {
                return;
            }
        }
    }
}

fn is_infix(token: Token) -> bool {
    let arithmetic = matches!(token, Plus | Minus | Star | Slash | Percent);
    let bitwise = matches!(token, Amp | Pipe | Caret | Shl | Shr);
    let comparison = matches!(token, Less | Greater | AtMost | AtLeast | Equal | Unequal);
    let assignment = (code(Assign)..=code(PipeAssign)).contains(&code(token));
    arithmetic || bitwise || comparison || assignment || matches!(token, And | Or)
}

/// Parses the text, and returns the digest of its tokens.
#[inline(never)]
pub fn run(text: &str) -> u64 {
    let mut parser = Parser {
        lexer: Token::lexer(text),
        token: None,
        digest: 0,
    };
    // Only the end of the text or a stray `}` stops `statements`.
    loop {
        advance!(parser);
        if parser.token.is_none() {
            return parser.digest;
        }
        parser.statements();
    }
}
