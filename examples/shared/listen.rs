//! The address that the examples share.

use std::net::TcpListener;

/// Listens on `PORT`, or else 3000, and prints the address.
pub fn listen() -> std::io::Result<TcpListener> {
    let port = std::env::var("PORT").unwrap_or_else(|_| "3000".to_owned());
    let listener = TcpListener::bind(format!("127.0.0.1:{port}"))?;
    // Tokio takes over only a listener that does not block.
    listener.set_nonblocking(true)?;
    println!("http://{}/", listener.local_addr()?);
    Ok(listener)
}
