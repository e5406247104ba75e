//! Serves a set from whatever takes a tower service or layer.

mod body;
mod layer;
mod service;

use bytes::Bytes;
use http::{HeaderMap, HeaderName, HeaderValue, Request, Response, StatusCode};

use super::mounted::{Mounted, Question, Reply};
use crate::http::Header;

pub use body::IconBody;
pub use layer::{IconFuture, IconLayer, WithIcons};
pub use service::IconService;

/// `None` leaves the request to the app.
fn answer<B>(icons: &Mounted, request: &Request<B>) -> Option<Response<Bytes>> {
    let question = Question {
        method: request.method().as_str(),
        path: request.uri().path(),
        query: request.uri().query().unwrap_or_default(),
        headers: request.headers(),
        has_bare_root: has_bare_root(request),
    };
    icons.answer(question, translate)
}

#[cfg(feature = "axum")]
use super::axum::has_bare_root;

/// Without axum's types, a request does not show that it is nested.
#[cfg(not(feature = "axum"))]
fn has_bare_root<B>(_: &Request<B>) -> bool {
    false
}

fn translate(reply: Reply, body: Bytes) -> Response<Bytes> {
    let mut headers = HeaderMap::with_capacity(Header::COUNT);
    for (name, value) in reply.headers {
        if let Ok(value) = HeaderValue::from_str(value) {
            headers.append(HeaderName::from_static(name), value);
        }
    }
    let mut response = Response::new(body);
    *response.status_mut() = StatusCode::from_u16(reply.status).unwrap_or_default();
    *response.headers_mut() = headers;
    response
}
