//! Serves an icon set from axum.

use axum::Router;
use axum::response::Html;
use axum::routing::get;

#[path = "../../shared/listen.rs"]
mod listen;
#[path = "../../shared/page.rs"]
mod page;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

async fn home() -> Html<String> {
    Html(page::render(icons::ICONS, "axum"))
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let app = Router::new()
        .route("/", get(home))
        .merge(icons::ICONS.router());
    let listener = tokio::net::TcpListener::from_std(listen::listen()?)?;
    axum::serve(listener, app).await
}
