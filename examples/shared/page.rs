//! The page that the examples for axum, actix-web, hyper and Rocket share.

use icon_runtime::{Asset, IconSet};

/// Shows every file of the set, and its tags.
pub fn render(icons: IconSet, server: &str) -> String {
    let cards: String = icons.assets().iter().map(card).collect();
    let head = icons.head();
    let css = include_str!("page.css");
    let tags = head.replace('&', "&amp;").replace('<', "&lt;");
    format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Kite</title>
{head}
<style>{css}</style>
</head>
<body>
<h1>One logo, every icon</h1>
<p>Rendered by build.rs, embedded in this binary and served by {server}.</p>
<main>{cards}</main>
<h2>icons::HEAD</h2>
<pre>{tags}</pre>
</body>
</html>"#
    )
}

fn card(asset: &Asset) -> String {
    let name = asset.name();
    let url = asset.url();
    let bytes = asset.bytes().len();
    let picture = if asset.content_type().starts_with("image/") {
        format!(r#"<img src="{url}" alt="">"#)
    } else {
        "{ }".to_owned()
    };
    let size = match asset.dimensions() {
        Some((width, height)) => format!("{width} × {height} · "),
        None => String::new(),
    };
    format!(
        "<a href=\"{url}\"><figure>{picture}</figure>\
         <b>{name}</b><small>{size}{bytes} bytes</small></a>"
    )
}
