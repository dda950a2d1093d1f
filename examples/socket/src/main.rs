//! A server that lexes each connection as its bytes arrive, and answers with a line for each token.
//!
//! The program starts the server on a free port of the loopback interface, sends it a text three
//! bytes at a time, and prints the answer.
//!
//! ```sh
//! cargo run -p socket-example -- 'set größe "a {b} c";'
//! ```

use std::io;
use std::net::{Ipv4Addr, SocketAddr};

use lexer_kit::{Feed, LexError, Lexer};
use tokio::io::{AsyncReadExt, AsyncWriteExt, BufWriter};
use tokio::net::{TcpListener, TcpStream};

#[derive(Lexer, Debug)]
#[lexer(error = LexError, skip r"\s+")]
#[expect(dead_code, reason = "only `Debug` reads the payloads")]
enum Token<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
    #[token(";")]
    Semicolon,
    #[token("\"", push = Quoted)]
    #[token("\"", mode = Quoted, pop)]
    Quote,
    #[regex(r#"[^"{]+"#, mode = Quoted)]
    Text(&'s str),
    #[token("{", mode = Quoted, push = Main)]
    Open,
    #[token("}", pop)]
    Close,
}

/// All the memory that one client's text can take, whatever the client sends.
const BUFFER: usize = 1024;

/// Lexes one connection. The feed does no I/O, so only this function knows about tokio.
async fn answer(socket: &mut BufWriter<TcpStream>) -> io::Result<()> {
    let mut feed = Feed::<Token, _>::new([0; BUFFER]);
    let mut received = [0; 512];
    loop {
        let len = socket.read(&mut received).await?;
        if len == 0 {
            feed.finish();
        }
        let mut rest = &received[..len];
        loop {
            rest = &rest[feed.push(rest)..];
            while let Some((token, place)) = feed.next_token()? {
                let line = match token {
                    Ok(token) => format!("{} {token:?}\n", place.position()),
                    Err(error) => format!("{} error: {}\n", place.position(), error.kind),
                };
                socket.write_all(line.as_bytes()).await?;
            }
            // Taking the tokens has made room for what did not fit.
            if rest.is_empty() {
                break;
            }
        }
        if len == 0 {
            return Ok(());
        }
        // The client may be waiting for these before it sends more.
        socket.flush().await?;
    }
}

async fn serve(socket: TcpStream) -> io::Result<()> {
    let mut socket = BufWriter::new(socket);
    if let Err(error) = answer(&mut socket).await {
        socket.write_all(format!("giving up: {error}\n").as_bytes()).await?;
    }
    socket.shutdown().await?;
    // Closing with bytes unread would reset the connection, and could lose the answer.
    tokio::io::copy(&mut socket, &mut tokio::io::sink()).await.map(drop)
}

async fn start_server() -> io::Result<SocketAddr> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let address = listener.local_addr()?;
    tokio::spawn(async move {
        while let Ok((socket, _)) = listener.accept().await {
            tokio::spawn(serve(socket));
        }
    });
    Ok(address)
}

/// Sends `text` in pieces of `size` bytes, and returns the whole answer.
async fn ask(server: SocketAddr, text: Vec<u8>, size: usize) -> io::Result<String> {
    let socket = TcpStream::connect(server).await?;
    socket.set_nodelay(true)?;
    let (mut incoming, mut outgoing) = socket.into_split();
    let sending = tokio::spawn(async move {
        for piece in text.chunks(size) {
            outgoing.write_all(piece).await?;
            tokio::task::yield_now().await;
        }
        outgoing.shutdown().await
    });
    let mut answer = String::new();
    incoming.read_to_string(&mut answer).await?;
    sending.await?.map(|()| answer)
}

fn run<T>(work: impl Future<Output = io::Result<T>>) -> io::Result<T> {
    tokio::runtime::Builder::new_current_thread().enable_io().build()?.block_on(work)
}

fn main() -> io::Result<()> {
    let text = std::env::args().nth(1).unwrap_or(r#"set größe "a {b} c";"#.to_owned());
    print!("{}", run(async { ask(start_server().await?, text.into(), 3).await })?);
    Ok(())
}

#[cfg(test)]
mod tests;
