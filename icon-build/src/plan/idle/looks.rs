//! The keys of a look that its source or its other keys leave idle.

use super::{Uses, blocks, is_turned_off, turned_on};
use crate::config::node::Node;

const DEFAULT_TABLES: [&str; 4] = ["favicon", "apple", "manifest", "maskable"];
const OPTIONAL_TABLES: [&str; 6] = [
    "monochrome",
    "safari-mask",
    "windows",
    "yandex",
    "startup",
    "social",
];
/// The tables inside those that are looks too.
const INNER_LOOKS: [&str; 2] = ["dark", "icons"];

pub(super) fn survey(config: &Node, uses: &mut Uses) {
    for look in looks(config) {
        look.survey_framing(uses);
        look.survey_colors(uses);
        look.survey_badge(uses);
    }
}

/// The look of some images.
struct Look<'a> {
    /// The key of its table at the top.
    kind: &'a str,
    /// Its own table, then those that it inherits from.
    tables: Vec<&'a Node>,
}

fn looks(config: &Node) -> Vec<Look<'_>> {
    let mut looks = Vec::new();
    let mut add = |kind, tables| looks.push(Look { kind, tables });
    for kind in DEFAULT_TABLES.into_iter().chain(OPTIONAL_TABLES) {
        let Some(table) = turned_on(config, kind) else {
            if is_on_by_default(config, kind) {
                add(kind, vec![config]);
            }
            continue;
        };
        add(kind, vec![table, config]);
        for inner in INNER_LOOKS.iter().filter_map(|key| turned_on(table, key)) {
            add(kind, vec![inner, table, config]);
        }
        for shortcut in table.get("shortcuts").map(Node::items).unwrap_or_default() {
            add(kind, vec![shortcut, config]);
        }
    }
    for block in blocks(config, "render") {
        add("render", vec![block, config]);
    }
    for block in blocks(config, "card") {
        add("social", vec![block, config]);
    }
    looks
}

fn is_on_by_default(config: &Node, kind: &str) -> bool {
    let lacks_manifest = kind == "maskable" && is_turned_off(config, "manifest");
    DEFAULT_TABLES.contains(&kind) && !is_turned_off(config, kind) && !lacks_manifest
}

/// As the planner has it, for the keys that are surveyed here.
fn inherits_from_top(kind: &str, key: &str) -> bool {
    match kind {
        "apple" | "maskable" => !matches!(key, "shape" | "radius" | "mask"),
        "monochrome" | "safari-mask" => !matches!(key, "shape" | "radius" | "badge"),
        _ => true,
    }
}

impl<'a> Look<'a> {
    fn get(&self, key: &str) -> Option<&'a Node> {
        let mut tables = &self.tables[..];
        if !inherits_from_top(self.kind, key) {
            tables = &tables[..tables.len() - 1];
        }
        let is_of_one_source = matches!(key, "focus" | "frame");
        let ends_search = |table: &&&Node| {
            table.get(key).is_some() || (is_of_one_source && table.get("source").is_some())
        };
        tables.iter().find(ends_search)?.get(key)
    }

    fn has(&self, key: &str) -> bool {
        self.get(key).is_some_and(|value| !value.is_off())
    }

    fn is(&self, key: &str, word: &str) -> bool {
        self.get(key).is_some_and(|value| value.is_word(word))
    }

    fn note(&self, key: &str, is_idle: bool, cause: &str, uses: &mut Uses) {
        uses.note(key, self.get(key), is_idle, cause);
    }

    fn survey_framing(&self, uses: &mut Uses) {
        let is_rounded = self.get("shape").is_none()
            || self.is("shape", "rounded")
            || self.is("mask", "rounded");
        let cause = "neither `shape` nor `mask` is \"rounded\"; remove one of them";
        self.note("radius", !is_rounded, cause, uses);

        for key in ["fit", "trim"] {
            let cause = "`focus` takes its place; remove one of them";
            self.note(key, self.has("focus"), cause, uses);
        }

        let has_all_frames = self.has("frames");
        let cause = "`frames = \"all\"` draws every frame as it is; remove one of them";
        self.note("adapt", has_all_frames, cause, uses);
        let is_drawn = self.get("source").is_some_and(Node::is_table);
        let is_for_files = "it is for a source that is a file; remove it";
        self.note("pixel-art", is_drawn, is_for_files, uses);
        if is_drawn {
            self.note("frame", true, "the source is no animation; remove it", uses);
        } else {
            self.note("frame", has_all_frames, cause, uses);
        }
    }

    fn survey_colors(&self, uses: &mut Uses) {
        let own = self.tables[0];
        let is_silhouette = matches!(self.kind, "monochrome" | "safari-mask");
        // With a background of its own, they change what differs from that.
        if is_silhouette && own.get("background").is_none() {
            let cause = "only the outline of the artwork counts in this icon; remove it";
            for key in ["invert", "brightness"] {
                uses.note(key, own.get(key), true, cause);
            }
            if self.kind == "monochrome" {
                return uses.note("color", own.get("color"), true, cause);
            }
        }
        // In these two tables it is the colour of something else.
        let is_not_ink = matches!(self.kind, "social" | "safari-mask");
        if is_not_ink && own.get("color").is_some() {
            return;
        }
        let (Some(color), Some(source)) = (self.get("color"), self.get("source")) else {
            return;
        };
        // It still counts as the author's choice of ink, so it is not without any effect.
        let (is_idle, complaint) = if source.get("tile").is_some() {
            (true, "does not colour a tile; give `colors` in `source`")
        } else {
            let is_kept = source.get("emoji").is_some() || uses.own_colors.are_kept_by(source);
            let complaint = "does not colour this source: it is the ink of letters and of an \
                             SVG's `currentColor`; use that in the SVG, or try `invert`";
            (is_kept, complaint)
        };
        uses.note_saying("color", color, is_idle, complaint);
    }

    fn survey_badge(&self, uses: &mut Uses) {
        let Some(badge) = self.get("badge") else {
            return;
        };
        let text = badge.get("text").and_then(Node::text);
        let is_dot = text.is_none_or(|text| text.trim().is_empty());
        let cause = "the badge is a dot; add `text`, or colour it with `background`";
        uses.note("color", badge.get("color"), is_dot, cause);

        let has_no_line = badge.get("stroke").and_then(Node::number) == Some(0.0);
        let cause = "`stroke` is 0; remove one of them";
        uses.note("outline", badge.get("outline"), has_no_line, cause);
    }
}
