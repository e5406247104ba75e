//! Cuts a line into runs of one direction, script and face.

use std::ops::Range;

use icon_svg::dom::{Dom, Id};
use resvg::usvg::FontKey;
use unicode_bidi::Level;
use unicode_script::Script;
use unicode_segmentation::UnicodeSegmentation;

use super::lines::Line;
use super::{EM_SPACE, direction};
use crate::text::fallback::is_invisible;
use crate::text::fonts::{DEFAULT_FACE, Fonts};
use crate::text::scripts;

pub(super) struct CutLine<'a> {
    pub(super) line: &'a Line,
    pub(super) is_from_right: bool,
    /// In the order in which they are read.
    pub(super) runs: Vec<Run>,
}

pub(super) struct Run {
    pub(super) range: Range<usize>,
    pub(super) level: Level,
    pub(super) script: Script,
    pub(super) face: FontKey,
}

impl CutLine<'_> {
    /// Whether usvg sets it right as it stands.
    pub(super) fn is_plain(&self) -> bool {
        let [only] = self.runs.as_slice() else {
            return false;
        };
        !self.is_from_right && runs_by_itself(&self.line.text, only.level)
    }
}

/// Whether usvg, given only this text, runs all of it the way of `level`.
pub(super) fn runs_by_itself(text: &str, level: Level) -> bool {
    let found = direction::levels(text, Level::ltr());
    found.iter().all(|own| own.is_rtl() == level.is_rtl())
}

pub(super) fn cut<'a>(dom: &Dom, element: Id, line: &'a Line, fonts: &Fonts) -> CutLine<'a> {
    let directions = direction::resolve(dom, element, line);
    let mut runs: Vec<Run> = Vec::new();
    let clusters: Vec<&str> = line.text.graphemes(true).collect();
    let mut start = 0;
    for (cluster, script) in clusters.iter().zip(scripts::resolve(&clusters)) {
        // A mark of direction must not part the letters around it.
        let is_unseen = cluster.chars().all(is_invisible);
        let face_before = runs.last().filter(|_| is_unseen).map(|run| run.face);
        let font = &line.span_at(start).font;
        let face = face_before.or_else(|| fonts.face_in_svg(cluster, font, &[]));
        let run = Run {
            range: start..start + cluster.len(),
            level: directions.levels[start],
            script,
            // A missing glyph is reported once the text is laid out.
            face: face.unwrap_or(DEFAULT_FACE),
        };
        start = run.range.end;
        // Emoji stand in as em spaces and are found again by their order, which one run from the
        // right would reverse.
        let stands_alone = run.level.is_rtl() && cluster.starts_with(EM_SPACE);
        match runs.last_mut() {
            Some(last) if last.is_like(&run) && !stands_alone => last.range.end = run.range.end,
            _ => runs.push(run),
        }
    }
    CutLine {
        line,
        is_from_right: directions.is_from_right,
        runs,
    }
}

impl Run {
    fn is_like(&self, other: &Self) -> bool {
        self.level == other.level && self.script == other.script && self.face == other.face
    }
}
