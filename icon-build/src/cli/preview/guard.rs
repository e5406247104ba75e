//! Keeps other sites in the user's browser away from the preview.
//!
//! One of them could otherwise rewrite the config: directly, or by pointing
//! its own name at this address.

use super::http::Request;

pub(super) fn is_from_own_page(request: &Request, port: u16) -> bool {
    let Some(host) = request.header("Host") else {
        return false;
    };
    if host != format!("127.0.0.1:{port}") && host != format!("localhost:{port}") {
        return false;
    }
    if let Some(origin) = request.header("Origin")
        && origin != format!("http://{host}")
    {
        return false;
    }
    // A link on any site may open the page itself.
    let opens_page = request.method == "GET" && request.target == "/";
    let fetch_site = request.header("Sec-Fetch-Site");
    opens_page || matches!(fetch_site, None | Some("same-origin" | "none"))
}
