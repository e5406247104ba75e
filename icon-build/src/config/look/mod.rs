//! The keys that say how an image looks. They stand at the top or in any image
//! table.
//!
//! A table's nodes go in, and a [`Look`] comes out. A key that was not given
//! stays `None`: the defaults are for `plan` to fill in.

mod background;
mod badge;
mod outline;
mod part;
mod position;
mod source;

pub(crate) use background::{Background, Gradient};
pub(crate) use badge::{Badge, BadgeSetting, Compass};
pub(crate) use outline::{Outline, Shape};
pub(crate) use part::Part;
pub(crate) use position::{Fit, Focus, Offset, SourceBox};
pub(crate) use source::Source;

use super::table::{Table, table};
use super::values::{Number, Share, Whole};
use crate::diagnostics::error::Located;
use crate::pixels::Rgba;

table! {
    pub(crate) struct Look {
        /// The artwork: a path, a list of paths for different sizes, `{ text = "W" }`, `{ emoji = "🦀" }` or `{ tile = 42 }`.
        source: Located<Source>,
        /// Whether to find the symbol, drop margins and fit the logo to tabs and home screens. Default: true, and false in [[render]].
        adapt: bool,
        /// What shows: "auto", "whole", "symbol" or `[x1, y1, x2, y2]` in source pixels.
        part: Located<Part>,
        /// The ink of `currentColor` and of text.
        color: Rgba,
        /// A colour, `{ gradient = [..], angle = 90 }`, `{ image = "sky.jpg" }` or "none".
        background: Background,
        /// The outline of the background: a name, or the path of an SVG.
        shape: Outline,
        /// The corner radius of a rounded shape, as a fraction of the shorter side.
        radius: Share<0, 50>,
        /// What clips the artwork. Default: the shape.
        mask: Outline,
        /// The margin on each side, as a fraction of the shorter side.
        padding: Share<0, 49>,
        /// Whether all of the artwork shows, or it fills the canvas.
        fit: Fit,
        /// Drop empty margins first.
        trim: bool,
        /// `[x1, y1, x2, y2]` of a head in source pixels, or "auto": frames head and shoulders.
        focus: Located<Focus>,
        /// Enlarges or shrinks the artwork; 1 changes nothing.
        scale: Share<1, 2000>,
        /// Turns the artwork clockwise, in degrees.
        rotate: Number<-360, 360>,
        /// Moves the artwork right and down, by fractions of the canvas.
        offset: Offset,
        /// Multiplies the artwork's colours; 1 changes nothing.
        brightness: Share<0, 1000>,
        /// Inverts the artwork's colours.
        invert: bool,
        /// Keeps pixels hard-edged.
        pixel_art: bool,
        /// The frame of an animation, counted from 0.
        frame: Located<Whole<0, 999>>,
        /// A label over the icon: text, a table, or false.
        badge: BadgeSetting,
    }
}

impl Look {
    pub(crate) fn is_empty(&self) -> bool {
        !self.is_any_set()
    }

    /// This look, with what it leaves open taken from `base`.
    pub(crate) fn or(&self, base: &Look) -> Look {
        let own = self.clone();
        let mut base = base.clone();
        // A part, a head's box and a frame's number mean nothing in another source.
        if own.source.is_some() {
            base.part = None;
            base.focus = None;
            base.frame = None;
        }
        Look {
            source: own.source.or(base.source),
            adapt: own.adapt.or(base.adapt),
            part: own.part.or(base.part),
            color: own.color.or(base.color),
            background: own.background.or(base.background),
            shape: own.shape.or(base.shape),
            radius: own.radius.or(base.radius),
            mask: own.mask.or(base.mask),
            padding: own.padding.or(base.padding),
            fit: own.fit.or(base.fit),
            trim: own.trim.or(base.trim),
            focus: own.focus.or(base.focus),
            scale: own.scale.or(base.scale),
            rotate: own.rotate.or(base.rotate),
            offset: own.offset.or(base.offset),
            brightness: own.brightness.or(base.brightness),
            invert: own.invert.or(base.invert),
            pixel_art: own.pixel_art.or(base.pixel_art),
            frame: own.frame.or(base.frame),
            badge: own.badge.or(base.badge),
        }
    }
}
