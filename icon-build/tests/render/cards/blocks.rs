//! One block: what it inherits, its tags, and its mistakes.

use icon_build::Tag;

use super::{blog, meta, metas, small_blog};
use crate::project::{Project, assert_says, file_named, names};

#[test]
fn a_card_needs_no_social_table() {
    let card = "[[card]]\nname = '2026/a'\ntitle = 'R&D'\nurl = '/posts/ä b?x=1'";
    let bundle = Project::new().render(blog(card));
    assert_eq!(names(&bundle), ["cards/2026/a.png"]);
    assert_eq!(bundle.head(), "");
    assert_eq!(bundle.warnings(), []);
    let expected = [
        r#"<meta property="og:type" content="website">"#,
        r#"<meta property="og:site_name" content="Site">"#,
        r#"<meta property="og:title" content="R&amp;D">"#,
        r#"<meta property="og:description" content="Of the site">"#,
        r#"<meta property="og:image" content="https://a.example/cards/2026/a.png">"#,
        r#"<meta property="og:image:type" content="image/png">"#,
        r#"<meta property="og:image:width" content="1200">"#,
        r#"<meta property="og:image:height" content="630">"#,
        r#"<meta property="og:image:alt" content="R&amp;D">"#,
        r#"<meta name="twitter:card" content="summary_large_image">"#,
        r#"<meta name="twitter:image" content="https://a.example/cards/2026/a.png">"#,
        r#"<meta name="twitter:image:alt" content="R&amp;D">"#,
        r#"<meta property="og:url" content="https://a.example/posts/%C3%A4%20b?x=1">"#,
        r#"<link rel="canonical" href="https://a.example/posts/%C3%A4%20b?x=1">"#,
    ];
    assert_eq!(bundle.card_head("2026/a").unwrap(), expected.join("\n"));
    assert_eq!(bundle.card_head("a"), None);
}

#[test]
fn a_card_is_the_site_card_with_its_own_keys_over_it() {
    let project = Project::new();
    let with_card = project.render(small_blog(
        "background = { gradient = 'blue', angle = 90 }\nwidths = 120\ndate = 'May'\n\
         label = { text = 'Old', background = 'lime' }\n\
         [[card]]\nname = 'a'\ntitle = 'A'\nlabel = 'New'\nbackground.angle = 0",
    ));
    let written_out = project.render(small_blog(
        "background = { gradient = 'blue', angle = 0 }\nwidths = 120\ndate = 'May'\n\
         label = { text = 'New', background = 'lime' }\ntitle = 'A'",
    ));
    for ending in [".png", "-120.png"] {
        let card = file_named(&with_card, &format!("cards/a{ending}"));
        let social = format!("social{ending}");
        assert!(card.bytes() == file_named(&written_out, &social).bytes());
        assert!(card.bytes() != file_named(&with_card, &social).bytes());
    }
}

#[test]
fn a_card_with_its_own_source_inherits_no_part() {
    let card = "part = [0, 0, 20, 20]\n[[card]]\nname = 'a'\nsource = 'logo.svg'";
    let project = Project::new();
    let with_card = project.render(small_blog(card));
    let whole = project.render(small_blog(""));
    let card = file_named(&with_card, "cards/a.png");
    assert!(card.bytes() == file_named(&whole, "social.png").bytes());
}

#[test]
fn what_is_about_one_page_is_the_cards_and_the_rest_stays() {
    let mut config = small_blog("[[card]]\nname = 'a'\ntitle = 'A'\nsubtitle = ''\n");
    for (name, content) in [
        ("og:type", "article"),
        ("og:image", "https://a.example/old.png"),
        ("og:url", "https://a.example/"),
        ("twitter:title", "Old"),
        ("twitter:site", "@site"),
    ] {
        config += &format!(
            "[[tag]]\nelement = 'meta'\nattrs = {{ name = '{name}', content = '{content}' }}\n"
        );
    }
    let bundle = Project::new().render(config);
    assert_eq!(meta(&bundle, "a", "og:type"), "article");
    assert_eq!(meta(&bundle, "a", "twitter:site"), "@site");
    assert_eq!(meta(&bundle, "a", "og:title"), "A");
    assert_eq!(
        meta(&bundle, "a", "og:image"),
        "https://a.example/cards/a.png"
    );
    let head = bundle.card_head("a").unwrap();
    for gone in ["og:url", "twitter:title", "og:description"] {
        assert_eq!(metas(&bundle.head(), gone).len(), 1, "{gone}");
        assert!(metas(&head, gone).is_empty(), "{gone} is in:\n{head}");
    }
}

#[test]
fn edits_of_the_bundle_reach_the_cards() {
    let cards = "[[card]]\nname = 'a'\ntitle = 'A'\n[[card]]\nname = 'b'";
    let mut bundle = Project::new().render(small_blog(cards));
    let tag = Tag::new("meta")
        .with("name", "author")
        .with("content", "Me");
    bundle.add_tag(tag).unwrap();
    bundle.retain_tags(|tag| !tag.to_string().contains("twitter:"));
    bundle.retain_files(|file| file.name() != "cards/b.png");

    assert_eq!(meta(&bundle, "a", "author"), "Me");
    assert!(!bundle.card_head("a").unwrap().contains("twitter:"));
    assert_eq!(bundle.card_head("b"), None);
}

#[test]
fn mistakes_are_told_at_their_place() {
    let project = Project::new();
    for (keys, words) in [
        ("title = 'A'", ["needs a `name`", "icon.toml:11:1"]),
        ("name = '../a'", ["leaves the output", "icon.toml:12:8"]),
        ("name = 'a?'", ["cannot hold '?'", "icon.toml:12:8"]),
        ("name = ''", ["has an empty part", "icon.toml:12:8"]),
        (
            "name = 'a'\n[[card]]\nname = 'a'",
            ["two cards have the name `a`", "at icon.toml:12"],
        ),
        (
            "name = 'a'\n[[card]]\nname = 'A'",
            ["same constant", "icon.toml:14:8"],
        ),
        (
            "name = 'a'\npages = 'a/*'",
            ["no page `a/*`", "icon.toml:13:9"],
        ),
        (
            "name = 'a'\nurl = 'posts/a'",
            ["address of a page", "icon.toml:13:7"],
        ),
        (
            "name = 'a'\nurl = '//b.example'",
            ["address of a page", "icon.toml:13:7"],
        ),
        (
            "name = 'a'\nurl = 'javascript://a'",
            ["address of a page", "icon.toml:13:7"],
        ),
        (
            "name = 'a'\ntitel = 'A'",
            ["did you mean `title`", "icon.toml:13:1"],
        ),
    ] {
        assert_says(
            &project.error(small_blog(&format!("[[card]]\n{keys}"))),
            &words,
        );
    }
}

#[test]
fn addresses_must_be_known() {
    let project = Project::new();
    let config = blog("[[card]]\nname = 'a'\nsize = '240x126'\nurl = '/a'");
    let without_site = project.error(config.replace("urls.site", "# "));
    assert_says(&without_site, &["needs an absolute URL", "urls.site"]);
    assert_eq!(without_site.matches("error:").count(), 1);

    let with_origin = config.replace("urls.site", "urls.origin");
    assert_says(&project.error(&with_origin), &["`url` that is a path"]);
    let bundle = project.render(with_origin.replace("'/a'", "'https://b.example/a'"));
    assert_eq!(meta(&bundle, "a", "og:url"), "https://b.example/a");
}

#[test]
fn a_callers_words_stay_text() {
    let project = Project::new();
    let mut config = project.config(small_blog("")).unwrap();
    let titles = ["true", "\"Quoted\"", "[1, 2]", "{ a = 1 }", "1e3", "0x10"];
    for (index, title) in titles.into_iter().enumerate() {
        let keys = [("title", title), ("label", title), ("padding", "0.05")];
        config.card(&index.to_string(), keys);
    }
    let bundle = config.render().unwrap();
    for (index, title) in titles.into_iter().enumerate() {
        let content = meta(&bundle, &index.to_string(), "og:title");
        assert_eq!(content.replace("&quot;", "\""), title);
    }

    config.card("0", [("title", "Again")]);
    assert_says(
        &config.render().unwrap_err().to_string(),
        &["two cards have the name `0`"],
    );
    config.card("b", [("colour", "red")]);
    let error = config.render().unwrap_err().to_string();
    assert_says(&error, &["card(\"b\")", "did you mean `color`"]);
}

#[cfg(feature = "templates")]
#[test]
fn templates_and_exports_have_each_head() {
    let template = "{{ cards['a'].image.url }} {{ cards['a'].head }}";
    let project = Project::new().with("list.html.j2", template);
    let blocks = "[[card]]\nname = 'a'\ntitle = 'A'\n[[template]]\nsource = 'list.html.j2'";
    let bundle = project.render(small_blog(blocks));
    let head = bundle.card_head("a").unwrap();
    assert_eq!(
        crate::project::text(&bundle, "list.html"),
        format!("/cards/a.png {head}")
    );

    bundle.write(project.path("out")).unwrap();
    let written = std::fs::read_to_string(project.path("out/cards/a.head.html"));
    assert_eq!(written.unwrap(), head + "\n");
    assert!(project.path("out/cards/a.png").is_file());
}
