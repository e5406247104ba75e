//! An upload gives what a build of that logo would.

use icon_runtime::__private::LogoData;
use icon_runtime::Brand;
use image::ImageFormat;

use super::site::{FEW_ICONS, bitmap, build, disc, drawn, file, site};
use crate::upload::Renderer;

fn assert_as_built(logo: &LogoData, toml: &str, files: &[(&str, &[u8])]) {
    let (expected, _) = build(toml, files);
    assert_eq!(logo.files.len(), expected.files().len());
    for built in expected.files() {
        let drawn = file(logo, built.name());
        assert!(drawn.bytes == built.bytes(), "{} differs", built.name());
        assert_eq!(drawn.url, built.url());
        assert_eq!(drawn.routes, built.routes);
        assert_eq!(drawn.bases, built.bases);
    }
}

fn values(logo: &LogoData, attribute: &str) -> Vec<String> {
    let attributes = logo.tags.iter().flat_map(|tag| &tag.attributes);
    let named = attributes.filter(|(name, _, _)| name == attribute);
    named.map(|(_, value, _)| value.clone()).collect()
}

#[test]
fn a_set_without_the_key_embeds_nothing_and_gives_the_line() {
    let (_, set) = build(&format!("source = 'logo.svg'\n{FEW_ICONS}"), &[]);
    assert!(icon_runtime::__private::SetData::of(set).recipe.is_empty());
    let error = Renderer::new(set).unwrap_err().to_string();
    assert!(error.ends_with("icon.toml: upload = true"), "{error}");
}

#[test]
fn the_look_the_platforms_and_the_manifest_are_the_apps() {
    let toml = "upload = true\nname = 'Acme'\nsource = 'logo.svg'\nshape = 'art/disc.svg'\n\
        background.image = 'art/../sky.png'\nwindows = true\nmaskable = false\n\
        urls = { prefix = '/static', hash = 'filename' }\n\
        [profile.release]\npadding = 0.2\n\
        [[render]]\nsizes = [20]\n\
        [manifest]\nbase = 'base.json'\nicons.sizes = [64]\nextra = { source = 'a.b', n = 1.5 }\n\
        shortcuts = [{ name = 'In', url = '/in', source = 'art/disc.svg' }]";
    let sky = bitmap(8, ImageFormat::Png);
    let black = disc("black");
    let mut files: Vec<(&str, &[u8])> = vec![
        ("art/disc.svg", black.as_bytes()),
        ("sky.png", &sky),
        ("base.json", br#"{ "screenshots": [{ "src": "/a.png" }] }"#),
    ];
    let (_, set) = build(toml, &files);
    let upload = disc("blue");
    let logo = drawn(set, &Brand::default(), upload.as_str());

    files.push(("logo.svg", upload.as_bytes()));
    assert_as_built(&logo, toml, &files);
    assert_eq!(logo.replaced_files.len(), set.assets().len());
}

#[test]
fn keys_that_were_tuned_to_the_built_logo_are_dropped() {
    let toml = "upload = true\nmanifest = false\nsource = ['logo.svg', '16.png']\n\
        part = [0, 0, 50, 50]\napple = { source = '16.png', focus = [1, 1, 9, 9] }\n\
        favicon.dark = { source = '16.png', invert = true }";
    let (_, set) = build(toml, &[("16.png", &bitmap(16, ImageFormat::Png))]);
    let upload = disc("black");
    let logo = drawn(set, &Brand::default(), upload.as_str());
    let plain = "source = 'logo.svg'\nmanifest = false";
    assert_as_built(&logo, plain, &[("logo.svg", upload.as_bytes())]);
}

#[test]
fn the_svg_favicon_goes_with_a_vector_and_comes_with_one() {
    let png = bitmap(64, ImageFormat::Png);
    let logo = drawn(site(FEW_ICONS), &Brand::default(), png.clone());
    assert!(logo.replaced_files.contains(&"favicon.svg".to_owned()));
    assert_eq!(logo.replaced_tags, [0, 1, 2]);
    assert_eq!(values(&logo, "type"), ["image/x-icon", "image/png"]);

    let toml = format!("upload = true\nsource = 'a.png'\n{FEW_ICONS}");
    let (_, set) = build(&toml, &[("a.png", &png)]);
    let logo = drawn(set, &Brand::default(), disc("blue"));
    assert_eq!(values(&logo, "href")[2], file(&logo, "favicon.svg").url);
}

#[test]
fn the_apps_own_files_stay_and_its_own_links_follow() {
    let toml = format!(
        "upload = true\nsource = 'a.png'\n{FEW_ICONS}[[asset]]\nsource = 'favicon.svg'\n\
         [[tag]]\nelement = 'link'\nattrs = {{ rel = 'me', href = {{ file = 'favicon.ico' }} }}"
    );
    let own = disc("red");
    let files: [(&str, &[u8]); 2] = [
        ("a.png", &bitmap(64, ImageFormat::Png)),
        ("favicon.svg", own.as_bytes()),
    ];
    let logo = drawn(build(&toml, &files).1, &Brand::default(), disc("blue"));
    assert_eq!(logo.replaced_files, ["favicon.ico", "favicon-96x96.png"]);
    assert_eq!(logo.files.len(), 2);
    assert_eq!(values(&logo, "rel"), ["icon", "icon", "me"]);
    assert_eq!(values(&logo, "href")[2], file(&logo, "favicon.ico").url);
}

#[test]
fn the_sites_card_has_the_brands_words_where_a_font_has_them() {
    let toml = format!(
        "{FEW_ICONS}favicon = false\nurls.site = 'https://a.example'\nsocial.size = '400x210'"
    );
    let set = site(&toml);
    let card_of = |title: &str| {
        let toml = format!("source = 'logo.svg'\n{toml}\nsocial.title = '{title}'");
        build(&toml, &[]).0.files()[0].bytes().to_vec()
    };
    let mut brand = Brand::default();
    for (name, shown) in [("Other", "Other"), ("日本", "")] {
        brand.name = Some(name.to_owned());
        let logo = drawn(set, &brand, disc("red"));
        let card = file(&logo, "social.png");
        assert!(card.bytes == card_of(shown), "{name}");
        let url = format!("https://a.example{}", card.url);
        assert_eq!(values(&logo, "content"), [url.clone(), url]);
    }
}
