//! Pages that another tool built.

use crate::icons;

const BEGIN: &str = "<!-- icons:begin";

/// The page gets the tags, and a second run finds them again.
pub fn check(page: &str) {
    let once = icons::ICONS.inject(page);
    assert!(once.contains(icons::FAVICON_ICO.url()), "{once}");

    // The tags cannot be found again inside something that the page leaves open, or among markers
    // that it has itself. The command refuses such a page.
    let closed = format!("<!doctype html><head></head><body>{page}");
    let once = icons::ICONS.inject(&closed);
    if !page.contains("icons:") {
        let twice = icons::ICONS.inject(&once);
        assert_eq!(twice.matches(BEGIN).count(), once.matches(BEGIN).count());
        assert_eq!(twice, once);
    }
}
