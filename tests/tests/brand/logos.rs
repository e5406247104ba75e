//! The icons of an uploaded logo, in place of the embedded ones.

use std::sync::LazyLock;

use icon_build::Renderer;
use icon_tests::wiki::{self, ICONS};
use runtime::Logo;

use super::*;

const SQUARE: &str = "<svg viewBox='0 0 8 8'><path d='M1 1h6v6H1z' fill='teal'/></svg>";

static VECTOR: LazyLock<Logo> = LazyLock::new(|| draw(ICONS, SQUARE.as_bytes()));
static BITMAP: LazyLock<Logo> = LazyLock::new(|| {
    let png = get(&with_logo(ICONS, &VECTOR), "/favicon-96x96.png").into_body();
    draw(ICONS, &png)
});

fn draw(embedded: IconSet, bytes: &[u8]) -> Logo {
    let drawing = Renderer::new(embedded)
        .unwrap()
        .logo(&Brand::default(), bytes);
    let executor = tokio::runtime::Builder::new_current_thread().build();
    executor.unwrap().block_on(drawing).unwrap()
}

fn with_logo(embedded: IconSet, logo: &Logo) -> LiveSet {
    branded(embedded, |brand| brand.logo = Some(logo.clone()))
}

fn is_answered(icons: &LiveSet, target: &str) -> bool {
    icons.respond("GET", target, NO_HEADERS).is_some()
}

#[test]
fn every_icon_has_new_bytes_under_a_new_url() {
    let icons = with_logo(ICONS, &VECTOR);
    let current = icons.current();
    let pages = [text(&icons, "/"), text(&icons, "/about")];
    for old in [
        wiki::FAVICON_ICO,
        wiki::FAVICON_SVG,
        wiki::APPLE_TOUCH_ICON_PNG,
    ] {
        let url = current.url(old.name()).unwrap();
        for html in [current.head(), &pages[0], &pages[1]] {
            assert_has(html, &[url]);
            assert!(!html.contains(old.url()), "{html}");
        }
        let response = get(&icons, url);
        assert_has(response.header("cache-control").unwrap(), &["immutable"]);
        assert_ne!(response.into_body(), old.bytes());
        let stale = get(&icons, old.url());
        assert_eq!(stale.header("cache-control"), Some("no-cache"));
    }
    let src = &manifest(&icons)["icons"][0]["src"];
    assert_eq!(src, current.url("icon-48.png").unwrap());
    assert_eq!(current.head().lines().count(), ICONS.head().lines().count());
}

#[test]
fn a_page_with_a_card_keeps_its_image() {
    let icons = with_logo(ICONS, &VECTOR);
    assert_has(
        &text(&icons, "/"),
        &[icons.current().url("social.png").unwrap()],
    );
    let about = text(&icons, "/about");
    assert_eq!(about.matches("\"og:image\"").count(), 1);
    assert_has(&about, &[wiki::CARDS_ABOUT_PNG.url()]);
}

#[test]
fn a_path_that_goes_is_kept_for_its_hash_until_the_next_logo() {
    let icons = with_logo(ICONS, &VECTOR);
    let svg_url = icons.current().url("favicon.svg").unwrap().to_owned();
    icons.update(|brand| brand.logo = Some(BITMAP.clone()));
    icons.update(|brand| brand.name = Some("Notes".to_owned()));

    assert_eq!(icons.current().url("favicon.svg"), None);
    assert!(!icons.current().head().contains("favicon.svg"));
    assert!(!text(&icons, "/").contains("favicon.svg"));
    assert!(!is_answered(&icons, "/favicon.svg"));
    assert!(is_answered(&icons, &svg_url));

    icons.update(|brand| brand.logo = Some(draw(ICONS, BITMAP.source())));
    assert!(!is_answered(&icons, &svg_url));
}

#[test]
fn a_logo_and_words_go_together_under_a_base_and_on_a_cdn() {
    let embedded = wiki::cdn::ICONS.at("/w");
    let icons = with_logo(embedded, &draw(embedded, SQUARE.as_bytes()));
    icons.update(|brand| brand.name = Some("Notes".to_owned()));
    let current = icons.current();

    let url = current.url("icon-48.png").unwrap();
    let path = url.strip_prefix("https://cdn.example/w").unwrap();
    assert_ne!(path, wiki::cdn::ICON_48_PNG.path());
    let response = get(&icons, path);
    assert_eq!(response.header("access-control-allow-origin"), Some("*"));
    assert_has(response.header("cache-control").unwrap(), &["immutable"]);

    let manifest_url = current.url("manifest.webmanifest").unwrap();
    assert_has(
        current.head(),
        &[manifest_url, current.url("favicon.svg").unwrap()],
    );
    let manifest = text(&icons, manifest_url.strip_prefix("/w").unwrap());
    assert_has(&manifest, &[url, r#""name": "Notes""#]);
}
