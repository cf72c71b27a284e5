//! Reading sources, and writing results so that a failure leaves what was there.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use super::Failure;
use crate::lang;
use crate::source::{SIZE_LIMIT, Source, Undecodable};
use crate::toolchain::children;

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// An error's text without the operating system's number for it.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |cause: String| Failure::Usage(format!("cannot read `{}`: {cause}", path.display()));
    if path.is_dir() && !is_standard_stream(path) {
        return Err(unreadable(
            "it is a folder (directory), not a file; --test runs the programs in a folder".to_owned(),
        ));
    }
    let mut bytes = Vec::new();
    let mut read = |reader: &mut dyn Read| reader.take(SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes);
    let result = if is_standard_stream(path) {
        read(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| read(&mut file))
    };
    result.map(|_| bytes).map_err(|error| unreadable(cause(&error)))
}

pub fn read_source(path: &Path) -> Result<Source, Failure> {
    source_from(path, &read_bytes(path)?)
}

pub fn source_from(path: &Path, bytes: &[u8]) -> Result<Source, Failure> {
    let name = if is_standard_stream(path) { "<stdin>".into() } else { path.to_string_lossy() };
    Source::decode(&name, bytes).map_err(|reason| match reason {
        Undecodable::TooLarge => {
            Failure::Refused(format!("`{name}` is too large: the limit is {} MiB", SIZE_LIMIT >> 20))
        }
        Undecodable::Binary(kind) => Failure::Usage(format!(
            "`{name}` is a binary file, not a program: it looks like {kind}\nhelp: save the program as plain text"
        )),
    })
}

/// Where `--build` puts its executable when `-o` does not say. Only another executable is ever replaced.
pub fn executable_name(program: &Path, is_for_windows: bool) -> Result<PathBuf, Failure> {
    let stem = program.file_stem().filter(|_| !is_standard_stream(program));
    let mut name = PathBuf::from(stem.unwrap_or("a".as_ref()));
    match program.extension() {
        _ if is_for_windows => name.as_mut_os_string().push(".exe"),
        None => name.as_mut_os_string().push(".out"),
        Some(_) => {}
    }
    if name.exists() && !is_machine_code(&name) {
        return Err(Failure::Usage(format!(
            "`{}` exists and is not a built program, so it will not be overwritten\nhelp: name the executable with -o",
            name.display()
        )));
    }
    Ok(name)
}

/// Judges by the content, since on some drives every file has leave to be executed.
pub fn is_machine_code(path: &Path) -> bool {
    // ELF, Windows, and macOS for one processor or several.
    const SIGNATURES: [&[u8]; 4] = [b"\x7fELF", b"MZ", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe"];
    let mut start = [0; 64];
    let is_read = path.is_file() && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok();
    is_read && start.contains(&0) && SIGNATURES.iter().any(|signature| start.starts_with(signature))
}

/// The name given with `-o`, with the `.exe` without which Windows would not run it.
pub fn named_executable(output: &Path, is_for_windows: bool) -> PathBuf {
    let is_device = is_standard_stream(output) || output.exists() && !output.is_file() && !output.is_dir();
    let lacks_extension = is_for_windows && output.extension().is_none() && !is_device;
    if lacks_extension { output.with_extension("exe") } else { output.to_owned() }
}

pub fn refuse_to_overwrite(program: &Path, output: &Path) -> Result<(), Failure> {
    let source =
        if is_standard_stream(program) { same_file::Handle::stdin() } else { same_file::Handle::from_path(program) };
    if output.is_file()
        && source.is_ok_and(|source| same_file::Handle::from_path(output).is_ok_and(|output| output == source))
    {
        let message = format!(
            "`{}` is the source file, and will not be overwritten\nhelp: name another with -o",
            output.display()
        );
        return Err(Failure::Usage(message));
    }
    Ok(())
}

/// In `transpile a.pr -o b.pr`, the `-o` is more likely a mistake than a wish to lose `b.pr`.
pub fn refuse_to_overwrite_program(output: &Path) -> Result<(), Failure> {
    let is_program =
        |path: &Path| path.extension().and_then(|extension| lang::by_extension(extension.to_str()?)).is_some();
    if output.is_file() && (is_program(output) || output.canonicalize().is_ok_and(|target| is_program(&target))) {
        let name = output.display();
        let message = format!("`{name}` is a source file, and will not be overwritten\nhelp: name another with -o");
        return Err(Failure::Usage(message));
    }
    Ok(())
}

/// Copies a `.dSYM` folder to where a debugger looks for it: beside the executable, and named after that.
pub fn put_debug_bundle(bundle: &Path, executable: &Path) -> Result<(), Failure> {
    let Some(name) = executable.file_name().filter(|_| executable.is_file()) else { return Ok(()) };
    let mut copy = executable.to_owned();
    copy.as_mut_os_string().push(".dSYM");
    let symbols = copy.join("Contents/Resources/DWARF");
    copy_folder(bundle, &copy).map_err(|error| unwritable(&copy, &error))?;
    let _ = std::fs::rename(symbols.join("program"), symbols.join(name));
    Ok(())
}

fn copy_folder(folder: &Path, copy: &Path) -> io::Result<()> {
    std::fs::create_dir_all(copy)?;
    folder.read_dir()?.try_for_each(|entry| {
        let (from, to) = entry.map(|entry| (entry.path(), copy.join(entry.file_name())))?;
        if from.is_dir() { copy_folder(&from, &to) } else { std::fs::copy(from, to).map(drop) }
    })
}

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Usage(format!("cannot write the output: {}", cause(&error))))
        }
        _ => Ok(()),
    }
}

pub fn write(path: Option<&Path>, bytes: &[u8], is_executable: bool) -> Result<(), Failure> {
    let Some(path) = path.filter(|path| !is_standard_stream(path)) else { return print(bytes) };
    // A device or a pipe cannot be replaced.
    let written = if path.exists() && !path.is_file() {
        std::fs::write(path, bytes)
    } else {
        children::uninterrupted(|| replace(path, bytes, is_executable))
    };
    written.map_err(|error| unwritable(path, &error))
}

/// Finds out before a long job whether its result can be written.
pub fn check_writable(path: &Path) -> Result<(), Failure> {
    let trial = match path.metadata() {
        Ok(old) if old.is_dir() => Err(ErrorKind::IsADirectory.into()),
        Ok(old) if !old.is_file() => Ok(()),
        _ => tempfile::Builder::new().tempfile_in(path.parent().unwrap_or(Path::new("."))).map(drop),
    };
    trial.map_err(|error| unwritable(path, &error))
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    let cause = cause(error);
    Failure::Usage(format!("cannot write `{}`: {}", path.display(), cause.split(" at path").next().unwrap_or(&cause)))
}

fn replace(path: &Path, bytes: &[u8], is_executable: bool) -> io::Result<()> {
    // Following a link keeps it a link.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    #[cfg_attr(not(unix), allow(unused_mut))]
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(if is_executable { 0o777 } else { 0o666 }));
    let mut file = builder.tempfile_in(path.parent().unwrap_or(Path::new(".")))?;
    if let Some(old) = path.metadata().ok().filter(|_| !is_executable) {
        if !takes_over(file.as_file(), &old)
            && let Ok(same) = File::options().write(true).open(&path)
        {
            return overwrite(same, bytes, old.len());
        }
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(bytes)?;
    file.persist(&path).map(drop).map_err(|error| error.error)
}

/// Gives a new file an old one's owner, and says whether it can then stand in for that under each of its names.
#[cfg(unix)]
fn takes_over(new: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    old.nlink() == 1 && fchown(new, Some(old.uid()), Some(old.gid())).is_ok()
}

/// Nothing here says how many names a file has.
#[cfg(not(unix))]
fn takes_over(_: &File, _: &Metadata) -> bool {
    false
}

/// Writes into the file itself. What makes it longer goes first, so that a full disk leaves the old text whole.
fn overwrite(mut file: File, bytes: &[u8], old_size: u64) -> io::Result<()> {
    let (start, rest) = bytes.split_at(bytes.len().min(old_size.try_into().unwrap_or(usize::MAX)));
    file.seek(io::SeekFrom::End(0))?;
    file.write_all(rest).inspect_err(|_| _ = file.set_len(old_size))?;
    file.rewind()?;
    file.write_all(start)?;
    file.set_len(bytes.len() as u64)
}
