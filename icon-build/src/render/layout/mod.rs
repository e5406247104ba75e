//! From a picture and its artwork to a scene.

mod badge;
mod card;
mod icon;
mod lettering;
mod placement;
mod portrait;
mod shapes;
mod studio;
mod tile;

pub(super) use studio::Studio;
