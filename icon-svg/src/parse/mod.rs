//! XML goes in, as editors and web pages leave it. Out comes a [`Dom`] with
//! nothing foreign in it, or an error that says what is wrong with the text.

mod build;
mod repair;

use roxmltree::{Document, Error as XmlError, ParsingOptions, TextPos};

use crate::budget;
use crate::dom::Dom;
use crate::error::{Error, Place, Result};
use crate::size_limits;

/// Each repair costs another parse of the whole text.
const MOST_REPAIRS: usize = 16;

/// Parses `text`. `name` is what the file is called in messages.
pub fn parse(name: &str, text: String) -> Result<Dom> {
    let work = size_limits::check_text(name, &text)?;
    let mut xml = repair::without_declaration(text.trim_matches(is_padding));
    let mut repairs = 0;
    loop {
        if !budget::spend(work) {
            return Err(size_limits::too_costly(name));
        }
        let options = ParsingOptions {
            allow_dtd: true,
            ..Default::default()
        };
        let error = match Document::parse_with_options(&xml, options) {
            Ok(document) => return build::build(name, &document),
            Err(error) => error,
        };
        match repair::repair(&xml, &error) {
            Some(repaired) if repairs < MOST_REPAIRS => xml = repaired,
            _ => return Err(malformed(name, leading_padding(&text), &xml, &error)),
        }
        repairs += 1;
    }
}

/// What may stand around the XML: white space, NUL, the end-of-file mark of
/// DOS, and a byte order mark.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\0' | '\x1a' | '\u{feff}')
}

fn leading_padding(text: &str) -> &str {
    let rest = text.trim_start_matches(is_padding);
    &text[..text.len() - rest.len()]
}

/// `padding` was trimmed from before `xml`. It is put back so that line numbers
/// are those of the file.
fn malformed(name: &str, padding: &str, xml: &str, error: &XmlError) -> Error {
    if matches!(error, XmlError::EntityReferenceLoop(_)) {
        let message = format!("{name} has entities that expand past the limit");
        return Error::new(message, "save it without a DOCTYPE");
    }
    if is_cut_off(xml, error) {
        let message = format!("{name} is an SVG that is cut off: `</svg>` is missing");
        return Error::new(message, "save or download it again");
    }

    let position = error.pos();
    let place = Place {
        name: name.to_owned(),
        text: format!("{padding}{xml}"),
        offset: padding.len() + byte_offset(xml, position),
    };
    let cause = error.to_string().replace(&format!(" at {position}"), "");
    let message = format!("{name} is not well-formed XML: {cause}");
    let help = "a browser refuses it too; mend this place, or export it again";
    Error::new(message, help).at(place)
}

fn is_cut_off(xml: &str, error: &XmlError) -> bool {
    if matches!(
        error,
        XmlError::UnexpectedEndOfStream | XmlError::UnclosedRootNode
    ) {
        return true;
    }
    // A cut inside a tag can give any other error.
    let is_closed = xml.ends_with("svg>") || xml.ends_with("/>") || xml.contains("</svg");
    xml.contains("<svg") && !is_closed
}

/// roxmltree counts rows and columns from 1, and columns in characters.
fn byte_offset(xml: &str, position: TextPos) -> usize {
    let line_start: usize = xml
        .split_inclusive('\n')
        .take(position.row as usize - 1)
        .map(str::len)
        .sum();
    let in_line: usize = xml[line_start..]
        .chars()
        .take(position.col as usize - 1)
        .map(char::len_utf8)
        .sum();
    line_start + in_line
}
