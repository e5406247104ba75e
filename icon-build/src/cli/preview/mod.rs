//! A page on loopback that shows the set and edits its look.

mod session;

use std::io::Read;

use clap::Args;
use percent_encoding::percent_decode_str;
use tiny_http::{Header, Method, Request, Response, Server};

use super::target::{Overrides, Target};
use super::terminal::Terminal;
use crate::error::{Error, Problem};
use crate::{limits, media_type};
use session::Session;

const PORT: u16 = 3077;
const POLICY: &str = "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";
/// The user's own files may be pages or scripts, which must not run on this origin.
const FILE_POLICY: &str = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";
const PAGE: [(&str, &str); 4] = [
    ("index.html", include_str!("index.html")),
    ("page.css", include_str!("page.css")),
    ("controls.js", include_str!("controls.js")),
    ("page.js", include_str!("page.js")),
];

/// Show the set where people will meet it, and adjust its look
#[derive(Args)]
#[command(
    after_help = "Examples:\n  cargo icons preview\n  cargo icons preview --profile dev --port 8000"
)]
pub(super) struct Preview {
    /// The port on 127.0.0.1 [default: 3077, or any free one]
    #[arg(long)]
    port: Option<u16>,
    #[command(flatten)]
    overrides: Overrides,
    #[command(flatten)]
    target: Target,
}

struct Reply {
    status: u16,
    content_type: &'static str,
    policy: &'static str,
    body: Vec<u8>,
}

impl Reply {
    fn new(status: u16, name: &str, body: impl Into<Vec<u8>>) -> Self {
        Self { status, content_type: media_type::of(name), policy: POLICY, body: body.into() }
    }
}

impl Preview {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Error> {
        let mut session = Session::new(self.target.locate()?, &self.overrides);
        let listen = |port| Server::http(("127.0.0.1", port));
        let server = self.port.map_or_else(|| listen(PORT).or_else(|_| listen(0)), listen);
        let server = server.map_err(|error| {
            Problem::new(format!("cannot listen on 127.0.0.1: {error}"))
                .help("pass another `--port`")
        })?;
        let port = server.server_addr().to_ip().map_or(0, |address| address.port());
        terminal.say(format_args!("http://127.0.0.1:{port}/"));
        for mut request in server.incoming_requests() {
            let reply = match is_own(&request, port) {
                true => {
                    terminal.timed(request.url().to_owned(), || answer(&mut request, &mut session))
                }
                false => Reply::new(403, ".txt", "This page answers only to itself."),
            };
            let headers = [
                ("Content-Type", reply.content_type),
                ("Content-Security-Policy", reply.policy),
                ("Cache-Control", "no-store"),
                ("Cross-Origin-Resource-Policy", "same-origin"),
                ("X-Content-Type-Options", "nosniff"),
            ];
            let headers =
                headers.iter().filter_map(|(name, value)| Header::from_bytes(*name, *value).ok());
            let _ = request.respond(headers.fold(
                Response::from_data(reply.body).with_status_code(reply.status),
                Response::with_header,
            ));
        }
        Ok(())
    }
}

/// Another site could otherwise rewrite the config, directly or by pointing its own name at this address.
fn is_own(request: &Request, port: u16) -> bool {
    let header = |name| {
        request
            .headers()
            .iter()
            .find(|header| header.field.equiv(name))
            .map(|header| header.value.as_str())
    };
    let Some(host) = header("Host").filter(|host| {
        ["127.0.0.1", "localhost"].iter().any(|name| *host == format!("{name}:{port}"))
    }) else {
        return false;
    };
    let is_visit = *request.method() == Method::Get && request.url() == "/";
    header("Origin").is_none_or(|origin| origin == format!("http://{host}"))
        && (is_visit
            || header("Sec-Fetch-Site").is_none_or(|site| site == "same-origin" || site == "none"))
}

fn answer(request: &mut Request, session: &mut Session) -> Reply {
    let url = request.url().to_owned();
    let (path, query) = url.split_once('?').unwrap_or((&url, ""));
    let (path, query) = (
        percent_decode_str(path).decode_utf8_lossy(),
        percent_decode_str(query).decode_utf8_lossy(),
    );
    let mut body = Vec::new();
    if request.as_reader().take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut body).is_err()
        || body.len() > limits::FILE_BYTES
    {
        return Reply::new(413, ".txt", "That file is too large.");
    }
    let done = match (request.method(), &*path) {
        (Method::Get, "/state") => Ok(()),
        (Method::Post, "/look") => session.change(&body),
        (Method::Post, "/image") => session.drop_image(&query, body),
        (Method::Post, "/save") => session.save(),
        (Method::Post, "/reset") => {
            session.reset();
            Ok(())
        }
        (Method::Get, _) => {
            return file(&path, session).unwrap_or(Reply::new(404, ".txt", "Not found."));
        }
        _ => return Reply::new(405, ".txt", "Not allowed."),
    };
    match done {
        Ok(()) => Reply::new(200, ".json", session.state(&query).to_string()),
        Err(error) => Reply::new(400, ".txt", error.to_string()),
    }
}

/// From memory alone: a part of the page, or `/files/SET/NAME`.
fn file(path: &str, session: &Session) -> Option<Reply> {
    let Some((set, name)) = path.strip_prefix("/files/").and_then(|rest| rest.split_once('/'))
    else {
        let wanted = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
        return PAGE
            .iter()
            .find(|(name, _)| *name == wanted)
            .map(|(name, text)| Reply::new(200, name, *text));
    };
    Some(Reply {
        policy: FILE_POLICY,
        ..Reply::new(200, name, session.file(set.parse().ok()?, name)?)
    })
}
