//! Asks Git which files a clone will lack.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::files::paths;

/// The files and folders that Git ignores in one repository.
pub(super) struct Ignored(Vec<PathBuf>);

impl Ignored {
    /// `None` without Git, or where `folder` is in no repository.
    pub(super) fn around(folder: &Path) -> Option<Self> {
        let root = git(folder, "rev-parse --show-toplevel")?;
        let root = paths::real(Path::new(root.trim_end_matches(['\r', '\n'])));
        let list = "ls-files -z --others --ignored --exclude-standard --directory";
        let names = git(&root, list)?;
        let paths = names.split_terminator('\0').map(|name| root.join(name));
        Some(Self(paths.collect()))
    }

    pub(super) fn contains(&self, path: &Path) -> bool {
        let real = paths::real(path);
        self.0.iter().any(|ignored| real.starts_with(ignored))
    }
}

fn git(folder: &Path, arguments: &str) -> Option<String> {
    let mut command = Command::new("git");
    command.current_dir(folder).args(arguments.split(' '));
    let output = command.output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    output.status.success().then_some(text)
}
