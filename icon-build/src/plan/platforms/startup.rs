//! `[startup]`: the images that iOS shows while the installed site starts.

use super::apple;
use crate::config::look::{Background, Look, Shape};
use crate::config::table::{Toggle, table};
use crate::markup::links;
use crate::markup::planned_tag::PlannedTag;
use crate::pixels::{Rgba, Size};
use crate::plan::picture::{Format, Framing, Picture};
use crate::plan::planner::{Planner, Poster};

/// The screens of iPhones and iPads. iOS shows only an image that fits its screen exactly.
const SCREENS: [Screen; 22] = [
    Screen::new(320, 568, 2),
    Screen::new(375, 667, 2),
    Screen::new(375, 812, 3),
    Screen::new(390, 844, 3),
    Screen::new(393, 852, 3),
    Screen::new(402, 874, 3),
    Screen::new(414, 736, 3),
    Screen::new(414, 896, 2),
    Screen::new(414, 896, 3),
    Screen::new(420, 912, 3),
    Screen::new(428, 926, 3),
    Screen::new(430, 932, 3),
    Screen::new(440, 956, 3),
    Screen::new(744, 1133, 2),
    Screen::new(768, 1024, 2),
    Screen::new(810, 1080, 2),
    Screen::new(820, 1180, 2),
    Screen::new(834, 1112, 2),
    Screen::new(834, 1194, 2),
    Screen::new(834, 1210, 2),
    Screen::new(1024, 1366, 2),
    Screen::new(1032, 1376, 2),
];

// Two sizes of icon serve every screen, so it is drawn only twice.
const SMALL_ICON_SIDE: u32 = 256;
const LARGE_ICON_SIDE: u32 = 384;
/// An image whose shorter side has this many pixels gets the large icon.
const LARGE_SCREEN_SIDE: f32 = 1000.0;

table! {
    pub(crate) struct Startup {
        /// Makes further images for dark mode: true, or a table of how they are drawn.
        dark: Toggle<Look>,
    }
    + { look: Look }
}

/// Held upright, in CSS pixels.
struct Screen {
    width: u32,
    height: u32,
    pixel_ratio: u32,
}

#[derive(Clone, Copy)]
enum Orientation {
    Portrait,
    Landscape,
}

/// The colour schemes that a set of images is shown in.
#[derive(Clone, Copy)]
enum Scheme {
    Both,
    Light,
    Dark,
}

pub(super) fn plan(table: &Startup, planner: &mut Planner) {
    if let Some(Toggle(Some(dark))) = &table.dark {
        let mut dark_look = dark.or(&table.look);
        // The ground is the one thing that the dark set does not take from the light one.
        if dark.background.is_none() {
            dark_look.background = Some(Background::Color(Rgba::DARK));
        }
        plan_set(&table.look, Scheme::Light, planner);
        plan_set(&dark_look, Scheme::Dark, planner);
    } else {
        plan_set(&table.look, Scheme::Both, planner);
    }
    apple::open_as_app(planner);
}

fn plan_set(look: &Look, scheme: Scheme, planner: &mut Planner) {
    let mut poster = planner.poster(look);
    // An icon's plain square ground spreads over a screen that has none of its own.
    if look.background.is_none() && poster.icon.shape.is(Shape::Square) {
        poster.ground = std::mem::replace(&mut poster.icon.background, Background::None);
    }
    let suffix = match scheme {
        Scheme::Both | Scheme::Light => "",
        Scheme::Dark => "-dark",
    };
    for screen in &SCREENS {
        for orientation in [Orientation::Portrait, Orientation::Landscape] {
            let size = screen.pixels(orientation);
            let name = format!("apple-touch-startup-image-{size}{suffix}.png");
            planner.add_image(&name, vec![picture(&poster, size)], Format::Png);
            let media = screen.media_query(orientation, scheme);
            let link = PlannedTag::link("apple-touch-startup-image", links::url(&name));
            planner.add_tag(link.with("media", media));
        }
    }
}

fn picture(poster: &Poster, size: Size) -> Picture {
    let side = if size.short_side() < LARGE_SCREEN_SIDE {
        SMALL_ICON_SIDE
    } else {
        LARGE_ICON_SIDE
    };
    Picture {
        style: poster.icon.clone(),
        size,
        framing: Framing::Splash {
            ground: poster.ground.clone(),
            side,
            spot: poster.spot,
        },
    }
}

impl Screen {
    const fn new(width: u32, height: u32, pixel_ratio: u32) -> Self {
        Self {
            width,
            height,
            pixel_ratio,
        }
    }

    fn pixels(&self, orientation: Orientation) -> Size {
        let short = self.width * self.pixel_ratio;
        let long = self.height * self.pixel_ratio;
        match orientation {
            Orientation::Portrait => Size {
                width: short,
                height: long,
            },
            Orientation::Landscape => Size {
                width: long,
                height: short,
            },
        }
    }

    fn media_query(&self, orientation: Orientation, scheme: Scheme) -> String {
        let orientation = match orientation {
            Orientation::Portrait => "portrait",
            Orientation::Landscape => "landscape",
        };
        let scheme = match scheme {
            Scheme::Both => "",
            Scheme::Light => " and (prefers-color-scheme: light)",
            Scheme::Dark => " and (prefers-color-scheme: dark)",
        };
        format!(
            "(device-width: {}px) and (device-height: {}px) \
             and (-webkit-device-pixel-ratio: {}) \
             and (orientation: {orientation}){scheme}",
            self.width, self.height, self.pixel_ratio
        )
    }
}
