//! As much HTTP as one local page needs: a request and its reply on each
//! connection. httparse reads the head.
//!
//! It is written here because tiny_http's thread pool can leave a connection
//! waiting behind one that the browser keeps idle, which freezes the page for
//! minutes. The larger servers would bring an async runtime into every
//! installation of the command.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use crate::files::media_type;

// Both are far more than a browser sends.
const MAX_HEAD_BYTES: u64 = 64 * 1024;
const MAX_HEADERS: usize = 64;
/// Ends the thread of a connection that stays idle.
const READ_TIMEOUT: Duration = Duration::from_secs(30);

/// The Content-Security-Policy of the page, which loads only its own parts.
const PAGE_POLICY: &str = "default-src 'self'; img-src 'self' data:; \
                           frame-ancestors 'none'; base-uri 'none'; form-action 'none'";
/// That of the user's files, which may be pages or scripts and must not run on
/// this origin.
const SANDBOX_POLICY: &str =
    "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

pub(super) struct Request<'a> {
    pub(super) method: String,
    /// The path and the query, as they were sent.
    pub(super) target: String,
    headers: Vec<Header>,
    /// Stands at the start of the body.
    reader: BufReader<&'a TcpStream>,
}

struct Header {
    name: String,
    value: String,
}

impl<'a> Request<'a> {
    /// The body is left unread until the request is known to be welcome.
    pub(super) fn read_head(stream: &'a TcpStream) -> io::Result<Self> {
        stream.set_read_timeout(Some(READ_TIMEOUT))?;
        let mut reader = BufReader::new(stream);
        let head = read_to_empty_line(&mut reader)?;

        let mut header_slots = [httparse::EMPTY_HEADER; MAX_HEADERS];
        let mut parsed = httparse::Request::new(&mut header_slots);
        let Ok(httparse::Status::Complete(_)) = parsed.parse(&head) else {
            return Err(io::ErrorKind::InvalidData.into());
        };
        let mut headers = Vec::new();
        for header in parsed.headers.iter() {
            headers.push(Header {
                name: header.name.to_owned(),
                value: String::from_utf8_lossy(header.value).into_owned(),
            });
        }
        Ok(Self {
            method: parsed.method.unwrap_or_default().to_owned(),
            target: parsed.path.unwrap_or_default().to_owned(),
            headers,
            reader,
        })
    }

    pub(super) fn header(&self, name: &str) -> Option<&str> {
        let mut headers = self.headers.iter();
        let header = headers.find(|header| header.name.eq_ignore_ascii_case(name))?;
        Some(&header.value)
    }

    /// `None` where it is cut off, or longer than `limit`.
    pub(super) fn read_body(&mut self, limit: usize) -> Option<Vec<u8>> {
        let length: usize = self.header("Content-Length").unwrap_or("0").parse().ok()?;
        if length > limit {
            return None;
        }
        let mut body = vec![0; length];
        self.reader.read_exact(&mut body).ok()?;
        Some(body)
    }
}

/// Stops early at the end of the stream, or at `MAX_HEAD_BYTES`.
fn read_to_empty_line(reader: impl BufRead) -> io::Result<Vec<u8>> {
    let mut bounded = reader.take(MAX_HEAD_BYTES);
    let mut head = Vec::new();
    loop {
        let line_length = bounded.read_until(b'\n', &mut head)?;
        if line_length <= "\r\n".len() {
            return Ok(head);
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Status {
    Ok = 200,
    BadRequest = 400,
    Forbidden = 403,
    NotFound = 404,
    MethodNotAllowed = 405,
    ContentTooLarge = 413,
}

pub(super) struct Reply {
    status: Status,
    content_type: &'static str,
    policy: &'static str,
    body: Vec<u8>,
}

impl Reply {
    /// One of our own files. The extension of `name` gives the content type.
    pub(super) fn file(name: &str, body: &[u8]) -> Self {
        Self {
            status: Status::Ok,
            content_type: media_type::of(name),
            policy: PAGE_POLICY,
            body: body.to_vec(),
        }
    }

    /// A file of the user's set.
    pub(super) fn sandboxed_file(name: &str, body: &[u8]) -> Self {
        Self {
            policy: SANDBOX_POLICY,
            ..Self::file(name, body)
        }
    }

    pub(super) fn json(value: &serde_json::Value) -> Self {
        Self::file(".json", value.to_string().as_bytes())
    }

    pub(super) fn text(status: Status, message: &str) -> Self {
        Self {
            status,
            ..Self::file(".txt", message.as_bytes())
        }
    }

    pub(super) fn send(self, mut stream: &TcpStream) -> io::Result<()> {
        let head = format!(
            "HTTP/1.1 {status} \r\n\
             Content-Type: {content_type}\r\n\
             Content-Length: {length}\r\n\
             Content-Security-Policy: {policy}\r\n\
             Cache-Control: no-store\r\n\
             Connection: close\r\n\
             Cross-Origin-Resource-Policy: same-origin\r\n\
             X-Content-Type-Options: nosniff\r\n\
             \r\n",
            status = self.status as u16,
            content_type = self.content_type,
            length = self.body.len(),
            policy = self.policy,
        );
        let message = [head.as_bytes(), &self.body].concat();
        stream.write_all(&message)
    }
}
