//! The body of a response that is either the set's or the app's.
//!
//! http-body-util's `Either` boxes its error, and Salvo takes no body whose
//! error is a box. This one keeps the app's error.

use std::pin::Pin;
use std::task::{Context, Poll};

use bytes::Bytes;
use http_body::{Body, Frame, SizeHint};
use http_body_util::Full;
use pin_project_lite::pin_project;

pin_project! {
    /// The body that a [`WithIcons`](crate::WithIcons) sends: a file of the set, or the app's
    /// body `B`.
    #[derive(Debug)]
    pub struct IconBody<B> {
        #[pin]
        source: Source<B>,
    }
}

pin_project! {
    #[project = PinnedSource]
    #[derive(Debug)]
    enum Source<B> {
        Set { #[pin] body: Full<Bytes> },
        App { #[pin] body: B },
    }
}

impl<B> IconBody<B> {
    pub(super) fn of_set(bytes: Bytes) -> Self {
        let body = Full::new(bytes);
        let source = Source::Set { body };
        Self { source }
    }

    pub(super) fn of_app(body: B) -> Self {
        let source = Source::App { body };
        Self { source }
    }
}

/// An empty body. Middleware that may answer by itself, as for CORS, asks for one.
impl<B> Default for IconBody<B> {
    fn default() -> Self {
        Self::of_set(Bytes::new())
    }
}

impl<B: Body<Data = Bytes>> Body for IconBody<B> {
    type Data = Bytes;
    type Error = B::Error;

    fn poll_frame(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, B::Error>>> {
        match self.project().source.project() {
            PinnedSource::Set { body } => body.poll_frame(context).map_err(|never| match never {}),
            PinnedSource::App { body } => body.poll_frame(context),
        }
    }

    fn is_end_stream(&self) -> bool {
        match &self.source {
            Source::Set { body } => body.is_end_stream(),
            Source::App { body } => body.is_end_stream(),
        }
    }

    fn size_hint(&self) -> SizeHint {
        match &self.source {
            Source::Set { body } => body.size_hint(),
            Source::App { body } => body.size_hint(),
        }
    }
}
