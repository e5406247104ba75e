//! The SVG that a browser gets.

use crate::css::math;
use crate::dom::{Dom, Node, ROOT};
use crate::frame;
use crate::names::Names;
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

    /// A document of its own, with short ids where they can be changed.
    pub fn renamed(mut self) -> String {
        Names::default().admit(&mut self.0);
        self.whole()
    }

    /// Its width and height, in pixels.
    pub fn size(&self) -> (f32, f32) {
        frame::size(&self.0[ROOT])
    }

    /// Gives the root another attribute, or another value for one.
    pub fn set(&mut self, attribute: &str, value: String) {
        self.0[ROOT].set(attribute, value);
    }

    /// Makes it a part of the SVG that has these `names`. Returns `false`, and
    /// changes nothing, if that would change how either looks.
    pub fn nest(&mut self, names: &mut Names) -> bool {
        let dom = &mut self.0;
        let is_contained = |style| selects_only_classes(&dom.text(style));
        let has_own_rules = dom.named("style").into_iter().all(is_contained);
        is_nestable(&dom[ROOT]) && has_own_rules && !measures_by_root(dom) && names.admit(dom)
    }

    /// An element for the SVG that it is [nested](Self::nest) in.
    pub fn element(&self) -> String {
        self.0.to_inner_markup()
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

/// Whether it may have a unit such as `rem` or `vw`, which would be measured
/// on the SVG around this one.
fn measures_by_root(dom: &Dom) -> bool {
    dom.descendants(ROOT).into_iter().any(|id| {
        let node = &dom[id];
        let may_have_units = |name: &str| !matches!(name, "d" | "points" | "href" | "id");
        let mut attributes = node.attributes.iter();
        attributes.any(|(name, value)| may_have_units(name) && has_root_unit(value))
            || has_root_unit(&node.text)
    })
}

fn has_root_unit(css: &str) -> bool {
    let mut after_digits = css.split(|c: char| c.is_ascii_digit()).skip(1);
    after_digits.any(|rest| {
        let unit = rest.split(|c: char| !c.is_ascii_alphabetic()).next();
        math::is_of_root(&unit.unwrap_or_default().to_ascii_lowercase())
    })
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

/// Whether its CSS can tell the viewer's colour scheme. `light-dark()` needs
/// the property `color-scheme`, which ends as the media feature does.
pub fn mentions_scheme(dom: &Dom) -> bool {
    let mentions =
        |css: &str| css.contains('\\') || css.to_ascii_lowercase().contains("color-scheme");
    dom.descendants(ROOT).into_iter().any(|id| {
        let node = &dom[id];
        let mut places = ["style", "media"]
            .into_iter()
            .filter_map(|name| node.get(name));
        node.has("color-scheme")
            || places.any(mentions)
            || (node.name == "style" && mentions(&dom.text(id)))
    })
}

/// One document that shows either of two, by the viewer's colour scheme.
pub fn by_scheme(light: &str, dark: &str, width: f32, height: f32) -> String {
    let image = |svg: &str| {
        let url = svg_data_url(svg);
        let href = escape(&url);
        format!("<image width=\"{width}\" height=\"{height}\" href=\"{href}\"/>")
    };
    let content = scheme_switch(&image(light), &image(dark), &mut Names::default());
    format!("<svg viewBox=\"0 0 {width} {height}\">{content}</svg>")
}
