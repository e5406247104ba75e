//! Serves a set from axum.

use std::convert::Infallible;
use std::future::{Ready, ready};
use std::task::{Context, Poll};

use axum::Router;
use axum::body::{Body, Bytes};
use axum::http::{HeaderMap, HeaderName, HeaderValue, Request, Response, StatusCode, header};

use crate::IconSet;
use crate::http::{Header, Route};

impl IconSet {
    /// The set's routes for axum. It has no fallback, so it merges into any app.
    ///
    /// ```
    /// use axum::{Router, routing::get};
    ///
    /// fn app(icons: icon_runtime::IconSet) -> Router {
    ///     Router::new().route("/", get(async || "home")).merge(icons.router())
    /// }
    /// ```
    pub fn router<S: Clone + Send + Sync + 'static>(&self) -> Router<S> {
        let mut router = Router::new();
        for route in self.routes() {
            router = router.route_service(route.path(), RouteService(route));
        }
        router
    }
}

/// Answers every method at one path.
#[derive(Clone)]
struct RouteService(Route);

impl<B> tower_service::Service<Request<B>> for RouteService {
    type Response = Response<Body>;
    type Error = Infallible;
    type Future = Ready<Result<Self::Response, Infallible>>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), Infallible>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, request: Request<B>) -> Self::Future {
        let query = request.uri().query().unwrap_or_default();
        let method = request.method().as_str();
        let answer = self.0.answer(method, query, request.headers());

        let mut headers = HeaderMap::with_capacity(Header::COUNT);
        for &(header, value) in answer.fields() {
            headers.append(header_name(header), HeaderValue::from_static(value));
        }
        let body = Body::from(Bytes::from_static(answer.body()));
        let mut response = Response::new(body);
        *response.status_mut() = StatusCode::from_u16(answer.status()).unwrap_or_default();
        *response.headers_mut() = headers;
        ready(Ok(response))
    }
}

/// The constants spare each request the parsing of names.
fn header_name(header: Header) -> HeaderName {
    match header {
        Header::Allow => header::ALLOW,
        Header::CacheControl => header::CACHE_CONTROL,
        Header::ContentEncoding => header::CONTENT_ENCODING,
        Header::ContentLength => header::CONTENT_LENGTH,
        Header::ContentSecurityPolicy => header::CONTENT_SECURITY_POLICY,
        Header::ContentType => header::CONTENT_TYPE,
        Header::ContentTypeOptions => header::X_CONTENT_TYPE_OPTIONS,
        Header::ETag => header::ETAG,
        Header::Vary => header::VARY,
    }
}
