//! `cargo icons prepare`, and crates that are built from what it stores.

use crate::folder::{Folder, SMALL_CONFIG, disc_in, files_in, in_repository};
use crate::process::assert_contains;

const MAIN: &str = r#"mod icons { icon_runtime::include_icons!("icon.toml"); }
fn main() {
    let manifest = String::from_utf8_lossy(icons::MANIFEST_WEBMANIFEST.bytes());
    print!("{}\n{manifest}", icons::HEAD);
}"#;
/// Where `MAIN` names the config.
const PLACE_OF_CONFIG_NAME: &str = "main.rs:1:42";

/// The folders of a crate that hold the inputs and the prepared set.
const SET_FOLDERS: [&str; 2] = [".", "icon.prepared"];

const CARGO_FAILURE: i32 = 101;

/// A crate with no build script, which prints its head and its manifest.
fn app(name: &str) -> Folder {
    let runtime = in_repository("icon-runtime");
    let dependencies = format!("[dependencies]\nicon-runtime.path = {runtime:?}");
    Folder::package(name, &dependencies).with("src/main.rs", MAIN)
}

/// As Git may check the files out on Windows.
fn convert_to_crlf(folder: &Folder) {
    for subfolder in SET_FOLDERS {
        for (name, bytes) in folder.files(subfolder) {
            if let Ok(text) = String::from_utf8(bytes) {
                folder.write(&format!("{subfolder}/{name}"), text.replace('\n', "\r\n"));
            }
        }
    }
}

#[test]
fn a_prepared_set_needs_no_build_script_and_knows_when_it_is_stale() {
    let config = format!("{SMALL_CONFIG}profile.dev.name = 'Dev'\n");
    let folder = app("prepared")
        .with("icon.toml", config)
        .with("icon.prepared/mine.txt", "mine");

    // Each profile has its own set.
    folder.run_ok("prepare");
    let debug_output = folder.cargo("run").assert_ok();
    assert_contains(&debug_output, "content=\"Dev\"");
    let release_output = folder.cargo("run --release").assert_ok();
    assert_contains(&release_output, "content=\"prepared\"");

    // Other line endings are no change.
    convert_to_crlf(&folder);
    folder.run_ok("prepare --check");
    assert_eq!(folder.cargo("run").assert_ok(), debug_output);

    // Another logo is one. It shows on both tabs too, and so makes as many files.
    let file_count = folder.files("icon.prepared").len();
    folder.write("logo.svg", disc_in("#1098ad"));
    let checked = folder.run("prepare --check");
    checked.assert_fails(1, "are stale: `logo.svg` changed");
    let built = folder.cargo("build");
    built.assert_fails(CARGO_FAILURE, "run `cargo icons prepare`");
    assert_contains(&built.stderr, "due to 1 previous error");
    assert_contains(&built.stderr, PLACE_OF_CONFIG_NAME);

    // Preparing again deletes the old files, and no others.
    folder.run_ok("prepare");
    assert_ne!(folder.cargo("run").assert_ok(), debug_output);
    assert_eq!(folder.files("icon.prepared").len(), file_count);
    assert_eq!(folder.read("icon.prepared/mine.txt"), "mine");
}

#[test]
fn the_macro_repeats_the_globs_of_a_set_in_format_2() {
    let config = format!("{SMALL_CONFIG}[[asset]]\nsource = 'css/*.css'\n");
    let folder = app("globbed")
        .with("icon.toml", config)
        .with("css/a.css", "a{}");
    folder.run_ok("prepare");
    assert_contains(&folder.read("icon.prepared/dev.index"), "format 2\n");

    folder.write("css/notes.txt", "no match");
    assert_contains(&folder.cargo("run").assert_ok(), "/a.css?v=");

    // The macro runs again only when the crate is compiled again.
    folder.write("css/b.css", "b{}");
    folder.write("src/main.rs", format!("{MAIN}\n"));
    let built = folder.cargo("build");
    built.assert_fails(CARGO_FAILURE, "`css/b.css` changed");
}

#[test]
fn a_prepared_set_has_its_cards_and_watches_their_list() {
    let config = format!(
        "{SMALL_CONFIG}urls.site = 'https://a.example'\n\
         [[card]]\nfrom = 'posts.json'\nsize = '240x126'\n"
    );
    let main = MAIN.replace("icons::HEAD", "icons::ICONS.card(\"a\").unwrap().head()");
    let folder = app("carded")
        .with("icon.toml", config)
        .with("src/main.rs", main)
        .with("posts.json", r#"[{ "name": "a", "title": "A & B" }]"#);
    folder.run_ok("prepare");
    folder.run_ok("export --out public");
    let exported_head = folder.read("public/cards/a.head.html");
    assert_contains(&exported_head, "content=\"A &amp; B\"");
    assert_contains(&folder.cargo("run").assert_ok(), &exported_head);

    folder.write("posts.json", r#"[{ "name": "a", "title": "C" }]"#);
    let built = folder.cargo("build");
    built.assert_fails(CARGO_FAILURE, "`posts.json` changed");
}

/// The files in `format-1` were written by the first release. Never write them again.
#[test]
fn a_set_in_format_1_still_opens() {
    let folder = app("format-one");
    let stored = in_repository("icon-build/tests/command/format-1");
    for subfolder in SET_FOLDERS {
        for (name, bytes) in files_in(&stored.join(subfolder)) {
            folder.write(&format!("{subfolder}/{name}"), bytes);
        }
    }

    folder.run_ok("prepare --check");
    let output = folder.cargo("run").assert_ok();
    assert_contains(&output, "<link rel=\"icon\" href=\"/favicon.ico?v=");
    assert_contains(&output, "\"name\": \"Format one\"");

    folder.write("icon.prepared/dev.index", "icon-set format 3\n");
    let checked = folder.run("prepare --check");
    checked.assert_fails(1, "update icon-runtime");
}
