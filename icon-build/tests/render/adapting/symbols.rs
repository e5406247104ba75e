//! Which part of a logo the icons show.

use super::*;

fn diamond(x: u32, y: u32) -> String {
    format!("<path d='M{x} {y}m0-28 28 28-28 28-28-28z' fill='red'/>")
}

/// A red diamond and then a black name.
fn lockup() -> String {
    sheet(240, 80, &(diamond(34, 40) + &name("Harbor", 76, 54)))
}

#[track_caller]
fn assert_shows_symbol_alone(bundle: &Bundle) {
    for file in [TAB, APPLE, MASKABLE, "icon-96.png"] {
        let icon = pixels(bundle, file);
        assert!(!has(&icon, BLACK), "{file} has some of the name");
        assert!(span(&icon, RED) > 0.6, "the symbol is small in {file}");
    }
}

#[track_caller]
fn assert_shows_all(icon: &RgbaImage) {
    assert!(has(icon, RED), "the symbol is missing");
    assert!(has(icon, BLACK), "the name is missing");
}

#[test]
fn a_symbol_is_found_left_right_and_above() {
    let right = name("Harbor", 10, 54) + &diamond(178, 40);
    let above = diamond(70, 34) + &name("Harbor", 8, 104);
    for logo in [lockup(), sheet(240, 80, &right), sheet(140, 120, &above)] {
        let bundle = set_of(&logo, "");
        assert_shows_symbol_alone(&bundle);
        assert_eq!(bundle.warnings(), []);
    }
}

#[test]
fn a_symbol_is_found_in_a_png_and_a_jpeg() {
    let png = as_png(&lockup(), "900x300");
    assert_shows_symbol_alone(&set_of_file("logo.png", &png, ""));
    for paper in ["white", "#bde"] {
        let jpeg = as_jpeg(&lockup(), "900x300", paper);
        assert_shows_symbol_alone(&set_of_file("logo.jpg", &jpeg, ""));
    }
}

#[test]
fn a_symbol_of_several_pieces_stays_together() {
    let bars = "<path d='M4 14h14v52H4z' fill='red'/><path d='M23 14h14v52H23z' fill='lime'/>\
                <path d='M42 14h14v52H42z' fill='blue'/>";
    let logo = sheet(240, 80, &(bars.to_owned() + &name("Harbor", 72, 54)));
    let icon = pixels(&set_of(&logo, ""), TAB);
    assert!([RED, LIME, BLUE].iter().all(|color| has(&icon, *color)));
    assert!(!has(&icon, BLACK));
}

#[test]
fn a_name_under_an_overhang_is_left_out() {
    let flag = "<path d='M4 4h66v18H36v48H4z' fill='red'/>";
    let logo = sheet(240, 80, &(flag.to_owned() + &name("moorage", 54, 62)));
    let bundle = set_of(&logo, "");
    let icon = pixels(&bundle, TAB);
    assert!(!has(&icon, BLACK));
    assert_pixels(&icon, &[(92, 10, RED)]);
    let served = drawn(text(&bundle, "favicon.svg"), "96x96", "");
    assert!(!has(&served, BLACK));
}

#[test]
fn a_tagline_under_both_and_a_first_word_are_left_out() {
    let tagline = "<text x='4' y='92' font-size='17' font-family='sans-serif'>\
                   boats and moorings for all</text>";
    let with_tagline = diamond(34, 40) + &name("Harbor", 76, 54) + tagline;
    assert_shows_symbol_alone(&set_of(&sheet(240, 100, &with_tagline), ""));

    let two_words = diamond(34, 40) + &name("Go", 72, 54) + &name("Harbor", 146, 54);
    assert_shows_symbol_alone(&set_of(&sheet(300, 80, &two_words), ""));
}

#[test]
fn a_figure_of_several_pieces_is_never_cut() {
    let dots = "<circle cx='20' cy='40' r='18' fill='red'/><circle cx='66' cy='40' r='8'/>\
                <circle cx='88' cy='40' r='8'/><circle cx='110' cy='40' r='8'/>";
    let on_a_line = "<circle cx='60' cy='28' r='26' fill='red'/><path d='M20 64h80v10H20z'/>";
    let level_meter = "<path d='M2 10h40v60H2z' fill='red'/>\
                       <path d='M60 25h8v30h-8zm14-5h8v40h-8zm14 8h8v24h-8zm14-3h8v30h-8z'/>";
    for figure in [dots, on_a_line, level_meter] {
        let bundle = set_of(&sheet(120, 80, figure), "");
        assert_shows_all(&pixels(&bundle, TAB));
        assert_eq!(bundle.warnings(), [], "{figure}");
    }
}

#[test]
fn a_name_is_not_cut_at_a_colour_or_a_space() {
    for words in [
        "<tspan fill='red'>H</tspan>arbor",
        "<tspan fill='red' font-weight='700'>Up</tspan>stream",
        "<tspan fill='red'>Go</tspan> Harbor",
        "Harbor<tspan fill='red'>DB</tspan>",
    ] {
        let bundle = set_of(&sheet(240, 80, &name(words, 4, 54)), "");
        assert_shows_all(&pixels(&bundle, APPLE));
        assert_says(&warnings(&bundle), &["is a name with no symbol"]);
    }
}

#[test]
fn the_line_to_paste_for_a_name_gives_its_letter_in_its_colour() {
    let logo = sheet(240, 80, &name("<tspan fill='blue'>Harbor</tspan>", 4, 54));
    let warning = warnings(&set_of(&logo, "name = 'harbor'"));
    assert_eq!(warning.lines().count(), 1, "{warning}");
    let (_, line) = warning.split_once("below `source`: ").unwrap();
    assert_says(line, &["text = \"H\""]);

    let mended = set_of(&logo, line);
    assert_eq!(mended.warnings(), []);
    assert_pixels(&pixels(&mended, TAB), &[(48, 6, BLUE), (48, 48, WHITE)]);
}

#[test]
fn favicon_svg_is_a_vector_of_the_symbol_alone() {
    let bundle = set_of(&lockup(), "");
    let served = text(&bundle, "favicon.svg");
    assert!(!served.contains("<image"), "{served}");
    assert!(served.len() < 600, "the name is still in it: {served}");
    assert!(span(&drawn(served, "96x96", ""), RED) > 0.9);
}

#[test]
fn wide_pictures_and_render_blocks_show_all() {
    let keys = "windows = true\nurls.site = 'https://a.example'\n\
                social = { size = '600x315', background = 'white', color = 'blue' }\n\
                [[render]]\nname = 'own.png'\nsizes = 200";
    let bundle = set_of(&lockup(), keys);
    for file in ["mstile-310x150.png", "social.png", "own.png"] {
        assert_shows_all(&pixels(&bundle, file));
    }
    assert!(!has(&pixels(&bundle, "mstile-150x150.png"), BLACK));
    assert!(!has(&drawn(&lockup(), "200x200", "adapt = true"), BLACK));
}

#[test]
fn a_look_that_frames_the_logo_gets_all_of_it() {
    for key in [
        "adapt = false",
        "part = 'whole'",
        "padding = 0",
        "trim = false",
        "fit = 'contain'",
        "scale = 1",
        "offset = [0, 0]",
        "rotate = 0",
        "mask = 'square'",
    ] {
        let bundle = set_of(&lockup(), key);
        assert!(has(&pixels(&bundle, APPLE), BLACK), "{key}");
    }
}

#[test]
fn a_given_part_is_then_framed_by_the_look() {
    for part in ["'symbol'", "[6, 12, 62, 68]"] {
        let icon = drawn(
            &lockup(),
            "100x100",
            &format!("part = {part}\npadding = 0.25"),
        );
        assert!(!has(&icon, BLACK), "{part}");
        let span = span(&icon, RED);
        assert!((0.45..=0.51).contains(&span), "{part} spans {span}");
    }
}

#[test]
fn a_table_with_its_own_source_inherits_no_part() {
    let project = Project::new().with("wide.svg", lockup());
    let keys = "source = 'wide.svg'\npart = [100, 0, 240, 80]\nfavicon.source = 'logo.svg'";
    assert!(has(&pixels(&project.render(keys), TAB), RED));
}

#[test]
fn a_part_that_cannot_be_shown_is_an_error() {
    for (part, words) in [
        ("'symbol'", "has no symbol"),
        ("[0, 0, 90, 20]", "lies outside logo.svg, which is 40 x 40"),
        ("[0, 0, 3, 3]", "this part of logo.svg is empty"),
        ("[9, 9, 9, 20]", "box is empty"),
        ("'left'", "\"whole\", \"symbol\""),
    ] {
        let error = Project::new().error(format!("source = 'logo.svg'\npart = {part}"));
        assert_says(&error, &[words, "icon.toml:2:8"]);
    }
}
