//! `[urls]`: prefixes, origins, hashes and the routes at the site's root.

use icon_build::Bundle;

use crate::project::*;

/// The start of the SHA-384 of "abc", which is FIPS 180's first example.
const HASH: &str = "cb00753f45a3";

/// A set whose only file is an asset that holds "abc". `keys` are the top level's.
fn asset_set(name: &str, keys: &str) -> Bundle {
    let toml = format!("{NO_ICONS}{keys}\n[[asset]]\nsource = 'abc.js'\nname = '{name}'");
    Project::new().with("abc.js", "abc").render(toml)
}

fn asset_url(name: &str, keys: &str) -> String {
    file_named(&asset_set(name, keys), name).url().to_owned()
}

#[test]
fn the_hash_goes_in_the_query_the_name_or_nowhere() {
    assert_eq!(asset_url("a.js", ""), format!("/a.js?v={HASH}"));
    for (hashing, name, expected) in [
        ("query", "a.js", "/a.js?v=HASH"),
        ("none", "a.js", "/a.js"),
        ("filename", "a.js", "/a.HASH.js"),
        ("filename", "a.min.js", "/a.min.HASH.js"),
        ("filename", "LICENSE", "/LICENSE.HASH"),
        ("filename", "v1.2/LICENSE", "/v1.2/LICENSE.HASH"),
    ] {
        let url = asset_url(name, &format!("urls.hash = '{hashing}'"));
        assert_eq!(url, expected.replace("HASH", HASH));
    }
}

#[test]
fn a_prefix_gains_its_last_slash_and_is_encoded_once() {
    for (prefix, expected) in [
        ("/", "/a.js"),
        ("/static", "/static/a.js"),
        ("/static/", "/static/a.js"),
        ("/.well-known/~a_b@1+2", "/.well-known/~a_b@1+2/a.js"),
        ("/café", "/caf%C3%A9/a.js"),
        ("/caf%C3%A9", "/caf%C3%A9/a.js"),
    ] {
        let keys = format!("urls = {{ hash = 'none', prefix = '{prefix}' }}");
        assert_eq!(asset_url("a.js", &keys), expected);
    }
}

#[test]
fn a_name_is_encoded_in_its_url() {
    let url = asset_url("a b&(é).js", "urls.hash = 'none'");
    assert_eq!(url, "/a%20b%26%28%C3%A9%29.js");
}

#[test]
fn a_prefix_must_be_a_plain_path() {
    let project = Project::new();
    let bad_part = "has an empty, `.` or `..` part";
    for (prefix, cause) in [
        ("https://cdn.example/", "is a whole URL"),
        ("//cdn.example/", "is a whole URL"),
        ("/a b/", "cannot hold ' '"),
        ("/a?b", "cannot hold '?'"),
        ("/:id/", "cannot hold ':'"),
        ("./static", "write \"/static\""),
        ("/a//b", bad_part),
        ("/a/./b", bad_part),
        ("/a/../b", bad_part),
        ("/%2e%2e/b", bad_part),
        ("/a%2F/b", bad_part),
    ] {
        let message = project.error(small(&format!("urls.prefix = '{prefix}'")));
        assert_says(&message, &[cause, "icon.toml:5:15"]);
    }
}

#[test]
fn a_prefix_cannot_hide_a_route_parameter_in_percent_signs() {
    let message = Project::new().error(small("urls.prefix = '/%7Bid%7D/'"));
    assert_says(&message, &["the path `/%7Bid%7D/`", "write a plain path"]);
    assert_says(&message, &["cannot hold '{', even as an escape"]);
}

#[test]
fn a_scheme_alone_is_not_taken_for_a_host() {
    let message = Project::new().error(small("urls.origin = 'https://'"));
    assert_says(&message, &["write it like \"https://example.com\""]);
}

#[test]
fn an_origin_goes_before_the_prefix() {
    for (origin, expected) in [
        ("https://cdn.example", "https://cdn.example/s/a.js"),
        ("https://cdn.example/", "https://cdn.example/s/a.js"),
        (
            "HTTP://cdn.example:8080/v1",
            "HTTP://cdn.example:8080/v1/s/a.js",
        ),
    ] {
        let keys = format!("urls = {{ hash = 'none', prefix = '/s', origin = '{origin}' }}");
        assert_eq!(asset_url("a.js", &keys), expected);
    }
}

#[test]
fn an_origin_must_be_a_scheme_and_a_host() {
    let project = Project::new();
    for origin in [
        "",
        "https://",
        "https:///path",
        "ftp://cdn.example",
        "//cdn.example",
        "https://cdn.example?a",
        "https://cdn example",
    ] {
        let message = project.error(small(&format!("urls.origin = '{origin}'")));
        assert_says(
            &message,
            &[&format!("found `'{origin}'`"), "icon.toml:5:15"],
        );
    }
}

#[test]
fn an_asset_keeps_the_origin_under_a_prefix_and_hash_of_its_own() {
    let bundle = Project::new().with("a.js", "abc").render(format!(
        "{NO_ICONS}
         urls = {{ origin = 'https://cdn.example', prefix = '/all/' }}
         asset = {{ source = 'a.js', prefix = '/own/', hash = 'filename' }}"
    ));
    let expected = format!("https://cdn.example/own/a.{HASH}.js");
    assert_eq!(file_named(&bundle, "a.js").url(), expected);
}

#[test]
fn the_manifest_stays_on_the_site_under_one_url() {
    let bundle = Project::new().render(
        "source = 'logo.svg'
         favicon = false
         apple = false
         maskable = false
         manifest.icons.sizes = 16
         urls = { origin = 'https://cdn.example', prefix = '/s/' }",
    );
    let manifest = file_named(&bundle, "manifest.webmanifest");
    assert_eq!(manifest.url(), "/s/manifest.webmanifest");

    let icon_url = file_named(&bundle, "icon-16.png").url();
    assert!(icon_url.starts_with("https://cdn.example/s/icon-16.png?v="));
    assert_eq!(
        json(&bundle, "manifest.webmanifest")["icons"][0]["src"],
        icon_url
    );
}

#[test]
fn a_social_card_is_linked_at_the_origin_or_else_the_site() {
    let project = Project::new();
    let config = |urls: &str| small(&format!("social.size = '240x126'\nurls = {{ {urls} }}"));
    let site = "site = 'https://acme.example'";
    let origin = "origin = 'https://cdn.example'";
    let both = format!("{site}, {origin}");
    for (urls, host) in [(site, "acme"), (origin, "cdn"), (&both, "cdn")] {
        let head = project.render(config(urls)).head();
        let attribute = format!("content=\"https://{host}.example/social.png?v=");
        assert_says(&head, &[&attribute]);
    }
    assert_says(&project.error(config("")), &["needs an absolute URL"]);
}

#[test]
fn integrity_is_given_only_on_request() {
    for (keys, expected) in [
        ("", false),
        ("urls.integrity = false", false),
        ("urls.integrity = true", true),
    ] {
        let head = asset_set("a.js", keys).head();
        assert_eq!(head.contains("integrity=\"sha384-"), expected, "{keys}");
    }
}

/// Whether a set serves its Apple icon at the site's root too.
///
/// A bundle does not show its routes, so this has an asset claim the same one.
/// `set` is empty for the main set, or `variant.x.`.
fn has_root_aliases(keys: &str, set: &str) -> bool {
    let project = Project::new().with("apple-touch-icon-precomposed.png", "");
    let toml = format!(
        "source = 'logo.svg'
         favicon = false
         manifest = false
         apple.sizes = 16
         urls.prefix = '/main/'
         {keys}
         {set}asset = {{ source = 'apple-touch-icon-precomposed.png', prefix = '/' }}"
    );
    let Err(error) = project.config(toml).unwrap().render() else {
        return false;
    };
    let clash = "the same route, `/apple-touch-icon-precomposed.png`";
    assert_says(&error.to_string(), &[clash]);
    true
}

#[test]
fn the_main_set_answers_at_the_root_unless_told_not_to() {
    assert!(has_root_aliases("", ""));
    assert!(!has_root_aliases("urls.root-aliases = false", ""));
}

#[test]
fn a_variant_with_its_own_prefix_leaves_the_root_to_the_main_set() {
    for (urls, expected) in [
        ("", true),
        ("prefix = '/main'", true),
        ("prefix = '/x/'", false),
        ("prefix = '/x/', root-aliases = true", true),
    ] {
        let keys = format!("variant.x.urls = {{ {urls} }}");
        assert_eq!(has_root_aliases(&keys, "variant.x."), expected, "{urls}");
    }
}

#[test]
#[cfg(feature = "pages")]
fn a_variant_with_its_own_prefix_routes_its_pages_under_it() {
    let bundle = Project::new().with("p.html", "<p>").render(format!(
        "{NO_ICONS}
         urls.prefix = '/main/'
         page = {{ source = 'p.html', route = '/about' }}
         variant.same.name = 'Same'
         variant.beside.urls = {{ prefix = '/x/' }}
         variant.off.urls = {{ prefix = '/x/', root-aliases = false }}
         variant.instead.urls = {{ prefix = '/x/', root-aliases = true }}"
    ));
    assert_eq!(file_named(&bundle, "p.html").url(), "/about");
    for (variant, expected) in [
        ("same", "/about"),
        ("beside", "/x/about"),
        ("off", "/x/about"),
        ("instead", "/about"),
    ] {
        let page = file_named(variant_named(&bundle, variant), "p.html");
        assert_eq!(page.url(), expected, "{variant}");
    }
}
