//! Counts the work that a stranger's image causes, and ends it at a limit.
//!
//! A budget belongs to a thread, since some work is done in callbacks of other crates, which pass
//! nothing along and cannot fail. Once it is spent it stays so: every loop that counts gives up,
//! and the caller throws the result away. A build sets none, and nothing is counted there.
//!
//! Work is counted before it is done, in about the nanoseconds that unoptimised code takes for it.
//! No clock is read, so a file gets the same answer on every machine.

pub(crate) mod arcs;
pub(crate) mod prices;
mod strokes;
mod tree;

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use strokes::stroke_pieces;
pub use tree::spend_on_tree;

/// What an image may take.
#[derive(Clone)]
pub struct Budget {
    /// What is left.
    pub work: u64,
    /// Of its bitmaps together.
    pub pixels: u64,
    /// Set from another thread once nobody waits for the result.
    pub is_abandoned: Arc<AtomicBool>,
}

/// The limit that an image went past.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Excess {
    /// [`Budget::work`], or a limit on its parts.
    Work,
    /// [`Budget::pixels`].
    Pixels,
}

struct Account {
    budget: Budget,
    /// Of the bitmaps so far.
    pixels: u64,
    excess: Option<Excess>,
}

thread_local! {
    static ACCOUNT: RefCell<Option<Account>> = const { RefCell::new(None) };
    static IS_COUNTING: Cell<bool> = const { Cell::new(false) };
}

/// Gives this thread a budget, in place of any that it had.
pub fn set(budget: Budget) {
    IS_COUNTING.set(false);
    ACCOUNT.set(Some(Account {
        budget,
        pixels: 0,
        excess: None,
    }));
}

/// Whether this thread has a budget.
pub fn is_set() -> bool {
    ACCOUNT.with_borrow(Option::is_some)
}

/// Does `work` on the stranger's image. Only that is counted.
pub fn counting<T>(work: impl FnOnce() -> T) -> T {
    let was_counting = IS_COUNTING.replace(true);
    let outcome = work();
    IS_COUNTING.set(was_counting);
    outcome
}

/// Whether this thread is at work on a stranger's image.
pub fn is_counting() -> bool {
    IS_COUNTING.get()
}

/// Takes `work` from the budget, and returns whether it may be done.
pub fn spend(work: u64) -> bool {
    let pay = |account: &mut Account| {
        let is_abandoned = account.budget.is_abandoned.load(Ordering::Relaxed);
        match account.budget.work.checked_sub(work) {
            Some(left) if !is_abandoned => account.budget.work = left,
            _ => _ = account.excess.get_or_insert(Excess::Work),
        }
        account.excess.is_none()
    };
    with_counting_account(pay).unwrap_or(true)
}

/// Like [`spend`], for `count` things of one `price`.
pub fn spend_on(count: usize, price: u64) -> bool {
    spend((count as u64).saturating_mul(price))
}

/// What is left, if this thread is at work on a stranger's image.
pub fn work_left() -> Option<u64> {
    with_counting_account(|account| account.budget.work)
}

/// Notes that the image is past a limit, which ends all work on it.
pub fn exceed(excess: Excess) {
    with_counting_account(|account| _ = account.excess.get_or_insert(excess));
}

/// Takes the pixels of one bitmap from the budget, and returns whether it may be decoded.
pub fn spend_pixels(pixels: u64) -> bool {
    let pay = |account: &mut Account| {
        account.pixels = account.pixels.saturating_add(pixels);
        if account.pixels > account.budget.pixels {
            account.excess.get_or_insert(Excess::Pixels);
        }
        account.excess.is_none()
    };
    with_counting_account(pay).unwrap_or(true)
}

/// Counts pixels from zero again, for an image that is read a second time.
pub fn forget_pixels() {
    with_counting_account(|account| account.pixels = 0);
}

/// The limit on pixels, if this thread is at work on a stranger's image.
pub fn most_pixels() -> Option<u64> {
    with_counting_account(|account| account.budget.pixels)
}

/// The first limit that was passed since the budget was set.
pub fn excess() -> Option<Excess> {
    ACCOUNT.with_borrow(|account| account.as_ref()?.excess)
}

fn with_counting_account<T>(change: impl FnOnce(&mut Account) -> T) -> Option<T> {
    if !IS_COUNTING.get() {
        return None;
    }
    ACCOUNT.with_borrow_mut(|account| account.as_mut().map(change))
}
