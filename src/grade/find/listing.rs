//! What is in a folder, without the litter, and how the names of files are read and compared.

use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::source::decode_text;
use crate::system::{Failure, files};

/// A file or a folder.
#[derive(Clone)]
pub struct Entry {
    pub path: PathBuf,
    /// As text: archives from macOS and old Windows each spell accents in a way of their own.
    pub name: String,
}

impl Entry {
    pub fn new(path: PathBuf) -> Entry {
        Entry { name: decode_text(path.file_name().unwrap_or(path.as_os_str()).as_encoded_bytes()), path }
    }

    pub fn stem(&self) -> &str {
        self.name.rsplit_once('.').map_or(&self.name, |(stem, _)| stem)
    }

    /// In lower case.
    pub fn extension(&self) -> String {
        self.name.rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_lowercase())
    }

    /// A link to a folder is left alone, since it could lead round in a circle.
    pub fn is_inner_folder(&self) -> bool {
        self.path.is_dir() && !self.path.is_symlink()
    }

    /// Whether an editor, an archiver or a file manager has left it behind.
    fn is_litter(&self) -> bool {
        let name = self.name.to_lowercase();
        name.starts_with('.')
            || name.starts_with("~$")
            || name.ends_with('~')
            || name.starts_with('#') && name.ends_with('#')
            || ["bak", "orig", "swp", "swo", "save"].contains(&self.extension().as_str())
            || ["__macosx", "thumbs.db", "desktop.ini"].contains(&name.as_str())
    }
}

/// The files and folders in a folder, in the order of their names.
pub fn entries(folder: &Path) -> Result<Vec<Entry>, Failure> {
    let unreadable =
        |error| Failure::Usage(format!("cannot read the folder `{}`: {}", folder.display(), files::cause(&error)));
    let mut entries = Vec::new();
    for entry in folder.read_dir().map_err(unreadable)? {
        let entry = Entry::new(entry.map_err(unreadable)?.path());
        // A pipe or a device could keep its reader waiting for ever.
        if !entry.is_litter() && (entry.path.is_file() || entry.path.is_dir()) {
            entries.push(entry);
        }
    }
    entries.sort_by_cached_key(|entry| (in_counting_order(&entry.name), entry.path.clone()));
    Ok(entries)
}

/// The files in a folder and in the folders inside it.
pub fn files_below(folder: &Path) -> Result<Vec<Entry>, Failure> {
    let mut files = Vec::new();
    for entry in entries(folder)? {
        if entry.is_inner_folder() {
            files.extend(files_below(&entry.path)?);
        } else if entry.path.is_file() {
            files.push(entry);
        }
    }
    Ok(files)
}

pub fn is_same_name(one: &str, other: &str) -> bool {
    one.to_lowercase() == other.to_lowercase()
}

/// A key that sorts `Álvaro` before `beatriz`, and her before `Carlos`.
pub fn in_dictionary_order(name: &str) -> String {
    name.nfd().filter(|&character| !is_combining_mark(character)).flat_map(char::to_lowercase).collect()
}

/// A key that sorts `case2` before `case10`.
fn in_counting_order(name: &str) -> String {
    let characters: Vec<char> = name.chars().collect();
    let runs = characters.chunk_by(|one, next| one.is_ascii_digit() && next.is_ascii_digit());
    let padded = |run: String| if run.starts_with(|c: char| c.is_ascii_digit()) { format!("{run:0>20}") } else { run };
    runs.map(|run| padded(run.iter().collect())).collect()
}

/// Some files, for a message.
pub fn enumerated<'e>(files: impl IntoIterator<Item = &'e Entry>) -> String {
    const SHOWN: usize = 10;
    let names: Vec<String> = files.into_iter().map(|file| format!("`{}`", file.path.display())).collect();
    match names.split_at_checked(SHOWN) {
        Some((shown, others)) if !others.is_empty() => format!("{} and {} more", shown.join(", "), others.len()),
        _ => names.join(", "),
    }
}
