//! Prints what is left for the user to paste.

use super::catalog::SERVING_LINE_WITHOUT_FRAMEWORK;
use super::framework::{self, Use};
use crate::cli::metadata::Package;
use crate::cli::terminal::Terminal;

const HEAD_STEP: &str = "and put icons::HEAD in the <head> of your pages.";
const LEPTOS_HEAD_STEP: &str =
    "and put {leptos::tachys::html::InertElement::new(icons::HEAD)} in the <head> of your shell.";

pub(super) fn print(package: &Package, uses: &[Use], runtime_name: &str, terminal: &Terminal) {
    let mut adapters: Vec<_> = uses.iter().map(|used| used.adapter).collect();
    adapters.dedup_by_key(|adapter| adapter.serving_line);

    terminal.say("\nPaste these lines into your server:\n");
    terminal.say(format_args!(
        r#"    mod icons {{ {runtime_name}::include_icons!("icon.toml"); }}"#
    ));
    if adapters.is_empty() {
        terminal.say(format_args!("    {SERVING_LINE_WITHOUT_FRAMEWORK}"));
    }
    for (index, adapter) in adapters.iter().enumerate() {
        let lead_in = if index == 0 { "" } else { "// or: " };
        for line in adapter.serving_line.lines() {
            terminal.say(format_args!("    {lead_in}{line}"));
        }
        if let Some(needs) = adapter.needs {
            terminal.say(format_args!("    // That needs {needs}"));
        }
    }

    let head_step = if framework::has_leptos(package) {
        LEPTOS_HEAD_STEP
    } else {
        HEAD_STEP
    };
    terminal.say(format_args!("\n{head_step}"));
}
