//! One small PNG from each contender: `peers NAME` serves it, and
//! `peers NAME COUNT` calls the router directly.

use axum::Router;
use axum::body::Body;
use axum::http::{Request, header};
use axum::routing::get;
use tower_service::Service;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

mod behind_cdn {
    icon_runtime::include_icons!("sets/cdn.toml");
}

static_serve::embed_assets!("../examples/showcase/art", compress = true);

/// The baseline: a handler that returns static bytes and follows no HTTP rule.
fn bare_router() -> Router {
    let handler = async || {
        let headers = [(header::CONTENT_TYPE, "image/png")];
        (headers, icons::HEART_PNG.bytes())
    };
    Router::new().route("/heart.png", get(handler))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let mut app = match arguments[1].as_str() {
        "icon-runtime" => icons::ICONS.router(),
        "icon-runtime-cdn" => behind_cdn::ICONS.router(),
        "memory-serve" => memory_serve::load!().into_router(),
        "static-serve" => static_router(),
        _ => bare_router(),
    };
    let Some(count) = arguments.get(2) else {
        return Ok(icon_bench::serve(app).await?);
    };
    // As `axum::serve` does: this builds the routes once, not for each request.
    app = app.with_state(());
    for _ in 0..count.parse::<u32>()? {
        let request = Request::get("/heart.png")
            .header(header::HOST, "localhost")
            .header(header::ACCEPT_ENCODING, "gzip, deflate, br, zstd");
        let response = app.call(request.body(Body::empty())?).await?;
        assert_eq!(response.status(), 200);
    }
    Ok(())
}
