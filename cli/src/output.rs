//! Standard output, and files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};
use serde::Serialize;

/// Writes to standard output. A reader that stops early, as `head` does, is no error.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.context("cannot write to standard output"),
    }
}

pub fn print_json(value: &impl Serialize) -> Result<()> {
    print(|out| {
        serde_json::to_writer(&mut *out, value)?;
        writeln!(out)
    })
}

/// Says on standard error what is doubtful about a file. If that is closed, the work goes on.
pub fn warn(file: &str, doubt: &str) {
    let _ = writeln!(io::stderr(), "interpixel: warning: {file}: {doubt}");
}

/// Writes a file beside `path`, and gives it that name only once it is complete.
pub fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    replace(path, write).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let fill = |file: &File| -> Result<()> {
        let mut out = BufWriter::new(file);
        write(&mut out)?;
        Ok(out.flush()?)
    };
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or pipe must be written to, not replaced.
        return fill(&File::options().write(true).open(path)?);
    }
    // Through a link, it is the target that changes.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::metadata(folder).with_context(|| format!("the folder {}", folder.display()))?;
    let mut builder = tempfile::Builder::new();
    builder.prefix(".interpixel-");
    let complete = |file: &File| -> Result<()> {
        if let Some(metadata) = &existing {
            file.set_permissions(metadata.permissions())?;
        }
        fill(file)?;
        Ok(file.sync_all()?)
    };
    #[cfg(target_os = "linux")]
    if let Some(file) = unnamed::create(folder) {
        complete(&file)?;
        let draft = builder.make_in(folder, |path| unnamed::link(&file, path))?;
        return Ok(draft.persist(&path).map_err(|error| error.error)?);
    }
    let draft = builder.make_in(folder, |path| File::create_new(path))?;
    complete(draft.as_file())?;
    draft.persist(&path).map_err(|error| error.error)?;
    Ok(())
}

/// A draft that has no name yet leaves nothing behind, even if a signal ends the process.
#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::Path;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    /// Not every file system has such files, and they get their names through /proc.
    pub fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
        Path::new(&proc_path(&file)).exists().then_some(file)
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(linkat(CWD, proc_path(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn proc_path(file: &File) -> String {
        format!("/proc/self/fd/{}", file.as_raw_fd())
    }
}
