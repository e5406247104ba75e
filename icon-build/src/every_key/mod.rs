//! Tests that every key of the schema takes effect, or that the user is told.
//!
//! The keys come from the tables themselves, so a new one is tried as soon as it is declared.
//! Each is set in a profile, and so passes through the merging of overlays too.

mod samples;
mod site;

use samples::Sample;
use site::{Outcome, Site};

/// Keys that no small folder can show at work. Each has a test of its own.
const UNTRIED: [&str; 4] = ["extends", "fonts", "system-fonts", "upload"];

/// Keys that do what they say and yet change nothing, in the configs that hold this text.
const HARMLESS: [(&str, &str); 8] = [
    // There is nothing to adapt in these, so both values give the same.
    ("adapt", "'photo.png'"),
    ("adapt", "tile ="),
    ("adapt", "text ="),
    ("apple.adapt", ""),
    // A home screen's icon is fitted by its ink, trimmed or not.
    ("apple.trim", ""),
    // "auto" and "whole" are one here, and no sample box holds any of the letter.
    ("part", "text ="),
    // A tracing has one colour, whichever way a gradient runs.
    ("safari-mask.background.angle", ""),
    // It is what an overlay knows the block by.
    ("asset.name", "url ="),
];

/// What a key does on one site, from the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Verdict {
    Refused,
    Ignored,
    Warned,
    TakesEffect,
}

#[test]
fn every_key_takes_effect_or_the_user_is_told() {
    let mut samples = samples::of_every_key();
    samples.retain(|sample| !UNTRIED.contains(&sample.key.as_str()));
    assert!(
        samples.len() > 500,
        "only {} keys were found",
        samples.len()
    );

    let mut site = Site::new();
    let mut faults = Vec::new();
    for sample in &samples {
        let mut is_ever_taken = false;
        for config in site::configs_for(&sample.key) {
            let verdict = judge(sample, &config, &mut site);
            is_ever_taken |= verdict != Verdict::Refused;
            if verdict == Verdict::Ignored && !is_harmless(&sample.key, &config) {
                let config = config.replace('\n', "; ");
                faults.push(format!(
                    "`{}` is ignored without a word in: {config}",
                    sample.key
                ));
            }
        }
        if !is_ever_taken {
            faults.push(format!(
                "`{}` takes none of the sample values; add one",
                sample.key
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn is_harmless(key: &str, config: &str) -> bool {
    let is_this_case = |(listed, text): &(&str, &str)| *listed == key && config.contains(text);
    HARMLESS.iter().any(is_this_case)
}

/// The best that any of the sample's values does. One that changes nothing may be the default.
fn judge(sample: &Sample, config: &str, site: &mut Site) -> Verdict {
    let before = site.baseline(config);
    let mut best = Verdict::Refused;
    for value in &sample.values {
        let changed = format!("{config}\n{} = {value}", sample.key);
        let verdict = match site.render(&changed) {
            Ok(after) => compare(&before, &after, &sample.key),
            Err(_) => Verdict::Refused,
        };
        if verdict > Verdict::Ignored {
            return verdict;
        }
        if verdict > best {
            best = verdict;
        }
    }
    best
}

fn compare(before: &Outcome, after: &Outcome, key: &str) -> Verdict {
    let tells_of_key = |warning: &String| {
        let is_named = key
            .split('.')
            .any(|part| warning.contains(&format!("`{part}`")));
        is_named && !before.warnings.contains(warning)
    };
    if after.output != before.output {
        Verdict::TakesEffect
    } else if after.warnings.iter().any(tells_of_key) {
        Verdict::Warned
    } else {
        Verdict::Ignored
    }
}
