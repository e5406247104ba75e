//! The SVG that a browser gets.

use super::dom::{Dom, ROOT};
use crate::write::{escape, scheme_switch, svg_data_url};

/// Styles on the root that mean the same on a nested `<svg>`.
const NESTABLE: [&str; 11] = [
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
        self.0[ROOT].set("width", width.to_string());
        self.0[ROOT].set("height", height.to_string());
        self.whole()
    }

    /// An element to put inside another SVG, unless that would change how it looks.
    pub fn nested(&self) -> Option<String> {
        let root = &self.0[ROOT];
        let declarations = root
            .get("style")
            .unwrap_or_default()
            .split(';')
            .map(str::trim)
            .filter(|text| !text.is_empty());
        let plain_root = [
            "transform",
            "overflow",
            "filter",
            "clip-path",
            "mask",
            "class",
        ]
        .iter()
        .all(|name| root.get(name).is_none())
            && declarations
                .clone()
                .all(|declaration| NESTABLE.iter().any(|name| declaration.starts_with(name)));
        let local_styles = self
            .0
            .named("style")
            .into_iter()
            .all(|style| selects_only_classes(&self.0.text(style)));
        (plain_root && local_styles).then(|| self.whole())
    }

    /// Whether it has ids or classes that another nested SVG could clash with.
    pub fn has_names(&self) -> bool {
        self.0
            .descendants(ROOT)
            .into_iter()
            .any(|id| self.0[id].get("id").or(self.0[id].get("class")).is_some())
    }

    /// Whether it is square and can be a favicon as it is. Chrome shows none for a clipped root.
    pub fn stands_alone(&self) -> bool {
        let root = &self.0[ROOT];
        let is_clipped = root.get("clip-path").is_some()
            || root
                .get("style")
                .is_some_and(|style| style.contains("clip-path"));
        !is_clipped
            && super::frame::view_box(root).is_some_and(|view| view.width() == view.height())
    }
}

/// Rules on `:root`, `svg` or `path` would also hit the SVG around this one.
fn selects_only_classes(css: &str) -> bool {
    let mut blocks = css.split('{').collect::<Vec<_>>();
    blocks.pop();
    blocks
        .into_iter()
        .map(|block| block.rsplit('}').next().unwrap_or_default().trim())
        .all(|prelude| {
            prelude.starts_with("@media") && prelude.contains("color-scheme")
                || prelude
                    .split(',')
                    .all(|selector| selector.trim_start().starts_with('.'))
        })
}

/// One document that shows either of two.
pub fn by_scheme(light: &str, dark: &str, width: f32, height: f32) -> String {
    let image = |svg: &str| {
        format!(
            "<image width=\"{width}\" height=\"{height}\" href=\"{}\"/>",
            escape(&svg_data_url(svg))
        )
    };
    format!(
        "<svg viewBox=\"0 0 {width} {height}\">{}</svg>",
        scheme_switch(&image(light), &image(dark))
    )
}
