//! A set in front of an app.

use std::pin::Pin;
use std::task::{Context, Poll};

use bytes::Bytes;
use http::{Request, Response};
use pin_project_lite::pin_project;
use tower_layer::Layer;
use tower_service::Service;

use super::IconBody;
use crate::IconSet;
use crate::adapters::mounted::{Mounted, Set};

impl IconSet {
    /// A tower layer that answers the set's paths, and passes every other request on.
    ///
    /// A page takes only GET and HEAD, so the app may route other methods at its path.
    ///
    /// axum's `Router::layer` wraps only what the router has so far. Call it on the outermost
    /// router, after the routes and the fallback.
    ///
    /// ```
    /// use tower_layer::Layer;
    ///
    /// fn with_icons<App>(app: App, icons: icon_runtime::IconSet) -> icon_runtime::WithIcons<App> {
    ///     icons.layer().layer(app)
    /// }
    /// ```
    pub fn layer(&self) -> IconLayer {
        IconLayer {
            icons: Mounted::new(Set::Embedded(*self)),
        }
    }
}

#[cfg(feature = "brand")]
impl crate::LiveSet {
    /// As [`IconSet::layer`], with the brand that the set has when a request comes.
    pub fn layer(&self) -> IconLayer {
        IconLayer {
            icons: Mounted::new(Set::Live(self.clone())),
        }
    }
}

/// A tower layer that serves a set, from [`IconSet::layer`].
#[derive(Clone, Debug)]
pub struct IconLayer {
    icons: Mounted,
}

impl IconLayer {
    /// Answers only under `prefix`, for a layer that stands outside the app's own nesting.
    ///
    /// It moves the routes, and [`IconSet::at`] the URLs, so the two go together:
    ///
    /// ```
    /// fn wiki(icons: icon_runtime::IconSet) -> icon_runtime::IconLayer {
    ///     icons.at("/wiki").layer().under("/wiki")
    /// }
    /// ```
    ///
    /// Write the prefix as the path of the app's first page, `/wiki` or `/wiki/`: the manifest
    /// starts the app there. It replaces any earlier prefix.
    #[must_use]
    pub fn under(self, prefix: &str) -> Self {
        Self {
            icons: self.icons.under(prefix),
        }
    }
}

impl<S> Layer<S> for IconLayer {
    type Service = WithIcons<S>;

    fn layer(&self, app: S) -> WithIcons<S> {
        WithIcons {
            icons: self.icons.clone(),
            app,
        }
    }
}

/// The service `S` behind an [`IconLayer`].
#[derive(Clone, Debug)]
pub struct WithIcons<S> {
    icons: Mounted,
    app: S,
}

impl<S, RequestBody, AppBody> Service<Request<RequestBody>> for WithIcons<S>
where
    S: Service<Request<RequestBody>, Response = Response<AppBody>>,
{
    type Response = Response<IconBody<AppBody>>;
    type Error = S::Error;
    type Future = IconFuture<S::Future>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), S::Error>> {
        self.app.poll_ready(context)
    }

    fn call(&mut self, request: Request<RequestBody>) -> Self::Future {
        let state = match super::answer(&self.icons, &request) {
            Some(response) => State::Answered {
                response: Some(response),
            },
            None => State::PassedOn {
                future: self.app.call(request),
            },
        };
        IconFuture { state }
    }
}

pin_project! {
    /// The response of a [`WithIcons`]: the set's, or that which the app's future `F` gives.
    #[derive(Debug)]
    pub struct IconFuture<F> {
        #[pin]
        state: State<F>,
    }
}

pin_project! {
    #[project = PinnedState]
    #[derive(Debug)]
    enum State<F> {
        Answered { response: Option<Response<Bytes>> },
        PassedOn { #[pin] future: F },
    }
}

impl<F, AppBody, Error> Future for IconFuture<F>
where
    F: Future<Output = Result<Response<AppBody>, Error>>,
{
    type Output = Result<Response<IconBody<AppBody>>, Error>;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        match self.project().state.project() {
            PinnedState::Answered { response } => {
                let response = response.take().expect("polled after it was ready");
                Poll::Ready(Ok(response.map(IconBody::of_set)))
            }
            PinnedState::PassedOn { future } => {
                let polled = future.poll(context);
                polled.map_ok(|response| response.map(IconBody::of_app))
            }
        }
    }
}
