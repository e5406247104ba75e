//! `cargo icons ico`.

use image::{Rgba, RgbaImage};

use crate::folder::Folder;
use crate::process::Finished;

/// A square PNG file, and the least depth that holds it.
struct Sample {
    name: &'static str,
    side: u32,
    colors: u32,
    bit_depth: u32,
}

impl Sample {
    const fn new(name: &'static str, side: u32, colors: u32, bit_depth: u32) -> Self {
        Self {
            name,
            side,
            colors,
            bit_depth,
        }
    }

    /// It runs through its colours, of which the first is clear. Only partial
    /// transparency needs 32 bits.
    fn pixel(&self, x: u32, y: u32) -> Rgba<u8> {
        let color = (y * self.side + x) % self.colors;
        if color == 0 {
            return Rgba([0; 4]);
        }
        let alpha = if self.bit_depth == 32 { 5 * x + 1 } else { 255 };
        Rgba([color as u8, (color / 256) as u8, 99, alpha as u8])
    }
}

const SAMPLES: [Sample; 5] = [
    Sample::new("two.png", 9, 2, 1),
    Sample::new("ten.png", 16, 10, 4),
    Sample::new("many.png", 20, 200, 8),
    // At this side a row needs no padding, which icotool misreads at 24 bits.
    Sample::new("full.png", 32, 900, 24),
    Sample::new("soft.png", 48, 900, 32),
];

fn sample_names() -> String {
    SAMPLES.map(|sample| sample.name).join(" ")
}

fn folder_with_samples() -> Folder {
    let folder = Folder::new();
    for sample in SAMPLES {
        let image = RgbaImage::from_fn(sample.side, sample.side, |x, y| sample.pixel(x, y));
        image.save(folder.path(sample.name)).unwrap();
    }
    folder
}

/// With `all.ico`: `ten.png` as it is, and then each sample as a BMP.
fn folder_with_icon() -> Folder {
    let folder = folder_with_samples();
    folder.run_ok(&format!("ico -c -o all.ico -r ten.png {}", sample_names()));
    folder
}

/// The pixels of a PNG file, without the colour that a clear one hides.
fn visible_pixels(folder: &Folder, name: &str) -> RgbaImage {
    let mut image = image::open(folder.path(name)).unwrap().into_rgba8();
    for pixel in image.pixels_mut() {
        let Rgba([_, _, _, alpha]) = *pixel;
        if alpha == 0 {
            *pixel = Rgba([0; 4]);
        }
    }
    image
}

#[test]
fn images_come_back_as_they_went_in_at_the_least_depth() {
    let folder = folder_with_icon();
    folder.run_ok("ico -x all.ico");

    let files = folder.files("");
    assert_eq!(files["all_1_16x16x32.png"], files["ten.png"]);
    for (index, sample) in (2..).zip(SAMPLES) {
        let side = sample.side;
        let extracted = format!("all_{index}_{side}x{side}x{}.png", sample.bit_depth);
        assert_eq!(
            visible_pixels(&folder, &extracted),
            visible_pixels(&folder, sample.name),
            "{extracted}"
        );
    }
}

#[test]
fn filters_choose_among_the_images() {
    let folder = folder_with_icon();
    assert_eq!(
        folder.run_ok("ico -l -w 16 -p 16 all.ico"),
        "--icon --index=3 --width=16 --height=16 --bit-depth=4 --palette-size=16\n"
    );
    let cursors = folder.run("ico -l --cursor all.ico");
    cursors.assert_fails(1, "no images matched");
}

#[test]
fn it_needs_an_icon_file_and_an_action() {
    let folder = folder_with_icon();
    let no_icon = folder.run("ico -l two.png");
    no_icon.assert_fails(1, "not an icon or cursor file");
    let no_action = folder.run("ico all.ico");
    no_action.assert_fails(2, "--list");
}

#[test]
fn options_given_several_times_apply_to_the_files_after_them() {
    let folder = folder_with_samples();
    folder.run_ok("ico -c --cursor -o a.cur -X 1 -b 8 two.png -X 3 -b 1 two.png -Y 5");
    let expected = "\
        --cursor --index=1 --width=9 --height=9 --bit-depth=8 --palette-size=256 \
        --hotspot-x=1 --hotspot-y=5\n\
        --cursor --index=2 --width=9 --height=9 --bit-depth=1 --palette-size=2 \
        --hotspot-x=3 --hotspot-y=5\n";
    assert_eq!(folder.run_ok("ico -l a.cur"), expected);
}

#[test]
#[ignore = "needs icotool; .ci/run installs it"]
fn icotool_agrees_in_both_directions() {
    for options in ["", "-t 40 -b 8", "--cursor -X 2 -Y 7", "-b 32"] {
        let folder = folder_with_samples();
        create_with_both_tools(&folder, options);
        read_with_both_tools(&folder, options);
    }
}

#[track_caller]
fn icotool(folder: &Folder, arguments: &str) -> String {
    let finished = Finished::run(&mut folder.command("icotool", arguments));
    assert_eq!(finished.code, 0, "{}", finished.stderr);
    finished.stdout
}

/// Makes `ours.ico` and `theirs.ico`, which icotool must list alike.
fn create_with_both_tools(folder: &Folder, options: &str) {
    let arguments = format!("{options} {} -r ten.png", sample_names());
    let created = folder.run(&format!("ico -c -o ours.ico {arguments}"));
    assert_eq!(created.code, 0, "{created:?}");
    let has_warned = created.stderr.contains("soft.png loses");
    assert_eq!(has_warned, options.contains("-b 8"), "{options}");

    icotool(folder, &format!("-c -o theirs.ico {arguments}"));
    assert_eq!(
        icotool(folder, "-l ours.ico"),
        icotool(folder, "-l theirs.ico"),
        "{options}"
    );
}

/// Whatever we read from either file, icotool must read from its own.
fn read_with_both_tools(folder: &Folder, options: &str) {
    std::fs::create_dir(folder.path("by-us")).unwrap();
    std::fs::create_dir(folder.path("by-icotool")).unwrap();
    for file in ["ours.ico", "theirs.ico"] {
        let our_listing = folder.run_ok(&format!("ico -l {file}"));
        assert_eq!(our_listing, icotool(folder, &format!("-l {file}")));
        folder.run_ok(&format!("ico -x -o by-us {file}"));
        icotool(folder, &format!("-x -o by-icotool {file}"));
    }

    let our_names: Vec<String> = folder.files("by-us").into_keys().collect();
    let their_names: Vec<String> = folder.files("by-icotool").into_keys().collect();
    assert_eq!(our_names, their_names);
    let images_per_file = SAMPLES.len() + 1;
    assert_eq!(our_names.len(), 2 * images_per_file);

    for name in our_names {
        let reference = name.replace("ours", "theirs");
        let actual = visible_pixels(folder, &format!("by-us/{name}"));
        let expected = visible_pixels(folder, &format!("by-icotool/{reference}"));
        assert!(actual == expected, "{name} with {options}");
    }
}
