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
    let axum_address = axum(axum_app(sets, base))?;
    let sets = sets.to_vec();
    let actix_address = actix(move |app| configure_actix(app, &sets, base))?;
    Ok([axum_address, actix_address])
}

/// Serves an axum app until the process ends.
///
/// # Errors
///
/// If no port is free.
pub fn axum(app: Router) -> io::Result<SocketAddr> {
    spawn(move |listener| {
        listener.set_nonblocking(true)?;
        tokio::runtime::Runtime::new()?.block_on(async {
            let listener = tokio::net::TcpListener::from_std(listener)?;
            axum::serve(listener, app).await
        })
    })
}

/// Serves an actix-web app until the process ends.
///
/// # Errors
///
/// If no port is free.
pub fn actix(
    configure: impl Fn(&mut web::ServiceConfig) + Clone + Send + 'static,
) -> io::Result<SocketAddr> {
    let app = move || App::new().configure(&configure);
    spawn(move |listener| {
        actix_web::rt::System::new().block_on(async {
            let server = HttpServer::new(app).workers(1).disable_signals();
            server.listen(listener)?.run().await
        })
    })
}

fn spawn(
    server: impl FnOnce(TcpListener) -> io::Result<()> + Send + 'static,
) -> io::Result<SocketAddr> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let address = listener.local_addr()?;
    thread::spawn(move || server(listener));
    Ok(address)
}

fn axum_app(sets: &[IconSet], base: &str) -> Router {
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
    app.route("/later", get(later)).with_state("later")
}

fn configure_actix(app: &mut web::ServiceConfig, sets: &[IconSet], base: &str) {
    let icons: Vec<_> = sets.iter().map(IconSet::service).collect();
    if base.is_empty() {
        app.service(icons);
    } else {
        app.service(web::scope(base).service(icons));
    }
    let fallback = async || HttpResponse::NotFound().body("fallback");
    app.route("/later", web::get().to(async || "later"));
    app.default_service(web::to(fallback));
}
