//! `[[asset]]`, `[[tag]]`, `[[page]]`, `[[template]]` and `assets.json`.

use icon_build::{Bundle, Place, Tag};

use crate::project::*;

fn site() -> Project {
    let files = [
        ("app.css", "a{}"),
        ("app.js", "f()"),
        ("app.mjs", "g()"),
        ("font.woff2", "wOF2"),
        ("data.json", "{}"),
    ];
    files
        .iter()
        .fold(Project::new(), |project, (name, content)| {
            project.with(&format!("static/{name}"), content)
        })
}

fn bare(blocks: &str) -> String {
    format!("{NO_ICONS}urls.hash = 'none'\n{blocks}")
}

fn url<'a>(bundle: &'a Bundle, name: &str) -> &'a str {
    bundle.get(name).unwrap().url()
}

#[test]
fn each_rel_has_its_tag() {
    let project = site();
    for (keys, tag) in [
        (
            "source = 'static/app.css'",
            r#"<link rel="stylesheet" href="/app.css">"#,
        ),
        (
            "source = 'static/app.js', attrs = { defer = true, data-n = 2 }",
            r#"<script src="/app.js" defer data-n="2"></script>"#,
        ),
        (
            "source = 'static/app.mjs', prefix = '/js'",
            r#"<script type="module" src="/js/app.mjs"></script>"#,
        ),
        (
            "source = 'static/app.js', rel = 'modulepreload', name = 'x/y.js'",
            r#"<link rel="modulepreload" href="/x/y.js">"#,
        ),
        (
            "source = 'static/app.css', rel = 'prefetch'",
            r#"<link rel="prefetch" href="/app.css" as="style">"#,
        ),
        (
            "source = 'static/font.woff2', rel = 'preload'",
            r#"<link rel="preload" href="/font.woff2" as="font" type="font/woff2" crossorigin="anonymous">"#,
        ),
        (
            "source = 'static/font.woff2', rel = 'preload', crossorigin = false",
            r#"<link rel="preload" href="/font.woff2" as="font" type="font/woff2">"#,
        ),
        (
            "source = 'static/data.json', rel = 'inline'",
            r#"<script type="application/json">{}</script>"#,
        ),
        ("source = 'static/data.json'", ""),
        (
            "source = 'static/app.js', crossorigin = 'use-credentials'",
            r#"<script src="/app.js" crossorigin="use-credentials"></script>"#,
        ),
        ("source = 'static/gone.css', enabled = false", ""),
        (
            "url = 'https://cdn.example/a.js?x&y', integrity = 'sha256-abc'",
            r#"<script src="https://cdn.example/a.js?x&amp;y" integrity="sha256-abc" crossorigin="anonymous"></script>"#,
        ),
    ] {
        assert_eq!(
            project
                .render(bare(&format!("asset = [{{ {keys} }}]")))
                .head(),
            tag
        );
    }
}

#[test]
fn hash_and_integrity_can_be_set_for_one_asset() {
    let bundle = site().render(bare("asset = [{ source = 'static/app.js', hash = 'query', integrity = true }, { source = 'static/app.css' }]"));
    assert!(
        url(&bundle, "app.js").starts_with("/app.js?v=") && url(&bundle, "app.css") == "/app.css"
    );
    assert_eq!(
        [0, 1].map(|at| bundle.tags()[at].attribute("integrity")),
        [Some(bundle.files()[0].integrity()), None]
    );
}

#[test]
fn order_follows_the_config_within_four_places() {
    let tag = |name: &str, at: &str| format!("[[tag]]\nelement = '{name}'\nat = '{at}'\n");
    let blocks = [
        tag("footer", "body-end"),
        tag("title", "head-end"),
        "[[asset]]\nsource = 'static/app.js'\n".to_owned(),
        tag("base", "head-start"),
        tag("meta", "head-end"),
        tag("nav", "body-start"),
    ];
    let bundle = site().render(format!("source = 'logo.svg'\napple = false\nmanifest = false\nfavicon = {{ png-sizes = [], svg = false }}\n{}", blocks.concat()));
    let order: Vec<_> = bundle.tags().iter().map(|tag| tag.element()).collect();
    assert_eq!(
        order,
        ["base", "link", "title", "script", "meta", "nav", "footer"]
    );
    assert_eq!(bundle.tags()[5].place(), Place::BodyStart);
    assert!(!bundle.head().contains("nav"));
}

#[test]
fn an_overlay_adds_blocks_and_changes_those_with_the_same_source() {
    let toml = bare(
        "[[asset]]\nsource = 'static/app.js'\n[[asset]]\nsource = 'static/app.css'\n[profile.release]\nasset = [{ source = 'static/app.js', enabled = false }, { source = 'static/app.mjs' }]",
    );
    assert_eq!(names(&site().render(toml)), ["app.css", "app.mjs"]);
}

#[test]
fn a_stylesheet_follows_the_hashes_of_what_it_names() {
    let css = "@import 'more.css';/* url(../fonts/a.woff2) */a{src:url(../fonts/a.woff2?v=4#x),URL('data:,'),url(//other/a.png);b:image-set('/v/fonts/a.woff2' 1x);content:'more.css'}";
    let project = Project::new()
        .with("vendor/css/all.css", css)
        .with("vendor/css/more.css", "b{}")
        .with("vendor/fonts/a.woff2", "1");
    let project = project
        .with("vendor/.git/x", "")
        .with("vendor/docs/a.md", "")
        .with("vendor/css/all.css.map", "");
    let toml = format!(
        "{NO_ICONS}[[asset]]\nsource = 'vendor'\nname = 'v'\nrel = 'none'\nexclude = ['docs', '*.map']\n[[asset]]\nsource = 'vendor/fonts/a.woff2'\nrel = 'preload'"
    );
    let bundle = project.render(&toml);
    assert_eq!(
        names(&bundle),
        ["v/css/all.css", "v/css/more.css", "v/fonts/a.woff2"]
    );
    let (more, font) = (
        url(&bundle, "v/css/more.css"),
        url(&bundle, "v/fonts/a.woff2"),
    );
    let expected = format!(
        "@import url(\"./../..{more}\");/* url(../fonts/a.woff2) */a{{src:url(\"./../..{font}#x\"),URL('data:,'),url(//other/a.png);b:image-set(url(\"./../..{font}\") 1x);content:'more.css'}}"
    );
    assert_eq!(text(&bundle, "v/css/all.css"), expected);
    assert!(bundle.head().contains(font));

    let project = project.with("vendor/fonts/a.woff2", "2");
    assert_ne!(
        url(&project.render(&toml), "v/css/all.css"),
        url(&bundle, "v/css/all.css")
    );
    assert_says(
        &project.warnings(&bare("asset.source = 'vendor/css/all.css'")),
        &["`more.css`, which is no asset"],
    );
    assert_says(
        &project
            .with("vendor/css/more.css", "@import url(all.css);")
            .error(&toml),
        &["import each other in a loop"],
    );
}

#[test]
fn inline_content_cannot_break_out() {
    let project = site()
        .with("static/app.js", "f('</SCRIPT><!--')")
        .with("static/app.css", "a{content:'</style>';b:url(font.woff2)}");
    let bundle = project.render(bare("asset = [{ source = 'static/app.[cj]*s', rel = 'inline' }, { source = 'static/font.woff2' }]"));
    assert_eq!(
        bundle.head(),
        "<style>a{content:'<\\/style>';b:url(\"/font.woff2\")}</style>\n<script>f('<\\/SCRIPT>\\u003C!--')</script>"
    );
}

#[test]
#[cfg(feature = "minify")]
fn minifying_keeps_the_meaning() {
    for (name, source, minified) in [
        (
            "a.css",
            "/*! MIT */ /* x */\na :hover , b > c {\n  width: calc( 1px + 2px );\n  --e: ;content:' a ';d:1px/**/2px }",
            "/*! MIT */ a :hover,b > c{width:calc(1px + 2px);--e: ;content:' a ';d:1px/**/2px}",
        ),
        (
            "a.js",
            "// x\nlet long = 1\nlet other = long\n++other\nf(/ a /)",
            "let long=1;let other=long;++other;f(/ a /);",
        ),
        (
            "a.json",
            "{ \"b\": \"x \\\" y\\\\\", \"a\": 1.0 }",
            "{\"b\":\"x \\\" y\\\\\",\"a\":1.0}",
        ),
    ] {
        let bundle = Project::new().with(name, source).render(bare(&format!(
            "asset = {{ source = '{name}', minify = true }}"
        )));
        assert_eq!(text(&bundle, name), minified);
    }
    assert_says(
        &Project::new()
            .with("a.js", "\nlet = = 1")
            .error(bare("asset = { source = 'a.js', minify = true }")),
        &["a.js:2:", "cannot be minified"],
    );
}

#[test]
fn translations_become_one_element() {
    let project = [
        "i/main.de.i18n.json",
        "i/main.en-GB.i18n.json",
        "l/fr/app.json",
    ]
    .iter()
    .fold(Project::new(), |project, name| project.with(name, "{}"));
    let bundle = project.render(bare("asset = { source = 'i/*', rel = 'data' }"));
    assert_eq!(
        bundle.head(),
        r#"<template id="i18n-main" data-de="/main.de.i18n.json" data-en-gb="/main.en-GB.i18n.json"></template>"#
    );
    let bundle = project.render(bare("asset = { source = 'l', rel = 'data', pattern = '{locale}/{name}.json', element = 'div', attrs.id = 'x' }"));
    assert_eq!(
        (
            bundle.tags()[0].to_string().as_str(),
            bundle.tags()[0].place()
        ),
        (
            r#"<div id="x" data-fr="/fr/app.json"></div>"#,
            Place::BodyEnd
        )
    );
    assert_says(
        &project.error(bare("asset = { source = 'l', rel = 'data' }")),
        &["`fr/app.json` does not fit the pattern"],
    );
}

#[test]
fn assets_json_is_sorted_merged_and_in_the_algorithm_asked_for() {
    let project = Project::new()
        .with("b.js", "abc")
        .with("old.json", r#"{ "c": 1, "a": 2, "b.js": 3 }"#);
    for (algorithm, start) in [
        ("sha256", "sha256-ungWv48Bz+pB"),
        ("sha384", "sha384-ywB1P0WjXou1"),
        ("sha512", "sha512-3a81oZNherrM"),
    ] {
        let bundle = project.render(bare(&format!("urls.integrity = true\nurls.integrity-hash = '{algorithm}'\nassets-json.base = 'old.json'\nasset.source = 'b.js'")));
        let integrity = bundle.tags()[0].attribute("integrity").unwrap();
        assert!(integrity.starts_with(start), "{integrity}");
        bundle.write(project.path("out")).unwrap();
        let listing = std::fs::read_to_string(project.path("out/assets.json"))
            .unwrap()
            .replace([' ', '\n'], "");
        assert_eq!(
            listing,
            format!(
                r#"{{"a":2,"b.js":{{"integrity":"{integrity}","size":3,"url":"/b.js"}},"c":1}}"#
            )
        );
    }
}

#[test]
#[cfg(feature = "pages")]
fn a_page_gets_its_tags_and_keeps_every_other_byte() {
    let tags = "tag = [{ element = 'a', at = 'head-start' }, { element = 'link', attrs.rel = 'icon' }, { element = 'b', at = 'body-start' }, \
                { element = 'i', pages = 'p' }, { element = 'u', pages = 'other.html' }]\npage = [{ source = 'p.html' }, { source = 'p.html', name = 'other.html' }]";
    for (page, expected) in [
        (
            "\u{feff}<!DOCTYPE html><HTML><Head><meta charset=utf-8><LINK REL='Shortcut Icon' href=/x><link rel=manifest></head><BODY a='>'>é</body>",
            "\u{feff}<!DOCTYPE html><HTML><Head><meta charset=utf-8>[A]<link rel=manifest>[L]</head><BODY a='>'>[B]é[I]</body>",
        ),
        (
            "<head><script>'</head><link rel=icon>'</script><!-- </head> --></head><body><textarea></body></textarea></body>",
            "<head>[A]<script>'</head><link rel=icon>'</script><!-- </head> -->[L]</head><body>[B]<textarea></body></textarea>[I]</body>",
        ),
        (
            "<!doctype html><title>a<b</title><p>Hi",
            "<!doctype html>[A]<title>a<b</title>[L][B]<p>Hi[I]",
        ),
        (
            "Hello <a href=/x>you</a>",
            "[A][L][B]Hello <a href=/x>you</a>[I]",
        ),
        (
            "<p><!-- icons:body-end -->|<!--icons:head-->|<!-- icons:body-start -->",
            "<p><i></i>|[A]<link rel=\"icon\">|<b></b>",
        ),
    ] {
        let lines = [
            ("[A]", "<a></a>\n"),
            ("[L]", "<link rel=\"icon\">\n"),
            ("[B]", "<b></b>\n"),
            ("[I]", "<i></i>\n"),
        ];
        let expected = lines
            .iter()
            .fold(expected.to_owned(), |page, (mark, line)| {
                page.replace(mark, line)
            });
        let bundle = Project::new().with("p.html", page).render(bare(tags));
        assert_eq!(text(&bundle, "p.html"), expected);
        assert!(text(&bundle, "other.html").contains("<u>") && bundle.tags().len() == 3);
    }
}

#[test]
#[cfg(feature = "templates")]
fn a_template_is_filled_and_escapes_for_its_kind() {
    let source = "{% for file in files %}{{ file.name }} {{ file.url }} {{ file.content }} {{ file.integrity[:7] }}{% endfor %}{% if assets['no'] %}!{% endif %}\n";
    let project = Project::new()
        .with("a.js", "a<b")
        .with("t.txt.j2", source)
        .with("bad.j2", "\n{{ asets.a }}");
    let bundle = project.render(bare("asset.source = 'a.js'\ntemplate = [{ source = 't.txt.j2' }, { source = 't.txt.j2', name = 't.html' }]"));
    assert_eq!(
        [text(&bundle, "t.txt"), text(&bundle, "t.html")],
        ["a.js /a.js a<b sha384-", "a.js /a.js a&lt;b sha384-"]
    );
    assert_says(
        &project.error(bare("template.source = 'bad.j2'")),
        &["bad.j2:2:", "undefined"],
    );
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

#[test]
fn non_characters_in_an_inline_asset_are_kept() {
    let kept = non_characters();
    let project = site()
        .with(
            "static/app.css",
            format!("/*{kept}*/a{{b:url(font.woff2)}}"),
        )
        .with("static/app.js", format!("f('{kept}')"));
    let bundle = project.render(bare(
        "asset = [{ source = 'static/app.[cj]*s', rel = 'inline' }, \
                  { source = 'static/font.woff2' }]",
    ));
    let style = format!("<style>/*{kept}*/a{{b:url(\"/font.woff2\")}}</style>");
    let script = format!("<script>f('{kept}')</script>");
    assert_eq!(bundle.head(), format!("{style}\n{script}"));
}

#[test]
#[cfg(all(feature = "pages", feature = "templates"))]
fn non_characters_in_a_page_and_a_template_are_kept() {
    let kept = format!("<a href=/x>{}</a>", non_characters());
    let project = Project::new().with("p.html", &kept).with("t.j2", &kept);
    let bundle = project.render(bare("page.source = 'p.html'\ntemplate.source = 't.j2'"));
    assert_eq!(text(&bundle, "p.html"), kept);
    assert_eq!(text(&bundle, "t"), kept);
}

#[test]
fn non_characters_in_a_base_manifest_are_kept() {
    let kept = non_characters();
    let base = serde_json::json!({ "description": kept, &kept: 1 });
    let project = Project::new().with("base.json", base.to_string());
    let bundle = project.render("source = 'logo.svg'\nmanifest.base = 'base.json'");
    let manifest = json(&bundle, "manifest.webmanifest");
    assert_eq!(manifest["description"], kept);
    assert_eq!(manifest[&kept], 1);
}

#[test]
fn non_characters_in_a_callers_tag_are_kept() {
    let kept = non_characters();
    let tag = Tag::new("p").with("title", &kept).with_content(&kept);
    assert_eq!(tag.to_string(), format!("<p title=\"{kept}\">{kept}</p>"));
}

fn non_characters() -> String {
    ('\u{fdd0}'..='\u{fdef}').collect()
}
