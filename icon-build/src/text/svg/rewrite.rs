//! Writes each run of a text as `<tspan>`s that usvg lays out on their own.

use icon_svg::dom::{Dom, Id, Node};
use resvg::usvg::FontKey;
use unicode_bidi::format_chars::{LRO, RLM, RLO};
use unicode_bidi::{BidiClass, Level, bidi_class};
use unicode_script::Script;

use super::lines::{self, Letter, Line, Start};
use super::marks;
use super::runs::{CutLine, Run, runs_by_itself};

/// Each letter's own values replace these.
const POSITIONS: [&str; 5] = ["x", "y", "dx", "dy", "rotate"];
/// usvg looks for these on an element and its parent, and no further.
const BASELINES: [&str; 2] = ["dominant-baseline", "alignment-baseline"];

/// A `<text>` whose runs wait for their places.
pub(super) struct WrittenText {
    pub(super) element: Id,
    pub(super) lines: Vec<WrittenLine>,
}

pub(super) struct WrittenLine {
    pub(super) start: Start,
    pub(super) is_from_right: bool,
    pub(super) runs: Vec<WrittenRun>,
}

pub(super) struct WrittenRun {
    /// One for each text node that it crosses, and at least one. The first takes its place.
    pub(super) tspans: Vec<Id>,
    pub(super) level: Level,
    /// The `dx` of its first letter. Those of the others count towards its width.
    pub(super) gap_before: f32,
    /// The `letter-spacing` that usvg leaves out after a last letter.
    pub(super) gap_after: f32,
    /// The sum of its `dy`.
    pub(super) drop: f32,
}

/// A letter, and the text node that gives it its style.
struct Styled {
    letter: Letter,
    node: Id,
}

pub(super) fn text(dom: &mut Dom, element: Id, lines: &[CutLine]) -> WrittenText {
    for node in lines::text_nodes(dom, element) {
        lines::turn_into_tspan(dom, node);
    }
    for id in dom.descendants(element) {
        for name in POSITIONS {
            dom[id].remove(name);
        }
        // White space is collapsed already.
        dom[id].set("xml:space", "preserve");
    }
    let lines = lines.iter().map(|line| write_line(dom, line)).collect();
    WrittenText { element, lines }
}

fn write_line(dom: &mut Dom, cut: &CutLine) -> WrittenLine {
    let written = cut
        .runs
        .iter()
        .filter_map(|run| write_run(dom, cut.line, run));
    WrittenLine {
        start: cut.line.start,
        is_from_right: cut.is_from_right,
        runs: written.collect(),
    }
}

/// `None` for a run of nothing but controls.
fn write_run(dom: &mut Dom, line: &Line, run: &Run) -> Option<WrittenRun> {
    let mut letters = Vec::new();
    for &letter in line.letters_in(&run.range) {
        // What these ask for is in the run's level already.
        if !is_embedding_control(letter.character) {
            let node = line.span_at(letter.offset).node;
            letters.push(Styled { letter, node });
        }
    }
    let gap_before = std::mem::take(&mut letters.first_mut()?.letter.dx);
    let drop = letters.iter().map(|styled| styled.letter.dy).sum();
    force_direction(&mut letters, run.level);

    let pieces = letters.chunk_by(|a, b| a.node == b.node);
    let tspans = pieces.map(|piece| write_tspan(dom, piece, run.face));
    let spacing = line.span_at(run.range.end - 1).letter_spacing;
    Some(WrittenRun {
        tspans: tspans.collect(),
        level: run.level,
        gap_before,
        gap_after: if joins(run.script) { 0.0 } else { spacing },
        drop,
    })
}

fn is_embedding_control(character: char) -> bool {
    use BidiClass::{FSI, LRE, LRI, LRO, PDF, PDI, RLE, RLI, RLO};
    [LRE, RLE, LRO, RLO, PDF, LRI, RLI, FSI, PDI].contains(&bidi_class(character))
}

/// The letters of these scripts are never spaced.
fn joins(script: Script) -> bool {
    use Script::{Arabic, Bengali, Devanagari, Gurmukhi, Mongolian, Nko, Syriac};
    [
        Arabic, Syriac, Nko, Mongolian, Devanagari, Bengali, Gurmukhi,
    ]
    .contains(&script)
}

/// Out of its line, a run that starts or ends with a space or a bracket would run another way.
fn force_direction(letters: &mut Vec<Styled>, level: Level) {
    let text: String = letters.iter().map(|s| s.letter.character).collect();
    if runs_by_itself(&text, level) {
        return;
    }
    let control_beside = |neighbour: &Styled, character| Styled {
        letter: Letter {
            character,
            ..Letter::default()
        },
        node: neighbour.node,
    };
    let force = if level.is_rtl() { RLO } else { LRO };
    letters.insert(0, control_beside(&letters[0], force));
    // Spaces at the very end follow the paragraph, whatever forces them.
    if level.is_rtl() {
        letters.push(control_beside(&letters[letters.len() - 1], RLM));
    }
}

fn write_tspan(dom: &mut Dom, piece: &[Styled], face: FontKey) -> Id {
    let parent = piece[0].node;
    let mut tspan = Node::element("tspan", &[("xml:space", "preserve")]);
    for name in BASELINES {
        if let Some(value) = dom.inherited(parent, name) {
            tspan.set(name, value);
        }
    }
    let list = |value: fn(&Letter) -> f32| {
        let values = piece.iter().map(|styled| value(&styled.letter).to_string());
        values.collect::<Vec<_>>().join(" ")
    };
    tspan.set("dx", list(|letter| letter.dx));
    tspan.set("dy", list(|letter| letter.dy));
    tspan.set("rotate", list(|letter| letter.rotate));

    let tspan = dom.append(Some(parent), tspan);
    marks::add(dom, tspan, Some(face));
    let text = piece.iter().map(|styled| styled.letter.character);
    lines::append_text(dom, tspan, text.collect());
    tspan
}
