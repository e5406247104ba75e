//! Mutexes that outlive a caught panic.
//!
//! A decoder's panic becomes an error and the other jobs go on. What our mutexes guard is changed
//! in single steps, so it is whole even then.

use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
