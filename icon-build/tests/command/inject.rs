//! `cargo icons inject`. Where tags go in a page is tested in `icon-page`.

use crate::folder::{Folder, SMALL_CONFIG, disc_in};
use crate::process::assert_contains;

const BEGIN: &str = "<!-- icons:begin head-end -->";
const END: &str = "<!-- icons:end head-end -->";
const PAGE: &str = "<!doctype html><head><title>A</title></head><body></body>";

fn site(more_config: &str) -> Folder {
    Folder::new()
        .with("icon.toml", format!("{SMALL_CONFIG}{more_config}"))
        .with("index.html", PAGE)
}

#[test]
fn the_page_gets_the_head_that_export_writes_with_the_same_options() {
    let folder = site("variant.staging.background = 'gold'").with("other.toml", SMALL_CONFIG);
    for options in [
        "",
        "--variant staging",
        "--config other.toml --set theme-color=red",
        "--source logo.svg",
    ] {
        folder.run_ok(&format!("export --out public {options}"));
        folder.run_ok(&format!("inject index.html {options}"));
        let head = folder.read("public/head.html");
        let expected = PAGE.replace("</head>", &format!("{BEGIN}\n{head}{END}</head>"));
        assert_eq!(folder.read("index.html"), expected);
    }
}

#[test]
fn a_byte_order_mark_and_line_endings_stay_and_the_old_icon_goes() {
    let (before, after) = ("\u{feff}<HEAD>\r\n\t\r\n", "</HEAD>\r\n<p>é\n");
    let old = before.replace('\t', "\t<LINK REL='Shortcut Icon' href=old.ico>") + after;
    let folder = site("").with("index.html", old);
    folder.run_ok("inject index.html");

    let page = folder.read("index.html");
    let block = page
        .strip_prefix(before)
        .unwrap()
        .strip_suffix(after)
        .unwrap();
    assert!(block.starts_with(BEGIN) && block.ends_with(END), "{page}");
    assert!(!block.replace("\r\n", "").contains('\n'), "{page}");
}

#[test]
fn check_fails_until_the_page_has_the_present_tags_and_writes_nothing() {
    let folder = site("");
    let stale = "the tags in index.html are not those of the config";
    folder
        .run("inject --check index.html")
        .assert_fails(1, stale);
    assert_eq!(folder.read("index.html"), PAGE);

    assert_contains(&folder.run_ok("inject index.html"), "index.html: written");
    assert_contains(
        &folder.run_ok("inject index.html"),
        "index.html is up to date",
    );
    folder.run_ok("inject --check index.html");

    folder.write("logo.svg", disc_in("#1c7ed6"));
    folder
        .run("inject --check index.html")
        .assert_fails(1, stale);
}

#[test]
fn one_bad_file_is_named_and_no_file_changes() {
    let stray = format!("<head>\n{BEGIN}<title>A</title></head>");
    let folder = site("page.source = 'own.html'")
        .with("own.html", PAGE)
        .with("latin.html", b"<head><title>\xe9</title>")
        .with("wide.html", b"<\0p\0>\0")
        .with("app.js", "start()")
        .with("stray.html", stray)
        .with("open.html", "<head><script>start(")
        .with("dist/index.html", PAGE);
    let before = folder.files("");
    let failed = folder.run(
        "inject index.html gone.html own.html latin.html wide.html app.js stray.html open.html dist",
    );
    for words in [
        "cannot find gone.html",
        "own.html is an input",
        "latin.html is not text in UTF-8",
        "wide.html is not text in UTF-8",
        "app.js is no HTML page",
        "stray.html:2:1",
        "open.html leaves a comment",
        "dist is a folder",
    ] {
        failed.assert_fails(1, words);
    }
    assert_eq!(folder.files(""), before);
}

#[test]
fn a_script_that_the_page_loads_too_is_warned_of() {
    let folder = site("asset.source = 'app.js'")
        .with("app.js", "start()")
        .with("index.html", "<head><script src=/app.js></script></head>");
    let finished = folder.run("inject index.html");
    assert_eq!(finished.code, 0);
    assert_contains(&finished.stderr, "index.html loads `app.js` twice");
}

#[test]
#[cfg(unix)]
fn a_link_stays_a_link_and_its_file_keeps_its_permissions() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = site("");
    let page = folder.path("index.html");
    fs::set_permissions(&page, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&page, folder.path("link.html")).unwrap();
    folder.run_ok("inject link.html");

    assert!(folder.path("link.html").is_symlink());
    assert_contains(&folder.read("index.html"), BEGIN);
    assert_eq!(
        fs::metadata(page).unwrap().permissions().mode() & 0o777,
        0o640
    );
}
