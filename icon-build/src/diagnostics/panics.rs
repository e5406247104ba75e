//! Turns a dependency's panic into a value.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    /// Whether this thread is inside [`catch_panic`].
    static CATCHING: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work`, giving the message of its panic instead of printing it.
pub(crate) fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK: Once = Once::new();
    // Only a server sets a budget, and the hook of that process is its own.
    if !icon_svg::budget::is_set() {
        HOOK.call_once(silence_caught_panics);
    }

    let was_catching = CATCHING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    CATCHING.set(was_catching);
    result.map_err(message_of)
}

/// The hook is the whole process's, so every other panic is passed on to the
/// one that was there before.
fn silence_caught_panics() {
    let previous_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !CATCHING.get() {
            previous_hook(info);
        }
    }));
}

fn message_of(payload: Box<dyn Any + Send>) -> String {
    if let Some(literal) = payload.downcast_ref::<&str>() {
        return (*literal).to_owned();
    }
    let formatted = payload.downcast_ref::<String>();
    formatted.cloned().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_its_message() {
        let literal = catch_panic(|| panic!("no rows"));
        assert_eq!(literal, Err::<(), _>("no rows".to_owned()));

        // A literal argument would be folded into the format string.
        let row = 7;
        let formatted = catch_panic(|| panic!("row {row}"));
        assert_eq!(formatted, Err::<(), _>("row 7".to_owned()));
    }
}
