//! Which font draws which text: the config's, then the bundled one, then the host's on request.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};

use damascene_fonts_inter::{INTER_VARIABLE, INTER_VARIABLE_ITALIC};
use fontdb::{Database, FaceInfo, Family, Source};
use icon_svg::style::EmbeddedFont;
use resvg::usvg::{Font, FontData, FontKey, FontResolver};
use svgtypes::FontFamily;

use super::fallback::{Cut, HostCharacters, Opened};
use super::language::{Language, Region};
use super::svg::marks;
use super::web_font;
use crate::config::values::FilePath;
use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::limits;
use crate::diagnostics::poison::lock;
use crate::files::inputs::Inputs;
use crate::plan::FontChoice;

/// Names that ask for whatever sans-serif there is.
const ANY_SANS: [&str; 6] = [
    "sans-serif",
    "sans",
    "system-ui",
    "ui-sans-serif",
    "-apple-system",
    "blinkmacsystemfont",
];
/// The config's first font, or else the bundled one.
pub(super) const DEFAULT_FACE: FontKey = FontKey(0);
/// What stands in messages for a font in a `data:` URL.
const EMBEDDED_FONT: &str = "the embedded font";

#[derive(Clone, Default)]
pub(crate) struct Fonts {
    database: Database,
    /// In order of preference; a [`FontKey`] is an index.
    pub(super) faces: Vec<FaceInfo>,
    pub(crate) language: Language,
    pub(super) opened: Opened,
    pub(super) host_characters: HostCharacters,
    substitutions: Arc<Mutex<BTreeSet<Substitution>>>,
    /// The index from which the faces are an SVG's own.
    first_embedded: Option<usize>,
    /// For each embedded family that could not be read, in lower case, the cause and the fix.
    unreadable: BTreeMap<String, String>,
}

/// A family that was asked for in vain, and its stand-in.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Substitution {
    pub(super) wanted: String,
    pub(super) used: String,
}

impl Fonts {
    pub(crate) fn load(choice: &FontChoice, inputs: &Inputs) -> Result<Self> {
        let mut fonts = Self {
            language: Language::new(choice.lang.as_deref().unwrap_or_default()),
            ..Self::default()
        };
        for file in &choice.files {
            let start = fonts.faces.len();
            fonts.add_file(file, inputs)?;
            // A collection may have a face for each region.
            if let Some(region) = fonts.language.region() {
                fonts.faces[start..].sort_by_key(|face| region_of(face) != Some(region));
            }
        }
        fonts.add(Arc::new(INTER_VARIABLE), Some("Inter"));
        fonts.add(Arc::new(INTER_VARIABLE_ITALIC), Some("Inter"));
        if choice.system {
            fonts.add_system_fonts();
        }
        Ok(fonts)
    }

    /// These fonts and those that the SVG `name` brings in `@font-face` rules.
    pub(crate) fn for_svg(&self, name: &str, embedded: Vec<EmbeddedFont>) -> Result<Self> {
        let mut fonts = Self {
            substitutions: Arc::default(),
            opened: Opened::default(),
            ..self.clone()
        };
        let all_of_them = format!("the fonts in {name}");
        let mut unpacked_size = 0;
        for mut font in embedded {
            web_font::check_size(&all_of_them, &font.bytes, unpacked_size)?;
            let packed = std::mem::take(&mut font.bytes);
            let added = web_font::unpack(EMBEDDED_FONT, packed).and_then(|bytes| {
                unpacked_size += bytes.len();
                fonts.add_embedded(&font, bytes)
            });
            // A browser does without a font that it cannot read, so that is no error.
            if let Err(problem) = added {
                let family = font.family.to_lowercase();
                fonts.unreadable.insert(family, problem.into_line());
            }
        }
        Ok(fonts)
    }

    /// What its rule says of a font counts for more than what the font says of itself.
    fn add_embedded(&mut self, font: &EmbeddedFont, bytes: Vec<u8>) -> Result<()> {
        let first_new = self.faces.len();
        self.add_bytes(EMBEDDED_FONT, bytes)?;
        self.first_embedded.get_or_insert(first_new);
        for face in &mut self.faces[first_new..] {
            face.families = vec![(font.family.clone(), fontdb::Language::English_UnitedStates)];
            if let Some(weight) = font.weight {
                face.weight = fontdb::Weight(weight);
            }
            face.style = match font.is_slanted {
                Some(true) => fontdb::Style::Italic,
                Some(false) => fontdb::Style::Normal,
                None => face.style,
            };
        }
        Ok(())
    }

    /// Why the font that the SVG embeds under this name could not be read.
    pub(super) fn why_unreadable(&self, family: &str) -> Option<&String> {
        self.unreadable.get(&family.to_lowercase())
    }

    /// Those made so far.
    pub(super) fn substitutions(&self) -> BTreeSet<Substitution> {
        lock(&self.substitutions).clone()
    }

    /// Whether a font other than the host's has this character.
    #[cfg(feature = "emoji")]
    pub(super) fn covers(&self, c: char) -> bool {
        let mut keys = (0..self.faces.len() as u64).map(FontKey);
        keys.any(|key| !is_of_host(self.face(key)) && self.has(key, c.into()))
    }

    fn add_file(&mut self, file: &FilePath, inputs: &Inputs) -> Result<()> {
        let bytes = inputs.read(file, limits::FILE_BYTES);
        let bytes = bytes.map_err(|problem| problem.at(&file.span))?;
        let name = file.display().to_string();
        let added = web_font::check_size(&name, &bytes, 0)
            .and_then(|()| web_font::unpack(&name, bytes))
            .and_then(|bytes| self.add_bytes(&name, bytes));
        added.map_err(|problem| problem.at(&file.span))
    }

    fn add_bytes(&mut self, name: &str, bytes: Vec<u8>) -> Result<()> {
        if self.add(Arc::new(bytes), None) {
            return Ok(());
        }
        let problem = Problem::new(format!("{name} is not a font"));
        Err(problem.help("use a .ttf, .otf, .ttc, .woff or .woff2 file"))
    }

    /// Returns whether the bytes hold a font. `family` replaces the name that it gives itself.
    fn add(&mut self, bytes: Arc<dyn AsRef<[u8]> + Send + Sync>, family: Option<&str>) -> bool {
        let ids = self.database.load_font_source(Source::Binary(bytes));
        for mut face in ids.iter().filter_map(|id| self.database.face(*id)).cloned() {
            if let Some(family) = family {
                face.families = vec![(family.to_owned(), fontdb::Language::English_UnitedStates)];
            }
            self.faces.push(face);
        }
        !ids.is_empty()
    }

    fn add_system_fonts(&mut self) {
        self.database.load_system_fonts();
        let mut faces: Vec<FaceInfo> = self.database.faces().cloned().collect();
        faces.retain(is_of_host);
        let region = self.language.region().unwrap_or(Region::China);
        faces.sort_by_cached_key(|face| {
            let is_foreign = region_of(face).is_some_and(|own| own != region);
            // A sans-serif goes best with the bundled font.
            let is_plain_sans = family_of(face).contains("Sans") && !face.monospaced;
            // The order in which a folder lists its files differs between machines.
            (is_foreign, !is_plain_sans, face.post_script_name.clone())
        });
        self.faces.extend(faces);
    }

    /// The faces of a family, nearest to `font` first. An SVG's own come before others of the name.
    fn find(&self, family: &str, font: &Font) -> Vec<FontKey> {
        let is_embedded = |index| self.first_embedded.is_some_and(|first| index >= first);
        let mut found: Vec<usize> = (0..self.faces.len()).collect();
        found.retain(|&index| is_named(&self.faces[index], family));
        let cut = Cut::of(font);
        found.sort_by_key(|&index| (!is_embedded(index), cut.distance(&self.faces[index])));
        found.iter().map(|&index| FontKey(index as u64)).collect()
    }

    /// Like [`find`](Self::find), for a family as CSS names it.
    fn find_css(&self, family: &FontFamily, font: &Font) -> Vec<FontKey> {
        let is_any_sans = |name: &str| ANY_SANS.contains(&name.to_lowercase().as_str());
        let name = match family {
            FontFamily::Named(name) if !is_any_sans(name) => name,
            FontFamily::Named(_) | FontFamily::SansSerif => self.family(DEFAULT_FACE),
            FontFamily::Serif => self.database.family_name(&Family::Serif),
            FontFamily::Monospace => self.database.family_name(&Family::Monospace),
            FontFamily::Cursive | FontFamily::Fantasy => return Vec::new(),
        };
        self.find(name, font)
    }

    /// The face for a grapheme cluster in an SVG: of the first of `font`'s families that has it, or
    /// else any that has.
    pub(super) fn face_in_svg(
        &self,
        cluster: &str,
        font: &Font,
        tried: &[FontKey],
    ) -> Option<FontKey> {
        let families = font.families().iter().chain([&FontFamily::SansSerif]);
        let mut asked_for = families.flat_map(|family| self.find_css(family, font));
        asked_for
            .find(|key| !tried.contains(key) && self.has_cluster(*key, cluster))
            .or_else(|| self.face_for(cluster, Cut::of(font), tried))
    }

    pub(super) fn family(&self, key: FontKey) -> &str {
        self.faces.get(key.0 as usize).map_or("", family_of)
    }
}

fn family_of(face: &FaceInfo) -> &str {
    face.families.first().map_or("", |(name, _language)| name)
}

pub(super) fn region_of(face: &FaceInfo) -> Option<Region> {
    Region::of_family(family_of(face))
}

pub(super) fn is_of_host(face: &FaceInfo) -> bool {
    !matches!(face.source, Source::Binary(_))
}

pub(super) fn is_named(face: &FaceInfo, family: &str) -> bool {
    // PostScript names are what Illustrator writes.
    face.post_script_name.eq_ignore_ascii_case(family)
        || face
            .families
            .iter()
            .any(|(name, _language)| name.eq_ignore_ascii_case(family))
}

impl FontResolver for Fonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        if marks::is_only_read(font) {
            return Some(DEFAULT_FACE);
        }
        let families = font.families();
        let wanted = families.first().unwrap_or(&FontFamily::SansSerif);
        let nearest = |family| self.find_css(family, font).first().copied();
        if let Some(key) = nearest(wanted) {
            return Some(key);
        }
        let mut stand_ins = families.iter().skip(1).chain([&FontFamily::SansSerif]);
        let key = stand_ins.find_map(nearest)?;
        lock(&self.substitutions).insert(Substitution {
            wanted: wanted.to_string().trim_matches('"').to_owned(),
            used: self.family(key).to_owned(),
        });
        Some(key)
    }

    fn select_fallback(&self, c: char, font: &Font, tried: &[FontKey]) -> Option<FontKey> {
        if marks::is_only_read(font) {
            return None;
        }
        marks::face(font).or_else(|| self.face_in_svg(&c.to_string(), font, tried))
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        let face = self.faces.get(key.0 as usize)?;
        if let Source::Binary(data) = &face.source {
            return Some(FontData {
                data: data.clone(),
                index: face.index,
            });
        }
        let copy = |data: &[u8], index| FontData::new(data.to_vec(), index);
        self.database.with_face_data(face.id, copy)
    }
}
