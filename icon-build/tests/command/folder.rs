//! A folder to run the command in.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

pub const DISC: &str = "<svg viewBox='0 0 2 2'><circle cx='1' cy='1' r='1' fill='#e8590c'/></svg>";
/// A config that renders quickly.
pub const SMALL: &str = "source = 'logo.svg'\nmaskable = false\nmanifest.icons.sizes = [192]\n";

pub struct Folder(tempfile::TempDir);

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

/// Ends with the test, however that ends.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

impl Folder {
    pub fn new() -> Self {
        Self(
            tempfile::Builder::new()
                .prefix("a folder ")
                .tempdir()
                .unwrap(),
        )
        .with("logo.svg", DISC)
    }

    /// A crate called `name`, with more of its `Cargo.toml`.
    pub fn package(name: &str, rest: &str) -> Self {
        Self::new()
            .with(
                "Cargo.toml",
                format!("[package]\nname = \"{name}\"\nedition = \"2021\"\n{rest}"),
            )
            .with("src/main.rs", "fn main() {}")
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The files directly in a folder.
    pub fn files(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let entries = fs::read_dir(self.path(folder))
            .unwrap()
            .map(Result::unwrap)
            .filter(|entry| entry.path().is_file());
        entries
            .map(|entry| {
                (
                    entry.file_name().into_string().unwrap(),
                    fs::read(entry.path()).unwrap(),
                )
            })
            .collect()
    }

    fn command(&self, subfolder: &str, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-icons"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.path(subfolder));
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.run_in("", arguments)
    }

    pub fn run_in(&self, subfolder: &str, arguments: &str) -> Ran {
        ran(self.command(subfolder, arguments))
    }

    #[track_caller]
    pub fn ok(&self, arguments: &str) -> String {
        let ran = self.run(arguments);
        assert_eq!((ran.code, ran.err.as_str()), (0, ""));
        ran.out
    }

    pub fn start(&self, arguments: &str) -> Running {
        Running(
            self.command("", arguments)
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        )
    }

    /// With this checkout's lock file, and a target folder that is shared and kept.
    pub fn cargo(&self, arguments: &str) -> Ran {
        if !self.path("Cargo.lock").exists() {
            fs::copy(
                Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("Cargo.lock"),
                self.path("Cargo.lock"),
            )
            .unwrap();
        }
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(arguments.split_whitespace())
            .args(["--quiet", "--offline"])
            .current_dir(self.path(""))
            .env_remove("OUT_DIR");
        cargo.env(
            "CARGO_TARGET_DIR",
            Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch"),
        );
        ran(cargo)
    }
}

fn ran(mut command: Command) -> Ran {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    Ran {
        code: output.status.code().unwrap(),
        out: text(&output.stdout),
        err: text(&output.stderr),
    }
}

#[track_caller]
pub fn eventually(holds: impl Fn() -> bool) {
    assert!((0..600).any(|_| holds() || {
        std::thread::sleep(Duration::from_millis(100));
        false
    }));
}

#[track_caller]
pub fn assert_fails(ran: &Ran, code: i32, words: &str) {
    assert!(
        ran.code == code && ran.err.contains(words) && !ran.err.contains('\x1b'),
        "{}: {}",
        ran.code,
        ran.err
    );
}
