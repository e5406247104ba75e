//! A scratch crate built by real Cargo: what rebuilds, and what the compiler says.

mod app;

use std::fs;

use app::{App, BUILD_RS, Outcome, Profile, logo, modified};

#[test]
fn only_a_changed_input_rebuilds() {
    let app = App::new("rebuilds");
    let first = app.run(Profile::Dev);
    assert!(first.contains("apple-touch-icon.png"), "{first}");
    assert!(first.contains(r#"content="rebuilds""#), "{first}");
    app.assert_fresh();
    app.write("README.md", "unrelated");
    app.assert_fresh();
    assert_eq!(app.run(Profile::Release), first);

    app.write("logo.svg", &logo("navy"));
    assert_ne!(app.run(Profile::Dev), first);

    let config = "extends = '../base.toml'\nsource = 'logo.svg'\napple = false";
    app.write("../base.toml", "name = 'Base'");
    app.write("icon.toml", config);
    assert!(!app.run(Profile::Dev).contains("apple"));

    app.write("../base.toml", "[profile.dev]\ntheme-color = 'red'");
    assert!(app.run(Profile::Dev).contains("#ff0000"));
    assert!(!app.run(Profile::Release).contains("#ff0000"));
    app.assert_fresh();
}

#[test]
fn a_rerun_paints_nothing_and_keeps_its_warnings() {
    let app = App::new("reruns");
    let thin_logo = "<svg viewBox='0 0 9 1'><rect width='9' height='1'/></svg>";
    app.write("logo.svg", thin_logo);
    assert!(app.build().log.contains("too thin to read"));
    let cache_written = || modified(&app.handover().join("cache"));
    let before = cache_written();

    let config = "# a comment\nname = 'Other'\nsource = 'logo.svg'";
    app.write("icon.toml", config);
    let Outcome { built, log } = app.build();
    assert!(built, "{log}");
    assert!(log.contains("Compiling reruns"), "{log}");
    assert!(log.contains("too thin to read"), "{log}");
    assert_eq!(cache_written(), before);
}

#[test]
fn a_build_script_that_is_missing_or_renders_something_else_is_one_error() {
    let app = App::new("unrendered");
    app.run(Profile::Dev);

    app.write("other.toml", "source = 'logo.svg'");
    app.write("build.rs", &BUILD_RS.replace("icon.toml", "other.toml"));
    app.assert_error(&[
        "the build script rendered `other.toml`, but not `icon.toml`",
        r#"icon_build::build("icon.toml");"#,
    ]);

    app.write("build.rs", "fn main() {}");
    app.assert_error(&[
        "the build script did not render `icon.toml`",
        "add this to `main` in build.rs",
    ]);

    fs::remove_file(app.path("build.rs")).unwrap();
    app.assert_error(&["has no build script", BUILD_RS, "[build-dependencies]"]);

    fs::remove_file(app.path("icon.toml")).unwrap();
    app.assert_error(&["there is no `icon.toml`: tried"]);
}

#[test]
fn stale_or_foreign_output_is_one_error() {
    let app = App::new("outdated");
    app.run(Profile::Dev);

    let index = app.handover().join("index");
    let current = fs::read_to_string(&index).unwrap();
    let version_line = current.lines().nth(1).unwrap();
    let foreign = current.replacen(version_line, "\"0.0.7\"", 1);
    fs::write(&index, foreign).unwrap();
    app.assert_error(&[
        "rendered by icon-build 0.0.7",
        "the same version",
        "cargo clean -p outdated",
    ]);
    fs::write(&index, current).unwrap();

    // As after restoring a backup: Cargo sees no newer file.
    let logo_path = app.path("logo.svg");
    let old_time = modified(&logo_path);
    app.write("logo.svg", &logo("red"));
    let logo_file = fs::File::options().write(true).open(logo_path).unwrap();
    logo_file.set_modified(old_time).unwrap();
    app.assert_error(&["are stale: `logo.svg` changed", "cargo clean -p outdated"]);
}

#[test]
fn a_bad_config_stops_the_build_without_a_panic() {
    let app = App::new("misspelt");
    app.write("icon.toml", "sorce = 'logo.svg'");
    let Outcome { built, log } = app.build();
    assert!(!built, "{log}");
    assert!(log.contains("--> icon.toml:1:1"), "{log}");
    assert!(log.contains("did you mean `source`?"), "{log}");
    assert!(!log.contains("panicked"), "{log}");
}
