//! A stranger's logo, in any format.

use icon_build::Renderer;
use icon_runtime::{Brand, LiveSet};

use crate::{icons, rendering};

/// Small limits keep each run short.
const MOST_PIXELS: u64 = 256 * 256;
const MOST_WORK: u32 = 400;

/// It is refused in one line, or served without script.
pub fn check(bytes: &[u8]) {
    let renderer = Renderer::new(icons::ICONS).unwrap();
    let renderer = renderer.max_pixels(MOST_PIXELS).max_work(MOST_WORK);
    match pollster::block_on(renderer.logo(&Brand::default(), bytes)) {
        Err(error) => assert_eq!(error.to_string().lines().count(), 1),
        Ok(logo) => {
            let icons = LiveSet::new(icons::ICONS);
            icons.update(|brand| brand.logo = Some(logo));
            let no_headers: [(&str, &str); 0] = [];
            if let Some(svg) = icons.respond("GET", "/favicon.svg", no_headers) {
                rendering::assert_is_harmless(&svg.into_body());
            }
        }
    }
}
