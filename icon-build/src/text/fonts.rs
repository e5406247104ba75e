//! Which font draws which text: the config's, then the bundled one, then the host's on request.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use damascene_fonts_inter::{INTER_VARIABLE, INTER_VARIABLE_ITALIC};
use fontdb::{Database, FaceInfo, Family, Source};
use resvg::usvg::{Font, FontData, FontKey, FontResolver};
use svgtypes::FontFamily;

use super::fallback::{Cut, HostCharacters, Opened};
use super::language::{Language, Region};
use crate::config::values::FilePath;
use crate::diagnostics::error::Result;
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
const DEFAULT_FACE: FontKey = FontKey(0);

#[derive(Clone, Default)]
pub(crate) struct Fonts {
    database: Database,
    /// In order of preference; a [`FontKey`] is an index.
    pub(super) faces: Vec<FaceInfo>,
    pub(crate) language: Language,
    pub(super) opened: Opened,
    pub(super) host_characters: HostCharacters,
    substitutions: Arc<Mutex<BTreeSet<Substitution>>>,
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

    /// These fonts and those that one SVG brings in `@font-face` rules, each with its family.
    pub(crate) fn for_svg(&self, embedded: Vec<(String, Vec<u8>)>) -> Self {
        let mut fonts = Self {
            substitutions: Arc::default(),
            opened: Opened::default(),
            ..self.clone()
        };
        for (family, bytes) in embedded {
            fonts.add(Arc::new(bytes), Some(&family));
        }
        fonts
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
        let is_woff = bytes.starts_with(b"wOF");
        if self.add(Arc::new(bytes), None) {
            return Ok(());
        }
        let what = if is_woff {
            "a WOFF web font, which cannot be read"
        } else {
            "not a font"
        };
        let problem = file.span.problem(format!("{} is {what}", file.display()));
        Err(problem.help("use a .ttf, .otf or .ttc file"))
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

    /// The face of a family that is nearest to `font` in slant, then width, then weight.
    fn find(&self, family: &str, font: &Font) -> Option<FontKey> {
        let candidates = self
            .faces
            .iter()
            .enumerate()
            .filter(|(_, face)| is_named(face, family));
        let (index, _) = candidates.min_by_key(|(_, face)| Cut::of(font).distance(face))?;
        Some(FontKey(index as u64))
    }

    /// Like [`find`](Self::find), for a family as CSS names it.
    fn find_css(&self, family: &FontFamily, font: &Font) -> Option<FontKey> {
        let is_any_sans = |name: &str| ANY_SANS.contains(&name.to_lowercase().as_str());
        let name = match family {
            FontFamily::Named(name) if !is_any_sans(name) => name,
            FontFamily::Named(_) | FontFamily::SansSerif => self.family(DEFAULT_FACE),
            FontFamily::Serif => self.database.family_name(&Family::Serif),
            FontFamily::Monospace => self.database.family_name(&Family::Monospace),
            FontFamily::Cursive | FontFamily::Fantasy => return None,
        };
        self.find(name, font)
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
        let families = font.families();
        let wanted = families.first().unwrap_or(&FontFamily::SansSerif);
        if let Some(key) = self.find_css(wanted, font) {
            return Some(key);
        }
        let mut stand_ins = families.iter().skip(1).chain([&FontFamily::SansSerif]);
        let key = stand_ins.find_map(|family| self.find_css(family, font))?;
        lock(&self.substitutions).insert(Substitution {
            wanted: wanted.to_string().trim_matches('"').to_owned(),
            used: self.family(key).to_owned(),
        });
        Some(key)
    }

    fn select_fallback(&self, c: char, font: &Font, tried: &[FontKey]) -> Option<FontKey> {
        self.face_for(&c.to_string(), Cut::of(font), tried)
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
