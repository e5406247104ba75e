//! Valid TOML is read as it is written, and only what does not parse is mended.

use crate::project::*;

fn manifest_of(toml: &str) -> serde_json::Value {
    let project = Project::new().with("art/logo.svg", svg("<circle r='30'/>"));
    let small = "favicon = false\napple = false\nmaskable = false\nmanifest.icons.sizes = 8";
    json(
        &project.render(format!("{toml}\n{small}")),
        "manifest.webmanifest",
    )
}

#[test]
fn a_quoted_path_inside_another_string_is_left_alone() {
    const TEXT: &str = r#"Opens "C:\Users\me\a.txt" now"#;
    let spellings = [
        format!("'{TEXT}'"),
        format!("'''\n{TEXT}'''"),
        r#""Opens \"C:\\Users\\me\\a.txt\" now""#.to_owned(),
    ];
    // Also where another line needs mending.
    for source in ["'logo.svg'", r#""art\logo.svg" # was "old\logo.svg""#] {
        for spelling in &spellings {
            let manifest = manifest_of(&format!("description = {spelling}\nsource = {source}"));
            assert_eq!(manifest["description"], TEXT, "{spelling}");
        }
    }
}

#[test]
fn a_path_is_mended_beside_a_string_with_a_quote_in_it() {
    let toml = r#"source = 'logo.svg'
        render = { name = 'a.png', badge = '"', source = ["art\logo.svg"], sizes = 8 }
        manifest.extra = { a = '"', b = "x\y\d.svg", c = "x\y.*" }"#;
    let manifest = manifest_of(toml);
    assert_eq!(manifest["b"], r"x\y\d.svg");
    assert_eq!(manifest["c"], r"x\y.*");
}

#[test]
fn a_bad_escape_in_other_text_is_an_error() {
    let message = Project::new().error("name = \"\"\"\nsee \"a\\d.txt\" here\n\"\"\"");
    assert_says(&message, &["invalid TOML", "icon.toml:2"]);
}

#[test]
fn keys_of_the_users_own_have_one_spelling() {
    let manifest = manifest_of("source = 'logo.svg'\nmanifest.extra = { a_b = 1, a-b = 2 }");
    assert_eq!([&manifest["a_b"], &manifest["a-b"]], [1, 2]);
}
