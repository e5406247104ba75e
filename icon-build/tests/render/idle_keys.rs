//! Keys that work only beside others: they take effect, or there is a warning.

use crate::project::*;

fn site() -> Project {
    Project::new()
        .with("static/app.css", "/* note */ a { color: red }")
        .with("static/worker.js", "run()")
        .with("feed.xml", "<feed/>")
}

fn assets(blocks: &str) -> String {
    format!("{NO_ICONS}urls.prefix = '/static/'\nasset = [{blocks}]")
}

#[test]
fn the_block_of_a_file_wins_over_that_of_its_folder() {
    let folder = "{ source = 'static', prefix = '/all/', hash = 'none' }";
    let file = "{ source = 'static/worker.js', prefix = '/' }";
    for blocks in [format!("{folder}, {file}"), format!("{file}, {folder}")] {
        let bundle = site().render(assets(&blocks));
        assert_eq!(file_named(&bundle, "worker.js").url(), "/worker.js");
        assert_eq!(file_named(&bundle, "app.css").url(), "/all/app.css");
        assert_eq!(bundle.warnings(), []);
    }
}

#[test]
fn a_second_block_can_minify() {
    let blocks = "{ source = 'static/app.css', rel = 'preload' }, \
                  { source = 'static/app.css', minify = true }";
    let bundle = site().render(assets(blocks));
    assert!(!text(&bundle, "app.css").contains("note"));
}

#[test]
fn a_key_of_an_asset_that_cannot_work_is_named() {
    for (blocks, words) in [
        (
            "{ source = 'feed.xml', hash = 'none' }, { source = 'feed.xml', hash = 'filename' }",
            ["`hash`", "earlier block"],
        ),
        (
            "{ source = 'feed.xml', attrs.rel = 'alternate' }",
            ["`attrs`", "no tag"],
        ),
        (
            "{ source = 'static', name = 'a' }, { source = 'static', name = 'b' }",
            ["`name`", "earlier blocks"],
        ),
    ] {
        let warnings = site().warnings(&assets(blocks));
        assert_says(&warnings, &words);
        assert_says(&warnings, &["icon.toml:5: "]);
    }
}

#[test]
fn a_key_of_a_look_that_cannot_work_is_named() {
    for (look, words) in [
        (
            "source.tile = 1\nbackground = 'gold'",
            ["`background`", "`colors`"],
        ),
        (
            "shape = 'circle'\nradius = 0.1",
            ["icon.toml:6: `radius`", "rounded"],
        ),
        ("color = 'blue'", ["`color`", "`currentColor`"]),
        ("focus = 'auto'\ntrim = true", ["`trim`", "`focus`"]),
    ] {
        assert_says(&Project::new().warnings(&small(look)), &words);
    }
}

#[test]
fn a_key_that_some_image_or_some_build_needs_is_left_in_peace() {
    for look in [
        "source.tile = 1\nbackground = 'gold'\npadding = 0.1",
        "radius = 0.1\nprofile.release.shape = 'circle'",
        "radius = 0.1\nvariant.x.shape = 'circle'",
        "focus = 'auto'\ntrim = false",
    ] {
        assert_eq!(Project::new().warnings(&small(look)), "", "{look}");
    }
}
