//! What the macro declares.

use icon_tests::{admin, site};
use runtime::{Asset, Place};
use serde_json::{Value, json};
use sha2::{Digest, Sha384};

mod in_a_test {
    runtime::include_icons!("./sets/../sets/icon.toml");
}

/// The `name` in `sets/icon.toml`.
const NAME: &str = r#"R&D "Lab" <2>"#;

fn parse_json(asset: Asset) -> Value {
    serde_json::from_slice(asset.bytes()).unwrap()
}

#[test]
fn the_default_set_has_these_tags() {
    let mut head = site::HEAD.to_owned();
    for asset in site::ICONS.assets() {
        let hash = asset.etag().trim_matches('"');
        head = head.replace(hash, "HASH");
    }
    let expected = [
        r#"<link rel="icon" href="/favicon.ico?v=HASH" type="image/x-icon" sizes="32x32">"#,
        r#"<link rel="icon" href="/favicon-96x96.png?v=HASH" type="image/png" sizes="96x96">"#,
        r#"<link rel="icon" href="/favicon.svg?v=HASH" type="image/svg+xml">"#,
        r#"<link rel="apple-touch-icon" href="/apple-touch-icon.png?v=HASH">"#,
        r#"<link rel="manifest" href="/manifest.webmanifest">"#,
        r#"<meta name="apple-mobile-web-app-title" content="R&amp;D &quot;Lab&quot; &lt;2&gt;">"#,
    ];
    assert_eq!(head, expected.join("\n"));
    assert_eq!(site::BODY_START, "");
    assert_eq!(site::BODY_END, "");
}

#[test]
fn a_hash_has_twelve_digits() {
    let hash = site::FAVICON_ICO.etag().trim_matches('"');
    assert_eq!(hash.len(), 12);
}

#[test]
fn the_tags_as_data_make_up_the_head() {
    let lines: Vec<String> = site::TAGS.iter().map(ToString::to_string).collect();
    assert_eq!(lines.join("\n"), site::HEAD);
    assert!(site::TAGS.iter().all(|tag| tag.place() == Place::Head));
}

#[test]
fn tags_in_the_body_keep_their_places() {
    assert_eq!(admin::BODY_START, "<noscript>No scripts</noscript>");
    assert_eq!(admin::BODY_END, "<script>start()</script>");
    assert_eq!(admin::ICONS.body_start(), admin::BODY_START);
    assert_eq!(admin::ICONS.body_end(), admin::BODY_END);

    let [.., notice, script] = admin::TAGS else {
        panic!("too few tags: {:?}", admin::TAGS);
    };
    assert_eq!(notice.place(), Place::BodyStart);
    assert_eq!(notice.content(), "No scripts");
    assert_eq!(script.place(), Place::BodyEnd);
    assert_eq!(script.content(), "start()");
}

#[test]
fn another_spelling_of_the_path_finds_the_same_set() {
    assert_eq!(in_a_test::HEAD, site::HEAD);
}

#[test]
fn only_bitmaps_have_dimensions() {
    for (asset, side) in [
        (site::FAVICON_ICO, 48),
        (site::FAVICON_96X96_PNG, 96),
        (site::APPLE_TOUCH_ICON_PNG, 180),
        (site::ICON_192_PNG, 192),
        (site::ICON_512_PNG, 512),
        (site::ICON_MASKABLE_512_PNG, 512),
    ] {
        assert_eq!(asset.dimensions(), Some((side, side)), "{asset:?}");
    }
    assert_eq!(site::FAVICON_SVG.dimensions(), None);
    assert_eq!(site::MANIFEST_WEBMANIFEST.dimensions(), None);
}

#[test]
fn a_name_arrives_intact() {
    let manifest = parse_json(site::MANIFEST_WEBMANIFEST);
    assert_eq!(manifest["name"], NAME);
    assert_eq!(manifest["short_name"], NAME);
    let title = site::TAGS.last().unwrap();
    assert_eq!(title.attribute("content"), Some(NAME));
}

#[test]
fn assets_work_at_compile_time() {
    const PATH: &str = site::ICON_192_PNG.path();
    const CONTENT_TYPE: &str = site::ICON_192_PNG.content_type();
    const BYTES: &[u8] = site::ICON_192_PNG.bytes();
    assert_eq!(PATH, "/icon-192.png");
    assert_eq!(CONTENT_TYPE, "image/png");
    assert!(BYTES.starts_with(b"\x89PNG"));
}

#[test]
fn the_integrity_is_the_sha_384_of_the_bytes() {
    let icon = site::ICON_192_PNG;
    let digest = data_encoding::BASE64.encode(&Sha384::digest(icon.bytes()));
    assert_eq!(icon.integrity(), format!("sha384-{digest}"));
}

#[test]
fn an_asset_is_found_and_listed_by_its_name() {
    let icon = site::ICON_192_PNG;
    assert_eq!(site::ICONS.get("icon-192.png"), Some(icon));
    assert_eq!(site::ICONS.get("nothing"), None);

    let listing: Value = serde_json::from_str(site::ASSETS_JSON).unwrap();
    let expected = json!({
        "url": icon.url(),
        "size": icon.bytes().len(),
        "integrity": icon.integrity(),
    });
    assert_eq!(listing["icon-192.png"], expected);
}

#[test]
fn a_second_config_has_its_own_set_overrides_and_edits() {
    let manifest = parse_json(admin::MANIFEST_WEBMANIFEST);
    assert_eq!(manifest["name"], "icon-tests");
    assert_eq!(manifest["lang"], "de");
    assert_eq!(admin::ICONS.get("apple-touch-icon.png"), None);
    let link = r#"<link rel="author" href="/admin/notes/caf%C3%A9%20au%20lait.txt?v="#;
    assert!(admin::HEAD.contains(link));
}

#[test]
fn variants_are_chosen_at_run_time() {
    let chosen = site::variant("no-hash").unwrap();
    assert_eq!(chosen.head(), site::no_hash::HEAD);
    assert!(site::variant("production").is_none());
}

#[test]
fn variants_share_only_equal_bytes() {
    let recoloured = site::staging::ICON_192_PNG.bytes();
    assert_ne!(recoloured, site::ICON_192_PNG.bytes());
    let unchanged = site::cdn::ICON_512_PNG.bytes();
    assert!(std::ptr::eq(unchanged, site::ICON_512_PNG.bytes()));
}

#[test]
fn an_origin_takes_all_but_the_manifest() {
    let icon_url = site::cdn::FAVICON_ICO.url();
    assert!(icon_url.starts_with("https://cdn.example/favicon.ico?v="));

    let manifest = site::cdn::MANIFEST_WEBMANIFEST;
    assert_eq!(manifest.url(), "/manifest.webmanifest");
    let text = str::from_utf8(manifest.bytes()).unwrap();
    assert!(text.contains("https://cdn.example/icon-192.png"));
}

#[test]
fn a_base_replaces_the_one_before_and_is_made_once() {
    let wiki = site::ICONS.at("/wiki");
    let wiki_again = site::ICONS.at("other").at("wiki/");
    assert!(std::ptr::eq(wiki.head(), wiki_again.head()));
    assert_eq!(wiki.at("/").head(), site::HEAD);

    let manifest = wiki.get("manifest.webmanifest").unwrap();
    assert_eq!(manifest.path(), "/manifest.webmanifest");
    assert_eq!(manifest.url(), "/wiki/manifest.webmanifest");
    assert_ne!(manifest.etag(), site::MANIFEST_WEBMANIFEST.etag());
}
