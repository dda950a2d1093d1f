//! Lexes a modem's replies as firmware would. It is linked and never run: with no allocator and no
//! `std`, linking fails if a feed needs either.

#![no_std]
#![no_main]

use core::hint::black_box;

use lexer_kit::{Feed, FeedError, Lexer};

#[derive(Lexer)]
#[lexer(skip r"[ \r\n]+")]
enum Token<'s> {
    #[token("OK")]
    Ok,
    #[regex(r"\+[A-Z]+:")]
    Reply(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u32),
    #[token("\"", push = Quoted)]
    #[token("\"", mode = Quoted, pop)]
    Quote,
    #[regex(r#"[^"]+"#, mode = Quoted)]
    Text,
}

fn listen(buffer: &mut [u8]) -> Result<(), FeedError> {
    let mut feed = Feed::<Token, _>::new(buffer);
    while let Some(byte) = black_box(None::<u8>) {
        black_box(feed.push(&[byte]));
        while let Some((token, place)) = feed.next_token()? {
            match token {
                Ok(Token::Reply(name)) => _ = black_box(name),
                Ok(Token::Number(value)) => _ = black_box(value),
                _ => _ = black_box(place.position()),
            }
        }
    }
    Ok(())
}

// SAFETY: nothing else in the program has this name.
#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        black_box(listen(&mut [0; 64]).is_ok());
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
