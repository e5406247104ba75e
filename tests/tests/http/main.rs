//! The HTTP rules, over real connections, against every adapter.

mod beside_app;
mod client;
mod fairing;
mod layer;
mod live;
mod middleware;
mod paths;
mod ranges;

use icon_tests::{admin, site};
use runtime::IconSet;

use client::{Client, clients};

const FOR_GOOD: &str = "public, max-age=31536000, immutable";
const FOR_A_DAY: &str = "public, max-age=86400";
const REVALIDATE: &str = "no-cache";

#[test]
fn every_url_in_the_tags_and_the_manifest_answers() {
    for (set, prefix, caching) in [
        (site::ICONS, "/", FOR_GOOD),
        (site::r#static::ICONS, "/static/icons/", FOR_GOOD),
        (site::no_hash::ICONS, "/b%C3%A4re/", FOR_A_DAY),
        (admin::ICONS, "/admin/", FOR_GOOD),
    ] {
        for base in ["", "/wiki"] {
            let set = set.at(base);
            for client in clients(&[set], base) {
                let mut urls = urls_in_tags(set);
                urls.extend(urls_in_manifest(&client, base, prefix));
                assert_eq!(urls.len(), set.assets().len());
                for url in urls {
                    assert!(url.starts_with(&format!("{base}{prefix}")), "{url}");
                    assert_serves_asset(&client, set, &url, caching);
                }
            }
        }
    }
}

fn urls_in_tags(set: IconSet) -> Vec<String> {
    let mut urls = Vec::new();
    for tag in set.tags() {
        if let Some(url) = tag.attribute("href") {
            assert!(set.head().contains(url), "{url}");
            urls.push(url.to_owned());
        }
    }
    urls
}

/// The icons of the manifest that the server sends.
fn urls_in_manifest(client: &Client, base: &str, prefix: &str) -> Vec<String> {
    let reply = client.get(&format!("{base}{prefix}manifest.webmanifest"));
    let manifest: serde_json::Value = serde_json::from_slice(&reply.body).unwrap();
    // Whether it ends in a slash depends on the app: see `beside_app`.
    let start_url = manifest["start_url"].as_str().unwrap();
    assert_eq!(start_url.trim_end_matches('/'), base);
    let mut urls = Vec::new();
    for icon in manifest["icons"].as_array().unwrap() {
        urls.push(icon["src"].as_str().unwrap().to_owned());
    }
    urls
}

/// `caching` is what any file but the manifest must have.
fn assert_serves_asset(client: &Client, set: IconSet, url: &str, caching: &str) {
    let asset = set
        .assets()
        .iter()
        .find(|asset| asset.url() == url)
        .unwrap();
    let reply = client.get(url);
    assert_eq!(reply.status, 200, "{url}");
    let is_manifest = url.ends_with(".webmanifest");
    let may_follow_app = is_manifest && url != asset.path();
    if !may_follow_app {
        assert_eq!(reply.body, asset.bytes(), "{url}");
        assert_eq!(reply.header("etag"), Some(asset.etag()));
    }
    assert_eq!(reply.header("content-type"), Some(asset.content_type()));
    assert_eq!(reply.header("x-content-type-options"), Some("nosniff"));
    let caching = if is_manifest { REVALIDATE } else { caching };
    assert_eq!(reply.header("cache-control"), Some(caching), "{url}");
}

#[test]
fn caching_follows_the_hash() {
    let (_, current_query) = site::FAVICON_ICO.url().split_once('?').unwrap();
    for client in clients(&[site::ICONS, admin::ICONS], "") {
        for (target, caching) in [
            ("/favicon.ico", FOR_A_DAY),
            ("/favicon.ico?other=1", FOR_A_DAY),
            ("/favicon.ico?v=stale", REVALIDATE),
            (&format!("/favicon.ico?a=b&{current_query}"), FOR_GOOD),
            (admin::NOTES_CAFU00E9_AU_LAIT_TXT.path(), REVALIDATE),
        ] {
            let reply = client.get(target);
            assert_eq!(reply.header("cache-control"), Some(caching), "{target}");
        }
    }
}

#[test]
fn an_answer_does_not_depend_on_those_before_it() {
    let svg = site::FAVICON_SVG;
    let stale = format!("{}?v=stale", svg.path());
    let targets = [
        (svg.url(), FOR_GOOD),
        (svg.path(), FOR_A_DAY),
        (&stale, REVALIDATE),
    ];
    for client in clients(&[site::ICONS], "") {
        for encoding in ["gzip", "identity", "br", "gzip", "identity"] {
            for (target, caching) in targets {
                let reply = client.send("GET", target, &[("Accept-Encoding", encoding)]);
                let sent = reply.header("content-encoding").unwrap_or("identity");
                assert_eq!(sent, encoding);
                assert_eq!(reply.header("cache-control"), Some(caching));
            }
        }
    }
}

#[test]
fn a_known_etag_gets_304_with_the_cache_headers() {
    let etag = site::FAVICON_SVG.etag();
    let weak = format!("W/{etag}");
    let list = format!("\"other\", {etag}");
    for client in clients(&[site::ICONS], "") {
        for value in [etag, "*", &weak, &list] {
            let headers = [
                ("If-None-Match", "\"first line\""),
                ("If-None-Match", value),
            ];
            let reply = client.send("GET", site::FAVICON_SVG.url(), &headers);
            assert_eq!(reply.status, 304, "{value}");
            assert_eq!(reply.body, b"", "{value}");
            assert_eq!(reply.header("etag"), Some(etag));
            assert_eq!(reply.header("cache-control"), Some(FOR_GOOD));
            assert_eq!(reply.header("vary"), Some("Accept-Encoding"));
            assert_eq!(reply.header("content-length"), None);
        }
    }
}

#[test]
fn the_etag_of_another_file_or_encoding_gets_200() {
    let svg = site::FAVICON_SVG;
    let other_file = [("If-None-Match", "\"other\"")];
    let other_encoding = [("If-None-Match", svg.etag()), ("Accept-Encoding", "gzip")];
    for client in clients(&[site::ICONS], "") {
        assert_eq!(client.send("GET", svg.url(), &other_file).status, 200);
        assert_eq!(client.send("GET", svg.url(), &other_encoding).status, 200);
    }
}

#[test]
fn if_match_compares_strongly_and_comes_first() {
    let etag = site::FAVICON_ICO.etag();
    let weak = format!("W/{etag}");
    for client in clients(&[site::ICONS], "") {
        for (value, status) in [(etag, 304), ("*", 304), ("\"other\"", 412), (&weak, 412)] {
            let headers = [("If-None-Match", etag), ("If-Match", value)];
            let reply = client.send("GET", "/favicon.ico", &headers);
            assert_eq!(reply.status, status, "{value}");
        }
    }
}

#[test]
fn text_is_compressed_as_the_client_prefers() {
    let svg = site::FAVICON_SVG;
    for client in clients(&[site::ICONS], "") {
        let ask = |accepted| client.send("GET", svg.url(), &[("Accept-Encoding", accepted)]);

        let gzip = ask("gzip, br;q=0.5");
        assert_eq!(gzip.header("content-encoding"), Some("gzip"));
        assert_eq!(gzip.header("vary"), Some("Accept-Encoding"));
        assert_eq!(unpack_gzip(&gzip.body, svg.bytes().len()), svg.bytes());

        let brotli = ask("gzip, br");
        assert_eq!(brotli.header("content-encoding"), Some("br"));
        assert_eq!(unpack_brotli(&brotli.body), svg.bytes());

        let plain = ask("gzip;q=0");
        assert_eq!(plain.header("content-encoding"), None);
        assert_eq!(plain.body, svg.bytes());

        assert_ne!(gzip.header("etag"), brotli.header("etag"));
        assert_ne!(gzip.header("etag"), plain.header("etag"));
        assert_ne!(brotli.header("etag"), plain.header("etag"));
    }
}

fn unpack_gzip(packed: &[u8], unpacked_len: usize) -> Vec<u8> {
    let mut unpacked = vec![0; unpacked_len];
    let mut decompressor = libdeflater::Decompressor::new();
    decompressor.gzip_decompress(packed, &mut unpacked).unwrap();
    unpacked
}

fn unpack_brotli(mut packed: &[u8]) -> Vec<u8> {
    let mut unpacked = Vec::new();
    brotli::BrotliDecompress(&mut packed, &mut unpacked).unwrap();
    unpacked
}

#[test]
fn an_svg_has_a_policy_and_a_png_is_sent_as_it_is() {
    let headers = [("Accept-Encoding", "gzip")];
    for client in clients(&[site::ICONS], "") {
        let svg = client.send("GET", site::FAVICON_SVG.url(), &headers);
        let policy = svg.header("content-security-policy").unwrap();
        let start = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
        assert!(policy.starts_with(start), "{policy}");

        let png = client.send("GET", site::ICON_192_PNG.url(), &headers);
        assert_eq!(png.status, 200);
        for name in ["content-encoding", "vary", "content-security-policy"] {
            assert_eq!(png.header(name), None, "{name}");
        }
    }
}

#[test]
fn head_has_the_length_and_other_methods_get_405() {
    let length = site::FAVICON_ICO.bytes().len().to_string();
    for client in clients(&[site::ICONS], "") {
        let reply = client.send("HEAD", "/favicon.ico", &[]);
        assert_eq!(reply.status, 200);
        assert_eq!(reply.body, b"");
        assert_eq!(reply.header("content-length"), Some(length.as_str()));

        for method in ["POST", "PUT", "DELETE", "OPTIONS"] {
            let reply = client.send(method, "/favicon.ico", &[]);
            assert_eq!(reply.status, 405, "{method}");
            assert_eq!(reply.header("allow"), Some("GET, HEAD"), "{method}");
        }
    }
}

#[test]
fn the_root_answers_under_any_prefix_and_nothing_else_is_hidden() {
    let sets = [site::r#static::ICONS, site::no_hash::ICONS, admin::ICONS];
    for client in clients(&sets, "") {
        assert_eq!(client.get("/favicon.ico").body, site::FAVICON_ICO.bytes());
        for alias in ["/apple-touch-icon.png", "/apple-touch-icon-precomposed.png"] {
            let reply = client.get(alias);
            assert_eq!(reply.body, site::APPLE_TOUCH_ICON_PNG.bytes());
            assert_eq!(reply.header("cache-control"), Some(FOR_A_DAY));
        }
        assert_eq!(client.get("/later").body, b"later");
        for other in [
            "/",
            "/icon-192.png",
            "/admin/",
            "/admin/favicon.ico/",
            "/admin/nothing.png",
        ] {
            assert_eq!(client.get(other).body, b"fallback", "{other}");
        }
    }
}

#[test]
fn respond_serves_any_other_server_without_copying() {
    let ask = |method, target| site::ICONS.respond(method, target, [("Host", "localhost")]);
    let response = ask("GET", site::ICON_512_PNG.url()).unwrap();
    assert_eq!(response.status(), 200);
    assert_eq!(response.header("Cache-Control"), Some(FOR_GOOD));
    assert!(std::ptr::eq(response.body(), site::ICON_512_PNG.bytes()));
    assert!(ask("HEAD", "/favicon.ico").unwrap().body().is_empty());
    assert!(ask("GET", "/elsewhere").is_none());
}
