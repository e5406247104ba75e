//! The same app in both frameworks, on loopback.

use std::io;
use std::net::{SocketAddr, TcpListener};
use std::thread;

use actix_web::{App, HttpServer, web};
use axum::Router;
use axum::extract::State;
use axum::routing::get;
use runtime::IconSet;

/// Serves `sets` under `base`, beside a route `/later` and a fallback, from axum and from actix-web.
///
/// # Errors
///
/// If no port is free.
pub fn start(sets: &[IconSet], base: &'static str) -> io::Result<[SocketAddr; 2]> {
    let (first, second) = (
        TcpListener::bind("127.0.0.1:0")?,
        TcpListener::bind("127.0.0.1:0")?,
    );
    let addresses = [first.local_addr()?, second.local_addr()?];
    let (for_axum, for_actix) = (sets.to_vec(), sets.to_vec());
    thread::spawn(move || axum(first, &for_axum, base));
    thread::spawn(move || actix(second, for_actix, base));
    Ok(addresses)
}

fn axum(listener: TcpListener, sets: &[IconSet], base: &str) -> io::Result<()> {
    let icons = sets
        .iter()
        .fold(Router::new(), |all, set| all.merge(set.router()));
    let app = Router::new().fallback(async || (axum::http::StatusCode::NOT_FOUND, "fallback"));
    let app = if base.is_empty() {
        app.merge(icons)
    } else {
        app.nest(base, icons)
    };
    let app = app
        .route("/later", get(async |State(text): State<&'static str>| text))
        .with_state("later");
    listener.set_nonblocking(true)?;
    tokio::runtime::Runtime::new()?
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, app).await })
}

fn actix(listener: TcpListener, sets: Vec<IconSet>, base: &'static str) -> io::Result<()> {
    let app = move || {
        let icons: Vec<_> = sets.iter().map(IconSet::service).collect();
        let app = if base.is_empty() {
            App::new().service(icons)
        } else {
            App::new().service(web::scope(base).service(icons))
        };
        app.route("/later", web::get().to(async || "later"))
            .default_service(web::to(async || {
                actix_web::HttpResponse::NotFound().body("fallback")
            }))
    };
    actix_web::rt::System::new().block_on(async {
        HttpServer::new(app)
            .workers(1)
            .disable_signals()
            .listen(listener)?
            .run()
            .await
    })
}
