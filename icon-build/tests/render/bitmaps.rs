//! Bitmaps as sources: each format, their metadata, and files that are damaged.

use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::{
    DynamicImage, GrayAlphaImage, ImageEncoder, ImageFormat, LumaA, Rgb, RgbImage, RgbaImage,
};

use crate::project::*;

/// Red, with a blue top left quarter.
fn flag() -> DynamicImage {
    let color_at = |x, y| {
        if x < 40 && y < 40 {
            Rgb([0, 0, 255])
        } else {
            Rgb([255, 0, 0])
        }
    };
    RgbImage::from_fn(80, 80, color_at).into()
}

/// With an alpha channel, which the encoder of ICO needs.
fn flag_file(format: ImageFormat) -> Vec<u8> {
    encode(flag().into_rgba8(), format)
}

/// Draws `file` at 40 px, under a name that says nothing true of its format.
fn drawn(file: &[u8]) -> RgbaImage {
    Project::new()
        .with("misnamed.svg", file)
        .draw("source = 'misnamed.svg'")
}

#[test]
fn every_format_is_known_by_its_content() {
    let mut files = vec![
        flag_file(ImageFormat::Png),
        flag_file(ImageFormat::WebP),
        flag_file(ImageFormat::Gif),
        flag_file(ImageFormat::Bmp),
        flag_file(ImageFormat::Ico),
        encode(flag(), ImageFormat::Jpeg),
        encode(flag().into_rgba16(), ImageFormat::Png),
    ];
    if cfg!(feature = "tiff") {
        files.push(encode(flag(), ImageFormat::Tiff));
    }
    if cfg!(feature = "avif") {
        files.push(include_bytes!("flag.avif").to_vec());
    }
    for file in files {
        assert_pixels(&drawn(&file), &[(8, 8, BLUE), (30, 30, RED)]);
    }
}

#[test]
fn a_grey_png_keeps_its_alpha() {
    let grey = GrayAlphaImage::from_pixel(9, 9, LumaA([90, 200]));
    let file = encode(grey, ImageFormat::Png);
    assert_pixels(&drawn(&file), &[(9, 9, [90, 90, 90, 200])]);
}

#[test]
fn a_large_lossy_webp_keeps_its_colour_and_alpha() {
    let image = drawn(include_bytes!("flag.webp"));
    let half_red = [255, 0, 0, 128];
    assert_pixels(&image, &[(8, 8, BLUE), (30, 8, RED)]);
    assert_pixels(&image, &[(8, 30, half_red), (30, 30, CLEAR)]);
}

#[test]
fn an_ico_gives_its_largest_frame() {
    let project = Project::new();
    let bundle = project.render(format!(
        "{NO_ICONS}source = 'logo.svg'\n\
         [[render]]\n\
         sizes = [40, 16]\n\
         ico-frames = 'bmp'\n\
         name = 'out.ico'"
    ));
    let file = bundle.get("out.ico").unwrap().bytes();
    assert_eq!(drawn(file), project.draw(""));
}

/// EXIF data that holds nothing but the orientation.
fn exif(orientation: u8) -> Vec<u8> {
    let mut exif = b"MM\0*".to_vec(); // big-endian
    exif.extend([0, 0, 0, 8]); // where the directory is
    exif.extend([0, 1]); // one entry
    exif.extend([0x01, 0x12]); // its tag
    exif.extend([0, 3, 0, 0, 0, 1]); // one number of 16 bits
    exif.extend([0, orientation, 0, 0]);
    exif.extend([0; 4]); // no further directory
    exif
}

fn write_flag(mut encoder: impl ImageEncoder, orientation: u8) {
    encoder.set_exif_metadata(exif(orientation)).unwrap();
    flag().write_with_encoder(encoder).unwrap();
}

#[test]
fn exif_orientation_is_applied() {
    // Each orientation, and the x and y to which it takes the blue quarter.
    let cases = [
        (1, 8, 8),
        (2, 32, 8),
        (3, 32, 32),
        (4, 8, 32),
        (5, 8, 8),
        (6, 32, 8),
        (7, 32, 32),
        (8, 8, 32),
    ];
    for (orientation, x, y) in cases {
        let mut jpeg = Vec::new();
        write_flag(JpegEncoder::new_with_quality(&mut jpeg, 95), orientation);
        assert_pixels(&drawn(&jpeg), &[(x, y, BLUE)]);

        let mut png = Vec::new();
        write_flag(PngEncoder::new(&mut png), orientation);
        assert_pixels(&drawn(&png), &[(x, y, BLUE)]);
    }
}

#[test]
fn an_icc_profile_is_applied() {
    let display_p3 = moxcms::ColorProfile::new_display_p3().encode().unwrap();
    let mut file = Vec::new();
    let mut encoder = PngEncoder::new(&mut file);
    encoder.set_icc_profile(display_p3).unwrap();
    let image = RgbImage::from_pixel(40, 40, Rgb([200, 100, 50]));
    image.write_with_encoder(encoder).unwrap();
    assert_pixels(&drawn(&file), &[(9, 9, [215, 93, 31, 255])]);
}

/// The first half of a file that is mostly pixel data.
fn cut_off(format: ImageFormat) -> Vec<u8> {
    let noise = |x: u32, y: u32| Rgb([(x * y) as u8, (x * 37) as u8, (y * 91) as u8]);
    let mut file = encode(RgbImage::from_fn(64, 64, noise), format);
    file.truncate(file.len() / 2);
    file
}

#[test]
fn what_is_no_image_is_named() {
    let cases: [(&[u8], &str); _] = [
        (
            b"version https://git-lfs.github.com/spec/v1\n",
            "git lfs pull",
        ),
        (b"\n<!DOCTYPE html><body><svg></svg>", "a saved web page"),
        (b"%PDF-1.7", "a PDF"),
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1", "a HEIC photo"),
        (b"hello", "not an image"),
        (b"", "empty"),
        (b"<svg><path d='M0 0", "an SVG that is cut off"),
        (&cut_off(ImageFormat::Png), "a PNG that is cut off"),
        (&cut_off(ImageFormat::Jpeg), "a JPEG that is cut off"),
        (&cut_off(ImageFormat::WebP), "a WebP that is cut off"),
    ];
    for (file, what) in cases {
        let project = Project::new().with("a.png", file);
        let error = project.error(small("source = 'a.png'"));
        assert_says(&error, &["a.png is ", what, "help: "]);
    }
}

/// A damaged file may still be drawn. If it is not, the error must name it, and
/// must not be the one that a caught panic becomes.
fn assert_drawn_or_refused(file: &[u8], case: &str) {
    let project = Project::new().with("a", file);
    let config = project.config(small("source = 'a'")).unwrap();
    let Err(error) = config.render() else {
        return;
    };
    let error = error.to_string();
    assert!(!error.contains("broke the code"), "{case}:\n{error}");
    let path = project.path("a").display().to_string();
    assert_says(&error, &[&path, "help: "]);
}

#[test]
fn damage_never_panics() {
    /// Damage to these would only hide the format.
    const SIGNATURE_BYTES: usize = 12;

    let styled = svg("<style>@media (min-width:1px){\
         a{--b:red;fill:var(--b);transform:rotate(1deg)}\
         }</style><a><circle r='9'/></a>");
    let files = [
        ("PNG", flag_file(ImageFormat::Png)),
        ("GIF", flag_file(ImageFormat::Gif)),
        ("WebP", flag_file(ImageFormat::WebP)),
        ("ICO", flag_file(ImageFormat::Ico)),
        ("SVG", styled.into_bytes()),
    ];
    let mut random = fastrand::Rng::with_seed(9);
    for (format, file) in files {
        for _ in 0..25 {
            // ASCII, so that the SVG stays text.
            let byte = random.u8(..128);
            let at = random.usize(SIGNATURE_BYTES..file.len());
            let mut damaged = file.clone();
            damaged[at] = byte;
            assert_drawn_or_refused(&damaged, &format!("{format} with {byte} at {at}"));
        }
    }
}

#[test]
fn the_frame_of_a_large_webp_has_its_own_size_checked() {
    /// From the name of the chunk to the width and height in it.
    const SIZE_AT: usize = 14;

    let mut file = include_bytes!("flag.webp").to_vec();
    let chunk = file.windows(4).position(|name| name == b"VP8 ").unwrap();
    for (byte, cause) in [(0, "it has no pixels"), (0xff, "16383 x 16383 pixels")] {
        file[chunk + SIZE_AT..][..4].fill(byte);
        let error = Project::new().with("a", &file).error(small("source = 'a'"));
        assert_says(&error, &["a is a WebP that", cause]);
    }
}

#[cfg(feature = "avif")]
#[test]
fn an_avif_with_too_little_alpha_is_damaged() {
    // Its colours are 200 px square, and its alpha 8 px.
    let project = Project::new().with("a", include_bytes!("small-alpha.avif"));
    let error = project.error(small("source = 'a'"));
    assert_says(
        &error,
        &["a is an AVIF that is damaged", "alpha is smaller"],
    );
}

#[test]
fn a_small_source_is_a_warning_unless_it_is_pixel_art() {
    let project = Project::new().with("a.png", encode(flag(), ImageFormat::Png));
    let warnings = project.warnings("source = 'a.png'");
    assert_says(&warnings, &["a.png is only 80 x 80 px", "512 px"]);
    assert_eq!(project.warnings("source = 'a.png'\npixel-art = true"), "");
}

#[test]
fn a_wordmark_is_a_warning() {
    let project = Project::new().with("logo.svg", svg("<rect width='40' height='8'/>"));
    let warnings = project.warnings("source = 'logo.svg'");
    assert_says(&warnings, &["too thin to read at 16 px", "[favicon]"]);
}
