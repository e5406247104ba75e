//! Draws the emoji in `<text>` as vector artwork, which stays sharp where an emoji font would blur.
//!
//! Each emoji is laid out as an em space, and its picture is put where that space lands.

use icon_svg::dom::{Dom, Id, Node, ROOT};
use icon_svg::parse::parse;
use icon_svg::write::matrix;
use resvg::tiny_skia::Transform;
use resvg::usvg::Group;
use twemoji_assets::svg::SvgTwemojiAsset;

use super::fonts::Fonts;
use super::glyphs::each_text;
use super::lettering::AS_EMOJI;
use super::svg::EM_SPACE;
use super::svg::lines::keep_without_ink;
use crate::diagnostics::error::Result;

/// The most characters in one emoji.
const LONGEST_EMOJI: usize = 10;
/// Below this, a character that a font has is a letter unless it asks to be an emoji: © is one.
const FIRST_PICTOGRAPH: char = '\u{1f000}';
/// The exceptions, which are emoji without asking.
const EMOJI_BY_DEFAULT: [char; 5] = ['⚡', '⭐', '✅', '⬛', '⬜'];
/// How much of the em stands above the baseline.
pub(super) const ASCENT: f32 = 0.85;
/// In ems.
pub(super) const ADVANCE: f32 = 1.0;
/// What stays on the `<text>` when a group takes its place.
const LAYOUT_ATTRIBUTES: [&str; 9] = [
    "x",
    "y",
    "dx",
    "dy",
    "rotate",
    "textLength",
    "lengthAdjust",
    "dominant-baseline",
    "alignment-baseline",
];

/// For each em space of a text, the SVG of its emoji, or `None` where the author wrote the space.
type Pictures = Vec<Option<&'static str>>;

struct Emoji {
    /// In characters.
    length: usize,
    svg: &'static str,
}

/// `measure` lays out each of the elements, and gives the [`em_boxes`] of each.
pub(crate) fn draw(
    name: &str,
    mut dom: Dom,
    fonts: &Fonts,
    measure: impl FnOnce(&Dom, &[Id]) -> Result<Vec<Option<Vec<Transform>>>>,
) -> Result<Dom> {
    let mut texts = Vec::new();
    let mut pictures_of_texts = Vec::new();
    for element in dom.named("text") {
        let mut pictures = Pictures::new();
        for id in dom.descendants(element) {
            dom[id].text = replace_by_spaces(&dom[id].text, fonts, &mut pictures);
        }
        if pictures.iter().any(Option::is_some) {
            texts.push(wrap_in_group(&mut dom, element));
            pictures_of_texts.push(pictures);
        }
    }
    if texts.is_empty() {
        return Ok(dom);
    }

    let mut kept = dom.clone();
    for &text in &texts {
        keep_without_ink(&mut kept[text]);
    }
    let boxes_of_texts = measure(&kept, &texts)?;

    for (index, boxes) in boxes_of_texts.into_iter().enumerate() {
        let pictures = &pictures_of_texts[index];
        for (picture, em_box) in pictures.iter().zip(boxes.unwrap_or_default()) {
            if let Some(svg) = picture {
                let picture = parse(name, (*svg).to_owned())?;
                add_beside(&mut dom, texts[index], picture, em_box);
            }
        }
    }
    Ok(dom)
}

fn replace_by_spaces(text: &str, fonts: &Fonts, pictures: &mut Pictures) -> String {
    let characters: Vec<char> = text.chars().collect();
    let mut rest = characters.as_slice();
    let mut replaced = String::new();
    while let [first, ..] = *rest {
        if let Some(emoji) = leading_emoji(rest, fonts) {
            pictures.push(Some(emoji.svg));
            replaced.push(EM_SPACE);
            rest = &rest[emoji.length..];
            continue;
        }
        if first == EM_SPACE {
            pictures.push(None);
        }
        replaced.push(first);
        rest = &rest[1..];
    }
    replaced
}

/// The length in bytes and the SVG of the emoji that `text` starts with.
pub(super) fn leading(text: &str, fonts: &Fonts) -> Option<(usize, &'static str)> {
    let characters: Vec<char> = text.chars().take(LONGEST_EMOJI).collect();
    let emoji = leading_emoji(&characters, fonts)?;
    let length = characters[..emoji.length].iter().map(|c| c.len_utf8());
    Some((length.sum(), emoji.svg))
}

/// The longest emoji that `text` starts with.
fn leading_emoji(text: &[char], fonts: &Fonts) -> Option<Emoji> {
    for length in (1..=LONGEST_EMOJI.min(text.len())).rev() {
        // A keycap starts with a digit, but no emoji ends in ASCII.
        if text[length - 1].is_ascii() {
            continue;
        }
        let written: String = text[..length].iter().collect();
        let asset = SvgTwemojiAsset::from_emoji(&written)
            .or_else(|| SvgTwemojiAsset::from_emoji(&written.replace(AS_EMOJI, "")));
        let Some(asset) = asset else { continue };
        if length > 1 || !is_letter(text[0], fonts) {
            return Some(Emoji {
                length,
                svg: asset.data.0,
            });
        }
    }
    None
}

fn is_letter(c: char, fonts: &Fonts) -> bool {
    c < FIRST_PICTOGRAPH && fonts.covers(c) && !EMOJI_BY_DEFAULT.contains(&c)
}

/// Turns a `<text>` into a group around the text, and returns the text.
fn wrap_in_group(dom: &mut Dom, element: Id) -> Id {
    let mut text = Node::element("text", &[]);
    for name in LAYOUT_ATTRIBUTES {
        if let Some(value) = dom[element].remove(name) {
            text.set(name, value);
        }
    }
    dom[element].name = "g".to_owned();
    dom.wrap_children(element, text)
}

/// For each em space, the way from the unit square to its box.
pub(crate) fn em_boxes(group: &Group) -> Vec<Transform> {
    let mut boxes = Vec::new();
    each_text(group, &mut |text| {
        let glyphs = text
            .layouted()
            .iter()
            .flat_map(|span| &span.positioned_glyphs);
        for glyph in glyphs.filter(|glyph| glyph.text.starts_with(EM_SPACE)) {
            // The glyph's transform starts from the font's own units.
            let transform = glyph.transform();
            let em = glyph.font_size() / transform.sx.hypot(transform.ky);
            boxes.push(transform.pre_scale(em, em).pre_translate(0.0, -ASCENT));
        }
    });
    boxes
}

fn add_beside(dom: &mut Dom, text: Id, mut picture: Dom, em_box: Transform) {
    let transform = matrix(em_box);
    // The picture must not inherit the paint of the letters.
    let attributes = [
        ("transform", transform.as_str()),
        ("fill", "#000"),
        ("fill-rule", "nonzero"),
        ("stroke", "none"),
    ];
    let group = dom.append(dom[text].parent, Node::element("g", &attributes));
    picture[ROOT].set("width", "1");
    picture[ROOT].set("height", "1");
    copy_into(dom, group, &picture, ROOT);
}

fn copy_into(dom: &mut Dom, parent: Id, from: &Dom, id: Id) {
    let copy = dom.append(Some(parent), from[id].clone());
    for &child in &from[id].children {
        copy_into(dom, copy, from, child);
    }
}
