//! axum 0.7 and Poem, over real connections.

// The name under which the client of the HTTP tests knows it.
extern crate icon_runtime as runtime;

// The HTTP tests use the rest of it.
#[expect(dead_code)]
#[path = "../../tests/http/client.rs"]
mod client;

use axum::Router;
use axum::routing::get;
use icon_runtime::IconSet;
use icon_tests::{servers, shop};
use poem::endpoint::{TowerCompatExt, make_sync};
use poem::listener::TcpAcceptor;
use poem::{Endpoint, EndpointExt, Route};

use client::Client;

fn from_axum(app: Router) -> Client {
    let server = async |listener| axum::serve(listener, app).await;
    Client(servers::on_tokio(server).unwrap())
}

fn from_poem(app: impl Endpoint + 'static) -> Client {
    let server = async |listener| {
        let acceptor = TcpAcceptor::from_tokio(listener)?;
        poem::Server::new_with_acceptor(acceptor).run(app).await
    };
    Client(servers::on_tokio(server).unwrap())
}

fn axum_home() -> Router {
    Router::new().route("/", get(async || "home"))
}

/// Also asserts that the manifest starts the app at `home`, and that it is there.
fn assert_serves(client: &Client, set: IconSet, home: &str) {
    let base = home.trim_end_matches('/');
    let manifest = client.get(&format!("{base}/manifest.webmanifest"));
    let manifest = String::from_utf8(manifest.body).unwrap();
    let start_url = format!(r#""start_url": "{home}""#);
    assert!(manifest.contains(&start_url), "{manifest}");
    assert_eq!(client.get(home).body, b"home");
    assert_eq!(client.get(&format!("{base}/elsewhere")).status, 404);

    for asset in set.assets() {
        assert_eq!(client.get(asset.url()).status, 200, "{}", asset.url());
    }
    let clip = set.get("clip.mp4").unwrap();
    assert_eq!(client.get(clip.url()).body, clip.bytes());
    for (method, header, status, length) in [
        ("HEAD", ("Accept", "*/*"), 200, Some("10")),
        ("GET", ("Range", "bytes=2-4"), 206, Some("3")),
        ("GET", ("If-None-Match", clip.etag()), 304, None),
        ("POST", ("Accept", "*/*"), 405, Some("0")),
    ] {
        let reply = client.send(method, clip.url(), &[header]);
        assert_eq!(reply.status, status);
        assert_eq!(reply.header("content-length"), length, "{status}");
    }
}

#[test]
fn axum_0_7_takes_the_layer_with_or_without_a_fallback() {
    let with_fallback = axum_home().fallback(async || axum::http::StatusCode::NOT_FOUND);
    for app in [axum_home(), with_fallback] {
        let client = from_axum(app.layer(shop::ICONS.layer()));
        assert_serves(&client, shop::ICONS, "/");
    }
}

#[test]
fn axum_0_7_takes_the_layer_around_a_nest() {
    let icons = shop::ICONS.at("/wiki");
    for home in ["/wiki", "/wiki/"] {
        let app = Router::new().nest(home, axum_home());
        let client = from_axum(app.layer(icons.layer().under(home)));
        assert_serves(&client, icons, home);
    }
}

fn with_icons(app: Route, icons: IconSet) -> impl Endpoint {
    app.around(move |app, request| async move {
        let method = request.method().as_str();
        match icons.respond(method, request.uri().path(), request.headers()) {
            Some(_) => icons.tower_service().compat().call(request).await,
            None => app.call(request).await,
        }
    })
}

#[test]
fn poem_takes_the_service_at_the_root_and_in_a_nest() {
    let home = || Route::new().at("/", make_sync(|_| "home"));
    let client = from_poem(with_icons(home(), shop::ICONS));
    assert_serves(&client, shop::ICONS, "/");

    let icons = shop::ICONS.at("/wiki");
    let nested = Route::new().nest("/wiki", with_icons(home(), icons));
    assert_serves(&from_poem(nested), icons, "/wiki/");
}

#[test]
fn poem_keeps_its_own_catch_all() {
    let own = Route::new().nest("/", make_sync(|_| "own"));
    let client = from_poem(with_icons(own, shop::ICONS));
    assert_eq!(client.get("/clip.mp4").body, shop::CLIP_MP4.bytes());
    assert_eq!(client.get("/elsewhere").body, b"own");
    assert_eq!(client.send("POST", "/login", &[]).body, b"own");
}
