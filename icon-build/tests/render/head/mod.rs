//! The rest of the head: blocks in a config go in, and tags, files and messages come out.

mod assets;
mod blocks;
mod contents;
#[cfg(any(feature = "pages", feature = "templates"))]
mod documents;
mod modules;
mod non_characters;
#[cfg(feature = "pages")]
mod pages;

use crate::project::{NO_ICONS, Project};

/// A project with an asset of each kind.
fn site() -> Project {
    Project::new()
        .with("static/app.css", "a{}")
        .with("static/app.js", "f()")
        .with("static/app.mjs", "g()")
        .with("static/font.woff2", "wOF2")
        .with("static/data.json", "{}")
}

/// A config with no icons and no hashes. The blocks start on its fifth line.
fn bare(blocks: &str) -> String {
    format!("{NO_ICONS}urls.hash = 'none'\n{blocks}")
}
