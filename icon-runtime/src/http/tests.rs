//! The rules as a whole, through `IconSet::respond`.

use crate::asset::{AssetData, Caching};
use crate::fixtures::{SVG, set_of};
use crate::http::Response;

const FOR_GOOD: &str = "public, max-age=31536000, immutable";
const FOR_A_DAY: &str = "public, max-age=86400";
const REVALIDATE: &str = "no-cache";

/// A file that is never compressed.
const PNG: AssetData = AssetData {
    content_type: "image/png",
    routes: &["/a.png"],
    gzip: None,
    brotli: None,
    ..SVG
};

fn send(asset: AssetData, method: &str, target: &str, headers: &[(&str, &str)]) -> Response {
    let set = set_of(asset).wrap();
    set.respond(method, target, headers.iter().copied())
        .unwrap()
}

fn get(asset: AssetData, headers: &[(&str, &str)]) -> Response {
    send(asset, "GET", asset.routes[0], headers)
}

fn headers_of(response: &Response) -> Vec<(&str, &str)> {
    response.headers().collect()
}

#[test]
fn a_plain_file_has_only_the_basic_headers() {
    let response = get(PNG, &[("accept-encoding", "gzip, br")]);
    assert_eq!(response.status(), 200);
    assert_eq!(response.body(), PNG.body.bytes);
    let expected = [
        ("cache-control", FOR_A_DAY),
        ("etag", r#""ab""#),
        ("x-content-type-options", "nosniff"),
        ("content-type", "image/png"),
        ("content-length", "6"),
    ];
    assert_eq!(headers_of(&response), expected);
}

#[test]
fn a_compressed_svg_has_an_encoding_and_a_policy() {
    let response = get(SVG, &[("Accept-Encoding", "gzip")]);
    assert_eq!(response.status(), 200);
    assert_eq!(response.body(), b"gzip");
    let policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";
    let expected = [
        ("cache-control", FOR_A_DAY),
        ("etag", r#""ab-gzip""#),
        ("vary", "Accept-Encoding"),
        ("x-content-type-options", "nosniff"),
        ("content-type", "image/svg+xml"),
        ("content-length", "4"),
        ("content-encoding", "gzip"),
        ("content-security-policy", policy),
    ];
    assert_eq!(headers_of(&response), expected);
}

#[test]
fn only_an_embedded_encoding_is_sent() {
    let gzip_only = AssetData {
        brotli: None,
        ..SVG
    };
    let brotli_only = AssetData { gzip: None, ..SVG };
    for (asset, accepted, encoding) in [
        (gzip_only, "br, gzip", Some("gzip")),
        (gzip_only, "br", None),
        (brotli_only, "br;q=0.1, gzip", Some("br")),
    ] {
        let response = get(asset, &[("accept-encoding", accepted)]);
        assert_eq!(response.header("content-encoding"), encoding, "{accepted}");
        assert_eq!(response.header("vary"), Some("Accept-Encoding"));
    }
}

#[test]
fn every_line_of_accept_encoding_counts_and_no_other_header() {
    let headers = [
        ("accept-encoding", "gzip"),
        ("accept-encoding", "identity;q=0.5"),
        ("accept-language", "br"),
    ];
    assert_eq!(get(SVG, &headers).header("Content-Encoding"), Some("gzip"));
}

#[test]
fn head_is_get_without_the_body() {
    let head = send(SVG, "HEAD", "/a.svg", &[]);
    assert_eq!(head.status(), 200);
    assert_eq!(head.body(), b"");
    assert_eq!(headers_of(&head), headers_of(&get(SVG, &[])));
}

#[test]
fn any_other_method_gets_405() {
    for method in ["POST", "OPTIONS", "get"] {
        let response = send(SVG, method, "/a.svg", &[]);
        assert_eq!(response.status(), 405, "{method}");
        assert_eq!(response.body(), b"");
        let expected = [("allow", "GET, HEAD"), ("content-length", "0")];
        assert_eq!(headers_of(&response), expected);
    }
}

#[test]
fn a_304_has_no_content_headers() {
    let response = get(SVG, &[("if-none-match", r#""ab""#)]);
    assert_eq!(response.status(), 304);
    assert_eq!(response.body(), b"");
    let expected = [
        ("cache-control", FOR_A_DAY),
        ("etag", r#""ab""#),
        ("vary", "Accept-Encoding"),
        ("x-content-type-options", "nosniff"),
    ];
    assert_eq!(headers_of(&response), expected);
}

#[test]
fn a_412_is_empty() {
    let response = get(SVG, &[("if-match", r#""other""#)]);
    assert_eq!(response.status(), 412);
    assert_eq!(response.body(), b"");
    assert_eq!(headers_of(&response), [("content-length", "0")]);
}

#[test]
fn preconditions_apply_to_the_chosen_encoding() {
    for (name, value, status) in [
        ("if-none-match", r#""ab-br""#, 304),
        ("if-none-match", r#"W/"ab-br""#, 304),
        ("if-none-match", r#""ab", "ab-gzip""#, 200),
        ("if-match", r#""ab-br""#, 200),
        ("if-match", "*", 200),
        ("if-match", r#"W/"ab-br""#, 412),
        ("if-match", r#""ab", "ab-gzip""#, 412),
    ] {
        let response = get(SVG, &[(name, value), ("accept-encoding", "br")]);
        assert_eq!(response.status(), status, "{name}: {value}");
    }
}

#[test]
fn a_later_line_does_not_undo_a_match() {
    for (name, status) in [("if-none-match", 304), ("if-match", 200)] {
        let response = get(SVG, &[(name, r#""ab""#), (name, r#""other""#)]);
        assert_eq!(response.status(), status, "{name}");
    }
}

#[test]
fn caching_follows_the_kind_of_file_and_the_query() {
    for (caching, target, expected) in [
        (Caching::Icon, "/a.svg", FOR_A_DAY),
        (Caching::Icon, "/a.svg?av=ab", FOR_A_DAY),
        (Caching::Icon, "/a.svg?v=ab", FOR_GOOD),
        (Caching::Icon, "/a.svg?x=1&v=ab&y=2", FOR_GOOD),
        (Caching::Icon, "/a.svg?v=abc", REVALIDATE),
        (Caching::Asset, "/a.svg", REVALIDATE),
        (Caching::Asset, "/a.svg?v=ab", FOR_GOOD),
        (Caching::Document, "/a.svg?v=ab", REVALIDATE),
    ] {
        let response = send(AssetData { caching, ..SVG }, "GET", target, &[]);
        assert_eq!(response.header("cache-control"), Some(expected), "{target}");
    }
}

#[test]
fn a_hashed_path_is_cached_for_good_and_its_alias_is_not() {
    let asset = AssetData {
        routes: &["/a.ab.svg", "/alias.svg"],
        hashed_route: true,
        ..SVG
    };
    for (target, expected) in [
        ("/a.ab.svg", FOR_GOOD),
        ("/a.ab.svg?v=stale", REVALIDATE),
        ("/alias.svg", FOR_A_DAY),
    ] {
        let response = send(asset, "GET", target, &[]);
        assert_eq!(response.header("cache-control"), Some(expected), "{target}");
    }
}

#[test]
fn debug_shows_the_status_and_the_headers() {
    let response = get(SVG, &[("if-match", r#""other""#)]);
    let expected = r#"Response { status: 412, headers: [("content-length", "0")], .. }"#;
    assert_eq!(format!("{response:?}"), expected);
}
