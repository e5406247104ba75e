//! `cargo icons init`.

use crate::folder::Folder;
use crate::process::assert_contains;

const AXUM_DEPENDENCY: &str = r#"
[dependencies] # ours
axum = { version = "0.8", default-features = false }
"#;

const AXUM_MAIN: &str = r#"mod icons { icon_runtime::include_icons!("icon.toml"); }
fn main() {
    let _: axum::Router = axum::Router::new().merge(icons::ICONS.router());
    print!("{}", icons::HEAD);
}"#;

/// The call in its comment must not count as the one that is needed.
const OWN_BUILD_SCRIPT: &str = r#"// fn main() { icon_build::build("icon.toml") }
fn main() -> Result<(), ()> {
    println!("cargo:rerun-if-changed=é");
    Ok(())
}
"#;

#[test]
fn a_crate_builds_after_init_and_a_second_init_changes_nothing() {
    let folder = Folder::package("fresh", AXUM_DEPENDENCY).with("src/main.rs", AXUM_MAIN);

    let first = folder.run_in("src", "init ../logo.svg").assert_ok();
    assert_contains(&first, "include_icons!(\"icon.toml\")");
    assert_contains(&first, ".merge(icons::ICONS.router())");
    assert_eq!(
        folder.read("icon.toml"),
        "#:schema ./icon.schema.json\nsource = \"logo.svg\"\n"
    );
    assert_contains(&folder.read("Cargo.toml"), AXUM_DEPENDENCY);
    assert_contains(&folder.read("icon.schema.json"), "theme-color");

    assert_contains(&first, "`text` and `bitmaps` are off");

    let before = folder.files("");
    let second = folder.run_ok("init logo.svg");
    assert!(!second.contains("wrote"), "{second}");
    assert_eq!(folder.files(""), before);

    let head = folder.cargo("run").assert_ok();
    assert_contains(&head, "content=\"fresh\"");
}

#[test]
fn the_users_files_are_extended_and_the_logo_brings_its_feature() {
    let dependencies = "[dependencies]\r\n\
                        actix-web = \"4\"\r\n\
                        [build-dependencies]\r\n\
                        icon-build = \"0.1\" # pinned\r\n";
    let folder = Folder::package("old", dependencies)
        .with("build.rs", OWN_BUILD_SCRIPT)
        .with("emoji.svg", "<svg><text>🦀</text></svg>");

    let printed = folder.run_ok("init emoji.svg");
    assert_contains(&printed, ".service(icons::ICONS.service())");

    let with_call = "()> {\n    icon_build::build(\"icon.toml\");";
    let expected_script = OWN_BUILD_SCRIPT.replace("()> {", with_call);
    assert_eq!(folder.read("build.rs"), expected_script);

    let manifest = folder.read("Cargo.toml");
    let with_feature = "icon-build = { version = \"0.1\", features = [\"emoji\"] } # pinned\r\n";
    assert_contains(&manifest, with_feature);
    assert_contains(&manifest, "[\"actix\"]");

    let with_other_logo = folder.run("init logo.svg");
    assert_contains(&with_other_logo.stderr, "icon.toml is kept as it is");
}

#[test]
fn with_a_bad_logo_it_does_nothing() {
    let folder = Folder::package("wiki", "").with("bad.png", "%PDF-1.7");
    let before = folder.files("");
    folder.run("init bad.png").assert_fails(1, "is a PDF");
    assert_eq!(folder.files(""), before);
}

#[test]
fn without_a_logo_it_takes_the_initial() {
    let folder = Folder::package("wiki", "");
    folder.run_ok("init");
    assert_contains(&folder.read("icon.toml"), "source = { text = \"W\" }");
}

#[test]
fn a_card_in_thai_brings_the_feature_that_knows_its_words() {
    let config = "source = 'logo.svg'\nurls.site = 'https://a.example'\n\
                  social = { size = '240x126', alt = 'ไทย' }";
    let folder = Folder::package("thai", "").with("icon.toml", config);
    folder.run_ok("init");
    assert_contains(&folder.read("Cargo.toml"), "[\"text\", \"word-breaks\"]");
}

#[test]
fn a_prepared_crate_builds_with_no_build_script() {
    let folder = Folder::package("ready", AXUM_DEPENDENCY).with("src/main.rs", AXUM_MAIN);
    let printed = folder.run_ok("init --prepared logo.svg");
    assert_contains(&printed, "icon.prepared; commit it");
    assert!(!folder.read("Cargo.toml").contains("icon-build"));
    assert!(!printed.contains("build.rs"), "{printed}");

    folder.run_ok("prepare --check");
    assert_contains(&folder.cargo("run").assert_ok(), "content=\"ready\"");
}
