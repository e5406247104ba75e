//! A scratch crate built by real Cargo: what rebuilds, and what the compiler says.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const BUILD: &str = r#"fn main() { icon_build::build("icon.toml"); }"#;
const MAIN: &str = r#"mod icons { icon_runtime::include_icons!("icon.toml"); }
fn main() {
    for asset in icons::ICONS.assets() { println!("{} {}", asset.name(), asset.etag()); }
    println!("{} {}", icons::HEAD, icons::FAVICON_ICO.bytes().len());
}"#;

/// A member of a workspace, in a folder with a space in its name.
struct Scratch {
    root: tempfile::TempDir,
    name: &'static str,
}

impl Scratch {
    fn new(name: &'static str) -> Self {
        let scratch = Self {
            root: tempfile::Builder::new()
                .prefix("scratch é ")
                .tempdir()
                .unwrap(),
            name,
        };
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let (runtime, build) = (checkout.join("icon-runtime"), checkout.join("icon-build"));
        scratch.write(
            "../Cargo.toml",
            "[workspace]\nresolver = '3'\nmembers = ['app']",
        );
        scratch.write(
            "../Cargo.lock",
            &fs::read_to_string(checkout.join("Cargo.lock")).unwrap(),
        );
        scratch.write(
            "Cargo.toml",
            &format!(
                "[package]\nname = '{name}'\nedition = '2021'\n[dependencies]\nicon-runtime.path = {runtime:?}\n\
                 [build-dependencies]\nicon-build = {{ path = {build:?}, default-features = false }}"
            ),
        );
        scratch.write("build.rs", BUILD);
        scratch.write("src/main.rs", MAIN);
        scratch.write("icon.toml", "source = 'logo.svg'");
        scratch.write("logo.svg", &logo("teal"));
        scratch
    }

    fn path(&self, file: &str) -> PathBuf {
        self.root.path().join("app").join(file)
    }

    fn write(&self, file: &str, text: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), text).unwrap();
    }

    /// Shared and kept, so that the dependencies are compiled once.
    fn target() -> PathBuf {
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch")
    }

    /// Whether it built, and what Cargo printed.
    fn build(&self, flags: &[&str]) -> (bool, String) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["build", "--offline", "--color=never"])
            .args(flags)
            .current_dir(self.root.path());
        let output = cargo
            .env("CARGO_TARGET_DIR", Self::target())
            .env_remove("OUT_DIR")
            .output()
            .unwrap();
        let log = String::from_utf8(output.stderr).unwrap();
        (
            output.status.success(),
            log.lines()
                .filter(|line| !line.contains("Blocking"))
                .collect::<Vec<_>>()
                .join("\n"),
        )
    }

    /// Builds without a word, and runs a copy of the binary from elsewhere.
    fn run(&self, profile: &str) -> String {
        assert_eq!(
            self.build(&[
                "--quiet",
                "--profile",
                if profile == "debug" { "dev" } else { profile }
            ]),
            (true, String::new())
        );
        let (elsewhere, binary) = (
            tempfile::tempdir().unwrap(),
            format!("{}{}", self.name, std::env::consts::EXE_SUFFIX),
        );
        fs::hard_link(
            Self::target().join(profile).join(&binary),
            elsewhere.path().join(&binary),
        )
        .or_else(|_| {
            fs::copy(
                Self::target().join(profile).join(&binary),
                elsewhere.path().join(&binary),
            )
            .map(drop)
        })
        .unwrap();
        String::from_utf8(
            Command::new(elsewhere.path().join(&binary))
                .current_dir(&elsewhere)
                .output()
                .unwrap()
                .stdout,
        )
        .unwrap()
    }

    fn assert_fresh(&self) {
        let (built, log) = self.build(&[]);
        assert!(built && !log.contains("Compiling"), "{log}");
    }

    /// The compiler gives one error, at the path literal, with all of `words` in it.
    fn assert_error(&self, words: &[&str]) {
        let (built, log) = self.build(&[]);
        assert!(
            !built && log.contains("due to 1 previous error") && log.contains("main.rs:1:42"),
            "{log}"
        );
        words
            .iter()
            .for_each(|word| assert!(log.contains(word), "{word} is not in {log}"));
    }

    /// The folder of the hand-over that was written last.
    fn handover(&self) -> PathBuf {
        let children = |folder: PathBuf| {
            fs::read_dir(folder)
                .into_iter()
                .flatten()
                .map(|entry| entry.unwrap().path())
        };
        let own = children(Self::target().join("debug/build"))
            .filter(|folder| folder.to_string_lossy().contains(self.name));
        own.flat_map(|folder| children(folder.join("out/icon-build")))
            .max_by_key(|folder| folder.metadata().unwrap().modified().unwrap())
            .unwrap()
    }
}

fn logo(color: &str) -> String {
    format!("<svg viewBox='0 0 2 2'><circle cx='1' cy='1' r='1' fill='{color}'/></svg>")
}

#[test]
fn only_a_changed_input_rebuilds() {
    let app = Scratch::new("rebuilds");
    let first = app.run("debug");
    assert!(
        first.contains("apple-touch-icon.png") && first.contains(r#"content="rebuilds""#),
        "{first}"
    );
    app.assert_fresh();
    app.write("README.md", "unrelated");
    app.assert_fresh();
    assert_eq!(app.run("release"), first);

    app.write("logo.svg", &logo("navy"));
    assert_ne!(app.run("debug"), first);
    app.write("../base.toml", "name = 'Base'");
    app.write(
        "icon.toml",
        "extends = '../base.toml'\nsource = 'logo.svg'\napple = false",
    );
    assert!(!app.run("debug").contains("apple"));
    app.write("../base.toml", "[profile.dev]\ntheme-color = 'red'");
    assert!(app.run("debug").contains("#ff0000"));
    assert!(!app.run("release").contains("#ff0000"));
    app.assert_fresh();
}

#[test]
fn a_rerun_paints_nothing_and_keeps_its_warnings() {
    let app = Scratch::new("reruns");
    app.write(
        "logo.svg",
        "<svg viewBox='0 0 9 1'><rect width='9' height='1'/></svg>",
    );
    assert!(app.build(&[]).1.contains("too thin to read"));
    let written = || {
        fs::metadata(app.handover().join("cache"))
            .unwrap()
            .modified()
            .unwrap()
    };
    let before = written();
    app.write(
        "icon.toml",
        "# a comment\nname = 'Other'\nsource = 'logo.svg'",
    );
    assert!(app.build(&[]).1.contains("too thin to read"));
    assert_eq!(written(), before);
}

#[test]
fn a_build_script_that_is_missing_or_renders_something_else_is_one_error() {
    let app = Scratch::new("unrendered");
    app.run("debug");
    app.write("other.toml", "source = 'logo.svg'");
    app.write("build.rs", &BUILD.replace("icon.toml", "other.toml"));
    app.assert_error(&[
        "the build script rendered `other.toml`, but not `icon.toml`",
        r#"icon_build::build("icon.toml");"#,
    ]);
    app.write("build.rs", "fn main() {}");
    app.assert_error(&[
        "the build script did not render `icon.toml`",
        "add this to `main` in build.rs",
    ]);
    fs::remove_file(app.path("build.rs")).unwrap();
    app.assert_error(&["has no build script", BUILD, "[build-dependencies]"]);
    fs::remove_file(app.path("icon.toml")).unwrap();
    app.assert_error(&["there is no `icon.toml`: tried"]);
}

#[test]
fn stale_or_foreign_output_is_one_error() {
    let app = Scratch::new("outdated");
    app.run("debug");
    let index = app.handover().join("index");
    let current = fs::read_to_string(&index).unwrap();
    fs::write(
        &index,
        current.replacen(current.lines().nth(1).unwrap(), "\"0.0.7\"", 1),
    )
    .unwrap();
    app.assert_error(&[
        "rendered by icon-build 0.0.7",
        "the same version",
        "cargo clean -p outdated",
    ]);
    fs::write(&index, current).unwrap();

    // As after restoring a backup: Cargo sees no newer file.
    let modified = fs::metadata(app.path("logo.svg"))
        .unwrap()
        .modified()
        .unwrap();
    app.write("logo.svg", &logo("red"));
    fs::File::options()
        .write(true)
        .open(app.path("logo.svg"))
        .unwrap()
        .set_modified(modified)
        .unwrap();
    app.assert_error(&["are stale: `logo.svg` changed", "cargo clean -p outdated"]);
}

#[test]
fn a_bad_config_stops_the_build_without_a_panic() {
    let app = Scratch::new("misspelt");
    app.write("icon.toml", "sorce = 'logo.svg'");
    let (built, log) = app.build(&[]);
    assert!(
        !built
            && log.contains("--> icon.toml:1:1")
            && log.contains("did you mean `source`?")
            && !log.contains("panicked"),
        "{log}"
    );
}
