use crate::folder::*;

const MAIN: &str = r#"mod icons { icon_runtime::include_icons!("icon.toml"); }
fn main() { print!("{}\n{}", icons::HEAD, String::from_utf8_lossy(icons::MANIFEST_WEBMANIFEST.bytes())); }"#;

fn app(name: &str) -> Folder {
    let runtime = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("icon-runtime");
    Folder::package(
        name,
        &format!("[dependencies]\nicon-runtime.path = {runtime:?}"),
    )
    .with("src/main.rs", MAIN)
}

#[test]
fn a_prepared_set_needs_no_build_script_and_knows_when_it_is_stale() {
    let folder = app("prepared")
        .with("icon.toml", format!("{SMALL}profile.dev.name = 'Dev'\n"))
        .with("icon.prepared/mine.txt", "mine");
    folder.ok("prepare");
    let debug = folder.cargo("run").out;
    assert!(debug.contains("content=\"Dev\""), "{debug}");
    assert!(
        folder
            .cargo("run --release")
            .out
            .contains("content=\"prepared\"")
    );

    for place in ["", "icon.prepared"] {
        let texts = folder
            .files(place)
            .into_iter()
            .filter_map(|(name, bytes)| Some((name, String::from_utf8(bytes).ok()?)));
        texts.for_each(|(name, text)| {
            folder.write(&format!("./{place}/{name}"), text.replace('\n', "\r\n"))
        });
    }
    folder.ok("prepare --check");
    assert_eq!(folder.cargo("run").out, debug);

    let count = folder.files("icon.prepared").len();
    folder.write("logo.svg", DISC.replace("#e8590c", "#0b7285"));
    assert_fails(
        &folder.run("prepare --check"),
        1,
        "are stale: `logo.svg` changed",
    );
    let failed = folder.cargo("build");
    assert_fails(&failed, 101, "run `cargo icons prepare`");
    assert!(
        failed.err.contains("due to 1 previous error") && failed.err.contains("main.rs:1:42"),
        "{}",
        failed.err
    );
    folder.ok("prepare");
    assert_ne!(folder.cargo("run").out, debug);
    assert_eq!(
        (
            folder.files("icon.prepared").len(),
            folder.read("icon.prepared/mine.txt").as_str()
        ),
        (count, "mine")
    );
}

/// The files in `format-1` were written by the first release. Never write them again.
#[test]
fn a_set_in_format_1_still_opens() {
    let (folder, stored) = (
        app("format-one"),
        std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/command/format-1"),
    );
    for place in ["", "icon.prepared"] {
        for file in std::fs::read_dir(stored.join(place))
            .unwrap()
            .map(Result::unwrap)
            .filter(|file| file.path().is_file())
        {
            folder.write(
                &format!("./{place}/{}", file.file_name().display()),
                std::fs::read(file.path()).unwrap(),
            );
        }
    }
    folder.ok("prepare --check");
    let ran = folder.cargo("run");
    assert!(
        ran.out
            .contains("<link rel=\"icon\" href=\"/favicon.ico?v=")
            && ran.out.contains("\"name\": \"Format one\""),
        "{}",
        ran.err
    );
    folder.write("icon.prepared/dev.index", "icon-set format 2\n");
    assert_fails(&folder.run("prepare --check"), 1, "update icon-runtime");
}
