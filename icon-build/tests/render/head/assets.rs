//! `[[asset]]` and `assets.json`.

use icon_build::{Bundle, Place};

use super::{bare, site};
use crate::project::*;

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
            concat!(
                r#"<link rel="preload" href="/font.woff2" as="font" type="font/woff2""#,
                r#" crossorigin="anonymous">"#,
            ),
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
            concat!(
                r#"<script src="https://cdn.example/a.js?x&amp;y" integrity="sha256-abc""#,
                r#" crossorigin="anonymous"></script>"#,
            ),
        ),
    ] {
        let bundle = project.render(bare(&format!("asset = [{{ {keys} }}]")));
        assert_eq!(bundle.head(), tag, "{keys}");
    }
}

#[test]
fn hash_and_integrity_can_be_set_for_one_asset() {
    let bundle = site().render(bare(
        "asset = [
            { source = 'static/app.js', hash = 'query', integrity = true },
            { source = 'static/app.css' },
        ]",
    ));
    assert!(url(&bundle, "app.js").starts_with("/app.js?v="));
    assert_eq!(url(&bundle, "app.css"), "/app.css");
    let integrity = bundle.get("app.js").unwrap().integrity();
    assert_eq!(bundle.tags()[0].attribute("integrity"), Some(integrity));
    assert_eq!(bundle.tags()[1].attribute("integrity"), None);
}

/// A package with a stylesheet that names another one and a font, and files to leave out.
fn vendor() -> Project {
    let css = "@import 'more.css';/* url(../fonts/a.woff2) */\
               a{src:url(../fonts/a.woff2?v=4#x),URL('data:,'),url(//other/a.png);\
               b:image-set('/v/fonts/a.woff2' 1x);content:'more.css'}";
    Project::new()
        .with("vendor/css/all.css", css)
        .with("vendor/css/more.css", "b{}")
        .with("vendor/fonts/a.woff2", "1")
        .with("vendor/.git/x", "")
        .with("vendor/docs/a.md", "")
        .with("vendor/css/all.css.map", "")
}

fn vendor_config() -> String {
    format!(
        "{NO_ICONS}
        [[asset]]
        source = 'vendor'
        name = 'v'
        rel = 'none'
        exclude = ['docs', '*.map']
        [[asset]]
        source = 'vendor/fonts/a.woff2'
        rel = 'preload'"
    )
}

#[test]
fn a_stylesheet_follows_the_hashes_of_what_it_names() {
    let bundle = vendor().render(vendor_config());
    let expected_names = ["v/css/all.css", "v/css/more.css", "v/fonts/a.woff2"];
    assert_eq!(names(&bundle), expected_names);

    let more = url(&bundle, "v/css/more.css");
    let font = url(&bundle, "v/fonts/a.woff2");
    let expected = format!(
        "@import url(\"./../..{more}\");/* url(../fonts/a.woff2) */\
         a{{src:url(\"./../..{font}#x\"),URL('data:,'),url(//other/a.png);\
         b:image-set(url(\"./../..{font}\") 1x);content:'more.css'}}"
    );
    assert_eq!(text(&bundle, "v/css/all.css"), expected);
    assert!(bundle.head().contains(font));

    let with_new_font = vendor().with("vendor/fonts/a.woff2", "2");
    let changed = with_new_font.render(vendor_config());
    assert_ne!(
        url(&changed, "v/css/all.css"),
        url(&bundle, "v/css/all.css")
    );
}

#[test]
fn a_stylesheet_that_names_no_asset_is_warned_of() {
    let warnings = vendor().warnings(&bare("asset.source = 'vendor/css/all.css'"));
    assert_says(&warnings, &["`more.css`, which is no asset"]);
}

#[test]
fn stylesheets_cannot_import_each_other() {
    let project = vendor().with("vendor/css/more.css", "@import url(all.css);");
    let error = project.error(vendor_config());
    assert_says(&error, &["import each other in a loop"]);
}

#[test]
fn inline_content_cannot_break_out() {
    let project = site()
        .with("static/app.js", "f('</SCRIPT><!--')")
        .with("static/app.css", "a{content:'</style>';b:url(font.woff2)}");
    let bundle = project.render(bare(
        "asset = [
            { source = 'static/app.[cj]*s', rel = 'inline' },
            { source = 'static/font.woff2' },
        ]",
    ));
    let style = r#"<style>a{content:'<\/style>';b:url("/font.woff2")}</style>"#;
    let script = r"<script>f('<\/SCRIPT>\u003C!--')</script>";
    assert_eq!(bundle.head(), format!("{style}\n{script}"));
}

#[test]
fn minifying_keeps_the_meaning() {
    for (name, source, minified) in [
        (
            "a.css",
            "/*! MIT */ /* x */\na :hover , b > c {\n  width: calc( 1px + 2px );\n  \
             --e: ;content:' a ';d:1px/**/2px }",
            "/*! MIT */ a :hover,b > c{width:calc(1px + 2px);--e: ;content:' a ';d:1px/**/2px}",
        ),
        #[cfg(feature = "minify")]
        (
            "a.js",
            "// x\nlet long = 1\nlet other = long\n++other\nf(/ a /)",
            "let long=1\nlet other=long\n++other\nf(/ a /)",
        ),
        (
            "a.json",
            r#"{ "b": "x \" y\\", "a": 1.0 }"#,
            r#"{"b":"x \" y\\","a":1.0}"#,
        ),
    ] {
        let config = bare(&format!("asset = {{ source = '{name}', minify = true }}"));
        let bundle = Project::new().with(name, source).render(config);
        assert_eq!(text(&bundle, name), minified);
    }
}

#[test]
fn minifying_drops_nothing_from_a_deeply_nested_stylesheet() {
    let source = format!("{}color:red{}", "a{".repeat(100), "}".repeat(100));
    let config = bare("asset = { source = 'a.css', minify = true }");
    let bundle = Project::new().with("a.css", &source).render(config);
    assert_eq!(text(&bundle, "a.css"), source);
}

#[test]
#[cfg(not(feature = "minify"))]
fn only_a_script_needs_the_feature() {
    let project = Project::new().with("a.js", "f( )");
    let error = project.error(bare("asset = { source = 'a.js', minify = true }"));
    assert_says(&error, &["a.js needs the feature `minify`"]);
}

#[test]
#[cfg(feature = "minify")]
fn a_broken_script_cannot_be_minified() {
    let project = Project::new().with("a.js", "\nlet = = 1");
    let error = project.error(bare("asset = { source = 'a.js', minify = true }"));
    assert_says(&error, &["a.js:2:", "cannot be minified"]);
}

#[test]
fn translations_become_one_element() {
    let project = Project::new()
        .with("i/main.de.i18n.json", "{}")
        .with("i/main.en-GB.i18n.json", "{}");
    let bundle = project.render(bare("asset = { source = 'i/*', rel = 'data' }"));
    let expected = concat!(
        r#"<template id="i18n-main" data-de="/main.de.i18n.json""#,
        r#" data-en-gb="/main.en-GB.i18n.json"></template>"#,
    );
    assert_eq!(bundle.head(), expected);
}

#[test]
fn translations_can_have_their_own_pattern_and_element() {
    let project = Project::new().with("l/fr/app.json", "{}");
    let bundle = project.render(bare(
        "[asset]
        source = 'l'
        rel = 'data'
        pattern = '{locale}/{name}.json'
        element = 'div'
        attrs.id = 'x'",
    ));
    let tag = &bundle.tags()[0];
    assert_eq!(
        tag.to_string(),
        r#"<div id="x" data-fr="/fr/app.json"></div>"#
    );
    assert_eq!(tag.place(), Place::BodyEnd);

    let error = project.error(bare("asset = { source = 'l', rel = 'data' }"));
    assert_says(&error, &["`fr/app.json` does not fit the pattern"]);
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
        let bundle = project.render(bare(&format!(
            "urls.integrity = true
            urls.integrity-hash = '{algorithm}'
            assets-json.base = 'old.json'
            asset.source = 'b.js'"
        )));
        let integrity = bundle.tags()[0].attribute("integrity").unwrap();
        assert!(integrity.starts_with(start), "{integrity}");

        bundle.write(project.path("out")).unwrap();
        let listing = std::fs::read_to_string(project.path("out/assets.json")).unwrap();
        let entry = format!(r#"{{"integrity":"{integrity}","size":3,"url":"/b.js"}}"#);
        let expected = format!(r#"{{"a":2,"b.js":{entry},"c":1}}"#);
        assert_eq!(listing.replace([' ', '\n'], ""), expected);
    }
}
