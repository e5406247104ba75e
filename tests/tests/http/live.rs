//! A set that changes while it is served.

use actix_web::{HttpResponse, web};
use axum::Router;
use axum::http::StatusCode;
use icon_tests::{servers, wiki};
use runtime::LiveSet;
use serde_json::Value;

use crate::client::Client;

const MANIFEST: &str = "/manifest.webmanifest";
const APP_STATUS: u16 = 418;

#[rocket::get("/<_..>")]
fn rocket_fallback() -> rocket::http::Status {
    rocket::http::Status::new(APP_STATUS)
}

/// From the layer in axum, from actix-web and from Rocket, each in front of a fallback.
fn clients(icons: &LiveSet, base: &'static str) -> [Client; 3] {
    let fallback = Router::new().fallback(async || StatusCode::IM_A_TEAPOT);
    let axum = servers::axum(fallback.layer(icons.layer().under(base)));

    let actix_icons = icons.clone();
    let actix = servers::actix(move |app| {
        if base.is_empty() {
            app.service(actix_icons.service());
        } else {
            app.service(web::scope(base).service(actix_icons.service()));
        }
        app.default_service(web::to(HttpResponse::ImATeapot));
    });

    let rocket = rocket::build().mount("/", rocket::routes![rocket_fallback]);
    let rocket = servers::rocket(rocket.attach(icons.fairing().under(base)));
    [axum, actix, rocket].map(|address| Client(address.unwrap()))
}

fn rename(icons: &LiveSet, name: &str) {
    icons.update(|brand| brand.name = Some(name.to_owned()));
}

fn json(client: &Client, target: &str) -> Value {
    serde_json::from_slice(&client.get(target).body).unwrap()
}

#[test]
fn every_adapter_follows_an_update_by_the_same_rules() {
    let icons = LiveSet::new(wiki::ICONS);
    let clients = clients(&icons, "");
    rename(&icons, "Notes");
    for client in clients {
        assert_eq!(json(&client, MANIFEST)["name"], "Notes");
        assert_eq!(client.get("/favicon.ico").body, wiki::FAVICON_ICO.bytes());
        assert_eq!(client.get("/other").status, APP_STATUS);
        assert_eq!(client.send("POST", MANIFEST, &[]).status, 405);
        assert_ne!(client.send("POST", "/", &[]).status, 405);

        let page = client.get("/");
        assert!(String::from_utf8_lossy(&page.body).contains("Notes"));
        let head = client.send("HEAD", "/", &[]);
        let length = page.body.len().to_string();
        assert_eq!(head.header("content-length"), Some(length.as_str()));
        assert!(head.body.is_empty());

        let cached = [("if-none-match", page.header("etag").unwrap())];
        assert_eq!(client.send("GET", "/", &cached).status, 304);
        let part = client.send("GET", "/", &[("range", "bytes=2-8")]);
        assert_eq!(part.body, page.body[2..=8]);
    }
}

#[test]
fn under_a_base_the_manifest_starts_at_the_apps_first_page() {
    let icons = LiveSet::new(wiki::ICONS.at("/w"));
    rename(&icons, "Notes");
    // actix-web's scope has the set's page at `/w/`. The others were mounted at `/w`.
    for (client, start) in clients(&icons, "/w").iter().zip(["/w", "/w/", "/w"]) {
        let manifest = json(client, "/w/manifest.webmanifest");
        assert_eq!(manifest["name"], "Notes");
        assert_eq!(manifest["start_url"], start);
        assert_eq!(client.get(start).status, 200);
        assert_eq!(client.get(MANIFEST).status, APP_STATUS);
    }
}
