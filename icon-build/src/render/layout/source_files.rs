//! Loads the images that a `source` of one or several files has to choose from.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use crate::artwork::{Art, ArtLoader, SvgOptions};
use crate::config::values::FilePath;
use crate::diagnostics::error::{Located, Problem, Result};
use crate::plan::picture::Style;

/// What an image is there for. A list has one image for each, and they sort from the best down.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Vector,
    Bitmap { area: Reverse<u64>, width: u64 },
}

impl Role {
    fn of(art: &Art) -> Self {
        if art.is_vector() {
            return Self::Vector;
        }
        let width = art.frame.width() as u64;
        let area = Reverse(width * art.frame.height() as u64);
        Self::Bitmap { area, width }
    }
}

/// One file of a list.
struct Entry<'a> {
    file: &'a FilePath,
    /// One, or each size of an ICO.
    images: Vec<Arc<Art>>,
}

/// Each frame of an animation, or the one image of any other file.
pub(super) fn frames(loader: &ArtLoader, style: &Style, path: &Path) -> Result<Vec<Arc<Art>>> {
    loader.frames(path, svg_options(style))
}

/// The file's image, or each size of an ICO from the largest down.
pub(super) fn of_file(loader: &ArtLoader, style: &Style, path: &Path) -> Result<Vec<Arc<Art>>> {
    match &style.frame {
        Some(number) => Ok(vec![numbered_frame(loader, style, path, number)?]),
        None => loader.sizes(path, svg_options(style)),
    }
}

/// The vector, if any, and then the bitmaps from the largest down. Every file is checked, so that
/// a fault does not wait for the day when some size picks it.
pub(super) fn of_list(
    loader: &ArtLoader,
    style: &Style,
    files: &[FilePath],
) -> Result<Vec<Arc<Art>>> {
    let mut entries = Vec::new();
    for file in files {
        let images = listed_images(loader, style, file);
        let images = images.map_err(|problem| problem.at(&file.span))?;
        entries.push(Entry { file, images });
    }
    check_frame_applies(loader, style, files)?;

    // A file of one size goes first, and so can replace that frame of an ICO.
    entries.sort_by_key(|entry| entry.images.len() > 1);
    let mut by_role = BTreeMap::new();
    for entry in &entries {
        let count_before = by_role.len();
        for art in &entry.images {
            by_role.entry(Role::of(art)).or_insert_with(|| art.clone());
        }
        if by_role.len() == count_before {
            let rival = &by_role[&Role::of(&entry.images[0])];
            return Err(never_used(entry.file, rival));
        }
    }
    Ok(by_role.into_values().collect())
}

fn listed_images(loader: &ArtLoader, style: &Style, path: &Path) -> Result<Vec<Arc<Art>>> {
    let images = if style.frame.is_some() && is_animation(loader, style, path)? {
        of_file(loader, style, path)?
    } else {
        loader.sizes(path, svg_options(style))?
    };
    // A blank file is an error.
    images[0].analysis()?;
    Ok(images)
}

/// `frame` passes still images by, but one file at least must have it.
fn check_frame_applies(loader: &ArtLoader, style: &Style, files: &[FilePath]) -> Result<()> {
    let Some(number) = style.frame.as_ref().filter(|number| number.value > 0) else {
        return Ok(());
    };
    for file in files {
        if is_animation(loader, style, file)? {
            return Ok(());
        }
    }
    let message = format!(
        "there is no frame {}: no file in `source` is an animation",
        number.value
    );
    Err(number.span.problem(message).help("remove `frame`"))
}

fn is_animation(loader: &ArtLoader, style: &Style, path: &Path) -> Result<bool> {
    Ok(frames(loader, style, path)?.len() > 1)
}

fn never_used(file: &FilePath, rival: &Art) -> Problem {
    let likeness = if rival.is_vector() {
        "a vector".to_owned()
    } else {
        format!("{} x {} px", rival.frame.width(), rival.frame.height())
    };
    let message = format!(
        "{} would never be used: {} is {likeness} too",
        file.display(),
        rival.name
    );
    let help = "a list is one artwork, with one vector and one bitmap of each size at most; \
                remove one of the two, or make it the `source` of a table of its own";
    file.span.problem(message).help(help)
}

fn svg_options(style: &Style) -> SvgOptions {
    SvgOptions {
        color: style.color,
        crisp: style.pixel_art,
        dark: false,
    }
}

fn numbered_frame(
    loader: &ArtLoader,
    style: &Style,
    path: &Path,
    number: &Located<usize>,
) -> Result<Arc<Art>> {
    let frames = frames(loader, style, path)?;
    frames.get(number.value).cloned().ok_or_else(|| {
        let message = format!("{} has no frame {}", path.display(), number.value);
        let help = format!("its frames are numbered from 0 to {}", frames.len() - 1);
        number.span.problem(message).help(help)
    })
}
