//! `IconSet::inject`, under a base and with a card.

use icon_tests::{blog, site};

const PAGE: &str = r#"<!doctype html><head>
<link rel="icon" href="/vite.svg">
<meta property="og:title" content="Own">
<meta property="og:type" content="article">
<meta property="og:image" content="/own.png">
<script type="module" src="/assets/index.js"></script>
</head><body></body>"#;

#[test]
fn the_tags_follow_the_base_and_the_urls_of_the_page_do_not() {
    let icons = site::ICONS.at("/wiki");
    let page = icons.inject(PAGE);
    assert!(page.contains(icons.head()), "{page}");
    assert!(page.contains(r#"href="/wiki/favicon.ico"#), "{page}");
    assert!(page.contains(r#"src="/assets/index.js""#), "{page}");
    assert!(!page.contains("vite.svg"), "{page}");
}

#[test]
fn it_replaces_what_another_set_put_there() {
    let before = blog::ICONS.inject(PAGE);
    assert!(before.contains("<script>start()</script>\n<!-- icons:end body-end --></body>"));
    assert_eq!(site::ICONS.inject(&before), site::ICONS.inject(PAGE));
}

#[test]
fn the_page_wins_over_the_site_and_a_card_over_the_page() {
    let plain = blog::ICONS.inject(PAGE);
    let with_card = blog::ICONS.card("login").unwrap().at("/b").inject(PAGE);
    for (page, title, image) in [
        (plain, "Own", "/own.png"),
        (with_card, "Sign in", "/b/cards/login"),
    ] {
        for name in ["og:title", "og:type", "og:image"] {
            assert_eq!(page.matches(&format!("\"{name}\"")).count(), 1, "{page}");
        }
        assert!(
            page.contains(&format!(r#""og:title" content="{title}""#)),
            "{page}"
        );
        assert!(page.contains(image), "{page}");
        assert!(page.contains(r#"content="article""#), "{page}");
    }
}
