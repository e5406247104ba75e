//! How `cargo icons init` reads a crate that is not a plain one.

use crate::folder::{Folder, SMALL_CONFIG};
use crate::process::{Finished, assert_contains};

const CALL: &str = "icon_build::build(\"icon.toml\");";

fn package(rest_of_manifest: &str) -> Folder {
    Folder::package("app", rest_of_manifest).with("icon.toml", SMALL_CONFIG)
}

/// Also asserts that Cargo reads the result, and that a second run changes nothing.
#[track_caller]
fn init(folder: &Folder) -> Finished {
    let first = folder.run("init");
    assert_eq!(first.code, 0, "{first:?}");
    let second = folder.run("init");
    assert_eq!(second.code, 0, "{second:?}");
    assert!(!second.stdout.contains("wrote"), "{second:?}");
    first
}

#[test]
fn a_framework_of_the_tests_or_the_build_script_does_not_count() {
    let folder = package("[dev-dependencies]\naxum = '0.8'\n[build-dependencies]\nactix-web = '4'");
    assert_contains(&init(&folder).assert_ok(), "ICONS.respond");
    assert!(!folder.read("Cargo.toml").contains("features = ["));
}

#[test]
fn an_adapter_is_only_for_the_releases_that_it_fits() {
    for (dependency, fits) in [
        ("axum = '0.6'", false),
        ("hyper = '0.14'", false),
        ("rocket = '0.4'", false),
        ("salvo = '0.50'", false),
        ("axum = '0.9'", false),
        ("actix-web = '3'", false),
        ("axum = '=0.8.4'", true),
        ("axum = '>=0.6'", true),
        ("actix-web = '~4.9'", true),
    ] {
        let folder = package(&format!("[dependencies]\n{dependency}"));
        let told = init(&folder).stderr.contains("the adapter is for");
        assert_eq!(told, !fits, "{dependency}");
        assert_eq!(folder.read("Cargo.toml").contains("features = ["), fits);
    }
}

#[test]
fn each_framework_gets_its_one_feature_and_its_line() {
    for (dependencies, feature, line) in [
        ("axum = '0.7'", "tower", ".layer(icons::ICONS.layer())"),
        ("hyper = '1'", "tower", "TowerToHyperService::new("),
        (
            "rocket = '0.5'",
            "rocket",
            ".attach(icons::ICONS.fairing())",
        ),
        ("poem = '3'", "tower", "poem's feature tower-compat"),
        ("salvo = '0.85'", "tower", ".hoop_when("),
        ("salvo = '1'", "tower", ".hoop_when("),
        ("loco-rs = '1'\naxum = '0.8'", "tower", "after_routes"),
        ("axum = '0.8'\nhyper = '0.14'", "axum", ".merge("),
        ("leptos_axum = '0.8'", "axum", ".merge("),
        ("leptos_axum = '0.7'", "tower", ".layer("),
        ("leptos_actix = '0.8'", "actix", ".service("),
    ] {
        let folder = package(&format!("[dependencies]\n{dependencies}"));
        let finished = init(&folder);
        assert!(!finished.stderr.contains("adapter"), "{finished:?}");
        assert_contains(&finished.stdout, line);
        assert!(!finished.stdout.contains("// or"), "{finished:?}");
        let features = format!("features = [\"{feature}\"]");
        assert_contains(&folder.read("Cargo.toml"), &features);
    }
}

#[test]
fn hyper_as_a_client_is_no_server() {
    let folder = package("[dependencies]\nhyper = { version = '1', features = ['client'] }");
    assert_contains(&init(&folder).stdout, "ICONS.respond");
}

#[test]
fn leptos_gets_its_adapter_only_on_the_server_and_its_own_way_into_the_head() {
    let folder = package(
        "[features]\nssr = ['dep:axum', 'dep:leptos_axum']\n[dependencies]\nleptos = '0.8'\n\
         axum = { version = '0.8', optional = true }\n\
         leptos_axum = { version = '0.8', optional = true }",
    );
    assert_contains(&init(&folder).stdout, "InertElement::new(icons::HEAD)");
    let manifest = folder.read("Cargo.toml");
    assert_contains(&manifest, "'dep:leptos_axum', \"icon-runtime/axum\"]");
    assert!(!manifest.contains("features = ["), "{manifest}");
}

#[test]
fn an_optional_framework_brings_its_adapter_with_it() {
    let folder = package(
        "[features]\nserver = ['dep:web']\n[dependencies]\n\
         web = { package = 'axum', version = '0.8', optional = true }\n\
         actix-web = { version = '4', optional = true }",
    );
    init(&folder);
    let manifest = folder.read("Cargo.toml");
    assert_contains(&manifest, "server = ['dep:web', \"icon-runtime/axum\"]");
    assert_contains(
        &manifest,
        r#"actix-web = ["dep:actix-web", "icon-runtime/actix"]"#,
    );
    assert!(!manifest.contains("features = ["), "{manifest}");
}

#[test]
fn a_framework_of_one_platform_has_its_adapter_there() {
    let header = "[target.'cfg(not(target_arch=\"wasm32\"))'.dependencies]";
    let folder = package(&format!("{header}\naxum = '0.8'\n"));
    init(&folder);
    let manifest: toml_edit::DocumentMut = folder.read("Cargo.toml").parse().unwrap();
    let platform = &manifest["target"]["cfg(not(target_arch=\"wasm32\"))"];
    let features = &platform["dependencies"]["icon-runtime"]["features"];
    assert_eq!(features[0].as_str(), Some("axum"));
    assert!(
        manifest["dependencies"]["icon-runtime"]
            .get("features")
            .is_none()
    );
}

#[test]
fn the_workspaces_crates_are_used_under_its_names() {
    let folder = package(
        "[dependencies]\naxum = '0.8'\n[workspace.dependencies]\nicon-runtime = '0.1'\n\
         art-maker = { package = 'icon-build', version = '0.1' }",
    );
    init(&folder);
    let manifest = folder.read("Cargo.toml");
    assert_contains(
        &manifest,
        r#"icon-runtime = { workspace = true, features = ["axum"] }"#,
    );
    assert_contains(&manifest, "art-maker = { workspace = true }");
    assert_contains(&folder.read("build.rs"), "art_maker::build(");
}

#[test]
fn the_missing_crate_comes_from_beside_the_other() {
    let folder = package("[workspace.dependencies]\nicon-runtime.path = 'own/icon-runtime'");
    for name in ["icon-runtime", "icon-build"] {
        let manifest = format!("[package]\nname = '{name}'");
        folder.write(&format!("own/{name}/Cargo.toml"), manifest);
        folder.write(&format!("own/{name}/src/lib.rs"), "");
    }
    init(&folder);
    assert_contains(
        &folder.read("Cargo.toml"),
        r#"icon-build = { path = "own/icon-build", default-features = false }"#,
    );
}

#[test]
fn every_main_gets_the_call_once() {
    let script = format!(
        "#[cfg(windows)]\nfn main() {{ {CALL} }}\n\
         #[cfg(unix)]\nfn main() {{}}\n\
         #[cfg(not(any(unix, windows)))]\nfn main() {{}}\n"
    );
    let folder = package("").with("build.rs", &script);
    init(&folder);
    let expected = script.replace("{}", &format!("{{\n    {CALL}\n}}"));
    assert_eq!(folder.read("build.rs"), expected);
}

#[test]
fn a_call_for_another_config_does_not_count() {
    let script = "fn main() { icon_build::build(\"admin/icon.toml\"); }";
    let folder = package("").with("build.rs", script);
    init(&folder);
    assert_contains(&folder.read("build.rs"), CALL);
}

#[test]
fn a_web_font_needs_its_feature_only_where_it_draws() {
    let embedding = "<svg viewBox='0 0 9 9'><text y='9' font-size='9'>A</text>\
        <style>@font-face{font-family:A;src:url(data:font/woff2;base64,d09GMgAB)}</style></svg>";
    let as_source = package("").with("icon.toml", "source = 'a.svg'\nmanifest = false");
    let as_source = as_source.with("a.svg", embedding);
    init(&as_source);
    assert_contains(&as_source.read("Cargo.toml"), "[\"text\", \"woff\"]");

    let config = format!("asset = [{{ source = 'a.woff2' }}]\n{SMALL_CONFIG}");
    let as_asset = package("")
        .with("icon.toml", config)
        .with("a.woff2", "wOF2");
    init(&as_asset);
    assert!(!as_asset.read("Cargo.toml").contains("woff"));
}

#[test]
fn the_titles_in_a_list_of_cards_count_for_the_features() {
    let config = format!(
        "urls.site = 'https://a.example'\ncard = [{{ from = 'posts.json' }}]\n{SMALL_CONFIG}"
    );
    let folder = package("").with("icon.toml", config);
    let folder = folder.with("posts.json", r#"[{"name": "a", "title": "Hi 🦀"}]"#);
    init(&folder);
    assert_contains(&folder.read("Cargo.toml"), "[\"emoji\", \"text\"]");
}
