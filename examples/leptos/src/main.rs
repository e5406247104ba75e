//! Serves an icon set beside a Leptos page that is rendered on the server.

use axum::Router;
use icon_runtime::Asset;
use leptos::prelude::*;
use leptos::tachys::html::InertElement;
use leptos_axum::{LeptosRoutes, generate_route_list};

#[path = "../../shared/listen.rs"]
mod listen;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

/// The document around the app. A browser never hydrates its head, so the tags
/// can go in as they are.
fn shell() -> impl IntoView {
    view! {
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8" />
                <meta name="viewport" content="width=device-width, initial-scale=1" />
                <title>"Kite"</title>
                {InertElement::new(icons::HEAD)}
                <style>{include_str!("../../shared/page.css")}</style>
            </head>
            <body>
                <App />
            </body>
        </html>
    }
}

#[component]
fn App() -> impl IntoView {
    let assets = icons::ICONS.assets().iter();
    let cards = assets.map(|&asset| view! { <Card asset /> });
    view! {
        <h1>"One logo, every icon"</h1>
        <p>"Rendered by build.rs, embedded in this binary and shown by Leptos."</p>
        <main>{cards.collect_view()}</main>
        <h2>"icons::HEAD"</h2>
        <pre>{icons::HEAD}</pre>
    }
}

#[component]
fn Card(asset: Asset) -> impl IntoView {
    let picture = if asset.content_type().starts_with("image/") {
        view! { <img src=asset.url() alt="" /> }.into_any()
    } else {
        "{ }".into_any()
    };
    view! {
        <a href=asset.url()>
            <figure>{picture}</figure>
            <b>{asset.name()}</b>
            <small>{asset.bytes().len()} " bytes"</small>
        </a>
    }
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let options = LeptosOptions::builder().output_name("kite").build();
    let app = Router::new()
        .leptos_routes(&options, generate_route_list(App), shell)
        .merge(icons::ICONS.router())
        .with_state(options);
    let listener = tokio::net::TcpListener::from_std(listen::listen()?)?;
    axum::serve(listener, app).await
}
