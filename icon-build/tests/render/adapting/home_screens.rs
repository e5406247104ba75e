//! Nothing is cut on a home screen, every part shows, and a ground is lent.

use super::*;

#[test]
fn a_disc_lends_its_colour_with_a_sign_painted_on_or_cut_out() {
    let painted = "<circle cx='20' cy='20' r='20' fill='blue'/>\
                   <path d='M13 13h14v14H13z' fill='#fff'/>";
    let cut_out = "<path d='M20 0a20 20 0 0 0 0 40 20 20 0 0 0 0-40M13 13h14v14H13z' \
                   fill='blue' fill-rule='evenodd'/>";
    for disc in [painted, cut_out] {
        let bundle = set_of(&svg(disc), "");
        for file in [APPLE, MASKABLE] {
            let icon = pixels(&bundle, file);
            let middle = icon.width() / 2;
            assert_pixels(&icon, &[(0, 0, BLUE), (middle, middle, WHITE)]);
            // No trace of the disc's outline is left.
            assert!(reach(&icon, BLUE) < 0.27, "{file} of {disc}");
        }
    }
}

#[test]
fn a_ring_and_a_disc_whose_sign_meets_its_rim_stay_as_they_are() {
    let ring = "<circle cx='20' cy='20' r='18' fill='none' stroke='blue' stroke-width='4'/>";
    let to_the_rim = "<circle cx='20' cy='20' r='20' fill='blue'/>\
                      <path d='M18 10h4v30h-4z' fill='red'/>";
    for logo in [ring, to_the_rim] {
        let icon = pixels(&set_of(&svg(logo), ""), MASKABLE);
        assert_pixels(&icon, &[(0, 0, WHITE)]);
    }
}

#[test]
fn a_white_part_that_stands_free_shows() {
    let frame = "<path d='M2 2h36v36H2z' fill='none' stroke='COLOR' stroke-width='4'/>\
                 <path d='M12 12h16v16H12z' fill='#fff'/>";
    for color in ["orange", "black"] {
        let icon = pixels(&set_of(&svg(&frame.replace("COLOR", color)), ""), APPLE);
        let ground = icon[(2, 2)].0;
        assert!(!is_near(ground, WHITE, 80), "{color} stands on {ground:?}");
        assert!(
            color != "black" || !is_near(ground, BLACK, 80),
            "{ground:?}"
        );
    }
}

#[test]
fn a_design_that_runs_to_its_edges_is_not_cut() {
    let halves = "<path d='M0 0h999v20H0z' fill='blue'/><path d='M0 20h999v20H0z' fill='lime'/>";
    for width in [40, 110] {
        let ends = format!(
            "<path d='M1 1h8v8H1zM{} 31h8v8h-8z' fill='red'/>",
            width - 9
        );
        let logo = sheet(width, 40, &format!("{halves}{ends}"));
        let png = as_png(&logo, &format!("{}x200", width * 5));
        let icon = pixels(&set_of_file("logo.png", &png, ""), MASKABLE);
        assert!(reach(&icon, WHITE) < 0.4);
        let [left, top, right, bottom] = bounds(&icon, RED);
        assert!(left < 48 && top < 48 && right > 48 && bottom > 48);
    }
}

#[test]
fn a_photograph_covers_the_icon() {
    let mut random = fastrand::Rng::with_seed(5);
    let grain = RgbaImage::from_fn(150, 120, |_, _| {
        image::Rgba([random.u8(..90), random.u8(60..200), 40, 255])
    });
    let png = encode(grain, ImageFormat::Png);
    let icon = pixels(&set_of_file("photo.png", &png, ""), MASKABLE);
    assert!(!has(&icon, WHITE));
}

#[test]
fn a_letter_that_is_one_bar_is_no_tile() {
    for letter in ["I", "l", "—"] {
        let keys = format!("source.text = '{letter}'\nbackground = 'blue'\n{SMALL_SET}");
        let bundle = Project::new().render(keys);
        for file in [TAB, APPLE, MASKABLE] {
            let span = span(&pixels(&bundle, file), WHITE);
            assert!(
                (0.4..0.8).contains(&span),
                "{letter} spans {span} of {file}"
            );
        }
    }
}

#[test]
fn a_ground_of_the_authors_own_is_kept() {
    let disc = "<circle cx='20' cy='20' r='20' fill='blue'/><circle cx='20' cy='20' r='6'/>";
    let icon = pixels(&set_of(&svg(disc), "background = 'lime'"), MASKABLE);
    assert_pixels(&icon, &[(0, 0, LIME)]);
    assert!(reach(&icon, LIME) > 0.385);
}
