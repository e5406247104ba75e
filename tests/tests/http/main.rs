//! The HTTP rules, over real connections, against both frameworks.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};

use icon_tests::{admin, servers, site};
use runtime::IconSet;

const FOR_GOOD: &str = "public, max-age=31536000, immutable";
const FOR_A_DAY: &str = "public, max-age=86400";

struct Reply {
    status: u16,
    headers: Vec<(String, String)>,
    body: Vec<u8>,
}

impl Reply {
    fn header(&self, name: &str) -> Option<&str> {
        let mut values = self
            .headers
            .iter()
            .filter(|(key, _)| key == name)
            .map(|(_, value)| value.as_str());
        let value = values.next();
        assert_eq!(values.next(), None, "{name} is sent twice");
        value
    }
}

struct Client(SocketAddr);

impl Client {
    fn send(&self, method: &str, target: &str, headers: &[(&str, &str)]) -> Reply {
        let lines: String = headers
            .iter()
            .map(|(name, value)| format!("{name}: {value}\r\n"))
            .collect();
        let mut stream = TcpStream::connect(self.0).unwrap();
        let request = format!(
            "{method} {target} HTTP/1.1\r\nhost: localhost\r\nconnection: close\r\n{lines}\r\n"
        );
        stream.write_all(request.as_bytes()).unwrap();
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let mut slots = [httparse::EMPTY_HEADER; 16];
        let mut response = httparse::Response::new(&mut slots);
        let start = response.parse(&bytes).unwrap().unwrap();
        let header = |header: &httparse::Header| {
            (
                header.name.to_lowercase(),
                String::from_utf8_lossy(header.value).into_owned(),
            )
        };
        Reply {
            status: response.code.unwrap(),
            headers: response.headers.iter().map(header).collect(),
            body: bytes[start..].to_vec(),
        }
    }

    fn get(&self, target: &str) -> Reply {
        self.send("GET", target, &[])
    }
}

fn clients(sets: &[IconSet], base: &'static str) -> [Client; 2] {
    servers::start(sets, base).unwrap().map(Client)
}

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
                let mut urls: Vec<String> = set
                    .tags()
                    .iter()
                    .filter_map(|tag| Some(tag.attribute("href")?.to_owned()))
                    .collect();
                assert!(urls.iter().all(|url| set.head().contains(url)));
                let manifest: serde_json::Value = serde_json::from_slice(
                    &client
                        .get(&format!("{base}{prefix}manifest.webmanifest"))
                        .body,
                )
                .unwrap();
                assert_eq!(manifest["start_url"], format!("{base}/"));
                urls.extend(
                    manifest["icons"]
                        .as_array()
                        .unwrap()
                        .iter()
                        .map(|icon| icon["src"].as_str().unwrap().to_owned()),
                );
                assert_eq!(urls.len(), set.assets().len());
                for url in urls {
                    let (asset, reply) = (
                        set.assets()
                            .iter()
                            .find(|asset| asset.url() == url)
                            .unwrap(),
                        client.get(&url),
                    );
                    assert!(url.starts_with(&format!("{base}{prefix}")), "{url}");
                    assert_eq!(
                        (reply.status, reply.body.as_slice()),
                        (200, asset.bytes()),
                        "{url}"
                    );
                    assert_eq!(reply.header("content-type"), Some(asset.content_type()));
                    assert_eq!(reply.header("etag"), Some(asset.etag()));
                    assert_eq!(reply.header("x-content-type-options"), Some("nosniff"));
                    assert_eq!(
                        reply.header("cache-control"),
                        Some(if url.ends_with("manifest") {
                            "no-cache"
                        } else {
                            caching
                        })
                    );
                }
            }
        }
    }
}

#[test]
fn caching_follows_the_hash() {
    let current = site::FAVICON_ICO.url().split_once('?').unwrap().1;
    for client in clients(&[site::ICONS, admin::ICONS], "") {
        for (target, caching) in [
            ("/favicon.ico", FOR_A_DAY),
            ("/favicon.ico?other=1", FOR_A_DAY),
            ("/favicon.ico?v=stale", "no-cache"),
            (&format!("/favicon.ico?a=b&{current}"), FOR_GOOD),
            (admin::NOTES_CAFU00E9_AU_LAIT_TXT.path(), "no-cache"),
        ] {
            assert_eq!(
                client.get(target).header("cache-control"),
                Some(caching),
                "{target}"
            );
        }
    }
}

#[test]
fn a_known_etag_gets_304_with_the_cache_headers() {
    let (url, etag) = (site::FAVICON_SVG.url(), site::FAVICON_SVG.etag());
    for client in clients(&[site::ICONS], "") {
        for value in [
            etag,
            "*",
            &format!("W/{etag}"),
            &format!("\"other\", {etag}"),
        ] {
            let reply = client.send(
                "GET",
                url,
                &[
                    ("If-None-Match", "\"first line\""),
                    ("If-None-Match", value),
                ],
            );
            assert_eq!((reply.status, reply.body.len()), (304, 0), "{value}");
            assert_eq!(
                ["etag", "cache-control", "vary"].map(|name| reply.header(name)),
                [etag, FOR_GOOD, "Accept-Encoding"].map(Some)
            );
            assert_eq!(reply.header("content-length"), None);
        }
        assert_eq!(
            client
                .send("GET", url, &[("If-None-Match", "\"other\"")])
                .status,
            200
        );
        assert_eq!(
            client
                .send(
                    "GET",
                    url,
                    &[("If-None-Match", etag), ("Accept-Encoding", "gzip")]
                )
                .status,
            200
        );
    }
}

#[test]
fn if_match_compares_strongly_and_comes_first() {
    let etag = site::FAVICON_ICO.etag();
    for client in clients(&[site::ICONS], "") {
        for (value, status) in [
            (etag, 304),
            ("*", 304),
            ("\"other\"", 412),
            (&format!("W/{etag}"), 412),
        ] {
            assert_eq!(
                client
                    .send(
                        "GET",
                        "/favicon.ico",
                        &[("If-None-Match", etag), ("If-Match", value)]
                    )
                    .status,
                status,
                "{value}"
            );
        }
    }
}

#[test]
fn text_is_compressed_as_the_client_prefers() {
    let svg = site::FAVICON_SVG;
    for client in clients(&[site::ICONS], "") {
        let ask = |accepted| client.send("GET", svg.url(), &[("Accept-Encoding", accepted)]);
        let (gzip, brotli, plain) = (ask("gzip, br;q=0.5"), ask("gzip, br"), ask("gzip;q=0"));
        assert_eq!(
            [&gzip, &brotli, &plain].map(|reply| reply.header("content-encoding")),
            [Some("gzip"), Some("br"), None]
        );
        assert!(
            gzip.header("etag") != brotli.header("etag")
                && gzip.header("etag") != plain.header("etag")
        );
        let (mut unzipped, mut unpacked) = (vec![0; svg.bytes().len()], Vec::new());
        libdeflater::Decompressor::new()
            .gzip_decompress(&gzip.body, &mut unzipped)
            .unwrap();
        brotli::BrotliDecompress(&mut brotli.body.as_slice(), &mut unpacked).unwrap();
        assert_eq!([unzipped, unpacked, plain.body], [svg.bytes(); 3]);
        assert_eq!(gzip.header("vary"), Some("Accept-Encoding"));
        assert!(
            gzip.header("content-security-policy")
                .unwrap()
                .starts_with("default-src 'none'; style-src 'unsafe-inline'; img-src data:")
        );

        let png = client.send(
            "GET",
            site::ICON_192_PNG.url(),
            &[("Accept-Encoding", "gzip")],
        );
        assert_eq!(
            ["content-encoding", "vary", "content-security-policy"].map(|name| png.header(name)),
            [None; 3]
        );
    }
}

#[test]
fn head_has_the_length_and_other_methods_get_405() {
    for client in clients(&[site::ICONS], "") {
        let reply = client.send("HEAD", "/favicon.ico", &[]);
        assert_eq!((reply.status, reply.body.len()), (200, 0));
        assert_eq!(
            reply.header("content-length"),
            Some(&*site::FAVICON_ICO.bytes().len().to_string())
        );
        for method in ["POST", "PUT", "DELETE", "OPTIONS"] {
            let reply = client.send(method, "/favicon.ico", &[]);
            assert_eq!(
                (reply.status, reply.header("allow")),
                (405, Some("GET, HEAD"))
            );
        }
    }
}

#[test]
fn the_root_answers_under_any_prefix_and_nothing_else_is_hidden() {
    for client in clients(
        &[site::r#static::ICONS, site::no_hash::ICONS, admin::ICONS],
        "",
    ) {
        assert_eq!(client.get("/favicon.ico").body, site::FAVICON_ICO.bytes());
        for alias in ["/apple-touch-icon.png", "/apple-touch-icon-precomposed.png"] {
            assert_eq!(client.get(alias).body, site::APPLE_TOUCH_ICON_PNG.bytes());
            assert_eq!(client.get(alias).header("cache-control"), Some(FOR_A_DAY));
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
    assert_eq!(
        (response.status(), response.header("Cache-Control")),
        (200, Some(FOR_GOOD))
    );
    assert!(std::ptr::eq(response.body(), site::ICON_512_PNG.bytes()));
    assert!(ask("HEAD", "/favicon.ico").unwrap().body().is_empty());
    assert!(ask("GET", "/elsewhere").is_none());
}
