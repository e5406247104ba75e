//! Stops an animated SVG that fades in, at a moment that shows the logo.

use icon_svg::style::{self, Moment};
use resvg::tiny_skia::Transform;

use super::document::{Svg, stand_ins, usual_viewer};
use super::layout::Layout;
use crate::artwork::detail::{self, BestFrame, Detail};
use crate::pixels::Pixels;

const STOPPED: &str = "is animated, and shows little as it starts; \
    every icon, favicon.svg too, is a still that shows the logo";

impl Svg {
    /// Itself, unless the bitmaps or a tab would show next to nothing of it. The bitmaps show it
    /// at rest, and a tab shows its first frame.
    pub(super) fn showing_logo(self) -> Self {
        let Some(start) = self.stopped_at(Moment::Start) else {
            return self;
        };
        let at_rest = self.detail();
        let at_start = start.detail();
        let mut best = BestFrame::new();
        best.offer(at_start, start);
        for moment in [Moment::Middle, Moment::End] {
            if let Some(still) = self.stopped_at(moment) {
                best.offer(still.detail(), still);
            }
        }
        match best.in_place_of(at_rest) {
            Some(still) => still,
            None if at_start.is_far_below(at_rest) => {
                self.stopped_at(Moment::AtRest).unwrap_or(self)
            }
            None => self,
        }
    }

    fn stopped_at(&self, moment: Moment) -> Option<Self> {
        let viewer = usual_viewer(&self.dom);
        let dom = style::still(&self.dom, viewer, moment)?;
        let mut usual = Layout::new(&dom, &stand_ins(&self.images), &self.builder, viewer).ok()?;
        // The stylesheet still names its animations, though they are overruled.
        usual.undrawn.retain(|warning| warning != style::ANIMATED);
        usual.undrawn.push(STOPPED.to_owned());
        let mut still = self.clone();
        still.dom = dom;
        still.usual = usual;
        Some(still)
    }

    /// What cannot be drawn shows nothing. Its error comes when an icon is drawn.
    fn detail(&self) -> Detail {
        let mut pixels = Pixels::clear(detail::SIDE, detail::SIDE);
        let side = detail::SIDE as f32;
        let frame = self.frame();
        let to_square = Transform::from_scale(side / frame.width(), side / frame.height());
        match self.draw(to_square, &mut pixels) {
            Ok(_) => Detail::of(pixels.width, pixels.height, |x, y| pixels.row(y)[x]),
            Err(_) => Detail::default(),
        }
    }
}
