//! Pages: one of each tag, fragments, and globs.

use super::{bare, site};
use crate::project::*;

/// `p.html`, finished with these lines of a config.
fn finished(html: &str, lines: &str) -> String {
    let config = bare(&format!(
        "page = {{ source = 'p.html', route = '/p' }}\n{lines}"
    ));
    text(&site().with("p.html", html).render(config), "p.html").to_owned()
}

#[test]
fn the_theme_colour_of_the_set_replaces_those_of_the_page() {
    let html = "<head><META NAME=theme-color content=#111><meta name=theme-color media=x></head>";
    let expected = "<head><meta name=\"theme-color\" content=\"#ff0000\">\n</head>";
    assert_eq!(finished(html, "theme-color = 'red'"), expected);
    assert_eq!(finished(html, ""), html);
}

#[test]
fn a_page_keeps_its_own_title_unless_a_block_names_the_page() {
    let html = "<head><title>Own</title></head><svg><title>Art</title></svg>";
    assert_eq!(
        finished(html, "tag = { element = 'title', content = 'All' }"),
        html
    );
    let expected = "<head><title>One</title>\n</head><svg><title>Art</title></svg>";
    let blocks = "tag = [
        { element = 'title', content = 'One', pages = 'p' },
        { element = 'title', content = 'All' },
    ]";
    assert_eq!(finished(html, blocks), expected);
}

#[test]
fn tags_that_add_up_are_dropped_only_where_they_are_equal() {
    let block = "tag = { element = 'meta', attrs = { name = 'robots', content = 'noindex' } }";
    for (own, count) in [("noindex", 1), ("nofollow", 2)] {
        let page = finished(&format!("<meta content={own} name=robots>"), block);
        assert_eq!(page.matches("robots").count(), count, "{page}");
    }
}

#[test]
#[cfg(feature = "text")]
fn a_page_has_one_of_each_open_graph_tag_and_its_url() {
    let project = Project::new()
        .with("p/plain.html", "<head></head>")
        .with(
            "p/own.html",
            "<meta name=og:title content=Own><meta property=og:image content=x>\
             <meta property=og:url content=y>",
        )
        .with(
            "p/copy.html",
            "<link rel=canonical href=https://kite.example/first>",
        );
    let bundle = project.render(bare(
        "source = 'logo.svg'
        urls.site = 'https://kite.example'
        social.size = '600x315'
        page = { source = 'p', route = '/' }",
    ));
    assert!(!bundle.head().contains("og:url"));
    assert_says(
        text(&bundle, "plain.html"),
        &[r#""og:url" content="https://kite.example/plain.html""#],
    );
    assert_says(
        text(&bundle, "copy.html"),
        &[r#""og:url" content="https://kite.example/first""#],
    );

    let own = text(&bundle, "own.html");
    for name in ["og:title", "og:image", "og:url", "og:type", "twitter:card"] {
        assert_eq!(own.matches(name).count(), 1, "{name} in {own}");
    }
    assert!(!own.contains("social.png"), "{own}");
}

#[test]
fn the_charset_stays_in_front_of_the_tags() {
    let own = "<head><!-- icons:head --><meta charset=utf-8></head>";
    let expected = "<head><meta charset=utf-8>\n<link></head>";
    assert_eq!(finished(own, "tag.element = 'link'"), expected);

    let block = "tag = { element = 'meta', attrs.charset = 'utf-8' }";
    assert_eq!(finished(own, block), "<head><meta charset=utf-8></head>");
    let without = "<head><title></title><!-- icons:head --></head>";
    assert_eq!(
        finished(without, block),
        "<head><meta charset=\"utf-8\">\n<title></title></head>"
    );
}

#[test]
fn a_late_charset_and_a_script_that_runs_twice_are_warned_of() {
    let html = format!(
        "<!--{}--><meta charset=utf-8><script src=/app.js></script>",
        " ".repeat(1024)
    );
    let config = bare("page.source = 'p.html'\nasset.source = 'static/app.js'");
    let warnings = site().with("p.html", html).warnings(&config);
    assert_says(
        &warnings,
        &["<meta charset> of p.html", "p.html loads `app.js` twice"],
    );
}

#[test]
fn a_fragment_gets_only_what_it_asks_for() {
    let blocks = "tag = [{ element = 'link', attrs.rel = 'icon' }, { element = 'i' }]";
    for (html, expected) in [
        (
            "<link rel=icon><!-- icons:body-end --></body>",
            "<link rel=icon><i></i></body>",
        ),
        ("<!-- icons:head -->", "<link rel=\"icon\">"),
        (
            "<html><p><!-- icons:body-end -->",
            "<html><link rel=\"icon\">\n<p><i></i>",
        ),
    ] {
        assert_eq!(finished(html, blocks), expected);
    }
}

fn docs() -> Project {
    let pages = [
        "index.html",
        "a b.html",
        "api/index.html",
        "api/x.html",
        "notes.txt",
    ];
    pages.iter().fold(Project::new(), |project, name| {
        project.with(&format!("d/{name}"), "<p>")
    })
}

#[test]
fn a_glob_gives_a_page_for_each_file() {
    let bundle = docs().render(bare(
        "page = [
            { source = 'd', name = 'docs', route = '/docs' },
            { source = 'd/api/x.html', route = '/x' },
        ]
        tag = [
            { element = 'b', pages = 'docs/*' },
            { element = 'i', pages = '**/index' },
            { element = 'a', pages = 'x', attrs.href.file = 'docs/index.html' },
        ]",
    ));
    let found: Vec<_> = bundle
        .files()
        .iter()
        .map(|file| (file.name(), file.url(), text(&bundle, file.name())))
        .collect();
    let expected = [
        ("docs/a b.html", "/docs/a%20b.html", "<p><b></b>\n"),
        ("docs/api/index.html", "/docs/api/", "<p><i></i>\n"),
        ("docs/index.html", "/docs/", "<p><b></b>\n<i></i>\n"),
        ("x.html", "/x", "<p><a href=\"/docs/\"></a>\n"),
    ];
    assert_eq!(found, expected);
}

#[test]
fn a_glob_that_matches_nothing_is_an_error_at_its_line() {
    for (blocks, cause) in [
        ("page.source = 'd/*.htm'", "matches no file"),
        (
            "tag = { element = 'b', pages = 'blog/*' }\npage.source = 'd'",
            "there is no page `blog/*`",
        ),
        (
            "tag = { element = 'b', pages = 'a**' }\npage.source = 'd'",
            "is no glob",
        ),
    ] {
        assert_says(&docs().error(bare(blocks)), &[cause, "icon.toml:5:"]);
    }
}

#[test]
#[cfg(feature = "templates")]
fn a_template_sees_the_finished_pages() {
    let template = "{% for name in pages %}{{ name }} {{ pages[name].content }}{% endfor %}";
    let config = bare("template.source = 't.txt.j2'\npage.source = 'd/api/*'\ntag.element = 'b'");
    let bundle = docs().with("t.txt.j2", template).render(config);
    assert_eq!(
        text(&bundle, "t.txt"),
        "index.html <p><b></b>\nx.html <p><b></b>\n"
    );
}
