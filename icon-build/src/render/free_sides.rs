//! Gives a job's sizes their free sides, now that the artwork can be measured.

use super::layout::Composer;
use crate::config::free_size::FreeSide;
use crate::diagnostics::error::{Located, Result};
use crate::diagnostics::limits;
use crate::pixels::Size;
use crate::plan::picture::{Format, Job, Picture};
use crate::plan::render::{LARGEST_ICO_SIDE, check_hotspot_inside};

/// The same job with every size known.
pub(super) fn settle(composer: &Composer, job: &Job) -> Result<Job> {
    let mut settled = job.clone();
    let free_sides = std::mem::take(&mut settled.free_sides);
    let longest = match job.format {
        Format::Ico { .. } => LARGEST_ICO_SIDE,
        _ => limits::OUTPUT_SIDE,
    };
    for (picture, free) in settled.pictures.iter_mut().zip(&free_sides) {
        if let Some(free) = free {
            settle_picture(composer, picture, free, longest)?;
        }
    }
    if let Some(free) = free_sides.iter().flatten().next()
        && let Format::Ico {
            hotspot: Some((x, y)),
            ..
        } = job.format
    {
        check_hotspot_inside([x.into(), y.into()], settled.size(), &free.span)?;
    }
    Ok(settled)
}

fn settle_picture(
    composer: &Composer,
    picture: &mut Picture,
    free: &Located<FreeSide>,
    longest: u32,
) -> Result<()> {
    let shown = composer.shown_area(picture)?;
    let width_per_height = f64::from(shown.width()) / f64::from(shown.height());
    let Size { width, height } = &mut picture.size;
    let (side, exact) = match free.value {
        FreeSide::Width => (width, f64::from(*height) * width_per_height),
        FreeSide::Height => (height, f64::from(*width) / width_per_height),
    };
    *side = (exact.round() as u32).max(1);
    let rounded = *side;

    if rounded > longest {
        let source = picture.style.source.stem();
        let message = format!(
            "in the proportions of `{}` this size is {}, and a side is at most {longest} pixels",
            source.as_deref().unwrap_or("source"),
            picture.size
        );
        let help = "lower it, or give the other side and leave this one free";
        return Err(free.span.problem(message).help(help));
    }
    // Fitted into a side that was rounded down, the artwork would fall short of the given one.
    if f64::from(rounded) < exact {
        Composer::fill_canvas(picture);
    }
    Ok(())
}
