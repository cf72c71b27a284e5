//! Reading sources, and writing results so that a failure leaves what was there.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::Failure;
use crate::source::{SIZE_LIMIT, Source, Undecodable};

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
    let name = if is_standard_stream(path) { "<stdin>".into() } else { path.to_string_lossy() };
    Source::decode(&name, &read_bytes(path)?).map_err(|reason| match reason {
        Undecodable::TooLarge => {
            Failure::Refused(format!("`{name}` is too large: the limit is {} MiB", SIZE_LIMIT >> 20))
        }
        Undecodable::Binary(kind) => Failure::Usage(format!(
            "`{name}` is a binary file, not a program: it looks like {kind}\nhelp: save the program as plain text"
        )),
    })
}

/// Where `--build` puts its executable when `-o` does not say.
pub fn executable_name(program: &Path) -> PathBuf {
    let Some(stem) = program.file_stem().filter(|_| !is_standard_stream(program)) else { return "a.out".into() };
    let mut name = stem.to_owned();
    name.push(if program.extension().is_none() && cfg!(not(windows)) { ".out" } else { std::env::consts::EXE_SUFFIX });
    name.into()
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
        replace(path, bytes, is_executable)
    };
    written.map_err(|error| {
        let cause = cause(&error);
        Failure::Usage(format!(
            "cannot write `{}`: {}",
            path.display(),
            cause.split(" at path").next().unwrap_or(&cause)
        ))
    })
}

fn replace(path: &Path, bytes: &[u8], is_executable: bool) -> io::Result<()> {
    // Following a link keeps it a link.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(if is_executable { 0o777 } else { 0o666 }));
    let mut file = builder.tempfile_in(path.parent().unwrap_or(Path::new(".")))?;
    file.write_all(bytes)?;
    if let Some(old) = path.metadata().ok().filter(|_| !is_executable) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.persist(&path).map(drop).map_err(|error| error.error)
}
