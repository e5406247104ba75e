//! What the benchmark's servers share.

/// Serves on a free port of loopback, on one thread, and prints the address.
pub async fn serve(app: axum::Router) -> std::io::Result<()> {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    println!("http://{}", listener.local_addr()?);
    let app = app.route("/", axum::routing::get(async || "home"));
    axum::serve(listener, app).await
}
