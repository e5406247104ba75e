//! The set that a config gets without asking: favicons, the Apple icon and the manifest.

use icon_build::{Bundle, Tag};
use image::{ImageFormat, Rgba, RgbaImage};

use crate::project::*;

const MASKABLE: &str = "icon-maskable-512.png";
const APPLE: &str = "apple-touch-icon.png";
const MANIFEST: &str = "manifest.webmanifest";
/// The mark on the tiles below.
const WHITE_DISC: &str = "<circle cx='20' cy='20' r='9' fill='#fff'/>";

// An ICO has a header, then an entry for each frame, then the frames.
const ICO_FRAME_COUNT_AT: usize = 4;
const ICO_HEADER_BYTES: usize = 6;
const ICO_ENTRY_BYTES: usize = 16;

/// The default set of an SVG with this content.
fn set_of(content: &str) -> Bundle {
    let project = Project::new().with("logo.svg", svg(content));
    project.render("source = 'logo.svg'")
}

#[test]
fn a_vector_gives_the_whole_set() {
    let bundle = Project::new().render("source = 'logo.svg'");
    let expected = [
        "favicon.ico",
        "favicon-96x96.png",
        "favicon.svg",
        "apple-touch-icon.png",
        "icon-maskable-512.png",
        "icon-192.png",
        "icon-512.png",
        "manifest.webmanifest",
    ];
    assert_eq!(names(&bundle), expected);
    assert_eq!(bundle.warnings(), []);
    let large = pixels(&bundle, "icon-512.png");
    assert_eq!(bounds(&large, RED), [51, 51, 461, 461]);

    let ico = bundle.get("favicon.ico").unwrap().bytes();
    assert_eq!(ico[ICO_FRAME_COUNT_AT], 3);
    let widths = [0, 1, 2].map(|frame| ico[ICO_HEADER_BYTES + frame * ICO_ENTRY_BYTES]);
    assert_eq!(widths, [16, 32, 48]);
    assert_eq!(pixels(&bundle, "favicon.ico")[(0, 0)].0, [255, 255, 255, 0]);

    let manifest = json(&bundle, MANIFEST);
    assert_eq!(manifest["name"], "logo");
    assert_eq!(manifest["background_color"], "#ffffff");
    assert_eq!(manifest["start_url"], "/");
    assert_eq!(manifest.get("display"), None);
}

#[test]
fn another_folder_gives_the_same_bytes() {
    let first = Project::new().render("source = 'logo.svg'");
    let second = Project::new().render("source = 'logo.svg'");
    assert!(!first.files().is_empty());
    assert_eq!(names(&first), names(&second));
    for (one, other) in first.files().iter().zip(second.files()) {
        assert!(one.bytes() == other.bytes(), "{}", one.name());
    }
}

#[test]
fn a_white_mark_has_no_grey_fringe_and_gets_a_dark_ground() {
    let disc = RgbaImage::from_fn(700, 700, |x, y| {
        let distance = (x as f32 - 350.0).hypot(y as f32 - 350.0);
        Rgba(if distance < 300.0 { WHITE } else { CLEAR })
    });
    let project = Project::new().with("logo.png", encode(disc, ImageFormat::Png));
    let bundle = project.render("source = 'logo.png'\nadapt = false");
    assert!(bundle.get("favicon.svg").is_none());
    assert!(!bundle.head().contains("svg"));

    let is_clear_or_white = |pixel: &Rgba<u8>| matches!(pixel.0, [.., 0] | [255, 255, 255, _]);
    for name in ["favicon.ico", "icon-192.png", "icon-512.png"] {
        let image = pixels(&bundle, name);
        assert!(image.pixels().all(is_clear_or_white), "{name}");
    }

    let apple = pixels(&bundle, APPLE);
    assert!(apple.pixels().all(|pixel| matches!(pixel.0, [.., 255])));
    let [red_of_ground, ..] = apple[(90, 10)].0;
    assert!(red_of_ground < 50);
    assert_eq!(apple[(90, 90)].0, WHITE);
}

#[test]
fn a_mark_has_air_in_the_safe_circle_whatever_its_outline() {
    for mark in [
        "<circle cx='9' cy='9' r='3'/>",
        "<rect x='2' y='2' width='36' height='36'/>",
        "<path d='M0 18H40V22H0z'/>",
    ] {
        let project = Project::new().with("logo.svg", svg(mark));
        let bundle = project.render("source = 'logo.svg'\nmanifest.icons.sizes = []");
        let reach = reach(&pixels(&bundle, MASKABLE), WHITE);
        assert!((0.33..=0.35).contains(&reach), "{mark} reaches {reach}");
    }
}

#[test]
fn a_tile_is_no_box_in_a_box() {
    for radius in [0, 9] {
        let tile = format!("<rect width='40' height='40' rx='{radius}' fill='blue'/>");
        let bundle = set_of(&format!("{tile}{WHITE_DISC}"));
        let apple = pixels(&bundle, APPLE);
        assert_pixels(&apple, &[(0, 0, BLUE), (90, 2, BLUE), (90, 90, WHITE)]);
        let reach = reach(&pixels(&bundle, MASKABLE), BLUE);
        // The disc keeps the size that it has on the tile.
        assert!((0.22..=0.23).contains(&reach), "{reach}");
    }
}

#[test]
fn a_shaded_tile_reaches_the_corners() {
    let tile = "<linearGradient id='g'>\
                <stop stop-color='red'/><stop offset='1' stop-color='blue'/>\
                </linearGradient>\
                <rect width='40' height='40' rx='9' fill='url(#g)'/>";
    let maskable = pixels(&set_of(&format!("{tile}{WHITE_DISC}")), MASKABLE);
    let [red, green, ..] = maskable[(0, 0)].0;
    assert!(red > 180, "{red}");
    assert_eq!(green, 0);
    let [_, green, blue, _] = maskable[(511, 511)].0;
    assert!(blue > 180, "{blue}");
    assert_eq!(green, 0);
}

#[test]
fn the_tables_choose_files_and_tags() {
    let bundle = Project::new().render(
        "source = 'logo.svg'
        name = 'Acme Corp'
        short_name = 'Acme'
        description = 'Anvils'
        lang = 'en'
        maskable = false
        theme-color = { light = 'teal', dark = '#012' }
        favicon = { ico-sizes = [24], png-sizes = [], ico-frames = 'bmp', svg = false }
        apple = { sizes = [152, 120], title = 'A', status-bar = 'black' }
        [manifest]
        display = 'standalone'
        scope = '/app/'
        credentials = true
        icons.sizes = [36]
        extra.my_key = [1]",
    );
    let expected_names = [
        "favicon.ico",
        "apple-touch-icon-120x120.png",
        "apple-touch-icon.png",
        "icon-36.png",
        "manifest.webmanifest",
    ];
    assert_eq!(names(&bundle), expected_names);

    let ico = bundle.get("favicon.ico").unwrap().bytes();
    let frame = &ico[ICO_HEADER_BYTES + ICO_ENTRY_BYTES..];
    assert_eq!(frame[0], 40, "the length of a BMP's header");
    let favicon = pixels(&bundle, "favicon.ico");
    assert_pixels(&favicon, &[(12, 12, RED), (0, 0, CLEAR)]);

    let attributes = [
        r#"sizes="24x24""#,
        r#"sizes="152x152""#,
        r#"crossorigin="use-credentials""#,
        r#"title" content="A""#,
        r#"style" content="black""#,
        r##"content="#001122" media="(prefers-color-scheme: dark)""##,
    ];
    assert_says(&bundle.head(), &attributes);

    let icon_url = bundle.get("icon-36.png").unwrap().url();
    let expected = serde_json::json!({
        "name": "Acme Corp",
        "short_name": "Acme",
        "description": "Anvils",
        "lang": "en",
        "display": "standalone",
        "scope": "/app/",
        "start_url": "/",
        "theme_color": "#008080",
        "background_color": "#ffffff",
        "my_key": [1],
        "icons": [{ "src": icon_url, "sizes": "36x36", "type": "image/png", "purpose": "any" }],
    });
    assert_eq!(json(&bundle, MANIFEST), expected);
}

#[test]
fn the_manifests_own_keys_win_over_those_at_the_top() {
    let members = serde_json::json!({
        "name": "Own",
        "short_name": "O",
        "description": "Its own",
        "lang": "he",
        "dir": "rtl",
        "display_override": ["tabbed"],
        "orientation": "portrait-primary",
        "start_url": "/start",
        "id": "/app",
        "theme_color": "#010203",
        "background_color": "#040506",
        "categories": ["games"],
    });
    let toml = "
        source = 'logo.svg'
        name = 'Top'
        short-name = 'T'
        description = 'At the top'
        lang = 'en'
        theme-color = 'red'
        maskable = false
        manifest.icons.sizes = []";
    let project = Project::new();
    let mut config = project.config(toml).unwrap();
    for (member, value) in members.as_object().unwrap() {
        let key = format!("manifest.{member}");
        config.set(&key, &value.to_string()).unwrap();
    }
    let bundle = config.render().unwrap();
    assert_eq!(json(&bundle, MANIFEST), members);
}

#[test]
fn a_base_manifest_is_merged_into() {
    let base = r#"{
        "name": "Mine",
        "display": "fullscreen",
        "icons": [
            { "src": "old.png", "sizes": "16x16" },
            { "src": "keep.png", "sizes": "9x9" }
        ]
    }"#;
    let bundle = Project::new().with("base.json", base).render(
        "source = 'logo.svg'
        maskable = false
        manifest = { base = 'base.json', icons.sizes = 16 }",
    );
    let manifest = json(&bundle, MANIFEST);
    assert_eq!(manifest["name"], "Mine");
    assert_eq!(manifest["display"], "fullscreen");
    let icons = manifest["icons"].as_array().unwrap();
    let sources: Vec<_> = icons.iter().map(|icon| &icon["src"]).collect();
    let new_url = bundle.get("icon-16.png").unwrap().url();
    assert_eq!(sources, ["keep.png", new_url]);
}

#[test]
fn a_broken_base_manifest_is_an_error_at_its_line() {
    let project = Project::new().with("bad.json", "{\n  oops }");
    let error = project.error("source = 'logo.svg'\nmanifest.base = 'bad.json'");
    assert_says(&error, &["bad.json:2:3", "not a JSON object"]);
}

#[test]
fn a_caller_can_change_and_write_the_bundle() {
    let project = Project::new();
    let toml = "source = 'logo.svg'\nmanifest = false\nurls.hash = 'filename'";
    let mut bundle = project.render(toml);
    let inputs: Vec<_> = bundle.inputs().collect();
    assert_eq!(
        inputs,
        [project.path("icon.toml"), project.path("logo.svg")]
    );

    bundle.retain_files(|file| file.name() != "favicon.svg");
    bundle.retain_tags(|tag| tag.element() == "link");
    assert_eq!(bundle.tags().len(), 3);

    for (name, cause) in [
        ("favicon.ico", "two outputs have the name"),
        ("../up.txt", "leaves the output folder"),
        ("head.html", "is taken by a part of the set"),
    ] {
        let error = bundle.add_file(name, "x").unwrap_err();
        assert_says(&error.to_string(), &[cause]);
    }
    let error = bundle
        .add_tag(Tag::new("meta").with("a b", "c"))
        .unwrap_err();
    assert_says(&error.to_string(), &["is not a name that HTML allows"]);

    let out = project.path("out");
    bundle.write(&out).unwrap();
    let hashed_url = bundle.get("favicon-96x96.png").unwrap().url();
    let hashed_name = hashed_url.trim_start_matches('/');
    for name in ["head.html", "assets.json", "favicon.ico", hashed_name] {
        assert!(out.join(name).is_file(), "{name}");
    }
}
