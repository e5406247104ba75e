//! Turns a run into glyphs. What it works out about a font is kept for all later text.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use harfrust::{Buffer, ShapeOptions, ShapePlan, ShaperFont};
use resvg::usvg::FontKey;
use skrifa::font::Variation;
use skrifa::raw::TableProvider;
use skrifa::{GlyphId, Tag};
use unicode_script::Script;

use super::fonts::Fonts;
use super::language::Language;
use super::lettering::EM;
use super::outline::Outline;
use super::runs::Run;
use crate::diagnostics::poison::lock;

pub(crate) struct Shaper {
    pub(super) fonts: Fonts,
    /// By face and weight.
    instances: Mutex<HashMap<(FontKey, u16), Arc<Instance>>>,
}

/// A face at one weight.
pub(super) struct Instance {
    font: skrifa::Font,
    plans: Mutex<HashMap<PlanKey, Arc<ShapePlan>>>,
    outlines: Mutex<HashMap<GlyphId, Option<Arc<Outline>>>>,
}

#[derive(PartialEq, Eq, Hash)]
struct PlanKey {
    is_right_to_left: bool,
    script: Script,
    language: Language,
}

/// Its lengths are in ems.
pub(super) struct Glyph {
    pub(super) id: GlyphId,
    /// The byte of the text at which its cluster starts.
    pub(super) offset: usize,
    pub(super) advance: f32,
    pub(super) right: f32,
    pub(super) down: f32,
}

impl Shaper {
    pub(crate) fn new(fonts: Fonts) -> Self {
        Self {
            fonts,
            instances: Mutex::default(),
        }
    }

    /// `None` for a face that cannot be read.
    pub(super) fn instance(&self, key: FontKey, weight: u16) -> Option<Arc<Instance>> {
        let mut instances = lock(&self.instances);
        if let Some(instance) = instances.get(&(key, weight)) {
            return Some(instance.clone());
        }
        // The optical size is the one that SVG text of this size gets.
        let axes = [
            Variation::new(Tag::new(b"wght"), weight.into()),
            Variation::new(Tag::new(b"opsz"), EM),
        ];
        let font = self.fonts.open(key)?;
        let instance = Arc::new(Instance {
            font: font.instance_builder().variations(axes).build(),
            plans: Mutex::default(),
            outlines: Mutex::default(),
        });
        instances.insert((key, weight), instance.clone());
        Some(instance)
    }
}

impl Instance {
    /// The glyphs from left to right. The text around the run tells how its outer letters join.
    pub(super) fn shape(&self, text: &str, run: &Run, language: &Language) -> Option<Vec<Glyph>> {
        let plan = self.plan(PlanKey {
            is_right_to_left: run.level.is_rtl(),
            script: run.script,
            language: language.clone(),
        });
        let mut buffer = Buffer::new();
        buffer.push_str(&text[run.range.clone()]);
        buffer.set_pre_context(&text[..run.range.start]);
        buffer.set_post_context(&text[run.range.end..]);
        buffer.set_direction(plan.direction());
        buffer.set_script(plan.script());
        buffer.set_language(plan.language().cloned());
        let options = ShapeOptions::new().plan(Some(&plan));
        harfrust::shape(&ShaperFont::new(&self.font), &mut buffer, options).ok()?;

        let unit = self.unit();
        let shaped = buffer.glyph_infos().iter().zip(buffer.glyph_positions());
        let glyphs = shaped.map(|(info, position)| Glyph {
            id: GlyphId::new(info.glyph_id),
            offset: run.range.start + info.cluster as usize,
            advance: position.x_advance as f32 * unit,
            right: position.x_offset as f32 * unit,
            down: -position.y_offset as f32 * unit,
        });
        Some(glyphs.collect())
    }

    /// `None` for a glyph without ink.
    pub(super) fn outline(&self, id: GlyphId) -> Option<Arc<Outline>> {
        let draw = || Outline::of(&self.font, id, self.unit()).map(Arc::new);
        lock(&self.outlines).entry(id).or_insert_with(draw).clone()
    }

    /// Whether the font has a picture for it, in any of the formats of colour fonts.
    pub(super) fn is_colored(&self, id: GlyphId) -> bool {
        let font = &self.font;
        let drawings = font.tables().svg();
        font.color_glyphs().get(id).is_some()
            || drawings.is_ok_and(|drawings| drawings.glyph_data(id).is_some())
            // A bitmap beside an outline is only the same letter for a small size.
            || (self.outline(id).is_none() && font.bitmap_strikes().select_bitmap(id, None).is_some())
    }

    fn plan(&self, key: PlanKey) -> Arc<ShapePlan> {
        let make = |key: &PlanKey| {
            let direction = if key.is_right_to_left {
                harfrust::Direction::RightToLeft
            } else {
                harfrust::Direction::LeftToRight
            };
            let script =
                harfrust::Script::from_iso15924_tag(Tag::from_u32(key.script.as_iso15924_tag()));
            let language = harfrust::Language::new(key.language.tag());
            let plan = ShapePlan::new(&self.font, direction, script, language.as_ref(), &[]);
            Arc::new(plan)
        };
        lock(&self.plans)
            .entry(key)
            .or_insert_with_key(make)
            .clone()
    }

    /// One of the font's own units, in ems.
    fn unit(&self) -> f32 {
        1.0 / f32::from(self.font.units_per_em().max(1))
    }
}
