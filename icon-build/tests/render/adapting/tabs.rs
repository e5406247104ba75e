//! What makes a mark show on a light and on a dark tab.

use super::*;

const AUTO_SVG: &str = "favicon-auto.svg";
const DARK_QUERY: &str = "prefers-color-scheme";
const NEAR_BLACK: [u8; 4] = [0x1b, 0x1f, 0x24, 255];

/// Two bars that do not touch.
fn bars(left: &str, right: &str) -> String {
    svg(&format!(
        "<path d='M0 0h17v40H0z' fill='{left}'/><path d='M23 0h17v40H23z' fill='{right}'/>"
    ))
}

#[test]
fn a_mark_that_shows_on_both_is_untouched() {
    let outlined = "<circle cx='20' cy='20' r='18' fill='gold' stroke='#000' stroke-width='4'/>";
    let sign_on_black = "<circle cx='20' cy='20' r='20'/><path d='M11 11h18v18H11z' fill='#fff'/>";
    for logo in [bars("red", "#09f"), svg(outlined), svg(sign_on_black)] {
        let adapted = set_of(&logo, "");
        let plain = set_of(&logo, "adapt = false");
        for file in ["favicon.ico", "favicon.svg", TAB] {
            let same = file_named(&adapted, file).bytes() == file_named(&plain, file).bytes();
            assert!(same, "{file} of {logo}");
        }
    }
}

#[test]
fn white_ink_turns_dark_on_a_light_tab_and_a_colour_stays() {
    let bundle = set_of(&bars("white", "red"), "");
    let served = drawn(text(&bundle, "favicon.svg"), "96x96", "");
    for icon in [pixels(&bundle, TAB), served] {
        assert_pixels(&icon, &[(10, 48, BLACK), (48, 48, CLEAR), (85, 48, RED)]);
    }
    assert!(has(&pixels(&bundle, "favicon.ico"), BLACK));
    assert_eq!(bundle.warnings(), []);
}

#[test]
fn black_ink_changes_only_in_the_dark_look() {
    let bundle = set_of(&bars("black", "red"), "");
    assert_pixels(&pixels(&bundle, TAB), &[(10, 48, BLACK)]);
    assert_says(text(&bundle, "favicon.svg"), &[DARK_QUERY, "<filter"]);
}

#[test]
fn a_brand_colour_that_is_lost_gets_a_plate() {
    let pale = pixels(&set_of(&bars("#fff3a0", "#fff3a0"), ""), TAB);
    let cream = [0xff, 0xf3, 0xa0, 255];
    assert_pixels(
        &pale,
        &[(48, 48, NEAR_BLACK), (25, 48, cream), (0, 0, CLEAR)],
    );

    let navy = set_of(&bars("#1c2a6b", "#1c2a6b"), "");
    assert_pixels(&pixels(&navy, TAB), &[(48, 48, CLEAR)]);
    let served = text(&navy, "favicon.svg");
    assert!(served.contains(DARK_QUERY) && !served.contains("<filter"));
}

#[test]
fn a_black_figure_with_white_eyes_is_not_turned_white() {
    let figure =
        "<path d='M0 0h40v40L20 25 0 40z'/><path d='M9 8h5v5H9zm17 0h5v5h-5z' fill='#fff'/>";
    let bundle = set_of(&svg(figure), "");
    let served = text(&bundle, "favicon.svg");
    assert!(served.contains(DARK_QUERY) && !served.contains("<filter"));
}

#[test]
fn a_look_with_colours_of_its_own_is_left_alone() {
    for key in [
        "background = 'none'",
        "color = 'white'",
        "invert = false",
        "brightness = 1",
        "favicon.dark.invert = false",
        "adapt = false",
    ] {
        let bundle = set_of(&bars("white", "white"), key);
        assert_pixels(&pixels(&bundle, TAB), &[(10, 48, WHITE), (48, 48, CLEAR)]);
        assert_says(&warnings(&bundle), &["cannot be seen on a light tab"]);
    }
}

#[test]
fn an_svg_with_a_dark_mode_is_left_alone() {
    let style = "<style>@media (prefers-color-scheme: dark) { path { fill: #eee } }</style>";
    let bundle = set_of(&svg(&format!("{style}<path d='M0 0h40L0 40z'/>")), "");
    assert!(!text(&bundle, "favicon.svg").contains("<filter"));
    assert_eq!(bundle.warnings(), []);
}

#[test]
fn a_bitmap_gets_an_svg_only_where_it_needs_two_looks() {
    let black = as_png(&bars("black", "black"), "200x200");
    let bundle = set_of_file("logo.png", &black, "");
    assert_says(text(&bundle, AUTO_SVG), &[DARK_QUERY]);
    assert_says(&bundle.head(), &[AUTO_SVG]);
    assert!(bundle.get("favicon.svg").is_none());

    let red = as_png(&bars("red", "red"), "200x200");
    for (png, keys) in [(&red, ""), (&black, "favicon.svg = false")] {
        assert!(!set_of_file("logo.png", png, keys).head().contains("svg"));
    }
}

#[test]
fn that_svg_gives_way_to_a_file_of_the_user() {
    let black = as_png(&bars("black", "black"), "200x200");
    let project = Project::new().with("logo.png", black);
    let config = format!("source = 'logo.png'\n{SMALL_SET}");
    for own in [AUTO_SVG, "favicon_auto.svg"] {
        let asset = format!("[[asset]]\nsource = 'logo.svg'\nname = '{own}'");
        let bundle = project.render(format!("{config}{asset}"));
        assert_says(text(&bundle, own), &["<circle"]);
        assert_says(&bundle.head(), &["favicon-auto-2.svg"]);
    }

    let mut bundle = project.render(config);
    bundle.add_file(AUTO_SVG, "own").unwrap();
    assert_eq!(text(&bundle, AUTO_SVG), "own");
    assert!(!bundle.head().contains(AUTO_SVG));
}
