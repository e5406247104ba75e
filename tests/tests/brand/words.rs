//! The name, the description and the colour.

use icon_tests::wiki::{self, ICONS};

use super::*;

fn named(embedded: IconSet, name: &str) -> LiveSet {
    branded(embedded, |brand| brand.name = Some(name.to_owned()))
}

#[test]
fn an_empty_brand_is_the_embedded_set() {
    for embedded in [ICONS, ICONS.at("/w"), wiki::cdn::ICONS] {
        let icons = named(embedded, " \n");
        assert_eq!(icons.current().head(), embedded.head());
        for asset in embedded.assets() {
            assert_eq!(icons.current().url(asset.name()), Some(asset.url()));
            let response = get(&icons, asset.path());
            assert_eq!(response.header("etag"), Some(asset.etag()));
            assert_eq!(response.into_body(), asset.bytes());
        }
    }
}

#[test]
fn the_words_reach_the_tags_the_manifest_and_the_pages() {
    let icons = branded(ICONS, |brand| {
        brand.name = Some("Team notes".to_owned());
        brand.short_name = Some("Notes".to_owned());
        brand.description = Some("What we know".to_owned());
        brand.theme_color = Some("#123456".to_owned());
    });
    let tags = [
        r#"<meta name="apple-mobile-web-app-title" content="Notes">"#,
        r#"<meta property="og:site_name" content="Team notes">"#,
        r#"<meta property="og:title" content="Team notes">"#,
        r#"<meta property="og:description" content="What we know">"#,
        r##"<meta name="theme-color" content="#123456">"##,
    ];
    assert_has(icons.current().head(), &tags);
    assert!(!icons.current().head().contains("Wiki"));

    let page = text(&icons, "/");
    assert_has(&page, &tags);
    assert_has(
        &page,
        &["<title>Wikis at Team notes</title>", "<body>Wiki<"],
    );

    let manifest = manifest(&icons);
    assert_eq!(manifest["name"], "Team notes");
    assert_eq!(manifest["short_name"], "Notes");
    assert_eq!(manifest["description"], "What we know");
    assert_eq!(manifest["theme_color"], "#123456");
    assert_eq!(manifest["icons"][0]["src"], wiki::ICON_48_PNG.url());
}

#[test]
fn one_colour_takes_the_place_of_both_schemes() {
    let icons = branded(wiki::cdn::ICONS, |brand| {
        brand.theme_color = Some("teal".to_owned());
    });
    let current = icons.current();
    assert_eq!(current.head().matches("theme-color").count(), 2);
    assert_eq!(current.head().matches(r#"content="teal""#).count(), 2);
}

#[test]
fn a_name_stays_text() {
    let name = r#"</title><script>"a" & 'b' \ Wiki"#;
    let icons = named(ICONS, &format!("{name}\r\n\0"));
    assert_eq!(manifest(&icons)["name"], name);
    for html in [icons.current().head(), &text(&icons, "/")] {
        assert!(!html.contains("<script"), "{html}");
        let escaped = r#"&lt;/title&gt;&lt;script&gt;&quot;a&quot; &amp; 'b' \ Wiki">"#;
        assert_has(html, &[&format!(r#"site_name" content="{escaped}"#)]);
    }
}

#[test]
fn a_card_keeps_its_own_title() {
    let icons = named(ICONS, "Notes");
    let head = icons.current().card_head("about").unwrap();
    for html in [head, text(&icons, "/about")] {
        let title = r#""og:title" content="About Wiki""#;
        assert_has(&html, &[title, r#""og:site_name" content="Notes""#]);
        assert_eq!(html.matches("og:title").count(), 1);
    }
    assert_eq!(icons.current().card_head("other"), None);
}

#[test]
fn a_changed_file_has_a_new_etag_and_follows_the_http_rules() {
    let icons = named(ICONS, "Notes");
    for path in [MANIFEST, "/"] {
        let status = |method, name, value: &str| {
            let response = icons.respond(method, path, [(name, value)]);
            response.map(|response| response.status())
        };
        let old = ICONS.respond("GET", path, NO_HEADERS).unwrap();
        let new = get(&icons, path);
        assert_eq!(new.header("cache-control"), Some("no-cache"));
        let if_none_match = |etag: Option<&str>| status("GET", "if-none-match", etag.unwrap());
        assert_eq!(if_none_match(old.header("etag")), Some(200));
        assert_eq!(if_none_match(new.header("etag")), Some(304));
        assert_eq!(status("GET", "range", "bytes=0-3"), Some(206));
        let expected = (path == MANIFEST).then_some(405);
        assert_eq!(status("POST", "accept", "*/*"), expected);
    }
}

#[test]
fn a_page_that_another_tool_built_gets_the_words_too() {
    let built = r#"<head><title>Wiki</title><link rel="icon" href="/old.svg"></head>"#;
    let page = named(ICONS, "Wiki 2").current().inject(built);
    assert_has(
        &page,
        &["<title>Wiki 2</title>", r#"-title" content="Wiki 2""#],
    );
    assert!(!page.contains("old.svg"));
}

#[test]
fn the_base_stays() {
    let icons = named(ICONS.at("/w"), "Notes");
    let manifest: Value = serde_json::from_str(&text(&icons, MANIFEST)).unwrap();
    assert_eq!(manifest["start_url"], "/w/");
    assert_has(&text(&icons, "/"), &[r#"href="/w/manifest.webmanifest"#]);
}

#[test]
fn an_update_keeps_the_other_words_and_leaves_a_taken_set_alone() {
    let icons = named(ICONS, "Notes");
    let before = icons.current();
    let clone = icons.clone();
    clone.update(|brand| brand.description = Some("Ours".to_owned()));
    assert_has(icons.current().head(), &["Notes", "Ours"]);
    assert!(!before.head().contains("Ours"));

    icons.update(|brand| *brand = Brand::default());
    assert_eq!(icons.current().head(), ICONS.head());
}

#[test]
fn no_update_is_lost_among_threads() {
    let icons = named(ICONS, "");
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                for _ in 0..10 {
                    icons.update(|brand| brand.name.as_mut().unwrap().push('a'));
                }
            });
        }
    });
    assert_eq!(manifest(&icons)["name"], "a".repeat(40));
}
