//! As much HTTP as one local page needs: a request and its reply on each connection.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use crate::files::media_type;

const HEAD_BYTES: u64 = 64 << 10;
const PATIENCE: Duration = Duration::from_secs(30);
const POLICY: &str = "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

pub(super) struct Request<'a> {
    pub(super) method: String,
    pub(super) target: String,
    headers: Vec<(String, String)>,
    rest: BufReader<&'a TcpStream>,
}

impl<'a> Request<'a> {
    /// Reads the head. The body waits until the request is known to be welcome.
    pub(super) fn read(stream: &'a TcpStream) -> io::Result<Self> {
        stream.set_read_timeout(Some(PATIENCE))?;
        let (mut rest, mut head) = (BufReader::new(stream), Vec::new());
        let mut bounded = (&mut rest).take(HEAD_BYTES);
        while bounded.read_until(b'\n', &mut head)? > "\r\n".len() {}
        let mut slots = [httparse::EMPTY_HEADER; 64];
        let mut parsed = httparse::Request::new(&mut slots);
        if !parsed.parse(&head).is_ok_and(|status| status.is_complete()) {
            return Err(io::ErrorKind::InvalidData.into());
        }
        let header = |header: &httparse::Header| {
            (
                header.name.to_owned(),
                String::from_utf8_lossy(header.value).into_owned(),
            )
        };
        Ok(Self {
            method: parsed.method.unwrap_or_default().to_owned(),
            target: parsed.path.unwrap_or_default().to_owned(),
            headers: parsed.headers.iter().map(header).collect(),
            rest,
        })
    }

    pub(super) fn header(&self, name: &str) -> Option<&str> {
        self.headers
            .iter()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
            .map(|(_, value)| value.as_str())
    }

    /// `None` where it is cut off, or longer than `limit`.
    pub(super) fn body(&mut self, limit: usize) -> Option<Vec<u8>> {
        let length: usize = self.header("Content-Length").unwrap_or("0").parse().ok()?;
        let mut body = vec![0; (length <= limit).then_some(length)?];
        self.rest.read_exact(&mut body).ok().map(|()| body)
    }
}

pub(super) struct Reply {
    status: u16,
    content_type: &'static str,
    policy: &'static str,
    body: Vec<u8>,
}

impl Reply {
    /// The extension of `name` gives the content type.
    pub(super) fn new(status: u16, name: &str, body: impl Into<Vec<u8>>) -> Self {
        Self {
            status,
            content_type: media_type::of(name),
            policy: POLICY,
            body: body.into(),
        }
    }

    /// For the user's own files, which may be pages or scripts and must not run on this origin.
    pub(super) fn sandboxed(self) -> Self {
        Self {
            policy: "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:",
            ..self
        }
    }

    pub(super) fn send(self, mut stream: &TcpStream) -> io::Result<()> {
        let Self {
            status,
            content_type,
            policy,
            body,
        } = self;
        let head = format!(
            "HTTP/1.1 {status} \r\nContent-Type: {content_type}\r\nContent-Length: {}\r\n\
             Content-Security-Policy: {policy}\r\nCache-Control: no-store\r\nConnection: close\r\n\
             Cross-Origin-Resource-Policy: same-origin\r\nX-Content-Type-Options: nosniff\r\n\r\n",
            body.len()
        );
        stream.write_all(&[head.as_bytes(), &body].concat())
    }
}
