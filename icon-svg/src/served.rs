//! The SVG that a browser gets.

use crate::dom::{Dom, Node, ROOT};
use crate::frame;
use crate::write::{escape, scheme_switch, svg_data_url};

/// Attributes that may act otherwise on a nested `<svg>` than on the root.
const ROOT_ONLY_ATTRIBUTES: [&str; 6] = [
    "transform",
    "overflow",
    "filter",
    "clip-path",
    "mask",
    "class",
];

/// How the properties start that mean the same on the root and on a nested
/// `<svg>`.
const NESTABLE_PROPERTIES: [&str; 11] = [
    "fill",
    "stroke",
    "clip-rule",
    "color",
    "font",
    "enable-background",
    "isolation",
    "--",
    "shape-",
    "text-",
    "image-",
];

/// A cleaned, self-contained SVG.
pub struct Markup(pub Dom);

impl Markup {
    /// A document of its own.
    pub fn whole(&self) -> String {
        self.0.to_markup()
    }

    /// A document of its own with another size.
    pub fn sized(mut self, width: f32, height: f32) -> String {
        let root = &mut self.0[ROOT];
        root.set("width", width.to_string());
        root.set("height", height.to_string());
        self.whole()
    }

    /// An element to put inside another SVG, unless that would change how
    /// either looks.
    pub fn nested(&self) -> Option<String> {
        let dom = &self.0;
        if !is_nestable(&dom[ROOT]) {
            return None;
        }
        for style in dom.named("style") {
            if !selects_only_classes(&dom.text(style)) {
                return None;
            }
        }
        Some(self.whole())
    }

    /// Whether it has ids or classes that another nested SVG could clash with.
    pub fn has_names(&self) -> bool {
        let dom = &self.0;
        dom.descendants(ROOT)
            .into_iter()
            .any(|id| dom[id].has("id") || dom[id].has("class"))
    }

    /// Whether it is square and can be a favicon as it is. Chrome shows none
    /// for a clipped root.
    pub fn stands_alone(&self) -> bool {
        let root = &self.0[ROOT];
        let style = root.get("style").unwrap_or_default();
        if root.has("clip-path") || style.contains("clip-path") {
            return false;
        }
        frame::view_box(root).is_some_and(|view| view.width() == view.height())
    }
}

fn is_nestable(root: &Node) -> bool {
    if ROOT_ONLY_ATTRIBUTES.iter().any(|name| root.has(name)) {
        return false;
    }
    let style = root.get("style").unwrap_or_default();
    style
        .split(';')
        .map(str::trim)
        .filter(|declaration| !declaration.is_empty())
        .all(is_nestable_declaration)
}

fn is_nestable_declaration(declaration: &str) -> bool {
    NESTABLE_PROPERTIES
        .iter()
        .any(|start| declaration.starts_with(start))
}

/// Rules on `:root`, `svg` or `path` would also hit the SVG around this one.
fn selects_only_classes(css: &str) -> bool {
    let mut rest = css;
    while let Some((before_block, after)) = rest.split_once('{') {
        let prelude = before_block.rsplit('}').next().unwrap_or_default().trim();
        let is_scheme_query = prelude.starts_with("@media") && prelude.contains("color-scheme");
        let is_class_list = prelude
            .split(',')
            .all(|selector| selector.trim_start().starts_with('.'));
        if !is_scheme_query && !is_class_list {
            return false;
        }
        rest = after;
    }
    true
}

/// One document that shows either of two, by the viewer's colour scheme.
pub fn by_scheme(light: &str, dark: &str, width: f32, height: f32) -> String {
    let image = |svg: &str| {
        let url = svg_data_url(svg);
        let href = escape(&url);
        format!("<image width=\"{width}\" height=\"{height}\" href=\"{href}\"/>")
    };
    let content = scheme_switch(&image(light), &image(dark));
    format!("<svg viewBox=\"0 0 {width} {height}\">{content}</svg>")
}
