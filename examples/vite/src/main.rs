//! Serves a single-page app that Vite built, with the icons' tags in its page.
//!
//! ```sh
//! npm ci --prefix tests/browser && npm run --prefix tests/browser build:vite
//! cargo run -p example-vite
//! ```

use std::io;

use axum::Router;
use axum::http::{StatusCode, Uri, header};
use axum::response::{Html, IntoResponse, Response};
use axum::routing::get;
use rust_embed::Embed;

#[path = "../../shared/listen.rs"]
mod listen;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

/// The icons need `img-src` and `manifest-src`, and Vite's files the rest.
const POLICY: &str =
    "default-src 'none'; img-src 'self'; manifest-src 'self'; script-src 'self'; style-src 'self'";

#[derive(Embed)]
#[folder = "web/dist"]
// So that the workspace compiles without Node.
#[allow_missing = true]
struct Built;

/// One of Vite's files, or else the page, whose script reads the path.
fn file_or_page(uri: &Uri, index: &str) -> Response {
    let path = uri.path().trim_start_matches('/');
    if path != "index.html"
        && let Some(file) = Built::get(path)
    {
        let content_type = [(header::CONTENT_TYPE, file.metadata.mimetype())];
        return (content_type, file.data).into_response();
    }
    if path.starts_with("assets/") {
        return StatusCode::NOT_FOUND.into_response();
    }
    let icons = icons::ICONS.card(path).unwrap_or(icons::ICONS);
    let policy = [(header::CONTENT_SECURITY_POLICY, POLICY)];
    (policy, Html(icons.inject(index))).into_response()
}

#[tokio::main]
async fn main() -> io::Result<()> {
    let unbuilt = || io::Error::other("run `npm run --prefix tests/browser build:vite` first");
    let index = Built::get("index.html").ok_or_else(unbuilt)?;
    let index = String::from_utf8_lossy(&index.data).into_owned();

    let fallback = get(move |uri: Uri| async move { file_or_page(&uri, &index) });
    let app = Router::new()
        .merge(icons::ICONS.router())
        .fallback(fallback);
    let listener = tokio::net::TcpListener::from_std(listen::listen()?)?;
    axum::serve(listener, app).await
}
