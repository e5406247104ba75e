//! From a picture and its artwork to a scene.

mod badge;
mod card;
mod composer;
mod icon;
mod lettering;
mod placement;
mod portrait;
mod shapes;
mod tile;

pub(super) use composer::Composer;
