//! The server whose size `with-icons` is compared with.

#[tokio::main(flavor = "current_thread")]
async fn main() -> std::io::Result<()> {
    icon_bench::serve(axum::Router::new()).await
}
