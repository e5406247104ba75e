//! The same app with every adapter, on loopback.

use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::mpsc;
use std::thread;

use actix_web::{App, HttpResponse, HttpServer, web};
use axum::Router;
use axum::body::Body;
use axum::extract::State;
use axum::http::{Request, Response, StatusCode};
use axum::routing::get;
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper_util::rt::TokioIo;
use hyper_util::service::TowerToHyperService;
use rocket::fairing::AdHoc;
use rocket::{Build, Rocket};
use runtime::IconSet;
use tower::util::BoxCloneService;
use tower::{Layer, ServiceExt, service_fn};

/// Any tower service, as hyper asks it.
pub type HyperApp = BoxCloneService<Request<Incoming>, Response<Body>, Infallible>;

/// Serves `sets` under `base`, beside a route `/later` and a fallback: from axum's
/// router, actix-web, the layer in hyper and in axum, and Rocket. The servers run
/// until the process ends.
///
/// # Errors
///
/// If no port is free.
pub fn start(sets: &[IconSet], base: &'static str) -> io::Result<[SocketAddr; 5]> {
    let actix_sets = sets.to_vec();
    Ok([
        axum(axum_app(sets, base))?,
        actix(move |app| configure_actix(app, &actix_sets, base))?,
        hyper(hyper_app(sets, base))?,
        axum(layered_axum_app(sets, base))?,
        rocket(rocket_app(sets, base))?,
    ])
}

/// Serves an axum app until the process ends.
///
/// # Errors
///
/// If no port is free.
pub fn axum(app: Router) -> io::Result<SocketAddr> {
    on_tokio(async |listener| axum::serve(listener, app).await)
}

/// Serves a tower service from hyper until the process ends.
///
/// # Errors
///
/// If no port is free.
pub fn hyper(app: HyperApp) -> io::Result<SocketAddr> {
    on_tokio(async move |listener| {
        loop {
            let (stream, _) = listener.accept().await?;
            let service = TowerToHyperService::new(app.clone());
            tokio::spawn(http1::Builder::new().serve_connection(TokioIo::new(stream), service));
        }
    })
}

/// Serves a Rocket app until the process ends.
///
/// # Errors
///
/// If it does not launch, as when two routes collide.
pub fn rocket(app: Rocket<Build>) -> io::Result<SocketAddr> {
    let mut config = rocket::Config {
        address: Ipv4Addr::LOCALHOST.into(),
        port: 0,
        log_level: rocket::config::LogLevel::Off,
        ..rocket::Config::debug_default()
    };
    config.shutdown.ctrlc = false;
    #[cfg(unix)]
    config.shutdown.signals.clear();

    let (sender, receiver) = mpsc::channel();
    let tell_address = AdHoc::on_liftoff("address", move |rocket| {
        let config = rocket.config();
        sender.send((config.address, config.port).into()).ok();
        Box::pin(async {})
    });
    let app = app.configure(config).attach(tell_address);
    let runtime = tokio::runtime::Runtime::new()?;
    thread::spawn(move || runtime.block_on(app.launch()).map(drop).ok());
    receiver.recv().map_err(io::Error::other)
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

/// Runs a server on a listener of its own until the process ends.
///
/// # Errors
///
/// If no port is free.
pub fn on_tokio(
    server: impl AsyncFnOnce(tokio::net::TcpListener) -> io::Result<()> + Send + 'static,
) -> io::Result<SocketAddr> {
    spawn(move |listener| {
        listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Runtime::new()?;
        runtime.block_on(async { server(tokio::net::TcpListener::from_std(listener)?).await })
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

fn hyper_app(sets: &[IconSet], base: &str) -> HyperApp {
    let own = service_fn(async |request: Request<Incoming>| {
        let (status, text) = match request.uri().path() {
            "/later" => (StatusCode::OK, "later"),
            _ => (StatusCode::NOT_FOUND, "fallback"),
        };
        let mut response = Response::new(Body::from(text));
        *response.status_mut() = status;
        Ok(response)
    });
    let mut app = HyperApp::new(own);
    for set in sets {
        let layered = set.layer().under(base).layer(app);
        app = HyperApp::new(layered.map_response(|response| response.map(Body::new)));
    }
    app
}

fn layered_axum_app(sets: &[IconSet], base: &str) -> Router {
    let mut app = axum_app(&[], "");
    for set in sets {
        app = app.layer(set.layer().under(base));
    }
    app
}

fn rocket_app(sets: &[IconSet], base: &str) -> Rocket<Build> {
    let mut app = rocket::build().mount("/", rocket::routes![later, fallback]);
    for set in sets {
        app = app.attach(set.fairing().under(base));
    }
    app
}

#[rocket::get("/later")]
fn later() -> &'static str {
    "later"
}

#[rocket::get("/<_..>")]
fn fallback() -> (rocket::http::Status, &'static str) {
    (rocket::http::Status::NotFound, "fallback")
}
