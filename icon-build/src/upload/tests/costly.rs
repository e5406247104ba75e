//! Small files that would take minutes or gigabytes are refused, in a process with 512 MB.

use std::panic;

use icon_runtime::Brand;
use image::ImageFormat;

use super::site::{ample_budget, bitmap, disc, site, svg, wait};
use crate::encode::compress;
use crate::upload::Renderer;

const SQUARE: &str = r#"<rect width="100" height="100"/>"#;

#[cfg(target_os = "linux")]
#[test]
fn costly_files_are_refused_under_a_cap_on_memory() {
    let output = std::process::Command::new("sh")
        .args(["-c", r#"ulimit -d 524288 && exec "$0" "$@""#])
        .arg(std::env::current_exe().unwrap())
        .args([
            "--ignored",
            "--nocapture",
            "costly::in_a_process_of_its_own",
        ])
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(
        printed.contains("1 passed") && complaints.is_empty(),
        "{printed}{complaints}"
    );
}

#[test]
#[ignore = "the test above runs it"]
fn in_a_process_of_its_own() {
    let name = "the app's hook".to_owned();
    let hook: Box<dyn Fn(&panic::PanicHookInfo) + Send + Sync> =
        Box::new(move |info| eprintln!("{name}: {info}"));
    let hook_address = (&raw const *hook).addr();
    panic::set_hook(hook);
    // So the build, which a server does not run, leaves the hook alone too.
    icon_svg::budget::set(ample_budget());

    let renderer = Renderer::new(site("")).unwrap();
    let draw = |upload: Vec<u8>| wait(renderer.logo(&Brand::default(), upload));
    let drawings = drawings().into_iter().chain(documents());
    let texts = drawings.map(|(kind, text)| (kind, text.into_bytes()));
    for (kind, upload) in texts.chain(binaries()) {
        assert!(upload.len() < 300_000, "{kind} has {} bytes", upload.len());
        let error = draw(upload).expect_err(kind);
        assert!(error.is_too_large(), "{kind}: {error}");
    }
    for (kind, upload) in lying_bitmaps() {
        let error = draw(upload).expect_err(kind);
        assert!(error.to_string().contains("is damaged"), "{kind}: {error}");
    }
    draw(disc("teal").into_bytes()).unwrap();
    assert_eq!((&raw const *panic::take_hook()).addr(), hook_address);
}

fn numbered(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

fn zigzag(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let corners = (0..count).map(|_| format!(" {} {}", random.u8(..100), random.u8(..100)));
    format!("M0 0{}", corners.collect::<String>())
}

fn filtered(region: &str, primitives: &str) -> String {
    svg(&format!(
        r#"<filter id="f" {region}>{primitives}</filter><g filter="url(#f)">{SQUARE}</g>"#
    ))
}

/// Quick to read, and slow to draw.
fn drawings() -> Vec<(&'static str, String)> {
    let blur = r#"<feGaussianBlur stdDeviation="9"/>"#;
    let wide = r#"x="-9" y="-9" width="20" height="20""#;
    let convolution = format!(
        r#"<feConvolveMatrix order="16" kernelMatrix="{}"/>"#,
        "1 ".repeat(256)
    );
    let masks = numbered(12, |n| {
        let shape = format!(
            r#"<rect width="100" height="100" fill="white" mask="url(#m{})"/>"#,
            n + 1
        );
        format!(r#"<mask id="m{n}">{}</mask>"#, shape.repeat(2))
    });
    let stops = numbered(4000, |n| {
        format!(r#"<stop offset="{}"/>"#, n as f32 / 4000.0)
    });
    let wild_curves = "C9 9 1e8 9 9 1e8 ".repeat(5000);
    vec![
        ("blurs", filtered("", &blur.repeat(500))),
        ("a wide filter", filtered(wide, &blur.repeat(20))),
        (
            "noise",
            filtered(
                wide,
                r#"<feTurbulence baseFrequency=".1" numOctaves="99"/>"#,
            ),
        ),
        ("a convolution", filtered(wide, &convolution)),
        (
            "masks",
            svg(&format!(r#"{masks}<g mask="url(#m0)">{SQUARE}</g>"#)),
        ),
        (
            "layers",
            svg(&format!(
                "{}{SQUARE}{}",
                r#"<g opacity=".99"><path d="M0 0h9v9"/>"#.repeat(250),
                "</g>".repeat(250)
            )),
        ),
        (
            "a large tile",
            svg(&format!(
                r#"<pattern id="p" width="70" height="70">{SQUARE}</pattern><g fill="url(#p)">{SQUARE}</g>"#
            )),
        ),
        (
            "stops",
            svg(&format!(
                r#"<linearGradient id="g">{stops}</linearGradient><g fill="url(#g)">{}</g>"#,
                SQUARE.repeat(9)
            )),
        ),
        (
            "dashes",
            svg(
                r#"<circle cx="50" cy="50" r="40" stroke="red" stroke-width="9" stroke-dasharray=".0002"/>"#,
            ),
        ),
        (
            "crossing edges",
            svg(&format!(r#"<path d="{}"/>"#, zigzag(40_000))),
        ),
        (
            "a huge stroke",
            svg(&format!(
                r#"<path stroke="red" stroke-width="1e9" d="M0 0{wild_curves}"/>"#
            )),
        ),
        (
            "blending",
            svg(&format!(
                r#"<g fill-opacity=".1">{}</g>"#,
                SQUARE.repeat(2000)
            )),
        ),
    ]
}

/// Slow or large before anything is drawn.
fn documents() -> Vec<(&'static str, String)> {
    let path = zigzag(2000);
    let reuse = numbered(9, |n| {
        format!(
            r##"<g id="u{}">{}</g>"##,
            n + 1,
            format!(r##"<use href="#u{n}"/>"##).repeat(3)
        )
    });
    let markers = numbered(6, |n| {
        format!(
            r#"<g marker-mid="url(#m{})"><marker id="m{n}"><path d="{}"/></marker></g>"#,
            n + 1,
            zigzag(50)
        )
    });
    let entity = format!(r#"<!DOCTYPE svg [<!ENTITY e "{}">]>"#, "a".repeat(30_000));
    let variables = format!(
        "<style>svg{{--a:{}}}g{{{}}}</style>",
        "1 ".repeat(9000),
        "fill:var(--a);".repeat(50)
    );
    let inner = icon_svg::write::data_url("image/svg+xml", svg(&SQUARE.repeat(500)).as_bytes());
    vec![
        (
            "vast arcs",
            svg(&format!(
                r#"<path d="M0 0{}"/>"#,
                "A1 1e30 0 1 1 9 9A1 1e30 0 1 1 0 0".repeat(99)
            )),
        ),
        (
            "reuse",
            svg(&format!(r#"<path id="u0" d="{path}"/>{reuse}"#)),
        ),
        (
            "markers",
            svg(&format!(
                r#"<marker id="m"><path d="{path}"/></marker><path marker-mid="url(#m)" d="{path}"/>"#
            )),
        ),
        (
            "inherited markers",
            svg(&format!(
                r#"{markers}<path marker-mid="url(#m0)" d="M0 0h9v9"/>"#
            )),
        ),
        (
            "text",
            svg(&format!("<text y='50'>{}</text>", "ab ".repeat(50_000))),
        ),
        (
            "selectors",
            svg(&format!(
                "<style>{}</style>{}",
                ":has(~g~g~a){fill:red}".repeat(200),
                "<g/>".repeat(5000)
            )),
        ),
        (
            "variables",
            svg(&format!("{variables}{}", "<g/>".repeat(5000))),
        ),
        (
            "animations",
            svg(&format!(
                "<g>{}</g>",
                r#"<set attributeName="x" to="1"/>"#.repeat(9000)
            )),
        ),
        (
            "attributes",
            svg(&format!(
                "<g {}/>",
                numbered(25_000, |n| format!("a{n}='' "))
            )),
        ),
        (
            "entities",
            entity + &svg(&format!("<title>{}</title>", "&e;".repeat(1000))),
        ),
        (
            "images of SVGs",
            svg(&format!(
                r#"<image id="i" href="{inner}"/>{}"#,
                r##"<use href="#i"/>"##.repeat(2000)
            )),
        ),
    ]
}

fn binaries() -> Vec<(&'static str, Vec<u8>)> {
    let padded = svg(&" ".repeat(30 << 20));
    let bmp_of = |width: u32, height: u32| {
        let mut bmp = bitmap(1, ImageFormat::Bmp);
        bmp[18..22].copy_from_slice(&width.to_le_bytes());
        bmp[22..26].copy_from_slice(&height.to_le_bytes());
        bmp
    };
    // Each frame has one clear pixel, and is laid over the whole screen.
    let frames = [CLEAR, &gif_frame(1)].concat().repeat(900);
    vec![
        ("gzip", compress::gzip(padded.as_bytes())),
        ("pixels", bmp_of(9000, 9000)),
        ("a long bitmap", bmp_of(60_000, 1)),
        ("frames", gif(1000, &frames)),
    ]
}

/// Their headers state a small size, and a part of them a vast one.
fn lying_bitmaps() -> Vec<(&'static str, Vec<u8>)> {
    let mut webp = b"RIFF\x30\0\0\0WEBPVP8X\x0a\0\0\0\0\0\0\0\x07\0\0\x07\0\0".to_vec();
    webp.extend(b"VP8 \x12\0\0\0\x10\0\0\x9d\x01\x2a\xff\x3f\xff\x3f\0\0\0\0\0\0\0\0");
    vec![
        ("a GIF's frame", gif(8, &gif_frame(13_000))),
        ("a WebP's frame", webp),
    ]
}

/// The extension that makes the first colour of a GIF's frame transparent.
const CLEAR: &[u8] = b"\x21\xf9\x04\x01\0\0\0\0";

fn gif(side: u16, frames: &[u8]) -> Vec<u8> {
    let side = side.to_le_bytes();
    let two_colors = b"\x80\0\0\0\0\0\xff\xff\xff";
    [b"GIF89a".as_slice(), &side, &side, two_colors, frames, b";"].concat()
}

/// It has the data of one pixel.
fn gif_frame(side: u16) -> Vec<u8> {
    let side = side.to_le_bytes();
    [
        b",\0\0\0\0".as_slice(),
        &side,
        &side,
        b"\0\x02\x02\x44\x01\0",
    ]
    .concat()
}
