//! Which font draws which text: the config's, then the bundled one, then the host's on request.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

use fontdb::{Database, FaceInfo, Source};
use resvg::usvg::{Font, FontData, FontKey, FontResolver, FontStyle};
use skrifa::MetadataProvider;
use svgtypes::FontFamily;

use crate::diagnostics::error::Result;
use crate::diagnostics::limits;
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

#[derive(Clone)]
pub(crate) struct Fonts {
    database: Database,
    /// In order of preference; a [`FontKey`] is an index.
    faces: Vec<FaceInfo>,
    /// Each family that was asked for in vain, with its stand-in.
    substituted: Arc<Mutex<BTreeSet<(String, String)>>>,
}

impl Fonts {
    pub(crate) fn load(choice: &FontChoice, inputs: &Inputs) -> Result<Self> {
        let mut fonts = Self {
            database: Database::new(),
            faces: Vec::new(),
            substituted: Arc::default(),
        };
        for file in &choice.files {
            let bytes = inputs
                .read(file, limits::FILE_BYTES)
                .map_err(|problem| problem.at(&file.span))?;
            let what = if bytes.starts_with(b"wOF") {
                "a WOFF web font, which cannot be read"
            } else {
                "not a font"
            };
            if !fonts.add(Arc::new(bytes), None) {
                return Err(file
                    .span
                    .problem(format!("{} is {what}", file.display()))
                    .help("use a .ttf, .otf or .ttc file"));
            }
        }
        fonts.add(
            Arc::new(damascene_fonts_inter::INTER_VARIABLE),
            Some("Inter"),
        );
        fonts.add(
            Arc::new(damascene_fonts_inter::INTER_VARIABLE_ITALIC),
            Some("Inter"),
        );
        if choice.system {
            fonts.database.load_system_fonts();
            let mut system: Vec<FaceInfo> = fonts
                .database
                .faces()
                .filter(|face| !matches!(face.source, Source::Binary(_)))
                .cloned()
                .collect();
            system.sort_by(|a, b| a.post_script_name.cmp(&b.post_script_name));
            fonts.faces.extend(system);
        }
        Ok(fonts)
    }

    /// These fonts and those that one SVG brings in `@font-face` rules.
    pub(crate) fn for_svg(&self, embedded: Vec<(String, Vec<u8>)>) -> Self {
        let mut fonts = Self {
            substituted: Arc::default(),
            ..self.clone()
        };
        for (family, bytes) in embedded {
            fonts.add(Arc::new(bytes), Some(&family));
        }
        fonts
    }

    pub(crate) fn substituted(&self) -> BTreeSet<(String, String)> {
        self.substituted
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }

    #[cfg(feature = "emoji")]
    pub(crate) fn covers(&self, c: char) -> bool {
        self.faces
            .iter()
            .any(|face| matches!(face.source, Source::Binary(_)) && self.has(face, c))
    }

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

    fn has(&self, face: &FaceInfo, c: char) -> bool {
        let mapped = |data: &[u8], index| {
            skrifa::FontRef::from_index(data, index)
                .is_ok_and(|font| font.charmap().map(c).is_some())
        };
        self.database.with_face_data(face.id, mapped) == Some(true)
    }

    /// The face of a family that is nearest in style and weight.
    fn find(&self, family: &str, font: &Font) -> Option<FontKey> {
        // PostScript names are what Illustrator writes.
        let named = |face: &FaceInfo| {
            face.post_script_name.eq_ignore_ascii_case(family)
                || face
                    .families
                    .iter()
                    .any(|name| name.0.eq_ignore_ascii_case(family))
        };
        let distance = |face: &FaceInfo| {
            let upright = face.style == fontdb::Style::Normal;
            (
                upright != (font.style() == FontStyle::Normal),
                face.stretch != fontdb::Stretch::Normal,
                face.weight.0.abs_diff(font.weight()),
            )
        };
        let candidates = self
            .faces
            .iter()
            .enumerate()
            .filter(|(_, face)| named(face));
        candidates
            .min_by_key(|(_, face)| distance(face))
            .map(|(index, _)| FontKey(index as u64))
    }

    fn family(&self, key: FontKey) -> &str {
        self.faces
            .get(key.0 as usize)
            .and_then(|face| face.families.first())
            .map_or("", |name| &name.0)
    }
}

impl FontResolver for Fonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        let default = || self.find(self.family(FontKey(0)), font);
        let find = |family: &FontFamily| match family {
            FontFamily::Named(name) if !ANY_SANS.contains(&name.to_lowercase().as_str()) => {
                self.find(name, font)
            }
            FontFamily::Named(_) | FontFamily::SansSerif => default(),
            FontFamily::Serif => self.find(self.database.family_name(&fontdb::Family::Serif), font),
            FontFamily::Monospace => {
                self.find(self.database.family_name(&fontdb::Family::Monospace), font)
            }
            FontFamily::Cursive | FontFamily::Fantasy => None,
        };
        let (wanted, others) = font
            .families()
            .split_first()
            .unwrap_or((&FontFamily::SansSerif, &[]));
        find(wanted).or_else(|| {
            let key = others.iter().find_map(find).or_else(default)?;
            let swap = (
                wanted.to_string().trim_matches('"').to_owned(),
                self.family(key).to_owned(),
            );
            self.substituted
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .insert(swap);
            Some(key)
        })
    }

    fn select_fallback(&self, c: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        let usable =
            |key: &FontKey| !used.contains(key) && self.has(&self.faces[key.0 as usize], c);
        let key = (0..self.faces.len() as u64).map(FontKey).find(usable)?;
        self.find(self.family(key), font)
            .filter(usable)
            .or(Some(key))
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        let face = self.faces.get(key.0 as usize)?;
        match &face.source {
            Source::Binary(data) => Some(FontData {
                data: data.clone(),
                index: face.index,
            }),
            _ => self
                .database
                .with_face_data(face.id, |data, index| FontData::new(data.to_vec(), index)),
        }
    }
}
