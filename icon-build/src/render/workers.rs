//! Runs work on several threads.
//!
//! rayon would do this too, but every user would compile it for these few lines.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// Parsers and the renderer recurse on an SVG's nesting, with large frames when unoptimised.
pub(crate) const STACK_BYTES: usize = 64 << 20;

/// Maps `items` on up to `threads` threads, starting them in order.
pub(crate) fn map<T: Sync, R: Send + Sync>(
    threads: usize,
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let results: Vec<OnceLock<R>> = items.iter().map(|_| OnceLock::new()).collect();
    let next = AtomicUsize::new(0);
    let work_until_done = || {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { break };
            results[index].get_or_init(|| work(item));
        }
    };
    thread::scope(|scope| {
        let mut has_worker = false;
        for _ in 0..threads.min(items.len()) {
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            has_worker |= builder.spawn_scoped(scope, work_until_done).is_ok();
        }
        // A sandbox may allow no threads.
        if !has_worker {
            work_until_done();
        }
    });
    results
        .into_iter()
        .filter_map(OnceLock::into_inner)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order() {
        let numbers: Vec<usize> = (0..100).collect();
        assert_eq!(map(3, &numbers, |number| *number), numbers);
    }
}
