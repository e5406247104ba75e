//! The platforms that are off by default, and the manifest's shortcuts.

use icon_build::Bundle;
use image::{ImageFormat, Rgba, RgbaImage};

use crate::project::*;

const SKY: [u8; 4] = [0, 200, 0, 255];

/// Renders `logo.svg` for no platform but those in `toml`.
fn render_only(project: &Project, toml: &str) -> Bundle {
    project.render(format!("{NO_ICONS}source = 'logo.svg'\n{toml}"))
}

fn dimensions(bundle: &Bundle, name: &str) -> (u32, u32) {
    bundle.get(name).unwrap().dimensions().unwrap()
}

/// The `content` of the `<meta>` with this name or property.
#[track_caller]
fn meta<'a>(bundle: &'a Bundle, key: &str) -> &'a str {
    for tag in bundle.tags() {
        if tag.attribute("name").or(tag.attribute("property")) == Some(key) {
            return tag.attribute("content").unwrap();
        }
    }
    panic!("no `{key}` in:\n{}", bundle.head());
}

#[test]
fn silhouettes_keep_the_detail_inside_a_mark_and_drop_a_tiles_ground() {
    let ring = "<circle cx='20' cy='20' r='16' fill='red'/>\
                <circle cx='20' cy='20' r='6' fill='white'/>";
    let tile = "<rect width='40' height='40' fill='navy'/>\
                <circle cx='20' cy='20' r='11' fill='none' stroke='gold' stroke-width='10'/>";
    let toml = "background = 'blue'\nmonochrome.sizes = 40\nsafari-mask.color = 'teal'";
    for logo in [ring, tile] {
        let project = Project::new().with("logo.svg", svg(logo));
        let bundle = render_only(&project, toml);
        let monochrome = pixels(&bundle, "icon-monochrome-40.png");
        let tracing = text(&bundle, "safari-pinned-tab.svg");
        let traced = Project::new().with("logo.svg", tracing).draw("");
        for image in [monochrome, traced] {
            assert_pixels(&image, &[(1, 1, CLEAR), (20, 8, BLACK), (20, 20, CLEAR)]);
        }
        let link = r#"<link rel="mask-icon" href="/safari-pinned-tab.svg?v="#;
        assert_says(&bundle.head(), &[link, "color=\"#008080\""]);
    }
}

#[test]
fn windows_links_its_tiles() {
    let bundle = render_only(&Project::new(), "windows.tile-color = 'navy'");
    let config = roxmltree::Document::parse(text(&bundle, "browserconfig.xml")).unwrap();
    let wide = config
        .descendants()
        .find(|node| node.has_tag_name("wide310x150logo"))
        .unwrap();
    let wide_url = bundle.get("mstile-310x150.png").unwrap().url();
    assert_eq!(wide.attribute("src"), Some(wide_url));
    assert_eq!(dimensions(&bundle, "mstile-310x150.png"), (310, 150));

    let tile_url = bundle.get("mstile-144x144.png").unwrap().url();
    assert_eq!(meta(&bundle, "msapplication-TileImage"), tile_url);
    assert_eq!(meta(&bundle, "msapplication-TileColor"), "#000080");
    assert_eq!(meta(&bundle, "msapplication-config"), "/browserconfig.xml");
}

#[test]
fn yandex_links_its_logo() {
    let toml = "yandex = { show-title = false, version = '2' }";
    let bundle = render_only(&Project::new(), toml);
    assert_says(&bundle.head(), &["yandex-tableau-widget"]);
    let logo = bundle.get("yandex-browser-50x50.png").unwrap().url();
    let layout = serde_json::json!({ "logo": logo, "color": "#ffffff", "show_title": false });
    let manifest = json(&bundle, "yandex-browser-manifest.json");
    assert_eq!(manifest["layout"], layout);
    assert_eq!(manifest["version"], "2");
}

#[test]
fn start_up_images_cover_every_screen_both_ways_and_in_the_dark() {
    let bundle = render_only(&Project::new(), "background = 'lime'\nstartup.dark = true");
    let screens = 22;
    assert_eq!(bundle.files().len(), screens * 2 * 2);

    let light = pixels(&bundle, "apple-touch-startup-image-1136x640.png");
    assert_pixels(&light, &[(0, 0, LIME), (568, 320, RED)]);
    let dark = pixels(&bundle, "apple-touch-startup-image-640x1136-dark.png");
    assert_pixels(&dark, &[(0, 0, [27, 31, 36, 255]), (320, 568, RED)]);

    let query = "(device-width: 320px) and (device-height: 568px) \
                 and (-webkit-device-pixel-ratio: 2) and (orientation: landscape) \
                 and (prefers-color-scheme: dark)";
    assert_says(&bundle.head(), &[query]);
    assert_eq!(meta(&bundle, "apple-mobile-web-app-capable"), "yes");
    assert_eq!(meta(&bundle, "mobile-web-app-capable"), "yes");
}

#[test]
fn the_documented_defaults_hold() {
    let toml = "
        name = 'Acme'
        description = 'Anvils'
        theme-color = 'teal'
        urls.origin = 'https://cdn.example'
        monochrome = true
        safari-mask = true
        windows = true
        yandex = true
        social = true";
    let bundle = render_only(&Project::new(), toml);
    assert_eq!(dimensions(&bundle, "icon-monochrome-512.png"), (512, 512));
    assert_says(&bundle.head(), &["color=\"#008080\""]);
    assert_eq!(meta(&bundle, "msapplication-TileColor"), "#ffffff");

    let yandex = json(&bundle, "yandex-browser-manifest.json");
    assert_eq!(yandex["version"], "1.0");
    assert_eq!(yandex["layout"]["show_title"], true);

    assert_eq!(dimensions(&bundle, "social.png"), (1200, 630));
    assert_eq!(meta(&bundle, "og:title"), "Acme");
    assert_eq!(meta(&bundle, "og:description"), "Anvils");
    assert_eq!(meta(&bundle, "og:image:alt"), "Acme");
    assert!(meta(&bundle, "og:image").starts_with("https://cdn.example/social.png"));
}

#[test]
fn shortcuts_get_icons_of_their_own() {
    let bundle = Project::new().render(
        "source = 'logo.svg'
        maskable = false
        monochrome.sizes = 16
        [manifest]
        icons.sizes = [36]
        shortcuts = [
            { name = 'Inbox', url = '/inbox', background = 'blue' },
            { name = 'Help', url = '/help' },
        ]",
    );
    let manifest = json(&bundle, "manifest.webmanifest");
    let icon_url = bundle.get("shortcut-1-96.png").unwrap().url();
    assert_eq!(manifest["shortcuts"][0]["icons"][0]["src"], icon_url);
    let without_icon = serde_json::json!({ "name": "Help", "url": "/help" });
    assert_eq!(manifest["shortcuts"][1], without_icon);
    assert_eq!(manifest["icons"][1]["purpose"], "monochrome");
    assert_pixels(&pixels(&bundle, "shortcut-1-96.png"), &[(0, 0, BLUE)]);
}

#[test]
fn a_shortcut_needs_a_url() {
    let error = Project::new().error("source = 'logo.svg'\n[[manifest.shortcuts]]\nname = 'A'");
    assert_says(&error, &["needs a `name` and a `url`"]);
}

fn project_with_sky() -> Project {
    let sky = RgbaImage::from_pixel(1200, 630, Rgba(SKY));
    Project::new().with("sky.png", encode(sky, ImageFormat::Png))
}

/// A config for a card over that sky, with further keys of `[social]`.
fn card_config(keys: &str) -> String {
    format!(
        "{NO_ICONS}source = 'logo.svg'
        urls.site = 'https://acme.example/'
        [social]
        background.image = 'sky.png'
        {keys}"
    )
}

fn long_title() -> String {
    "A title & more that goes on ".repeat(4)
}

#[test]
fn a_social_card_fits_its_title_and_has_absolute_tags() {
    let title = long_title();
    let bundle = project_with_sky().render(card_config(&format!(
        "title = '{title}'
        label = {{ text = 'New', background = 'blue' }}
        date = 2026-12-21
        format = 'png'
        widths = [300]"
    )));
    let image = pixels(&bundle, "social.png");
    let darkened_sky = [0, 90, 0, 255];
    assert_pixels(&image, &[(5, 5, darkened_sky), (133, 133, RED)]);

    // The margin is 69 pixels on every side.
    let [left, top, right, bottom] = bounds(&image, WHITE);
    assert!(left >= 69, "{left}");
    assert!((901..=1131).contains(&right), "{right}");
    assert!(bottom <= 566, "{bottom}");
    assert!(bottom - top > 200, "the text takes several lines");
    let [_, _, label_right, _] = bounds(&image, BLUE);
    assert!(label_right.abs_diff(1131) <= 1, "{label_right}");
    assert_eq!(dimensions(&bundle, "social-300.png"), (300, 158));

    let path = bundle.get("social.png").unwrap().url();
    let url = format!("https://acme.example{path}");
    assert_eq!(meta(&bundle, "og:image"), url);
    assert_eq!(meta(&bundle, "twitter:image"), url);
    assert_eq!(meta(&bundle, "og:image:width"), "1200");
    assert_says(&bundle.head(), &["A title &amp; more"]);
}

#[test]
fn a_card_over_an_image_is_a_jpeg_unless_another_format_is_given() {
    let project = project_with_sky();
    for (format, name) in [("", "social.jpg"), ("format = 'webp'", "social.webp")] {
        let keys = format!("size = '240x126'\noverlay = false\n{format}");
        let bundle = project.render(card_config(&keys));
        assert_pixels(&pixels(&bundle, name), &[(3, 3, SKY)]);
    }
}

#[test]
fn a_cards_own_texts_go_into_its_tags() {
    let toml = "urls.site = 'https://a.example'
        social = { size = '240x126', alt = 'Alt', subtitle = 'Sub' }";
    let bundle = render_only(&Project::new(), toml);
    assert_eq!(meta(&bundle, "og:image:alt"), "Alt");
    assert_eq!(meta(&bundle, "og:description"), "Sub");
}

#[test]
fn a_title_with_no_room_for_one_line_is_an_error() {
    let error = project_with_sky().error(card_config("title = 'A'\npadding = 0.45"));
    assert_says(&error, &["title does not fit"]);
}

#[test]
fn a_card_needs_the_sites_address() {
    let error = Project::new().error("source = 'logo.svg'\nsocial = true");
    assert_says(&error, &["needs an absolute URL", "icon.toml:2:1"]);
}

#[test]
fn a_home_screen_icon_with_its_own_source_needs_none_at_the_top() {
    let bundle = Project::new().render(
        "favicon = false
        apple.source = 'logo.svg'
        maskable.source = 'logo.svg'
        manifest.icons.source = 'logo.svg'",
    );
    assert!(bundle.get("apple-touch-icon.png").is_some());
    assert!(bundle.get("icon-maskable-512.png").is_some());
}
