//! The page and the address that the examples share.

use std::net::TcpListener;

use icon_runtime::{Asset, IconSet};

/// Listens on `PORT`, or else 3000, and prints the address.
pub fn listen() -> std::io::Result<TcpListener> {
    let port = std::env::var("PORT").unwrap_or_else(|_| "3000".to_owned());
    let listener = TcpListener::bind(format!("127.0.0.1:{port}"))?;
    listener.set_nonblocking(true)?;
    println!("http://{}/", listener.local_addr()?);
    Ok(listener)
}

/// Shows every file of the set, and its tags.
pub fn render(icons: IconSet, server: &str) -> String {
    let cards: String = icons.assets().iter().map(card).collect();
    let (head, css) = (icons.head(), include_str!("page.css"));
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
    let (name, url, bytes) = (asset.name(), asset.url(), asset.bytes().len());
    let is_image = asset.content_type().starts_with("image/");
    let picture = if is_image { format!(r#"<img src="{url}" alt="">"#) } else { "{ }".to_owned() };
    let size = asset
        .dimensions()
        .map(|(width, height)| format!("{width} × {height} · "))
        .unwrap_or_default();
    format!(
        r#"<a href="{url}"><figure>{picture}</figure><b>{name}</b><small>{size}{bytes} bytes</small></a>"#
    )
}
