//! Where a config's hand-over lives.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};

use crate::fingerprint::fingerprint;

/// The name of the index in a hand-over's folder.
pub const INDEX: &str = "index";

/// A config, named the same way however its path was spelt.
#[derive(Debug)]
pub struct Location {
    package_dir: PathBuf,
    config: String,
}

impl Location {
    /// `config` is absolute or starts at `package_dir`.
    pub fn new(package_dir: &Path, config: &Path) -> Self {
        let config = relative_path(package_dir, &package_dir.join(config));
        Self {
            package_dir: package_dir.to_owned(),
            config,
        }
    }

    /// The config's path from the package's folder.
    pub fn config(&self) -> &str {
        &self.config
    }

    /// The config's whole path.
    pub fn config_path(&self) -> PathBuf {
        self.package_dir.join(&self.config)
    }

    /// The folder that the paths of the inputs start at.
    pub fn config_dir(&self) -> PathBuf {
        let mut path = self.config_path();
        path.pop();
        path
    }

    /// The folder in `OUT_DIR` that holds every config's hand-over.
    pub fn root(out_dir: &Path) -> PathBuf {
        out_dir.join("icon-build")
    }

    /// The folder in `OUT_DIR` that holds this config's hand-over.
    pub fn folder(&self, out_dir: &Path) -> PathBuf {
        Self::root(out_dir).join(self.key())
    }

    /// The variable that the build script sets for the compiler. `OUT_DIR` is
    /// never cleaned, so only this proves that the script's latest run rendered
    /// the config.
    pub fn variable(&self) -> String {
        format!("ICON_BUILD_{}", self.key())
    }

    /// Stands for the config's path in the name of a folder or a variable.
    fn key(&self) -> String {
        format!("{:016X}", fingerprint(self.config.as_bytes()))
    }
}

/// The way from the folder `from` to `to`, with forward slashes. Both are absolute.
pub fn relative_path(from: &Path, to: &Path) -> String {
    let start = normalized(from);
    let end = normalized(to);
    let shared = start.iter().zip(&end).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        // They are on different drives, with no way between them.
        return to.to_string_lossy().into_owned();
    }
    let mut steps = vec![Cow::from(".."); start.len() - shared];
    for part in &end[shared..] {
        steps.push(part.as_os_str().to_string_lossy());
    }
    if steps.is_empty() {
        return ".".to_owned();
    }
    steps.join("/")
}

/// The parts of `path`, with `.` and `..` resolved without a look at the disk.
fn normalized(path: &Path) -> Vec<Component<'_>> {
    let mut parts = Vec::new();
    for part in path.components() {
        let follows_a_name = matches!(parts.last(), Some(Component::Normal(_)));
        match part {
            Component::CurDir => {}
            Component::ParentDir if follows_a_name => {
                parts.pop();
            }
            _ => parts.push(part),
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_path_agree() {
        let config = |path: &str| Location::new(Path::new("/w/app"), Path::new(path)).config;
        for path in [
            "icon.toml",
            "./icon.toml",
            "/w/app/icon.toml",
            "../app/x/../icon.toml",
        ] {
            assert_eq!(config(path), "icon.toml");
        }
        assert_eq!(config("/w/icon.toml"), "../icon.toml");
        assert_eq!(config("admin/icon.toml"), "admin/icon.toml");
    }
}
