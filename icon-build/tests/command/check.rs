use serde_json::Value as Json;

use crate::folder::*;

fn warnings(logo: &str, keys: &str) -> Vec<String> {
    let folder = Folder::new().with("logo.svg", logo).with(
        "icon.toml",
        format!("source = 'logo.svg'\nmaskable = false\n{keys}"),
    );
    let ran = folder.run("check --json --deny-warnings");
    let report: Json = serde_json::from_str(&ran.out).unwrap();
    let findings = report["findings"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|finding| finding["level"] != "note");
    let found: Vec<String> = findings
        .map(|finding| format!("{} {}", finding["code"], finding["message"]))
        .collect();
    assert_eq!(
        (ran.code == 0, &report["passed"]),
        (found.is_empty(), &Json::from(found.is_empty()))
    );
    found
}

#[test]
fn what_will_look_bad_is_found() {
    let (black, white) = (
        DISC.replace("#e8590c", "#111"),
        DISC.replace("#e8590c", "#fff"),
    );
    let lines: String = (0..20)
        .map(|at| format!("<path d='M{} 0h1v64h-1z' fill='#e8590c'/>", 3 * at))
        .collect();
    let adaptive = black.replace(
        "<circle",
        "<style>@media (prefers-color-scheme: dark) { circle { fill: #eee } }</style><circle",
    );
    for (logo, keys, expected) in [
        (DISC, "manifest.display = 'standalone'", ""),
        (&black, "", "low contrast on a dark tab"),
        (&black, "favicon.dark.invert = true", ""),
        (&adaptive, "", ""),
        (&white, "", "low contrast on a light tab"),
        (
            &format!("<svg viewBox='0 0 64 64'>{lines}</svg>"),
            "",
            "too fine to read at 16 px",
        ),
        (
            DISC,
            "manifest = { display = 'standalone', icons.sizes = [96] }",
            "will not install",
        ),
        (
            DISC,
            "variant.x.brightness = 0",
            "[variant.x]: the favicon has low contrast",
        ),
        (DISC, "pading = 1", "did you mean `padding`?"),
    ] {
        let found = warnings(logo, keys);
        assert!(
            found.len() == usize::from(!expected.is_empty()) && found.concat().contains(expected),
            "{keys}: {found:?}"
        );
    }
}

#[test]
fn a_warning_fails_only_on_request() {
    let ran = Folder::new()
        .with("icon.toml", format!("{SMALL}brightness = 0"))
        .run("check");
    assert!(
        ran.code == 0
            && ran.err.starts_with("warning: ")
            && ran.out.contains("note: the site will not install"),
        "{}",
        ran.err
    );
}

/// The keys of the schema, through its references.
fn keys(schema: &Json, found: &mut std::collections::BTreeSet<String>) {
    found.extend(
        schema["properties"]
            .as_object()
            .into_iter()
            .flatten()
            .map(|(key, _)| key.clone()),
    );
    match schema {
        Json::Object(members) => members.values().for_each(|member| keys(member, found)),
        Json::Array(items) => items.iter().for_each(|item| keys(item, found)),
        _ => {}
    }
}

#[test]
fn every_key_of_the_schema_is_in_the_manual() {
    let schema: Json = serde_json::from_str(&Folder::new().ok("schema")).unwrap();
    assert_eq!(
        schema["definitions"]["fit"]["enum"],
        serde_json::json!(["contain", "cover"])
    );
    let page = |name| {
        std::fs::read_to_string(format!("{}/../docs/{name}.md", env!("CARGO_MANIFEST_DIR")))
            .unwrap()
    };
    let (manual, mut found) = (page("config") + &page("head"), Default::default());
    keys(&schema, &mut found);
    let is_there = |key: &&String| {
        [
            format!("`{key}`"),
            format!("{key} = "),
            format!("{key}]"),
            format!("[{key}."),
        ]
        .iter()
        .any(|form| manual.contains(form))
    };
    assert_eq!(
        found
            .iter()
            .filter(|key| !is_there(key))
            .collect::<Vec<_>>(),
        [""; 0]
    );
    assert!(found.len() > 100);
}
