//! Stops an SVG's animations. The source goes in; out comes a source without
//! them, in which each animated value is written on its element.
//!
//! There is no common clock: each animation stands at the same point of its own
//! course, on its nearest keyframe.

use std::collections::HashMap;

use super::cascade::Cascade;
use super::declaration::Declaration;
use super::element::Tree;
use super::sheet::Sheet;
use super::smil;
use super::viewer::Viewer;
use crate::budget::{self, prices};
use crate::css::value::{Css, Value};
use crate::dom::{Dom, Id, Node, ROOT};
use crate::{clean, limits};

/// Where the animations are stopped.
#[derive(Clone, Copy, PartialEq)]
pub enum Moment {
    /// As if there were none.
    AtRest,
    /// What a browser's tab shows.
    Start,
    /// Halfway.
    Middle,
    /// On the last keyframe.
    End,
}

impl Moment {
    fn progress(self) -> Option<f32> {
        match self {
            Self::AtRest => None,
            Self::Start => Some(0.0),
            Self::Middle => Some(0.5),
            Self::End => Some(1.0),
        }
    }
}

/// `None` for an SVG without animations, and where their values would take it
/// past the limit on its size.
pub fn still(source: &Dom, viewer: Viewer, moment: Moment) -> Option<Dom> {
    let styles = css_styles(source, viewer, moment)?;
    let animations = smil::animations(source);
    if styles.is_empty() && animations.is_empty() {
        return None;
    }
    let mut still = source.clone();
    smil::stop(&mut still, animations, moment);
    for (id, style) in styles {
        add_style(&mut still[id], &style);
    }
    // Values have moved to where they are read as CSS.
    clean::clean(&mut still);
    Some(still)
}

pub(super) fn add_style(node: &mut Node, declarations: &str) {
    match node.attributes.iter_mut().find(|(name, _)| name == "style") {
        Some((_, style)) => *style += &format!(";{declarations}"),
        None => node.set("style", declarations),
    }
}

/// The declarations that stop each element which CSS animates.
fn css_styles(source: &Dom, viewer: Viewer, moment: Moment) -> Option<Vec<(Id, String)>> {
    let has_keyframes = |style: Id| {
        source
            .text(style)
            .to_ascii_lowercase()
            .contains("keyframes")
    };
    if !source.named("style").into_iter().any(has_keyframes) {
        return Some(Vec::new());
    }
    let sheet = Sheet::of(source, viewer);
    let tree = Tree::new(source);
    let mut cascade = Cascade::new(&sheet);
    let mut written = HashMap::new();
    let mut room = limits::SVG_BYTES;
    let mut styles = Vec::new();
    for id in source.descendants(ROOT) {
        if !source[id].is_element() {
            continue;
        }
        let all = cascade.declarations(tree.root().relative(id), &mut Node::default());
        let winner = |longhand| all.iter().rfind(|found| sets(found, longhand));
        let Some(names) = winner("animation-name") else {
            continue;
        };
        let is_reverse = |word: &Value| word.is("reverse") || word.is("alternate-reverse");
        let runs_backwards = winner("animation-direction")
            .is_some_and(|direction| direction.values.iter().any(is_reverse));

        let mut style = String::new();
        for value in &names.values {
            if let Value::Ident(name) | Value::Text(name) = value
                && let Some(keyframes) = sheet.keyframes.get(name)
                && let Some(progress) = moment.progress()
            {
                let progress = if runs_backwards {
                    1.0 - progress
                } else {
                    progress
                };
                let entry = written.entry((name.clone(), runs_backwards));
                let values = entry.or_insert_with(|| to_css(&keyframes.at(progress)));
                room = room.checked_sub(values.len())?;
                budget::spend_on(values.len(), prices::CSS_BYTE).then_some(())?;
                style += values;
            }
        }
        styles.push((id, style + "animation:none!important"));
    }
    Some(styles)
}

fn sets(declaration: &Declaration, longhand: &str) -> bool {
    let name = declaration.name.trim_start_matches("-webkit-");
    name == "animation" || name == longhand
}

fn to_css(declarations: &[&Declaration]) -> String {
    let write = |found: &&Declaration| format!("{}:{};", found.name, Css(&found.values));
    declarations.iter().map(write).collect()
}
