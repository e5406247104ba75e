//! Follows a URL in one of the user's files, as a browser would.

use percent_encoding::percent_decode_str;

use super::urls;

/// The route that a browser asks for when the file at `own_route` names `url_path`.
pub(crate) fn requested_route(own_route: &str, url_path: &str) -> String {
    let mut parts = Vec::new();
    if !url_path.starts_with('/') {
        parts.extend(own_route.split('/').skip(1));
        // The file's own name.
        parts.pop();
    }
    let decoded = percent_decode_str(url_path).decode_utf8_lossy();
    let encoded = urls::encode(&decoded);
    for part in encoded.split('/') {
        match part {
            "" | "." => {}
            ".." => {
                parts.pop();
            }
            _ => parts.push(part),
        }
    }
    format!("/{}", parts.join("/"))
}
