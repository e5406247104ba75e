//! What the author of a look has left for us to decide.

use crate::config::look::Look;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Freedom {
    /// `adapt`. Where it is false, so are the others.
    pub(crate) adapts: bool,
    /// Which part of the artwork shows, and how large.
    pub(crate) framing: bool,
    /// What the artwork stands on.
    pub(crate) ground: bool,
    /// Whether its ink may change, or get a plate, so that it shows.
    pub(crate) ink: bool,
}

impl Freedom {
    pub(crate) const NONE: Self = Self {
        adapts: false,
        framing: false,
        ground: false,
        ink: false,
    };

    /// `look` is as it was written, with no default filled in. A key counts
    /// even where it has its default value: `trim = false` is a choice too.
    pub(super) fn of(look: &Look) -> Self {
        if look.adapt == Some(false) {
            return Self::NONE;
        }
        let is_framed = look.padding.is_some()
            || look.trim.is_some()
            || look.fit.is_some()
            || look.focus.is_some()
            || look.scale.is_some()
            || look.offset.is_some()
            || look.rotate.is_some()
            || look.mask.is_some();
        let is_recolored =
            look.color.is_some() || look.invert.is_some() || look.brightness.is_some();
        let has_ground = look.background.is_some();
        Self {
            adapts: true,
            framing: !is_framed,
            ground: !has_ground,
            ink: !has_ground && !is_recolored,
        }
    }
}
