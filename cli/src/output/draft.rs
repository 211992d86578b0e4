//! A file that is complete before it gets its name.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use tempfile::{Builder, NamedTempFile, TempPath};

pub enum Draft {
    /// It leaves nothing behind, even if a signal ends the process.
    #[cfg(target_os = "linux")]
    Unnamed(File, PathBuf),
    Hidden(NamedTempFile),
}

/// Writes to an open file, through a buffer.
pub fn fill(file: impl Write, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut out = BufWriter::new(file);
    write(&mut out)?;
    Ok(out.flush()?)
}

fn hidden<T>(folder: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<NamedTempFile<T>> {
    Builder::new().prefix(".interpixel-").make_in(folder, make)
}

impl Draft {
    /// Writes beside `path`, with the permissions of any file that is there.
    pub fn write(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<Self> {
        let draft = Self::create(path.with_file_name(""))?;
        let file = match &draft {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file, _) => file,
            Self::Hidden(file) => file.as_file(),
        };
        if let Ok(metadata) = fs::metadata(path) {
            file.set_permissions(metadata.permissions())?;
        }
        fill(file, write)?;
        file.sync_all()?;
        Ok(draft)
    }

    fn create(folder: PathBuf) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = unnamed::create(&folder) {
            return Ok(Self::Unnamed(file, folder));
        }
        hidden(&folder, |path| File::create_new(path)).map(Self::Hidden)
    }

    /// Gives it a hidden name, so that only a rename is left to do.
    pub fn named(self) -> io::Result<TempPath> {
        Ok(match self {
            #[cfg(target_os = "linux")]
            Self::Unnamed(file, folder) => {
                hidden(&folder, |path| unnamed::link(&file, path))?.into_temp_path()
            }
            Self::Hidden(file) => file.into_temp_path(),
        })
    }
}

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
