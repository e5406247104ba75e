use crate::config::look::{Background, Look};
use crate::config::table::{Toggle, table};
use crate::markup::links::url;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Format, Framing, Picture};
use crate::plan::planner::Planner;

/// Portrait width and height in CSS pixels, and the pixel ratio.
#[rustfmt::skip]
const SCREENS: [(u32, u32, u32); 22] = [
    (320, 568, 2), (375, 667, 2), (375, 812, 3), (390, 844, 3), (393, 852, 3), (402, 874, 3),
    (414, 736, 3), (414, 896, 2), (414, 896, 3), (420, 912, 3), (428, 926, 3), (430, 932, 3),
    (440, 956, 3), (744, 1133, 2), (768, 1024, 2), (810, 1080, 2), (820, 1180, 2), (834, 1112, 2),
    (834, 1194, 2), (834, 1210, 2), (1024, 1366, 2), (1032, 1376, 2),
];

table! {
    pub(crate) struct Startup {
        /// true, or a look, for a second set that dark mode shows.
        dark: Toggle<Look>,
    }
    + { look: Look }
}

pub(super) fn plan(table: &Startup, planner: &mut Planner) {
    match table.dark.clone().and_then(|dark| dark.0) {
        None => screens(&table.look, None, planner),
        Some(dark) => {
            let background = dark
                .background
                .clone()
                .or(Some(Background::Color(Rgba::DARK)));
            screens(&table.look, Some("light"), planner);
            screens(
                &Look {
                    background,
                    ..dark.or(&table.look)
                },
                Some("dark"),
                planner,
            );
        }
    }
    super::apple::open_as_app(planner);
}

fn screens(look: &Look, scheme: Option<&str>, planner: &mut Planner) {
    let (style, ground, spot) = planner.poster(look, scheme != Some("dark"));
    for (width, height, ratio) in SCREENS {
        for (orientation, (across, down)) in [
            ("portrait", (width, height)),
            ("landscape", (height, width)),
        ] {
            let size = Size {
                width: across * ratio,
                height: down * ratio,
            };
            // Two sizes of icon serve every screen, so it is drawn only twice.
            let side = if size.short_side() < 1000.0 { 256 } else { 384 };
            let framing = Framing::Splash {
                ground: ground.clone(),
                side,
                spot,
            };
            let name = format!(
                "apple-touch-startup-image-{size}{}.png",
                if scheme == Some("dark") { "-dark" } else { "" }
            );
            planner.image(
                &name,
                vec![Picture {
                    style: style.clone(),
                    size,
                    framing,
                }],
                Format::Png,
            );
            let scheme = scheme
                .map(|scheme| format!(" and (prefers-color-scheme: {scheme})"))
                .unwrap_or_default();
            let media = format!(
                "(device-width: {width}px) and (device-height: {height}px) and (-webkit-device-pixel-ratio: {ratio}) and (orientation: {orientation}){scheme}"
            );
            planner.tag(
                PlannedTag::link("apple-touch-startup-image", url(&name)).with("media", &media),
            );
        }
    }
}
