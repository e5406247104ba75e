use crate::folder::*;

const MAIN: &str = r#"mod icons { icon_runtime::include_icons!("icon.toml"); }
fn main() {
    let _: axum::Router = axum::Router::new().merge(icons::ICONS.router());
    print!("{}", icons::HEAD);
}"#;

#[test]
fn a_crate_builds_after_init_and_a_second_init_changes_nothing() {
    let dependencies =
        "\n[dependencies] # ours\naxum = { version = \"0.8\", default-features = false }\n";
    let folder = Folder::package("fresh", dependencies).with("src/main.rs", MAIN);
    let said = folder.run_in("src", "init ../logo.svg").out;
    assert!(
        said.contains("include_icons!(\"icon.toml\")")
            && said.contains(".merge(icons::ICONS.router())"),
        "{said}"
    );
    assert_eq!(
        folder.read("icon.toml"),
        "#:schema ./icon.schema.json\nsource = \"logo.svg\"\n"
    );
    assert!(
        folder.read("Cargo.toml").contains(dependencies)
            && folder.read("icon.schema.json").contains("theme-color")
    );
    let before = folder.files("");
    assert!(!folder.ok("init logo.svg").contains("wrote"));
    assert_eq!(folder.files(""), before);
    let ran = folder.cargo("run");
    assert!(
        ran.out.contains("content=\"fresh\"") && ran.err.is_empty(),
        "{}",
        ran.err
    );
}

#[test]
fn the_users_files_are_extended_and_the_logo_brings_its_feature() {
    let manifest = "[dependencies]\r\nactix-web = \"4\"\r\n[build-dependencies]\r\nicon-build = \"0.1\" # pinned\r\n";
    let script = "// fn main() { icon_build::build(\"icon.toml\") }\nfn main() -> Result<(), ()> {\n    println!(\"cargo:rerun-if-changed=é\");\n    Ok(())\n}\n";
    let folder = Folder::package("old", manifest)
        .with("build.rs", script)
        .with("e.svg", "<svg><text>🦀</text></svg>");
    assert!(
        folder
            .ok("init e.svg")
            .contains(".service(icons::ICONS.service())")
    );
    assert_eq!(
        folder.read("build.rs"),
        script.replace("()> {", "()> {\n    icon_build::build(\"icon.toml\");")
    );
    let manifest = folder.read("Cargo.toml");
    assert!(
        manifest
            .contains("icon-build = { version = \"0.1\", features = [\"emoji\"] } # pinned\r\n")
            && manifest.contains("[\"actix\"]"),
        "{manifest}"
    );
    assert!(
        folder
            .run("init logo.svg")
            .err
            .contains("icon.toml is kept as it is")
    );
}

#[test]
fn without_a_logo_it_takes_the_initial_and_with_a_bad_one_it_does_nothing() {
    let folder = Folder::package("wiki", "").with("bad.png", "%PDF-1.7");
    let before = folder.files("");
    assert_fails(&folder.run("init bad.png"), 1, "is a PDF");
    assert_eq!(folder.files(""), before);
    folder.ok("init");
    assert!(
        folder
            .read("icon.toml")
            .contains("source = { text = \"W\" }")
    );
}
