//! WOFF and WOFF2 fonts, which these tests pack from the bundled font.

use damascene_fonts_inter::INTER_VARIABLE_ITALIC as SLANTED;

use crate::project::*;

const LETTER: &str = "<text x='8' y='34' font-size='36' font-family='Brand'>l</text>";
const PAST_THE_LIMIT: u32 = 129 << 20;

/// The tag and the bytes of each table.
fn tables(font: &[u8]) -> Vec<(&[u8], &[u8])> {
    let number = |bytes: &[u8]| u32::from_be_bytes(bytes.try_into().unwrap()) as usize;
    let count = usize::from(font[5]);
    let entries = font[12..].chunks(16).take(count);
    let table = |entry: &[u8]| &font[number(&entry[8..12])..][..number(&entry[12..])];
    entries.map(|entry| (&entry[..4], table(entry))).collect()
}

/// What both versions start with, as far as the unpacked size.
fn header(signature: &[u8], length: usize, font: &[u8]) -> Vec<u8> {
    let flavor = &font[..4];
    let table_count = &font[4..6];
    let length = (length as u32).to_be_bytes();
    let unpacked = (font.len() as u32).to_be_bytes();
    [signature, flavor, &length, table_count, &[0; 2], &unpacked].concat()
}

fn woff(font: &[u8]) -> Vec<u8> {
    const HEADER_LENGTH: usize = 44;
    const ENTRY_LENGTH: usize = 20;
    let tables = tables(font);
    let start = HEADER_LENGTH + ENTRY_LENGTH * tables.len();
    let mut directory = Vec::new();
    let mut data = Vec::new();
    for (tag, table) in tables {
        let packed = deflated_if_shorter(table);
        directory.extend(tag);
        let checksum = 0;
        for number in [start + data.len(), packed.len(), table.len(), checksum] {
            directory.extend((number as u32).to_be_bytes());
        }
        data.extend(packed);
        data.resize(data.len().next_multiple_of(4), 0);
    }
    let mut file = header(b"wOFF", start + data.len(), font);
    file.resize(HEADER_LENGTH, 0);
    [file, directory, data].concat()
}

fn deflated_if_shorter(table: &[u8]) -> Vec<u8> {
    let mut compressor = libdeflater::Compressor::new(libdeflater::CompressionLvl::fastest());
    let mut packed = vec![0; table.len() - 1];
    match compressor.zlib_compress(table, &mut packed) {
        Ok(length) => packed[..length].to_vec(),
        Err(_) => table.to_vec(),
    }
}

#[cfg(feature = "brotli")]
fn woff2(font: &[u8]) -> Vec<u8> {
    const HEADER_LENGTH: usize = 48;
    const TAG_FOLLOWS: u8 = 0x3f;
    /// Other tables say so with a zero.
    const OUTLINES_AS_THEY_ARE: u8 = 0xc0;
    let mut directory = Vec::new();
    let mut data = Vec::new();
    for (tag, table) in tables(font) {
        directory.push(match tag {
            b"glyf" | b"loca" => TAG_FOLLOWS | OUTLINES_AS_THEY_ARE,
            _ => TAG_FOLLOWS,
        });
        directory.extend(tag);
        directory.extend(base_128(table.len()));
        data.extend(table);
    }
    let mut packed = Vec::new();
    let quickest = brotli::enc::BrotliEncoderParams {
        quality: 0,
        ..Default::default()
    };
    brotli::BrotliCompress(&mut data.as_slice(), &mut packed, &quickest).unwrap();

    let length = (HEADER_LENGTH + directory.len() + packed.len()).next_multiple_of(4);
    let mut file = header(b"wOF2", length, font);
    file.extend((packed.len() as u32).to_be_bytes());
    file.resize(HEADER_LENGTH, 0);
    file.extend(directory);
    file.extend(packed);
    file.resize(length, 0);
    file
}

#[cfg(feature = "brotli")]
fn base_128(number: usize) -> Vec<u8> {
    let mut digits = vec![(number & 0x7f) as u8];
    let mut rest = number >> 7;
    while rest > 0 {
        digits.insert(0, rest as u8 | 0x80);
        rest >>= 7;
    }
    digits
}

fn with_font_file(font: impl AsRef<[u8]>) -> Project {
    let logo = svg(&LETTER.replace("Brand", "sans-serif"));
    Project::new().with("logo.svg", logo).with("brand", font)
}

fn font_face(descriptors: &str, font: &[u8]) -> String {
    let encoded = data_encoding::BASE64.encode(font);
    format!("<style>@font-face{{{descriptors};src:url(data:font/woff;base64,{encoded})}}</style>")
}

fn embedding(font: &[u8]) -> Project {
    let rule = font_face("font-family:Brand", font);
    Project::new().with("logo.svg", svg(&format!("{rule}{LETTER}")))
}

#[test]
#[cfg(all(feature = "woff", feature = "brotli"))]
fn a_web_font_draws_as_the_font_that_it_holds() {
    let expected = with_font_file(SLANTED).draw("fonts = 'brand'");
    assert_ne!(expected, with_font_file(SLANTED).draw(""));
    for packed in [woff(SLANTED), woff2(SLANTED)] {
        assert_eq!(with_font_file(&packed).draw("fonts = 'brand'"), expected);
        let bundle = embedding(&packed).render(small(""));
        assert_eq!(pixels(&bundle, "out.png"), expected);
        assert_eq!(bundle.warnings(), []);
    }
}

#[test]
fn a_web_font_that_cannot_be_read_names_the_cause() {
    let cause = if cfg!(feature = "woff") {
        "is a damaged web font"
    } else {
        "features = [\"woff\"]"
    };
    let cut_off = &woff(SLANTED)[..2000];
    for packed in [cut_off, b"wOF2"] {
        let message = with_font_file(packed).error(small("fonts = 'brand'"));
        assert_says(&message, &[cause, "icon.toml:5:9"]);
        let warnings = embedding(packed).warnings(&small(""));
        assert_says(&warnings, &["\"Brand\"", "the embedded font", cause]);
    }
}

#[test]
fn a_web_font_past_the_limit_is_refused() {
    let mut by_table = woff(SLANTED);
    by_table[56..60].copy_from_slice(&PAST_THE_LIMIT.to_be_bytes());
    let mut by_total = header(b"wOF2", 20, SLANTED);
    by_total[16..].copy_from_slice(&PAST_THE_LIMIT.to_be_bytes());
    for packed in [by_table, by_total] {
        let message = with_font_file(&packed).error(small("fonts = 'brand'"));
        assert_says(&message, &["brand would unpack", "limit of 128 MB"]);
        let message = embedding(&packed).error(small(""));
        assert_says(&message, &["the fonts in logo.svg", "limit of 128 MB"]);
    }
}

#[test]
fn an_embedded_font_wins_over_another_of_its_name() {
    let rule = font_face("font-family:Inter;font-style:normal", SLANTED);
    let logo = svg(&format!("{rule}{}", LETTER.replace("Brand", "Inter")));
    let drawn = Project::new().with("logo.svg", logo).draw("");
    assert_eq!(drawn, with_font_file(SLANTED).draw("fonts = 'brand'"));
}
