//! The heads that a handler gets for cards.

use icon_tests::blog;
use runtime::{IconSet, Place};

/// In the order in which `build.rs` writes their heads into `heads.txt`.
const CARDS: [&str; 3] = ["r&d", "login", "own"];

/// The `content` of the one meta with this property.
#[track_caller]
fn property(set: IconSet, name: &str) -> &'static str {
    let tags = set.tags().iter();
    let found: Vec<_> = tags
        .filter(|tag| tag.attribute("property") == Some(name))
        .collect();
    assert_eq!(found.len(), 1, "{name} in {}", set.head());
    found[0].attribute("content").unwrap()
}

#[test]
fn each_head_is_the_one_that_the_build_made() {
    for set in [blog::ICONS, blog::cdn::ICONS] {
        let heads = CARDS.map(|name| set.card(name).unwrap().head());
        let expected = str::from_utf8(set.get("heads.txt").unwrap().bytes()).unwrap();
        assert_eq!(heads.join("\n\n"), expected);
    }
}

#[test]
fn the_tags_as_data_make_up_the_head_and_the_body() {
    let card = blog::ICONS.card("r&d").unwrap();
    let (last, in_head) = card.tags().split_last().unwrap();
    let lines: Vec<String> = in_head.iter().map(ToString::to_string).collect();
    assert_eq!(lines.join("\n"), card.head());
    assert_eq!(last.place(), Place::BodyEnd);
    assert_eq!(card.body_end(), blog::BODY_END);
    assert_eq!(property(card, "og:title"), r#"R&D "Lab" <2>"#);
    assert!(card.head().contains("R&amp;D &quot;Lab&quot; &lt;2&gt;"));
}

#[test]
fn a_card_is_found_by_its_very_name_and_replaces_another() {
    for name in ["", "R&D", "r&d ", "cards/own.png", "zzz"] {
        assert!(blog::ICONS.card(name).is_none(), "{name}");
    }
    let own = blog::ICONS.card("own").unwrap();
    assert_eq!(property(own, "og:title"), "From build.rs");
    let after_another = blog::ICONS.card("r&d").unwrap().card("own").unwrap();
    // The very same text, so asking again takes no more memory.
    assert!(std::ptr::eq(after_another.head(), own.head()));
    assert_eq!(property(blog::ICONS, "og:title"), "Blog");
}

#[test]
fn the_image_is_served_where_the_head_says() {
    let card = blog::ICONS.card("r&d").unwrap();
    let url = property(card, "og:image");
    let target = url.strip_prefix("https://blog.example").unwrap();
    let response = card.respond("GET", target, [("", ""); 0]).unwrap();
    assert_eq!(response.body(), blog::CARDS_R_D_PNG.bytes());
}

#[test]
fn a_base_goes_in_whichever_comes_first() {
    let card_first = blog::ICONS.card("r&d").unwrap().at("/old").at("/wiki");
    let base_first = blog::ICONS.at("/wiki").card("r&d").unwrap();
    assert_eq!(card_first.head(), base_first.head());

    let without_base = blog::ICONS.card("r&d").unwrap().head();
    let expected = without_base
        .replace("blog.example/", "blog.example/wiki/")
        .replace("href=\"/", "href=\"/wiki/");
    assert_eq!(base_first.head(), expected);
    assert_eq!(
        property(base_first, "og:url"),
        "https://blog.example/wiki/posts?a=1&b=2"
    );
    assert_eq!(base_first.at("/").head(), without_base);
}

#[test]
fn the_image_follows_an_origin_and_the_page_stays_on_the_site() {
    let card = blog::cdn::ICONS.at("/wiki").card("r&d").unwrap();
    let image = property(card, "og:image");
    assert!(
        image.starts_with("https://cdn.example/wiki/static/cards/r%26d."),
        "{image}"
    );
    assert!(property(card, "og:url").starts_with("https://blog.example/wiki/posts"));
}

#[test]
fn a_page_has_its_card_under_a_base_too() {
    let page = blog::ICONS.at("/wiki").get("login.html").unwrap();
    let html = str::from_utf8(page.bytes()).unwrap();
    assert!(
        html.contains("https://blog.example/wiki/cards/login.png?v="),
        "{html}"
    );
    assert!(!html.contains("social.png"), "{html}");
}
