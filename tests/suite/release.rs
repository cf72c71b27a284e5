//! What `cross/release` has written, as a student with nothing else installed meets it.

use crate::support::*;
use crate::windows::with_wine;

const NAME: &str = concat!("transpile-", env!("CARGO_PKG_VERSION"));

/// Unpacks an archive, and moves its one folder to `mis prácticas`.
fn unpacked(unpack: &str, system: &str) -> Scratch {
    let (scratch, dist) = (Scratch::new(), project("target/dist"));
    let script = format!("{unpack} '{}'/{NAME}-{system}-* && mv {NAME}-{system}-* 'mis prácticas'", dist.display());
    scratch.shell(&script).ok();
    for file in ["playground.html", "README.html", "docs/grading.html", "docs/playground.png"] {
        assert!(scratch.path("mis prácticas").join(file).exists(), "{file}");
    }
    has_and_lacks(&scratch.read("mis prácticas/LICENSES.txt"), &["clap v", "Apache License", "C library"], &[]);
    scratch
}

fn example(name: &str) -> String {
    std::fs::read_to_string(project("examples").join(name)).unwrap()
}

#[test]
#[ignore = "needs cross/release"]
fn the_checksums_cover_every_file() {
    let script = format!("cd '{}' && sha256sum -c {NAME}-SHA256SUMS && ls", project("target/dist").display());
    let listed = Scratch::new().shell(&script).ok();
    assert_eq!((listed.matches(": OK").count(), listed.lines().count()), (4, 9), "{listed}");
}

#[test]
#[ignore = "needs cross/release"]
fn the_linux_archive_works_in_an_empty_environment() {
    let scratch = unpacked("tar -xzf", "linux");
    let inside = |script: &str| scratch.shell(&format!("cd 'mis prácticas' && {script}"));
    assert!(!inside("readelf -d transpile").ok().contains("NEEDED"));
    let alone = inside("env -i ./transpile --run examples/prose/vida.pr").fails(0, &["no C compiler"]);
    assert_eq!(alone.out, example("prose/vida.out"));
    inside("env -i ./transpile --test examples/prose examples/simplan").ok();
    for script in [
        "env -i PATH=/usr/bin:/bin ./transpile --build examples/prose/vida.pr && env -i ./vida",
        "env -i ./transpile examples/prose/vida.pr > vida.c && cc vida.c && ./a.out",
    ] {
        assert_eq!(inside(script).ok(), example("prose/vida.out"));
    }
}

#[test]
#[ignore = "needs cross/release, MinGW and Wine"]
fn the_windows_archive_works_from_a_folder_with_a_space_and_an_accent() {
    let scratch = unpacked("unzip -q", "windows");
    let inside = |script: &str| with_wine(&scratch, &format!("cd 'mis prácticas' && {script}"));
    assert_eq!(inside(r"wine transpile.exe --run 'examples\prose\hola.pr'").ok(), example("prose/hola.out"));
    let script = "wine transpile.exe examples/prose/vida.pr -o año.c && x86_64-w64-mingw32-gcc año.c && wine a.exe";
    assert_eq!(inside(script).ok(), example("prose/vida.out"));
    inside("wine transpile.exe --test examples/lisp").ok();
}

#[test]
#[ignore = "needs cross/release"]
fn a_reader_of_spanish_is_led_to_no_english_page() {
    let scratch = unpacked("tar -xzf", "linux");
    for page in ["LEEME.html", "docs/tutorial.es.html"] {
        let path = scratch.path("mis prácticas").join(page);
        let text = std::fs::read_to_string(&path).unwrap();
        let links = text.split("href=\"").skip(1).map(|rest| rest.split(['"', '#']).next().unwrap());
        for link in links.filter(|link| link.ends_with(".html") && *link != "playground.html") {
            assert!(
                std::fs::read_to_string(path.with_file_name(link)).unwrap().contains("<html lang=\"es\">"),
                "{link}"
            );
        }
    }
}
