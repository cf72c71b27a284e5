//! Systems that are not at hand, by way of stand-ins, and the care that is taken of a user's files.
#![cfg(unix)]

use std::os::unix::fs::MetadataExt;

use crate::support::*;

/// Puts a script first on the path as `cc`. In it, `$REAL` is the true one.
fn with_compiler(program: &str, script: &str) -> (Scratch, &'static str) {
    let scratch = Scratch::with("p.pr", program);
    scratch.write("bin/cc", format!("#!/bin/sh\n{script}\n"));
    scratch.shell("chmod +x bin/cc").ok();
    (scratch, "export REAL=$(command -v cc) HERE=$PWD PATH=$PWD/bin:$PATH;")
}

#[test]
fn a_compiler_that_only_fails_is_as_none() {
    let program = "que l valga [1]\nmostrar l[0]\nllamar ordenar(l)";
    let (scratch, path) = with_compiler(program, "echo 'No developer tools were found' >&2; exit 1");
    scratch.write("p.out", "1");
    let ran =
        scratch.shell(&format!("{path} mkdir tmp; TMPDIR=tmp $T --run p.pr; rmdir tmp")).fails(0, &["interpreter"]);
    assert_eq!((ran.out.as_str(), ran.err.matches("p.pr:3").count()), ("1\n", 1));
    for flags in ["", "--style typed"] {
        let ran = scratch.shell(&format!("{path} $T --test . {flags}")).fails(0, &["interpreter"]);
        assert_eq!(ran.out, "1 passed, 0 failed\n");
    }
    scratch.shell(&format!("{path} $T --build p.pr")).fails(2, &["No developer tools", "xcode-select --install"]);
    scratch.shell(&format!("{path} TMPDIR=. $T --run --cc cc p.pr")).fails(2, &["the C compiler failed"]);
    scratch.shell("TMPDIR=. CFLAGS=-fno-such-flag $T --run p.pr").fails(2, &["the C compiler failed"]);
}

#[test]
fn what_a_macs_debugger_needs_is_put_beside_the_executable() {
    let script = r#""$REAL" "$@" || exit; for last; do :; done
        case $last in *.o) exit;; esac
        mkdir -p "$last.dSYM/Contents/Resources/DWARF" && echo symbols > "$last.dSYM/Contents/Resources/DWARF/${last##*/}""#;
    let (scratch, path) = with_compiler("mostrar 1", script);
    scratch.shell(&format!("{path} mkdir out; $T --build -g p.pr -o out/v1.2 && $T --build -g p.pr -o out/v1.2")).ok();
    assert_eq!(scratch.read("out/v1.2.dSYM/Contents/Resources/DWARF/v1.2"), "symbols\n");
}

#[test]
fn the_compiler_is_given_no_path_with_accents() {
    let script = r#"if echo "$* $TMPDIR" | grep -q 'é'; then exit 1; fi; exec "$REAL" "$@""#;
    let (scratch, path) = with_compiler("mostrar 1", script);
    for flags in ["", "-g"] {
        let script = format!("{path} mkdir -p José; TMPDIR=$PWD/José $T --run {flags} --cc bin/cc p.pr");
        assert_eq!(scratch.shell(&script).ok(), "1\n");
    }
}

#[test]
fn paths_in_the_users_flags_start_from_the_users_folder() {
    let (scratch, path) = with_compiler("mostrar 1", r#"exec "$REAL" "$@""#);
    scratch.write("include/greeting.h", "#define GREETING \"first\"");
    let extra =
        "#include <stdio.h>\n#include <greeting.h>\n__attribute__((constructor)) void f(void) { puts(GREETING); }";
    scratch.write("extra.c", extra);
    let script = format!("{path} mkdir José; TMPDIR=José CC='sh bin/cc' CFLAGS='-Iinclude extra.c' $T --run p.pr");
    assert_eq!(scratch.shell(&script).ok(), "first\n1\n");
}

/// As with gcc, the work is done by a child that the compiler does not pass signals on to.
#[test]
fn a_signal_ends_a_slow_build_and_all_that_it_started() {
    let (scratch, path) = with_compiler("mostrar 1", r#"(sleep 20; touch "$HERE/late") & kill $PPID; wait"#);
    // `cat` waits for every process that has the pipe.
    let script = format!("{path} mkdir tmp; (TMPDIR=tmp $T --build p.pr 3>&1; echo $?) | cat; ls . tmp");
    assert_eq!(scratch.shell(&script).out, "143\n.:\nbin\np.pr\ntmp\n\ntmp:\n");
}

/// As Apple's do, it uses words that a student might, and the meaning of its types depends on some.
const HEADER: &str = r#"#include_next <stdlib.h>
#ifndef STAND_IN
#define STAND_IN
#define QUOTED(word) #word
#define SPELT(word) QUOTED(word)
#if defined(__clang__)
void old(void) __attribute__((availability(macos, introduced = 10.0, deprecated = 10.6, message = "old")));
void gone(void) __attribute__((availability(macos, unavailable, message = "gone")));
#endif
#ifndef DEBUGGED
struct __attribute__((packed)) tight { char one; int other; };
typedef char as_written[sizeof(struct tight) == 5 && sizeof SPELT(message) == 8 ? 1 : -1];
#endif
#endif
"#;

fn headers_are_read_untouched_by(compiler: &str) {
    let names = ["message", "deprecated", "unavailable", "introduced", "macos", "packed", "old"];
    let functions = names.map(|name| format!("definir {name}: devolver [1] listo mostrar {name}()\n"));
    let scratch = Scratch::with("p.pr", functions.concat());
    scratch.write("apple/stdlib.h", HEADER);
    for (options, flags) in [(&[][..], "-O0"), (&["--style", "fast"], "-O2"), (&["-g"], "-DDEBUGGED")] {
        let c = scratch.transpile(&[options, &["p.pr"]].concat()).ok();
        assert_eq!(scratch.execute(&c, compiler, &["-isystem", "apple", flags], "").ok(), "[1]\n".repeat(names.len()));
    }
}

#[test]
fn a_programs_names_do_not_reach_the_systems_headers() {
    headers_are_read_untouched_by("cc");
}

#[test]
#[ignore = "needs clang"]
fn a_programs_names_do_not_reach_apples_attributes() {
    headers_are_read_untouched_by("clang");
}

#[test]
#[cfg(target_os = "linux")]
fn a_runaway_recursion_is_an_error_on_a_small_stack() {
    let program = "definir f con n: si pasa \"n es 0\" devolver 0 listo devolver 1 + f(n - 1) listo
        leer entero a n mostrar f(n) mostrar f(-1)";
    let scratch = Scratch::with("p.pr", program);
    scratch.write("no_threads.c", "int pthread_create(void) { return 11; }");
    for (flags, depth) in [("-D__CYGWIN__", 1_000_000), ("no_threads.c", 1000)] {
        let script =
            format!("$T p.pr > p.c && cc -pthread -U__linux__ {flags} p.c && ulimit -s 2048 && echo {depth} | ./a.out");
        assert_eq!(scratch.shell(&script).fails(70, &["recursión"]).out, format!("{depth}\n"));
    }
}

#[test]
fn a_result_does_not_replace_another_program() {
    let scratch = Scratch::with("a.pr", "mostrar  1");
    scratch.write("b.pr", "mostrar 2");
    for command in ["a.pr -o b.pr", "--build a.pr -o b.pr", "--emit runtime -o b.pr", "--emit ast a.pr -o link"] {
        scratch.shell(&format!("ln -sf b.pr link; $T {command}")).fails(2, &["is a source file"]);
        assert_eq!(scratch.read("b.pr"), "mostrar 2");
    }
    scratch.transpile(&["--format", "a.pr", "-o", "b.pr"]).ok();
    assert_eq!(scratch.read("b.pr"), "mostrar 1\n");
}

#[test]
fn formatting_keeps_a_files_other_names_and_its_owner() {
    for (before, after) in [("mostrar     1", "mostrar 1\n"), ("mostrar 1+2", "mostrar 1 + 2\n")] {
        let scratch = Scratch::with("linked.pr", before);
        scratch.write("owned.pr", before);
        // Only root can give a file away. For anyone else, the owner to keep is their own.
        scratch.shell("ln linked.pr other.pr; chown 1234:1234 owned.pr");
        let owner = || scratch.path("owned.pr").metadata().map(|file| (file.uid(), file.gid())).unwrap();
        let first_owner = owner();
        scratch.transpile(&["--format", "--write", "linked.pr", "owned.pr"]).ok();
        assert_eq!([scratch.read("other.pr"), scratch.read("owned.pr")], [after, after]);
        assert_eq!(owner(), first_owner);
    }
}

/// A library that is loaded first sends the signal at the worst moment: just before the new file takes its name.
#[test]
#[cfg(all(target_os = "linux", target_env = "gnu", not(target_feature = "crt-static")))]
fn an_interrupted_formatting_leaves_no_hidden_file() {
    let scratch = Scratch::with("t/a.pr", "mostrar  1");
    scratch.write("t/b.pr", "mostrar  2");
    let library = "#include <signal.h>\n#include <sys/syscall.h>\n#include <unistd.h>
        int fchmod(int file, unsigned mode) { raise(SIGTERM); return syscall(SYS_fchmod, file, mode); }";
    scratch.write("signal.c", library);
    let script =
        "cc -shared -fPIC signal.c -o signal.so; LD_PRELOAD=./signal.so $T --format --write t/*; echo $?; ls -A t";
    assert_eq!(scratch.shell(script).out, "143\na.pr\nb.pr\n");
    assert_eq!([scratch.read("t/a.pr"), scratch.read("t/b.pr")], ["mostrar 1\n", "mostrar  2"]);
}
