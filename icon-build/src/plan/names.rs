//! The names of outputs, and the Rust names that follow from them.

use std::ops::RangeInclusive;

use crate::diagnostics::error::{Problem, Result};

/// What Windows refuses in a file's name, and what routes and name templates give a meaning.
const REFUSED_CHARACTERS: &str = "\\:*?\"<>|{}`";
/// Unicode keeps these for a program's own use.
const NON_CHARACTERS: RangeInclusive<char> = '\u{fdd0}'..='\u{fdef}';
/// Not even `r#` makes these the name of a module.
const RESERVED_MODULES: [&str; 4] = ["_", "self", "super", "crate"];
/// The most digits that a field such as `{index:03}` is padded to.
const MOST_DIGITS: usize = 9;
/// Windows takes these for devices, in any case and before any extension.
#[cfg(feature = "cli")]
const DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];
/// And these too, with one digit after them.
#[cfg(feature = "cli")]
const NUMBERED_DEVICES: [&str; 2] = ["COM", "LPT"];

/// Refuses a name that would leave the output folder, or that a route or a file system cannot have.
pub(crate) fn check(name: &str) -> Result<()> {
    let cause = if name.starts_with('/') || name.split('/').any(|part| part == "..") {
        "leaves the output folder".to_owned()
    } else if let Some(refused) = name.chars().find(is_refused) {
        format!("cannot hold {refused:?}")
    } else if name.split('/').any(|part| matches!(part, "" | ".")) {
        "has an empty part".to_owned()
    } else {
        return Ok(());
    };
    let problem = Problem::new(format!("the name `{name}` {cause}"));
    Err(problem.help("use a relative name such as \"img/logo.png\""))
}

fn is_refused(c: &char) -> bool {
    c.is_control() || REFUSED_CHARACTERS.contains(*c) || NON_CHARACTERS.contains(c)
}

/// Why no file on Windows can have a name that is fine in a URL.
#[cfg(feature = "cli")]
pub(crate) fn fault_on_windows(name: &str) -> Option<String> {
    for part in name.split('/') {
        if part.ends_with(['.', ' ']) {
            return Some(format!("`{part}` ends in a dot or a space"));
        }
        let stem = part.split('.').next().unwrap_or(part).trim_end_matches(' ');
        let upper = stem.to_ascii_uppercase();
        let unnumbered = upper.strip_suffix(|c: char| c.is_ascii_digit() || "¹²³".contains(c));
        let is_numbered_device = unnumbered.is_some_and(|kind| NUMBERED_DEVICES.contains(&kind));
        if is_numbered_device || DEVICES.contains(&upper.as_str()) {
            return Some(format!("`{stem}` is the name of a device there"));
        }
    }
    None
}

/// `img/logo-32.png` gives `IMG_LOGO_32_PNG`. What is not ASCII is spelt as a code: `U00E9`.
pub(crate) fn constant(name: &str) -> String {
    let mut ascii = String::new();
    for c in name.chars() {
        if c.is_ascii() {
            ascii.push(c.to_ascii_uppercase());
        } else {
            ascii.push_str(&format!("U{:04X}", u32::from(c)));
        }
    }
    let words: Vec<&str> = ascii
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let constant = words.join("_");
    if constant.starts_with(|c: char| c.is_ascii_alphabetic()) {
        constant
    } else {
        format!("_{constant}")
    }
}

/// The module of a variant.
pub(crate) fn module(variant: &str) -> Result<String> {
    let module = constant(variant).to_ascii_lowercase();
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "-_".contains(c);
    if !variant.chars().all(is_allowed) || RESERVED_MODULES.contains(&module.as_str()) {
        let message = format!("`{variant}` cannot be the name of a Rust module");
        let help = "use letters, digits and hyphens, as in [variant.staging]";
        return Err(Problem::new(message).help(help));
    }
    Ok(module)
}

/// Fills in the number of a frame.
pub(crate) fn with_index(template: &str, index: usize) -> String {
    fill(template, |key| (key == "index").then(|| index.to_string()))
}

/// Fills in `{key}` and `{key:03}` where `value_of` knows the key, and leaves other braces alone.
pub(super) fn fill(template: &str, value_of: impl Fn(&str) -> Option<String>) -> String {
    let mut out = String::new();
    let mut rest = template;
    while let Some((before, opened)) = rest.split_once('{')
        && let Some((field, after)) = opened.split_once('}')
    {
        out.push_str(before);
        match fill_field(field, &value_of) {
            Some(value) => out.push_str(&value),
            None => out.push_str(&format!("{{{field}}}")),
        }
        rest = after;
    }
    out + rest
}

fn fill_field(field: &str, value_of: impl Fn(&str) -> Option<String>) -> Option<String> {
    let (key, digits) = field.split_once(':').unwrap_or((field, "0"));
    let digits: usize = digits.parse().ok()?;
    if digits > MOST_DIGITS {
        return None;
    }
    let value = value_of(key)?;
    Some(format!("{value:0>digits$}"))
}

#[cfg(test)]
mod tests {
    use std::path::{Component, Path};

    use super::*;

    #[test]
    fn constants_follow_names() {
        for (name, expected) in [
            ("favicon-96x96.png", "FAVICON_96X96_PNG"),
            ("404.html", "_404_HTML"),
            ("a b/é.js", "A_B_U00E9_JS"),
        ] {
            assert_eq!(constant(name), expected);
        }
    }

    #[test]
    fn templates_pad_and_keep_what_they_do_not_know() {
        let name = with_index("{index:02}-{index}-{stem}-{index:x}-{", 7);
        assert_eq!(name, "07-7-{stem}-{index:x}-{");
    }

    #[test]
    fn an_accepted_name_stays_in_its_folder() {
        let pieces = ["/", "..", ".", "a", "\\", "{", "}", "index", ":", "é", " "];
        let mut random = fastrand::Rng::with_seed(8);
        let mut accepted = 0;
        for _ in 0..5000 {
            let template: String = (0..random.usize(..7))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let name = fill(&template, |_| Some("..".to_owned()));
            if check(&name).is_err() {
                continue;
            }
            accepted += 1;
            assert!(!name.is_empty());
            for part in Path::new(&name).components() {
                assert!(matches!(part, Component::Normal(_)), "{name}");
            }
        }
        assert!(accepted > 100, "only {accepted} names were accepted");
    }
}
