//! The preview's server. The browser tests cover its page.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;

use crate::folder::*;

#[test]
fn it_answers_only_its_own_page_and_saves_with_the_comments() {
    let config =
        format!("# Ours.\npadding = 0.1 # a little\n{SMALL}\n[urls] # last\nhash = 'none'\n");
    let folder = Folder::new()
        .with("icon.toml", &config)
        .with("secret.txt", "secret");
    let mut running = folder.start("preview --port 0");
    let url = BufReader::new(running.0.stdout.take().unwrap())
        .lines()
        .next()
        .unwrap()
        .unwrap();
    let own = url.trim_start_matches("http://").trim_end_matches('/');
    let send = |request: &str, headers: &str, body: &str| {
        let (mut stream, mut reply) = (TcpStream::connect(own).unwrap(), Vec::new());
        write!(stream, "{request} HTTP/1.1\r\n{headers}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{body}", body.len()).unwrap();
        stream.read_to_end(&mut reply).unwrap();
        String::from_utf8_lossy(&reply[9..12]).into_owned()
    };
    // A browser leaves connections idle; they must hold up no other.
    let _idle: Vec<_> = (0..8).map(|_| TcpStream::connect(own).unwrap()).collect();
    let host = format!("Host: {own}");
    for (request, headers, body, status) in [
        ("GET /state", &host, "", "200"),
        ("GET /files/0/favicon.svg", &host, "", "200"),
        ("GET /state", &"Host: other.example".to_owned(), "", "403"),
        (
            "POST /save",
            &format!("{host}\r\nOrigin: http://other.example"),
            "",
            "403",
        ),
        (
            "GET /files/0/favicon.svg",
            &format!("{host}\r\nSec-Fetch-Site: cross-site"),
            "",
            "403",
        ),
        ("GET /files/0/../secret.txt", &host, "", "404"),
        ("GET /secret.txt", &host, "", "404"),
        ("POST /look", &host, r#"{ "source": "secret.txt" }"#, "400"),
        ("POST /look", &host, r#"{ "shape": "../a.svg" }"#, "400"),
        (
            "POST /look",
            &host,
            r#"{ "background": { "image": "a.png" } }"#,
            "400",
        ),
        ("POST /image?build.rs", &host, "", "400"),
        ("POST /look", &host, r#"{ "padding": 9 }"#, "200"),
        ("POST /save", &host, "", "400"),
        ("POST /look", &host, r#"{ "padding": 0.2 }"#, "200"),
        (
            "POST /image?..%2Flogo.svg",
            &host,
            &DISC.replace("#e8590c", "teal"),
            "200",
        ),
    ] {
        assert_eq!(
            send(request, headers, body),
            status,
            "{request} {headers} {body}"
        );
    }
    assert_eq!(folder.files("").len(), 3);
    assert_eq!(send("POST /save", &host, ""), "200");
    assert_eq!(
        folder.read("icon.toml"),
        config
            .replace("0.1", "0.2")
            .replace("'logo.svg'", "\"logo-2.svg\"")
    );
    assert!(folder.read("logo.svg") == DISC && folder.read("logo-2.svg").contains("teal"));
}
