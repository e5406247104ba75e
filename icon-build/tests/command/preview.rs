//! The server of `cargo icons preview`. The browser tests cover its page.

use std::io::{Read, Write};
use std::net::TcpStream;

use crate::folder::{DISC, Folder, SMALL_CONFIG, disc_in};
use crate::process::{Running, assert_contains};

/// A preview on a free port. Its methods give the status of the reply.
struct Server {
    /// `127.0.0.1:PORT`
    address: String,
    _process: Running,
}

impl Server {
    /// Returns once the set is rendered.
    fn start(folder: &Folder) -> Self {
        let mut process = folder.start("preview --port 0");
        let url = process.first_stdout_line();
        let address = url.trim_start_matches("http://").trim_end_matches('/');
        let server = Self {
            address: address.to_owned(),
            _process: process,
        };
        assert_eq!(server.get("/state"), 200);
        server
    }

    fn connect(&self) -> TcpStream {
        TcpStream::connect(&self.address).unwrap()
    }

    fn own_host(&self) -> String {
        format!("Host: {}", self.address)
    }

    fn get(&self, target: &str) -> u16 {
        self.send(&format!("GET {target}"), &[&self.own_host()], "")
    }

    fn post(&self, target: &str, body: &str) -> u16 {
        self.send(&format!("POST {target}"), &[&self.own_host()], body)
    }

    fn send(&self, method_and_target: &str, headers: &[&str], body: &str) -> u16 {
        let reply = self.reply_to(method_and_target, headers, body);
        let status = reply.split(' ').nth(1).unwrap();
        status.parse().unwrap()
    }

    fn state(&self) -> serde_json::Value {
        let reply = self.reply_to("GET /state", &[&self.own_host()], "");
        let (_head, body) = reply.split_once("\r\n\r\n").unwrap();
        serde_json::from_str(body).unwrap()
    }

    fn reply_to(&self, method_and_target: &str, headers: &[&str], body: &str) -> String {
        let request = format!(
            "{method_and_target} HTTP/1.1\r\n\
             {headers}\r\n\
             Connection: close\r\n\
             Content-Length: {length}\r\n\
             \r\n\
             {body}",
            headers = headers.join("\r\n"),
            length = body.len(),
        );
        let mut stream = self.connect();
        stream.write_all(request.as_bytes()).unwrap();
        let mut reply = Vec::new();
        stream.read_to_end(&mut reply).unwrap();
        String::from_utf8_lossy(&reply).into_owned()
    }
}

fn folder_with_config() -> Folder {
    Folder::new().with("icon.toml", SMALL_CONFIG)
}

#[test]
fn idle_connections_hold_up_no_other() {
    let folder = folder_with_config();
    let server = Server::start(&folder);
    let idle: Vec<TcpStream> = (0..8).map(|_| server.connect()).collect();
    assert_eq!(server.get("/files/0/favicon.svg"), 200);

    // They are still open, so the reply did not wait for their time-out.
    for stream in idle {
        stream.set_nonblocking(true).unwrap();
        let error = stream.peek(&mut [0]).unwrap_err();
        assert_eq!(error.kind(), std::io::ErrorKind::WouldBlock);
    }
}

#[test]
fn it_answers_only_its_own_page() {
    let folder = folder_with_config();
    let server = Server::start(&folder);
    let own_host = server.own_host();

    let other_host = ["Host: other.example"];
    assert_eq!(server.send("GET /state", &other_host, ""), 403);
    let other_origin = [&own_host, "Origin: http://other.example"];
    assert_eq!(server.send("POST /save", &other_origin, ""), 403);
    let other_site = [&own_host, "Sec-Fetch-Site: cross-site"];
    assert_eq!(
        server.send("GET /files/0/favicon.svg", &other_site, ""),
        403
    );
}

#[test]
fn the_page_can_name_no_file() {
    let folder = folder_with_config().with("secret.txt", "secret");
    let before = folder.files("");
    let server = Server::start(&folder);

    assert_eq!(server.get("/files/0/../secret.txt"), 404);
    assert_eq!(server.get("/secret.txt"), 404);
    for keys in [
        r#"{ "source": "secret.txt" }"#,
        r#"{ "shape": "../a.svg" }"#,
        r#"{ "background": { "image": "a.png" } }"#,
    ] {
        assert_eq!(server.post("/look", keys), 400, "{keys}");
    }
    assert_eq!(server.post("/image?build.rs", ""), 400);

    // Nothing of what was refused is left to save.
    assert_eq!(server.post("/save", ""), 200);
    assert_eq!(folder.files(""), before);
}

#[test]
fn it_saves_only_a_valid_draft_and_keeps_the_comments() {
    let config = format!(
        "# Ours.\n\
         padding = 0.1 # a little\n\
         {SMALL_CONFIG}\n\
         [urls] # last\n\
         hash = 'none'\n"
    );
    let folder = Folder::new().with("icon.toml", &config);
    let before = folder.files("");
    let server = Server::start(&folder);

    assert_eq!(server.post("/look", r#"{ "padding": 9 }"#), 200);
    assert_eq!(server.post("/save", ""), 400);
    assert_eq!(server.post("/look", r#"{ "padding": 0.2 }"#), 200);
    assert_eq!(server.post("/image?..%2Flogo.svg", &disc_in("teal")), 200);
    assert_eq!(folder.files(""), before);

    // The image goes beside the config, and not over the logo of its name.
    assert_eq!(server.post("/save", ""), 200);
    let expected = config
        .replace("0.1", "0.2")
        .replace("'logo.svg'", "\"logo-2.svg\"");
    assert_eq!(folder.read("icon.toml"), expected);
    assert_eq!(folder.read("logo.svg"), DISC);
    assert_contains(&folder.read("logo-2.svg"), "teal");
}

#[test]
fn saving_leaves_the_backslashes_and_line_ends_of_other_lines() {
    let lines = r#"# It was "art\old.svg".
        source = ".\logo.svg" # mended only to be read
        name = 'Opens "C:\Users\a.txt"'
        padding = 0.1
        favicon = false
        maskable = false
        manifest = false
        apple.sizes = 16
"#;
    for line_end in ["\n", "\r\n", "\r"] {
        let config = lines.replace('\n', line_end);
        let folder = Folder::new().with("icon.toml", &config);
        let server = Server::start(&folder);
        assert_eq!(server.post("/look", r#"{ "padding": 0.2 }"#), 200);
        assert_eq!(server.post("/save", ""), 200);
        assert_eq!(folder.read("icon.toml"), config.replace("0.1", "0.2"));
    }
}

#[test]
fn only_the_first_cards_are_drawn_while_there_are_changes() {
    let mut config = format!("{SMALL_CONFIG}urls.site = 'https://a.example'\n");
    for number in 0..6 {
        config += &format!("[[card]]\nname = 'n/{number}'\ntitle = '{number}'\nsize = '240x126'\n");
    }
    let folder = Folder::new().with("icon.toml", config);
    let server = Server::start(&folder);
    let saved = server.state()["sets"][0].take();
    assert_eq!(saved["cards"][5]["image"]["name"], "cards/n/5.png");
    assert_eq!(server.get("/files/0/cards%2Fn%2F5.png"), 200);

    assert_eq!(server.post("/look", r#"{ "background": "navy" }"#), 200);
    let drafted = server.state()["sets"][0].take();
    assert_ne!(drafted["cards"][3], saved["cards"][3]);
    assert_eq!(drafted["undrawnCards"], 2);
    assert!(!drafted.to_string().contains("cards/n/4.png"));

    assert_eq!(server.post("/reset", ""), 200);
    assert_eq!(server.state()["sets"][0], saved);
}
