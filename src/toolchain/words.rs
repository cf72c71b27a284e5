//! The words that a user adds to the C compiler's command: the rest of `CC`, and `CFLAGS`.

use std::ffi::{OsStr, OsString};
use std::path::Path;

/// The flags that the environment asks for, as the `cc` crate reads them.
pub fn environment_flags(compiler: &Path) -> Vec<OsString> {
    // Asking `cc` runs the compiler to learn its family, which is a tenth of a small build.
    if !std::env::vars_os().any(|(name, _)| name.to_string_lossy().contains("CFLAGS")) {
        return Vec::new();
    }
    let target = env!("TRANSPILE_TARGET");
    let mut build = cc::Build::new();
    build.compiler(compiler).target(target).host(target).opt_level(2).debug(false);
    build.no_default_flags(true).extra_warnings(false).inherit_rustflags(false).shell_escaped_flags(cfg!(not(windows)));
    build.cargo_metadata(false).cargo_warnings(false).cargo_output(false).emit_rerun_if_env_changed(false);
    let flags = build.try_get_compiler().map(|tool| tool.args().to_vec()).unwrap_or_default();
    if cfg!(not(windows)) {
        return flags;
    }
    // They were cut at every space, also between quotes.
    let words = split(&flags.join(" ".as_ref()).to_string_lossy());
    words.into_iter().flatten().map(OsString::from).collect()
}

/// Splits a command as the system's shell would. On Windows a backslash is part of a path, and only `"` quotes.
pub fn split(command: &str) -> Option<Vec<String>> {
    if cfg!(not(windows)) {
        return shlex::split(command);
    }
    let mut is_quoted = false;
    let words = command.split(|character: char| {
        is_quoted ^= character == '"';
        character.is_whitespace() && !is_quoted
    });
    Some(words.filter(|word| !word.is_empty()).map(|word| word.replace('"', "")).collect())
}

/// The compiler may run in a work folder, so a word such as `extra.c` or `-Iinclude` has to give its path in full.
pub fn with_full_path(word: impl AsRef<OsStr>) -> OsString {
    const BEFORE_PATH: [&str; 11] =
        ["", "@", "-I", "-L", "-B", "-isystem", "-iquote", "-include", "-specs=", "--specs=", "--sysroot="];
    let word = word.as_ref();
    let in_full = |option: &str| {
        let path = Path::new(word.to_str()?.strip_prefix(option)?);
        let full = std::path::absolute(path).ok().filter(|_| path.is_relative() && path.exists())?;
        Some([option.as_ref(), full.as_os_str()].join(OsStr::new("")))
    };
    BEFORE_PATH.into_iter().find_map(in_full).unwrap_or_else(|| word.to_owned())
}
