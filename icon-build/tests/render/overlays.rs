//! How `extends`, profiles, variants and overrides are laid over one another.

use icon_build::{Bundle, Profile};

use crate::project::*;

/// Renders `over` as a config that extends `base`.
fn layered(base: &str, over: &str) -> Bundle {
    let project = Project::new()
        .with("base.toml", base)
        .with(
            "lime.svg",
            svg("<rect width='40' height='40' fill='lime'/>"),
        )
        .with("a.js", "a()")
        .with("b.js", "b()");
    project.render(format!("extends = 'base.toml'\n{over}"))
}

/// Asserts that the look `over`, laid on `base`, draws what `merged` does alone.
#[track_caller]
fn assert_looks_merge(base: &str, over: &str, merged: &str) {
    let image = pixels(&layered(&small(base), over), "out.png");
    let expected = pixels(&layered(&small(merged), ""), "out.png");
    assert!(image == expected, "{over} over {base} is not {merged}");
}

/// The tags that come of laying `over` on `base`, without icons or hashes.
fn layered_head(base: &str, over: &str) -> String {
    layered(&format!("{NO_ICONS}urls.hash = 'none'\n{base}"), over).head()
}

#[test]
fn each_layer_wins_over_those_below_it() {
    // Each layer's key for the prefix, from the weakest to the strongest.
    let layers = [
        ("file", "urls.prefix"),
        ("profile", "profile.release.urls.prefix"),
        ("variant", "variant.x.urls.prefix"),
        ("both", "profile.release.variant.x.urls.prefix"),
    ];
    let base = small("urls = { prefix = '/base/', hash = 'none' }");
    let project = Project::new().with("base.toml", base);
    let url_in_variant = |bundle: &Bundle| {
        let file = file_named(variant_named(bundle, "x"), "out.png");
        file.url().to_owned()
    };

    let mut toml = "extends = 'base.toml'\nvariant.x.name = 'X'\n".to_owned();
    assert_eq!(url_in_variant(&project.render(&toml)), "/base/out.png");
    for (layer, key) in layers {
        toml += &format!("{key} = '/{layer}/'\n");
        let bundle = project.render(&toml);
        assert_eq!(url_in_variant(&bundle), format!("/{layer}/out.png"));
    }

    let mut config = project.config(&toml).unwrap();
    let bundle = config.render().unwrap();
    assert_eq!(file_named(&bundle, "out.png").url(), "/profile/out.png");

    config.set("urls.prefix", "/first/").unwrap();
    config.set("urls.prefix", "/last/").unwrap();
    let bundle = config.render().unwrap();
    assert_eq!(file_named(&bundle, "out.png").url(), "/last/out.png");
    assert_eq!(url_in_variant(&bundle), "/last/out.png");
}

#[test]
fn an_override_can_add_a_profile_and_a_variant() {
    let project = Project::new();
    let mut config = project.config(small("urls.hash = 'none'")).unwrap();
    config.set("profile.dev.urls.prefix", "/dev/").unwrap();
    config.set("variant.x.urls.prefix", "/x/").unwrap();

    let release = config.render().unwrap();
    assert_eq!(file_named(&release, "out.png").url(), "/out.png");

    let dev = config.profile(Profile::Dev).render().unwrap();
    assert_eq!(file_named(&dev, "out.png").url(), "/dev/out.png");
    let variant = variant_named(&dev, "x");
    assert_eq!(file_named(variant, "out.png").url(), "/x/out.png");
}

#[test]
fn one_variant_does_not_reach_the_next() {
    let toml = small("variant.a.background = 'blue'\nvariant.b.name = 'B'");
    let bundle = Project::new().render(toml);
    for (variant, corner) in [("a", BLUE), ("b", CLEAR)] {
        let image = pixels(variant_named(&bundle, variant), "out.png");
        assert_pixels(&image, &[(0, 0, corner)]);
    }
}

#[test]
fn a_key_is_refused_in_a_layer_where_it_would_do_nothing() {
    let project = Project::new();
    for (key, cause) in [
        (
            "profile.dev.extends = 'a'",
            "`extends` cannot stand in a profile",
        ),
        (
            "profile.dev.profile = {}",
            "`profile` cannot stand in a profile",
        ),
        (
            "variant.x.profile = {}",
            "`profile` cannot stand in a variant",
        ),
        (
            "profile.dev.variant.x.extends = 'a'",
            "`extends` cannot stand in a variant",
        ),
    ] {
        assert_says(&project.error(small(key)), &[cause]);
    }

    let mut config = project.config(small("")).unwrap();
    let error = config.set("extends", "a.toml").unwrap_err();
    assert_says(&error.to_string(), &["`extends` cannot be overridden"]);
}

#[test]
fn a_short_form_gains_the_keys_of_its_long_form() {
    assert_looks_merge(
        "badge = 'A'",
        "badge.background = 'blue'",
        "badge = { text = 'A', background = 'blue' }",
    );
    // The two spellings of a key are one key across layers too.
    assert_eq!(
        layered_head("theme-color = 'red'", "theme_color.dark = 'blue'"),
        layered_head("theme-color = { light = 'red', dark = 'blue' }", "")
    );
}

#[test]
fn a_source_or_background_of_the_same_kind_merges() {
    assert_looks_merge(
        "background = { gradient = 'blue', angle = 90 }",
        "background.gradient = 'green'",
        "background = { gradient = 'green', angle = 90 }",
    );
    assert_looks_merge(
        "background.gradient = 'blue'",
        "background.angle = 90",
        "background = { gradient = 'blue', angle = 90 }",
    );
    assert_looks_merge(
        "source = { tile = 1, colors = ['blue', 'lime'] }",
        "source.tile = 2",
        "source = { tile = 2, colors = ['blue', 'lime'] }",
    );
}

#[test]
fn a_source_or_background_of_another_kind_replaces() {
    let gradient = "background = { gradient = 'blue', angle = 90 }";
    let image = "background.image = 'lime.svg'";
    assert_looks_merge(gradient, image, image);
    assert_looks_merge(image, gradient, gradient);

    let tile = "source = { tile = 1, colors = ['blue', 'lime'] }";
    let letter = "source.text = 'W'";
    assert_looks_merge(tile, letter, letter);
    assert_looks_merge(letter, tile, tile);
}

#[test]
fn text_is_no_change_of_kind_in_a_badge() {
    assert_looks_merge(
        "badge.background = 'blue'",
        "badge.text = 'A'",
        "badge = { text = 'A', background = 'blue' }",
    );
}

#[test]
fn true_keeps_a_table_false_drops_it_and_a_list_replaces() {
    let base = "source = 'logo.svg'
                apple = false
                manifest = false
                favicon = { ico-sizes = [], png-sizes = [8, 9], svg = false }";
    let kept = layered(base, "favicon = true");
    assert_eq!(names(&kept), ["favicon-8x8.png", "favicon-9x9.png"]);

    let dropped = layered(base, "favicon = false");
    assert!(dropped.files().is_empty(), "{:?}", names(&dropped));

    let replaced = layered(base, "favicon.png-sizes = [10]");
    assert_eq!(names(&replaced), ["favicon-10x10.png"]);
}

#[test]
fn blocks_grow_and_an_empty_list_clears_them() {
    let base = format!("{NO_ICONS}[[asset]]\nsource = 'a.js'");
    let grown = layered(&base, "[[asset]]\nsource = 'b.js'");
    assert_eq!(names(&grown), ["a.js", "b.js"]);

    let cleared = layered(&base, "asset = []");
    assert!(cleared.files().is_empty(), "{:?}", names(&cleared));
}

#[test]
fn a_block_merges_into_the_one_with_its_name_source_or_url() {
    for (base, over, merged) in [
        (
            "name = 'app.js', source = 'a.js', attrs.defer = true",
            "name = 'app.js', source = 'b.js'",
            "name = 'app.js', source = 'b.js', attrs.defer = true",
        ),
        (
            "source = 'a.js', attrs.defer = true",
            "source = 'a.js', rel = 'module'",
            "source = 'a.js', rel = 'module', attrs.defer = true",
        ),
        (
            "url = '/c.js', attrs.defer = true",
            "url = '/c.js', rel = 'module'",
            "url = '/c.js', rel = 'module', attrs.defer = true",
        ),
    ] {
        let block = |keys: &str| format!("asset = [{{ {keys} }}]");
        let head = layered_head(&block(base), &block(over));
        assert_eq!(head, layered_head(&block(merged), ""));
        assert_eq!(head.matches("<script").count(), 1, "{head}");
    }
}

#[test]
fn blocks_with_nothing_to_know_them_by_stay_apart() {
    let head = layered_head("[[tag]]\nelement = 'base'", "[[tag]]\nelement = 'meta'");
    assert_says(&head, &["<base>", "<meta>"]);
}

#[test]
fn two_blocks_of_one_layer_stay_apart() {
    let head = layered_head(
        "asset = [{ source = 'a.js' }]",
        "asset = [{ source = 'b.js', rel = 'preload' }, { source = 'b.js', rel = 'script' }]",
    );
    assert_says(&head, &["rel=\"preload\"", "<script src=\"/b.js\""]);
}
