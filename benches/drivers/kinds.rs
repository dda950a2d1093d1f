// For enums that are not ours, and so have no `code`.

/// The number of a token's variant. It compiles to one load.
#[inline(always)]
fn kind<T>(token: &T) -> u64 {
    struct Number(u64);

    impl std::hash::Hasher for Number {
        #[inline(always)]
        fn write(&mut self, bytes: &[u8]) {
            let mut word = [0; 8];
            word[..bytes.len()].copy_from_slice(bytes);
            self.0 = u64::from_ne_bytes(word);
        }

        #[inline(always)]
        fn write_isize(&mut self, number: isize) {
            self.0 = number as u64;
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut number = Number(0);
    std::hash::Hash::hash(&std::mem::discriminant(token), &mut number);
    number.0
}

/// Defines `run` for a lexer. With `payloads`, each token is built in memory, as a parser gets it.
macro_rules! scan {
    (|$text:ident| $lexer:expr) => {
        scan!(@ $text, $lexer, |_| {});
    };
    (|$text:ident| $lexer:expr, payloads) => {
        scan!(@ $text, $lexer, keep);
    };
    (@ $text:ident, $lexer:expr, $keep:expr) => {
        #[inline(never)]
        pub fn run($text: &str) -> u64 {
            let mut lexer = $lexer;
            let mut digest = 0;
            while let Some(item) = lexer.next() {
                let code = match &item {
                    Ok(token) => {
                        ($keep)(token);
                        kind(token)
                    }
                    Err(_) => ERROR,
                };
                digest = fold(digest, code, lexer.span());
            }
            digest
        }
    };
}
