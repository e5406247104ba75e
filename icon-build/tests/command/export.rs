use crate::folder::*;

#[test]
fn a_source_alone_needs_no_project_and_a_second_run_writes_nothing() {
    let folder = Folder::new().with("out/mine.txt", "mine");
    assert_eq!(
        folder.ok("icons export --source logo.svg --out out --set name=123"),
        "out: 10 written, 0 unchanged\n"
    );
    assert!(folder.read("out/head.html").contains("content=\"123\""));
    assert_eq!(
        folder.ok("export --source logo.svg --out out --set name=123"),
        "out: 0 written, 10 unchanged\n"
    );
    assert_eq!(folder.files("out").len(), 11);
    assert!(
        folder
            .run("export --source logo.svg --out out --verbose")
            .err
            .contains("ms  render")
    );
}

#[test]
fn a_package_is_found_from_any_subfolder_or_by_name() {
    let folder = Folder::new().with("Cargo.toml", "[workspace]\nmembers = ['a', 'b']");
    for name in ["a", "b"] {
        folder.write(
            &format!("{name}/Cargo.toml"),
            format!("[package]\nname = 'site-{name}'"),
        );
        folder.write(&format!("{name}/src/lib.rs"), "");
        folder.write(
            &format!("{name}/icon.toml"),
            SMALL.replace("logo", "../logo") + "profile.dev.name = 'Dev'\nvariant.x.name = 'Ex'",
        );
    }
    for (start, options, title) in [
        ("a/src", "", "site-a"),
        ("a/src", "-p site-b", "site-b"),
        ("a/src", "--manifest-path ../../b/Cargo.toml", "site-b"),
        ("a/src", "--config ../../b/icon.toml", "site-b"),
        ("a/src", "--profile dev", "Dev"),
        ("a/src", "--variant x", "Ex"),
    ] {
        assert_eq!(
            folder
                .run_in(start, &format!("export --out ../../out {options}"))
                .code,
            0
        );
        assert!(
            folder
                .read("out/head.html")
                .contains(&format!("content=\"{title}\"")),
            "{options}"
        );
    }
    assert_fails(
        &folder.run("export --out out"),
        1,
        "pass `-p` with one of site-a, site-b",
    );
    assert_fails(
        &folder.run("export --out out -p site-a --variant y"),
        1,
        "the variants are x",
    );
}

#[test]
fn bad_input_exits_with_1_and_bad_usage_with_2() {
    let folder = Folder::new().with("favicon.svg", format!("<!-- mine -->{DISC}"));
    assert_fails(
        &folder.run("export --source gone.svg --out out"),
        1,
        "error: cannot find `gone.svg`",
    );
    assert_fails(
        &folder.run("export --source favicon.svg --out ."),
        1,
        "is an input, and would be overwritten",
    );
    assert_eq!(folder.files("").len(), 2);
    assert_fails(&folder.run("export --source logo.svg"), 2, "--out");
    assert_fails(
        &folder.run("export --source logo.svg --out out --set name"),
        2,
        "KEY=VALUE",
    );
}

#[test]
fn the_next_layout_numbers_icons_from_the_largest() {
    let folder = Folder::new();
    folder.ok("export --source logo.svg --out app --layout next");
    let files = folder.files("app");
    let names =
        "apple-icon1.png favicon.ico icon.svg icon1.png icon2.png icon3.png manifest.webmanifest";
    assert_eq!(files.keys().cloned().collect::<Vec<_>>().join(" "), names);
    assert_eq!(
        ["icon1.png", "icon2.png", "icon3.png"]
            .map(|name| image::load_from_memory(&files[name]).unwrap().width()),
        [512, 192, 96]
    );
    let manifest: serde_json::Value =
        serde_json::from_slice(&files["manifest.webmanifest"]).unwrap();
    assert_eq!(
        manifest["icons"]
            .as_array()
            .unwrap()
            .iter()
            .map(|icon| &icon["src"])
            .collect::<Vec<_>>(),
        ["/icon2.png", "/icon1.png"]
    );
}

#[test]
fn merge_keeps_the_other_entries_of_assets_json() {
    let folder = Folder::new()
        .with("icon.toml", SMALL)
        .with("out/assets.json", r#"{ "app.js": "/app.1.js" }"#);
    folder.ok("export --out out --merge");
    assert!(
        folder.read("out/assets.json").contains("/app.1.js")
            && folder.read("out/assets.json").contains("favicon.ico")
    );
}

#[test]
fn watch_follows_changes_and_outlives_a_mistake() {
    let folder = Folder::new().with("icon.toml", "source = 'later.svg'\nmanifest = false");
    let _running = folder.start("export --out out --watch");
    let has = |words: &str| {
        std::fs::read_to_string(folder.path("out/favicon.svg")).is_ok_and(|svg| svg.contains(words))
    };
    folder.write("later.svg", DISC);
    eventually(|| has("#e8590c"));
    folder.write("later.svg", DISC.replace("#e8590c", "#0b7285"));
    eventually(|| has("#0b7285"));
}
