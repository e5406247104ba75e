//! `upload = true`: the part of a set's config from which its icons can be drawn again.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::model::Plan;
use super::render::{DEFAULT_NAME, DEFAULT_STEM};
use super::settings::Settings;
use crate::config::node::{Node, Value};
use crate::config::values::resolved_path;

/// The keys at the top that have no part in drawing the logo. The fonts of the machine that builds
/// are not those of the one that serves.
const LEFT_OUT: [&str; 11] = [
    "asset",
    "assets-json",
    "card",
    "import-map",
    "page",
    "profile",
    "system-fonts",
    "tag",
    "template",
    "upload",
    "variant",
];
/// Stands for the top of the config where the name of a table is asked for.
const TOP: &str = "";
/// The tables whose `source` is still drawn at run time. An upload replaces any other.
const LASTING_SOURCES: [&str; 3] = [TOP, "social", "shortcuts"];

#[derive(Clone, Debug)]
pub(crate) struct Recipe {
    /// Every layer is merged into it.
    pub(crate) config: Node,
    pub(crate) site_name: String,
    /// What drawing it reads.
    pub(crate) files: BTreeSet<PathBuf>,
}

impl Recipe {
    /// `settings` are what `config` says. The images that its SVGs link to are not known yet.
    pub(super) fn of(config: &Node, settings: &Settings, plan: &Plan) -> Self {
        let mut config = config.clone();
        for key in LEFT_OUT {
            config.take(key);
        }
        let stem = settings.look.source.as_ref().and_then(|logo| logo.stem());
        keep_images_of_logo(&mut config, stem.as_deref().unwrap_or(DEFAULT_STEM));
        // A variant's default follows from the main set, which will not be at hand.
        let mut urls = config
            .take("urls")
            .unwrap_or_else(|| Node::new(Value::Table(Vec::new()), config.span.clone()));
        urls.set("root-aliases", Value::Bool(plan.urls.root_aliases));
        config.set("urls", urls.value);

        let mut files = BTreeSet::new();
        each_path(&mut config, TOP, &mut |table, key, node| {
            if key != "source" || LASTING_SOURCES.contains(&table) {
                files.extend(resolved_path(node).ok());
            }
        });
        Self {
            config,
            site_name: plan.site_name.clone(),
            files,
        }
    }

    /// The config, with what `name_of` gives in place of each path.
    pub(crate) fn config_with_names(&self, name_of: impl Fn(&Path) -> String) -> Node {
        let mut config = self.config.clone();
        each_path(&mut config, TOP, &mut |_, _, node| {
            if let Ok(path) = resolved_path(node) {
                node.value = Value::Text(name_of(&path));
            }
        });
        config
    }
}

/// Leaves the `[[render]]` blocks that draw a still of the site's logo. Their files keep the names
/// that they have from its `stem`.
fn keep_images_of_logo(config: &mut Node, stem: &str) {
    let Some(blocks) = config.take("render") else {
        return;
    };
    let mut blocks = blocks.items().to_vec();
    blocks.retain(|block| block.get("source").is_none() && block.get("frames").is_none());
    for block in &mut blocks {
        let name = block.get("name").and_then(Node::text);
        let name = name.unwrap_or(DEFAULT_NAME).replace("{stem}", stem);
        block.set("name", Value::Text(name));
    }
    config.set("render", Value::List(blocks));
}

/// Visits each value that names a file, with the name of its table and its key.
fn each_path(table: &mut Node, name: &str, visit: &mut impl FnMut(&str, &str, &mut Node)) {
    let Value::Table(entries) = &mut table.value else {
        return;
    };
    for entry in entries {
        let key = entry.name();
        // Its keys are the user's own.
        if key == "extra" {
            continue;
        }
        for item in entry.node.items_mut() {
            if is_path(&key, item) {
                visit(name, &key, item);
            } else {
                each_path(item, &key, visit);
            }
        }
    }
}

fn is_path(key: &str, value: &Node) -> bool {
    value.text().is_some_and(|text| match key {
        "base" | "fonts" | "image" | "source" => true,
        "mask" | "shape" => text.contains(['.', '/']),
        _ => false,
    })
}
