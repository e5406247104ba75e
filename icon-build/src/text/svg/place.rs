//! Measures the runs of each line, and puts them side by side.

use std::collections::HashMap;

use icon_svg::dom::{Dom, Id};
use resvg::usvg::TextAnchor;
use unicode_bidi::{BidiInfo, Level};

use super::rewrite::{WrittenLine, WrittenRun, WrittenText};
use super::{Build, lines, marks};
use crate::diagnostics::error::Result;
use crate::text::glyphs::each_text;

/// A horizontal position or length for each `<tspan>` that has a glyph.
type ByTspan = HashMap<Id, f32>;

/// Where the line before ended.
#[derive(Default)]
struct Pen {
    x: f32,
    y: f32,
}

pub(super) fn all(dom: &mut Dom, texts: &[WrittenText], build: Build) -> Result<()> {
    if texts.is_empty() {
        return Ok(());
    }
    // usvg does not tell how wide a run is, but anchored at its end it moves by just that.
    let from_start = glyph_positions(dom, texts, "start", build)?;
    let from_end = glyph_positions(dom, texts, "end", build)?;
    let width_of = |run: &WrittenRun| {
        let moved = |tspan| Some(from_start.get(tspan)? - from_end.get(tspan)?);
        run.tspans.iter().find_map(moved).unwrap_or(0.0)
    };
    for text in texts {
        let mut pen = Pen::default();
        for line in &text.lines {
            let widths: Vec<f32> = line.runs.iter().map(width_of).collect();
            place_across(dom, line, &widths, &mut pen);
            place_down(dom, line, &mut pen);
        }
    }
    Ok(())
}

/// Where the first glyph of each `<tspan>` lands when every run is anchored at zero.
fn glyph_positions(
    dom: &Dom,
    texts: &[WrittenText],
    anchor: &str,
    build: Build,
) -> Result<ByTspan> {
    let mut anchored = dom.clone();
    for text in texts {
        lines::keep_without_ink(&mut anchored[text.element]);
        for run in text.lines.iter().flat_map(|line| &line.runs) {
            anchored[run.tspans[0]].set("x", "0");
            anchored[run.tspans[0]].set("text-anchor", anchor);
        }
    }

    let mut positions = ByTspan::new();
    each_text(build(&anchored)?.root(), &mut |text| {
        let spans = text.chunks().iter().flat_map(|chunk| chunk.spans());
        for (span, laid_out) in spans.zip(text.layouted()) {
            if let Some(tspan) = marks::node(span.font())
                && let Some(glyph) = laid_out.positioned_glyphs.first()
            {
                positions.insert(tspan, glyph.transform().tx);
            }
        }
    });
    Ok(positions)
}

fn place_across(dom: &mut Dom, line: &WrittenLine, widths: &[f32], pen: &mut Pen) {
    let levels: Vec<Level> = line.runs.iter().map(|run| run.level).collect();
    let mut lefts = vec![0.0; line.runs.len()];
    let mut line_width = 0.0;
    let mut pending_gap = 0.0;
    for index in BidiInfo::reorder_visual(&levels) {
        let run = &line.runs[index];
        // The `dx` of a line's first letter moves the whole line.
        let own_gap = if index == 0 { 0.0 } else { run.gap_before };
        lefts[index] = line_width + pending_gap + own_gap;
        line_width = lefts[index] + widths[index];
        pending_gap = run.gap_after;
    }

    let share_left_of_anchor = match (line.start.anchor, line.is_from_right) {
        (TextAnchor::Start, false) | (TextAnchor::End, true) => 0.0,
        (TextAnchor::Middle, _) => 0.5,
        (TextAnchor::End, false) | (TextAnchor::Start, true) => 1.0,
    };
    let shift = line.runs.first().map_or(0.0, |run| run.gap_before);
    let anchor = line.start.x.unwrap_or(pen.x) + shift;
    let line_left = anchor - share_left_of_anchor * line_width;
    for (run, left) in line.runs.iter().zip(lefts) {
        dom[run.tspans[0]].set("x", (line_left + left).to_string());
        dom[run.tspans[0]].set("text-anchor", "start");
    }
    pen.x = line_left;
    if !line.is_from_right {
        pen.x += line_width;
    }
}

fn place_down(dom: &mut Dom, line: &WrittenLine, pen: &mut Pen) {
    pen.y = line.start.y.unwrap_or(pen.y);
    for run in &line.runs {
        dom[run.tspans[0]].set("y", pen.y.to_string());
        pen.y += run.drop;
    }
}
