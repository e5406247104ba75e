//! `from`.

use super::{meta, small_blog};
use crate::project::{BLUE, LIME, Project, assert_pixels, assert_says, names, pixels, svg};

fn with_list(file: &str) -> String {
    small_blog(&format!(
        "[[card]]\nfrom = '{file}'\nbackground = 'blue'\nsubtitle = 'Default'\n"
    ))
}

#[test]
fn a_list_is_json_or_toml_and_its_block_gives_the_defaults() {
    let json = r#"[
        { "name": "a", "title": "\u00c4", "subtitle": null },
        { "name": "b", "subtitle": "Own", "background": "lime" }
    ]"#;
    let toml = "[[card]]\nname = 'a'\ntitle = 'Ä'\ndate = 2026-05-01\n\
                [[card]]\nname = 'b'\nsubtitle = 'Own'\nbackground = 'lime'";
    for (file, text) in [
        ("posts.json", json.to_owned()),
        ("posts.json", format!("\u{feff}{{ \"posts\": {json} }}")),
        ("posts.toml", toml.to_owned()),
    ] {
        let project = Project::new().with(file, text);
        let bundle = project.render(with_list(file));
        assert_eq!(meta(&bundle, "a", "og:title"), "Ä");
        assert_eq!(meta(&bundle, "a", "og:description"), "Default");
        assert_eq!(meta(&bundle, "b", "og:description"), "Own");
        assert_pixels(&pixels(&bundle, "cards/a.png"), &[(0, 0, BLUE)]);
        assert_pixels(&pixels(&bundle, "cards/b.png"), &[(0, 0, LIME)]);
        assert!(bundle.inputs().any(|input| input == project.path(file)));
    }
}

#[test]
fn a_path_starts_at_the_list() {
    let list = r#"[{ "name": "a", "background": { "image": "sky.svg" } }]"#;
    let project = Project::new()
        .with("blog/posts.json", list)
        .with("blog/sky.svg", svg("<path d='M0 0H40V40H0z' fill='lime'/>"));
    let bundle = project.render(with_list("blog/posts.json"));
    assert_eq!(meta(&bundle, "a", "og:image:type"), "image/jpeg");
}

#[test]
fn a_list_may_be_empty_and_its_defaults_are_still_checked() {
    let project = Project::new().with("a.json", "[]").with("a.toml", "");
    for file in ["a.json", "a.toml"] {
        assert_eq!(names(&project.render(with_list(file))), ["social.png"]);
        let error = project.error(with_list(file) + "titel = 'A'");
        assert_says(&error, &["unknown key `titel`"]);
    }
}

#[test]
fn mistakes_point_into_the_list() {
    let too_deep = "[".repeat(10_000);
    for (json, words) in [
        (
            "[\n {\"name\": \"é\", \"titel\": \"A\"}]",
            ["did you mean `title`", "a.json:2:16"],
        ),
        (
            "[\n {\"name\": \"a\", \"title\": 5}]",
            ["expected text", "a.json:2:25"],
        ),
        ("[\n {\"title\": \"A\"}]", ["needs a `name`", "a.json:2:2"]),
        (
            "[{\"name\": \"a\"},\n {\"name\": \"a\"}]",
            ["two cards", "a.json:2:11"],
        ),
        (
            "[\n {\"name\": \"a\", \"name\": \"b\"}]",
            ["stands twice", "a.json:2:16"],
        ),
        (
            "[\n {\"name\": \"a\",}]",
            ["invalid JSON: trailing comma", "a.json:2:15"],
        ),
        (
            "[\n {\"from\": \"a.json\"}]",
            ["cannot name another list", "a.json:2:11"],
        ),
        ("[\n {\"name\": \"a\\u0000\"}]", ["U+0000", "a.json:2:11"]),
        ("[\n \"a\"]", ["expected a table", "a.json:2:2"]),
        (
            "{\"name\": \"a\",\n \"title\": \"A\"}",
            ["only a list of blocks", "a.json:2:2"],
        ),
        ("null", ["expected a list", "a.json:1:1"]),
        ("", ["invalid JSON", "a.json:1:1"]),
        (&too_deep, ["invalid JSON", "a.json:1:128"]),
    ] {
        let project = Project::new().with("a.json", json);
        assert_says(&project.error(with_list("a.json")), &words);
    }
    let project = Project::new().with("a.toml", "[[card]]\nname = 'a'\ncolor = 'bleu'");
    assert_says(
        &project.error(with_list("a.toml")),
        &["not a colour", "a.toml:3:9"],
    );
}

#[test]
fn mistakes_of_the_block_are_told_once() {
    let list = r#"[{ "name": "a" }, { "name": "b" }]"#;
    let project = Project::new().with("posts.json", list);
    for (config, words) in [
        (
            with_list("post.json"),
            ["did you mean `posts.json`", "icon.toml:12:8"],
        ),
        (
            with_list("posts.csv"),
            ["neither a .json nor", "icon.toml:12:8"],
        ),
        (
            with_list("posts.json") + "name = 'c'",
            ["takes no `name`", "icon.toml:15:8"],
        ),
        (
            with_list("posts.json") + "color = 'bleu'",
            ["not a colour", "icon.toml:15:9"],
        ),
        (
            with_list("posts.json") + "[[card]]\nname = 'a'",
            ["two cards", "at posts.json:1"],
        ),
    ] {
        let error = project.error(config);
        assert_says(&error, &words);
        assert_eq!(error.matches("error:").count(), 1, "{error}");
    }
}

#[test]
fn too_many_cards_are_refused() {
    let list = format!("[{}{{}}]", "{},".repeat(10_000));
    let error = Project::new()
        .with("a.json", list)
        .error(with_list("a.json"));
    assert_says(&error, &["10001 cards; the limit is 10000"]);
}
