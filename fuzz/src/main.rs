//! Fuzzes what this project parses or rewrites itself. `FUZZ_TARGET` picks the part.

#![no_main]

mod headers;
mod injection;
mod rendering;
mod upload;

mod icons {
    icon_runtime::include_icons!("../icon-build/tests/command/format-2/icon.toml");
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    match std::env::var("FUZZ_TARGET").unwrap().as_str() {
        "svg" => rendering::check_svg(bytes),
        "css" => rendering::check_css(&text),
        "names" => rendering::check_name(&text),
        "minify" => rendering::check_minified(bytes),
        "headers" => headers::check(bytes),
        "injection" => injection::check(&text),
        "upload" => upload::check(bytes),
        other => panic!("there is no target {other}"),
    }
});
