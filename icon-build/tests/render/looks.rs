//! Each recipe, by its pixels.

use image::{ImageFormat, Rgba, RgbaImage};

use crate::project::*;

/// A red head on a blue body.
const FIGURE: &str = "<circle cx='20' cy='7' r='6' fill='red'/>\
                      <path d='M18 12h4v4h10v24H8V16h10z' fill='blue'/>";

/// A project whose logo is a red square that fills the canvas.
fn solid() -> Project {
    Project::new().with("logo.svg", svg("<rect width='40' height='40' fill='red'/>"))
}

fn lime_png() -> Vec<u8> {
    encode(RgbaImage::from_pixel(90, 50, Rgba(LIME)), ImageFormat::Png)
}

/// As `Project::draw`, but written as an SVG.
fn draw_svg(project: &Project, look: &str) -> String {
    let bundle = project.render(small(look).replace("out.png", "out.svg"));
    text(&bundle, "out.svg").to_owned()
}

/// That two edges are as far from the two sides of the 40 px canvas.
#[track_caller]
fn assert_centred(start: u32, end: u32) {
    assert!((start + end).abs_diff(40) <= 1, "from {start} to {end}");
}

#[test]
fn every_shape_has_its_own_outline() {
    let project = solid().with("half.svg", svg("<rect width='20' height='40'/>"));
    for (shape, inside, outside) in [
        ("'rounded'", (4, 4, RED), (1, 1, CLEAR)),
        ("'rounded'\nradius = '50%'", (7, 7, RED), (4, 4, CLEAR)),
        ("'circle'", (7, 7, RED), (4, 4, CLEAR)),
        ("'squircle'", (4, 4, RED), (1, 1, CLEAR)),
        ("'triangle'", (3, 36, RED), (8, 12, CLEAR)),
        ("'hexagon'", (4, 20, RED), (1, 20, CLEAR)),
        ("'portal'", (2, 2, RED), (2, 37, CLEAR)),
        ("'half.svg'", (0, 0, RED), (21, 20, CLEAR)),
    ] {
        let image = project.draw(&format!("shape = {shape}"));
        assert_pixels(&image, &[inside, outside]);
    }
}

#[test]
fn a_mask_clips_the_artwork_and_not_the_ground() {
    let image = solid().draw("background = 'blue'\nmask = 'circle'");
    assert_pixels(&image, &[(1, 1, BLUE), (20, 1, RED)]);
}

#[test]
fn a_mark_is_fitted_inside_its_shape() {
    let image = Project::new().draw("background = 'blue'\nshape = 'circle'");
    assert_eq!(bounds(&image, RED), [5, 5, 35, 35]);
}

#[test]
fn a_ground_can_be_a_gradient_or_an_image() {
    let project = Project::new().with("sky.png", lime_png());

    let gradient = project.draw("background = { gradient = ['black', 'white'], angle = 90 }");
    let dark = [3, 3, 3, 255];
    let light = [252, 252, 252, 255];
    assert_pixels(
        &gradient,
        &[(0, 0, dark), (0, 39, dark), (39, 0, light), (20, 20, RED)],
    );

    let image = project.draw("background = { image = 'sky.png' }");
    assert_pixels(&image, &[(0, 0, LIME), (39, 39, LIME), (20, 20, RED)]);
}

#[test]
fn a_named_gradient_has_the_colour_of_its_name() {
    let project = Project::new();
    let [red, green, blue] = [0, 1, 2];
    for (preset, expected) in [
        ("orange", red),
        ("red", red),
        ("green", green),
        ("blue", blue),
        ("purple", blue),
    ] {
        let image = project.draw(&format!("background.gradient = '{preset}'"));
        let corner = image[(0, 39)];
        let strongest = (0..3).max_by_key(|&channel| corner[channel]);
        assert_eq!(strongest, Some(expected), "{preset}");
    }
}

#[test]
fn a_ground_that_hides_the_mark_is_a_warning() {
    let warnings = Project::new().warnings(&small("background = '#f40000'"));
    assert_says(&warnings, &["cannot be seen against its background"]);
}

#[test]
fn adjustments_move_vectors_and_bitmaps_alike() {
    // Both are twice as wide as high, and red in the top left quarter.
    let vector = "<svg viewBox='0 0 160 80'><rect width='80' height='40' fill='red'/></svg>";
    let bitmap = RgbaImage::from_fn(160, 80, |x, y| {
        Rgba(if x < 80 && y < 40 { RED } else { CLEAR })
    });
    let project = Project::new()
        .with("a.svg", vector)
        .with("a.png", encode(bitmap, ImageFormat::Png));

    for source in ["a.svg", "a.png"] {
        let draw = |look: &str| project.draw(&format!("source = '{source}'\n{look}"));
        for (look, expected) in [
            ("", [0, 10, 20, 20]),
            ("padding = '10%'", [4, 12, 20, 20]),
            ("fit = 'cover'", [0, 0, 20, 20]),
            ("fit = 'cover'\npadding = 0.1", [4, 4, 20, 20]),
            ("trim = true", [0, 10, 40, 30]),
            ("scale = 0.5", [10, 15, 20, 20]),
            ("rotate = 90", [20, 0, 30, 20]),
            ("rotate = 180", [20, 20, 40, 30]),
            ("offset = [0.25, '-10%']", [10, 6, 30, 16]),
        ] {
            assert_eq!(bounds(&draw(look), RED), expected, "{source} with {look}");
        }

        let moved_half_a_pixel = draw("offset = [0.0125, 0]");
        let half_red = [255, 0, 0, 128];
        assert_pixels(&moved_half_a_pixel, &[(0, 15, half_red), (1, 15, RED)]);

        let recoloured = draw("invert = true\nbrightness = 0.5");
        assert_pixels(&recoloured, &[(9, 15, [0, 128, 128, 255])]);
    }
}

#[test]
fn artwork_that_is_moved_out_of_sight_is_an_error() {
    let message = Project::new().error(small("offset = [1, 0]"));
    assert_says(&message, &["off the canvas"]);
}

#[test]
fn focus_frames_a_head_that_rises_above_a_portal() {
    let project = Project::new().with("logo.svg", svg(FIGURE));
    for focus in ["[14, 1, 26, 13]", "'auto'"] {
        let image = project.draw(&format!("focus = {focus}"));
        let [left, top, right, _] = bounds(&image, RED);
        assert_centred(left, right);
        assert!((right - left).abs_diff(22) <= 1, "{focus}");
        assert!((4..=7).contains(&top), "{focus}");
    }

    let portal = project.draw("focus = 'auto'\nshape = 'portal'\nbackground = 'lime'");
    assert_pixels(&portal, &[(20, 3, RED), (5, 22, LIME), (20, 37, BLUE)]);
    assert_pixels(&portal, &[(3, 38, CLEAR), (6, 4, CLEAR)]);

    let message = project.error(small("focus = [0, 0, 50, 9]"));
    assert_says(
        &message,
        &["lies outside logo.svg, which is 40 x 40", "icon.toml:5:9"],
    );
}

#[test]
fn a_badge_stands_at_nine_places() {
    let project = solid();
    for (y, row) in [
        (0, ["northwest", "north", "northeast"]),
        (15, ["west", "center", "east"]),
        (30, ["southwest", "south", "southeast"]),
    ] {
        for (x, at) in [0, 15, 30].into_iter().zip(row) {
            let dot = format!("text = '', background = 'blue', size = 0.25, at = '{at}'");
            let image = project.draw(&format!("badge = {{ {dot} }}"));
            assert_eq!(bounds(&image, BLUE), [x, y, x + 10, y + 10], "{at}");
        }
    }
}

#[test]
fn a_badge_takes_its_colours_size_and_offset() {
    let image = solid().draw(
        "[badge]
         text = 'I'
         color = 'lime'
         background = 'blue'
         outline = 'black'
         stroke = 0.05
         size = 0.5
         offset = [-0.25, -0.25]",
    );
    assert_pixels(
        &image,
        &[
            (19, 20, LIME),
            (14, 20, BLUE),
            (19, 11, BLACK),
            (35, 35, RED),
        ],
    );
}

#[test]
fn a_badge_shows_at_16_px() {
    let toml = small("badge = { text = 'DEV', background = 'blue' }");
    let bundle = solid().render(toml.replace("[40]", "[16]"));
    let image = pixels(&bundle, "out.png");

    let [left, top, right, bottom] = bounds(&image, BLUE);
    assert!(right - left >= 13, "from {left} to {right}");
    assert!(bottom - top >= 7, "from {top} to {bottom}");
    // Only the white letters have any green.
    let letter_pixels = image.pixels().filter(|pixel| pixel[1] > 150).count();
    assert!(letter_pixels >= 15, "{letter_pixels}");
}

#[test]
fn a_letter_is_centred_on_its_shape_in_an_ink_that_can_be_read() {
    const NEAR_BLACK: [u8; 4] = [27, 31, 36, 255];
    for (background, ink) in [("navy", WHITE), ("yellow", NEAR_BLACK)] {
        let look = format!("source.text = 'H'\nshape = 'circle'\nbackground = '{background}'");
        let [left, top, right, bottom] = bounds(&Project::new().draw(&look), ink);
        assert_centred(left, right);
        assert_centred(top, bottom);
        assert!((18..=24).contains(&(bottom - top)), "on {background}");
    }
}

#[test]
fn a_seed_keeps_its_tile() {
    let project = Project::new();
    for (seed, expected) in [
        (42, 16891546501012555930),
        (7, 5696641498724271232),
        (-1, 3569848298241570048),
    ] {
        let tile = draw_svg(&project, &format!("source = {{ tile = {seed} }}"));
        let fingerprint = icon_handover::fingerprint(tile.as_bytes());
        assert_eq!(fingerprint, expected, "seed {seed}");
    }
}

#[test]
fn a_tile_keeps_to_its_own_colours() {
    let tile = Project::new().draw("source = { tile = 42, colors = ['blue', 'lime'] }");
    assert_eq!(tile[(0, 0)].0, BLUE);
    assert!(tile.pixels().any(|pixel| pixel.0 == LIME));
    assert!(
        tile.pixels().all(|pixel| pixel[0] == 0),
        "neither has any red"
    );
}

#[test]
fn pixel_art_stays_crisp() {
    let sprite = RgbaImage::from_fn(7, 7, |x, y| Rgba(if (x + y) % 2 == 0 { RED } else { BLUE }));
    let project = Project::new().with("sprite.png", encode(sprite, ImageFormat::Png));
    let image = project.draw("source = 'sprite.png'\npixel-art = true");
    assert!(image.pixels().all(|pixel| [RED, BLUE].contains(&pixel.0)));
    assert_pixels(&image, &[(2, 2, RED), (8, 2, BLUE)]);
}

#[test]
fn tiny_sizes_take_a_source_of_their_own() {
    let project = Project::new().with("simple.svg", svg("<circle r='99' fill='lime'/>"));
    let bundle = project.render(
        "source = 'logo.svg'
         manifest = false
         favicon.source = 'simple.svg'",
    );
    assert_pixels(&pixels(&bundle, "favicon.ico"), &[(24, 24, LIME)]);
    assert_pixels(&pixels(&bundle, "apple-touch-icon.png"), &[(90, 90, RED)]);
}

/// How many pixels differ by more than the smoothing of an edge would explain.
fn count_differences(a: &RgbaImage, b: &RgbaImage) -> usize {
    const TOLERANCE: u8 = 40;
    let mut count = 0;
    for (a, b) in a.pixels().zip(b.pixels()) {
        let is_visible = a[3].max(b[3]) > TOLERANCE;
        if is_visible && !is_near(a.0, b.0, TOLERANCE) {
            count += 1;
        }
    }
    count
}

#[test]
fn the_svg_shows_the_picture_that_the_png_does() {
    let project = Project::new()
        .with("logo.svg", svg(FIGURE))
        .with("sky.png", lime_png());
    for look in [
        "shape = 'portal'
         focus = 'auto'
         background.gradient = 'green'",
        "shape = 'hexagon'
         background.image = 'sky.png'
         rotate = 30
         invert = true
         badge = 'DEV'",
        "source.text = 'Ag'
         shape = 'squircle'",
    ] {
        let vector = draw_svg(&project, look);
        let redrawn = Project::new().with("logo.svg", vector).draw("");
        let differing = count_differences(&redrawn, &project.draw(look));
        assert!(differing < 24, "{differing} pixels differ with {look}");
    }
}

/// The first file of a platform that is on alone, with these keys in its table.
fn first_file(project: &Project, platform: &str, keys: &str) -> Vec<u8> {
    let others_off = NO_ICONS.replace(&format!("{platform} = false"), "");
    let toml = format!("{others_off}\nsource = 'logo.svg'\n{platform} = {{ {keys} }}");
    project.render(toml).files()[0].bytes().to_vec()
}

#[test]
fn every_key_changes_every_table() {
    // `color` needs something to paint, and `pixel-art` an edge between pixels.
    let figure = FIGURE
        .replace("'red'", "'currentColor'")
        .replace("M18", "M17.7");
    let project = Project::new()
        .with("logo.svg", svg(&figure))
        .with("b.svg", svg("<circle r='30'/>"));
    // An outline shows only where the artwork reaches it, hence `scale = 3`.
    let keys = [
        "source = 'b.svg'",
        "color = 'teal'",
        "background = 'gold'",
        "shape = 'triangle', scale = 3",
        "radius = 0.5, scale = 3",
        "mask = 'triangle'",
        "padding = 0.3",
        "fit = 'cover', trim = true",
        "focus = 'auto'",
        "scale = 0.5",
        "rotate = 9",
        "offset = [0.1, 0]",
        "brightness = 0.5",
        "invert = true",
        "pixel-art = true",
        "badge = 'A'",
    ];
    for (platform, own_keys) in [
        ("favicon", "ico-sizes = 32, png-sizes = []"),
        ("apple", "sizes = 32"),
        ("maskable", "sizes = 32"),
        ("yandex", "version = '1'"),
    ] {
        let image_with = |key: &str| first_file(&project, platform, &format!("{own_keys}, {key}"));
        let plain = image_with("");
        let enlarged = image_with("scale = 3");
        for key in keys {
            let image = image_with(key);
            assert!(image != plain && image != enlarged, "{key} in [{platform}]");
        }
    }
}
