//! What an upload cannot reach, and what is refused of it.

use icon_runtime::Brand;
use image::ImageFormat;

use super::site::{FEW_ICONS, bitmap, disc, drawn, file, site, svg, wait};
use crate::upload::{Renderer, UploadError};

fn refusal(renderer: &Renderer, upload: impl Into<Vec<u8>>) -> UploadError {
    wait(renderer.logo(&Brand::default(), upload.into())).unwrap_err()
}

#[test]
fn no_link_leads_to_a_file_on_the_disk_or_in_the_program() {
    let renderer = Renderer::new(site(FEW_ICONS)).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let secret = folder.path().join("secret.svg");
    std::fs::write(&secret, disc("lime")).unwrap();
    let secret = secret.to_str().unwrap();

    for href in [
        secret,
        &format!("file://{secret}"),
        "logo.svg",
        "./logo.svg",
        "the logo",
    ] {
        let image = svg(&format!(r#"<image href="{href}" width="9" height="9"/>"#));
        let inner = icon_svg::write::data_url("image/svg+xml", image.as_bytes());
        let nested = svg(&format!(r#"<image href="{inner}" width="9" height="9"/>"#));
        let filter = svg(&format!(
            r#"<filter id="f"><feImage href="{href}"/></filter>"#
        ));
        for upload in [image, nested, filter] {
            let error = refusal(&renderer, upload).to_string();
            assert!(
                error.contains("links to an image in another file"),
                "{error}"
            );
            assert!(!error.contains('/'), "{error}");
        }
    }
    let entity = format!(
        r#"<!DOCTYPE svg [<!ENTITY e SYSTEM "{secret}">]>{}"#,
        svg("&e;")
    );
    let reuse = svg(&format!(
        r#"<style>@import "{secret}";</style><use href="{secret}"/>"#
    ));
    for upload in [entity, reuse] {
        let error = refusal(&renderer, upload).to_string();
        assert!(!error.contains("secret"), "{error}");
    }
}

#[test]
fn what_is_served_has_no_script() {
    let upload = svg(
        r#"<script>steal()</script><a href="javascript:steal()"><set attributeName="href" to="javascript:steal()"/>
        <circle cx="50" cy="50" r="50" fill="teal" onload="steal()"/></a>"#,
    );
    let logo = drawn(site(FEW_ICONS), &Brand::default(), upload);
    let served = str::from_utf8(&file(&logo, "favicon.svg").bytes).unwrap();
    assert!(
        served.contains("<circle") && !served.contains("steal"),
        "{served}"
    );
}

#[test]
fn what_is_no_logo_is_refused_in_one_line() {
    let renderer = Renderer::new(site(&format!("adapt = false\n{FEW_ICONS}"))).unwrap();
    let font = "<style>@font-face{font-family:a;src:url(data:font/woff;base64,d09GRg==)}</style>";
    for (upload, cause) in [
        (String::new(), "the logo is empty"),
        ("hello".to_owned(), "the logo is not an image"),
        (svg(""), "the logo is blank"),
        (
            svg(&format!("<{}></b>", "a".repeat(9000))),
            "the logo is not well-formed",
        ),
        (
            svg(&format!("{font}<text y='50'>a</text>")),
            "the logo embeds a font",
        ),
    ] {
        let error = refusal(&renderer, upload);
        let message = error.to_string();
        assert!(
            message.starts_with(cause) && !error.is_too_large(),
            "{message}"
        );
        assert!(message.len() < 500 && !message.contains('\n'), "{message}");
    }
}

#[test]
fn each_limit_can_be_set() {
    let renderer = Renderer::new(site(FEW_ICONS)).unwrap();
    let png = bitmap(64, ImageFormat::Png);
    let just_enough = renderer.clone().max_bytes(png.len()).max_pixels(64 * 64);
    let logo = wait(just_enough.logo(&Brand::default(), png.clone())).unwrap();
    assert_eq!(logo.source(), png);

    for (renderer, limit) in [
        (renderer.clone().max_bytes(png.len() - 1), "bytes"),
        (renderer.clone().max_pixels(64 * 64 - 1), "4095 pixels"),
        (renderer.max_work(1), "more work"),
    ] {
        let error = refusal(&renderer, png.clone());
        assert!(
            error.is_too_large() && error.to_string().contains(limit),
            "{error}"
        );
    }
}
