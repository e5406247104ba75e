//! What `[[asset]]` and `[[tag]]` share: their order, overlays and errors.

use icon_build::{Place, Tag};

use super::{bare, site};
use crate::project::*;

#[test]
fn order_follows_the_config_within_four_places() {
    let tag = |name: &str, at: &str| format!("[[tag]]\nelement = '{name}'\nat = '{at}'");
    let lines = [
        "source = 'logo.svg'\napple = false\nmanifest = false",
        "favicon = { png-sizes = [], svg = false }",
        &tag("footer", "body-end"),
        &tag("title", "head-end"),
        "[[asset]]\nsource = 'static/app.js'",
        &tag("base", "head-start"),
        &tag("meta", "head-end"),
        &tag("nav", "body-start"),
    ];
    let bundle = site().render(lines.join("\n"));
    let order: Vec<&str> = bundle.tags().iter().map(Tag::element).collect();
    let expected = ["base", "link", "title", "script", "meta", "nav", "footer"];
    assert_eq!(order, expected);
    assert_eq!(bundle.tags()[5].place(), Place::BodyStart);
    assert!(!bundle.head().contains("nav"));
}

#[test]
fn an_overlay_adds_blocks_and_changes_those_with_the_same_source() {
    let bundle = site().render(bare(
        "[[asset]]
        source = 'static/app.js'
        [[asset]]
        source = 'static/app.css'
        [profile.release]
        asset = [
            { source = 'static/app.js', enabled = false },
            { source = 'static/app.mjs' },
        ]",
    ));
    assert_eq!(names(&bundle), ["app.css", "app.mjs"]);
}

#[test]
fn a_bad_block_is_an_error_at_its_line() {
    for (block, cause) in [
        ("asset.source = 'static/ap.css'", "did you mean `app.css`?"),
        (
            "asset = { source = 'static/app.css', attrs = { 'a\"b' = 1 } }",
            "is not a name that HTML allows",
        ),
        (
            "asset = { source = 'static/app.css', pages = ['home'] }",
            "there is no page `home`",
        ),
        (
            "asset = { source = 'static/font.woff2', rel = 'inline' }",
            "cannot be inline",
        ),
        (
            "asset = { url = 'https://a.example/a.js', integrity = true }",
            "must be given",
        ),
        ("asset.url = 'https://a.example/css2'", "would have no tag"),
        ("asset.rel = 'script'", "either a `source` or a `url`"),
        ("tag.element = 'a b'", "is not a name that HTML allows"),
        (
            "tag = { element = 'meta', content = 'x' }",
            "<meta> has no content",
        ),
    ] {
        assert_says(&site().error(bare(block)), &[cause, "icon.toml:5:"]);
    }
}
