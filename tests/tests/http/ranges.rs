//! `Range` and `If-Range`.

use icon_tests::shop::{CLIP_MP4, FAVICON_SVG, ICONS};

use crate::client::clients;

#[test]
fn a_range_gets_its_bytes_with_the_headers_of_the_file() {
    for client in clients(&[ICONS], "") {
        let whole = client.get(CLIP_MP4.url());
        assert_eq!(whole.header("accept-ranges"), Some("bytes"));
        for (range, content_range, body) in [
            ("bytes=2-4", "bytes 2-4/10", "234"),
            ("bytes=8-", "bytes 8-9/10", "89"),
            ("bytes=-1", "bytes 9-9/10", "9"),
        ] {
            let reply = client.send("GET", CLIP_MP4.url(), &[("Range", range)]);
            assert_eq!(reply.status, 206);
            assert_eq!(reply.body, body.as_bytes());
            assert_eq!(reply.header("content-range"), Some(content_range));
            let length = body.len().to_string();
            assert_eq!(reply.header("content-length"), Some(length.as_str()));
            for name in ["etag", "cache-control", "content-type"] {
                assert_eq!(reply.header(name), whole.header(name), "{name}");
            }
        }
    }
}

#[test]
fn a_range_beyond_the_end_gets_416_which_is_not_kept() {
    for client in clients(&[ICONS], "") {
        let reply = client.send("GET", CLIP_MP4.url(), &[("Range", "bytes=10-")]);
        assert_eq!(reply.status, 416);
        assert_eq!(reply.body, b"");
        assert_eq!(reply.header("content-range"), Some("bytes */10"));
        assert_eq!(reply.header("cache-control"), None);
    }
}

#[test]
fn conditions_come_before_the_range() {
    let etag = CLIP_MP4.etag();
    let weak = format!("W/{etag}");
    let range = ("Range", "bytes=0-1");
    for client in clients(&[ICONS], "") {
        for (header, status) in [
            (("If-Range", etag), 206),
            (("If-Range", "\"other\""), 200),
            (("If-Range", &weak), 200),
            (("If-Range", "*"), 200),
            (("If-Range", "Sun, 06 Nov 1994 08:49:37 GMT"), 200),
            (("If-None-Match", etag), 304),
            (("If-Match", "\"other\""), 412),
            (("Range", "bytes=3-4"), 200),
        ] {
            let reply = client.send("GET", CLIP_MP4.url(), &[range, header]);
            assert_eq!(reply.status, status, "{header:?}");
        }
        assert_eq!(client.send("HEAD", CLIP_MP4.url(), &[range]).status, 200);
    }
}

#[test]
fn a_range_counts_the_bytes_of_the_chosen_encoding() {
    let gzip = ("accept-encoding", "gzip");
    let range = ("range", "bytes=2-");
    let ask = |headers: &[(&str, &str)]| {
        let headers = headers.iter().copied();
        ICONS
            .respond_with_ranges("GET", FAVICON_SVG.url(), headers)
            .unwrap()
    };
    let whole = ask(&[gzip]);
    let part = ask(&[gzip, range, ("if-range", whole.header("etag").unwrap())]);
    assert_eq!(part.header("content-encoding"), Some("gzip"));
    assert_eq!(part.body(), &whole.body()[2..]);

    let of_plain_file = ("if-range", FAVICON_SVG.etag());
    assert_eq!(ask(&[gzip, range, of_plain_file]).status(), 200);
}

#[test]
fn respond_sends_the_whole_file_and_offers_no_range() {
    let response = ICONS.respond("GET", CLIP_MP4.url(), [("range", "bytes=2-4")]);
    let response = response.unwrap();
    assert_eq!(response.status(), 200);
    assert_eq!(response.body(), CLIP_MP4.bytes());
    assert_eq!(response.header("accept-ranges"), None);
}
