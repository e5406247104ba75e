//! Text in a logo: fonts, missing glyphs and emoji.

use damascene_fonts_inter::INTER_VARIABLE_ITALIC;
use image::RgbaImage;

use crate::project::*;

/// A project whose logo is this text, in red.
fn lettered(attributes: &str, text: &str) -> Project {
    let element =
        format!("<text x='2' y='34' font-size='36' fill='red' {attributes}>{text}</text>");
    Project::new().with("logo.svg", svg(&element))
}

fn ink_width(image: &RgbaImage) -> u32 {
    let [left, _, right, _] = bounds(image, RED);
    right - left
}

#[test]
fn text_is_drawn_in_the_bundled_font_and_served_as_outlines() {
    let project = lettered("font-family='sans-serif'", "H");
    let bundle =
        project.render("source = 'logo.svg'\ntrim = false\napple = false\nmanifest = false");

    let [_, top, _, bottom] = bounds(&pixels(&bundle, "favicon-96x96.png"), RED);
    assert!(top.abs_diff(19) <= 1, "the letter's top is at {top}");
    assert!(bottom.abs_diff(82) <= 1, "its baseline is at {bottom}");
    assert!(!text(&bundle, "favicon.svg").contains("<text"));
    assert_eq!(bundle.warnings(), []);
}

#[test]
fn a_substituted_family_is_a_warning() {
    let warnings = lettered("font-family='Futura'", "H").warnings(&small(""));
    assert_says(&warnings, &["\"Futura\"", "\"Inter\"", "`fonts`"]);
}

#[test]
fn a_missing_glyph_is_an_error() {
    let message = lettered("", "H漢").error(small(""));
    assert_says(&message, &["'漢' (U+6F22)", "fonts = ["]);
}

#[test]
fn the_configs_fonts_come_first() {
    let project = lettered("", "l").with("Slanted.ttf", INTER_VARIABLE_ITALIC);
    let bundle = project.render(small("fonts = ['Slanted.ttf']"));
    assert!(bundle.inputs().any(|path| path.ends_with("Slanted.ttf")));

    // An "l" is wider when it leans.
    let slanted = ink_width(&pixels(&bundle, "out.png"));
    let upright = ink_width(&project.draw(""));
    assert!(slanted > upright + 2, "{slanted} against {upright}");
}

#[test]
#[ignore = "needs the DejaVu fonts; .ci/run installs them"]
fn the_hosts_fonts_are_used_only_on_request() {
    let project = lettered("font-family='DejaVu Serif'", "H");
    assert_says(&project.warnings(&small("")), &["\"DejaVu Serif\""]);
    assert_eq!(project.warnings(&small("system-fonts = true")), "");
    assert_ne!(project.draw("system-fonts = true"), project.draw(""));
}

#[test]
fn an_emoji_is_drawn_in_colour_or_names_its_feature() {
    const TWEMOJI_BLUE: [u8; 4] = [0x55, 0xac, 0xee, 255];
    let in_text = (lettered("", "🟦"), "");
    let as_source = (Project::new(), "source = { emoji = '🟦' }");
    for (project, look) in [in_text, as_source] {
        if cfg!(feature = "emoji") {
            assert_pixels(&project.draw(look), &[(20, 20, TWEMOJI_BLUE)]);
        } else {
            assert_says(&project.error(small(look)), &["features = [\"emoji\"]"]);
        }
    }
}

#[test]
fn kerning_is_turned_off_by_either_spelling() {
    let drawn = |style: &str| lettered(&format!("style='{style}'"), "AV").draw("");
    let by_feature = drawn("font-feature-settings:\"kern\" off");
    assert_eq!(by_feature, drawn("font-kerning:none"));
    assert_ne!(by_feature, drawn(""));
}

#[test]
fn a_feature_that_is_not_applied_is_a_warning() {
    let warnings = |style: &str| lettered(&format!("style='{style}'"), "H").warnings(&small(""));
    for (property, lost, idle) in [
        ("font-feature-settings", "\"ss01\"", "\"liga\", \"tnum\" 0"),
        ("font-variant-numeric", "slashed-zero", "normal"),
        ("font-variant", "all-small-caps", "normal"),
    ] {
        let said = warnings(&format!("{property}:{lost}"));
        assert_says(&said, &["<text>", &format!("`{property}`")]);
        assert_eq!(warnings(&format!("{property}:{idle}")), "");
    }
}
