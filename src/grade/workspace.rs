//! The one folder for all that a run unpacks and builds. It goes when the run ends, also by Ctrl-C.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use tempfile::TempDir;

use crate::system::{Failure, files};
use crate::toolchain::children;

pub struct Workspace {
    folder: TempDir,
    files_kept: AtomicUsize,
}

impl Workspace {
    pub fn new() -> Result<Workspace, Failure> {
        let folder = tempfile::Builder::new().prefix("transpile-").tempdir();
        let folder =
            folder.map_err(|error| Failure::Usage(format!("cannot make a work folder: {}", files::cause(&error))))?;
        children::end_promptly_on_signal(folder.path().to_owned());
        Ok(Workspace { folder, files_kept: AtomicUsize::new(0) })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// Writes a new file.
    pub fn keep(&self, bytes: &[u8]) -> Result<PathBuf, Failure> {
        super::go_on()?;
        let path = self.path().join(self.files_kept.fetch_add(1, Ordering::Relaxed).to_string());
        let written = std::fs::write(&path, bytes);
        written
            .map(|()| path)
            .map_err(|error| Failure::Usage(format!("cannot write a work file: {}", files::cause(&error))))
    }
}
