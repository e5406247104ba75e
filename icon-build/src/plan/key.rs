//! What tells one job from another, so that equal jobs are done once and a finished one is cached.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::model::FontChoice;
use super::picture::{Card, Job, Label, Shift, Spot, Style, Tone};
use crate::config::look::{Gradient, SourceBox};

/// Everything that a job's result depends on, other than the content of the files that it reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct JobKey<'a> {
    pub(crate) fonts: &'a FontChoice,
    pub(crate) job: &'a Job,
}

impl JobKey<'_> {
    /// The same in every run of one build script.
    pub(crate) fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        hasher.finish()
    }
}

/// `Hash` for what holds floats, for which it cannot be derived. The config lets no NaN in.
trait HashFloats {
    fn hash_floats<H: Hasher>(&self, state: &mut H);
}

impl HashFloats for f32 {
    fn hash_floats<H: Hasher>(&self, state: &mut H) {
        // -0 equals 0, so it must hash alike.
        let number = if *self == 0.0 { 0.0 } else { *self };
        number.to_bits().hash(state);
    }
}

impl HashFloats for Option<f32> {
    fn hash_floats<H: Hasher>(&self, state: &mut H) {
        self.is_some().hash(state);
        self.unwrap_or_default().hash_floats(state);
    }
}

impl HashFloats for [f32; 4] {
    fn hash_floats<H: Hasher>(&self, state: &mut H) {
        for number in self {
            number.hash_floats(state);
        }
    }
}

/// Implements `Eq` and `Hash` for a struct. A field that is not listed is a compile error.
macro_rules! part_of_key {
    ($type:ident { $($field:ident),* } floats { $($float:ident),* }) => {
        impl Eq for $type {}

        impl Hash for $type {
            fn hash<H: Hasher>(&self, state: &mut H) {
                let Self { $($field,)* $($float,)* } = self;
                $($field.hash(state);)*
                $($float.hash_floats(state);)*
            }
        }
    };
}

part_of_key! {
    Style {
        source, frame, color, background, shape, mask, fit, trim, focus, offset, tone, pixel_art,
        badge, free, part, swap
    }
    floats { radius, padding, scale, rotate }
}
part_of_key! {
    Card { ground, ink, title, subtitle, label, label_ink, label_ground, spot, date }
    floats { overlay, margin }
}
part_of_key! { Label { text, color, background, outline, at, offset } floats { stroke, size } }
part_of_key! { Gradient { stops } floats { angle } }
part_of_key! { Spot { offset } floats { scale } }
part_of_key! { Shift {} floats { right, down } }
part_of_key! { SourceBox {} floats { edges } }
part_of_key! { Tone {} floats { slope, intercept } }
