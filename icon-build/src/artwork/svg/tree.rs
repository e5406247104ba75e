//! Hands resolved markup to usvg.

use icon_svg::budget;
use icon_svg::css::math::DEFAULT_FONT_SIZE;
use icon_svg::dom::{Dom, Id, Node, ROOT};
use resvg::usvg::{self, Group, ImageHrefResolver, ImageKind, Tree};

use super::images;
use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::stranger;

/// What an element may inherit that changes its extent.
const SIZING_ATTRIBUTES: [&str; 14] = [
    "font-family",
    "font-size",
    "font-weight",
    "font-style",
    "font-stretch",
    "letter-spacing",
    "word-spacing",
    "text-anchor",
    "dominant-baseline",
    "direction",
    "writing-mode",
    "stroke",
    "stroke-width",
    "xml:space",
];

/// The start of the id of a group that shows one measured element. Its index follows.
const HOLDER_ID: &str = "icon-stage-";

#[derive(Clone)]
pub(super) struct TreeBuilder {
    /// What stands for the SVG in messages.
    pub(super) name: String,
    /// Whether it is an image in another SVG, and has a frame to be clipped to.
    pub(super) is_framed_image: bool,
    /// For a budget: the most work of copying one of its images into a tree.
    pub(super) image_work: u64,
    #[cfg(feature = "text")]
    pub(super) fonts: crate::text::fonts::Fonts,
}

impl TreeBuilder {
    /// Pays for building the tree of `dom` once, if it is an upload. Gives what that took.
    pub(super) fn pay_for(&self, dom: &Dom) -> Result<u64> {
        budget::spend_on_tree(dom, self.image_work).ok_or_else(stranger::past_budget)
    }

    /// `images` has one for each index that [`images::extract`] left in the markup.
    pub(super) fn build(&self, markup: &str, images: &[ImageKind]) -> Result<Tree> {
        let options = usvg::Options {
            font_family: "sans-serif".to_owned(),
            font_size: DEFAULT_FONT_SIZE,
            languages: vec!["en".to_owned(), "en-US".to_owned()],
            ..usvg::Options::default()
        };
        // usvg itself reads no file and decodes no `data:` URL.
        let image_href = ImageHrefResolver {
            resolve_data: Box::new(|_, _, _, _| None),
            resolve_string: Box::new(|href, _, _| images.get(images::index(href)?).cloned()),
        };
        #[cfg(feature = "text")]
        let resolvers = usvg::Resolvers {
            image_href,
            font: &self.fonts,
        };
        #[cfg(not(feature = "text"))]
        #[allow(
            clippy::needless_update,
            reason = "another crate may turn on usvg's `text`, which adds a field"
        )]
        let resolvers = usvg::Resolvers {
            image_href,
            ..Default::default()
        };
        Tree::from_str(markup, &options, &resolvers).map_err(|error| {
            Problem::new(format!("{} cannot be drawn: {error}", self.name))
                .help("export it again, as a plain SVG or a PNG")
        })
    }

    /// Lays out each of `elements` on its own, wherever it stands, and passes it to `read`.
    pub(super) fn measure<T>(
        &self,
        dom: &Dom,
        elements: &[Id],
        images: &[ImageKind],
        read: impl Fn(&Group) -> Option<T>,
    ) -> Result<Vec<Option<T>>> {
        let shown = show_only(dom, elements);
        self.pay_for(&shown)?;
        let tree = self.build(&shown.to_markup(), images)?;
        let mut results: Vec<Option<T>> = elements.iter().map(|_| None).collect();
        let mut pending = vec![tree.root()];
        while let Some(group) = pending.pop() {
            if let Some(result) = holder_index(group).and_then(|index| results.get_mut(index)) {
                *result = read(group);
                continue;
            }
            for child in group.children() {
                if let usvg::Node::Group(inner) = child {
                    pending.push(inner);
                }
            }
        }
        Ok(results)
    }
}

/// A copy that hides all its content, and shows each of `elements` through a `<use>` in a group of
/// its own.
fn show_only(dom: &Dom, elements: &[Id]) -> Dom {
    let mut copy = dom.clone();
    copy.wrap_children(ROOT, Node::element("defs", &[]));
    for (index, &element) in elements.iter().enumerate() {
        let id = match dom[element].get("id") {
            Some(id) => id.to_owned(),
            None => format!("icon-measured-{index}"),
        };
        let mut holder = Node::element("g", &inherited_sizing(dom, element));
        holder.set("id", format!("{HOLDER_ID}{index}"));
        let holder = copy.append(Some(ROOT), holder);
        let reference = Node::element("use", &[("href", &format!("#{id}"))]);
        copy.append(Some(holder), reference);
        copy[element].set("id", id);
    }
    copy
}

fn inherited_sizing(dom: &Dom, element: Id) -> Vec<(&str, &str)> {
    let Some(parent) = dom[element].parent else {
        return Vec::new();
    };
    let with_value = |name| Some((name, dom.inherited(parent, name)?));
    SIZING_ATTRIBUTES
        .into_iter()
        .filter_map(with_value)
        .collect()
}

fn holder_index(group: &Group) -> Option<usize> {
    group.id().strip_prefix(HOLDER_ID)?.parse().ok()
}
