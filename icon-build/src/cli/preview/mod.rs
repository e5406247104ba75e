//! A page on loopback that shows the set and edits its look.

mod http;
mod session;

use std::net::{TcpListener, TcpStream};
use std::sync::{Mutex, PoisonError};

use clap::Args;
use percent_encoding::percent_decode_str;

use super::target::{Overrides, Target};
use super::terminal::Terminal;
use crate::diagnostics::error::{Error, Problem};
use crate::diagnostics::limits;
use http::{Reply, Request};
use session::Session;

const PORT: u16 = 3077;
const PAGE: [(&str, &str); 7] = [
    ("index.html", include_str!("page/index.html")),
    ("page.css", include_str!("page/page.css")),
    ("controls.js", include_str!("page/controls.js")),
    ("page.js", include_str!("page/page.js")),
    ("scenes.css", include_str!("page/scenes.css")),
    ("scenes.js", include_str!("page/scenes.js")),
    ("dom.js", include_str!("page/dom.js")),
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

impl Preview {
    pub(super) fn run(&self, terminal: &Terminal) -> Result<(), Error> {
        let session = Mutex::new(Session::new(self.target.locate()?, &self.overrides));
        let listen = |port| {
            TcpListener::bind(("127.0.0.1", port))
                .and_then(|listener| Ok((listener.local_addr()?.port(), listener)))
        };
        let (port, listener) = self
            .port
            .map_or_else(|| listen(PORT).or_else(|_| listen(0)), listen)
            .map_err(|error| {
                Problem::new(format!("cannot listen on 127.0.0.1: {error}"))
                    .help("pass another `--port`")
            })?;
        terminal.say(format_args!("http://127.0.0.1:{port}/"));
        let serve = |stream: TcpStream| {
            let mut request = Request::read(&stream)?;
            let reply = match is_own(&request, port).then(|| request.body(limits::FILE_BYTES)) {
                None => Reply::new(403, ".txt", "This page answers only to itself."),
                Some(None) => Reply::new(413, ".txt", "That file is too large."),
                Some(Some(body)) => {
                    let mut session = session.lock().unwrap_or_else(PoisonError::into_inner);
                    terminal.timed(&request.target, || answer(&request, body, &mut session))
                }
            };
            reply.send(&stream)
        };
        // A thread for each connection, since a browser opens some that it leaves idle.
        std::thread::scope(|scope| {
            listener
                .incoming()
                .flatten()
                .for_each(|stream| drop(scope.spawn(|| serve(stream))))
        });
        Ok(())
    }
}

/// Another site could otherwise rewrite the config, directly or by pointing its own name at this address.
fn is_own(request: &Request, port: u16) -> bool {
    let is_local = |host: &&str| {
        ["127.0.0.1", "localhost"]
            .iter()
            .any(|name| *host == format!("{name}:{port}"))
    };
    let Some(host) = request.header("Host").filter(is_local) else {
        return false;
    };
    let is_visit = request.method == "GET" && request.target == "/";
    request
        .header("Origin")
        .is_none_or(|origin| origin == format!("http://{host}"))
        && (is_visit
            || request
                .header("Sec-Fetch-Site")
                .is_none_or(|site| site == "same-origin" || site == "none"))
}

fn answer(request: &Request, body: Vec<u8>, session: &mut Session) -> Reply {
    let (path, query) = request
        .target
        .split_once('?')
        .unwrap_or((&request.target, ""));
    let [path, query] = [path, query].map(|text| percent_decode_str(text).decode_utf8_lossy());
    let done = match (request.method.as_str(), &*path) {
        ("GET", "/state") => Ok(()),
        ("POST", "/look") => session.change(&body),
        ("POST", "/image") => session.drop_image(&query, body),
        ("POST", "/save") => session.save(),
        ("POST", "/reset") => {
            session.reset();
            Ok(())
        }
        ("GET", _) => return file(&path, session).unwrap_or(Reply::new(404, ".txt", "Not found.")),
        _ => return Reply::new(405, ".txt", "Not allowed."),
    };
    match done {
        Ok(()) => Reply::new(200, ".json", session.state(&query).to_string()),
        Err(error) => Reply::new(400, ".txt", error.to_string()),
    }
}

/// From memory alone: a part of the page, or `/files/SET/NAME`.
fn file(path: &str, session: &Session) -> Option<Reply> {
    let Some((set, name)) = path
        .strip_prefix("/files/")
        .and_then(|rest| rest.split_once('/'))
    else {
        let wanted = if path == "/" {
            "index.html"
        } else {
            path.strip_prefix('/')?
        };
        return PAGE
            .iter()
            .find(|(name, _)| *name == wanted)
            .map(|(name, text)| Reply::new(200, name, *text));
    };
    Some(Reply::new(200, name, session.file(set.parse().ok()?, name)?).sandboxed())
}
