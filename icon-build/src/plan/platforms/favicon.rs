use crate::config::look::Look;
use crate::config::table::{choice, table};
use crate::config::values::{Side, sides};
use crate::markup::links::url;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::Size;
use crate::plan::picture::{Format, Framing};
use crate::plan::planner::Planner;

/// The units of `favicon.svg`, and the pixels of any bitmap in it.
const SVG_SIZE: Size = Size::square(192);

choice! { pub(crate) enum FrameStorage { Png = "png", Bmp = "bmp" } }

table! {
    pub(crate) struct Favicon {
        /// The frames of favicon.ico. Default: [16, 32, 48].
        ico_sizes: Vec<Side<256>>,
        /// The PNG favicons. Default: [96].
        png_sizes: Vec<Side>,
        /// How the frames of the ICO are stored. Default: "png".
        ico_frames: FrameStorage,
        /// Whether to make favicon.svg. Default: for a vector source or a dark look.
        svg: bool,
        /// The look on dark tabs, inside favicon.svg.
        dark: crate::diagnostics::error::Located<Look>,
    }
    + { look: Look }
}

pub(super) fn plan(table: &Favicon, planner: &mut Planner) {
    let link = |name: &str, content_type: &str| {
        PlannedTag::link("icon", url(name)).with("type", content_type)
    };
    let ico_sizes = sides(&table.ico_sizes, &[16, 32, 48]);
    // Listing every frame would make Chromium fetch the ICO as well as the SVG.
    if let Some(&listed) = ico_sizes.iter().min_by_key(|side| side.abs_diff(32)) {
        let frames = ico_sizes
            .iter()
            .map(|&side| planner.picture(&table.look, Size::square(side), Framing::Plain))
            .collect();
        let format = Format::Ico {
            bmp: table.ico_frames == Some(FrameStorage::Bmp),
            hotspot: None,
        };
        planner.image("favicon.ico", frames, format).aliases = &["favicon.ico"];
        planner.tag(
            link("favicon.ico", "image/x-icon").with("sizes", &Size::square(listed).to_string()),
        );
    }
    for size in sides(&table.png_sizes, &[96]).into_iter().map(Size::square) {
        let name = format!("favicon-{size}.png");
        planner.png(&name, &table.look, size, Framing::Plain);
        planner.tag(link(&name, "image/png").with("sizes", &size.to_string()));
    }
    if table.svg == Some(false) {
        if let Some(dark) = &table.dark {
            planner.problems.push(
                dark.span
                    .problem("a dark look lives inside favicon.svg, which is turned off")
                    .help("remove `svg = false`"),
            );
        }
        return;
    }
    let light = planner.picture(&table.look, SVG_SIZE, Framing::Plain);
    let dark = table
        .dark
        .as_ref()
        .map(|dark| Box::new(planner.picture(&dark.or(&table.look), SVG_SIZE, Framing::Plain)));
    let vectors_only = table.svg.is_none() && dark.is_none();
    planner.image(
        "favicon.svg",
        vec![light],
        Format::Svg { dark, vectors_only },
    );
    planner.tag(link("favicon.svg", "image/svg+xml"));
}
