//! The SVG filter that does to a vector what [`Swap::apply`] does to a pixel.

use crate::pixels::swap::{CHROMA_RAMP, LUMA, ONSET, Swap, TONE_KEPT};

/// The primitives, for a `<filter>` that works in sRGB.
pub(super) fn primitives(swap: Swap) -> String {
    // Negative results become 0, so the three differences add up to the chroma.
    let differences = "1 -1 0 0 0 0 1 -1 0 0 -1 0 1 0 0 0 0 0 0 1";
    let fall = -1.0 / CHROMA_RAMP;
    let start = swap.brand_chroma() / CHROMA_RAMP;
    let black = "0 0 0 0 0 ".repeat(3);
    let neutrality = format!("{black}{fall} {fall} {fall} 0 {start}");

    let [red, green, blue] = LUMA.map(|share| -share * TONE_KEPT);
    let offset = swap.grey_of_black();
    let opposite_grey = format!("{red} {green} {blue} 0 {offset} ").repeat(3);
    let gain = swap.direction() * ONSET;
    let [red, green, blue] = LUMA.map(|share| share * gain);
    let past_mid_grey = format!("{red} {green} {blue} 0 {}", -gain / 2.0);

    format!(
        "<feColorMatrix values=\"{differences}\"/>\
         <feColorMatrix values=\"{neutrality}\" result=\"n\"/>\
         <feColorMatrix in=\"SourceGraphic\" values=\"{opposite_grey}{past_mid_grey}\"/>\
         <feComposite in2=\"n\" operator=\"in\"/>\
         <feComposite in2=\"SourceGraphic\" operator=\"atop\"/>"
    )
}
