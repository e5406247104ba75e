//! A crate in a temporary folder, and the ways to build it.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use tempfile::TempDir;

pub const BUILD_RS: &str = r#"fn main() { icon_build::build("icon.toml"); }"#;

const MAIN_RS: &str = r#"mod icons { icon_runtime::include_icons!("icon.toml"); }
fn main() {
    for asset in icons::ICONS.assets() { println!("{} {}", asset.name(), asset.etag()); }
    println!("{} {}", icons::HEAD, icons::FAVICON_ICO.bytes().len());
}"#;

/// Where the config's path stands in [`MAIN_RS`].
const PATH_LITERAL: &str = "main.rs:1:42";

#[derive(Clone, Copy)]
pub enum Profile {
    Dev,
    Release,
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Dev => "dev",
            Self::Release => "release",
        }
    }

    fn output_dir(self) -> PathBuf {
        match self {
            Self::Dev => target_dir().join("debug"),
            Self::Release => target_dir().join("release"),
        }
    }
}

/// How a run of Cargo ended.
pub struct Outcome {
    pub built: bool,
    pub log: String,
}

/// A member of a workspace, in a folder with a space and an accent in its name.
pub struct App {
    workspace: TempDir,
    name: &'static str,
}

impl App {
    /// Each test needs a `name` of its own, since all share the target folder.
    pub fn new(name: &'static str) -> Self {
        let workspace = TempDir::with_prefix("scratch é ").unwrap();
        let app = Self { workspace, name };

        let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let lock_file = fs::read_to_string(checkout.join("Cargo.lock")).unwrap();
        app.write(
            "../Cargo.toml",
            "[workspace]\nresolver = '3'\nmembers = ['app']",
        );
        app.write("../Cargo.lock", &lock_file);
        app.write("Cargo.toml", &package_manifest(name, checkout));
        app.write("build.rs", BUILD_RS);
        app.write("src/main.rs", MAIN_RS);
        app.write("icon.toml", "source = 'logo.svg'");
        app.write("logo.svg", &logo("teal"));
        app
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.workspace.path().join("app").join(file)
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn build(&self) -> Outcome {
        self.build_with(&[])
    }

    fn build_with(&self, flags: &[&str]) -> Outcome {
        let output = Command::new(env!("CARGO"))
            .args(["build", "--offline", "--color=never"])
            .args(flags)
            .current_dir(self.workspace.path())
            .env("CARGO_TARGET_DIR", target_dir())
            .env_remove("OUT_DIR")
            .output()
            .unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        // Cargo says so when it waits for another test's lock.
        let lines: Vec<&str> = stderr
            .lines()
            .filter(|line| !line.contains("Blocking"))
            .collect();
        Outcome {
            built: output.status.success(),
            log: lines.join("\n"),
        }
    }

    /// Builds without a word, runs the binary from elsewhere, and gives what it
    /// printed.
    pub fn run(&self, profile: Profile) -> String {
        let Outcome { built, log } = self.build_with(&["--quiet", "--profile", profile.name()]);
        assert!(built, "{log}");
        assert_eq!(log, "");

        let file_name = format!("{}{EXE_SUFFIX}", self.name);
        let binary = profile.output_dir().join(&file_name);
        let elsewhere = tempfile::tempdir().unwrap();
        let copy = elsewhere.path().join(&file_name);
        // A link is better: a fresh copy can be "busy" while another thread forks.
        if fs::hard_link(&binary, &copy).is_err() {
            fs::copy(&binary, &copy).unwrap();
        }
        let output = Command::new(copy).current_dir(&elsewhere).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// Cargo finds nothing to compile.
    pub fn assert_fresh(&self) {
        let Outcome { built, log } = self.build();
        assert!(built, "{log}");
        assert!(!log.contains("Compiling"), "{log}");
    }

    /// The compiler gives one error, at the path literal, with all of `phrases`.
    pub fn assert_error(&self, phrases: &[&str]) {
        let Outcome { built, log } = self.build();
        assert!(!built, "{log}");
        assert!(log.contains("due to 1 previous error"), "{log}");
        assert!(log.contains(PATH_LITERAL), "{log}");
        for phrase in phrases {
            assert!(log.contains(phrase), "{phrase} is not in {log}");
        }
    }

    /// The folder of the hand-over that was written last.
    pub fn handover(&self) -> PathBuf {
        let mut handovers = Vec::new();
        for folder in children(&Profile::Dev.output_dir().join("build")) {
            if folder.to_string_lossy().contains(self.name) {
                handovers.extend(children(&folder.join("out/icon-build")));
            }
        }
        let latest = handovers.into_iter().max_by_key(|folder| modified(folder));
        latest.unwrap()
    }
}

pub fn logo(color: &str) -> String {
    format!("<svg viewBox='0 0 2 2'><circle cx='1' cy='1' r='1' fill='{color}'/></svg>")
}

pub fn modified(path: &Path) -> SystemTime {
    path.metadata().unwrap().modified().unwrap()
}

fn package_manifest(name: &str, checkout: &Path) -> String {
    let runtime = checkout.join("icon-runtime");
    let build = checkout.join("icon-build");
    format!(
        "[package]\n\
         name = '{name}'\n\
         edition = '2021'\n\
         [dependencies]\n\
         icon-runtime.path = {runtime:?}\n\
         [build-dependencies]\n\
         icon-build = {{ path = {build:?}, default-features = false }}"
    )
}

/// Shared and kept, so that the dependencies are compiled once.
fn target_dir() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch")
}

/// What is in `folder`, or nothing if there is no such folder.
fn children(folder: &Path) -> Vec<PathBuf> {
    match fs::read_dir(folder) {
        Ok(entries) => entries.map(|entry| entry.unwrap().path()).collect(),
        Err(_) => Vec::new(),
    }
}
