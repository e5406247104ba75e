//! The names of outputs, and the Rust names that follow from them.

use crate::diagnostics::error::{Problem, Result};

/// Refuses a name that would leave the output folder, or that a route or a file system cannot have.
pub(crate) fn check(name: &str) -> Result<()> {
    let refuse = |cause: String| {
        Err(Problem::new(format!("the name `{name}` {cause}"))
            .help("use a relative name such as \"img/logo.png\""))
    };
    if name.starts_with('/') || name.split('/').any(|part| part == "..") {
        return refuse("leaves the output folder".to_owned());
    }
    if let Some(bad) = name.chars().find(|&c| {
        c.is_control() || "\\:*?\"<>|{}`".contains(c) || ('\u{fdd0}'..='\u{fdef}').contains(&c)
    }) {
        return refuse(format!("cannot hold {bad:?}"));
    }
    if name.split('/').any(|part| matches!(part, "" | ".")) {
        return refuse("has an empty part".to_owned());
    }
    Ok(())
}

/// `img/logo-32.png` gives `IMG_LOGO_32_PNG`. What is not ASCII is spelt as its code, as in `U00E9`.
pub(crate) fn constant(name: &str) -> String {
    let spelt = |c: char| {
        if c.is_ascii() {
            c.to_ascii_uppercase().to_string()
        } else {
            format!("U{:04X}", c as u32)
        }
    };
    let text: String = name.chars().map(spelt).collect();
    let words: Vec<&str> = text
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
    let is_word = variant
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    if !is_word || ["_", "self", "super", "crate"].contains(&module.as_str()) {
        return Err(
            Problem::new(format!("`{variant}` cannot be the name of a Rust module"))
                .help("use letters, digits and hyphens, as in [variant.staging]"),
        );
    }
    Ok(module)
}

/// Fills in `{key}` and `{key:03}` where `value` knows the key, and leaves other braces alone.
pub(crate) fn fill(template: &str, value: impl Fn(&str) -> Option<String>) -> String {
    let (mut out, mut rest) = (String::new(), template);
    while let Some((before, (field, after))) = rest
        .split_once('{')
        .and_then(|(before, tail)| Some((before, tail.split_once('}')?)))
    {
        let (key, digits) = field.split_once(':').unwrap_or((field, "0"));
        let width = digits
            .parse::<u8>()
            .ok()
            .filter(|width| *width < 10)
            .map(usize::from);
        out += before;
        out += &value(key).zip(width).map_or_else(
            || format!("{{{field}}}"),
            |(text, width)| format!("{text:0>width$}"),
        );
        rest = after;
    }
    out + rest
}

#[cfg(test)]
mod tests {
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
        let index = |key: &str| (key == "index").then(|| "7".to_owned());
        assert_eq!(
            fill("{index:02}-{index}-{stem}-{index:x}-{", index),
            "07-7-{stem}-{index:x}-{"
        );
    }

    #[test]
    fn an_accepted_name_stays_in_its_folder() {
        let pieces = ["/", "..", ".", "a", "\\", "{", "}", "index", ":", "é", " "];
        let mut random = fastrand::Rng::with_seed(8);
        for _ in 0..5000 {
            let template: String = (0..random.usize(..7))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let name = fill(&template, |_| Some("..".to_owned()));
            let stays = std::path::Path::new(&name)
                .components()
                .all(|part| matches!(part, std::path::Component::Normal(_)));
            assert!(
                check(&name).is_err() || (stays && !name.is_empty()),
                "{name}"
            );
        }
    }
}
