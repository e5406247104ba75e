//! A loaded SVG, and what is drawn of it.

use std::path::Path;
use std::sync::Arc;

use icon_svg::dom::{Dom, Node, ROOT};
use icon_svg::served;
use icon_svg::style::Viewer;
use icon_svg::write::svg_data_url;
use icon_svg::{clean, frame, parse, size_limits};
use resvg::tiny_skia::{Point, Rect, Transform};
use resvg::usvg::{ImageKind, Tree};

use super::cost;
use super::images::{self, Content, Image, Origin};
use super::layout::Layout;
use super::paint;
use super::scales;
use super::tree::TreeBuilder;
use crate::artwork::bitmap::Bitmap;
use crate::artwork::context::Context;
use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::limits;
use crate::diagnostics::stranger;
use crate::encode::png;
use crate::pixels::geometry::{encloses, long_side, scale_of};
use crate::pixels::{Pixels, Rgba};

/// The size at which an SVG is laid out when no other is asked for.
const USUAL_SIDE: f32 = 192.0;
/// The size for what is laid out once and then shown at any size: outlines and inner SVGs.
pub(super) const DETAILED_SIDE: f32 = 2.0 * USUAL_SIDE;
/// Ink that leaves the frame by less than this share of its side does so only by rounding.
const SPILL_TOLERANCE: f32 = 1e-4;

/// The keys of a look that act inside an SVG.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SvgOptions {
    /// The value of `currentColor`.
    pub(crate) color: Option<Rgba>,
    /// Draw it without anti-aliasing.
    pub(crate) crisp: bool,
    /// Draw it for a viewer who prefers a dark scheme.
    pub(crate) dark: bool,
}

#[derive(Clone)]
pub(in crate::artwork) struct Svg {
    /// Cleaned, with its styles as the author wrote them and its images taken out.
    pub(super) dom: Dom,
    pub(super) images: Arc<[Image<Svg>]>,
    pub(super) builder: TreeBuilder,
    /// For a light scheme and [`USUAL_SIDE`]. Most SVGs look the same to every viewer.
    pub(super) usual: Layout,
    /// Whether its own styles differ for a viewer who prefers a dark scheme.
    follows_scheme: bool,
    dark: bool,
}

pub(in crate::artwork) struct Drawn {
    /// Whether anything reaches outside the frame.
    pub(in crate::artwork) spills: bool,
}

impl Svg {
    pub(in crate::artwork) fn file(
        path: &Path,
        text: String,
        options: SvgOptions,
        context: &Context,
    ) -> Result<Self> {
        let name = path.display().to_string();
        let origin = Origin {
            name: &name,
            folder: path.parent().unwrap_or(path),
            depth: 0,
            image_box: None,
        };
        Self::load(&origin, text, options, context)
    }

    pub(in crate::artwork) fn generated(
        name: &str,
        markup: &str,
        options: SvgOptions,
        context: &Context,
    ) -> Result<Self> {
        let origin = Origin {
            name,
            folder: Path::new(""),
            depth: 0,
            image_box: None,
        };
        Self::load(&origin, markup.to_owned(), options, context)
    }

    fn load(origin: &Origin, text: String, options: SvgOptions, context: &Context) -> Result<Self> {
        let name = origin.name;
        let mut dom = parse::parse(name, text)?;
        for link in clean::clean(&mut dom) {
            context.warn(format!(
                "{name} refers to `{link}` in another file, which is not loaded; \
                 copy that part into the SVG"
            ));
        }
        size_limits::check_reuse(name, &dom)?;
        let has_canvas = match origin.image_box {
            Some(size) => {
                frame::normalize_in_box(&mut dom[ROOT], size);
                true
            }
            None => frame::normalize(&mut dom[ROOT]),
        };
        options.apply(&mut dom[ROOT]);
        let load_inner = |origin: &Origin, text| Self::load_as_image(origin, text, context);
        let images = images::extract(&mut dom, origin, context.inputs, &load_inner)?;

        let builder = TreeBuilder {
            name: name.to_owned(),
            is_framed_image: origin.depth > 0 && has_canvas,
            image_work: images.iter().map(copying_work).max().unwrap_or(0),
            #[cfg(feature = "text")]
            fonts: context.fonts.for_svg(name, embedded_fonts(name, &dom)?)?,
        };
        let stand_ins = stand_ins(&images);
        let mut usual = Layout::new(&dom, &stand_ins, &builder, usual_viewer(&dom))?;
        if !has_canvas && let Some(content) = usual.tree.root().abs_layer_bounding_box() {
            frame::fit(&mut dom, content.to_rect());
            usual = Layout::new(&dom, &stand_ins, &builder, usual_viewer(&dom))?;
        }

        let in_the_dark = Viewer {
            dark: true,
            ..usual_viewer(&dom)
        };
        let follows_scheme = served::mentions_scheme(&dom)
            && Layout::new(&dom, &stand_ins, &builder, in_the_dark)
                .is_ok_and(|dark| dark.markup != usual.markup);

        let svg = Self {
            dom,
            images: images.into(),
            builder,
            usual,
            follows_scheme,
            dark: options.dark,
        };
        let svg = svg.showing_logo();

        #[cfg(feature = "text")]
        for warning in crate::text::glyphs::check(name, svg.usual.tree.root(), &svg.builder.fonts)?
        {
            context.warn(warning);
        }
        for what in &svg.usual.undrawn {
            context.warn(format!("{name} {what}"));
        }
        Ok(svg)
    }

    fn load_as_image(origin: &Origin, text: String, context: &Context) -> Result<Image<Self>> {
        let svg = Self::load(origin, text, SvgOptions::default(), context)?;
        let data_url = svg_data_url(&svg.markup(None)?.whole());
        Ok(Image {
            data_url,
            content: Content::Vector(Box::new(svg)),
        })
    }

    pub(in crate::artwork) fn frame(&self) -> Rect {
        self.usual.tree.size().to_non_zero_rect(0.0, 0.0).to_rect()
    }

    pub(in crate::artwork) fn has_dark_mode(&self) -> bool {
        let has_it = |image: &Image<Svg>| match &image.content {
            Content::Vector(svg) => svg.has_dark_mode(),
            Content::Bitmap(_) => false,
        };
        self.follows_scheme || self.images.iter().any(has_it)
    }

    /// The corner of its viewBox.
    pub(in crate::artwork) fn origin(&self) -> Point {
        let view_box = frame::view_box(&self.dom[ROOT]);
        view_box.map_or(Point::zero(), |view| Point::from_xy(view.x(), view.y()))
    }

    pub(in crate::artwork) fn draw(
        &self,
        transform: Transform,
        pixels: &mut Pixels,
    ) -> Result<Drawn> {
        let tree = self.tree(scale_of(transform), self.dark)?;
        cost::pay_for_drawing(&tree, transform, pixels.width, pixels.height)?;
        paint::tree(&tree, transform, pixels);

        let tolerance = long_side(self.frame()) * SPILL_TOLERANCE;
        let room = self.frame().outset(tolerance, tolerance);
        let ink = tree.root().abs_layer_bounding_box();
        let stays_inside = room
            .zip(ink)
            .is_some_and(|(room, ink)| encloses(room, ink.to_rect()));
        Ok(Drawn {
            spills: !stays_inside,
        })
    }

    /// The tree to draw at `scale`.
    pub(super) fn tree(&self, scale: f32, dark: bool) -> Result<Arc<Tree>> {
        let own_layout;
        let layout = if self.usual.depends_on_size || dark {
            own_layout = self.layout(scale, dark)?;
            &own_layout
        } else {
            &self.usual
        };
        if layout.scales.tile_area * scale * scale > limits::SOURCE_PIXELS as f32 {
            return Err(pattern_too_large(&self.builder.name));
        }
        if self.images.is_empty() {
            return Ok(layout.tree.clone());
        }

        stranger::spend(layout.work)?;
        let mut images = Vec::new();
        for (image, own_scale) in self.images.iter().zip(&layout.scales.images) {
            images.push(match &image.content {
                Content::Bitmap(bitmap) => shrunk(bitmap, own_scale * scale)?,
                Content::Vector(svg) => {
                    let tree = svg.tree(DETAILED_SIDE / svg.frame().width(), dark)?;
                    ImageKind::SVG(Tree::clone(&tree))
                }
            });
        }
        Ok(Arc::new(self.builder.build(&layout.markup, &images)?))
    }

    pub(super) fn layout(&self, scale: f32, dark: bool) -> Result<Layout> {
        // An image's styles see its box, however large that is drawn.
        let scale = if self.builder.is_framed_image {
            1.0
        } else {
            scale
        };
        let size = (self.frame().width() * scale, self.frame().height() * scale);
        let viewer = Viewer { dark, size };
        Layout::new(&self.dom, &stand_ins(&self.images), &self.builder, viewer)
    }

    /// Whether a viewer who prefers a dark scheme may see something else, at any size.
    pub(super) fn may_follow_scheme(&self) -> bool {
        self.has_dark_mode() || (self.usual.depends_on_size && served::mentions_scheme(&self.dom))
    }

    /// A copy that is drawn for a viewer who prefers a dark scheme.
    pub(in crate::artwork) fn in_dark_scheme(&self) -> Self {
        Self {
            dark: true,
            ..self.clone()
        }
    }
}

impl SvgOptions {
    fn apply(self, root: &mut Node) {
        if let Some(color) = self.color {
            // A `color` in the root's own style would win over the attribute.
            match root.get("style") {
                Some(style) => root.set("style", format!("{style};color:{color}")),
                None => root.set("color", color.to_string()),
            }
        }
        if self.crisp {
            root.set("shape-rendering", "crispEdges");
            root.set("image-rendering", "optimizeSpeed");
        }
    }
}

pub(super) fn usual_viewer(dom: &Dom) -> Viewer {
    let (width, height) = frame::size(&dom[ROOT]);
    let scale = USUAL_SIDE / width.max(height);
    Viewer {
        dark: false,
        size: (width * scale, height * scale),
    }
}

/// The images as a layout needs them: of the right size, and without pixels.
pub(super) fn stand_ins(images: &[Image<Svg>]) -> Vec<ImageKind> {
    let stand_in = |(index, image): (usize, &Image<Svg>)| match &image.content {
        Content::Bitmap(bitmap) => scales::stand_in(index, bitmap),
        Content::Vector(svg) => ImageKind::SVG(Tree::clone(&svg.usual.tree)),
    };
    images.iter().enumerate().map(stand_in).collect()
}

/// A bitmap for resvg, no larger than it is drawn at `scale`.
fn shrunk(bitmap: &Bitmap, scale: f32) -> Result<ImageKind> {
    let (width, height) = bitmap.size();
    let side = |length: usize| ((length as f32 * scale.min(1.0)).ceil() as usize).max(1);
    cost::pay_for_resizing(side(width), side(height))?;
    let pixels = bitmap.resized(side(width), side(height));
    Ok(ImageKind::PNG(Arc::new(png::stored(&pixels))))
}

fn copying_work(image: &Image<Svg>) -> u64 {
    match &image.content {
        Content::Bitmap(_) => 0,
        Content::Vector(svg) => svg.usual.work,
    }
}

/// An upload may bring none: a font is a program of sorts, whose work cannot be counted before it
/// is done.
#[cfg(feature = "text")]
fn embedded_fonts(name: &str, dom: &Dom) -> Result<Vec<icon_svg::style::EmbeddedFont>> {
    let fonts = icon_svg::style::embedded_fonts(dom);
    if !fonts.is_empty() && icon_svg::budget::is_counting() {
        let problem = Problem::new(format!("{name} embeds a font, which is not read"));
        return Err(problem.help("convert its text to outlines, or export it as a PNG"));
    }
    Ok(fonts)
}

fn pattern_too_large(name: &str) -> Problem {
    icon_svg::budget::exceed(icon_svg::budget::Excess::Work);
    let millions = limits::SOURCE_PIXELS / 1_000_000;
    let message =
        format!("{name} has a <pattern> whose tile is past the limit of {millions} million pixels");
    Problem::new(message).help("give the pattern a smaller width and height")
}
