//! Standard output, messages, and files that appear all together or not at all.

mod draft;
mod files;
mod place;

use std::io::{self, BufWriter, Write};

use anyhow::{Context, Result};
use serde::Serialize;

pub use self::files::{commit, protect, save, save_over};

/// A reader that stops early, as `head` does, is no error.
fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.context("cannot write to standard output"),
    }
}

/// Prints a summary that nobody asked for, unless a file goes to standard output.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    if files::has_stdout() { Ok(()) } else { to_stdout(write) }
}

/// Prints a report that a flag asked for.
pub fn print_data(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    files::share_stdout()?;
    to_stdout(write)
}

pub fn print_json(value: &impl Serialize) -> Result<()> {
    print_data(|out| {
        serde_json::to_writer(&mut *out, value)?;
        writeln!(out)
    })
}

/// Text from a file or its name, without the characters that would command a terminal.
pub fn plain(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

/// Writes a line to standard error. If that is closed, the work goes on.
pub fn say(message: &str) {
    let _ = writeln!(io::stderr(), "interpixel: {}", plain(message));
}

/// Says what is doubtful about a file.
pub fn warn(file: &str, doubt: &str) {
    say(&format!("warning: {file}: {doubt}"));
}

/// Says that a flag does nothing in this run, and when that is so.
pub fn warn_idle(flag: &str, when: &str) {
    say(&format!("warning: {flag} does nothing {when}"));
}
