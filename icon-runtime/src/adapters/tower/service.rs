//! A set as a service of its own.

use std::convert::Infallible;
use std::future::{Ready, ready};
use std::task::{Context, Poll};

use bytes::Bytes;
use http::{Request, Response, StatusCode};
use http_body_util::Full;
use tower_service::Service;

use crate::IconSet;
use crate::adapters::mounted::{Mounted, Set};

impl IconSet {
    /// The set as a tower service, which answers all that is not the set's with an empty 404.
    ///
    /// It suits a router's fallback. To pass other requests on, use [`layer`](Self::layer).
    pub fn tower_service(&self) -> IconService {
        IconService {
            icons: Mounted::new(Set::Embedded(*self)),
        }
    }
}

#[cfg(feature = "brand")]
impl crate::LiveSet {
    /// As [`IconSet::tower_service`], with the brand that the set has when a request comes.
    pub fn tower_service(&self) -> IconService {
        IconService {
            icons: Mounted::new(Set::Live(self.clone())),
        }
    }
}

/// A tower service that serves a set, from [`IconSet::tower_service`].
#[derive(Clone, Debug)]
pub struct IconService {
    icons: Mounted,
}

impl IconService {
    /// Answers only under `prefix`, as [`IconLayer::under`](crate::IconLayer::under) does.
    #[must_use]
    pub fn under(self, prefix: &str) -> Self {
        Self {
            icons: self.icons.under(prefix),
        }
    }
}

impl<B> Service<Request<B>> for IconService {
    type Response = Response<Full<Bytes>>;
    type Error = Infallible;
    type Future = Ready<Result<Self::Response, Infallible>>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), Infallible>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, request: Request<B>) -> Self::Future {
        let response = super::answer(&self.icons, &request).unwrap_or_else(not_found);
        ready(Ok(response.map(Full::new)))
    }
}

fn not_found() -> Response<Bytes> {
    let mut response = Response::new(Bytes::new());
    *response.status_mut() = StatusCode::NOT_FOUND;
    response
}
