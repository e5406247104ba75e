//! Which way each letter of a line runs, by UAX 9, `direction` and `unicode-bidi`.

use icon_svg::dom::{Dom, Id};
use unicode_bidi::format_chars::{FSI, LRE, LRI, LRO, PDF, PDI, RLE, RLI, RLO};
use unicode_bidi::{Level, ParagraphBidiInfo};

use super::lines::Line;

pub(super) struct Directions {
    /// Whether the line starts on the right.
    pub(super) is_from_right: bool,
    /// One for each byte of the line's text.
    pub(super) levels: Vec<Level>,
}

/// The characters that stand for an element's `unicode-bidi`.
#[derive(PartialEq)]
struct Controls {
    element: Id,
    open: Vec<char>,
    close: &'static [char],
}

pub(super) fn resolve(dom: &Dom, text_element: Id, line: &Line) -> Directions {
    let mut steered = String::new();
    let mut ranges = Vec::new();
    let mut open: Vec<Controls> = Vec::new();
    for span in &line.spans {
        let wanted = controls_around(dom, text_element, span.node);
        let shared = open.iter().zip(&wanted).take_while(|(a, b)| a == b).count();
        steered.extend(open[shared..].iter().rev().flat_map(|ended| ended.close));
        steered.extend(wanted[shared..].iter().flat_map(|started| &started.open));
        open = wanted;

        ranges.push(steered.len()..steered.len() + span.range.len());
        steered.push_str(&line.text[span.range.clone()]);
    }

    let is_from_right = is_rtl(dom, text_element);
    let base = if is_from_right {
        Level::rtl()
    } else {
        Level::ltr()
    };
    let all_levels = levels(&steered, base);
    let own_levels = ranges.into_iter().flat_map(|range| &all_levels[range]);
    Directions {
        is_from_right,
        levels: own_levels.copied().collect(),
    }
}

/// One for each byte.
pub(super) fn levels(text: &str, base: Level) -> Vec<Level> {
    ParagraphBidiInfo::new(text, Some(base)).reordered_levels(0..text.len())
}

fn is_rtl(dom: &Dom, element: Id) -> bool {
    dom.inherited(element, "direction") == Some("rtl")
}

/// Those of the elements from the `<text>` inwards to `node`.
fn controls_around(dom: &Dom, text_element: Id, node: Id) -> Vec<Controls> {
    let mut found = Vec::new();
    let mut inner = node;
    while inner != text_element
        && let Some(element) = dom[inner].parent
    {
        found.extend(controls(dom, element));
        inner = element;
    }
    found.reverse();
    found
}

fn controls(dom: &Dom, element: Id) -> Option<Controls> {
    let [embed, isolate, force] = if is_rtl(dom, element) {
        [RLE, RLI, RLO]
    } else {
        [LRE, LRI, LRO]
    };
    let (open, close): (_, &[char]) = match dom[element].get("unicode-bidi")? {
        "embed" => (vec![embed], &[PDF]),
        "bidi-override" => (vec![force], &[PDF]),
        "isolate" => (vec![isolate], &[PDI]),
        "isolate-override" => (vec![FSI, force], &[PDF, PDI]),
        "plaintext" => (vec![FSI], &[PDI]),
        _ => return None,
    };
    Some(Controls {
        element,
        open,
        close,
    })
}
