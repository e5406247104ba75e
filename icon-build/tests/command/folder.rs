//! A temporary folder to run the command in.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::process::{Finished, Running};

/// The `logo.svg` that every folder starts with.
pub const DISC: &str = "<svg viewBox='0 0 2 2'><circle cx='1' cy='1' r='1' fill='#e8590c'/></svg>";
pub const DISC_COLOR: &str = "#e8590c";

/// A config that renders quickly.
pub const SMALL_CONFIG: &str = "\
source = 'logo.svg'
maskable = false
manifest.icons.sizes = [192]
";

pub fn disc_in(color: &str) -> String {
    DISC.replace(DISC_COLOR, color)
}

/// A path from the root of this repository.
pub fn in_repository(path: &str) -> PathBuf {
    let this_crate = Path::new(env!("CARGO_MANIFEST_DIR"));
    this_crate.parent().unwrap().join(path)
}

/// The name and content of each file directly in a folder.
pub fn files_in(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        let entry = entry.unwrap();
        if entry.path().is_file() {
            let name = entry.file_name().into_string().unwrap();
            files.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    files
}

/// Its methods take paths from the folder, and arguments with spaces between them.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        // So that every test has spaces in its paths.
        let folder = tempfile::TempDir::with_prefix("a folder ").unwrap();
        Self(folder).with("logo.svg", DISC)
    }

    /// A crate called `name`, with more of its `Cargo.toml`.
    pub fn package(name: &str, rest_of_manifest: &str) -> Self {
        let manifest = format!(
            "[package]\n\
             name = \"{name}\"\n\
             edition = \"2021\"\n\
             {rest_of_manifest}"
        );
        Self::new()
            .with("Cargo.toml", manifest)
            .with("src/main.rs", "fn main() {}")
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn files(&self, subfolder: &str) -> BTreeMap<String, Vec<u8>> {
        files_in(&self.path(subfolder))
    }

    pub fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace());
        command.current_dir(self.0.path());
        command
    }

    fn cargo_icons(&self, arguments: &str) -> Command {
        self.command(env!("CARGO_BIN_EXE_cargo-icons"), arguments)
    }

    pub fn run(&self, arguments: &str) -> Finished {
        Finished::run(&mut self.cargo_icons(arguments))
    }

    pub fn run_in(&self, subfolder: &str, arguments: &str) -> Finished {
        let mut command = self.cargo_icons(arguments);
        command.current_dir(self.path(subfolder));
        Finished::run(&mut command)
    }

    /// Asserts success with no warning, and gives the standard output.
    #[track_caller]
    pub fn run_ok(&self, arguments: &str) -> String {
        self.run(arguments).assert_ok()
    }

    pub fn start(&self, arguments: &str) -> Running {
        Running::start(&mut self.cargo_icons(arguments))
    }

    /// Runs Cargo with this checkout's lock file, and a target folder that is
    /// shared and kept.
    pub fn cargo(&self, arguments: &str) -> Finished {
        let lock_file = self.path("Cargo.lock");
        if !lock_file.exists() {
            fs::copy(in_repository("Cargo.lock"), lock_file).unwrap();
        }
        let target_folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch");
        let mut cargo = self.command(env!("CARGO"), arguments);
        cargo.args(["--quiet", "--offline"]);
        cargo.env_remove("OUT_DIR");
        cargo.env("CARGO_TARGET_DIR", target_folder);
        Finished::run(&mut cargo)
    }
}
