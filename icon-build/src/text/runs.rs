//! Cuts a paragraph into runs, each of one direction (UAX 9), one script (UAX 24) and one face.

use std::collections::HashMap;
use std::ops::Range;

use resvg::usvg::FontKey;
use unicode_bidi::{BidiInfo, Level};
use unicode_script::Script;
use unicode_segmentation::UnicodeSegmentation;

use super::direction::Direction;
use super::fallback::{Cut, is_invisible};
use super::fonts::Fonts;
use super::scripts;

/// In characters. No writing has more marks on a letter, and a pile of them would be slow.
const LONGEST_CLUSTER: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Run {
    /// In bytes.
    pub(crate) range: Range<usize>,
    /// Odd where it runs from right to left.
    pub(crate) level: Level,
    pub(crate) script: Script,
    pub(crate) face: Face,
}

/// What draws a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Face {
    Font(FontKey),
    /// The run is one emoji, and this is its SVG.
    #[cfg(feature = "emoji")]
    Emoji(&'static str),
    Missing,
}

/// The font that a text asks for.
#[derive(Clone, Copy)]
pub(crate) struct Preference {
    /// A face to try before all others.
    pub(crate) first: Option<FontKey>,
    pub(crate) cut: Cut,
}

/// The runs in the order of the text. They leave out none of it.
pub(crate) fn runs(
    text: &str,
    direction: Direction,
    preference: Preference,
    fonts: &Fonts,
) -> Vec<Run> {
    let levels = BidiInfo::new(text, Some(direction.level())).levels;
    let clusters: Vec<&str> = text.graphemes(true).collect();
    let scripts = scripts::resolve(&clusters);
    let mut chooser = FaceChooser::new(fonts, preference, &clusters);

    let mut runs: Vec<Run> = Vec::new();
    let mut start = 0;
    for (mut rest, script) in clusters.into_iter().zip(scripts) {
        let level = levels[start];
        while !rest.is_empty() {
            let previous = runs.last().map(|run| run.face);
            let (length, face) = chooser.leading(rest, script, previous);
            let range = start..start + length;
            start = range.end;
            rest = &rest[length..];
            let run = Run {
                range,
                level,
                script,
                face,
            };
            match runs.last_mut() {
                Some(last) if last.goes_on_in(&run) => last.range.end = run.range.end,
                _ => runs.push(run),
            }
        }
    }
    runs
}

/// The indices of the runs of one line, from left to right.
pub(crate) fn visual_order(runs: &[Run]) -> Vec<usize> {
    let levels: Vec<Level> = runs.iter().map(|run| run.level).collect();
    BidiInfo::reorder_visual(&levels)
}

impl Run {
    fn goes_on_in(&self, next: &Self) -> bool {
        #[cfg(feature = "emoji")]
        if matches!(self.face, Face::Emoji(_)) {
            return false;
        }
        self.level == next.level && self.script == next.script && self.face == next.face
    }
}

struct FaceChooser<'a> {
    fonts: &'a Fonts,
    preference: Preference,
    /// The first letter of each script in the text.
    first_letters: HashMap<Script, &'a str>,
    chosen: HashMap<(&'a str, Script), Option<FontKey>>,
}

impl<'a> FaceChooser<'a> {
    fn new(fonts: &'a Fonts, preference: Preference, clusters: &[&'a str]) -> Self {
        let with_script = |cluster: &&'a str| Some((scripts::own_script(cluster)?, *cluster));
        Self {
            fonts,
            preference,
            first_letters: clusters.iter().rev().filter_map(with_script).collect(),
            chosen: HashMap::new(),
        }
    }

    /// The face for the start of a cluster, and how many bytes it draws: all of them, unless no
    /// font has the letter together with its marks.
    fn leading(
        &mut self,
        cluster: &'a str,
        script: Script,
        previous: Option<Face>,
    ) -> (usize, Face) {
        let longest = cluster.char_indices().nth(LONGEST_CLUSTER);
        let cluster = longest.map_or(cluster, |(end, _)| &cluster[..end]);
        #[cfg(feature = "emoji")]
        if let Some((length, svg)) = super::emoji::leading(cluster, self.fonts) {
            return (length, Face::Emoji(svg));
        }
        // A soft hyphen or a mark of direction must not part the letters around it.
        if let Some(face @ Face::Font(_)) = previous
            && cluster.chars().all(is_invisible)
        {
            return (cluster.len(), face);
        }
        if let Some(key) = self.font(cluster, script) {
            return (cluster.len(), Face::Font(key));
        }
        let length = cluster.chars().next().map_or(0, char::len_utf8);
        let key = self.font(&cluster[..length], script);
        (length, key.map_or(Face::Missing, Face::Font))
    }

    fn font(&mut self, cluster: &'a str, script: Script) -> Option<FontKey> {
        if let Some(known) = self.chosen.get(&(cluster, script)) {
            return *known;
        }
        let fonts = self.fonts;
        let Preference { first, cut } = self.preference;
        let has_it = |key: &FontKey| fonts.has_cluster(*key, cluster);
        let mut key = first.filter(has_it);
        // Many of the host's fonts have a sign such as 。, and it should match its sentence.
        if key.is_none()
            && !fonts.has_without_host(cluster)
            && let Some(&letter) = self.first_letters.get(&script)
            && letter != cluster
        {
            key = self.font(letter, script).filter(has_it);
        }
        let key = key.or_else(|| fonts.face_for(cluster, cut, &[]));
        self.chosen.insert((cluster, script), key);
        key
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::inputs::Inputs;
    use crate::plan::FontChoice;

    /// With the bundled font alone.
    fn runs_of(text: &str, direction: Direction) -> Vec<Run> {
        let fonts = Fonts::load(&FontChoice::default(), &Inputs::default()).unwrap();
        let cut = Cut {
            weight: 400,
            is_upright: true,
        };
        runs(text, direction, Preference { first: None, cut }, &fonts)
    }

    fn texts(text: &str) -> Vec<&str> {
        let runs = runs_of(text, Direction::LeftToRight);
        runs.into_iter().map(|run| &text[run.range]).collect()
    }

    #[test]
    fn signs_go_with_the_letters_before_them_and_brackets_with_their_partner() {
        assert_eq!(texts("1. ab, где!"), ["1. ab, ", "где!"]);
        assert_eq!(texts("ab (где) 2"), ["ab (", "где", ") 2"]);
    }

    #[test]
    fn marks_and_invisible_characters_stay_in_their_run() {
        assert_eq!(texts("ге\u{301}\u{ad}д").len(), 1);
    }

    #[test]
    fn only_what_no_font_has_is_missing() {
        let runs = runs_of("a\u{5b4}b", Direction::LeftToRight);
        let missing: Vec<bool> = runs.iter().map(|run| run.face == Face::Missing).collect();
        assert_eq!(missing, [false, true, false]);
    }

    #[test]
    fn a_latin_word_keeps_its_place_in_a_hebrew_sentence() {
        let text = "אב Go גד!";
        let runs = runs_of(text, Direction::RightToLeft);
        let run_text = |index: usize| &text[runs[index].range.clone()];
        let shown: Vec<&str> = visual_order(&runs).into_iter().map(run_text).collect();
        assert_eq!(shown, ["!", "גד", " ", "Go", " ", "אב"]);
    }
}
