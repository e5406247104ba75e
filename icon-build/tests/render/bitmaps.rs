use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::{DynamicImage, ImageEncoder, ImageFormat, Rgb, RgbImage};

use crate::project::*;

/// Red, with a blue top left quarter.
fn flag() -> DynamicImage {
    RgbImage::from_fn(80, 80, |x, y| {
        Rgb(if x < 40 && y < 40 {
            [0, 0, 255]
        } else {
            [255, 0, 0]
        })
    })
    .into()
}

fn drawn(file: &[u8]) -> image::RgbaImage {
    Project::new()
        .with("misnamed.svg", file)
        .draw("source = 'misnamed.svg'")
}

#[test]
fn every_format_is_known_by_its_content() {
    let formats = [
        ImageFormat::Png,
        ImageFormat::Jpeg,
        ImageFormat::WebP,
        ImageFormat::Gif,
        ImageFormat::Bmp,
        ImageFormat::Ico,
    ];
    let deep = encode(flag().into_rgba16(), ImageFormat::Png);
    let tiff = cfg!(feature = "tiff").then(|| encode(flag(), ImageFormat::Tiff));
    let avif = cfg!(feature = "avif").then(|| include_bytes!("flag.avif").to_vec());
    let rgba = |format| {
        if format == ImageFormat::Jpeg {
            encode(flag(), format)
        } else {
            encode(flag().into_rgba8(), format)
        }
    };
    for file in formats
        .map(rgba)
        .into_iter()
        .chain([deep])
        .chain(tiff)
        .chain(avif)
    {
        assert_pixels(&drawn(&file), &[(8, 8, BLUE), (30, 30, RED)]);
    }
    assert_pixels(
        &drawn(&encode(
            image::GrayAlphaImage::from_pixel(9, 9, image::LumaA([90, 200])),
            ImageFormat::Png,
        )),
        &[(9, 9, [90, 90, 90, 200])],
    );
}

#[test]
fn a_large_lossy_webp_keeps_its_colour_and_alpha() {
    assert_pixels(
        &drawn(include_bytes!("flag.webp")),
        &[
            (8, 8, BLUE),
            (30, 8, RED),
            (8, 30, [255, 0, 0, 128]),
            (30, 30, CLEAR),
        ],
    );
}

#[test]
fn an_ico_gives_its_largest_frame() {
    let bundle = Project::new().render(
        small("")
            .replace("[40]", "[40, 16]\nico-frames = 'bmp'")
            .replace("out.png", "out.ico"),
    );
    assert_eq!(drawn(bundle.files()[0].bytes()), Project::new().draw(""));
}

#[test]
fn exif_orientation_is_applied() {
    for (orientation, corner) in (1..=8).zip([
        (8, 8),
        (32, 8),
        (32, 32),
        (8, 32),
        (8, 8),
        (32, 8),
        (32, 32),
        (8, 32),
    ]) {
        let exif = [
            &b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"[..],
            &[orientation],
            &[0; 6],
        ]
        .concat();
        let (mut jpeg, mut png) = (Vec::new(), Vec::new());
        let (mut as_jpeg, mut as_png) = (
            JpegEncoder::new_with_quality(&mut jpeg, 95),
            PngEncoder::new(&mut png),
        );
        as_jpeg
            .set_exif_metadata(exif.clone())
            .and(as_png.set_exif_metadata(exif))
            .unwrap();
        flag()
            .write_with_encoder(as_jpeg)
            .and(flag().write_with_encoder(as_png))
            .unwrap();
        [jpeg, png]
            .iter()
            .for_each(|file| assert_pixels(&drawn(file), &[(corner.0, corner.1, BLUE)]));
    }
}

#[test]
fn an_icc_profile_is_applied() {
    let mut file = Vec::new();
    let mut encoder = PngEncoder::new(&mut file);
    encoder
        .set_icc_profile(moxcms::ColorProfile::new_display_p3().encode().unwrap())
        .unwrap();
    RgbImage::from_pixel(40, 40, Rgb([200, 100, 50]))
        .write_with_encoder(encoder)
        .unwrap();
    assert_pixels(&drawn(&file), &[(9, 9, [215, 93, 31, 255])]);
}

#[test]
fn what_is_no_image_is_named() {
    let half = |format| {
        let noise = RgbImage::from_fn(64, 64, |x, y| {
            Rgb([(x * y) as u8, (x * 37) as u8, (y * 91) as u8])
        });
        let file = encode(noise, format);
        file[..file.len() / 2].to_vec()
    };
    for (file, what) in [
        (
            b"version https://git-lfs.github.com/spec/v1\n".to_vec(),
            "git lfs pull",
        ),
        (
            b"\n<!DOCTYPE html><body><svg></svg>".to_vec(),
            "a saved web page",
        ),
        (b"%PDF-1.7".to_vec(), "a PDF"),
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1".to_vec(), "a HEIC photo"),
        (b"hello".to_vec(), "not an image"),
        (Vec::new(), "empty"),
        (b"<svg><path d='M0 0".to_vec(), "an SVG that is cut off"),
        (half(ImageFormat::Png), "a PNG that is cut off"),
        (half(ImageFormat::Jpeg), "a JPEG that is cut off"),
        (half(ImageFormat::WebP), "a WebP that is cut off"),
    ] {
        assert_says(
            &Project::new()
                .with("a.png", file)
                .error(small("source = 'a.png'")),
            &["a.png is ", what, "help: "],
        );
    }
}

#[test]
fn damage_never_panics() {
    let mut random = fastrand::Rng::with_seed(9);
    let styled = svg(
        "<style>@media (min-width:1px){a{--b:red;fill:var(--b);transform:rotate(1deg)}}</style><a><circle r='9'/></a>",
    );
    let bitmaps = [
        ImageFormat::Png,
        ImageFormat::Gif,
        ImageFormat::WebP,
        ImageFormat::Ico,
    ]
    .map(|format| encode(flag().into_rgba8(), format));
    for file in bitmaps.into_iter().chain([styled.into_bytes()]) {
        for _ in 0..25 {
            let mut damaged = file.clone();
            damaged[random.usize(12..file.len())] = random.u8(..128);
            let project = Project::new().with("a", damaged);
            if let Err(error) = project.config(small("source = 'a'")).unwrap().render() {
                assert_says(
                    &error.to_string(),
                    &[&project.path("a").display().to_string(), "help: "],
                );
            }
        }
    }
}

#[test]
fn a_small_source_and_a_wordmark_are_warnings() {
    let project = Project::new()
        .with("a.png", encode(flag(), ImageFormat::Png))
        .with("logo.svg", svg("<rect width='40' height='8'/>"));
    assert_says(
        &project.warnings("source = 'a.png'"),
        &["a.png is only 80 x 80 px", "512 px"],
    );
    assert_eq!(project.warnings("source = 'a.png'\npixel-art = true"), "");
    assert_says(
        &project.warnings("source = 'logo.svg'"),
        &["too thin to read at 16 px", "[favicon]"],
    );
}
