//! Serves a set from actix-web.

#[cfg(feature = "brand")]
mod live;

use std::convert::Infallible;
use std::future::ready;
use std::pin::Pin;
use std::task::{Context, Poll};

use actix_web::body::{BodySize, MessageBody};
use actix_web::dev::{HttpServiceFactory, Url};
use actix_web::http::header::{HeaderName, HeaderValue};
use actix_web::http::{StatusCode, Uri};
use actix_web::{HttpRequest, HttpResponse, Resource, guard, web};

use crate::IconSet;
use crate::http::{Header, Ranges, Route};
use crate::path::other_spellings;

impl IconSet {
    /// The set's routes for actix-web. It is no scope, so it hides no route that comes after it.
    ///
    /// A page takes only GET and HEAD, so the app may route other methods at its path.
    ///
    /// ```
    /// use actix_web::web;
    ///
    /// fn configure(app: &mut web::ServiceConfig, icons: icon_runtime::IconSet) {
    ///     app.service(icons.service()).route("/", web::get().to(async || "home"));
    /// }
    /// ```
    pub fn service(&self) -> impl HttpServiceFactory + use<> {
        let mut resources = Vec::new();
        for route in self.routes() {
            for pattern in patterns(route) {
                resources.push(resource(&pattern, route, self.for_bare_root(route)));
            }
        }
        resources
    }
}

/// actix-web decodes most of a request's path before it matches it, so each
/// spelling of the route must be decoded alike. Few differ after that.
fn patterns(route: Route) -> Vec<String> {
    let mut spellings = other_spellings(route.path());
    spellings.push(route.path().to_owned());
    let mut patterns = Vec::new();
    // What is no URI for actix-web cannot come in a request either.
    for uri in spellings.iter().flat_map(|path| path.parse::<Uri>()) {
        let pattern = Url::new(uri).path().to_owned();
        if !patterns.contains(&pattern) {
            patterns.push(pattern);
        }
    }
    patterns
}

fn resource(pattern: &str, route: Route, for_bare_root: Option<Route>) -> Resource {
    let handler = move |request: HttpRequest| {
        let replacement = for_bare_root.filter(|_| has_bare_root(route, &request));
        ready(serve(replacement.unwrap_or(route), &request))
    };
    let resource = web::resource(pattern).to(handler);
    if !route.is_page() {
        return resource;
    }
    // A request that fails a resource's guard goes on to the app's later routes.
    resource.guard(guard::Any(guard::Get()).or(guard::Head()))
}

/// Whether the scope that holds `route` answers `/wiki`, and not `/wiki/`.
fn has_bare_root(route: Route, request: &HttpRequest) -> bool {
    let scope = request.path().strip_suffix(route.path());
    scope.is_some_and(|scope| routes_bare_root(scope, request))
}

fn routes_bare_root(scope: &str, request: &HttpRequest) -> bool {
    let app = request.resource_map();
    app.has_resource(scope) && !app.has_resource(&format!("{scope}/"))
}

fn serve(route: Route, request: &HttpRequest) -> HttpResponse<SizedBody> {
    let method = request.method().as_str();
    let query = request.query_string();
    let answer = route.answer(method, query, request.headers(), Ranges::Answered);

    let fixed = answer.fixed.headers();
    let fixed = fixed.map(|(name, value)| (name, HeaderValue::from_static(value)));
    let computed = answer.computed.iter().filter_map(|(header, value)| {
        let value = HeaderValue::from_str(value).ok()?;
        Some((header.name(), value))
    });
    let body = web::Bytes::from_static(answer.body());
    response(answer.status(), fixed.chain(computed), body)
}

fn response(
    status: u16,
    headers: impl IntoIterator<Item = (&'static str, HeaderValue)>,
    bytes: web::Bytes,
) -> HttpResponse<SizedBody> {
    let mut response = HttpResponse::new(StatusCode::from_u16(status).unwrap_or_default());
    let mut length = None;
    for (name, value) in headers {
        // Only the body states the length. `Compress` replaces the body and
        // keeps the headers, and HTTP/2 would then send the old length.
        if name == Header::ContentLength.name() {
            length = value.to_str().ok().and_then(|text| text.parse().ok());
        } else {
            let name = HeaderName::from_static(name);
            response.headers_mut().insert(name, value);
        }
    }
    let size = length.map_or(BodySize::None, BodySize::Sized);
    response.set_body(SizedBody { bytes, size })
}

/// actix-web takes `Content-Length` from the body, so for HEAD the body states
/// a size that it lacks.
struct SizedBody {
    /// What is still to be sent.
    bytes: web::Bytes,
    size: BodySize,
}

impl MessageBody for SizedBody {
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
        Poll::Ready(Some(Ok(bytes)))
    }
}
