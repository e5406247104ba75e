//! An SVG, from its text to what a browser would draw and what a browser is served.

#[cfg(feature = "emoji")]
mod emoji;
mod images;
#[cfg(feature = "text")]
pub(super) mod text;
mod tree;

use std::path::Path;
use std::sync::Arc;

use icon_svg::dom::{Dom, ROOT};
use icon_svg::served::{self, Markup};
use icon_svg::style::{self, Viewer};
use icon_svg::{clean, frame, parse, size_limits, undrawn};
use resvg::tiny_skia::{Rect, Transform};
use resvg::usvg::{ImageKind, Tree};

use super::context::Context;
use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::limits;
use crate::encode::png;
use crate::pixels::{Pixels, Rgba};
use images::{Content, Image, Scales};
use tree::TreeBuilder;

/// The size at which an SVG is laid out when no other is asked for.
const USUAL_SIDE: f32 = 192.0;

/// The keys of a look that act inside an SVG.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SvgOptions {
    pub(crate) color: Option<Rgba>,
    pub(crate) crisp: bool,
    /// Draw it for a viewer who prefers a dark scheme.
    pub(crate) dark: bool,
}

struct Origin<'a> {
    name: &'a str,
    /// Where its linked images are.
    folder: &'a Path,
    /// How many SVGs it is an image in.
    depth: usize,
}

pub(super) struct Svg {
    /// Cleaned, with its styles as the author wrote them and its images taken out.
    dom: Dom,
    images: Vec<Image>,
    builder: TreeBuilder,
    usual: Layout,
    dark: bool,
}

/// The SVG with its styles resolved for one viewer.
struct Layout {
    markup: String,
    /// With stand-ins for its bitmaps.
    tree: Arc<Tree>,
    scales: Scales,
    depends_on_size: bool,
    has_text: bool,
    undrawn: Vec<String>,
}

pub(super) struct Drawn {
    /// Whether anything reaches outside the frame.
    pub(super) spills: bool,
}

impl Svg {
    pub(super) fn file(
        path: &Path,
        text: String,
        ink: SvgOptions,
        context: &Context,
    ) -> Result<Self> {
        let origin = Origin {
            name: &path.display().to_string(),
            folder: path.parent().unwrap_or(path),
            depth: 0,
        };
        Self::load(&origin, text, ink, context)
    }

    pub(super) fn generated(
        name: &str,
        markup: &str,
        ink: SvgOptions,
        context: &Context,
    ) -> Result<Self> {
        Self::load(
            &Origin {
                name,
                folder: Path::new(""),
                depth: 0,
            },
            markup.to_owned(),
            ink,
            context,
        )
    }

    fn load(origin: &Origin, text: String, ink: SvgOptions, context: &Context) -> Result<Self> {
        let name = origin.name;
        let mut dom = parse::parse(name, text)?;
        for link in clean::clean(&mut dom) {
            context.warn(format!("{name} refers to `{link}` in another file, which is not loaded; copy that part into the SVG"));
        }
        size_limits::check_reuse(name, &dom)?;
        let images = images::extract(&mut dom, origin, context)?;
        let has_canvas = frame::normalize(&mut dom[ROOT]);
        if let Some(color) = ink.color {
            let style = dom[ROOT]
                .get("style")
                .map(|style| format!("{style};color:{color}"));
            dom[ROOT].set(
                if style.is_some() { "style" } else { "color" },
                style.unwrap_or(color.to_string()),
            );
        }
        if ink.crisp {
            dom[ROOT].set("shape-rendering", "crispEdges");
            dom[ROOT].set("image-rendering", "optimizeSpeed");
        }
        if origin.depth > 0 && has_canvas {
            frame::clip(&mut dom);
        }
        let builder = TreeBuilder {
            name: name.to_owned(),
            #[cfg(feature = "text")]
            fonts: context.fonts.for_svg(style::embedded_fonts(&dom)),
        };
        let mut usual = Layout::new(&dom, &images, &builder, usual_viewer(&dom))?;
        if let Some(content) = usual
            .tree
            .root()
            .abs_layer_bounding_box()
            .filter(|_| !has_canvas)
        {
            frame::fit(&mut dom, content.to_rect());
            usual = Layout::new(&dom, &images, &builder, usual_viewer(&dom))?;
        }
        #[cfg(feature = "text")]
        text::check(usual.tree.root(), &builder, context)?;
        usual
            .undrawn
            .iter()
            .for_each(|what| context.warn(format!("{name} {what}")));
        Ok(Self {
            dom,
            images,
            builder,
            usual,
            dark: ink.dark,
        })
    }

    pub(super) fn frame(&self) -> Rect {
        let size = self.usual.tree.size();
        size.to_non_zero_rect(0.0, 0.0).to_rect()
    }

    pub(super) fn origin(&self) -> (f32, f32) {
        frame::view_box(&self.dom[ROOT]).map_or((0.0, 0.0), |view| (view.x(), view.y()))
    }

    pub(super) fn draw(&self, transform: Transform, pixels: &mut Pixels) -> Result<Drawn> {
        let tree = self.tree(transform.sx.hypot(transform.ky), self.dark)?;
        pixels.paint(|pixmap| resvg::render(&tree, transform, pixmap));
        let slack = self.frame().width().max(self.frame().height()) * 1e-4;
        let room = self.frame().outset(slack, slack);
        let inside = |ink: Rect| room.and_then(|room| room.intersect(&ink)) == Some(ink);
        Ok(Drawn {
            spills: !tree
                .root()
                .abs_layer_bounding_box()
                .is_some_and(|ink| inside(ink.to_rect())),
        })
    }

    /// The tree to draw at `scale`.
    fn tree(&self, scale: f32, dark: bool) -> Result<Arc<Tree>> {
        let own;
        let layout = if self.usual.depends_on_size || dark {
            let size = (self.frame().width() * scale, self.frame().height() * scale);
            own = Layout::new(
                &self.dom,
                &self.images,
                &self.builder,
                Viewer { dark, size },
            )?;
            &own
        } else {
            &self.usual
        };
        if layout.scales.tile_area * scale * scale > limits::SOURCE_PIXELS as f32 {
            let message = format!(
                "{} has a <pattern> whose tile is past the limit of {} million pixels",
                self.builder.name,
                limits::SOURCE_PIXELS / 1_000_000
            );
            return Err(Problem::new(message).help("give the pattern a smaller width and height"));
        }
        if self.images.is_empty() {
            return Ok(layout.tree.clone());
        }
        let sized = self
            .images
            .iter()
            .zip(&layout.scales.images)
            .map(|(image, &(x, y))| match &image.content {
                Content::Vector(svg) => Ok(Some(ImageKind::SVG(
                    (*svg.tree(USUAL_SIDE * 2.0 / svg.frame().width(), dark)?).clone(),
                ))),
                Content::Bitmap(bitmap) => {
                    let shrink = (x.max(y) * scale).min(1.0);
                    let side = |length: usize| ((length as f32 * shrink).ceil() as usize).max(1);
                    Ok(Some(ImageKind::PNG(Arc::new(png::stored(
                        &bitmap.resized(side(bitmap.size().0), side(bitmap.size().1)),
                    )))))
                }
            });
        self.builder
            .build(&layout.markup, &sized.collect::<Result<Vec<_>>>()?)
            .map(Arc::new)
    }

    pub(super) fn markup(&self) -> Result<Markup> {
        if self.usual.has_text {
            return self.outlined();
        }
        let mut dom = self.dom.clone();
        images::inline(&mut dom, &self.images);
        Ok(Markup(dom))
    }

    /// The viewer lacks our fonts, so text is served as outlines: once for each scheme where they differ.
    fn outlined(&self) -> Result<Markup> {
        let (width, height) = frame::size(&self.dom[ROOT]);
        let write = |dark: bool| {
            self.tree(USUAL_SIDE * 2.0 / width.max(height), dark)
                .map(|tree| outlines(&tree))
        };
        let (light, dark) = (write(false)?, write(true)?);
        let markup = if light == dark {
            light
        } else {
            served::by_scheme(&light, &dark, width, height)
        };
        let mut dom = parse::parse(&self.builder.name, markup)?;
        frame::normalize(&mut dom[ROOT]);
        Ok(Markup(dom))
    }
}

fn usual_viewer(dom: &Dom) -> Viewer {
    let (width, height) = frame::size(&dom[ROOT]);
    let scale = USUAL_SIDE / width.max(height);
    Viewer {
        dark: false,
        size: (width * scale, height * scale),
    }
}

impl Layout {
    fn new(source: &Dom, images: &[Image], builder: &TreeBuilder, viewer: Viewer) -> Result<Self> {
        let stand_ins: Vec<Option<ImageKind>> = images
            .iter()
            .enumerate()
            .map(|(index, image)| match &image.content {
                Content::Bitmap(bitmap) => Some(images::stand_in(index, bitmap)),
                Content::Vector(svg) => Some(ImageKind::SVG((*svg.usual.tree).clone())),
            })
            .collect();
        let mut resolved =
            style::resolve(source, viewer).ok_or_else(|| size_limits::too_many(&builder.name))?;
        size_limits::check_reuse(&builder.name, &resolved.dom)?;
        resolved.apply_boxes(|dom, elements| {
            builder.measure(dom, elements, &stand_ins, |group| {
                group.bounding_box().zip(group.stroke_bounding_box())
            })
        })?;
        let style::Resolved {
            dom,
            depends_on_size,
            mut undrawn,
            ..
        } = resolved;
        undrawn.extend(undrawn::find(&dom));
        let has_text = dom
            .named("text")
            .into_iter()
            .any(|id| !dom.text(id).trim().is_empty());
        if has_text && !cfg!(feature = "text") {
            return Err(Problem::needs_feature(
                format_args!("{} has text, which", builder.name),
                "text",
            ));
        }
        #[cfg(feature = "emoji")]
        let dom = emoji::draw(dom, builder)?;
        let markup = dom.to_markup();
        let tree = builder.build(&markup, &stand_ins)?;
        let scales = Scales::of(tree.root(), images.len());
        Ok(Self {
            markup,
            tree: Arc::new(tree),
            scales,
            depends_on_size,
            has_text,
            undrawn,
        })
    }
}

/// What is drawn, with text as paths.
#[cfg(feature = "text")]
fn outlines(tree: &resvg::usvg::Tree) -> String {
    use resvg::usvg::{Indent, WriteOptions};
    tree.to_string(&WriteOptions {
        indent: Indent::None,
        coordinates_precision: 4,
        transforms_precision: 6,
        ..WriteOptions::default()
    })
}

#[cfg(not(feature = "text"))]
fn outlines(_: &resvg::usvg::Tree) -> String {
    String::new()
}
