//! Shows every recipe of `docs/recipes.md`, each a variant in `icon.toml`.

use axum::Router;
use axum::response::Html;
use axum::routing::get;
use icon_runtime::IconSet;

#[path = "../../shared/listen.rs"]
mod listen;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

/// The id and title of each section, and its variants.
const ICON_SECTIONS: [(&str, &str, &[&str]); 5] = [
    (
        "avatar",
        "Avatars and shapes",
        &[
            "portal", "circle", "squircle", "hexagon", "shield", "triangle",
        ],
    ),
    ("badge", "Badges", &["badge", "beta", "count", "dot"]),
    (
        "no-logo",
        "No logo at all",
        &["letter", "letters", "emoji", "tile", "own-tile"],
    ),
    (
        "environments",
        "Environments and sub-pages",
        &["staging", "docs", "blog"],
    ),
    (
        "dark",
        "Dark mode, tiny sizes and pixel art",
        &["inverted", "second-source", "tiny", "pixel-art"],
    ),
];

/// The title of each variant that is shown as files, and how the names of those files start.
const FILE_SECTIONS: [(&str, &str, &[&str]); 3] = [
    (
        "platforms",
        "Platforms",
        &[
            "icon-mono",
            "safari",
            "mstile-310x150",
            "yandex-browser-50",
            "shortcut",
            "apple-touch-startup-image-750x",
        ],
    ),
    ("social", "Social card", &["social.jpg"]),
    ("batch", "Batches", &["img/"]),
];

/// Each variant is nested under its name.
fn mounted(name: &str) -> IconSet {
    icons::variant(name).unwrap_or(icons::ICONS).at(name)
}

fn icon(name: &str) -> String {
    let url = |file| mounted(name).get(file).map(|asset| asset.url());
    let [large, maskable, ico] = ["icon-192.png", "icon-maskable-192.png", "favicon.ico"]
        .map(|file| url(file).unwrap_or_default());
    let tab = url("favicon.svg").unwrap_or(ico);
    format!(
        r#"<figure><img class="large" src="{large}" alt=""><div><span><img src="{tab}" alt=""></span><span class="dark"><img src="{tab}" alt=""></span><img class="masked" src="{maskable}" alt=""></div><figcaption>{name}</figcaption></figure>"#
    )
}

fn files(variant: &str, starts: &[&str]) -> String {
    let shown = mounted(variant)
        .assets()
        .iter()
        .filter(|asset| starts.iter().any(|start| asset.name().starts_with(start)));
    shown
        .map(|asset| {
            format!(
                r#"<figure><img src="{}" alt=""><figcaption>{}</figcaption></figure>"#,
                asset.url(),
                asset.name()
            )
        })
        .collect()
}

fn page() -> String {
    let section = |id: &str, title: &str, content: String| {
        format!(r#"<section id="{id}"><h2>{title}</h2>{content}</section>"#)
    };
    let icons = ICON_SECTIONS.map(|(id, title, variants)| {
        section(id, title, variants.iter().copied().map(icon).collect())
    });
    let files = FILE_SECTIONS
        .map(|(variant, title, starts)| section(variant, title, files(variant, starts)));
    let (head, css, sections) = (
        icons::HEAD,
        include_str!("page.css"),
        icons.concat() + &files.concat(),
    );
    format!(
        r#"<!doctype html><html lang="en"><meta charset="utf-8"><title>Recipes</title>{head}<style>{css}</style>{sections}"#
    )
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let mut app = Router::new()
        .route("/", get(Html(page())))
        .merge(icons::ICONS.router());
    let names = ICON_SECTIONS
        .iter()
        .flat_map(|section| section.2)
        .chain(FILE_SECTIONS.iter().map(|section| &section.0));
    for name in names {
        app = app.nest(&format!("/{name}"), mounted(name).router());
    }
    axum::serve(tokio::net::TcpListener::from_std(listen::listen()?)?, app).await
}
