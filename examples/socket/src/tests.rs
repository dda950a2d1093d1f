//! Clients of a server that each test starts on the loopback interface.

use std::io;

use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tokio::net::TcpStream;

use super::{Token, ask, run, start_server};

fn answer_to(text: &[u8], size: usize) -> String {
    run(async { ask(start_server().await?, text.into(), size).await }).unwrap()
}

#[test]
fn any_pieces_give_the_tokens_of_the_whole_text() {
    let text = "set größe \"a {b \"🦀\"}\nc\";\r\n".repeat(100);
    let lines = Token::lexer(&text).located();
    let whole: String =
        lines.map(|(token, at)| format!("{} {:?}\n", at.start, token.unwrap())).collect();
    assert!(whole.starts_with("1:1 Word(\"set\")\n1:5 Word(\"größe\")\n1:11 Quote\n"));
    for size in [1, 7, text.len()] {
        assert_eq!(answer_to(text.as_bytes(), size), whole);
    }
}

#[test]
fn each_connection_has_its_own_modes_and_is_answered_while_it_is_open() -> io::Result<()> {
    run(async {
        let server = start_server().await?;
        let mut first = BufReader::new(TcpStream::connect(server).await?);
        let mut lines = String::new();
        first.write_all(b"\"a;").await?;
        first.read_line(&mut lines).await?;
        assert_eq!(ask(server, b"a;".into(), 1).await?, "1:1 Word(\"a\")\n1:2 Semicolon\n");
        first.write_all(b"b\"").await?;
        first.read_line(&mut lines).await?;
        assert_eq!(lines, "1:1 Quote\n1:2 Text(\"a;b\")\n");
        Ok(())
    })
}

#[test]
fn bad_input_is_reported_after_the_tokens_before_it() {
    assert_eq!(
        answer_to(b"?\"", 1),
        "1:1 error: unexpected text\n1:2 Quote\n1:3 error: the input ends before everything is closed\n"
    );
    assert_eq!(answer_to(b";\xFF;", 1), "1:1 Semicolon\ngiving up: invalid UTF-8 at byte 1\n");
    assert_eq!(
        answer_to(&[&b";"[..], &[b'a'; 5000]].concat(), 700),
        "1:1 Semicolon\ngiving up: the token at byte 1 doesn't fit in 1024 bytes\n"
    );
}
