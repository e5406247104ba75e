//! Hands resolved markup to usvg.

use icon_svg::css::math::DEFAULT_FONT_SIZE;
use icon_svg::dom::{Dom, Id, Node, ROOT};
use resvg::usvg::{self, Group, ImageHrefResolver, ImageKind, Tree};

use super::images;
use crate::diagnostics::error::{Problem, Result};

/// What an element may inherit that changes its extent.
const SIZING: [&str; 14] = [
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

pub(super) struct TreeBuilder {
    pub(super) name: String,
    #[cfg(feature = "text")]
    pub(super) fonts: crate::text::fonts::Fonts,
}

impl TreeBuilder {
    pub(super) fn build(&self, markup: &str, images: &[Option<ImageKind>]) -> Result<Tree> {
        let options = usvg::Options {
            font_family: "sans-serif".to_owned(),
            font_size: DEFAULT_FONT_SIZE,
            languages: vec!["en".to_owned(), "en-US".to_owned()],
            ..usvg::Options::default()
        };
        let image_href = ImageHrefResolver {
            resolve_data: Box::new(|_, _, _, _| None),
            resolve_string: Box::new(|href, _, _| images.get(images::index(href)?)?.clone()),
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
        images: &[Option<ImageKind>],
        read: impl Fn(&Group) -> Option<T>,
    ) -> Result<Vec<Option<T>>> {
        let mut stage = dom.clone();
        stage.wrap_children(ROOT, Node::element("defs", &[]));
        for (index, &element) in elements.iter().enumerate() {
            let id = dom[element]
                .get("id")
                .map_or_else(|| format!("icon-measured-{index}"), str::to_owned);
            let inherited: Vec<_> = SIZING
                .iter()
                .filter_map(|name| Some((*name, dom.inherited(dom[element].parent?, name)?)))
                .collect();
            let group = stage.append(Some(ROOT), Node::element("g", &inherited));
            stage[group].set("id", format!("icon-stage-{index}"));
            stage.append(
                Some(group),
                Node::element("use", &[("href", &format!("#{id}"))]),
            );
            stage[element].set("id", id);
        }
        let tree = self.build(&stage.to_markup(), images)?;
        let mut results: Vec<Option<T>> = elements.iter().map(|_| None).collect();
        let mut pending = vec![tree.root()];
        while let Some(group) = pending.pop() {
            match group
                .id()
                .strip_prefix("icon-stage-")
                .and_then(|index| results.get_mut(index.parse::<usize>().ok()?))
            {
                Some(result) => *result = read(group),
                None => pending.extend(group.children().iter().filter_map(|child| match child {
                    usvg::Node::Group(group) => Some(&**group),
                    _ => None,
                })),
            }
        }
        Ok(results)
    }
}
