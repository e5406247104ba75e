//! Which part of the source a picture shows.

use std::sync::Arc;

use resvg::tiny_skia::Rect;

use super::margins;
use crate::artwork::analysis::{Analysis, Lockup};
use crate::artwork::{Art, Cutout};
use crate::config::look::{Part, SourceBox};
use crate::diagnostics::error::{Result, Span};
use crate::pixels::Rgba;
use crate::pixels::geometry::long_side;
use crate::plan::picture::{Framing, Picture};
use crate::render::decision::{Decision, Wordmark};

/// In source pixels: an SVG's size may be a fraction that the user rounded up.
const BOX_TOLERANCE: f32 = 1.0;
/// A mark that spans less of its paper is cut out, to be measured closely.
const SMALL_ON_PAPER: f32 = 0.45;
/// On a tile a small mark may be the design, until it is a speck in a tab.
const SMALL_ON_TILE: f32 = 0.28;

/// The artwork itself, or a window on it.
pub(crate) fn choose(picture: &Picture, art: &Arc<Art>) -> Result<Arc<Art>> {
    let given = picture.style.part.as_ref();
    let cutout = match given.map(|part| (part.value, &part.span)) {
        Some((Part::Box(area), span)) => Some(given_box(area, art, span)?),
        Some((Part::Symbol, span)) => Some(given_symbol(art, span)?),
        _ if seeks_symbol(picture) => symbol(art)?.or(small_mark(picture, art)?),
        _ => small_mark(picture, art)?,
    };
    let Some(cutout) = cutout else {
        return Ok(art.clone());
    };
    let window = art.cut(cutout);
    match given {
        Some(part) if window.analysis_if_visible()?.is_none() => {
            let message = format!("this part of {} is empty", art.name);
            let help = "`cargo icons preview` lets you drag a box over the logo";
            Err(part.span.problem(message).help(help))
        }
        _ => Ok(window),
    }
}

/// The same part of every frame of an animation: the one that its first frame has.
pub(crate) fn of_frames(picture: &Picture, frames: &[Arc<Art>]) -> Result<Vec<Arc<Art>>> {
    let first = choose(picture, &frames[0])?;
    let Some(window) = first.window() else {
        return Ok(frames.to_vec());
    };
    let cut = |frame: &Arc<Art>| frame.cut(window.cutout.clone());
    Ok(frames.iter().map(cut).collect())
}

/// Cards, start-up images and wide tiles have room for the name.
fn seeks_symbol(picture: &Picture) -> bool {
    let style = &picture.style;
    let is_open = style.free.framing && style.part.is_none();
    let is_square = picture.size.width == picture.size.height;
    is_open && style.source.is_file() && is_square && !picture.is_poster()
}

/// The line that tells of a symbol that was found without being asked for.
pub(super) fn describe(picture: &Picture, art: &Art) -> Option<Decision> {
    let window = art.window().filter(|_| picture.style.part.is_none())?;
    window.cutout.is_symbol.then(|| {
        let area = SourceBox::around(window.cutout.bounds);
        let line = format!(
            "square icons show the symbol of {}, at {area}; `part = \"whole\"` shows all of it",
            art.name
        );
        let symbol = Some(area);
        Decision { line, symbol }
    })
}

/// The line that tells of a symbol which the look's own framing passes over.
pub(super) fn passed_over(picture: &Picture, art: &Art) -> Result<Option<String>> {
    let style = &picture.style;
    let is_tab = matches!(picture.framing, Framing::Tab(_));
    let is_framed = !style.free.framing && style.part.is_none() && style.focus.is_none();
    if !is_tab || !is_framed || !style.source.is_file() {
        return Ok(None);
    }
    Ok(symbol(art)?.map(|_| {
        format!(
            "the favicon shows all of {}, since its look frames it; `part = \"symbol\"` \
             shows the symbol alone",
            art.name
        )
    }))
}

/// A name in which a symbol was sought in vain.
pub(crate) fn wordmark(picture: &Picture, art: &Art) -> Result<Option<Wordmark>> {
    if !seeks_symbol(picture) || !matches!(picture.framing, Framing::Tab(_)) {
        return Ok(None);
    }
    let Lockup::Wordmark(ink) = *art.whole().lockup()? else {
        return Ok(None);
    };
    // On coloured paper, the paper is what the brand is known by.
    let paper = art.analysis()?.paper.as_ref();
    let colored_paper = paper.filter(|paper| paper.color.chroma() > ink.chroma());
    Ok(Some(Wordmark {
        file: art.name.clone(),
        color: colored_paper.map_or(ink, |paper| paper.color),
    }))
}

fn symbol(art: &Art) -> Result<Option<Cutout>> {
    let Lockup::Symbol(corners) = art.lockup()? else {
        return Ok(None);
    };
    let paper = paper_color(art.analysis()?);
    Ok(Cutout::around_symbol(corners.clone(), paper))
}

fn small_mark(picture: &Picture, art: &Art) -> Result<Option<Cutout>> {
    if !picture.style.free.framing || picture.style.has_background() {
        return Ok(None);
    }
    let Some(paper) = &art.analysis()?.paper else {
        return Ok(None);
    };
    let is_tile = margins::is_tile(paper, art);
    let least = if is_tile {
        SMALL_ON_TILE
    } else {
        SMALL_ON_PAPER
    };
    let is_small = long_side(paper.mark.bounds) < least * long_side(art.frame);
    let near = paper.mark.surroundings(art.frame);
    Ok(is_small.then(|| Cutout::rectangle(near, Some(paper.color))))
}

fn paper_color(analysis: &Analysis) -> Option<Rgba> {
    analysis.paper.as_ref().map(|paper| paper.color)
}

fn given_symbol(art: &Art, span: &Span) -> Result<Cutout> {
    symbol(art)?.ok_or_else(|| {
        let message = format!("{} has no symbol that stands apart from a name", art.name);
        let help = "give its box as part = [x1, y1, x2, y2], which `cargo icons preview` \
                    lets you drag, or remove `part`";
        span.problem(message).help(help)
    })
}

fn given_box(area: SourceBox, art: &Art, span: &Span) -> Result<Cutout> {
    let inside = |rect: Rect| rect.intersect(&art.frame)?.to_non_zero_rect();
    let Some(bounds) = area.within(art.frame, BOX_TOLERANCE).and_then(inside) else {
        let message = format!(
            "the part lies outside {}, which is {} x {}",
            art.name,
            art.frame.width(),
            art.frame.height()
        );
        let help = "write [x1, y1, x2, y2] in the source's pixels, from its top left corner";
        return Err(span.problem(message).help(help));
    };
    let paper = art.analysis_if_visible()?.and_then(paper_color);
    Ok(Cutout::rectangle(bounds.to_rect(), paper))
}
