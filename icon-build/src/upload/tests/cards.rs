//! A card at run time is the one that a build would draw.

use icon_runtime::Brand;
use image::ImageFormat;

use super::site::{FEW_ICONS, bitmap, build, disc, site, svg, wait};
use crate::upload::Renderer;

const SMALL_CARD: &str =
    "favicon = false\nurls.site = 'https://a.example'\n[social]\nsize = '400x210'\n";

#[test]
fn it_has_the_texts_and_the_brands_logo_or_the_built_one() {
    let config = |title: &str, label: &str| {
        format!(
            "upload = true\nsource = 'art/logo.svg'\n{FEW_ICONS}{SMALL_CARD}title = '{title}'\n\
             label = {{ text = '{label}', background = 'lime' }}"
        )
    };
    let linking = svg(r#"<image href="../a.png" width="100" height="100"/>"#);
    let png = bitmap(8, ImageFormat::Png);
    let with_logo =
        |toml: &str, logo: &str| build(toml, &[("art/logo.svg", logo.as_bytes()), ("a.png", &png)]);
    let renderer = Renderer::new(with_logo(&config("Old", "a"), &linking).1).unwrap();
    let texts = [("title", "[1] <b>\0x"), ("label", "true")];
    let expected = |logo| {
        with_logo(&config("[1] <b> x", "true"), logo).0.files()[0]
            .bytes()
            .to_vec()
    };

    let mut brand = Brand::default();
    let card = wait(renderer.card(&brand, texts)).unwrap();
    assert_eq!(card.content_type(), "image/png");
    assert!(card.into_bytes() == expected(&linking));

    let upload = disc("blue");
    brand.logo = Some(wait(renderer.logo(&brand, upload.as_str())).unwrap());
    assert!(wait(renderer.card(&brand, texts)).unwrap().into_bytes() == expected(&upload));
}

#[test]
fn it_needs_no_social_table_and_takes_a_title_of_any_length() {
    let renderer = Renderer::new(site(FEW_ICONS)).unwrap();
    let title = "word ".repeat(1_000_000);
    let card = wait(renderer.card(&Brand::default(), [("title", title)])).unwrap();
    let image = image::load_from_memory(&card.into_bytes()).unwrap();
    assert_eq!((image.width(), image.height()), (1200, 630));
}

#[test]
fn it_takes_no_key_but_a_text() {
    let renderer = Renderer::new(site(FEW_ICONS)).unwrap();
    for key in ["source", "background.image", "size", "label.text"] {
        let error = wait(renderer.card(&Brand::default(), [(key, "logo.svg")])).unwrap_err();
        assert!(
            error
                .to_string()
                .ends_with("use title, subtitle, label, date"),
            "{error}"
        );
    }
}
