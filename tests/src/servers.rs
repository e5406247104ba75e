//! The same app in both frameworks, on loopback.

use std::io;
use std::net::{SocketAddr, TcpListener};
use std::thread;

use actix_web::{App, HttpResponse, HttpServer, web};
use axum::Router;
use axum::extract::State;
use axum::http::StatusCode;
use axum::routing::get;
use runtime::IconSet;

/// Serves `sets` under `base`, beside a route `/later` and a fallback, from axum
/// and from actix-web. The servers run until the process ends.
///
/// # Errors
///
/// If no port is free.
pub fn start(sets: &[IconSet], base: &'static str) -> io::Result<[SocketAddr; 2]> {
    let axum_address = spawn(serve_with_axum, sets, base)?;
    let actix_address = spawn(serve_with_actix, sets, base)?;
    Ok([axum_address, actix_address])
}

type Server = fn(TcpListener, Vec<IconSet>, &'static str) -> io::Result<()>;

fn spawn(server: Server, sets: &[IconSet], base: &'static str) -> io::Result<SocketAddr> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let address = listener.local_addr()?;
    let sets = sets.to_vec();
    thread::spawn(move || server(listener, sets, base));
    Ok(address)
}

fn serve_with_axum(listener: TcpListener, sets: Vec<IconSet>, base: &str) -> io::Result<()> {
    let mut icons = Router::new();
    for set in sets {
        icons = icons.merge(set.router());
    }
    let app = Router::new().fallback(async || (StatusCode::NOT_FOUND, "fallback"));
    let app = if base.is_empty() {
        app.merge(icons)
    } else {
        app.nest(base, icons)
    };
    // The state shows that the icons' router fits an app that has one.
    let later = async |State(text): State<&'static str>| text;
    let app = app.route("/later", get(later)).with_state("later");

    listener.set_nonblocking(true)?;
    tokio::runtime::Runtime::new()?.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        axum::serve(listener, app).await
    })
}

fn serve_with_actix(
    listener: TcpListener,
    sets: Vec<IconSet>,
    base: &'static str,
) -> io::Result<()> {
    let app = move || {
        let icons: Vec<_> = sets.iter().map(IconSet::service).collect();
        let app = if base.is_empty() {
            App::new().service(icons)
        } else {
            App::new().service(web::scope(base).service(icons))
        };
        let fallback = async || HttpResponse::NotFound().body("fallback");
        app.route("/later", web::get().to(async || "later"))
            .default_service(web::to(fallback))
    };
    actix_web::rt::System::new().block_on(async {
        let server = HttpServer::new(app).workers(1).disable_signals();
        server.listen(listener)?.run().await
    })
}
