//! `--test`: what is found, how it is run and compared, and what is reported.

mod class;
mod comparing;
mod fairness;
mod feedback;
mod folder;
mod gradebook;
mod limits;
mod platforms;
mod points;
mod prompts;
mod reports;
mod similar;

use std::io::{Cursor, Write};

use crate::support::*;

const DOUBLE: &str = "leer numero a n mostrar n * 2";
const TRIPLE: &str = "leer numero a n mostrar n * 3";

/// A scratch folder with these files.
fn with_files(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    for (name, content) in files {
        scratch.write(name, content);
    }
    scratch
}

/// The same, with two cases in `cases` that `DOUBLE` passes.
fn with_cases(files: &[(&str, &str)]) -> Scratch {
    let cases = [("cases/1.in", "1"), ("cases/1.out", "2"), ("cases/2.in", "21"), ("cases/2.out", "42")];
    with_files(&[&cases, files].concat())
}

/// The CSV that a command writes, which has to be the same however the programs are run.
fn marks(scratch: &Scratch, arguments: &str) -> String {
    let [quickest, built, interpreted] = ["", "CFLAGS=-O0", "PATH=/nowhere"].map(|setting| {
        let ran = scratch.shell(&format!("{setting} $T --test {arguments} --report marks.csv"));
        let marks = scratch.read("marks.csv").trim_start_matches('\u{feff}').to_owned();
        assert_eq!(ran.status, i32::from(!ran.out.ends_with(", 0 failed\n")), "{ran:?}");
        marks
    });
    assert_eq!([&quickest, &quickest], [&built, &interpreted]);
    quickest
}

/// Puts a shell script in `bin/cc`.
fn write_compiler(scratch: &Scratch, script: &str) {
    scratch.write("script", format!("#!/bin/sh\n{script}\n"));
    scratch.shell("mkdir -p bin; cp script bin/cc; chmod +x bin/cc").ok();
}

fn zipped(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The rows of the CSV, with no C compiler, and what was said on standard error.
fn quick_marks(scratch: &Scratch, arguments: &str) -> (String, String) {
    let ran = scratch.shell(&format!("PATH=/nowhere $T --test {arguments} --report marks.csv"));
    assert!(ran.status < 2, "{ran:?}");
    (scratch.read("marks.csv").split_once('\n').unwrap().1.to_owned(), ran.err)
}
