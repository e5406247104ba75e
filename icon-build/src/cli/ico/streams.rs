//! Reads and writes paths of which `-` means standard input or output.

use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use crate::diagnostics::error::{Problem, Result};
use crate::diagnostics::limits;
use crate::files::inputs::Inputs;
use crate::files::output;

pub(super) const STANDARD_STREAM: &str = "-";

pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    if path != Path::new(STANDARD_STREAM) {
        return Inputs::default().read(path, limits::FILE_BYTES);
    }
    let mut bytes = Vec::new();
    io::stdin()
        .take(limits::FILE_BYTES as u64)
        .read_to_end(&mut bytes)
        .map_err(|error| Problem::io("read", path, &error))?;
    Ok(bytes)
}

pub(super) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    if path != Path::new(STANDARD_STREAM) {
        output::write(path, bytes)?;
        return Ok(());
    }
    let mut stdout = io::stdout();
    if stdout.is_terminal() {
        let problem = Problem::new("refusing to write binary data to a terminal");
        return Err(problem.help("pass `-o FILE`, or redirect the output"));
    }
    stdout
        .write_all(bytes)
        .map_err(|error| Problem::io("write", path, &error))
}
