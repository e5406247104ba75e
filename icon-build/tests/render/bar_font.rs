//! Makes fonts whose letters are bars, so that a test can read a line by their heights.

const UNITS_PER_EM: u16 = 1000;
const ADVANCE: u16 = 600;
const BAR_LEFT: i16 = 100;
const BAR_WIDTH: i16 = 400;

pub struct BarFont {
    family: String,
    /// In tenths of an em. A letter's glyph is its index plus one.
    letters: Vec<(char, i16)>,
    further_tables: Vec<(&'static [u8; 4], Vec<u8>)>,
}

impl BarFont {
    /// Each letter has its height in tenths of an em.
    pub fn new(family: &str, letters: &[(char, i16)]) -> Self {
        let mut letters = letters.to_vec();
        letters.sort_unstable();
        Self {
            family: family.to_owned(),
            letters,
            further_tables: Vec::new(),
        }
    }

    /// Adds an OpenType feature that draws `to` for `from`. `tags` are those of the script, the
    /// language and the feature. The language "dflt" stands for any.
    pub fn substituting(mut self, tags: [&[u8; 4]; 3], from: char, to: char) -> Self {
        let [script, language, feature] = tags;
        let default_language = if language == b"dflt" { 10 } else { 0 };
        let scripts = [
            &words(&[1])[..],
            script,
            &words(&[8, default_language, 1]),
            language,
            &words(&[10, 0, 0xffff, 1, 0]),
        ]
        .concat();
        let features = [&words(&[1])[..], feature, &words(&[8, 0, 1, 0])].concat();
        let substitution = [2, 8, 1, self.glyph(to), 1, 1, self.glyph(from)];
        let lookups = [words(&[1, 4, 1, 0, 1, 8]), words(&substitution)].concat();
        let features_at = 10 + scripts.len() as u16;
        let header = words(&[1, 0, 10, features_at, features_at + features.len() as u16]);
        let table = [header, scripts, features, lookups].concat();
        self.further_tables.push((b"GSUB", table));
        self
    }

    /// Gives a letter a colour of its own.
    pub fn coloring(mut self, letter: char, [red, green, blue, alpha]: [u8; 4]) -> Self {
        let glyph = self.glyph(letter);
        let layers = words(&[0, 1, 0, 14, 0, 20, 1, glyph, 0, 1, glyph, 0]);
        let palette = [
            words(&[0, 1, 1, 1, 0, 14, 0]),
            vec![blue, green, red, alpha],
        ];
        self.further_tables.push((b"COLR", layers));
        self.further_tables.push((b"CPAL", palette.concat()));
        self
    }

    pub fn file(&self) -> Vec<u8> {
        self.file_at(0)
    }

    /// A .ttc file.
    pub fn collection(fonts: &[Self]) -> Vec<u8> {
        let mut header = [&b"ttcf"[..], &longs(&[0x10000, fonts.len() as u32])].concat();
        let header_length = header.len() + 4 * fonts.len();
        let mut files = Vec::new();
        for font in fonts {
            let start = header_length + files.len();
            header.extend(longs(&[start as u32]));
            files.extend(font.file_at(start));
        }
        [header, files].concat()
    }

    fn glyph(&self, letter: char) -> u16 {
        let index = self.letters.iter().position(|(c, _)| *c == letter);
        index.unwrap() as u16 + 1
    }

    fn file_at(&self, start: usize) -> Vec<u8> {
        let mut tables = self.tables();
        tables.extend(self.further_tables.clone());
        tables.sort();
        let mut directory = words(&[1, 0, tables.len() as u16, 0, 0, 0]);
        let data_start = start + directory.len() + 16 * tables.len();
        let mut data = Vec::new();
        for (tag, table) in tables {
            let offset = data_start + data.len();
            directory.extend(tag);
            directory.extend(longs(&[0, offset as u32, table.len() as u32]));
            data.extend(table);
            data.resize(data.len().next_multiple_of(4), 0);
        }
        [directory, data].concat()
    }

    fn tables(&self) -> Vec<(&'static [u8; 4], Vec<u8>)> {
        let count = self.letters.len() as u16 + 1;
        let mut head = [0; 27];
        head[0] = 1;
        head[9] = UNITS_PER_EM;
        let mut hhea = [0; 18];
        hhea[0] = 1;
        hhea[2] = UNITS_PER_EM;
        hhea[17] = count;
        let mut maxp = [0; 16];
        maxp[0] = 1;
        maxp[2] = count;

        let groups = self.letters.len() as u32;
        let mut cmap = words(&[0, 1, 3, 10, 0, 12, 12, 0]);
        cmap.extend(longs(&[16 + 12 * groups, 0, groups]));
        let mut outlines = Vec::new();
        let mut ends = vec![0, 0];
        for &(letter, height) in &self.letters {
            cmap.extend(longs(&[
                letter.into(),
                letter.into(),
                self.glyph(letter).into(),
            ]));
            outlines.extend(bar(100 * height));
            ends.push(outlines.len() as u16 / 2);
        }
        vec![
            (b"cmap", cmap),
            (b"glyf", outlines),
            (b"head", words(&head)),
            (b"hhea", words(&hhea)),
            (
                b"hmtx",
                words(&[ADVANCE, BAR_LEFT as u16]).repeat(count.into()),
            ),
            (b"loca", words(&ends)),
            (b"maxp", words(&maxp)),
            (b"name", self.names()),
        ]
    }

    /// The family, which is also its PostScript name.
    fn names(&self) -> Vec<u8> {
        let name = words(&Vec::from_iter(self.family.encode_utf16()));
        let record = |id| words(&[3, 1, 0x409, id, name.len() as u16, 0]);
        [words(&[0, 2, 30]), record(1), record(6), name].concat()
    }
}

/// One contour of four points.
fn bar(height: i16) -> Vec<u8> {
    const ON_CURVE_TWICE: i16 = 0x0101;
    let parts: [&[i16]; 4] = [
        &[1, BAR_LEFT, 0, BAR_LEFT + BAR_WIDTH, height],
        &[3, 0, ON_CURVE_TWICE, ON_CURVE_TWICE],
        &[BAR_LEFT, 0, BAR_WIDTH, 0],
        &[0, height, 0, -height],
    ];
    parts
        .concat()
        .into_iter()
        .flat_map(i16::to_be_bytes)
        .collect()
}

fn words(numbers: &[u16]) -> Vec<u8> {
    numbers.iter().copied().flat_map(u16::to_be_bytes).collect()
}

fn longs(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().copied().flat_map(u32::to_be_bytes).collect()
}
