//! Serves a set from actix-web.

use std::convert::Infallible;
use std::future::ready;
use std::pin::Pin;
use std::task::{Context, Poll};

use actix_web::body::{BodySize, MessageBody};
use actix_web::dev::{HttpServiceFactory, Url};
use actix_web::http::header::{HeaderName, HeaderValue};
use actix_web::http::{StatusCode, Uri};
use actix_web::{HttpRequest, HttpResponse, Resource, web};

use crate::IconSet;
use crate::http::Route;

impl IconSet {
    /// The set's routes for actix-web. It is no scope, so it hides no route that comes after it.
    ///
    /// ```
    /// use actix_web::web;
    ///
    /// fn configure(app: &mut web::ServiceConfig, icons: icon_runtime::IconSet) {
    ///     app.service(icons.service()).route("/", web::get().to(async || "home"));
    /// }
    /// ```
    pub fn service(&self) -> impl HttpServiceFactory + use<> {
        self.routes().map(resource).collect::<Vec<_>>()
    }
}

fn resource(route: Route) -> Resource {
    // actix-web decodes a request's path before it matches it, so the route
    // must be decoded alike.
    let url = Url::new(Uri::from_static(route.path()));
    let handler = move |request: HttpRequest| ready(serve(route, &request));
    web::resource(url.path()).to(handler)
}

fn serve(route: Route, request: &HttpRequest) -> HttpResponse<StaticBody> {
    let method = request.method().as_str();
    let answer = route.answer(method, request.query_string(), request.headers());

    let length = answer
        .header("content-length")
        .and_then(|length| length.parse().ok());
    let body = StaticBody {
        bytes: answer.body(),
        size: length.map_or(BodySize::None, BodySize::Sized),
    };
    let status = StatusCode::from_u16(answer.status()).unwrap_or_default();
    let mut response = HttpResponse::with_body(status, body);
    for (name, value) in answer.headers() {
        let name = HeaderName::from_static(name);
        let value = HeaderValue::from_static(value);
        response.headers_mut().insert(name, value);
    }
    response
}

/// actix-web takes `Content-Length` from the body, so for HEAD the body states
/// a size that it lacks.
struct StaticBody {
    /// What is still to be sent.
    bytes: &'static [u8],
    size: BodySize,
}

impl MessageBody for StaticBody {
    type Error = Infallible;

    fn size(&self) -> BodySize {
        self.size
    }

    fn poll_next(
        mut self: Pin<&mut Self>,
        _: &mut Context<'_>,
    ) -> Poll<Option<Result<web::Bytes, Infallible>>> {
        let bytes = std::mem::take(&mut self.bytes);
        if bytes.is_empty() {
            return Poll::Ready(None);
        }
        Poll::Ready(Some(Ok(web::Bytes::from_static(bytes))))
    }
}
