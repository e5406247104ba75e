//! Each key of the schema, with values to try for it.

use crate::config::table::Form;
use crate::plan::settings::FORM;

/// One of these suits each kind of text: a colour, a path, a URL, a name or a pattern.
const TEXTS: [&str; 19] = [
    "lime",
    "other.svg",
    "base.json",
    "posts.json",
    "other.css",
    "other.html",
    "/other/",
    "https://other.example/a.js",
    "other-{index}.png",
    "page",
    "*.css",
    "*.de.*",
    "{locale}.json",
    "sha384-AAAA",
    "use-credentials",
    "🦀",
    "circle",
    "auto",
    "40%",
];
const INTEGERS: [&str; 3] = ["24", "1", "320"];
const NUMBERS: [&str; 2] = ["0.15", "30"];
/// For lists of a fixed length, and of two or more.
const LISTS: [&str; 5] = [
    "[0.2, 0.1]",
    "[2, 3]",
    "[8, 6, 30, 24]",
    "[1, 1, 12, 12]",
    "['lime', 'navy']",
];

pub(super) struct Sample {
    /// Dotted, from the top.
    pub(super) key: String,
    /// As TOML.
    pub(super) values: Vec<String>,
}

pub(super) fn of_every_key() -> Vec<Sample> {
    let mut samples = Vec::new();
    collect(&FORM, "", &mut samples);
    samples
}

/// `start` is empty, or ends in a dot.
fn collect(form: &Form, start: &str, samples: &mut Vec<Sample>) {
    match form {
        Form::Table(keys) => {
            for key in keys {
                let path = format!("{start}{}", key.name);
                collect(&key.form, &format!("{path}."), samples);
                let values = values_of(&key.form);
                if !values.is_empty() {
                    samples.push(Sample { key: path, values });
                }
            }
        }
        // A list of tables is met again as the one table that may stand for it.
        Form::Either(forms) => forms.iter().for_each(|form| collect(form, start, samples)),
        _ => {}
    }
}

/// None for a table, whose keys are tried one by one.
fn values_of(form: &Form) -> Vec<String> {
    let bare = |values: &[&str]| values.iter().map(|&value| value.to_owned()).collect();
    let quoted = |texts: &[&str]| texts.iter().map(|text| format!("'{text}'")).collect();
    match form {
        Form::Table(_) | Form::Top => Vec::new(),
        Form::Bool => bare(&["true", "false"]),
        Form::Integer => bare(&INTEGERS),
        Form::Number => bare(&NUMBERS),
        Form::Text | Form::ShortFor(_) | Form::Anything => quoted(&TEXTS),
        Form::Choice(words) => quoted(words),
        Form::List(item) if values_of(item).is_empty() => Vec::new(),
        Form::List(_) => bare(&LISTS),
        Form::Map(value) => {
            let in_table = |value| format!("{{ title = {value} }}");
            values_of(value).into_iter().map(in_table).collect()
        }
        Form::Either(forms) => forms.iter().flat_map(values_of).collect(),
    }
}
