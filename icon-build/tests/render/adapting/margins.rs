//! Empty margins go, unless they are a part of the design.

use super::*;

fn page() -> String {
    sheet(210, 297, "<path d='M20 20h30v30H20z' fill='red'/>")
}

#[test]
fn a_small_mark_on_a_page_fills_the_tab() {
    let png = as_png(&page(), "840x1188");
    for bundle in [set_of(&page(), ""), set_of_file("logo.png", &png, "")] {
        assert!(span(&pixels(&bundle, TAB), RED) > 0.97);
    }
}

#[test]
fn a_logo_on_white_paper_gets_no_bars() {
    let oblong = sheet(300, 100, "<path d='M110 20h80v60h-80z' fill='red'/>");
    for (logo, size) in [(oblong, "600x200"), (page(), "840x1188")] {
        let jpeg = as_jpeg(&logo, size, "white");
        let icon = pixels(&set_of_file("logo.jpg", &jpeg, ""), TAB);
        assert_pixels(&icon, &[(48, 1, WHITE), (48, 94, WHITE), (1, 48, WHITE)]);
        assert!(span(&icon, RED) > 0.7);
    }
}

#[test]
fn a_tile_keeps_its_sign_where_it_is() {
    let tile = svg("<path d='M0 0h40v40H0z' fill='blue'/><path d='M22 22h14v14H22z' fill='red'/>");
    let icon = pixels(&set_of(&tile, ""), TAB);
    assert_eq!(bounds(&icon, RED), [53, 53, 86, 86]);
    assert_pixels(&icon, &[(0, 0, BLUE)]);
}

#[test]
fn what_was_drawn_as_an_icon_keeps_its_margins() {
    let disc = svg("<circle cx='20' cy='20' r='15' fill='red'/>");
    let tiny = as_png(&disc, "32x32");
    for bundle in [
        set_of_file("logo.png", &tiny, ""),
        set_of(&disc, "background = 'white'"),
        set_of(&disc, "pixel-art = true"),
        set_of(&disc, "adapt = false"),
    ] {
        let span = span(&pixels(&bundle, TAB), RED);
        assert!((0.72..=0.77).contains(&span), "{span}");
    }
}

#[test]
fn a_mark_that_is_enlarged_on_a_background_keeps_off_its_edges() {
    let icon = pixels(&set_of(&page(), "background = 'blue'"), TAB);
    let span = span(&icon, RED);
    assert!((0.7..=0.8).contains(&span), "{span}");
}

#[test]
fn a_launcher_keeps_the_air_of_a_square_canvas() {
    const LAUNCHER: &str = "icon-192.png";
    let span_in = |name, disc: &str| {
        let logo = svg(&format!("<circle {disc} cy='20' fill='red'/>"));
        let project = Project::new().with("logo.svg", logo);
        span(&pixels(&project.render("source = 'logo.svg'"), name), RED)
    };
    assert!((0.74..=0.76).contains(&span_in(LAUNCHER, "cx='20' r='15'")));
    assert!(span_in(TAB, "cx='20' r='15'") > 0.97);
    for small_or_aside in ["cx='20' r='8'", "cx='13' r='13'"] {
        assert!(span_in(LAUNCHER, small_or_aside) > 0.95);
    }
}
