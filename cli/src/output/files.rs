//! The files of a run. No output replaces an input or another output, and none appears unless the whole
//! run succeeds. The list is the process's own, so that no reader or writer can be left out of it.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result, ensure};
use tempfile::SpooledTempFile;

use super::draft::{Draft, fill};
use super::place::{Identity, Place};

/// More than this waits for standard output on disk.
const MOST_HELD: usize = 1 << 26;

struct Files {
    inputs: Vec<Identity>,
    /// Each with the path that it is to have.
    drafts: Vec<(Draft, PathBuf)>,
    for_stdout: Option<Held>,
}

struct Held {
    bytes: SpooledTempFile,
    /// What the user called standard output.
    name: PathBuf,
}

static FILES: Mutex<Files> = Mutex::new(Files { inputs: Vec::new(), drafts: Vec::new(), for_stdout: None });

fn files() -> MutexGuard<'static, Files> {
    FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Notes that a file is read.
pub fn protect(input: &Path) {
    files().inputs.push(Identity::of_input(input));
}

/// Writes a file that [`commit`] will give its name, or standard output for `-`.
pub fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    save_over(path, &[], write)
}

/// As [`save`], for a new version of these inputs, which may replace one.
pub fn save_over(
    path: &Path,
    own: &[PathBuf],
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let stage = || match Place::of(path)? {
        Place::Stream => {
            // A descriptor may lead to an ordinary file.
            if path.is_file() {
                check_free(&Identity::of(path), &[])?;
            }
            fill(File::options().append(true).open(path)?, write)
        }
        Place::Stdout => {
            ensure!(!has_stdout(), "another output goes to standard output too");
            let mut bytes = SpooledTempFile::new(MOST_HELD);
            fill(&mut bytes, write)?;
            files().for_stdout = Some(Held { bytes, name: path.to_owned() });
            Ok(())
        }
        Place::File(target) => {
            check_free(&Identity::of(&target), own)?;
            let draft = Draft::write(&target, write)?;
            files().drafts.push((draft, target));
            Ok(())
        }
    };
    stage().with_context(|| cannot_write(path))
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

fn check_free(target: &Identity, own: &[PathBuf]) -> Result<()> {
    let files = files();
    let is_own = own.iter().any(|input| Identity::of_input(input) == *target);
    ensure!(is_own || !files.inputs.contains(target), "it is an input, which this output would destroy");
    let is_taken = files.drafts.iter().any(|(_, other)| Identity::of(other) == *target);
    ensure!(!is_taken, "another output has that name too");
    Ok(())
}

pub(super) fn has_stdout() -> bool {
    files().for_stdout.is_some()
}

/// Makes way for a report. It may follow a file that was sent to standard output as to a device.
pub(super) fn share_stdout() -> Result<()> {
    let Some(held) = files().for_stdout.take() else { return Ok(()) };
    ensure!(
        held.name == Path::new("/dev/stdout") || held.name.starts_with("/dev/fd"),
        "{} is standard output, where the report of --json, --csv or --totals goes too",
        held.name.display()
    );
    held.send()
}

impl Held {
    fn send(mut self) -> Result<()> {
        self.bytes.rewind()?;
        super::to_stdout(|out| io::copy(&mut self.bytes, out).map(drop))
    }
}

/// Gives every output its name. All that can fail comes first, but for the renames themselves.
pub fn commit() -> Result<()> {
    let mut files = files();
    files.for_stdout.take().map(Held::send).transpose()?;
    let mut named = Vec::new();
    for (draft, path) in files.drafts.drain(..) {
        named.push((draft.named().with_context(|| cannot_write(&path))?, path));
    }
    for (draft, path) in named {
        draft.persist(&path).map_err(|failure| failure.error).with_context(|| cannot_write(&path))?;
    }
    Ok(())
}
