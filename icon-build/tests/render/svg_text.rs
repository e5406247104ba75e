//! Text in a logo runs as in a browser. Each case is compared with the same letters set plainly.

use image::RgbaImage;

use crate::bar_font::BarFont;
use crate::project::*;

/// Runs are placed by sums of their own, which round otherwise.
const TOLERANCE: u8 = 70;

fn project(content: &str) -> Project {
    let style = "font-size='9' fill='red' style='font-kerning:none'";
    Project::new().with("logo.svg", svg(&format!("<g {style}>{content}</g>")))
}

fn drawn(content: &str, look: &str) -> RgbaImage {
    let config = small(&format!("trim = false\n{look}")).replace("[40]", "[160]");
    pixels(&project(content).render(config), "out.png")
}

fn are_alike(a: &RgbaImage, b: &RgbaImage) -> bool {
    let mut pairs = a.pixels().zip(b.pixels());
    pairs.all(|(a, b)| a[3].abs_diff(b[3]) <= TOLERANCE)
}

#[track_caller]
fn assert_drawn_as(content: &str, plain: &str) {
    let is_alike = are_alike(&drawn(content, ""), &drawn(plain, ""));
    assert!(is_alike, "{content}\nis not drawn as\n{plain}");
}

#[test]
fn the_comparison_sees_the_order_of_letters() {
    let one_way = drawn("<text y='20'>ab!</text>", "");
    assert!(!are_alike(&one_way, &drawn("<text y='20'>!ab</text>", "")));
}

#[test]
fn a_line_from_the_right_starts_at_its_x() {
    for (anchor, mirrored) in [("start", "end"), ("middle", "middle"), ("end", "start")] {
        assert_drawn_as(
            &format!("<text x='50%' y='20' direction='rtl' text-anchor='{anchor}'>(ab!</text>"),
            &format!("<text x='20' y='20' text-anchor='{mirrored}'>!ab)</text>"),
        );
    }
}

#[test]
fn the_direction_is_inherited_also_through_a_use() {
    assert_drawn_as(
        "<defs><text id='t' y='20'>ab!</text></defs><use href='#t' x='30' style='direction:rtl'/>",
        "<text x='30' y='20' text-anchor='end'>!ab</text>",
    );
}

#[test]
fn an_override_turns_only_its_own_letters() {
    assert_drawn_as(
        "<text y='20'>a<tspan direction='rtl' unicode-bidi='bidi-override'>bc(d</tspan>e</text>",
        "<text y='20'>ad)cbe</text>",
    );
}

#[test]
fn a_line_of_several_scripts_keeps_its_places() {
    // Greek Α and Cyrillic В are drawn as the Latin letters are.
    let text = |a: char, b: char| {
        format!(
            "<text x='20' y='9' text-anchor='middle' letter-spacing='1' dominant-baseline='central'>
               H{a} <tspan dx='2 1' rotate='0 20' dy='0 2'>{b}H</tspan>
               <tspan x='20' dy='1.5em'>H<tspan baseline-shift='3'>{a}</tspan>{b}</tspan>
             </text>"
        )
    };
    assert_drawn_as(&text('\u{391}', '\u{412}'), &text('A', 'B'));
}

#[test]
#[cfg(feature = "emoji")]
fn emoji_from_the_right_keep_their_order() {
    let from_right = drawn("<text x='36' y='20' direction='rtl'>🟦🟩</text>", "");
    let from_left = drawn("<text x='36' y='20' text-anchor='end'>🟩🟦</text>", "");
    let (green, blue) = ((90, 68), (126, 68));
    assert_ne!(from_left[green], from_left[blue]);
    assert_eq!(from_right[green], from_left[green]);
    assert_eq!(from_right[blue], from_left[blue]);
}

#[test]
fn a_direction_that_cannot_be_applied_is_a_warning() {
    let on_path = "<path id='p' d='M0 20H40'/><text><textPath href='#p'>ab!</textPath></text>";
    let stretched = "<text y='20' x='30' textLength='20'>ab!</text>";
    for (text, place) in [(on_path, "on a path"), (stretched, "with a `textLength`")] {
        assert_eq!(project(text).warnings(&small("")), "");
        let from_right = text.replace("<text>", "<text >");
        let from_right = from_right.replace("<text ", "<text direction='rtl' ");
        let warnings = project(&from_right).warnings(&small(""));
        assert_says(&warnings, &["<text>", place, "direction", "outlines"]);
    }
}

#[test]
fn a_style_that_the_font_lacks_is_a_warning() {
    let italic = project("<text y='20' font-style='italic' font-weight='800'>ab</text>");
    assert_eq!(italic.warnings(&small("")), "");

    let upright = damascene_fonts_inter::INTER_VARIABLE;
    let warnings = italic
        .with("a.ttf", upright)
        .warnings(&small("fonts = 'a.ttf'"));
    assert_says(&warnings, &["<text> in italic", "`fonts`"]);
    assert!(!warnings.contains("bold"), "{warnings}");
}

/// Two fonts that both have a `b`, in `fonts` in this order.
fn with_two_fonts(content: &str) -> Project {
    let first = BarFont::new("First", &[('a', 2), ('b', 4), ('א', 5)]);
    let second = BarFont::new("Second", &[('b', 7), ('א', 9), ('ב', 3)]);
    let logo = svg(&format!("<g font-size='20' fill='red'>{content}</g>"));
    let project = Project::new().with("logo.svg", logo);
    project
        .with("1.ttf", first.file())
        .with("2.ttf", second.file())
}

const TWO_FONTS: &str = "trim = false\nfonts = ['1.ttf', '2.ttf']";

/// In tenths of an em, from left to right.
fn bar_heights(content: &str) -> Vec<usize> {
    let image = with_two_fonts(content).draw(TWO_FONTS);
    let height_at = |x| (0..40).filter(|&y| image[(x, y)][3] > 128).count() / 2;
    [6, 18, 30].map(height_at).into()
}

#[test]
fn only_the_letter_that_a_font_lacks_comes_from_another() {
    assert_eq!(bar_heights("<text y='30'>bאב</text>"), [4, 3, 5]);
    let from_right = "<text x='36' y='30' direction='rtl'>אבb</text>";
    assert_eq!(bar_heights(from_right), [4, 3, 5]);
}

#[test]
fn a_lacking_letter_comes_from_the_next_family_that_is_named() {
    let text = "<text y='30' font-family='Inter, Second'>  א</text>";
    assert_eq!(bar_heights(text), [9, 0, 0]);
}

#[test]
fn two_fonts_on_a_path_and_a_weight_that_one_lacks_are_warnings() {
    let on_path = "<path id='p' d='M0 30H40'/><text><textPath href='#p'>bב</textPath></text>";
    for (text, cause) in [
        (on_path, "more than one font"),
        ("<text y='30' font-weight='bold'>b</text>", "in bold"),
        (
            "<text y='30' font-variant='small-caps'>b</text>",
            "in small capitals",
        ),
    ] {
        let warnings = with_two_fonts(text).warnings(&small(TWO_FONTS));
        assert_says(&warnings, &[cause]);
    }
}
