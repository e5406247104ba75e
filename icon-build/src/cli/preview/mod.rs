//! `cargo icons preview`: a config goes in, and a page on loopback shows its
//! set. What is changed there is written back to the config on request.
//!
//! A request passes through `http`, `guard` and `routes` to the one `session`.
//! The page itself is the HTML, CSS and JavaScript in `page/`.

mod draft;
mod guard;
mod http;
mod routes;
mod session;
mod source_view;
mod state;

use std::io;
use std::net::{TcpListener, TcpStream};
use std::sync::Mutex;

use clap::Args;

use super::overrides::Overrides;
use super::target::Target;
use super::terminal::Terminal;
use crate::diagnostics::error::{Error, Problem};
use crate::diagnostics::limits;
use crate::diagnostics::poison::lock;
use http::{Reply, Request, Status};
use session::Session;

const DEFAULT_PORT: u16 = 3077;
/// Asks the system to choose.
const ANY_FREE_PORT: u16 = 0;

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
        let mut session = Session::new(self.target.locate(terminal)?, &self.overrides);
        let listener = self.listen().map_err(cannot_listen)?;
        let port = listener.local_addr().map_err(cannot_listen)?.port();
        terminal.say(format_args!("http://127.0.0.1:{port}/"));
        terminal.tell_decisions(&session.decisions());

        let server = Server {
            port,
            session: Mutex::new(session),
            terminal,
        };
        // A thread for each connection, since a browser opens some that it leaves idle.
        std::thread::scope(|scope| {
            for stream in listener.incoming().flatten() {
                scope.spawn(|| server.serve(stream));
            }
        });
        Ok(())
    }

    fn listen(&self) -> io::Result<TcpListener> {
        let bind = |port| TcpListener::bind(("127.0.0.1", port));
        match self.port {
            Some(port) => bind(port),
            None => bind(DEFAULT_PORT).or_else(|_| bind(ANY_FREE_PORT)),
        }
    }
}

fn cannot_listen(error: io::Error) -> Problem {
    let message = format!("cannot listen on 127.0.0.1: {error}");
    Problem::new(message).help("pass another `--port`")
}

/// What the threads of all connections share.
struct Server<'a> {
    port: u16,
    session: Mutex<Session<'a>>,
    terminal: &'a Terminal,
}

impl Server<'_> {
    fn serve(&self, stream: TcpStream) -> io::Result<()> {
        let mut request = Request::read_head(&stream)?;
        let reply = self.reply_to(&mut request);
        reply.send(&stream)
    }

    fn reply_to(&self, request: &mut Request) -> Reply {
        if !guard::is_from_own_page(request, self.port) {
            return Reply::text(Status::Forbidden, "This page answers only to itself.");
        }
        let Some(body) = request.read_body(limits::FILE_BYTES) else {
            return Reply::text(Status::ContentTooLarge, "That file is too large.");
        };
        let mut session = lock(&self.session);
        let answer = || routes::answer(request, body, &mut session);
        self.terminal.timed(&request.target, answer)
    }
}
