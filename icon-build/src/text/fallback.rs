//! Which face draws a grapheme cluster: the first that has all of it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use fontdb::FaceInfo;
use harfrust::unicode::{Decomposed, compose, decompose};
use resvg::usvg::{Font, FontKey, FontResolver, FontStyle};
use unicode_script::Script;

use super::fonts::{Fonts, is_named, is_of_host, region_of};
use super::lettering::AS_EMOJI;
use super::scripts::own_script;
use crate::diagnostics::poison::lock;

/// What tells the faces of one family apart.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    pub(crate) weight: u16,
    pub(crate) is_upright: bool,
}

impl Cut {
    pub(crate) fn of(font: &Font) -> Self {
        Self {
            weight: font.weight(),
            is_upright: font.style() == FontStyle::Normal,
        }
    }

    /// Orders faces by slant, then width, then weight.
    pub(super) fn distance(self, face: &FaceInfo) -> impl Ord + use<> {
        let has_other_slant = (face.style == fontdb::Style::Normal) != self.is_upright;
        let is_stretched = face.stretch != fontdb::Stretch::Normal;
        let weight = face.weight.0.abs_diff(self.weight);
        (has_other_slant, is_stretched, weight)
    }
}

/// The faces that have been opened. Its keys hold for one list of faces only.
#[derive(Clone, Default)]
pub(super) struct Opened(Arc<Mutex<HashMap<FontKey, Option<skrifa::Font>>>>);

/// The characters of the host's faces, in order. The faces are too many to keep open.
#[derive(Clone, Default)]
pub(super) struct HostCharacters(Arc<Mutex<HashMap<fontdb::ID, Vec<u32>>>>);

impl Fonts {
    /// The face for a grapheme cluster, other than those `tried`. Of the first family that has the
    /// cluster, it is the one nearest to `cut`.
    pub(crate) fn face_for(&self, cluster: &str, cut: Cut, tried: &[FontKey]) -> Option<FontKey> {
        let keys = (0..self.faces.len() as u64).map(FontKey);
        let is_usable = |key: &FontKey| !tried.contains(key) && self.has_cluster(*key, cluster);
        // Of the host's fonts, one that is made for the script beats one that has a bit of all.
        let script = own_script(cluster);
        let is_early = |key: &FontKey| {
            !is_of_host(self.face(*key)) || script.is_some_and(|own| self.is_made_for(*key, own))
        };
        let early = keys.clone().filter(is_early);
        let late = keys.clone().filter(|key| !is_early(key));
        let mut usable = early.chain(late).filter(is_usable);
        let mut first = usable.next()?;

        // An emoji font has digits and a space only for the sake of its keycaps.
        let wants_emoji = cluster.contains(AS_EMOJI);
        if wants_emoji || cluster.is_ascii() {
            let suits = |key: &FontKey| self.is_emoji_font(*key) == wants_emoji;
            if !suits(&first) {
                first = usable.find(suits).unwrap_or(first);
            }
        }

        let family = self.family(first);
        let relatives = keys.filter(|key| is_named(self.face(*key), family));
        let nearest = relatives
            .filter(is_usable)
            .min_by_key(|key| cut.distance(self.face(*key)));
        Some(nearest.unwrap_or(first))
    }

    fn is_made_for(&self, key: FontKey, script: Script) -> bool {
        match script {
            Script::Han | Script::Hiragana | Script::Hangul => region_of(self.face(key)).is_some(),
            _ => self.family(key).ends_with(script.full_name()),
        }
    }

    /// Whether one of the config's fonts or the bundled one can draw a grapheme cluster.
    pub(super) fn has_without_host(&self, cluster: &str) -> bool {
        let mut keys = (0..self.faces.len() as u64).map(FontKey);
        keys.any(|key| !is_of_host(self.face(key)) && self.has_cluster(key, cluster))
    }

    /// Whether a face can draw the whole of a grapheme cluster, as it is written or composed.
    pub(crate) fn has_cluster(&self, key: FontKey, cluster: &str) -> bool {
        let visible = || cluster.chars().filter(|c| !is_invisible(*c));
        if visible().all(|c| self.can_draw(key, c.into())) {
            return true;
        }
        let mut codes = visible().map(u32::from);
        let composed = codes.next().and_then(|base| codes.try_fold(base, compose));
        composed.is_some_and(|code| self.has(key, code))
    }

    /// The shaper makes a letter from its parts, and any space from the plain one.
    fn can_draw(&self, key: FontKey, code: u32) -> bool {
        if self.has(key, code) {
            return true;
        }
        if char::from_u32(code).is_some_and(char::is_whitespace) {
            return self.has(key, ' '.into());
        }
        match decompose(code) {
            Some(Decomposed::Singleton(same)) => self.can_draw(key, same),
            Some(Decomposed::Pair(base, mark)) => self.has(key, mark) && self.can_draw(key, base),
            None => false,
        }
    }

    pub(super) fn has(&self, key: FontKey, code: u32) -> bool {
        let face = self.face(key);
        if !is_of_host(face) {
            let glyph = self
                .open(key)
                .and_then(|font| font.charmap().map_unicode(code));
            return glyph.is_some_and(|glyph| glyph.to_u32() != 0);
        }
        let mut known = lock(&self.host_characters.0);
        let codes = known.entry(face.id).or_insert_with(|| self.characters(key));
        codes.binary_search(&code).is_ok()
    }

    fn characters(&self, key: FontKey) -> Vec<u32> {
        let Some(font) = self.read(key) else {
            return Vec::new();
        };
        let mapped = font.charmap().unicodes();
        let drawn = mapped.filter(|(_, glyph)| glyph.to_u32() != 0);
        let mut codes: Vec<u32> = drawn.map(|(code, _)| code).collect();
        codes.sort_unstable();
        codes
    }

    fn is_emoji_font(&self, key: FontKey) -> bool {
        !self.has(key, 'a'.into()) && self.has(key, '😀'.into())
    }

    /// `None` for a face that cannot be read.
    pub(super) fn open(&self, key: FontKey) -> Option<skrifa::Font> {
        let mut opened = lock(&self.opened.0);
        opened.entry(key).or_insert_with(|| self.read(key)).clone()
    }

    fn read(&self, key: FontKey) -> Option<skrifa::Font> {
        let file = FontResolver::load(self, key)?;
        skrifa::Font::new(file.data, file.index)
    }

    pub(super) fn face(&self, key: FontKey) -> &FaceInfo {
        &self.faces[key.0 as usize]
    }
}

/// Whether it only steers how its neighbours join, break, run or look, and so needs no glyph.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(
        u32::from(c),
        0xad | 0x34f | 0x61c | 0x17b4..=0x17b5 | 0x180b..=0x180e | 0x200b..=0x200f
            | 0x202a..=0x202e | 0x2060..=0x206f | 0xfe00..=0xfe0f | 0xfeff | 0xe0000..=0xe0fff
    )
}
