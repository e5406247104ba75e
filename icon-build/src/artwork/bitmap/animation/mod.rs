//! Reads the frames of an animated GIF, PNG or WebP.

mod apng;
mod stage;

use icon_svg::budget::{self, Excess};

use super::fault::{Fault, MILLIONS_OF_PIXELS};
use super::format::Format;
use super::pyramid::Bitmap;
use super::{allowance, gif, webp};
use crate::artwork::detail::{BestFrame, Detail};
use crate::diagnostics::limits;
use crate::pixels::Pixels;
use apng::Apng;
pub(super) use stage::{Disposal, Stage};

pub(super) trait Animation {
    /// The whole picture as it then looks, or `None` after the last frame.
    fn next_frame(&mut self) -> Result<Option<Pixels>, Fault>;
}

/// The fully composed frames, or none for a still image.
pub(super) fn frames(format: Format, bytes: &[u8]) -> Result<Vec<Bitmap>, Fault> {
    let Some(mut animation) = open(format, bytes)? else {
        return Ok(Vec::new());
    };
    let mut bitmaps = Vec::new();
    while let Some(frame) = animation.next_frame()? {
        check_total(bitmaps.len() + 1, frame.data.len())?;
        bitmaps.push(Bitmap::from(frame));
    }
    Ok(bitmaps)
}

/// The `first` frame, unless it shows next to nothing of what a later one does.
pub(super) fn showing_logo(format: Format, bytes: &[u8], first: Bitmap) -> Result<Bitmap, Fault> {
    // The first frame could be read, so a fault in the others is no reason to refuse it.
    let Ok(Some(mut animation)) = open(format, bytes) else {
        return Ok(first);
    };
    let first_detail = first.detail();
    if first_detail.is_ample() {
        return Ok(first);
    }

    let (width, height) = first.size();
    let mut best = BestFrame::new();
    let mut within_limits = Ok(());
    let most_frames = allowance::most_frames(format, width * height);
    let frames = std::iter::from_fn(|| animation.next_frame().ok()?);
    for (index, frame) in frames.enumerate() {
        within_limits = check_total(index + 1, width * height);
        if index >= most_frames {
            within_limits = Err(Fault::TooLarge("has too many frames".to_owned()));
        }
        if within_limits.is_err() {
            break;
        }
        allowance::admit_frame(format, width * height)?;
        best.offer(detail(&frame), frame);
    }
    match best.in_place_of(first_detail) {
        Some(frame) => Ok(first.with_later_frame(frame)),
        None if first_detail.is_plain() => {
            within_limits.inspect_err(|_| budget::exceed(Excess::Work))?;
            Ok(first)
        }
        None => Ok(first),
    }
}

fn detail(frame: &Pixels) -> Detail {
    Detail::of(frame.width, frame.height, |x, y| frame.row(y)[x])
}

/// `None` for a still image.
fn open(format: Format, bytes: &[u8]) -> Result<Option<Box<dyn Animation + '_>>, Fault> {
    Ok(match format {
        Format::Gif => Some(Box::new(gif::animation(bytes)?)),
        Format::Png => Apng::open(bytes)?.map(|apng| Box::new(apng) as _),
        Format::WebP => webp::animation(bytes)?.map(|webp| Box::new(webp) as _),
        _ => None,
    })
}

fn check_total(frame_count: usize, pixels_per_frame: usize) -> Result<(), Fault> {
    let pixel_count = (frame_count * pixels_per_frame) as u64;
    if frame_count > limits::FRAMES || pixel_count > limits::SOURCE_PIXELS {
        return Err(Fault::TooLarge(format!(
            "is past the limit of {} frames or {MILLIONS_OF_PIXELS} million pixels in all",
            limits::FRAMES
        )));
    }
    Ok(())
}
