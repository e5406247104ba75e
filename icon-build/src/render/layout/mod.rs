//! A picture of the plan goes in. Out comes a scene, in which every size, place and colour is
//! decided, and warnings about what will look wrong.

mod adapt;
mod badge;
mod card;
#[cfg(feature = "text")]
mod card_texts;
mod composer;
mod finished;
mod ground;
mod hidden_ground;
mod icon;
mod line;
mod placement;
mod portal;
mod portrait;
mod review;
mod seeded_tile;
mod shapes;
mod source;
mod source_files;

pub(super) use composer::Composer;
pub(super) use source::Chosen;
