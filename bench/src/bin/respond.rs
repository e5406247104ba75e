//! `respond FILES COUNT` calls `IconSet::respond` on a set of 10 or 1000 files,
//! for each file in turn. With `missing` at the end, no path is one of the set's.

use std::hint::black_box;

mod ten {
    icon_runtime::include_icons!("sets/ten.toml");
}

mod thousand {
    icon_runtime::include_icons!("sets/thousand.toml");
}

const HEADERS: [(&str, &str); 2] = [
    ("host", "localhost"),
    ("accept-encoding", "gzip, deflate, br, zstd"),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let set = match arguments[1].as_str() {
        "10" => ten::ICONS,
        _ => thousand::ICONS,
    };
    let count: usize = arguments[2].parse()?;
    let is_missing = arguments.get(3).is_some_and(|word| word == "missing");

    // The app's own paths are many, however few the set's are.
    let paths: Vec<String> = if is_missing {
        let numbers = 0..thousand::ICONS.assets().len();
        numbers
            .map(|number| format!("/posts/{number:04}.txt"))
            .collect()
    } else {
        set.assets()
            .iter()
            .map(|asset| asset.path().to_owned())
            .collect()
    };
    for path in paths.iter().cycle().take(count) {
        let response = set.respond(black_box("GET"), path, black_box(HEADERS));
        assert_eq!(black_box(response).is_none(), is_missing);
    }
    Ok(())
}
