//! A module has one URL.

use icon_build::Bundle;

use super::bare;
use crate::project::*;

fn app(main: &str) -> Project {
    Project::new()
        .with("js/main.mjs", main)
        .with("js/store.mjs", "export let n = 1")
        .with("js/views/é 1.mjs", "export default 1")
}

fn config(lines: &str) -> String {
    format!("{NO_ICONS}{lines}\n[[asset]]\nsource = 'js'")
}

/// The files whose URL is their plain name.
fn unhashed(bundle: &Bundle) -> Vec<&str> {
    let mut names = Vec::new();
    for file in bundle.files() {
        let url = file.url().replace("%C3%A9%20", "é ");
        if file.name().ends_with("js") && url.ends_with(file.name()) {
            names.push(file.name());
        }
    }
    names
}

#[test]
fn only_what_is_imported_goes_without_a_hash() {
    let view = "views/é 1.mjs";
    for (main, expected) in [
        (
            "import 'store.mjs'; import 'https://other.example/store.mjs'",
            vec![],
        ),
        ("import { n } from './store.mjs'", vec!["store.mjs"]),
        ("export * from '/s/store.mjs'", vec!["store.mjs"]),
        ("import '/wiki/s/store.mjs'", vec!["store.mjs"]),
        (
            "import 'https://cdn.example/s/store.mjs'",
            vec!["store.mjs"],
        ),
        ("import('../s/views/é 1.mjs')", vec![view]),
        ("import(`./views/${name}.mjs`)", vec![view]),
        ("import(url)", vec!["store.mjs", view]),
    ] {
        for hash in ["query", "filename"] {
            let urls = format!(
                "urls = {{ hash = '{hash}', prefix = '/s', origin = 'https://cdn.example' }}"
            );
            let bundle = app(main).render(config(&urls));
            assert_eq!(unhashed(&bundle), expected, "{main} with {hash}");
            assert_eq!(text(&bundle, "main.mjs"), main);
            assert!(
                bundle
                    .head()
                    .contains(file_named(&bundle, "store.mjs").url())
            );
            // Who chose a hash in the name is told of each file that lacks it.
            let told = if hash == "filename" {
                expected.len()
            } else {
                0
            };
            assert_eq!(bundle.warnings().len(), told, "{main} with {hash}");
        }
    }
}

#[test]
fn an_import_in_a_tag_counts() {
    for tag in [
        r#"attrs.type = 'module', content = 'import "./store.mjs"'"#,
        r#"attrs.type = 'importmap', content = '{"imports":{"s":"/store.mjs"}}'"#,
    ] {
        let bundle = app("").render(config(&format!("tag = {{ element = 'script', {tag} }}")));
        assert_eq!(unhashed(&bundle), ["store.mjs"], "{tag}");
    }
}

#[test]
#[cfg(feature = "pages")]
fn an_import_in_a_page_counts() {
    for page in [
        "<script type=module>import '/store.mjs'</script>",
        r#"<script type="module" src="/store.mjs"></script>"#,
    ] {
        let bundle = app("")
            .with("p.html", page)
            .render(config("page.source = 'p.html'"));
        assert_eq!(unhashed(&bundle), ["store.mjs"], "{page}");
        assert_eq!(bundle.warnings(), []);
    }
}

#[test]
fn an_import_map_keeps_every_hash() {
    let lines = "import-map = true\nurls = { origin = 'https://cdn.example', integrity = true }";
    let bundle = app("import './store.mjs'").render(config(lines));
    assert!(unhashed(&bundle).is_empty());

    let tag = &bundle.tags()[0];
    assert_eq!(tag.attribute("type"), Some("importmap"));
    let map: serde_json::Value = serde_json::from_str(tag.content()).unwrap();
    let store = file_named(&bundle, "store.mjs");
    assert_eq!(map["imports"]["https://cdn.example/store.mjs"], store.url());
    assert_eq!(map["imports"]["/store.mjs"], store.url());
    assert_eq!(map["integrity"][store.url()], store.integrity());
}

#[test]
fn a_hash_that_a_block_asks_for_in_vain_is_warned_of() {
    let warnings = app("import './store.mjs'").warnings(&(config("") + "\nhash = 'filename'"));
    assert_says(
        &warnings,
        &["`hash` has no effect on `store.mjs`", "import-map"],
    );
}

#[test]
fn a_classic_script_that_is_imported_is_warned_of() {
    let project = app("import './old.js'").with("js/old.js", "f()");
    assert_says(&project.warnings(&config("")), &["`old.js` is imported"]);
}

#[test]
fn the_preload_of_a_module_asks_as_the_module_does() {
    let project = Project::new().with("a.js", "").with("a.mjs", "");
    for (source, rel, expected) in [
        ("source = 'a.mjs'", "none", Some("anonymous")),
        ("source = 'a.js'", "module", Some("anonymous")),
        (
            "url = 'https://cdn.example/a.js'",
            "module",
            Some("anonymous"),
        ),
        ("source = 'a.js'", "script", None),
    ] {
        let blocks =
            format!("asset = [{{ {source}, rel = 'preload' }}, {{ {source}, rel = '{rel}' }}]");
        let bundle = project.render(bare(&blocks));
        assert_eq!(
            bundle.tags()[0].attribute("crossorigin"),
            expected,
            "{blocks}"
        );
    }
}
