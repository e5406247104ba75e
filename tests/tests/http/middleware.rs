//! A set behind a CDN and behind compression.

use actix_web::body::{BodySize, MessageBody};
use actix_web::test::{TestRequest, call_service, init_service};
use actix_web::{App, rt::System};
use icon_tests::{servers, shop};
use tower_http::compression::CompressionLayer;

use crate::client::{Client, clients};
use crate::unpack_gzip;

const ALLOW_ORIGIN: &str = "access-control-allow-origin";

#[test]
fn every_answer_for_a_file_with_an_origin_allows_other_sites() {
    let clip = shop::cdn::CLIP_MP4;
    for client in clients(&[shop::cdn::ICONS.at("/wiki")], "") {
        for (header, status) in [
            (("Origin", "https://site.example"), 200),
            (("Accept", "*/*"), 200),
            (("Range", "bytes=0-1"), 206),
            (("If-None-Match", clip.etag()), 304),
            (("Range", "bytes=99-"), 416),
        ] {
            let reply = client.send("GET", clip.path(), &[header]);
            assert_eq!(reply.status, status);
            assert_eq!(reply.header(ALLOW_ORIGIN), Some("*"), "{status}");
        }
        for on_site in ["/login", "/manifest.webmanifest"] {
            assert_eq!(client.get(on_site).header(ALLOW_ORIGIN), None, "{on_site}");
        }
    }
}

#[test]
fn without_an_origin_no_other_site_is_allowed() {
    for client in clients(&[shop::ICONS], "") {
        let reply = client.send("GET", "/clip.mp4", &[("Origin", "https://site.example")]);
        assert_eq!(reply.header(ALLOW_ORIGIN), None);
    }
}

/// `Compress` would keep such a header beside a body of another length.
#[test]
fn actix_middleware_finds_the_length_in_the_body_and_in_no_header() {
    System::new().block_on(async {
        let app = init_service(App::new().service(shop::ICONS.service())).await;
        let request = TestRequest::with_uri("/clip.mp4").to_request();
        let response = call_service(&app, request).await;
        assert_eq!(response.headers().get("content-length"), None);
        assert_eq!(response.into_body().size(), BodySize::Sized(10));
    });
}

#[test]
fn tower_http_compresses_only_what_is_whole_and_plain() {
    let app = shop::ICONS.router().layer(CompressionLayer::new());
    let client = Client(servers::axum(app).unwrap());
    let gzip = ("Accept-Encoding", "gzip");

    for asset in [shop::NOTE_TXT, shop::FAVICON_SVG] {
        let reply = client.send("GET", asset.url(), &[gzip]);
        assert_eq!(reply.header("content-encoding"), Some("gzip"));
        assert_eq!(unpack_gzip(&reply.body, asset.bytes().len()), asset.bytes());
    }

    let note = shop::NOTE_TXT;
    let part = client.send("GET", note.url(), &[gzip, ("Range", "bytes=1-")]);
    assert_eq!(part.status, 206);
    assert_eq!(part.body, note.bytes()[1..]);

    let cached = client.send("GET", note.url(), &[gzip, ("If-None-Match", note.etag())]);
    assert_eq!(cached.status, 304);
    assert_eq!(cached.header("content-encoding"), None);
}
