//! Each recipe, by its pixels.

use image::{ImageFormat, Rgba, RgbaImage};

use crate::project::*;

const FIGURE: &str =
    "<circle cx='20' cy='7' r='6' fill='red'/><path d='M18 12h4v4h10v24H8V16h10z' fill='blue'/>";

fn solid() -> Project {
    Project::new().with("logo.svg", svg("<rect width='40' height='40' fill='red'/>"))
}

#[test]
fn every_shape_has_its_own_outline() {
    let project = solid().with("half.svg", svg("<rect width='20' height='40'/>"));
    for (shape, inside, outside) in [
        ("'rounded'", (4, 4), (1, 1)),
        ("'rounded'\nradius = '50%'", (7, 7), (4, 4)),
        ("'circle'", (7, 7), (4, 4)),
        ("'squircle'", (4, 4), (1, 1)),
        ("'triangle'", (3, 36), (8, 12)),
        ("'hexagon'", (4, 20), (1, 20)),
        ("'portal'", (2, 2), (2, 37)),
        ("'half.svg'", (0, 0), (21, 20)),
    ] {
        assert_pixels(
            &project.draw(&format!("shape = {shape}")),
            &[(inside.0, inside.1, RED), (outside.0, outside.1, CLEAR)],
        );
    }
    assert_pixels(
        &project.draw("background = 'blue'\nmask = 'circle'"),
        &[(1, 1, BLUE), (20, 1, RED)],
    );
    assert_eq!(
        bounds(
            &Project::new().draw("background = 'blue'\nshape = 'circle'"),
            RED
        ),
        [5, 5, 35, 35]
    );
}

#[test]
fn grounds_are_colours_gradients_and_images() {
    let project = Project::new().with(
        "sky.png",
        encode(RgbaImage::from_pixel(90, 50, Rgba(LIME)), ImageFormat::Png),
    );
    let gradient = project.draw("background = { gradient = ['black', 'white'], angle = 90 }");
    assert_pixels(
        &gradient,
        &[
            (0, 0, [3, 3, 3, 255]),
            (0, 39, [3, 3, 3, 255]),
            (39, 0, [252, 252, 252, 255]),
            (20, 20, RED),
        ],
    );
    assert_pixels(
        &project.draw("background = { image = 'sky.png' }"),
        &[(0, 0, LIME), (39, 39, LIME), (20, 20, RED)],
    );
    for (preset, strongest) in [
        ("orange", 0),
        ("red", 0),
        ("green", 1),
        ("blue", 2),
        ("purple", 2),
    ] {
        let corner = project.draw(&format!("background.gradient = '{preset}'"))[(0, 39)].0;
        assert_eq!(
            (0..3).max_by_key(|&channel| corner[channel]),
            Some(strongest),
            "{preset}"
        );
    }
    assert_says(
        &project.warnings(&small("background = '#f40000'")),
        &["cannot be seen against its background"],
    );
}

#[test]
fn adjustments_move_vectors_and_bitmaps_alike() {
    let bitmap = RgbaImage::from_fn(160, 80, |x, y| {
        Rgba(if x < 80 && y < 40 { RED } else { CLEAR })
    });
    let project = Project::new()
        .with(
            "a.svg",
            "<svg viewBox='0 0 160 80'><rect width='80' height='40' fill='red'/></svg>",
        )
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
        assert_pixels(
            &draw("offset = [0.0125, 0]"),
            &[(0, 15, [255, 0, 0, 128]), (1, 15, RED)],
        );
        assert_pixels(
            &draw("invert = true\nbrightness = 0.5"),
            &[(9, 15, [0, 128, 128, 255])],
        );
    }
    assert_says(
        &project.error(small("offset = [1, 0]")),
        &["off the canvas"],
    );
}

#[test]
fn focus_frames_a_head_that_rises_above_a_portal() {
    let project = Project::new().with("logo.svg", svg(FIGURE));
    for focus in ["[14, 1, 26, 13]", "'auto'"] {
        let [left, top, right, _] = bounds(&project.draw(&format!("focus = {focus}")), RED);
        assert!(
            (left + right).abs_diff(40) <= 1
                && (right - left).abs_diff(22) <= 1
                && (4..=7).contains(&top),
            "{focus}"
        );
    }
    let portal = project.draw("focus = 'auto'\nshape = 'portal'\nbackground = 'lime'");
    assert_pixels(
        &portal,
        &[
            (20, 3, RED),
            (5, 22, LIME),
            (20, 37, BLUE),
            (3, 38, CLEAR),
            (6, 4, CLEAR),
        ],
    );
    assert_says(
        &project.error(small("focus = [0, 0, 50, 9]")),
        &["lies outside logo.svg, which is 40 x 40", "icon.toml:5:9"],
    );
}

#[test]
fn a_badge_stands_at_nine_places_and_shows_at_16_px() {
    let project = solid();
    for (cell, at) in
        (0..).zip("northwest north northeast west center east southwest south southeast".split(' '))
    {
        let image = project.draw(&format!(
            "badge = {{ text = '', background = 'blue', size = 0.25, at = '{at}' }}"
        ));
        let (x, y) = (cell % 3 * 15, cell / 3 * 15);
        assert_eq!(bounds(&image, BLUE), [x, y, x + 10, y + 10], "{at}");
    }
    let styled = project.draw("badge = { text = 'I', color = 'lime', background = 'blue', outline = 'black', stroke = 0.05, size = 0.5, offset = [-0.25, -0.25] }");
    assert_pixels(
        &styled,
        &[
            (19, 20, LIME),
            (14, 20, BLUE),
            (19, 11, BLACK),
            (35, 35, RED),
        ],
    );
    let tab = pixels(
        &project
            .render(small("badge = { text = 'DEV', background = 'blue' }").replace("[40]", "[16]")),
        "out.png",
    );
    let [left, top, right, bottom] = bounds(&tab, BLUE);
    assert!(
        right - left >= 13
            && bottom - top >= 7
            && tab.pixels().filter(|pixel| pixel[1] > 150).count() >= 15
    );
}

#[test]
fn a_letter_is_centred_on_its_shape_in_an_ink_that_can_be_read() {
    for (background, ink) in [("navy", WHITE), ("yellow", [27, 31, 36, 255])] {
        let image = Project::new().draw(&format!(
            "source.text = 'H'\nshape = 'circle'\nbackground = '{background}'"
        ));
        let [left, top, right, bottom] = bounds(&image, ink);
        assert!(
            (left + right).abs_diff(40) <= 1
                && (top + bottom).abs_diff(40) <= 1
                && (18..=24).contains(&(bottom - top))
        );
    }
}

#[test]
fn a_seed_keeps_its_tile() {
    let tile = |source: &str| {
        Project::new().render(small(&format!("source = {source}")).replace("out.png", "out.svg"))
    };
    let shapes = |source: &str| icon_handover::fingerprint(tile(source).files()[0].bytes());
    assert_eq!(
        ["{ tile = 42 }", "{ tile = 7 }", "{ tile = -1 }"].map(shapes),
        [
            16891546501012555930,
            5696641498724271232,
            3569848298241570048
        ]
    );
    let own = Project::new().draw("source = { tile = 42, colors = ['blue', 'lime'] }");
    assert!(
        own[(0, 0)].0 == BLUE
            && own.pixels().any(|pixel| pixel.0 == LIME)
            && own.pixels().all(|pixel| pixel[0] == 0)
    );
}

#[test]
fn pixel_art_stays_crisp_and_tiny_sizes_take_a_source_of_their_own() {
    let sprite = RgbaImage::from_fn(7, 7, |x, y| Rgba(if (x + y) % 2 == 0 { RED } else { BLUE }));
    let project = Project::new()
        .with("sprite.png", encode(sprite, ImageFormat::Png))
        .with("simple.svg", svg("<circle r='99' fill='lime'/>"));
    assert!(
        project
            .draw("source = 'sprite.png'\npixel-art = true")
            .pixels()
            .all(|pixel| [RED, BLUE].contains(&pixel.0))
    );
    let bundle =
        project.render("source = 'logo.svg'\nmanifest = false\nfavicon.source = 'simple.svg'");
    assert_pixels(&pixels(&bundle, "favicon.ico"), &[(24, 24, LIME)]);
    assert_pixels(&pixels(&bundle, "apple-touch-icon.png"), &[(90, 90, RED)]);
}

#[test]
fn the_svg_shows_the_picture_that_the_png_does() {
    let project = Project::new().with("logo.svg", svg(FIGURE)).with(
        "sky.png",
        encode(RgbaImage::from_pixel(90, 50, Rgba(LIME)), ImageFormat::Png),
    );
    for look in [
        "shape = 'portal'\nfocus = 'auto'\nbackground.gradient = 'green'",
        "shape = 'hexagon'\nbackground.image = 'sky.png'\nrotate = 30\ninvert = true\nbadge = 'DEV'",
        "source.text = 'Ag'\nshape = 'squircle'",
    ] {
        let vector = project.render(small(look).replace("out.png", "out.svg"));
        let redrawn = Project::new()
            .with("logo.svg", vector.files()[0].bytes())
            .draw("");
        let differing = redrawn
            .pixels()
            .zip(project.draw(look).pixels())
            .filter(|(a, b)| a[3].max(b[3]) > 40 && !is_near(a.0, b.0, 40))
            .count();
        assert!(differing < 24, "{differing} pixels differ with {look}");
    }
}

#[test]
fn every_key_changes_every_table() {
    let project = Project::new()
        .with(
            "logo.svg",
            svg(&FIGURE
                .replace("'red'", "'currentColor'")
                .replace("M18", "M17.7")),
        )
        .with("b.svg", svg("<circle r='30'/>"));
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
    for (table, own) in [
        ("favicon", "ico-sizes = 32, png-sizes = []"),
        ("apple", "sizes = 32"),
        ("maskable", "sizes = 32"),
        ("yandex", "version = '1'"),
    ] {
        let image = |key: &str| {
            let others = NO_ICONS.replace(&format!("{table} = false"), "");
            project
                .render(format!(
                    "{others}\nsource = 'logo.svg'\n{table} = {{ {own}, {key} }}"
                ))
                .files()[0]
                .bytes()
                .to_vec()
        };
        let (plain, enlarged) = (image(""), image("scale = 3"));
        keys.iter().for_each(|key| {
            assert!(
                ![&plain, &enlarged].contains(&&image(key)),
                "{key} in [{table}]"
            )
        });
    }
}
