//! Windows, as far as Wine shows it: programs built by MinGW, and the `transpile.exe` that `cross/windows` makes.

use std::sync::LazyLock;

use crate::support::*;

const MINGW: &str = "x86_64-w64-mingw32-gcc";
const GREETING: &str = "mostrar '¿Tu nombre?' leer texto a t mostrar 'Año ' + t + largo(t) mostrar t / 'ñ'";

/// Shell text that readies Wine. Its services are started once, so that they hold on to no test's output.
static WINE: LazyLock<String> = LazyLock::new(|| {
    let prefix = format!("{}/wine", env!("CARGO_TARGET_TMPDIR"));
    let settings =
        format!("export WINEPREFIX='{prefix}' WINEDEBUG=-all WINEDLLOVERRIDES=mscoree=,mshtml= LC_ALL=C.UTF-8;");
    let stand_in = project("tests/windows/process_prng.c");
    let script = format!(
        "{settings} mkdir -p $WINEPREFIX; (wineserver -p120; wineboot) </dev/null >/dev/null 2>&1
        {MINGW} -shared {stand_in:?} -o $WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
    );
    Scratch::new().shell(&script).ok();
    settings
});

pub fn with_wine(scratch: &Scratch, script: &str) -> Ran {
    scratch.shell(&format!("{} {script}", *WINE))
}

/// A shell test: `GREETING` has asked, and is reading. Only then does Wine take the terminal out of line mode, where
/// Enter would become a line feed, which ends no line on Windows.
const AWAITS_NAME: &str = "grep -q nombre screen && stty -aF $(cat terminal) | grep -q -e -icanon";

/// Runs a command on a console. Types some keys once `cue`, a shell test, holds; the screen is the file `screen`.
fn on_console(scratch: &Scratch, command: &str, cue: &str, keys: &str) -> String {
    let until = |test: &str| format!("for try in $(seq 300); do {test} && break; sleep 0.1; done");
    let typist = format!("{}; printf '{keys}'; {}", until(cue), until("[ -e ended ]"));
    let session = format!("tty > terminal; trap : INT; stty cols 200; {command}; touch ended");
    with_wine(scratch, &format!("touch screen; ({typist}) | script -qfc '{session}' screen")).ok()
}

/// A folder with `transpile.exe`, a mock of gcc, and the executable that the mock gives for any program.
fn with_transpile_exe(program: &str) -> Scratch {
    let scratch = Scratch::with("año.pr", program);
    std::fs::copy(project("target/transpile.exe"), scratch.path("transpile.exe")).expect("run cross/windows first");
    let mock = project("tests/windows/mock_compiler.c");
    let script = format!("mkdir bin && {MINGW} {mock:?} -o bin/mock.exe && $T --build --cc {MINGW} año.pr -o ready");
    scratch.shell(&script).ok();
    scratch
}

#[test]
#[ignore = "needs MinGW and Wine"]
fn programs_print_what_they_print_here() {
    in_parallel(&[programs_in("examples"), programs_in("tests/programs")].concat(), |program| {
        let (scratch, path) = (Scratch::new(), program.to_str().unwrap());
        let input = std::fs::read_to_string(program.with_extension("in")).unwrap_or_default();
        scratch.write("input", &input);
        let mut here = scratch.feed(&["--interpret", path], &input);
        here.err.drain(..scratch.transpile(&["--check", path]).err.len());
        for style in STYLES {
            scratch.transpile(&["--style", style, path, "-o", "p.c"]).ok();
            let script = format!("{MINGW} {} p.c && wine a.exe < input", STRICT.join(" "));
            assert_eq!(with_wine(&scratch, &script), here, "{program:?} {style}");
        }
    });
}

#[test]
#[ignore = "needs MinGW and Wine"]
fn recursion_goes_a_million_deep() {
    let program = "definir suma con n: si pasa \"n es 0\" devolver 0 listo devolver n + suma(n - 1) listo
        mostrar suma(1000000) mostrar suma(-1)";
    for build in [format!("$T p.pr > p.c && {MINGW} p.c -o p"), format!("$T --build p.pr --cc {MINGW}")] {
        let ran = with_wine(&Scratch::with("p.pr", program), &format!("{build} && wine p.exe"));
        assert_eq!(ran.fails(70, &["demasiado profunda"]).out, "500000500000\n");
    }
}

#[test]
#[ignore = "needs MinGW and Wine"]
fn the_console_shows_and_takes_accents() {
    let scratch = Scratch::with("p.pr", GREETING);
    scratch.transpile(&["--build", "--cc", MINGW, "p.pr"]).ok();
    let screen = on_console(&scratch, "wine p.exe", AWAITS_NAME, "Iñigo€\\r");
    has_and_lacks(&screen, &["¿Tu", "Año", "Iñigo€6", "'ñ'"], &["\u{fffd}"]);
}

#[test]
#[ignore = "needs MinGW, Wine and cross/windows"]
fn transpile_exe_does_what_transpile_does() {
    let scratch = with_transpile_exe(GREETING);
    scratch.write("input", "Iñigo\r\n");
    scratch.write("wrong.pr", "mostrar (á");
    scratch.write("p.simplan", "{ print 6 * 7; }");
    let commands = ["año.pr", "--style fast año.pr", "--format año.pr", "--emit html año.pr", "--check wrong.pr"];
    for command in commands.into_iter().chain(["--interpret año.pr < input", "--svm p.simplan"]) {
        let there = with_wine(&scratch, &format!("wine transpile.exe {command}"));
        assert_eq!(there, scratch.shell(&format!("$T {command}")), "{command}");
    }

    let expected = scratch.shell("$T --interpret año.pr < input");
    assert_eq!(with_wine(&scratch, r"wine transpile.exe --run --cc 'bin\mock' año.pr < input"), expected);
    scratch.shell("mkdir cases; cp año.pr cases; cp input cases/año.in").ok();
    scratch.write("cases/año.out", expected.out + "(FAILS)");
    for compiler in ["", r"--cc 'bin\mock'"] {
        let graded = with_wine(&scratch, &format!("wine transpile.exe --test cases {compiler}"));
        assert_eq!(graded.ok(), "1 passed, 0 failed\n");
    }
}

#[test]
#[ignore = "needs MinGW, Wine and cross/windows"]
fn transpile_exe_holds_a_class_to_its_limits() {
    let scratch = with_transpile_exe("");
    scratch.write("cases/1.out", "1");
    scratch.write("class/endless.pr", "mientras que \"1 es 1\": que x valga 1 y repetir");
    scratch.write("class/hog.pr", "que l valga [] mientras que \"1 es 1\": anexar [0] * 100000 a l y repetir");
    scratch.write("class/Iñigo_7_assignsubmission_file/tp.pr", "mostrar 1");
    let script = "wine transpile.exe --test class --cases cases --time-limit 2 --memory-limit 8 --report marks.csv";
    with_wine(&scratch, script).fails(1, &[]);
    has_and_lacks(&scratch.read("marks.csv"), &["endless,timeout", "hog,error", "Iñigo,pass"], &[]);
}

#[test]
#[ignore = "needs MinGW, Wine and cross/windows"]
fn transpile_exe_builds_an_exe_and_keeps_backslashes() {
    let scratch = with_transpile_exe("mostrar 1");
    let settings = r#"CC='bin\mock.exe -IC:\one' CFLAGS='-IC:\two "-IC:\Program Files\three"'"#;
    let script = format!("{settings} wine transpile.exe --build año.pr -o game && wine game.exe");
    assert_eq!(with_wine(&scratch, &script).ok(), "1\n");
    has_and_lacks(&scratch.read("arguments"), &["-IC:\\one\n", "-IC:\\two\n-IC:\\Program Files\\three\n"], &[]);
    assert_eq!(
        with_wine(&scratch, r"wine transpile.exe --build --cc 'bin\mock -w' año.pr && wine año.exe").ok(),
        "1\n"
    );
}

#[test]
#[ignore = "needs MinGW, Wine and cross/windows"]
fn ctrl_c_leaves_no_file_behind() {
    for (flags, cue) in [("-DSLOW", "[ -e waiting ]"), ("-w", AWAITS_NAME)] {
        let scratch = with_transpile_exe(GREETING);
        scratch
            .write("go.bat", format!("set TMP=%CD%\\work\nset CFLAGS={flags}\ntranspile --run --cc bin\\mock p.pr\n"));
        scratch.shell("mkdir work; mv año.pr p.pr").ok();
        let screen = on_console(
            &scratch,
            "wine cmd /c go.bat; for try in $(seq 50); do rmdir work && break; sleep 0.1; done",
            &format!("{cue} && ls work > during"),
            "\\003",
        );
        assert!(scratch.shell("cat during").out.starts_with("transpile-"), "{screen}");
        assert!(!scratch.path("work").exists(), "{screen}");
    }
}
