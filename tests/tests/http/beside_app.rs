//! A set among the app's own routes.

use actix_web::web;
use axum::Router;
use axum::routing::{get, post};
use icon_tests::{servers, shop};
use rocket::{Build, Rocket, routes};
use runtime::IconLayer;
use serde_json::Value;

use crate::client::{Client, NO_HEADERS, clients};

fn axum(app: Router) -> Client {
    Client(servers::axum(app).unwrap())
}

fn actix(configure: fn(&mut web::ServiceConfig)) -> Client {
    Client(servers::actix(configure).unwrap())
}

fn rocket(app: Rocket<Build>) -> Client {
    Client(servers::rocket(app).unwrap())
}

#[rocket::post("/login")]
fn sign_in() -> &'static str {
    "welcome"
}

#[rocket::get("/")]
fn home() -> &'static str {
    "home"
}

#[test]
fn a_page_leaves_the_other_methods_to_the_app_in_either_order() {
    let own = || Router::new().route("/login", post(async || "welcome"));
    let own_rocket = rocket::build().mount("/", routes![sign_in]);
    for client in [
        axum(own().layer(shop::ICONS.layer())),
        rocket(own_rocket.attach(shop::ICONS.fairing())),
        axum(own().merge(shop::ICONS.router())),
        axum(shop::ICONS.router().merge(own())),
        actix(|app| {
            app.route("/login", web::post().to(async || "welcome"));
            app.service(shop::ICONS.service());
        }),
        actix(|app| {
            app.service(shop::ICONS.service());
            app.route("/login", web::post().to(async || "welcome"));
        }),
    ] {
        assert_eq!(client.get("/login").body, shop::LOGIN_HTML.as_bytes());
        assert_eq!(client.send("POST", "/login", &[]).body, b"welcome");
        let head = client.send("HEAD", "/login", &[]);
        let length = shop::LOGIN_HTML.len().to_string();
        assert_eq!(head.header("content-length"), Some(length.as_str()));
    }
}

#[test]
fn respond_leaves_them_too_but_only_for_a_page() {
    let post = |path| shop::ICONS.respond("POST", path, NO_HEADERS);
    assert!(post("/login").is_none());
    assert_eq!(post("/manifest.webmanifest").unwrap().status(), 405);
}

#[test]
fn a_route_of_the_app_for_another_spelling_stays_its_own() {
    let own = Router::new().route("/a,b.txt", get(async || "own"));
    let client = axum(own.merge(shop::ICONS.router()));
    assert_eq!(client.get("/a,b.txt").body, b"own");
    assert_eq!(client.get("/a%2Cb.txt").body, b"a,b.txt");
}

fn wiki() -> Router {
    let app = Router::new().route("/", get(async || "home"));
    app.merge(shop::ICONS.at("/wiki").router())
}

fn wiki_layer() -> IconLayer {
    shop::ICONS.at("/wiki").layer()
}

/// The layer stands outside the nest.
fn layered_wiki(prefix: &str) -> Router {
    let app = Router::new().route("/", get(async || "home"));
    let nested = Router::new().nest(prefix, app);
    nested.layer(wiki_layer().under(prefix))
}

/// `nest` hands a router only the paths that it routes, unless it has a fallback.
fn wiki_with_layer_inside(prefix: &str) -> Router {
    let app = Router::new().route("/", get(async || "home"));
    let app = app.fallback(async || "fallback").layer(wiki_layer());
    Router::new().nest(prefix, app)
}

fn rocket_wiki(prefix: &str) -> Rocket<Build> {
    let icons = shop::ICONS.at("/wiki").fairing().under(prefix);
    rocket::build().mount(prefix, routes![home]).attach(icons)
}

fn actix_wiki(app: &mut web::ServiceConfig, home: &str) {
    let scope = web::scope("/wiki").service(shop::ICONS.at("/wiki").service());
    app.service(scope.route(home, web::get().to(async || "home")));
}

fn manifest(client: &Client, path: &str) -> Value {
    serde_json::from_slice(&client.get(path).body).unwrap()
}

#[test]
fn the_start_url_opens_the_first_page_under_a_base() {
    for (client, start_url) in [
        (axum(Router::new().nest("/wiki", wiki())), "/wiki"),
        (axum(Router::new().nest("/wiki/", wiki())), "/wiki/"),
        (axum(Router::new().nest_service("/wiki", wiki())), "/wiki"),
        (axum(layered_wiki("/wiki")), "/wiki"),
        (axum(layered_wiki("/wiki/")), "/wiki/"),
        (axum(wiki_with_layer_inside("/wiki")), "/wiki"),
        (axum(wiki_with_layer_inside("/wiki/")), "/wiki/"),
        (rocket(rocket_wiki("/wiki")), "/wiki"),
        (rocket(rocket_wiki("/wiki/")), "/wiki/"),
        (actix(|app| actix_wiki(app, "")), "/wiki"),
        (actix(|app| actix_wiki(app, "/")), "/wiki/"),
    ] {
        let manifest = manifest(&client, "/wiki/manifest.webmanifest");
        assert_eq!(manifest["start_url"], start_url);
        assert_eq!(client.get(start_url).body, b"home");
        let identity = manifest.get("id").unwrap_or(&manifest["start_url"]);
        assert_eq!(identity, "/wiki/");
    }
}

#[test]
fn behind_a_proxy_that_strips_the_base_the_start_url_keeps_its_slash() {
    let behind_proxy = axum(wiki());
    let path = "/manifest.webmanifest";
    assert_eq!(manifest(&behind_proxy, path)["start_url"], "/wiki/");

    let nested = axum(Router::new().nest("/wiki", wiki()));
    let other = nested.get("/wiki/manifest.webmanifest");
    assert_ne!(behind_proxy.get(path).header("etag"), other.header("etag"));
}

#[test]
fn a_set_under_a_base_answers_nowhere_else() {
    for client in clients(&[shop::ICONS.at("/wiki")], "/wiki") {
        assert_eq!(client.get("/wiki/login").status, 200);
        for path in ["/login", "/wikis/login", "/wiki/wiki/login", "/wiki"] {
            assert_eq!(client.get(path).body, b"fallback", "{path}");
        }
    }
}
