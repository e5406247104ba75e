//! Runs drawings one at a time, on a thread of their own, for a future on any executor.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Weak, mpsc};
use std::thread;

use futures_channel::oneshot;

use super::error::UploadError;
use crate::diagnostics::poison::lock;
use crate::render::workers::STACK_BYTES;

type Task = Box<dyn FnOnce() + Send>;
/// The future owns it, so that a dropped one frees its upload without waiting for its turn.
type Place = Mutex<Option<Task>>;

/// One for the process, so that the bound on memory holds for any number of renderers.
static QUEUE: Mutex<Option<mpsc::Sender<Weak<Place>>>> = Mutex::new(None);

/// Tells a drawing that has begun that nobody waits for it any more.
struct AbandonOnDrop(Arc<AtomicBool>);

impl Drop for AbandonOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// `work` gets the flag that is set when this future is dropped.
pub(super) async fn run<T: Send + 'static>(
    work: impl FnOnce(Arc<AtomicBool>) -> Result<T, UploadError> + Send + 'static,
) -> Result<T, UploadError> {
    let is_abandoned = Arc::new(AtomicBool::new(false));
    let _guard = AbandonOnDrop(is_abandoned.clone());
    let (sender, receiver) = oneshot::channel();
    let task: Task = Box::new(move || _ = sender.send(work(is_abandoned)));
    let place = Arc::new(Mutex::new(Some(task)));
    enqueue(Arc::downgrade(&place))?;

    // A panic drops the sender.
    let broke = |_| UploadError::new("the drawing failed; use a plain SVG or a PNG");
    receiver.await.map_err(broke)?
}

fn enqueue(place: Weak<Place>) -> Result<(), UploadError> {
    let mut queue = lock(&QUEUE);
    if queue.is_none() {
        *queue = start_thread();
    }
    let sent = queue.as_ref().and_then(|sender| sender.send(place).ok());
    sent.ok_or_else(|| UploadError::new("no thread could be started to draw on; try again later"))
}

fn start_thread() -> Option<mpsc::Sender<Weak<Place>>> {
    let (sender, places) = mpsc::channel::<Weak<Place>>();
    let serve = move || {
        for place in places {
            if let Some(task) = place.upgrade().and_then(|place| lock(&place).take()) {
                let _ = catch_unwind(AssertUnwindSafe(task));
            }
        }
    };
    let builder = thread::Builder::new().name("icon-build".to_owned());
    builder.stack_size(STACK_BYTES).spawn(serve).ok()?;
    Some(sender)
}

#[cfg(test)]
mod tests {
    use std::pin::pin;
    use std::task::{Context, Poll, Waker};

    use super::*;

    fn poll<F: Future>(future: std::pin::Pin<&mut F>) -> Poll<F::Output> {
        future.poll(&mut Context::from_waker(Waker::noop()))
    }

    fn wait<F: Future>(future: F) -> F::Output {
        let mut future = pin!(future);
        loop {
            if let Poll::Ready(output) = poll(future.as_mut()) {
                return output;
            }
            thread::yield_now();
        }
    }

    #[test]
    fn a_panic_is_an_error_and_the_next_drawing_runs() {
        let error = wait(run::<()>(|_| panic!("in /srv/app"))).unwrap_err();
        assert_eq!(
            error.to_string(),
            "the drawing failed; use a plain SVG or a PNG"
        );
        assert_eq!(wait(run(|_| Ok(7))).unwrap(), 7);
    }

    #[test]
    fn a_dropped_future_frees_its_place() {
        let (started, has_started) = mpsc::channel();
        let mut running = Box::pin(run(move |is_abandoned| {
            started.send(()).unwrap();
            while !is_abandoned.load(Ordering::Relaxed) {
                thread::yield_now();
            }
            Ok(())
        }));
        assert!(poll(running.as_mut()).is_pending());
        has_started.recv().unwrap();

        let upload = Arc::new(());
        let held = upload.clone();
        let mut waiting = Box::pin(run(move |_| Ok(held)));
        assert!(poll(waiting.as_mut()).is_pending());
        drop(waiting);
        assert_eq!(Arc::strong_count(&upload), 1);

        drop(running);
        assert_eq!(wait(run(|_| Ok(7))).unwrap(), 7);
    }
}
