//! Sends one request on one connection.
//!
//! It is written on a plain socket so that the tests see what is on the wire: a
//! client library could unpack a body, or hide one that follows a HEAD or a 304.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};

use icon_tests::servers;
use runtime::IconSet;

/// More than any of the servers sends.
const MAX_HEADERS: usize = 24;

/// For `IconSet::respond`, which cannot infer the type of an empty list.
pub const NO_HEADERS: [(&str, &str); 0] = [];

/// Starts a server with each adapter, and gives a client for each.
pub fn clients(sets: &[IconSet], base: &'static str) -> [Client; 5] {
    servers::start(sets, base).unwrap().map(Client)
}

pub struct Client(pub SocketAddr);

impl Client {
    pub fn send(&self, method: &str, target: &str, headers: &[(&str, &str)]) -> Reply {
        let mut request = format!("{method} {target} HTTP/1.1\r\n");
        request += "host: localhost\r\nconnection: close\r\n";
        for (name, value) in headers {
            request += &format!("{name}: {value}\r\n");
        }
        request += "\r\n";

        let mut stream = TcpStream::connect(self.0).unwrap();
        stream.write_all(request.as_bytes()).unwrap();
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        Reply::parse(&bytes)
    }

    pub fn get(&self, target: &str) -> Reply {
        self.send("GET", target, &[])
    }
}

pub struct Reply {
    pub status: u16,
    /// Lower-case names with their values.
    headers: Vec<(String, String)>,
    pub body: Vec<u8>,
}

impl Reply {
    fn parse(bytes: &[u8]) -> Self {
        let mut slots = [httparse::EMPTY_HEADER; MAX_HEADERS];
        let mut response = httparse::Response::new(&mut slots);
        let body_start = response.parse(bytes).unwrap().unwrap();
        let mut headers = Vec::new();
        for header in response.headers.iter() {
            let value = String::from_utf8_lossy(header.value).into_owned();
            headers.push((header.name.to_lowercase(), value));
        }
        let mut reply = Self {
            status: response.code.unwrap(),
            headers,
            body: bytes[body_start..].to_vec(),
        };
        if reply.header("transfer-encoding") == Some("chunked") {
            reply.body = join_chunks(&reply.body);
        }
        reply
    }

    /// The value of a header, which must not be sent twice.
    pub fn header(&self, name: &str) -> Option<&str> {
        let mut lines = self.headers.iter().filter(|(key, _)| key == name);
        let (_, value) = lines.next()?;
        assert_eq!(lines.next(), None, "{name} is sent twice");
        Some(value)
    }
}

fn join_chunks(mut rest: &[u8]) -> Vec<u8> {
    let mut body = Vec::new();
    while !rest.is_empty() {
        let (start, size) = httparse::parse_chunk_size(rest).unwrap().unwrap();
        let end = start + usize::try_from(size).unwrap();
        body.extend_from_slice(&rest[start..end]);
        rest = &rest[end + "\r\n".len()..];
    }
    body
}
