use image::{ImageFormat, Rgba, RgbaImage};

use crate::project::*;

fn with(project: &Project, toml: &str) -> icon_build::Bundle {
    project.render(format!("{NO_ICONS}source = 'logo.svg'\n{toml}"))
}

#[test]
fn silhouettes_keep_the_detail_inside_a_mark_and_drop_a_tiles_ground() {
    let ring =
        "<circle cx='20' cy='20' r='16' fill='red'/><circle cx='20' cy='20' r='6' fill='white'/>";
    let tile = "<rect width='40' height='40' fill='navy'/><circle cx='20' cy='20' r='11' fill='none' stroke='gold' stroke-width='10'/>";
    for logo in [ring, tile] {
        let bundle = with(
            &Project::new().with("logo.svg", svg(logo)),
            "background = 'blue'\nmonochrome.sizes = 40\nsafari-mask.color = 'teal'",
        );
        let traced = Project::new()
            .with("logo.svg", text(&bundle, "safari-pinned-tab.svg"))
            .draw("");
        for image in [pixels(&bundle, "icon-monochrome-40.png"), traced] {
            assert_pixels(&image, &[(1, 1, CLEAR), (20, 8, BLACK), (20, 20, CLEAR)]);
        }
        assert_says(
            &bundle.head(),
            &[
                "<link rel=\"mask-icon\" href=\"/safari-pinned-tab.svg?v=",
                "color=\"#008080\"",
            ],
        );
    }
}

#[test]
fn windows_and_yandex_link_their_images() {
    let bundle = with(
        &Project::new(),
        "windows.tile-color = 'navy'\nyandex.show-title = false",
    );
    let config = roxmltree::Document::parse(text(&bundle, "browserconfig.xml")).unwrap();
    let wide = config
        .descendants()
        .find(|node| node.has_tag_name("wide310x150logo"))
        .unwrap();
    let image = bundle.get("mstile-310x150.png").unwrap();
    assert_eq!(
        (wide.attribute("src"), image.dimensions()),
        (Some(image.url()), Some((310, 150)))
    );
    assert_says(
        &bundle.head(),
        &[
            "TileColor\" content=\"#000080\"",
            "content=\"/browserconfig.xml\"",
            "/mstile-144x144.png",
            "yandex-tableau-widget",
        ],
    );
    let logo = bundle.get("yandex-browser-50x50.png").unwrap().url();
    assert_eq!(
        json(&bundle, "yandex-browser-manifest.json")["layout"],
        serde_json::json!({ "logo": logo, "color": "#ffffff", "show_title": false })
    );
}

#[test]
fn start_up_images_cover_every_screen_both_ways_and_in_the_dark() {
    let bundle = with(&Project::new(), "background = 'lime'\nstartup.dark = true");
    assert_eq!(bundle.files().len(), 22 * 2 * 2);
    assert_pixels(
        &pixels(&bundle, "apple-touch-startup-image-1136x640.png"),
        &[(0, 0, LIME), (568, 320, RED)],
    );
    assert_pixels(
        &pixels(&bundle, "apple-touch-startup-image-640x1136-dark.png"),
        &[(0, 0, [27, 31, 36, 255]), (320, 568, RED)],
    );
    let query = "(device-width: 320px) and (device-height: 568px) and (-webkit-device-pixel-ratio: 2) and (orientation: landscape) and (prefers-color-scheme: dark)";
    assert_says(
        &bundle.head(),
        &[
            query,
            "\"apple-mobile-web-app-capable\"",
            "\"mobile-web-app-capable\"",
        ],
    );
}

#[test]
fn the_documented_defaults_hold() {
    let toml = "name = 'Acme'\ndescription = 'Anvils'\ntheme-color = 'teal'\nurls.origin = 'https://cdn.example'\n\
                monochrome = true\nsafari-mask = true\nwindows = true\nyandex = true\nsocial = true";
    let bundle = with(&Project::new(), toml);
    assert_eq!(
        ["icon-monochrome-512.png", "social.png"]
            .map(|name| bundle.get(name).unwrap().dimensions()),
        [Some((512, 512)), Some((1200, 630))]
    );
    let yandex = json(&bundle, "yandex-browser-manifest.json");
    assert!(yandex["version"] == "1.0" && yandex["layout"]["show_title"] == true);
    assert_says(
        &bundle.head(),
        &[
            "color=\"#008080\"",
            "TileColor\" content=\"#ffffff",
            "og:title\" content=\"Acme",
            "og:description\" content=\"Anvils",
            "og:image:alt\" content=\"Acme",
            "og:image\" content=\"https://cdn.example/social.png",
        ],
    );
    let own = with(
        &Project::new(),
        "urls.site = 'https://a.example'\nyandex.version = '2'\nsocial = { size = '240x126', alt = 'Alt', subtitle = 'Sub' }",
    );
    assert_says(
        &own.head(),
        &[
            "og:image:alt\" content=\"Alt",
            "og:description\" content=\"Sub",
        ],
    );
    assert_eq!(json(&own, "yandex-browser-manifest.json")["version"], "2");
}

#[test]
fn shortcuts_get_icons_of_their_own() {
    let toml = "source = 'logo.svg'\nmaskable = false\nmonochrome.sizes = 16\n[manifest]\nicons.sizes = [36]\n\
                shortcuts = [{ name = 'Inbox', url = '/inbox', background = 'blue' }, { name = 'Help', url = '/help' }]";
    let bundle = Project::new().render(toml);
    let manifest = json(&bundle, "manifest.webmanifest");
    assert_eq!(
        manifest["shortcuts"][0]["icons"][0]["src"],
        bundle.get("shortcut-1-96.png").unwrap().url()
    );
    assert_eq!(
        manifest["shortcuts"][1],
        serde_json::json!({ "name": "Help", "url": "/help" })
    );
    assert_eq!(manifest["icons"][1]["purpose"], "monochrome");
    assert_pixels(&pixels(&bundle, "shortcut-1-96.png"), &[(0, 0, BLUE)]);
    assert_says(
        &Project::new().error("source = 'logo.svg'\n[[manifest.shortcuts]]\nname = 'A'"),
        &["needs a `name` and a `url`"],
    );
}

#[test]
fn a_social_card_fits_its_title_and_has_absolute_tags() {
    let project = Project::new().with(
        "sky.png",
        encode(
            RgbaImage::from_pixel(1200, 630, Rgba([0, 200, 0, 255])),
            ImageFormat::Png,
        ),
    );
    let card = |keys: &str| {
        format!(
            "urls.site = 'https://acme.example/'\n[social]\nbackground.image = 'sky.png'\n{keys}"
        )
    };
    let long = "A title & more that goes on ".repeat(4);
    let bundle = with(
        &project,
        &card(&format!(
            "title = '{long}'\nlabel = {{ text = 'New', background = 'blue' }}\ndate = 2026-12-21\nformat = 'png'\nwidths = [300]"
        )),
    );
    let image = pixels(&bundle, "social.png");
    assert_pixels(&image, &[(5, 5, [0, 90, 0, 255]), (133, 133, RED)]);
    let [left, top, right, bottom] = bounds(&image, WHITE);
    assert!(left >= 69 && right <= 1131 && right > 900 && bottom <= 566 && bottom - top > 200);
    assert!(bounds(&image, BLUE)[2].abs_diff(1131) <= 1);
    assert_eq!(
        bundle.get("social-300.png").unwrap().dimensions(),
        Some((300, 158))
    );
    let url = format!(
        "content=\"https://acme.example{}\"",
        bundle.get("social.png").unwrap().url()
    );
    assert_says(
        &bundle.head(),
        &[
            &format!("og:image\" {url}"),
            &format!("twitter:image\" {url}"),
            "og:image:width\" content=\"1200",
            "A title &amp; more",
        ],
    );
    for (keys, name) in [("", "social.jpg"), ("format = 'webp'", "social.webp")] {
        assert_pixels(
            &pixels(
                &with(
                    &project,
                    &card(&format!("size = '240x126'\noverlay = false\n{keys}")),
                ),
                name,
            ),
            &[(3, 3, [0, 200, 0, 255])],
        );
    }
    assert_says(
        &project.error(format!(
            "source = 'logo.svg'\n{}",
            card(&format!("title = '{}'", long.repeat(5)))
        )),
        &["title does not fit"],
    );
    assert_says(
        &project.error("source = 'logo.svg'\nsocial = true"),
        &["needs an absolute URL", "icon.toml:2:1"],
    );
}
