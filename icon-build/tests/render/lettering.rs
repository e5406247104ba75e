//! Letters, badges and cards in every script.

use std::ops::Range;

use image::RgbaImage;

use crate::bar_font::BarFont;
use crate::project::*;

const CARD_WIDTH: u32 = 600;
const CARD_MARGIN: u32 = 35;

/// With `bars.ttf`, in which each letter has a height by which it is read.
fn project() -> Project {
    let letters = [
        ('א', 2),
        ('ב', 3),
        ('ג', 4),
        ('ד', 9),
        ('x', 5),
        ('y', 6),
        ('!', 7),
        ('(', 8),
        (')', 1),
        ('-', 1),
        ('…', 1),
        ('ب', 2),
        ('ت', 3),
        ('直', 4),
        ('、', 1),
        ('เ', 3),
        ('ก', 4),
        ('า', 5),
        ('ཀ', 16),
    ];
    let font = BarFont::new("Bars", &letters).substituting([b"arab", b"dflt", b"init"], 'ب', 'ت');
    Project::new().with("bars.ttf", font.file())
}

fn card_config(top: &str, social: &str) -> String {
    let fonts = if top.contains("fonts") {
        ""
    } else {
        "fonts = ['bars.ttf']"
    };
    format!(
        "{NO_ICONS}source = 'logo.svg'\nurls.site = 'https://a.example'\n{fonts}\n{top}\n\
         [social]\nsize = '600x315'\nbackground = 'white'\ncolor = 'blue'\n{social}"
    )
}

fn card(project: &Project, top: &str, social: &str) -> RgbaImage {
    pixels(&project.render(card_config(top, social)), "social.png")
}

fn titled(top: &str, title: &str) -> RgbaImage {
    card(&project(), top, &format!("title = \"{title}\""))
}

/// The ranges in which `has_ink` holds.
fn stretches(length: u32, has_ink: impl Fn(u32) -> bool) -> Vec<Range<u32>> {
    let mut found: Vec<Range<u32>> = Vec::new();
    for at in (0..length).filter(|at| has_ink(*at)) {
        match found.last_mut() {
            Some(last) if last.end == at => last.end += 1,
            _ => found.push(at..at + 1),
        }
    }
    found
}

/// A line of blue bars.
struct Line {
    columns: Range<u32>,
    /// From left to right, in pixels.
    heights: Vec<usize>,
}

fn lines(image: &RgbaImage) -> Vec<Line> {
    let is_ink = |x, y| is_near(image[(x, y)].0, BLUE, 127);
    let line = |rows: Range<u32>| {
        let height = |x| rows.clone().filter(|y| is_ink(x, *y)).count();
        let bars = stretches(image.width(), |x| height(x) > 0);
        Line {
            columns: bars[0].start..bars[bars.len() - 1].end,
            heights: bars
                .iter()
                .map(|bar| height(bar.start.midpoint(bar.end)))
                .collect(),
        }
    };
    let has_ink = |y| (0..image.width()).any(|x| is_ink(x, y));
    stretches(image.height(), has_ink)
        .into_iter()
        .map(line)
        .collect()
}

/// `expected` has the heights of the bars from left to right, and a space between lines.
#[track_caller]
fn assert_reads(image: &RgbaImage, expected: &str) {
    let lines = lines(image);
    let tallest = lines.iter().flat_map(|line| &line.heights).max().unwrap();
    let highest_digit = expected
        .chars()
        .filter_map(|c| c.to_digit(10))
        .max()
        .unwrap();
    let tenth = *tallest as f32 / highest_digit as f32;
    let digit = |height: &usize| (*height as f32 / tenth).round().to_string();
    let read = |line: &Line| line.heights.iter().map(digit).collect::<String>();
    assert_eq!(Vec::from_iter(lines.iter().map(read)).join(" "), expected);
}

fn icon(project: &Project, look: &str) -> RgbaImage {
    let toml = format!("{NO_ICONS}{look}\n[[render]]\nsizes = [200]\nname = 'out.png'");
    pixels(&project.render(toml), "out.png")
}

#[test]
fn a_right_to_left_title_holds_its_latin_word_brackets_and_signs() {
    assert_reads(&titled("", "אב (xy) ג!"), "74856132");
}

#[test]
fn the_language_turns_a_title_that_starts_with_a_latin_word() {
    assert_reads(&titled("lang = 'he'", "xy אב"), "3256");
    assert_reads(&titled("lang = 'en'", "xy אב"), "5632");
    assert_reads(&titled("lang = 'he'", "xy!"), "567");
}

#[test]
fn a_title_is_broken_before_it_is_reordered_and_starts_at_the_right() {
    let image = titled("", "אאאאאאאא xxxxxxxx yyyyyyy ד");
    assert_reads(&image, "5555555522222222 96666666");
    for line in lines(&image) {
        assert!(line.columns.end.abs_diff(CARD_WIDTH - CARD_MARGIN) <= 1);
    }
}

#[test]
fn letters_and_badges_run_from_right_to_left() {
    let as_source = "source = { text = 'אב!' }\ncolor = 'blue'";
    let as_badge = "source = 'logo.svg'\nbadge = { text = 'אב!', color = 'blue' }";
    for look in [as_source, as_badge] {
        assert_reads(
            &icon(&project(), &format!("fonts = ['bars.ttf']\n{look}")),
            "732",
        );
    }
}

#[test]
fn a_right_to_left_card_is_mirrored_unless_its_icon_is_placed() {
    let sides = |keys: &str| {
        let social = format!("label = {{ text = 'x', background = 'lime' }}\n{keys}");
        let image = card(&project(), "", &social);
        [RED, LIME].map(|color| bounds(&image, color)[0] > CARD_WIDTH / 2)
    };
    assert_eq!(sides("title = 'xy'"), [false, true]);
    assert_eq!(sides("title = 'אב'"), [true, false]);
    assert_eq!(sides("title = 'אב'\noffset = [0.1, 0]"), [false, true]);
}

#[test]
fn a_script_is_shaped_by_its_own_rules_after_a_latin_word() {
    // The first of the two Arabic letters, which is at the right, takes its initial form.
    assert_reads(&titled("", "xy بب"), "5623");
}

#[test]
fn each_letter_comes_from_the_first_font_that_has_it() {
    let first = BarFont::new("First", &[('x', 9)]);
    let project = project().with("first.ttf", first.file());
    let image = card(
        &project,
        "fonts = ['first.ttf', 'bars.ttf']",
        "title = 'xyx直'",
    );
    assert_reads(&image, "9694");
}

#[test]
fn the_language_chooses_among_a_fonts_forms_and_a_collections_faces() {
    let font = |family, height| BarFont::new(family, &[('直', height), ('x', 9), ('y', 6)]);
    let with_forms = font("Bars", 4).substituting([b"hani", b"ZHS ", b"locl"], '直', 'y');
    let project = Project::new().with("forms.ttf", with_forms.file()).with(
        "faces.ttc",
        BarFont::collection(&[font("Bars JP", 4), font("Bars SC", 6)]),
    );
    for file in ["forms.ttf", "faces.ttc"] {
        for (lang, expected) in [("ja", "94"), ("zh-CN", "96")] {
            let top = format!("fonts = ['{file}']\nlang = '{lang}'");
            assert_reads(&card(&project, &top, "title = 'x直'"), expected);
            assert_eq!(project.warnings(&card_config(&top, "title = 'x'")), "");
        }
    }
}

#[test]
fn a_colour_font_keeps_its_colours() {
    let font = BarFont::new("Tom's <Bars>", &[('x', 5), ('y', 6)]).coloring('y', LIME);
    let project = Project::new().with("bars.ttf", font.file());
    let image = card(&project, "", "title = 'xy'");
    assert_reads(&image, "5");
    assert!(bounds(&image, LIME)[0] > bounds(&image, BLUE)[2]);
    assert!(bounds(&image, LIME)[2] > 0);
    assert_eq!(project.warnings(&card_config("", "title = 'xy'")), "");
}

#[test]
fn a_soft_hyphen_shows_only_at_the_end_of_a_line() {
    assert_reads(&titled("", "xx\u{ad}yy"), "5566");
    let long = format!("{}\u{ad}{}", "x".repeat(16), "y".repeat(16));
    let expected = format!("{}1 {}", "5".repeat(16), "6".repeat(16));
    assert_reads(&titled("", &long), &expected);
}

#[test]
fn the_lines_of_a_tall_script_do_not_touch() {
    assert_reads(&titled("", "ཀཀ\\nཀ"), "11 1");
}

#[test]
fn thai_wraps_between_syllables_and_names_the_feature_that_knows_words() {
    let social = format!("title = '{}'", "เกา".repeat(12));
    let project = project();
    let lines = lines(&card(&project, "", &social));
    assert!(lines.len() > 1);
    assert!(lines.iter().all(|line| line.heights.len() % 3 == 0));
    let warnings = project.warnings(&card_config("", &social));
    let names_feature = warnings.contains("features = [\"word-breaks\"]");
    assert_eq!(names_feature, !cfg!(feature = "word-breaks"), "{warnings}");
}

#[test]
fn a_title_that_is_too_long_ends_in_an_ellipsis_with_a_warning() {
    let social = format!("title = '{}'", "אבד ".repeat(200));
    let project = project();
    let last = lines(&card(&project, "", &social)).pop().unwrap();
    // The ellipsis is the lowest bar, and a Hebrew line ends at the left.
    assert!(
        last.heights[1..]
            .iter()
            .all(|height| *height > last.heights[0])
    );
    let warnings = project.warnings(&card_config("", &social));
    assert_says(
        &warnings,
        &["icon.toml:8", "the title", "ellipsis", "shorten it"],
    );
}

#[test]
fn a_text_past_the_limit_or_without_a_font_is_an_error() {
    let error = |title: &str| project().error(card_config("", &format!("title = '{title}'")));
    assert_says(&error(&"x".repeat(10_001)), &["limit of 10000 characters"]);
    assert_says(
        &error("x हि"),
        &["\"x हि\"", "(U+0939)", "fonts = [", "icon.toml:8"],
    );
    let blank = project().error(small("source = { text = '\u{200b}' }"));
    assert_says(&blank, &["is blank"]);
}

#[test]
fn a_badges_tails_and_accents_stay_inside_its_pill() {
    for text in ["DEV", "qa", "ÉTÉ", "Ågj", "j", "(", "_"] {
        let badge = format!("text = '{text}', color = 'blue', background = 'lime', at = 'center'");
        let image = icon(
            &Project::new(),
            &format!("source = 'logo.svg'\nbadge = {{ {badge} }}"),
        );
        let [_, top, _, bottom] = bounds(&image, BLUE);
        let [_, pill_top, _, pill_bottom] = bounds(&image, LIME);
        assert!(top >= pill_top + 8 && bottom + 8 <= pill_bottom, "{text}");
    }
}

#[test]
fn a_bare_badge_and_its_outline_stay_inside_the_canvas() {
    for (text, at) in [("qa", "southeast"), ("Ågj", "south"), ("ÉTÉ", "northwest")] {
        let keys = "color = 'blue', background = 'transparent', outline = 'lime', stroke = 0.03";
        let look =
            format!("source = 'logo.svg'\nbadge = {{ text = '{text}', at = '{at}', {keys} }}");
        let [left, top, right, bottom] = bounds(&icon(&Project::new(), &look), BLUE);
        // The outline is 6 pixels wide.
        assert!(left.min(top) >= 5 && right.max(bottom) <= 195, "{text}");
    }
}

#[test]
fn any_title_stays_between_the_margins() {
    const PIECES: [&str; 22] = [
        "xy",
        "Wide",
        " ",
        " ",
        "אב",
        "بب",
        "直",
        "、",
        "เกา",
        "(",
        ")",
        "-",
        "\u{ad}",
        "\u{a0}",
        "\u{200d}",
        "\u{202e}",
        "\u{2067}",
        "\u{2069}",
        "e\u{301}",
        "12",
        "\\n",
        "\\t",
    ];
    let project = project();
    let mut random = fastrand::Rng::with_seed(14);
    for _ in 0..20 {
        let count = random.usize(..120);
        let title: String = (0..count)
            .map(|_| PIECES[random.usize(..PIECES.len())])
            .collect();
        let image = card(&project, "", &format!("title = \"x{title}\""));
        let [left, top, right, _] = bounds(&image, BLUE);
        assert!(
            left >= CARD_MARGIN && right <= CARD_WIDTH - CARD_MARGIN,
            "{title:?}"
        );
        assert!(top > bounds(&image, RED)[3], "{title:?}");
    }
}
