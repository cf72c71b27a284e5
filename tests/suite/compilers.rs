//! The C under other C libraries and other processors' arithmetic.

use std::collections::BTreeSet;

use crate::support::*;

/// A program with a function for every word in the runtime and in the headers that it includes.
fn with_every_name_of(compiler: &str) -> Scratch {
    let scratch = Scratch::new();
    let headers = scratch.shell(&format!("$T --emit runtime -o transpile_runtime.h && {compiler} -E -dD *.h")).ok();
    let words = headers.split(|character: char| !character.is_ascii_alphanumeric() && character != '_');
    let others = ["encrypt", "reboot", "fls", "strlcpy", "push", "pop"];
    let reserved =
        ["mostrar", "leer", "anexar", "pasar", "que", "valga", "sea", "hacer", "listo", "vale", "terminar", "largo"];
    let is_name = |word: &&str| word.len() > 2 && word.starts_with(char::is_alphabetic) && !reserved.contains(word);
    let names: BTreeSet<&str> = words.chain(others).filter(is_name).collect();
    let mut program = "definir hondo con n: si pasa \"n es mayor a 0\" llamar hondo(n - 1) listo listo
        leer texto a t llamar hondo(largo([t, 0.5] * 2))\n"
        .to_owned();
    program.extend(names.iter().map(|name| format!("definir {name}: devolver 1 listo llamar {name}()\n")));
    scratch.write("p.pr", program);
    scratch
}

fn every_name_works_with(compiler: &str) {
    let scratch = with_every_name_of(compiler);
    for flags in ["", "-D_GNU_SOURCE", "-std=c99 -pedantic"] {
        let ran = scratch.shell(&format!("$T p.pr > p.c && {compiler} -fsyntax-only -Wall -Wextra {flags} p.c"));
        assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{compiler} {flags}");
    }
    scratch.shell(&format!("$T --no-runtime p.pr > p.c && {compiler} -fsyntax-only p.c")).ok();
}

#[test]
fn any_name_of_the_c_library_can_be_a_function() {
    every_name_works_with("cc");
}

#[test]
#[ignore = "needs clang, musl and MinGW"]
fn any_name_of_other_c_libraries_can_be_a_function() {
    in_parallel(&["clang", "musl-gcc", "x86_64-w64-mingw32-gcc"], |compiler| every_name_works_with(compiler));
}

#[test]
fn a_name_that_only_some_library_has_stays_as_it_is() {
    let scratch = Scratch::with("p.me", "$link(n : int) : int do return n + 1 end; writeInt(link(1))");
    let c = scratch.transpile(&["p.me"]).ok();
    has_and_lacks(program_part(&c), &[" link("], &["link_"]);
    assert_eq!(scratch.execute(&c, "cc", &[], "").ok(), "2\n");
}

/// Prints 0.0 twice if each operation rounds by itself.
const ROUNDS_TWICE: &str = "$less(x : double) : double do return x * 10.0 - 1.0 end
    x : double; x := readDouble(); writeDouble(less(x)); writeDouble((x + 10000000000000000.0) - 10000000000000000.0)";

#[test]
#[cfg(target_arch = "x86_64")]
#[ignore = "needs clang, gcc for 32 bits, and a processor with fused multiply-add"]
fn each_operation_on_decimals_rounds_by_itself() {
    let builds = [
        "gcc -O2 -mfma",
        "clang -O2 -mfma",
        "gcc -m32",
        "gcc -m32 -O2",
        "gcc -m32 -O2 -mfma -std=c99",
        "clang -m32 -msse2 -O2",
    ];
    in_parallel(&builds, |build| {
        let scratch = Scratch::with("p.me", ROUNDS_TWICE);
        scratch.transpile(&["--emit", "runtime", "-o", "transpile_runtime.h"]).ok();
        for options in ["--style tagged", "--style typed", "--style fast", "--no-runtime"] {
            let script = format!("$T {options} p.me > p.c && {build} -Wall -Wextra -Werror p.c && echo 0.1 | ./a.out");
            assert_eq!(scratch.shell(&script).ok(), "0.0\n0.0\n", "{build} {options}");
        }
    });
}
