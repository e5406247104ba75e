//! Serves a set from axum.

mod header_maps;

use std::convert::Infallible;
use std::future::{Ready, ready};
use std::sync::Arc;
use std::task::{Context, Poll};

use axum::Router;
use axum::body::{Body, Bytes};
use axum::extract::NestedPath;
use axum::http::{Request, Response, StatusCode};
use axum::routing::{any_service, get_service};

use crate::IconSet;
use crate::http::{Ranges, Route};
use crate::path::other_spellings;
use header_maps::HeaderMaps;

impl IconSet {
    /// The set's routes for axum. It has no fallback, so it merges into any app.
    ///
    /// A page takes only GET and HEAD, so the app may route other methods at its path.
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
            let service = RouteService {
                route,
                when_nested: self.for_bare_root(route),
                header_maps: Arc::default(),
            };
            router = if route.is_page() {
                router.route(route.path(), get_service(service.clone()))
            } else {
                router.route_service(route.path(), service.clone())
            };
            for spelling in other_spellings(route.path()) {
                if !looks_like_parameter(&spelling) {
                    // This yields to a route that the app has for the spelling.
                    router = router.route(&spelling, any_service(service.clone()));
                }
            }
        }
        router
    }
}

/// axum panics at a segment in the syntax of its older versions.
fn looks_like_parameter(path: &str) -> bool {
    path.contains("/:") || path.contains("/*")
}

/// Answers every method at one path.
#[derive(Clone)]
struct RouteService {
    route: Route,
    /// What answers instead where the app's `/` has lost its slash to `nest`.
    when_nested: Option<Route>,
    header_maps: Arc<HeaderMaps>,
}

impl RouteService {
    fn route_for<B>(&self, request: &Request<B>) -> Route {
        let replacement = self.when_nested.filter(|_| has_bare_root(request));
        replacement.unwrap_or(self.route)
    }
}

/// Whether the request came through a `nest` that answers `/wiki`, and not `/wiki/`.
pub(super) fn has_bare_root<B>(request: &Request<B>) -> bool {
    let nest = request.extensions().get::<NestedPath>();
    nest.is_some_and(|nest| !nest.as_str().ends_with('/'))
}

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
        let route = self.route_for(&request);
        let answer = route.answer(method, query, request.headers(), Ranges::Answered);

        let body = Body::from(Bytes::from_static(answer.body()));
        let mut response = Response::new(body);
        *response.status_mut() = StatusCode::from_u16(answer.status()).unwrap_or_default();
        *response.headers_mut() = self.header_maps.of(&answer);
        ready(Ok(response))
    }
}
