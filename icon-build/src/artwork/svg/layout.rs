//! An SVG with its styles resolved for one viewer.

use std::sync::Arc;

use icon_svg::dom::{Dom, Id};
use icon_svg::mend::FilterExtent;
use icon_svg::style::{self, Viewer};
use icon_svg::{frame, mend, size_limits, undrawn};
use resvg::tiny_skia::Rect;
use resvg::usvg::{Group, ImageKind, Node, Tree};

use super::scales::Scales;
use super::tree::TreeBuilder;
use crate::diagnostics::error::{Problem, Result};

#[derive(Clone)]
pub(super) struct Layout {
    /// Plain SVG, from which the tree is built again with real bitmaps.
    pub(super) markup: String,
    /// With stand-ins for its bitmaps.
    pub(super) tree: Arc<Tree>,
    /// For a budget: what building that tree takes.
    pub(super) work: u64,
    pub(super) scales: Scales,
    /// Whether a viewer of another size would see something else.
    pub(super) depends_on_size: bool,
    pub(super) has_text: bool,
    /// What a browser would draw and resvg will not. Each continues a sentence after the file's name.
    pub(super) undrawn: Vec<String>,
}

impl Layout {
    pub(super) fn new(
        source: &Dom,
        stand_ins: &[ImageKind],
        builder: &TreeBuilder,
        viewer: Viewer,
    ) -> Result<Self> {
        let name = &builder.name;
        let resolved = style::resolve(source, viewer);
        let mut resolved = resolved.ok_or_else(|| size_limits::too_many(name))?;
        // A stylesheet can add references, so they are counted once more.
        size_limits::check_reuse(name, &resolved.dom)?;
        let boxes = |group: &Group| group.bounding_box().zip(group.stroke_bounding_box());
        resolved.apply_boxes(|dom, elements| builder.measure(dom, elements, stand_ins, boxes))?;

        let mut dom = resolved.dom;
        let mut undrawn = resolved.undrawn;
        undrawn.extend(undrawn::find(&dom));
        mend::elements(&mut dom);
        mend::filters(&mut dom, |dom, elements| {
            builder.measure(dom, elements, stand_ins, filter_extent)
        })?;
        if builder.is_framed_image {
            frame::clip(&mut dom);
        }
        let has_letters = |text: Id| !dom.text(text).trim().is_empty();
        let has_text = dom.named("text").into_iter().any(has_letters);
        if has_text && !cfg!(feature = "text") {
            return Err(Problem::needs_feature(
                format_args!("{name} has text, which"),
                "text",
            ));
        }
        if has_text {
            // Finding its emoji and its runs takes about as much again.
            builder.pay_for(&dom)?;
        }
        #[cfg(feature = "emoji")]
        {
            dom = with_emoji(dom, builder)?;
        }
        if has_text {
            undrawn.extend(arrange_text(&mut dom, builder)?);
        }

        let work = builder.pay_for(&dom)?;
        let markup = dom.to_markup();
        let tree = builder.build(&markup, stand_ins)?;
        Ok(Self {
            scales: Scales::of(tree.root(), stand_ins.len()),
            tree: Arc::new(tree),
            depends_on_size: resolved.depends_on_size,
            markup,
            work,
            has_text,
            undrawn,
        })
    }
}

/// Of the outermost filtered group in `holder`.
fn filter_extent(holder: &Group) -> Option<FilterExtent> {
    let Some(filter) = holder.filters().first() else {
        let Node::Group(inner) = holder.children().first()? else {
            return None;
        };
        return filter_extent(inner);
    };
    let subregions = filter.subregions().into_iter();
    Some(FilterExtent {
        fill_box: holder.bounding_box()?,
        stroke_box: holder.stroke_bounding_box()?,
        region: filter.rect().to_rect(),
        subregions: subregions
            .map(|area| Rect::from_xywh(area.x, area.y, area.width, area.height))
            .collect(),
    })
}

/// Returns what cannot be drawn as asked.
#[cfg(feature = "text")]
fn arrange_text(dom: &mut Dom, builder: &TreeBuilder) -> Result<Vec<String>> {
    let build = |dom: &Dom| {
        builder.pay_for(dom)?;
        builder.build(&dom.to_markup(), &[])
    };
    crate::text::svg::arrange(dom, &builder.fonts, &build)
}

/// Never reached: without the feature, an SVG with text is refused.
#[cfg(not(feature = "text"))]
fn arrange_text(_: &mut Dom, _: &TreeBuilder) -> Result<Vec<String>> {
    Ok(Vec::new())
}

#[cfg(feature = "emoji")]
fn with_emoji(dom: Dom, builder: &TreeBuilder) -> Result<Dom> {
    use crate::text::emoji;
    emoji::draw(&builder.name, dom, &builder.fonts, |dom, texts| {
        let mut dom = dom.clone();
        arrange_text(&mut dom, builder)?;
        builder.measure(&dom, texts, &[], |group| Some(emoji::em_boxes(group)))
    })
}
