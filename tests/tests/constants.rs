//! What the macro declares.

use icon_tests::{admin, site};
use runtime::{Asset, Place};
use sha2::Digest;

mod in_a_test {
    runtime::include_icons!("./sets/../sets/icon.toml");
}

const NAME: &str = r#"R&D "Lab" <2>"#;

#[test]
fn the_default_set_and_its_tags() {
    let hashless = site::ICONS
        .assets()
        .iter()
        .fold(site::HEAD.to_owned(), |head, asset| {
            head.replace(&asset.etag()[1..13], "HASH")
        });
    let expected = r#"<link rel="icon" href="/favicon.ico?v=HASH" type="image/x-icon" sizes="32x32">
<link rel="icon" href="/favicon-96x96.png?v=HASH" type="image/png" sizes="96x96">
<link rel="icon" href="/favicon.svg?v=HASH" type="image/svg+xml">
<link rel="apple-touch-icon" href="/apple-touch-icon.png?v=HASH">
<link rel="manifest" href="/manifest.webmanifest">
<meta name="apple-mobile-web-app-title" content="R&amp;D &quot;Lab&quot; &lt;2&gt;">"#;
    assert_eq!(hashless, expected);
    assert_eq!(
        site::TAGS
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join("\n"),
        site::HEAD
    );
    assert!(site::TAGS.iter().all(|tag| tag.place() == Place::Head));
    assert_eq!(
        (site::BODY_START, site::BODY_END, in_a_test::HEAD),
        ("", "", site::HEAD)
    );
    let sides = [
        site::FAVICON_ICO,
        site::FAVICON_96X96_PNG,
        site::FAVICON_SVG,
        site::APPLE_TOUCH_ICON_PNG,
        site::ICON_192_PNG,
        site::ICON_512_PNG,
        site::ICON_MASKABLE_512_PNG,
        site::MANIFEST_WEBMANIFEST,
    ]
    .map(|asset| asset.dimensions().map_or(0, |(width, _)| width));
    assert_eq!(sides, [48, 96, 0, 180, 192, 512, 512, 0]);
}

#[test]
fn a_name_arrives_intact() {
    let manifest: serde_json::Value =
        serde_json::from_slice(site::MANIFEST_WEBMANIFEST.bytes()).unwrap();
    assert_eq!([&manifest["name"], &manifest["short_name"]], [NAME; 2]);
    assert_eq!(site::TAGS.last().unwrap().attribute("content"), Some(NAME));
}

#[test]
fn assets_work_at_compile_time() {
    const ICON: Asset = site::ICON_192_PNG;
    const FACTS: (&str, &str, &[u8]) = (ICON.path(), ICON.content_type(), ICON.bytes());
    assert_eq!(
        (FACTS.0, FACTS.1, &FACTS.2[1..4]),
        ("/icon-192.png", "image/png", &b"PNG"[..])
    );
    assert_eq!(
        ICON.integrity(),
        format!(
            "sha384-{}",
            data_encoding::BASE64.encode(&sha2::Sha384::digest(ICON.bytes()))
        )
    );
    assert_eq!(
        (site::ICONS.get("icon-192.png"), site::ICONS.get("nothing")),
        (Some(ICON), None)
    );
    let listing: serde_json::Value = serde_json::from_str(site::ASSETS_JSON).unwrap();
    assert_eq!(
        listing["icon-192.png"],
        serde_json::json!({ "url": ICON.url(), "size": ICON.bytes().len(), "integrity": ICON.integrity() })
    );
}

#[test]
fn a_second_config_has_its_own_set_overrides_and_edits() {
    let manifest: serde_json::Value =
        serde_json::from_slice(admin::MANIFEST_WEBMANIFEST.bytes()).unwrap();
    assert_eq!([&manifest["name"], &manifest["lang"]], ["icon-tests", "de"]);
    assert_eq!(admin::ICONS.get("apple-touch-icon.png"), None);
    assert!(
        admin::HEAD
            .contains(r#"<link rel="author" href="/admin/notes/caf%C3%A9%20au%20lait.txt?v="#)
    );
}

#[test]
fn variants_are_chosen_at_run_time_and_share_equal_bytes() {
    assert_eq!(
        site::variant("no-hash").unwrap().head(),
        site::no_hash::HEAD
    );
    assert!(site::variant("production").is_none());
    assert_ne!(
        site::staging::ICON_192_PNG.bytes(),
        site::ICON_192_PNG.bytes()
    );
    assert!(std::ptr::eq(
        site::cdn::ICON_512_PNG.bytes(),
        site::ICON_512_PNG.bytes()
    ));
}

#[test]
fn an_origin_takes_all_but_the_manifest() {
    assert!(
        site::cdn::FAVICON_ICO
            .url()
            .starts_with("https://cdn.example/favicon.ico?v=")
    );
    assert_eq!(
        site::cdn::MANIFEST_WEBMANIFEST.url(),
        "/manifest.webmanifest"
    );
    assert!(
        String::from_utf8_lossy(site::cdn::MANIFEST_WEBMANIFEST.bytes())
            .contains("https://cdn.example/icon-192.png")
    );
}

#[test]
fn a_base_replaces_the_one_before_and_is_made_once() {
    let wiki = site::ICONS.at("/wiki");
    assert!(std::ptr::eq(
        wiki.head(),
        site::ICONS.at("other").at("wiki/").head()
    ));
    assert_eq!(wiki.at("/").head(), site::HEAD);
    let manifest = wiki.get("manifest.webmanifest").unwrap();
    assert_eq!(
        (manifest.path(), manifest.url()),
        ("/manifest.webmanifest", "/wiki/manifest.webmanifest")
    );
    assert_ne!(manifest.etag(), site::MANIFEST_WEBMANIFEST.etag());
}
