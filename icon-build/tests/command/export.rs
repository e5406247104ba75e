//! `cargo icons export`, and how every subcommand finds its config.

use serde_json::Value as Json;

use crate::folder::{DISC, DISC_COLOR, Folder, SMALL_CONFIG, disc_in};
use crate::process::{assert_contains, assert_eventually};

#[test]
fn a_source_alone_needs_no_project_and_a_second_run_writes_nothing() {
    let folder = Folder::new().with("out/mine.txt", "mine");
    let export = "export --source logo.svg --out out --set name=123";

    // As Cargo calls it, with the subcommand's name first.
    let first = folder.run_ok(&format!("icons {export}"));
    assert_eq!(first.lines().last(), Some("out: 10 written, 0 unchanged"));
    assert_contains(&folder.read("out/head.html"), "content=\"123\"");

    let second = folder.run_ok(export);
    assert_eq!(second.lines().last(), Some("out: 0 written, 10 unchanged"));
    assert_eq!(folder.files("out").len(), 11);
    assert_eq!(folder.read("out/mine.txt"), "mine");
}

#[test]
fn verbose_times_the_steps() {
    let exported = Folder::new().run("export --source logo.svg --out out --verbose");
    assert_contains(&exported.stderr, "ms  render");
}

/// The packages `site-a` in `a` and `site-b` in `b`, each with a config.
fn workspace() -> Folder {
    let folder = Folder::new().with("Cargo.toml", "[workspace]\nmembers = ['a', 'b']");
    let config = SMALL_CONFIG.replace("logo.svg", "../logo.svg")
        + "profile.dev.name = 'Dev'\n"
        + "variant.x.name = 'Ex'";
    for member in ["a", "b"] {
        let manifest = format!("[package]\nname = 'site-{member}'");
        folder.write(&format!("{member}/Cargo.toml"), manifest);
        folder.write(&format!("{member}/src/lib.rs"), "");
        folder.write(&format!("{member}/icon.toml"), &config);
    }
    folder
}

#[test]
fn a_package_is_found_from_any_subfolder_or_by_name() {
    let folder = workspace();
    for (options, site_name) in [
        ("", "site-a"),
        ("-p site-b", "site-b"),
        ("--manifest-path ../../b/Cargo.toml", "site-b"),
        ("--config ../../b/icon.toml", "site-b"),
        ("--profile dev", "Dev"),
        ("--variant x", "Ex"),
    ] {
        let exported = folder.run_in("a/src", &format!("export --out ../../out {options}"));
        assert_eq!(exported.code, 0, "{options}: {exported:?}");
        let head = folder.read("out/head.html");
        assert_contains(&head, &format!("content=\"{site_name}\""));
        // So that no case passes on the output of the one before.
        std::fs::remove_dir_all(folder.path("out")).unwrap();
    }
}

#[test]
fn an_unclear_package_or_an_unknown_variant_lists_the_choices() {
    let folder = workspace();
    let no_package = folder.run("export --out out");
    no_package.assert_fails(1, "pass `-p` with one of site-a, site-b");
    let no_variant = folder.run("export --out out -p site-a --variant y");
    no_variant.assert_fails(1, "the variants are x");
}

#[test]
fn bad_input_exits_with_1_and_writes_nothing() {
    let folder = Folder::new().with("favicon.svg", format!("<!-- mine -->{DISC}"));
    let before = folder.files("");
    let missing_source = folder.run("export --source gone.svg --out out");
    missing_source.assert_fails(1, "error: cannot find `gone.svg`");
    let onto_source = folder.run("export --source favicon.svg --out .");
    onto_source.assert_fails(1, "is an input, and would be overwritten");
    assert_eq!(folder.files(""), before);
}

#[test]
fn bad_usage_exits_with_2() {
    let folder = Folder::new();
    let no_folder = folder.run("export --source logo.svg");
    no_folder.assert_fails(2, "--out");
    let no_value = folder.run("export --source logo.svg --out out --set name");
    no_value.assert_fails(2, "KEY=VALUE");
}

#[test]
fn the_next_layout_numbers_icons_from_the_largest() {
    let folder = Folder::new();
    folder.run_ok("export --source logo.svg --out app --layout next");
    let files = folder.files("app");

    let names: Vec<&String> = files.keys().collect();
    let expected_names = [
        "apple-icon1.png",
        "favicon.ico",
        "icon.svg",
        "icon1.png",
        "icon2.png",
        "icon3.png",
        "manifest.webmanifest",
    ];
    assert_eq!(names, expected_names);

    for (name, width) in [("icon1.png", 512), ("icon2.png", 192), ("icon3.png", 96)] {
        let icon = image::load_from_memory(&files[name]).unwrap();
        assert_eq!(icon.width(), width, "{name}");
    }

    let manifest: Json = serde_json::from_slice(&files["manifest.webmanifest"]).unwrap();
    let icons = manifest["icons"].as_array().unwrap();
    let urls: Vec<&Json> = icons.iter().map(|icon| &icon["src"]).collect();
    assert_eq!(urls, ["/icon2.png", "/icon1.png"]);
}

#[test]
fn merge_keeps_the_other_entries_of_assets_json() {
    let folder = Folder::new()
        .with("icon.toml", SMALL_CONFIG)
        .with("out/assets.json", r#"{ "app.js": "/app.1.js" }"#);
    folder.run_ok("export --out out --merge");
    let listing = folder.read("out/assets.json");
    assert_contains(&listing, "/app.1.js");
    assert_contains(&listing, "favicon.ico");
}

#[test]
fn watch_follows_changes_and_outlives_a_mistake() {
    let folder = Folder::new().with("icon.toml", "source = 'later.svg'\nmanifest = false");
    let mut watching = folder.start("export --out out --watch");
    assert_contains(&watching.first_stderr_line(), "cannot find `later.svg`");

    let favicon_has = |color: &str| {
        let favicon = std::fs::read_to_string(folder.path("out/favicon.svg"));
        favicon.is_ok_and(|svg| svg.contains(color))
    };
    folder.write("later.svg", DISC);
    assert_eventually(|| favicon_has(DISC_COLOR));
    folder.write("later.svg", disc_in("#0b7285"));
    assert_eventually(|| favicon_has("#0b7285"));
}
