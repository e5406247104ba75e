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
        self.routes().fold(Router::new(), |router, route| {
            router.route_service(route.path(), Serve(route))
        })
    }
}

#[derive(Clone)]
struct Serve(Route);

impl<B> tower_service::Service<Request<B>> for Serve {
    type Response = Response<Body>;
    type Error = Infallible;
    type Future = Ready<Result<Self::Response, Infallible>>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), Infallible>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, request: Request<B>) -> Self::Future {
        let query = request.uri().query().unwrap_or_default();
        let answer = self
            .0
            .answer(request.method().as_str(), query, request.headers());
        let mut headers = HeaderMap::with_capacity(Header::COUNT);
        for &(header, value) in answer.fields() {
            headers.append(name(header), HeaderValue::from_static(value));
        }
        let mut response = Response::new(Body::from(Bytes::from_static(answer.body())));
        *response.status_mut() = StatusCode::from_u16(answer.status()).unwrap_or_default();
        *response.headers_mut() = headers;
        ready(Ok(response))
    }
}

/// The constants spare each request the parsing of names.
fn name(header: Header) -> HeaderName {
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
