//! The manifest for an app whose first page is at `/wiki`, and not at `/wiki/`.
//!
//! That is where axum's `nest` puts the route `/`, and nothing inside the nest
//! can answer `/wiki/`. So the manifest must name the page as the app does.
//!
//! No JSON parser is needed: `icon-build` writes one member a line, and a
//! string holds no line break.

/// The name of the manifest in every set.
pub(crate) const MANIFEST_NAME: &str = "manifest.webmanifest";

/// The members, at any depth, that hold the URL of a page or the start of one.
const PAGE_MEMBERS: [&str; 4] = ["start_url", "scope", "url", "action"];

/// What can follow the path of a URL in a JSON string.
const PATH_ENDS: [char; 3] = ['"', '?', '#'];

/// `manifest`, which is under `base` already, with `base` for each `base/`.
pub(crate) fn rewrite(manifest: &str, base: &str) -> String {
    let mut rewritten = String::new();
    for line in manifest.split_inclusive('\n') {
        let Some(bare_line) = without_root_slash(line, base) else {
            rewritten.push_str(line);
            continue;
        };
        if let Some(start_url) = line.strip_prefix(&top_level("start_url")) {
            // Browsers derive these two from `start_url`. An installed app must
            // keep its identity, and its scope must not widen to the whole site.
            let old_url = start_url.trim_end().trim_end_matches(',');
            let scope = format!("\"{base}\"");
            for (member, value) in [("id", old_url), ("scope", &scope)] {
                let start = top_level(member);
                if !manifest.lines().any(|line| line.starts_with(&start)) {
                    rewritten.push_str(&format!("{start}{value},\n"));
                }
            }
        }
        rewritten.push_str(&bare_line);
    }
    rewritten
}

/// How the line of a member of the manifest itself starts.
fn top_level(member: &str) -> String {
    format!("  \"{member}\": ")
}

/// `None` unless `line` gives the app's root as the URL of a page.
fn without_root_slash(line: &str, base: &str) -> Option<String> {
    let (before, value) = line.split_once("\": \"")?;
    let member = before.trim_start().strip_prefix('"')?;
    let rest = value.strip_prefix(base)?.strip_prefix('/')?;
    let is_root_page = PAGE_MEMBERS.contains(&member) && rest.starts_with(PATH_ENDS);
    is_root_page.then(|| format!("{before}\": \"{base}{rest}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_identity_and_the_scope_outlast_a_new_start_url() {
        let manifest = r#"{
  "name": "/w/",
  "start_url": "/w/?app"
}"#;
        let expected = r#"{
  "name": "/w/",
  "id": "/w/?app",
  "scope": "/w",
  "start_url": "/w?app"
}"#;
        assert_eq!(rewrite(manifest, "/w"), expected);
    }

    #[test]
    fn only_the_root_changes_and_never_a_given_id() {
        let manifest = r#"{
  "id": "/w/",
  "scope": "/w/",
  "shortcuts": [
    {
      "url": "/w/#new"
    },
    {
      "url": "/w/inbox/"
    }
  ],
  "start_url": "/w/",
  "theme_color": "red"
}"#;
        let expected = manifest
            .replace(r#""scope": "/w/""#, r#""scope": "/w""#)
            .replace("/w/#new", "/w#new")
            .replace(r#""start_url": "/w/""#, r#""start_url": "/w""#);
        assert_eq!(rewrite(manifest, "/w"), expected);
    }
}
