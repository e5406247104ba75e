//! Overlays merge before they are checked, by what a key is and where a path leads.

use icon_build::{Bundle, Profile};
use serde_json::json;

use crate::project::*;

fn two_folders(base: &str) -> Project {
    Project::new()
        .with(
            "base/icon.toml",
            format!("{NO_ICONS}urls.hash = 'none'\n{base}"),
        )
        .with("base/static/brand.css", "a{}")
        .with("base/app.js", "base()")
        .with("base/logo.svg", svg("<circle r='30'/>"))
        .with("static/admin.css", "b{}")
        .with("app.js", "own()")
}

fn extended(base: &str, own: &str) -> Bundle {
    two_folders(base).render(format!("extends = 'base/icon.toml'\n{own}"))
}

#[test]
fn an_overlay_may_hold_a_part_of_a_table() {
    let project = Project::new();
    for (base, over, merged) in [
        (
            "background = { gradient = 'blue', angle = 90 }",
            "background.angle = 0",
            "background = { gradient = 'blue', angle = 0 }",
        ),
        (
            "source.tile = 1",
            "source.colors = ['red', 'blue']",
            "source = { tile = 1, colors = ['red', 'blue'] }",
        ),
        (
            "badge = { text = 'A', at = 'north' }",
            "badge = 'B'",
            "badge = { text = 'B', at = 'north' }",
        ),
    ] {
        let toml = small(&format!("{base}\nprofile.dev.{over}\nvariant.x.{over}"));
        let expected = project.draw(merged);
        let mut config = project.config(toml).unwrap();
        let release = config.render().unwrap();
        assert!(
            pixels(variant_named(&release, "x"), "out.png") == expected,
            "{over}"
        );
        let dev = config.profile(Profile::Dev).render().unwrap();
        assert!(pixels(&dev, "out.png") == expected, "{over}");
    }
}

#[test]
fn a_mistake_in_a_profile_that_is_not_built_is_still_found() {
    for (keys, words) in [
        (
            "profile.dev.background.angle = 0",
            "either `gradient` or `image`",
        ),
        (
            "profile.dev.variant.x.pading = 0",
            "did you mean `padding`?",
        ),
        ("profile.dev = 1", "expected a table"),
        ("variant.x = true", "expected a table"),
        (
            "name = 'a'\nshort-name = 'a'\nvariant.x = { short-name = 'b', short_name = 'c' }",
            "the same key",
        ),
    ] {
        assert_says(&Project::new().error(small(keys)), &[words]);
    }
}

#[test]
fn our_rules_pass_by_the_users_own_keys() {
    let toml = "source = 'logo.svg'\nfavicon = false\napple = false\nmaskable = false
        manifest.icons.sizes = 8
        manifest.extra = { tag = [1], badge = 'a', source = { x = 1 }, on = { x = 1 }, a_b = 1 }
        [profile.release.manifest.extra]
        tag = [2]\nbadge.x = 1\nsource.text = 'b'\non = true\na-b = 2";
    let manifest = json(&Project::new().render(toml), "manifest.webmanifest");
    assert_eq!(manifest["tag"], json!([2]));
    assert_eq!(manifest["badge"], json!({ "x": 1 }));
    assert_eq!(manifest["source"], json!({ "x": 1, "text": "b" }));
    assert_eq!(manifest["on"], true);
    assert_eq!([&manifest["a_b"], &manifest["a-b"]], [1, 2]);
}

#[test]
fn one_spelling_in_two_folders_is_two_blocks() {
    for source in ["static", "static/*.css"] {
        let block = format!("[[asset]]\nsource = '{source}'");
        let bundle = extended(&block, &block);
        assert_eq!(names(&bundle), ["brand.css", "admin.css"]);
        assert_eq!(bundle.warnings(), []);
    }
    let block = |size| format!("[[render]]\nsource = 'logo.svg'\nsizes = {size}");
    let bundle = extended(&block(8), &block(9));
    assert_eq!(names(&bundle), ["logo-8x8.png", "logo-9x9.png"]);
}

#[test]
fn two_spellings_of_one_path_are_one_block() {
    for (base, own) in [
        ("static", "./base/static/"),
        ("static/*.css", "static/../base/static/*.css"),
        ("static/brand.css", r"base\static\brand.css"),
    ] {
        let own = format!("[[asset]]\nsource = '{own}'\nattrs.media = 'print'");
        let bundle = extended(&format!("[[asset]]\nsource = '{base}'"), &own);
        let link = r#"<link rel="stylesheet" href="/brand.css" media="print">"#;
        assert_eq!(bundle.head(), link);
        assert_eq!(bundle.warnings(), []);
    }
}

#[test]
fn a_file_that_takes_the_name_of_a_bases_is_told_of() {
    let block = "[[asset]]\nsource = 'app.js'";
    let bundle = extended(block, block);
    assert_eq!(text(&bundle, "app.js"), "own()");
    assert_says(
        &bundle.warnings()[0].to_string(),
        &["icon.toml:3", "takes the place"],
    );

    let meant = extended(block, &format!("{block}\nname = 'app.js'"));
    assert_eq!(text(&meant, "app.js"), "own()");
    assert_eq!(meant.warnings(), []);
}

#[test]
fn a_file_in_a_folder_takes_the_place_of_the_one_in_the_bases_folder() {
    let block = "[[asset]]\nsource = 'static'";
    let project = two_folders(block)
        .with("base/static/admin.css", "base{}")
        .with("static/own.css", "c{}");
    let bundle = project.render(format!("extends = 'base/icon.toml'\n{block}"));
    assert_eq!(names(&bundle), ["admin.css", "brand.css", "own.css"]);
    assert_eq!(text(&bundle, "admin.css"), "b{}");
    assert_eq!(bundle.head().matches("admin.css").count(), 1);
    assert_eq!(bundle.head().lines().count(), 3);
    let warning = bundle.warnings()[0].to_string();
    assert_says(&warning, &["icon.toml:3", "admin.css takes the place"]);
}

#[test]
fn a_single_table_is_a_list_of_one() {
    let list = |source| format!("[[asset]]\nsource = '{source}'");
    let table = |source| format!("asset.source = '{source}'");
    for base in [list("static"), table("static")] {
        for own in [list("app.js"), table("app.js")] {
            assert_eq!(names(&extended(&base, &own)), ["brand.css", "app.js"]);
        }
    }
    let tags = extended("tag.element = 'base'", "tag.element = 'meta'");
    assert_eq!(tags.head(), "<base>\n<meta>");

    let amended = extended(&table("app.js"), "asset.attrs.defer = true");
    assert_says(&amended.head(), &["/app.js", "defer"]);
}
