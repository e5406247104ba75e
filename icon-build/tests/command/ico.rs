use std::process::Command;

use image::{Rgba, RgbaImage};

use crate::folder::*;

const FILES: &str = "two.png ten.png many.png full.png soft.png";

/// PNG files that need 1, 4, 8, 24 and 32 bits. icotool misreads a 24-bit row that needs padding.
fn folder() -> Folder {
    let folder = Folder::new();
    for (name, colors, side) in [
        ("two", 2, 9),
        ("ten", 10, 16),
        ("many", 200, 20),
        ("full", 900, 32),
        ("soft", 900, 48),
    ] {
        let pixel = |x: u32, y: u32| match (y * side + x) % colors {
            0 => Rgba([0; 4]),
            color => Rgba([
                color as u8,
                (color / 256) as u8,
                99,
                if name == "soft" {
                    (5 * x + 1) as u8
                } else {
                    255
                },
            ]),
        };
        RgbaImage::from_fn(side, side, pixel)
            .save(folder.path(&format!("{name}.png")))
            .unwrap();
    }
    folder
}

fn pixels(folder: &Folder, name: &str) -> Vec<[u8; 4]> {
    image::open(folder.path(name))
        .unwrap()
        .into_rgba8()
        .pixels()
        .map(|pixel| if pixel[3] == 0 { [0; 4] } else { pixel.0 })
        .collect()
}

#[test]
fn images_come_back_as_they_went_in_at_the_least_depth() {
    let folder = folder();
    folder.ok(&format!("ico -c -o all.ico -r ten.png {FILES}"));
    folder.ok("ico -x all.ico");
    for (original, frame) in FILES.split(' ').zip([
        "2_9x9x1",
        "3_16x16x4",
        "4_20x20x8",
        "5_32x32x24",
        "6_48x48x32",
    ]) {
        assert_eq!(
            pixels(&folder, &format!("all_{frame}.png")),
            pixels(&folder, original),
            "{original}"
        );
    }
    assert_eq!(
        folder.files("")["all_1_16x16x32.png"],
        folder.files("")["ten.png"]
    );
    assert_eq!(
        folder.ok("ico -l -w 16 -p 16 all.ico"),
        "--icon --index=3 --width=16 --height=16 --bit-depth=4 --palette-size=16\n"
    );
    assert_fails(
        &folder.run("ico -l --cursor all.ico"),
        1,
        "no images matched",
    );
    assert_fails(
        &folder.run("ico -l two.png"),
        1,
        "not an icon or cursor file",
    );
    assert_fails(&folder.run("ico all.ico"), 2, "--list");
}

#[test]
fn options_given_several_times_apply_to_the_files_after_them() {
    let folder = folder();
    folder.ok("ico -c --cursor -o a.cur -X 1 -b 8 two.png -X 3 -b 1 two.png -Y 5");
    let line = |index, depth, x| {
        format!(
            "--cursor --index={index} --width=9 --height=9 --bit-depth={depth} --palette-size={} --hotspot-x={x} --hotspot-y=5\n",
            1 << depth
        )
    };
    assert_eq!(folder.ok("ico -l a.cur"), line(1, 8, 1) + &line(2, 1, 3));
}

#[test]
#[ignore = "needs icotool; .ci/run installs it"]
fn icotool_agrees_in_both_directions() {
    let folder = folder();
    let icotool = |arguments: &str| {
        let output = Command::new("icotool")
            .args(arguments.split_whitespace())
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    };
    for options in ["", "-t 40 -b 8", "--cursor -X 2 -Y 7", "-b 32"] {
        let created = folder.run(&format!("ico -c -o ours.ico {options} {FILES} -r ten.png"));
        assert_eq!(
            (created.code, created.err.contains("soft.png loses")),
            (0, options.contains("-b 8"))
        );
        icotool(&format!("-c -o theirs.ico {options} {FILES} -r ten.png"));
        assert_eq!(
            icotool("-l ours.ico"),
            icotool("-l theirs.ico"),
            "{options}"
        );
        for file in ["ours.ico", "theirs.ico"] {
            assert_eq!(
                folder.ok(&format!("ico -l {file}")),
                icotool(&format!("-l {file}"))
            );
            ["a/", "b/"]
                .iter()
                .for_each(|place| std::fs::create_dir_all(folder.path(place)).unwrap());
            folder.ok(&format!("ico -x -o a {file}"));
            icotool(&format!("-x -o b {file}"));
        }
        assert!(folder.files("a").keys().eq(folder.files("b").keys()));
        for name in folder.files("a").keys() {
            let twin = name.replace("ours", "theirs");
            assert!(
                pixels(&folder, &format!("a/{name}")) == pixels(&folder, &format!("b/{twin}")),
                "{name} with {options}"
            );
        }
    }
}
