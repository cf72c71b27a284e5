//! Opens zip archives. Each file is written to the work folder under a number, so no name in an archive is ever a path.

use std::fs::File;
use std::io::{BufReader, Read};

use zip::ZipArchive;

use super::entry::{Content, Entry, is_litter};
use crate::grade::workspace::Workspace;
use crate::source::{SIZE_LIMIT, cleaned};
use crate::system::{Failure, files};

/// What one archive in a submission may hold, with those inside it.
const MOST_BYTES: u64 = 64 << 20;
const MOST_FILES: usize = 10_000;
const MOST_NESTED: usize = 3;

/// Folders that lie deeper than this are left out of a file's path.
const DEEPEST: usize = 32;

/// What may still be unpacked.
struct Allowance {
    bytes: u64,
    files: usize,
}

impl Allowance {
    fn spend(&mut self, bytes: usize) -> bool {
        let is_within = self.bytes >= bytes as u64 && self.files > 0;
        (self.bytes, self.files) = (self.bytes.saturating_sub(bytes as u64), self.files.saturating_sub(1));
        is_within
    }
}

fn is_archive(entry: &Entry) -> bool {
    matches!(entry.content, Content::File(_)) && entry.extension() == "zip"
}

/// Opens a download, if it is an archive, and the students' archives in it.
pub fn open_download(download: &mut Entry, workspace: &Workspace) -> Result<(), Failure> {
    if is_archive(download) {
        unpack(download, &mut Allowance { bytes: u64::MAX, files: usize::MAX }, workspace)?;
    }
    for_each_archive(download, &mut |archive| {
        open_nested(archive, MOST_NESTED, &mut Allowance { bytes: MOST_BYTES, files: MOST_FILES }, workspace)
    })
}

fn for_each_archive(
    entry: &mut Entry,
    visit: &mut dyn FnMut(&mut Entry) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if let Content::Folder(entries) = &mut entry.content {
        return entries.iter_mut().try_for_each(|inner| for_each_archive(inner, visit));
    }
    if is_archive(entry) { visit(entry) } else { Ok(()) }
}

fn open_nested(archive: &mut Entry, levels: usize, left: &mut Allowance, workspace: &Workspace) -> Result<(), Failure> {
    if levels == 0 {
        archive.content = Content::Unreadable(format!("it is inside {MOST_NESTED} other archives"));
        return Ok(());
    }
    unpack(archive, left, workspace)?;
    for_each_archive(archive, &mut |inner| open_nested(inner, levels - 1, left, workspace))
}

/// Turns an archive into a folder, named without `.zip`. Only a failure to write is an error.
fn unpack(archive: &mut Entry, left: &mut Allowance, workspace: &Workspace) -> Result<(), Failure> {
    let opened = File::open(archive.path()?).map_err(|error| files::cause(&error)).and_then(|file| {
        ZipArchive::new(BufReader::new(file)).map_err(|error| format!("the archive is damaged ({error})"))
    });
    archive.name = archive.stem().to_owned();
    archive.content = match opened {
        Ok(zip) => contents_of(zip, &archive.shown, left, workspace)?,
        Err(cause) => Content::Unreadable(cause),
    };
    Ok(())
}

fn contents_of(
    mut zip: ZipArchive<BufReader<File>>,
    shown: &str,
    left: &mut Allowance,
    workspace: &Workspace,
) -> Result<Content, Failure> {
    let mut members = Vec::new();
    for index in 0..zip.len() {
        let name = name_of(&mut zip, index);
        let mut steps: Vec<String> =
            name.split(['/', '\\']).filter(|step| !["", ".", ".."].contains(step)).map(cleaned).collect();
        if steps.iter().any(|step| is_litter(step)) {
            continue;
        }
        if steps.len() > DEEPEST {
            steps.drain(DEEPEST - 1..steps.len() - 1);
        }
        let bytes = bytes_of(&mut zip, index, &name);
        if !left.spend(bytes.as_ref().map_or(0, Vec::len)) {
            let limits = format!("{} MiB or {MOST_FILES} files", MOST_BYTES >> 20);
            return Ok(Content::Unreadable(format!("the archive holds more than {limits}")));
        }
        let content = match bytes {
            _ if name.ends_with(['/', '\\']) => Content::Folder(Vec::new()),
            Ok(bytes) => Content::File(workspace.keep(&bytes)?),
            Err(cause) => Content::Unreadable(cause),
        };
        members.push((steps, content));
    }
    members.sort_by(|(one, _), (other, _)| one.cmp(other));
    Ok(tree_of(&members, 0, shown))
}

/// An archive that does not say that its names are UTF-8 may be from macOS, where they are, or from Windows.
fn name_of(zip: &mut ZipArchive<BufReader<File>>, index: usize) -> String {
    let Ok(member) = zip.by_index_raw(index) else { return format!("{index}") };
    std::str::from_utf8(member.name_raw())
        .map_or_else(|_| member.name().unwrap_or_default().into_owned(), str::to_owned)
}

/// Of a file that is too large for a program, only enough to tell so.
fn bytes_of(zip: &mut ZipArchive<BufReader<File>>, index: usize, name: &str) -> Result<Vec<u8>, String> {
    let is_archive = name.to_lowercase().ends_with(".zip");
    let most = if is_archive { MOST_BYTES } else { SIZE_LIMIT as u64 };
    let mut bytes = Vec::new();
    let member = zip.by_index(index).map_err(|error| error.to_string())?;
    member.take(most + 1).read_to_end(&mut bytes).map_err(|error| format!("the archive is damaged ({error})"))?;
    if is_archive && bytes.len() as u64 > most {
        return Err(format!("the archive has more than {} MiB", MOST_BYTES >> 20));
    }
    Ok(bytes)
}

/// The folder of some members, which are sorted by their paths and share the first `depth` steps of them.
fn tree_of(members: &[(Vec<String>, Content)], depth: usize, shown: &str) -> Content {
    let mut entries = Vec::new();
    for group in members.chunk_by(|(one, _), (next, _)| one.get(depth) == next.get(depth)) {
        let Some(name) = group[0].0.get(depth) else { continue };
        let shown = format!("{shown}/{name}");
        let content = match group {
            [(steps, content)] if steps.len() == depth + 1 => content.clone(),
            [.., (steps, Content::File(_))] if steps.len() == depth + 1 => {
                Content::Unreadable("the archive has two files of this name".to_owned())
            }
            _ => tree_of(group, depth + 1, &shown),
        };
        entries.push(Entry { name: name.clone(), shown, content });
    }
    Content::folder(entries)
}
