//! The images that an SVG embeds or links.
//!
//! resvg would ignore their orientation and colour profile, and shrink them by skipping pixels. So
//! they are decoded here, and it gets each one at the size at which it is drawn.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use data_url::DataUrl;
use icon_svg::dom::{Dom, Id, Node, ROOT};
use icon_svg::write::data_url;
use icon_svg::{budget, frame};
use percent_encoding::percent_decode_str;

use crate::artwork::bitmap::{self, Bitmap, Format};
use crate::artwork::sniff::{self, Kind};
use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::limits::{FILE_BYTES, SVG_IMAGE_DEPTH};
use crate::encode::png;
use crate::files::inputs::Inputs;

/// The scheme of the URL that stands in `href` for an image. Its index follows.
const SCHEME: &str = "icon-image:";

/// A width and a height.
type BoxSize = (f32, f32);

/// Where an SVG comes from.
pub(super) struct Origin<'a> {
    pub(super) name: &'a str,
    /// Where its linked images are.
    pub(super) folder: &'a Path,
    /// How many SVGs it is an image in.
    pub(super) depth: usize,
    /// The width and height of the `<image>` that shows it, if it is laid out in that.
    pub(super) image_box: Option<BoxSize>,
}

/// `V` is a loaded SVG, which has images of its own.
pub(super) struct Image<V> {
    pub(super) content: Content<V>,
    /// How it is served.
    pub(super) data_url: String,
}

pub(super) enum Content<V> {
    Bitmap(Bitmap),
    Vector(Box<V>),
}

type LoadSvg<'a, V> = dyn Fn(&Origin, String) -> Result<Image<V>> + 'a;

/// What an `href` leads to.
struct ImageFile {
    name: String,
    bytes: Vec<u8>,
    folder: PathBuf,
}

/// Loads every image, and puts its index in its place.
pub(super) fn extract<V>(
    dom: &mut Dom,
    origin: &Origin,
    inputs: &Inputs,
    load_svg: &LoadSvg<V>,
) -> Result<Vec<Image<V>>> {
    let mut images = Vec::new();
    let mut indexes = HashMap::new();
    for id in dom.descendants(ROOT) {
        let Some(href) = take_href(&mut dom[id]) else {
            continue;
        };
        let image_box = image_box(dom, id);
        let index = match indexes.get(&href) {
            Some(&(index, loaded_for)) if serves(&images[index], loaded_for, image_box) => index,
            _ => {
                match load(href.trim(), origin, image_box, inputs, load_svg) {
                    Ok(image) => images.push(image),
                    // Designers leave the picture that they traced on a hidden layer.
                    Err(_) if is_hidden(dom, id) => continue,
                    Err(problem) => return Err(problem),
                }
                indexes.insert(href, (images.len() - 1, image_box));
                images.len() - 1
            }
        };
        dom[id].set("href", format!("{SCHEME}{index}"));
        if dom[id].name == "image"
            && let Content::Bitmap(bitmap) = &images[index].content
        {
            state_size(&mut dom[id], bitmap);
        }
    }
    Ok(images)
}

/// Puts the images back as `data:` URLs. `url` is asked once for each index that is still in use.
pub(super) fn inline(dom: &mut Dom, url: impl Fn(usize) -> Option<String>) {
    let mut urls = HashMap::new();
    for id in dom.descendants(ROOT) {
        if let Some(index) = dom[id].get("href").and_then(index)
            && let Some(url) = urls.entry(index).or_insert_with(|| url(index))
        {
            dom[id].set("href", url.as_str());
        }
    }
}

/// The index that [`extract`] put in an `href`.
pub(super) fn index(href: &str) -> Option<usize> {
    href.strip_prefix(SCHEME)?.parse().ok()
}

/// Takes out the `href` of an element that shows another file.
fn take_href(element: &mut Node) -> Option<String> {
    let is_image = matches!(element.name.as_str(), "image" | "feImage");
    if !is_image || element.get("href")?.trim_start().starts_with('#') {
        return None;
    }
    element
        .remove("href")
        .filter(|href| !href.trim().is_empty())
}

/// The size in which a browser lays out the SVG that this element shows. `None` where it takes
/// the SVG's own, or where the attributes do not tell.
fn image_box(dom: &Dom, id: Id) -> Option<BoxSize> {
    let image = &dom[id];
    let stretches = image.get("preserveAspectRatio").map(str::trim) == Some("none");
    if image.name != "image" || stretches {
        return None;
    }
    let is_viewport = |node: &&Node| matches!(node.name.as_str(), "svg" | "symbol");
    let view = frame::view_box(dom.ancestors(id).find(is_viewport)?);
    // Without a viewBox, a percentage comes to nothing.
    let width = frame::length(image, "width", view.map_or(0.0, |view| view.width()))?;
    let height = frame::length(image, "height", view.map_or(0.0, |view| view.height()))?;
    (width > 0.0 && height > 0.0).then_some((width, height))
}

/// Whether an image that was loaded for one box will do for another.
fn serves<V>(image: &Image<V>, loaded_for: Option<BoxSize>, wanted: Option<BoxSize>) -> bool {
    matches!(image.content, Content::Bitmap(_)) || loaded_for == wanted
}

fn is_hidden(dom: &Dom, id: Id) -> bool {
    dom.ancestors(id).any(|node| {
        let style = node.get("style").unwrap_or_default().replace(' ', "");
        node.get("display") == Some("none") || style.contains("display:none")
    })
}

/// An image without a size takes its bitmap's, which is about to change.
fn state_size(image: &mut Node, bitmap: &Bitmap) {
    let is_stated = |attribute| frame::length(image, attribute, 1.0).is_some();
    if !is_stated("width") && !is_stated("height") {
        let (width, height) = bitmap.size();
        image.set("width", width.to_string());
        image.set("height", height.to_string());
    }
}

fn load<V>(
    href: &str,
    origin: &Origin,
    image_box: Option<BoxSize>,
    inputs: &Inputs,
    load_svg: &LoadSvg<V>,
) -> Result<Image<V>> {
    let outer = origin.name;
    let file = match DataUrl::process(href) {
        Ok(url) => embedded(&url, origin)?,
        Err(_) => linked(href, origin, inputs)?,
    };
    match sniff::kind(&file.name, &file.bytes)? {
        Kind::Svg(_) if origin.depth >= SVG_IMAGE_DEPTH => {
            let message =
                format!("{outer} has SVG images nested deeper than the limit of {SVG_IMAGE_DEPTH}");
            Err(Problem::new(message).help("make sure that no SVG links to itself"))
        }
        Kind::Svg(text) => {
            let inner = Origin {
                name: &file.name,
                folder: &file.folder,
                depth: origin.depth + 1,
                image_box,
            };
            load_svg(&inner, text)
        }
        Kind::Bitmap(_) if !cfg!(feature = "bitmaps") => Err(Problem::needs_feature(
            format_args!("{outer} holds a bitmap, which"),
            "bitmaps",
        )),
        Kind::Bitmap(format) => decode(&file, format),
    }
}

fn decode<V>(file: &ImageFile, format: Format) -> Result<Image<V>> {
    let bitmap = bitmap::decode(&file.name, format, &file.bytes, false)?.swap_remove(0);
    let data_url = match format.web_type().filter(|_| !bitmap.is_later_frame) {
        Some(content_type) => data_url(content_type, &file.bytes),
        None => {
            let (width, height) = bitmap.size();
            super::cost::pay_for_resizing(width, height)?;
            let png = png::encode(bitmap.resized(width, height), png::Options::default());
            data_url("image/png", &png)
        }
    };
    Ok(Image {
        content: Content::Bitmap(bitmap),
        data_url,
    })
}

fn embedded(url: &DataUrl, origin: &Origin) -> Result<ImageFile> {
    let name = format!("an image embedded in {}", origin.name);
    let Ok((bytes, _fragment)) = url.decode_to_vec() else {
        let message = format!("{name} is not valid base 64");
        return Err(Problem::new(message).help("export the SVG again"));
    };
    Ok(ImageFile {
        name,
        bytes,
        folder: origin.folder.to_owned(),
    })
}

fn linked(href: &str, origin: &Origin, inputs: &Inputs) -> Result<ImageFile> {
    let outer = origin.name;
    if budget::is_counting() {
        let message = format!("{outer} links to an image in another file, which is not read");
        return Err(Problem::new(message).help("export the SVG with its images embedded"));
    }
    if is_remote(href) {
        let message =
            format!("{outer} links to the image {href}, and nothing is fetched from the network");
        let help = "save that image beside the SVG and link to it by its file name, or embed it";
        return Err(Problem::new(message).help(help));
    }
    let path = linked_path(href, origin.folder, inputs);
    let Ok(bytes) = inputs.read(&path, FILE_BYTES) else {
        let tried = std::path::absolute(&path).unwrap_or(path);
        let message = format!(
            "{outer} links to the image `{href}`, which cannot be read: tried {}",
            tried.display()
        );
        let help = "put that file beside the SVG, or export the SVG with its images embedded";
        return Err(Problem::new(message).help(help));
    };
    Ok(ImageFile {
        name: format!("{} (linked from {outer})", path.display()),
        folder: path.parent().map(Path::to_owned).unwrap_or_default(),
        bytes,
    })
}

fn is_remote(href: &str) -> bool {
    let href = href.to_ascii_lowercase();
    href.starts_with("//") || (href.contains("://") && !href.starts_with("file:"))
}

fn linked_path(href: &str, folder: &Path, inputs: &Inputs) -> PathBuf {
    let written = href.trim_start_matches("file://").replace('\\', "/");
    let without_query = written.split(['?', '#']).next().unwrap_or_default();
    let decoded = percent_decode_str(without_query).decode_utf8_lossy();
    // The path on the designer's computer is of no use here, but the file may have come along.
    let file_name = decoded.rsplit('/').next().unwrap_or_default();
    let candidates = [&*decoded, &written, file_name].map(|path| folder.join(path));
    let existing = candidates.iter().find(|path| inputs.is_file(path));
    existing.unwrap_or(&candidates[0]).clone()
}
