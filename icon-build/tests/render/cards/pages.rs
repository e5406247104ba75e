//! The pages that a card names.

use super::{metas, small_blog};
use crate::project::{Project, assert_says, text};

const PAGES: &str = "[[page]]\nsource = 'site'\nroute = '/'\n";
const PAGE: &str = "<!doctype html><head><title>Own</title></head>";

fn project() -> Project {
    Project::new()
        .with("site/index.html", PAGE)
        .with("site/docs/a.html", PAGE)
        .with("site/docs/b.html", PAGE)
}

fn with_pages(blocks: &str) -> String {
    small_blog(&format!("{PAGES}{blocks}"))
}

#[test]
fn a_named_page_has_its_card_and_any_other_the_sites() {
    let bundle = project().render(with_pages(
        "[[card]]\nname = 'docs'\ntitle = 'Docs'\npages = 'docs/*'",
    ));
    for (page, title, image, route) in [
        ("index.html", "Site", "social.png", ""),
        ("docs/a.html", "Docs", "cards/docs.png", "docs/a.html"),
        ("docs/b.html", "Docs", "cards/docs.png", "docs/b.html"),
    ] {
        let html = text(&bundle, page);
        let image = format!("https://a.example/{image}");
        assert_eq!(metas(html, "og:title"), [title]);
        assert_eq!(metas(html, "og:image"), [&image]);
        assert_eq!(metas(html, "twitter:image"), [&image]);
        assert_eq!(metas(html, "og:image:alt"), [title]);
        assert_eq!(metas(html, "og:type"), ["website"]);
        assert_eq!(
            metas(html, "og:url"),
            [format!("https://a.example/{route}")]
        );
        assert!(html.contains("<title>Own</title>"));
    }
}

#[test]
fn what_a_card_says_wins_over_the_page_and_what_it_inherits_does_not() {
    let page = r#"<!doctype html><head>
        <meta property="og:title" content="Own"><meta property="og:description" content="Own">
        <meta property="og:type" content="article"><meta property="og:image" content="/own.png">
        <meta property="og:image:width" content="1"><link rel="canonical" href="/own"></head>"#;
    let bundle = project().with("site/index.html", page).render(with_pages(
        "[[card]]\nname = 'a'\ntitle = 'A'\npages = 'index'\nurl = '/home'",
    ));
    let html = text(&bundle, "index.html");
    assert_eq!(metas(html, "og:title"), ["A"]);
    assert_eq!(metas(html, "og:image:width"), ["240"]);
    assert_eq!(metas(html, "og:url"), ["https://a.example/home"]);
    assert_eq!(metas(html, "og:description"), ["Own"]);
    assert_eq!(metas(html, "og:type"), ["article"]);
    assert_says(
        html,
        &[r#"<link rel="canonical" href="https://a.example/home">"#],
    );
    assert!(!html.contains("/own"), "{html}");
}

#[test]
fn a_tag_that_names_the_page_wins_over_its_card() {
    let bundle = project().render(with_pages(
        "[[card]]\nname = 'a'\ntitle = 'A'\npages = 'docs/*'\n\
         [[tag]]\nelement = 'meta'\npages = 'docs/b'\nattrs = { property = 'og:title', content = 'B' }",
    ));
    assert_eq!(metas(text(&bundle, "docs/a.html"), "og:title"), ["A"]);
    assert_eq!(metas(text(&bundle, "docs/b.html"), "og:title"), ["B"]);
}

#[test]
fn two_cards_for_one_page_are_told() {
    let two = |first: &str, second: &str| {
        with_pages(&format!(
            "[[card]]\nname = 'a'\ntitle = 'A'\npages = {first}\n\
             [[card]]\nname = 'b'\ntitle = 'B'\npages = {second}"
        ))
    };
    let project = project();
    let words = [
        "`docs/a.html` has two cards, `a` and `b`",
        "icon.toml:21:9",
        "at icon.toml:17",
    ];
    assert_says(&project.error(two("'docs/a'", "'docs/a.html'")), &words);
    assert_says(&project.error(two("'docs/*'", "'**/a.html'")), &words);

    let name_and_glob = two("'docs/*'", "'docs/a'");
    assert_says(
        &project.warnings(&name_and_glob),
        &["two cards", "gets `b`"],
    );
    let bundle = project.render(name_and_glob);
    assert_eq!(metas(text(&bundle, "docs/a.html"), "og:title"), ["B"]);
    assert_eq!(metas(text(&bundle, "docs/b.html"), "og:title"), ["A"]);

    assert_eq!(
        project.warnings(&two("['docs/*', 'docs/a']", "'index'")),
        ""
    );
}

#[test]
fn a_fragment_with_no_place_for_the_card_is_told() {
    let project = project().with("site/index.html", "<!-- icons:body-end -->");
    let warnings = project.warnings(&with_pages("[[card]]\nname = 'a'\npages = 'index'"));
    assert_says(
        &warnings,
        &["index.html has no place for the tags of the card `a`"],
    );
}
