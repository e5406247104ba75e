use image::{ImageFormat, Rgba, RgbaImage};

use crate::project::*;

const MASKABLE: &str = "icon-maskable-512.png";
const APPLE: &str = "apple-touch-icon.png";

/// How far from the middle the pixels that are not `ground` reach, as a share of the side.
fn reach(image: &RgbaImage, ground: [u8; 4]) -> f32 {
    let marked = image
        .enumerate_pixels()
        .filter(|(.., pixel)| !is_near(pixel.0, ground, 60));
    marked
        .map(|(x, y, _)| (x as f32 - 255.5).hypot(y as f32 - 255.5) / 512.0)
        .fold(0.0, f32::max)
}

#[test]
fn a_vector_gives_the_whole_set_and_the_same_bytes_anywhere() {
    let bundle = Project::new().render("source = 'logo.svg'");
    let expected = "favicon.ico favicon-96x96.png favicon.svg apple-touch-icon.png icon-maskable-512.png icon-192.png icon-512.png manifest.webmanifest";
    assert_eq!(names(&bundle).join(" "), expected);
    assert_eq!(bundle.warnings(), []);
    assert_eq!(
        bounds(&pixels(&bundle, "icon-512.png"), RED),
        [51, 51, 461, 461]
    );
    let ico = bundle.get("favicon.ico").unwrap().bytes();
    assert_eq!([ico[4], ico[6], ico[22], ico[38]], [3, 16, 32, 48]);
    assert_eq!(pixels(&bundle, "favicon.ico")[(0, 0)].0, [255, 255, 255, 0]);
    let manifest = json(&bundle, "manifest.webmanifest");
    assert_eq!(
        [
            &manifest["name"],
            &manifest["background_color"],
            &manifest["start_url"]
        ],
        ["logo", "#ffffff", "/"]
    );
    assert_eq!(manifest.get("display"), None);
    let again = Project::new().render("source = 'logo.svg'");
    assert!(
        bundle
            .files()
            .iter()
            .zip(again.files())
            .all(|(a, b)| a.bytes() == b.bytes())
    );
}

#[test]
fn a_white_mark_has_no_grey_fringe_and_gets_a_dark_ground() {
    let disc = RgbaImage::from_fn(700, 700, |x, y| {
        Rgba(if (x as f32 - 350.0).hypot(y as f32 - 350.0) < 300.0 {
            WHITE
        } else {
            CLEAR
        })
    });
    let bundle = Project::new()
        .with("logo.png", encode(disc, ImageFormat::Png))
        .render("source = 'logo.png'");
    assert!(bundle.get("favicon.svg").is_none() && !bundle.head().contains("svg"));
    for name in ["favicon.ico", "icon-192.png", "icon-512.png"] {
        assert!(
            pixels(&bundle, name)
                .pixels()
                .all(|pixel| pixel[3] == 0 || pixel.0[..3] == [255; 3]),
            "{name}"
        );
    }
    let apple = pixels(&bundle, APPLE);
    assert!(
        apple.pixels().all(|pixel| pixel[3] == 255)
            && apple[(90, 10)][0] < 50
            && apple[(90, 90)].0 == WHITE
    );
}

#[test]
fn a_mark_fills_the_safe_circle_whatever_its_outline() {
    for mark in [
        "<circle cx='9' cy='9' r='3'/>",
        "<rect x='2' y='2' width='36' height='36'/>",
        "<path d='M0 18H40V22H0z'/>",
    ] {
        let bundle = Project::new()
            .with("logo.svg", svg(mark))
            .render("source = 'logo.svg'\nmanifest.icons.sizes = []");
        let reach = reach(&pixels(&bundle, MASKABLE), WHITE);
        assert!((0.385..=0.401).contains(&reach), "{mark} reaches {reach}");
    }
}

#[test]
fn a_tile_is_no_box_in_a_box() {
    let mark = "<circle cx='20' cy='20' r='9' fill='#fff'/>";
    for corner in [0, 9] {
        let project = Project::new().with(
            "logo.svg",
            svg(&format!(
                "<rect width='40' height='40' rx='{corner}' fill='blue'/>{mark}"
            )),
        );
        let bundle = project.render("source = 'logo.svg'");
        assert_pixels(
            &pixels(&bundle, APPLE),
            &[(0, 0, BLUE), (90, 2, BLUE), (90, 90, WHITE)],
        );
        assert!((0.38..=0.401).contains(&reach(&pixels(&bundle, MASKABLE), BLUE)));
    }
    let shaded = "<linearGradient id='g'><stop stop-color='red'/><stop offset='1' stop-color='blue'/></linearGradient><rect width='40' height='40' rx='9' fill='url(#g)'/>";
    let maskable = pixels(
        &Project::new()
            .with("logo.svg", svg(&format!("{shaded}{mark}")))
            .render("source = 'logo.svg'"),
        MASKABLE,
    );
    assert!(
        maskable[(0, 0)][0] > 180
            && maskable[(0, 0)][1] == 0
            && maskable[(511, 511)][2] > 180
            && maskable[(511, 511)][1] == 0
    );
}

#[test]
fn the_tables_choose_files_and_tags() {
    let bundle = Project::new().render(
        "source = 'logo.svg'\nname = 'Acme Corp'\nshort_name = 'Acme'\ndescription = 'Anvils'\nlang = 'en'\nmaskable = false\n\
         theme-color = { light = 'teal', dark = '#012' }\n\
         favicon = { ico-sizes = [24], png-sizes = [], ico-frames = 'bmp', svg = false }\n\
         apple = { sizes = [152, 120], title = 'A', status-bar = 'black' }\n\
         manifest = { display = 'standalone', scope = '/app/', credentials = true, icons.sizes = [36], extra.my_key = [1] }",
    );
    assert_eq!(
        names(&bundle),
        [
            "favicon.ico",
            "apple-touch-icon-120x120.png",
            "apple-touch-icon.png",
            "icon-36.png",
            "manifest.webmanifest"
        ]
    );
    assert_eq!(
        bundle.get("favicon.ico").unwrap().bytes()[22],
        40,
        "a BMP header"
    );
    assert_pixels(
        &pixels(&bundle, "favicon.ico"),
        &[(12, 12, RED), (0, 0, CLEAR)],
    );
    assert_says(
        &bundle.head(),
        &[
            r#"sizes="24x24""#,
            r#"sizes="152x152""#,
            r#"crossorigin="use-credentials""#,
            r#"title" content="A""#,
            r#"style" content="black""#,
            r##"content="#001122" media="(prefers-color-scheme: dark)""##,
        ],
    );
    let mut manifest = json(&bundle, "manifest.webmanifest");
    manifest["icons"].take();
    let expected = serde_json::json!({
        "name": "Acme Corp", "short_name": "Acme", "description": "Anvils", "lang": "en", "display": "standalone", "scope": "/app/",
        "start_url": "/", "theme_color": "#008080", "background_color": "#ffffff", "my_key": [1], "icons": null,
    });
    assert_eq!(manifest, expected);
}

#[test]
fn the_manifests_own_keys_win_over_those_at_the_top() {
    let members = serde_json::json!({
        "name": "Own", "short_name": "O", "description": "Its own", "lang": "he", "dir": "rtl", "display_override": ["tabbed"],
        "orientation": "portrait-primary", "start_url": "/start", "id": "/app", "theme_color": "#010203", "background_color": "#040506",
        "categories": ["games"],
    });
    let project = Project::new();
    let mut config = project.config("source = 'logo.svg'\nname = 'Top'\ntheme-color = 'red'\nmaskable = false\nmanifest.icons.sizes = []").unwrap();
    for (member, value) in members.as_object().unwrap() {
        config
            .set(&format!("manifest.{member}"), &value.to_string())
            .unwrap();
    }
    assert_eq!(
        json(&config.render().unwrap(), "manifest.webmanifest"),
        members
    );
}

#[test]
fn a_base_manifest_is_merged_into() {
    let base = r#"{ "name": "Mine", "display": "fullscreen", "icons": [{ "src": "old.png", "sizes": "16x16" }, { "src": "keep.png", "sizes": "9x9" }] }"#;
    let project = Project::new()
        .with("base.json", base)
        .with("bad.json", "{\n  oops }");
    let manifest = json(&project.render("source = 'logo.svg'\nmaskable = false\nmanifest = { base = 'base.json', icons.sizes = 16 }"), "manifest.webmanifest");
    assert_eq!(
        [
            &manifest["name"],
            &manifest["display"],
            &manifest["icons"][0]["src"]
        ],
        ["Mine", "fullscreen", "keep.png"]
    );
    assert_eq!(manifest["icons"].as_array().unwrap().len(), 2);
    assert_says(
        &project.error("source = 'logo.svg'\nmanifest.base = 'bad.json'"),
        &["bad.json:2:3", "not a JSON object"],
    );
}

#[test]
fn a_palette_is_smaller_and_close_and_best_is_smaller_and_equal() {
    let shaded = "<radialGradient id='g'><stop stop-color='gold'/><stop offset='1' stop-color='navy'/></radialGradient><circle cx='20' cy='20' r='19' fill='url(#g)'/>";
    let project = Project::new().with("logo.svg", svg(shaded));
    let [plain, best, palette, few] =
        ["", "effort = 'best'", "palette = true", "palette = 8"].map(|png| {
            let bundle = project.render(small(&format!("[png]\n{png}")).replace("[40]", "[128]"));
            (bundle.files()[0].bytes().len(), pixels(&bundle, "out.png"))
        });
    assert!(best.0 < plain.0 && best.1 == plain.1);
    assert!(
        palette.0 * 3 < plain.0 * 2 && few.0 < palette.0,
        "{} {} {}",
        plain.0,
        palette.0,
        few.0
    );
    assert!(
        plain
            .1
            .pixels()
            .zip(palette.1.pixels())
            .all(|(a, b)| a[3] < 255 || is_near(a.0, b.0, 6))
    );
    assert!(
        few.1
            .pixels()
            .map(|pixel| pixel.0)
            .collect::<std::collections::BTreeSet<_>>()
            .len()
            <= 8
    );
}

#[test]
fn a_caller_can_change_and_write_the_bundle() {
    let project = Project::new();
    let mut bundle =
        project.render("source = 'logo.svg'\nmanifest = false\nurls.hash = 'filename'");
    assert_eq!(
        bundle.inputs().collect::<Vec<_>>(),
        [project.path("icon.toml"), project.path("logo.svg")]
    );
    bundle.retain_files(|file| file.name() != "favicon.svg");
    bundle.retain_tags(|tag| tag.element() == "link");
    assert_eq!(bundle.tags().len(), 3);
    for taken in ["favicon.ico", "../up.txt", "head.html"] {
        assert!(bundle.add_file(taken, "x").is_err(), "{taken}");
    }
    assert!(
        bundle
            .add_tag(icon_build::Tag::new("meta").with("a b", "c"))
            .is_err()
    );
    bundle.write(project.path("out")).unwrap();
    for name in [
        "head.html",
        "assets.json",
        "favicon.ico",
        &bundle.get("favicon-96x96.png").unwrap().url()[1..],
    ] {
        assert!(project.path("out").join(name).is_file(), "{name}");
    }
}
