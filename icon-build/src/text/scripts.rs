//! The script of each grapheme cluster, by UAX 24: spaces, digits and signs take their neighbours'.

use unicode_bidi::{BidiDataSource, HardcodedBidiData};
use unicode_script::{Script, UnicodeScript};

/// As in UAX 9. It keeps the search for a bracket's partner short.
const MOST_OPEN_BRACKETS: usize = 63;

/// One for each cluster. It is `Common` only where the whole text has no letter.
pub(super) fn resolve(clusters: &[&str]) -> Vec<Script> {
    let own: Vec<Option<Script>> = clusters.iter().map(|text| own_script(text)).collect();
    let upcoming = upcoming(&own);

    let mut scripts = Vec::new();
    let mut open_brackets: Vec<(char, Script)> = Vec::new();
    let mut current = upcoming.first().copied().unwrap_or(Script::Common);
    for (index, cluster) in clusters.iter().enumerate() {
        let first = cluster.chars().next().unwrap_or_default();
        current = own[index].unwrap_or_else(|| borrowed(first, current, upcoming[index]));
        match HardcodedBidiData.bidi_matched_opening_bracket(first) {
            Some(bracket) if !bracket.is_open => {
                let is_partner = |(opening, _): &(char, Script)| *opening == bracket.opening;
                if let Some(depth) = open_brackets.iter().rposition(is_partner) {
                    (_, current) = open_brackets[depth];
                    open_brackets.truncate(depth);
                }
            }
            Some(bracket) if open_brackets.len() < MOST_OPEN_BRACKETS => {
                open_brackets.push((bracket.opening, current));
            }
            _ => {}
        }
        scripts.push(current);
    }
    scripts
}

/// `None` for a cluster that all scripts, or several, share.
pub(super) fn own_script(cluster: &str) -> Option<Script> {
    cluster.chars().find_map(|c| match c.script() {
        Script::Common | Script::Inherited | Script::Unknown => None,
        // They are one script to a font, which kerns them together.
        Script::Katakana => Some(Script::Hiragana),
        script => Some(script),
    })
}

/// For each cluster, the script of the first letter from there on.
fn upcoming(own: &[Option<Script>]) -> Vec<Script> {
    let mut scripts = vec![Script::Common; own.len()];
    let mut next = Script::Common;
    for (index, script) in own.iter().enumerate().rev() {
        next = script.unwrap_or(next);
        scripts[index] = next;
    }
    scripts
}

/// A shared character goes with the text before it, unless only the text after it uses it.
fn borrowed(c: char, before: Script, after: Script) -> Script {
    let users = c.script_extension();
    if !users.contains_script(before) && users.contains_script(after) && after != Script::Common {
        after
    } else {
        before
    }
}
