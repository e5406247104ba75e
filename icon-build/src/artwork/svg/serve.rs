//! What a browser is served of a loaded SVG.

use icon_svg::dom::ROOT;
use icon_svg::lighten::{Shown, lighten};
use icon_svg::served::{self, Markup};
use icon_svg::{frame, parse};
use resvg::usvg::Tree;

use super::document::{DETAILED_SIDE, Svg};
use super::embedded;
use super::images::{self, Content};
use crate::diagnostics::error::Result;
use crate::diagnostics::stranger;

impl Svg {
    /// With `shown`, it holds no more than is needed there.
    pub(in crate::artwork) fn markup(&self, shown: Option<Shown>) -> Result<Markup> {
        // Cutting it down and writing it takes about as much as building its tree.
        stranger::spend(self.usual.work)?;
        if self.usual.has_text {
            return self.outlined(shown);
        }
        let mut dom = self.dom.clone();
        let Some(shown) = shown else {
            let whole_url = |index: usize| Some(self.images.get(index)?.data_url.clone());
            images::inline(&mut dom, whole_url);
            return Ok(Markup(dom));
        };

        lighten(&mut dom, shown);
        let dark_layout;
        let mut layouts = vec![&self.usual];
        if !self.images.is_empty() && self.may_follow_scheme() {
            dark_layout = self.layout(shown.scale, true)?;
            layouts.push(&dark_layout);
        }
        images::inline(&mut dom, |index| {
            let image = self.images.get(index)?;
            let shrunk = match &image.content {
                Content::Bitmap(bitmap) => embedded::shrunk_url(bitmap, index, &layouts, shown),
                Content::Vector(_) => None,
            };
            // A JPEG may be lighter than a smaller PNG.
            let lighter = shrunk.filter(|url| url.len() < image.data_url.len());
            Some(lighter.unwrap_or_else(|| image.data_url.clone()))
        });
        Ok(Markup(dom))
    }

    /// The viewer lacks our fonts, so text is served as outlines: once for each scheme where they
    /// differ.
    fn outlined(&self, shown: Option<Shown>) -> Result<Markup> {
        let (width, height) = frame::size(&self.dom[ROOT]);
        let scale = DETAILED_SIDE / width.max(height);
        let light = outlines(&*self.tree(scale, false)?);
        if !self.may_follow_scheme() {
            return self.parse_written(light, shown);
        }
        let dark = outlines(&*self.tree(scale, true)?);
        if light == dark {
            return self.parse_written(light, shown);
        }
        let light = self.parse_written(light, shown)?.renamed();
        let dark = self.parse_written(dark, shown)?.renamed();
        self.parse_written(served::by_scheme(&light, &dark, width, height), None)
    }

    fn parse_written(&self, text: String, shown: Option<Shown>) -> Result<Markup> {
        let mut dom = parse::parse(&self.builder.name, text)?;
        frame::normalize(&mut dom[ROOT]);
        if let Some(shown) = shown {
            lighten(&mut dom, shown);
        }
        Ok(Markup(dom))
    }
}

/// What is drawn, with text as paths.
#[cfg(feature = "text")]
fn outlines(tree: &Tree) -> String {
    use resvg::usvg::{Indent, WriteOptions};
    tree.to_string(&WriteOptions {
        indent: Indent::None,
        coordinates_precision: 4,
        transforms_precision: 6,
        ..WriteOptions::default()
    })
}

/// Never reached: without the feature, an SVG with text is refused as it is laid out.
#[cfg(not(feature = "text"))]
fn outlines(_: &Tree) -> String {
    String::new()
}
