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
    // actix-web decodes a request's path before it matches it, so the route must be decoded alike.
    let url = Url::new(Uri::from_static(route.path()));
    web::resource(url.path()).to(move |request: HttpRequest| ready(serve(route, &request)))
}

fn serve(route: Route, request: &HttpRequest) -> HttpResponse<StaticBody> {
    let answer = route.answer(
        request.method().as_str(),
        request.query_string(),
        request.headers(),
    );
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
        response.headers_mut().insert(
            HeaderName::from_static(name),
            HeaderValue::from_static(value),
        );
    }
    response
}

/// actix-web takes `Content-Length` from the body, so for HEAD the body states a size it lacks.
struct StaticBody {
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
        Poll::Ready((!bytes.is_empty()).then(|| Ok(web::Bytes::from_static(bytes))))
    }
}
