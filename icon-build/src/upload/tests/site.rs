//! A set as the macro would embed it, whose files are gone from the disk.

use std::fs;
use std::sync::Arc;

use icon_runtime::__private::{
    AssetData, Body, Caching, Cards, DrawnFile, LogoData, SetData, TagData, Text,
};
use icon_runtime::{Brand, IconSet, Place};
use icon_svg::budget::Budget;
use image::{ImageFormat, RgbaImage};

use crate::bundle::{Bundle, File};
use crate::cargo::recipe;
use crate::markup::tag::Tag;
use crate::pipeline::Config;
use crate::render::cache::Cache;
use crate::render::jobs::Run;
use crate::upload::embedded::Embedded;
use crate::upload::{drawing, queue};

/// Leaves the favicons.
pub(super) const FEW_ICONS: &str = "apple = false\nmanifest = false\n";

pub(super) fn svg(content: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{content}</svg>"#)
}

pub(super) fn disc(color: &str) -> String {
    svg(&format!(
        r#"<circle cx="50" cy="50" r="50" fill="{color}"/>"#
    ))
}

pub(super) fn bitmap(side: u32, format: ImageFormat) -> Vec<u8> {
    let image = RgbaImage::from_pixel(side, side, [0, 128, 128, 255].into());
    let mut file = std::io::Cursor::new(Vec::new());
    image.write_to(&mut file, format).unwrap();
    file.into_inner()
}

/// The folder also has a red disc as `logo.svg`.
pub(super) fn build(toml: &str, files: &[(&str, &[u8])]) -> (Bundle, IconSet) {
    let folder = tempfile::tempdir().unwrap();
    let logo = disc("red");
    let usual = [
        ("logo.svg", logo.as_bytes()),
        ("icon.toml", toml.as_bytes()),
    ];
    for (name, content) in usual.iter().chain(files) {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    let config = Config::load(folder.path().join("icon.toml")).unwrap();
    let run = Run {
        threads: 0,
        ..Run::default()
    };
    let bundle = config.render_with(&run, &mut Cache::default()).unwrap();
    let parts = recipe::parts(&bundle, folder.path()).unwrap();
    let folder_name = folder.path().file_name().unwrap().to_str().unwrap();
    assert!(
        parts
            .iter()
            .all(|part| !String::from_utf8_lossy(part).contains(folder_name))
    );
    let set = embed(&bundle, parts);
    (bundle, set)
}

/// With `upload = true`, the name Acme and the red disc.
pub(super) fn site(toml: &str) -> IconSet {
    build(
        &format!("upload = true\nname = 'Acme'\nsource = 'logo.svg'\n{toml}"),
        &[],
    )
    .1
}

fn embed(bundle: &Bundle, parts: Vec<Vec<u8>>) -> IconSet {
    let assets = bundle.files().iter().map(|file| leak(asset(file)).wrap());
    let tags = bundle.tags().iter().map(|given| leak(tag(given)).wrap());
    let set = SetData {
        head: text(""),
        body_start: text(""),
        body_end: text(""),
        tags: Vec::leak(tags.collect()),
        assets: Vec::leak(assets.collect()),
        route_table: &[],
        cards: Cards {
            cards: &[],
            layouts: &[],
        },
        recipe: Vec::leak(parts.into_iter().map(|part| &*part.leak()).collect()),
        base: "",
        bare_root_manifest: None,
    };
    leak(set).wrap()
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn text(text: &str) -> Text {
    Text {
        text: text.to_owned().leak(),
        bases: &[],
    }
}

fn asset(file: &File) -> AssetData {
    AssetData {
        name: text(file.name()).text,
        content_type: file.content_type,
        hash: "",
        integrity: text(file.integrity()).text,
        url: text(file.url()),
        routes: &[],
        hashed_route: false,
        caching: Caching::Icon,
        is_page: false,
        dimensions: None,
        locale: None,
        body: Body {
            bytes: file.bytes().to_vec().leak(),
            length: "",
            etag: "",
        },
        bases: &[],
        gzip: None,
        brotli: None,
    }
}

fn tag(tag: &Tag) -> TagData {
    let attributes = tag
        .attributes()
        .map(|(name, value)| (text(name).text, text(value)));
    TagData {
        place: Place::Head,
        element: text(tag.element()).text,
        attributes: Vec::leak(attributes.collect()),
        content: text(tag.content()),
        html: text(&tag.to_string()),
    }
}

pub(super) fn ample_budget() -> Budget {
    Budget {
        work: u64::MAX,
        pixels: u64::MAX,
        is_abandoned: Arc::default(),
    }
}

/// What `Renderer::logo` wraps.
pub(super) fn drawn(set: IconSet, brand: &Brand, upload: impl Into<Vec<u8>>) -> LogoData {
    let embedded = Embedded::of(set).unwrap();
    let brand = brand.clone();
    let upload = upload.into();
    wait(queue::run(move |_| {
        drawing::logo(&embedded, &brand, upload, ample_budget())
    }))
    .unwrap()
}

pub(super) fn file<'a>(logo: &'a LogoData, name: &str) -> &'a DrawnFile {
    logo.files
        .iter()
        .find(|file| file.name == name)
        .expect(name)
}

/// The least that an executor is.
pub(super) fn wait<F: Future + Send>(future: F) -> F::Output {
    pollster::block_on(future)
}
