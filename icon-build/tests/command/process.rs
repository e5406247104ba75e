//! Processes that a test starts, and what they print.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// Long enough for an unoptimised render on a busy machine.
const WAIT_LIMIT: Duration = Duration::from_secs(60);
const POLL_INTERVAL: Duration = Duration::from_millis(100);

/// A process that has ended.
#[derive(Debug)]
pub struct Finished {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    pub fn run(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            code: output.status.code().unwrap(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// Asserts success with no warning, and gives the standard output.
    #[track_caller]
    pub fn assert_ok(self) -> String {
        assert_eq!(self.code, 0, "{}", self.stderr);
        assert_eq!(self.stderr, "");
        self.stdout
    }

    #[track_caller]
    pub fn assert_fails(&self, code: i32, words: &str) {
        assert_eq!(self.code, code, "{}", self.stderr);
        assert_contains(&self.stderr, words);
        assert!(!self.stderr.contains('\x1b'), "colour in a pipe: {self:?}");
    }
}

/// A process that ends with the test, however that ends.
pub struct Running(Child);

impl Running {
    pub fn start(command: &mut Command) -> Self {
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        Self(command.spawn().unwrap())
    }

    pub fn first_stdout_line(&mut self) -> String {
        first_line(self.0.stdout.take().unwrap())
    }

    pub fn first_stderr_line(&mut self) -> String {
        first_line(self.0.stderr.take().unwrap())
    }
}

/// Waits for the line, and then closes the pipe.
fn first_line(pipe: impl Read) -> String {
    BufReader::new(pipe).lines().next().unwrap().unwrap()
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[track_caller]
pub fn assert_contains(text: &str, words: &str) {
    assert!(text.contains(words), "{words:?} is not in:\n{text}");
}

#[track_caller]
pub fn assert_eventually(holds: impl Fn() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < WAIT_LIMIT, "it did not come to hold");
        std::thread::sleep(POLL_INTERVAL);
    }
}
