//! The images that an SVG embeds or links.
//!
//! resvg would ignore their orientation and colour profile, and shrink them by skipping pixels. So
//! they are decoded here, and it gets each one at the size at which it is drawn.

use std::path::Path;
use std::sync::Arc;

use icon_svg::dom::{Dom, Id, ROOT};
use icon_svg::frame;
use icon_svg::write::{data_url, svg_data_url};
use resvg::tiny_skia::Transform;
use resvg::usvg::{Group, ImageKind, Node, Paint};

use super::{Origin, Svg, SvgOptions};
use crate::artwork::bitmap::{self, Bitmap};
use crate::artwork::context::Context;
use crate::artwork::sniff::{self, Kind};
use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::limits;
use crate::encode::png;

/// What stands in `href` for an image, followed by its index.
pub(super) const SCHEME: &str = "icon-image:";
const STAND_IN: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR";

pub(super) struct Image {
    pub(super) content: Content,
    pub(super) data_url: String,
}

pub(super) enum Content {
    Bitmap(Bitmap),
    Vector(Box<Svg>),
}

/// Loads every image, and puts its index in its place.
pub(super) fn extract(dom: &mut Dom, origin: &Origin, context: &Context) -> Result<Vec<Image>> {
    let (mut images, mut hrefs) = (Vec::new(), std::collections::HashMap::new());
    for id in dom.descendants(ROOT) {
        let is_image = matches!(dom[id].name.as_str(), "image" | "feImage");
        if !is_image
            || dom[id]
                .get("href")
                .is_none_or(|href| href.trim_start().starts_with('#'))
        {
            continue;
        }
        let href = dom[id].remove("href").unwrap_or_default();
        if href.trim().is_empty() {
            continue;
        }
        let index = match hrefs.get(&href) {
            Some(index) => *index,
            None => {
                match load(href.trim(), origin, context) {
                    Ok(image) => images.push(image),
                    // Designers leave the picture that they traced on a hidden layer.
                    Err(_) if is_hidden(dom, id) => continue,
                    Err(problem) => return Err(problem),
                }
                *hrefs.entry(href).or_insert(images.len() - 1)
            }
        };
        dom[id].set("href", format!("{SCHEME}{index}"));
        if let (Content::Bitmap(bitmap), "image") = (&images[index].content, dom[id].name.as_str())
        {
            state_size(&mut dom[id], bitmap.size());
        }
    }
    Ok(images)
}

/// Puts the images back as `data:` URLs.
pub(super) fn inline(dom: &mut Dom, images: &[Image]) {
    for id in dom.descendants(ROOT) {
        if let Some(image) = dom[id]
            .get("href")
            .and_then(index)
            .and_then(|index| images.get(index))
        {
            dom[id].set("href", &image.data_url);
        }
    }
}

pub(super) fn index(href: &str) -> Option<usize> {
    href.strip_prefix(SCHEME)?.parse().ok()
}

fn is_hidden(dom: &Dom, id: Id) -> bool {
    dom.ancestors(id).any(|node| {
        node.get("display") == Some("none")
            || node
                .get("style")
                .is_some_and(|style| style.replace(' ', "").contains("display:none"))
    })
}

/// An image without a size takes its bitmap's, which is about to change.
fn state_size(image: &mut icon_svg::dom::Node, (width, height): (usize, usize)) {
    let stated = |attribute| {
        image.get(attribute).is_some() && frame::length(image, attribute, 1.0).is_some()
    };
    if !stated("width") && !stated("height") {
        image.set("width", width.to_string());
        image.set("height", height.to_string());
    }
}

fn load(href: &str, origin: &Origin, context: &Context) -> Result<Image> {
    let outer = origin.name;
    let (name, bytes, folder) = if let Ok(url) = data_url::DataUrl::process(href) {
        let name = format!("an image embedded in {outer}");
        let damaged =
            |_| Problem::new(format!("{name} is not valid base 64")).help("export the SVG again");
        let bytes = url.decode_to_vec().map_err(damaged)?.0;
        (name, bytes, origin.folder.to_owned())
    } else {
        let path = linked_path(href, origin)?;
        let bytes = context
            .inputs
            .read(&path, limits::FILE_BYTES)
            .map_err(|_| {
                let tried = std::path::absolute(&path).unwrap_or_else(|_| path.clone());
                Problem::new(format!(
                    "{outer} links to the image `{href}`, which cannot be read: tried {}",
                    tried.display()
                ))
                .help("put that file beside the SVG, or export the SVG with its images embedded")
            })?;
        (
            format!("{} (linked from {outer})", path.display()),
            bytes,
            path.parent().map(Path::to_owned).unwrap_or_default(),
        )
    };
    match sniff::kind(&name, &bytes)? {
        Kind::Svg(_) if origin.depth >= limits::SVG_IMAGE_DEPTH => {
            let message = format!(
                "{outer} has SVG images nested deeper than the limit of {}",
                limits::SVG_IMAGE_DEPTH
            );
            Err(Problem::new(message).help("make sure that no SVG links to itself"))
        }
        Kind::Svg(text) => {
            let origin = Origin {
                name: &name,
                folder: &folder,
                depth: origin.depth + 1,
            };
            let svg = Svg::load(&origin, text, SvgOptions::default(), context)?;
            Ok(Image {
                data_url: svg_data_url(&svg.markup()?.whole()),
                content: Content::Vector(Box::new(svg)),
            })
        }
        Kind::Bitmap(_) if !cfg!(feature = "bitmaps") => Err(Problem::needs_feature(
            format_args!("{outer} holds a bitmap, which"),
            "bitmaps",
        )),
        Kind::Bitmap(format) => {
            let bitmap = bitmap::decode(&name, format, &bytes, false)?.swap_remove(0);
            let data_url = match format.web_type() {
                Some(content_type) => data_url(content_type, &bytes),
                None => data_url(
                    "image/png",
                    &png::encode(
                        bitmap.resized(bitmap.size().0, bitmap.size().1),
                        png::Options::default(),
                    ),
                ),
            };
            Ok(Image {
                content: Content::Bitmap(bitmap),
                data_url,
            })
        }
    }
}

fn linked_path(href: &str, origin: &Origin) -> Result<std::path::PathBuf> {
    let lower = href.to_ascii_lowercase();
    if lower.starts_with("//") || (lower.contains("://") && !lower.starts_with("file:")) {
        return Err(Problem::new(format!(
            "{} links to the image {href}, and nothing is fetched from the network",
            origin.name
        ))
        .help("save that image beside the SVG and link to it by its file name, or embed it"));
    }
    let written = href.trim_start_matches("file://").replace('\\', "/");
    let bare = written.split(['?', '#']).next().unwrap_or_default();
    let decoded = percent_encoding::percent_decode_str(bare).decode_utf8_lossy();
    // The path on the designer's computer is of no use here, but the file may have come along.
    let file_name = decoded.rsplit('/').next().unwrap_or_default();
    let candidates = [&*decoded, &written, file_name].map(|path| origin.folder.join(path));
    Ok(candidates
        .iter()
        .find(|path| path.is_file())
        .unwrap_or(&candidates[0])
        .clone())
}

/// A PNG header of the bitmap's size, which is all that laying out the tree reads.
pub(super) fn stand_in(index: usize, bitmap: &Bitmap) -> ImageKind {
    let (width, height) = bitmap.size();
    let fields = [width, height, index].map(|field| (field as u32).to_be_bytes());
    ImageKind::PNG(Arc::new([STAND_IN, fields.as_flattened()].concat()))
}

/// How much the tree enlarges each image and the largest pattern tile, when it is drawn unscaled.
pub(super) struct Scales {
    pub(super) images: Vec<(f32, f32)>,
    pub(super) tile_area: f32,
}

impl Scales {
    pub(super) fn of(root: &Group, images: usize) -> Self {
        let mut scales = Self {
            images: vec![(0.0, 0.0); images],
            tile_area: 0.0,
        };
        scales.visit(root, Transform::identity());
        scales
    }

    fn visit(&mut self, group: &Group, outer: Transform) {
        let transform = outer.pre_concat(group.transform());
        for child in group.children() {
            match child {
                Node::Group(group) => {
                    child.subroots(|mask_or_filter| {
                        self.visit(mask_or_filter, transform.pre_concat(group.transform()))
                    });
                    self.visit(group, transform);
                }
                Node::Text(text) => self.visit(text.flattened(), transform),
                Node::Image(image) => self.image(image.kind(), transform),
                Node::Path(path) => {
                    for paint in [
                        path.fill().map(|fill| fill.paint()),
                        path.stroke().map(|stroke| stroke.paint()),
                    ] {
                        if let Some(Paint::Pattern(pattern)) = paint {
                            let transform = transform.pre_concat(pattern.transform());
                            let (x, y) = transform.get_scale();
                            self.tile_area = self
                                .tile_area
                                .max(pattern.rect().width() * x * pattern.rect().height() * y);
                            self.visit(pattern.root(), transform);
                        }
                    }
                }
            }
        }
    }

    fn image(&mut self, kind: &ImageKind, transform: Transform) {
        let ImageKind::PNG(bytes) = kind else { return };
        let index = bytes
            .get(STAND_IN.len() + 8..)
            .and_then(|index| index.try_into().ok())
            .map(u32::from_be_bytes);
        if let Some(scale) = index.and_then(|index| self.images.get_mut(index as usize)) {
            *scale = (
                scale.0.max(transform.sx.hypot(transform.ky)),
                scale.1.max(transform.kx.hypot(transform.sy)),
            );
        }
    }
}
