//! What a path leads to, whatever links and spellings lie on the way.

use std::fs::{self, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf, is_separator};

use anyhow::{Context, Result, bail, ensure};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Equal for all names of one file.
#[derive(PartialEq)]
pub enum Identity {
    #[cfg(unix)]
    Node {
        device: u64,
        inode: u64,
    },
    Path(PathBuf),
}

impl Identity {
    #[cfg(unix)]
    fn of_node(metadata: Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        Some(Self::Node { device: metadata.dev(), inode: metadata.ino() })
    }

    #[cfg(not(unix))]
    fn of_node(_: Metadata) -> Option<Self> {
        None
    }

    /// The file need not exist.
    pub fn of(path: &Path) -> Self {
        let node = fs::metadata(path).ok().and_then(Self::of_node);
        node.unwrap_or_else(|| Self::Path(fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())))
    }

    /// Of a file that is read. A shell may have put one behind `-`.
    pub fn of_input(path: &Path) -> Self {
        Self::of(if path == Path::new("-") { Path::new("/dev/stdin") } else { path })
    }

    fn is_stdout(path: &Path) -> bool {
        Self::of(path) == Self::of(Path::new("/dev/stdout"))
    }
}

pub enum Place {
    Stdout,
    /// A device, a pipe, or a file that the shell has opened. It is added to, and never replaced.
    Stream,
    /// With no links left in the path: through a link, it is the target that changes.
    File(PathBuf),
}

impl Place {
    pub fn of(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::Stdout);
        }
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            ensure!(!path.to_string_lossy().ends_with(is_separator) && !path.is_dir(), "it is a folder");
            let folder =
                path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
            let folder =
                fs::canonicalize(folder).with_context(|| format!("the folder {}", folder.display()))?;
            path = folder.join(path.file_name().context("it has no name")?);
            if holds_descriptors(&folder) {
                return Ok(if Identity::is_stdout(&path) { Self::Stdout } else { Self::Stream });
            }
            match fs::read_link(&path) {
                Ok(target) => path = folder.join(target),
                Err(_) => return Ok(Self::of_resolved(path)?),
            }
        }
        bail!("its links form a loop")
    }

    fn of_resolved(path: PathBuf) -> io::Result<Self> {
        match fs::metadata(&path) {
            Ok(metadata) if !metadata.is_file() => Ok(Self::Stream),
            Ok(_) if Identity::is_stdout(&path) => Ok(Self::Stdout),
            Err(error) if error.kind() != ErrorKind::NotFound => Err(error),
            _ => Ok(Self::File(path)),
        }
    }
}

fn holds_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}
