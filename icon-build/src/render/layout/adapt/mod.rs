//! Does what a designer would, where the config is silent.
//!
//! A picture and the analysis of its artwork go in. Each module makes one
//! decision: which [`part`] shows, whether its [`margins`] go, what makes it
//! show in a [`tab`], and how it stands on a [`home`] screen. Out comes the
//! picture to draw instead, and a line for each decision.

mod home;
mod margins;
pub(super) mod part;
pub(super) mod tab;

use super::placement::Placement;
use crate::artwork::Art;
use crate::config::look::{Background, Outline, Shape};
use crate::diagnostics::error::Result;
use crate::pixels::Rgba;
use crate::plan::picture::{Framing, Picture};
use crate::render::decision::Decision;

/// The corner radius of a plate, as a share of its side.
const PLATE_RADIUS: f32 = 0.2;

pub(super) struct Adapted {
    /// With the plate, if any, as its background.
    pub(super) picture: Picture,
    /// `None` where the look alone places the artwork.
    pub(super) placement: Option<Placement>,
    pub(super) decisions: Vec<Decision>,
}

impl Adapted {
    pub(super) fn of(picture: &Picture, art: &Art) -> Result<Self> {
        let mut adapted = Self {
            picture: picture.clone(),
            placement: None,
            decisions: Vec::new(),
        };
        if !picture.style.free.adapts {
            return Ok(adapted);
        }
        // Blank artwork is reported where the picture is reviewed.
        let Some(analysis) = art.analysis_if_visible()? else {
            return Ok(adapted);
        };
        adapted.decisions.extend(part::describe(picture, art));
        if let Some(line) = part::passed_over(picture, art)? {
            adapted.decide(line);
        }
        if matches!(picture.framing, Framing::HomeScreen | Framing::SafeCircle) {
            home::arrange(&mut adapted, art, analysis);
        } else {
            margins::drop(&mut adapted, art, analysis);
            tab::make_visible(&mut adapted, art, analysis);
        }
        Ok(adapted)
    }

    fn decide(&mut self, line: String) {
        self.decisions.push(Decision { line, symbol: None });
    }

    fn set_ground(&mut self, color: Rgba) {
        self.picture.style.background = Background::Color(color);
    }

    /// Rounds the ground, unless the look has a shape of its own.
    fn round_corners(&mut self) {
        let style = &mut self.picture.style;
        if style.shape.is(Shape::Square) {
            style.shape = Outline::Named(Shape::Rounded);
            style.radius = PLATE_RADIUS;
        }
    }
}
