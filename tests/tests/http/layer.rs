//! What only the tower service and layer do.

use std::convert::Infallible;
use std::future::Ready;
use std::io;
use std::task::{Context, Poll};

use axum::body::Body;
use axum::http::{HeaderMap, Request, Response};
use http_body_util::BodyExt;
use hyper::body::Body as _;
use icon_tests::servers::{self, HyperApp};
use icon_tests::shop;
use tower::{Layer, Service, ServiceExt, service_fn};

use crate::client::Client;

#[test]
fn the_service_answers_the_set_and_nothing_else() {
    for base in ["", "/wiki"] {
        let service = shop::ICONS.at(base).tower_service().under(base);
        let service = ServiceExt::<Request<hyper::body::Incoming>>::map_response(service, |sent| {
            sent.map(Body::new)
        });
        let client = Client(servers::hyper(HyperApp::new(service)).unwrap());
        for (method, path, status, body) in [
            ("GET", "/clip.mp4", 200, shop::CLIP_MP4.bytes()),
            ("HEAD", "/clip.mp4", 200, b""),
            ("POST", "/clip.mp4", 405, b""),
            ("POST", "/login", 404, b""),
            ("GET", "/elsewhere", 404, b""),
        ] {
            let reply = client.send(method, &format!("{base}{path}"), &[]);
            assert_eq!(reply.status, status, "{method} {path}");
            assert_eq!(reply.body, body, "{method} {path}");
        }
    }
}

#[tokio::test]
async fn the_app_gets_its_request_whole_and_keeps_its_length_and_trailers() {
    let echo = service_fn(async |request: Request<String>| {
        let text = format!("{} {}", request.uri(), request.body());
        let trailers = HeaderMap::from_iter([("x-sum".parse().unwrap(), 7.into())]);
        let body = Body::from(text).with_trailers(async { Some(Ok(trailers)) });
        Ok::<_, Infallible>(Response::new(body))
    });
    let app = shop::ICONS.layer().under("/wiki").layer(echo);
    let request = Request::post("/wiki/login?a=b").body("form".to_owned());
    let body = app.oneshot(request.unwrap()).await.unwrap().into_body();

    let expected = "/wiki/login?a=b form";
    assert_eq!(body.size_hint().lower(), expected.len() as u64);
    let collected = body.collect().await.unwrap();
    assert_eq!(collected.trailers().unwrap()["x-sum"], "7");
    assert_eq!(collected.to_bytes(), expected);
}

/// An app that can take no request.
struct Closed;

impl Service<Request<()>> for Closed {
    type Response = Response<Body>;
    type Error = io::Error;
    type Future = Ready<io::Result<Self::Response>>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Err(io::Error::other("closed")))
    }

    fn call(&mut self, _: Request<()>) -> Self::Future {
        panic!("called although it is not ready");
    }
}

#[tokio::test]
async fn the_layer_is_only_as_ready_as_the_app() {
    let app = shop::ICONS.layer().layer(Closed);
    let error = app.oneshot(Request::new(())).await.unwrap_err();
    assert_eq!(error.to_string(), "closed");
}
