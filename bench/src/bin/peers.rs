//! One small PNG from each contender: `peers NAME` serves it, and `peers NAME COUNT` calls the router directly.

use axum::Router;
use axum::body::Body;
use axum::http::{Request, header};
use axum::routing::get;
use tower_service::Service;

mod icons {
    icon_runtime::include_icons!("icon.toml");
}

static_serve::embed_assets!("../examples/showcase/art", compress = true);

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let mut app = match arguments[1].as_str() {
        "icon-runtime" => icons::ICONS.router(),
        "memory-serve" => memory_serve::load!().into_router(),
        "static-serve" => static_router(),
        _ => Router::new().route(
            "/heart.png",
            get(async || {
                (
                    [(header::CONTENT_TYPE, "image/png")],
                    icons::HEART_PNG.bytes(),
                )
            }),
        ),
    };
    let Some(count) = arguments.get(2) else {
        return Ok(icon_bench::serve(app).await?);
    };
    app = app.with_state(());
    for _ in 0..count.parse::<u32>()? {
        let request = Request::get("/heart.png")
            .header(header::HOST, "localhost")
            .header(header::ACCEPT_ENCODING, "gzip, deflate, br, zstd");
        assert_eq!(app.call(request.body(Body::empty())?).await?.status(), 200);
    }
    Ok(())
}
