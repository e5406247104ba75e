//! Asks Cargo about a workspace, and keeps what the commands use of its answer.
//!
//! The crate cargo_metadata would bring serde's and thiserror's macros into the install for this.

use std::path::{Path, PathBuf};
use std::process::Command;

use semver::VersionReq;
use serde_json::Value;

use crate::diagnostics::error::{Problem, Result};

pub(super) struct Workspace {
    pub(super) folder: PathBuf,
    pub(super) members: Vec<Package>,
}

#[derive(Clone)]
pub(super) struct Package {
    pub(super) name: String,
    pub(super) manifest_path: PathBuf,
    pub(super) build_script: Option<PathBuf>,
    /// What its own code is built with, and not only its tests or its build script.
    pub(super) dependencies: Vec<Dependency>,
    /// Each with what it turns on. Those that an optional dependency implies are among them.
    pub(super) features: Vec<(String, Vec<String>)>,
}

#[derive(Clone)]
pub(super) struct Dependency {
    pub(super) name: String,
    /// What the manifest calls it.
    pub(super) key: String,
    pub(super) requirement: VersionReq,
    pub(super) features: Vec<String>,
    pub(super) is_optional: bool,
    pub(super) is_from_git_or_path: bool,
    /// Its key under `[target]`, with the spaces that Cargo prefers.
    pub(super) platform: Option<String>,
}

impl Workspace {
    /// The one that `manifest` belongs to.
    pub(super) fn read(manifest: &Path) -> Result<Self> {
        let cannot_read = |cause: &str| {
            let shown = manifest.display();
            Problem::new(format!("Cargo cannot read {shown}: {}", cause.trim()))
        };
        let answer = ask_cargo(manifest).map_err(|cause| cannot_read(&cause))?;
        let workspace = Self::from_json(&answer);
        workspace.ok_or_else(|| cannot_read("`cargo metadata` gave an answer of an unknown form"))
    }

    fn from_json(answer: &str) -> Option<Self> {
        // A wrapper around Cargo may print lines of its own.
        let line = answer.lines().find(|line| line.starts_with('{'))?;
        let json: Value = serde_json::from_str(line).ok()?;
        let members = items(&json["packages"]).iter().map(Package::from_json);
        Some(Self {
            folder: text(&json["workspace_root"])?.into(),
            members: members.collect::<Option<_>>()?,
        })
    }
}

fn ask_cargo(manifest: &Path) -> Result<String, String> {
    let cargo = std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into());
    let mut command = Command::new(cargo);
    command.args(["metadata", "--format-version", "1", "--no-deps"]);
    command.arg("--manifest-path").arg(manifest);
    let output = command
        .output()
        .map_err(|error| format!("failed to start `cargo metadata`: {error}"))?;
    if !output.status.success() {
        let cause = String::from_utf8_lossy(&output.stderr);
        return Err(format!("`cargo metadata` exited with an error: {cause}"));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

impl Package {
    fn from_json(json: &Value) -> Option<Self> {
        let mut targets = items(&json["targets"]).iter();
        let build_script = targets.find(|target| target["kind"][0] == "custom-build");
        let mut dependencies = Vec::new();
        for dependency in items(&json["dependencies"]) {
            let is_normal = dependency["kind"].is_null();
            if is_normal {
                dependencies.push(Dependency::from_json(dependency)?);
            }
        }
        let mut features = Vec::new();
        for (name, values) in json["features"].as_object()? {
            features.push((name.clone(), texts(values)));
        }
        Some(Self {
            name: text(&json["name"])?,
            manifest_path: text(&json["manifest_path"])?.into(),
            build_script: build_script.and_then(|script| Some(text(&script["src_path"])?.into())),
            dependencies,
            features,
        })
    }
}

impl Dependency {
    fn from_json(json: &Value) -> Option<Self> {
        let name = text(&json["name"])?;
        let source = json["source"].as_str().unwrap_or_default();
        Some(Self {
            key: text(&json["rename"]).unwrap_or_else(|| name.clone()),
            name,
            requirement: json["req"].as_str()?.parse().ok()?,
            features: texts(&json["features"]),
            is_optional: json["optional"] == true,
            is_from_git_or_path: source.starts_with("git+") || json["path"].is_string(),
            platform: text(&json["target"]),
        })
    }
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned)
}

fn texts(list: &Value) -> Vec<String> {
    items(list).iter().filter_map(text).collect()
}
