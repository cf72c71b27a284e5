//! A folder or an archive as a tree, without the litter. What cannot be read stays in the tree, with the cause.

use std::path::{Path, PathBuf};

use super::names::in_counting_order;
use crate::source::{Source, decode_text};
use crate::system::{Failure, files};

#[derive(Clone)]
pub struct Entry {
    /// As text: archives from macOS and old Windows each spell accents in a way of their own.
    pub name: String,
    /// Its path as a person would look for it, such as `class.zip/ana/suma.pr`.
    pub shown: String,
    pub content: Content,
}

#[derive(Clone)]
pub enum Content {
    /// Where its bytes are.
    File(PathBuf),
    /// In the order of their names.
    Folder(Vec<Entry>),
    Unreadable(String),
}

impl Entry {
    /// Links to folders are followed only so many levels down, since one could lead round in a circle.
    pub fn on_disk(path: &Path, levels_of_links: usize) -> Entry {
        let content = match path.metadata() {
            Ok(found) if found.is_dir() => entries_in(path, levels_of_links).map(Content::folder),
            found => found.map(|_| Content::File(path.to_owned())),
        };
        Entry {
            name: decode_text(path.file_name().unwrap_or(path.as_os_str()).as_encoded_bytes()),
            shown: path.display().to_string(),
            content: content.unwrap_or_else(|error| Content::Unreadable(files::cause(&error))),
        }
    }

    pub fn stem(&self) -> &str {
        self.name.rsplit_once('.').map_or(&self.name, |(stem, _)| stem)
    }

    /// In lower case.
    pub fn extension(&self) -> String {
        self.name.rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_lowercase())
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.content, Content::Folder(_))
    }

    /// None, unless it is a folder.
    pub fn entries(&self) -> &[Entry] {
        if let Content::Folder(entries) = &self.content { entries } else { &[] }
    }

    /// For a folder of the teacher's, which has to be there.
    pub fn required_entries(&self) -> Result<&[Entry], Failure> {
        match &self.content {
            Content::Folder(entries) => Ok(entries),
            Content::File(_) => Err(Failure::Usage(format!("`{}` is not a folder", self.shown))),
            Content::Unreadable(cause) => Err(self.unreadable(cause)),
        }
    }

    /// Itself, or all the files below it.
    pub fn files(&self) -> Vec<&Entry> {
        if self.is_folder() { self.entries().iter().flat_map(Entry::files).collect() } else { vec![self] }
    }

    pub fn path(&self) -> Result<&Path, Failure> {
        match &self.content {
            Content::File(path) => Ok(path),
            Content::Folder(_) => Err(self.unreadable("it is a folder")),
            Content::Unreadable(cause) => Err(self.unreadable(cause)),
        }
    }

    pub fn read_whole(&self) -> Result<Vec<u8>, Failure> {
        std::fs::read(self.path()?).map_err(|error| self.unreadable(&files::cause(&error)))
    }

    /// The outer error is that it cannot be read, and the inner one that it is no text.
    pub fn source(&self) -> Result<Result<Source, Failure>, Failure> {
        Ok(files::source_from(Path::new(&self.shown), &files::read_bytes(self.path()?)?))
    }

    pub fn unreadable(&self, cause: &str) -> Failure {
        Failure::Usage(format!("cannot read `{}`: {cause}", self.shown))
    }

    /// Whether its name is that of an older version. A student's own folder may have such a name too.
    pub fn is_backup(&self) -> bool {
        self.name.ends_with('~')
            || self.name.starts_with('#') && self.name.ends_with('#')
            || ["bak", "orig", "swp", "swo", "save"].contains(&self.extension().as_str())
    }
}

impl Content {
    pub fn folder(mut entries: Vec<Entry>) -> Content {
        entries.retain(|entry| !is_litter(&entry.name) && (entry.is_folder() || !entry.is_backup()));
        entries.sort_by_cached_key(|entry| (in_counting_order(&entry.name), entry.shown.clone()));
        Content::Folder(entries)
    }
}

/// Whether an editor, an archiver or a file manager has left it behind.
pub fn is_litter(name: &str) -> bool {
    name.starts_with('.')
        || name.starts_with("~$")
        || ["__macosx", "thumbs.db", "desktop.ini"].contains(&name.to_lowercase().as_str())
}

fn entries_in(folder: &Path, levels_of_links: usize) -> std::io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let path = entry.path();
        // A pipe or a device could keep its reader waiting for ever.
        let is_special = path.exists() && !path.is_file() && !path.is_dir();
        let is_far_link = levels_of_links == 0 && path.is_symlink() && path.is_dir();
        if !is_special && !is_far_link && !is_litter(&entry.file_name().to_string_lossy()) {
            entries.push(Entry::on_disk(&path, levels_of_links.saturating_sub(1)));
        }
    }
    Ok(entries)
}
