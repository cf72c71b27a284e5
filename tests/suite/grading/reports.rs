//! `--report`: CSV, xlsx and JUnit's XML.

use super::*;

const ODD_NAMES: [&str; 8] =
    ["=1+1", "+1", "@SUM(1)", " -2+3", "a;=1+1", "b\t=1+1", "<b>&\"Gómez\", Íñigo", "c\x07\n=1+1"];

fn odd_class() -> Scratch {
    let scratch = with_files(&[("cases/=2+2.out", "año")]);
    for name in ODD_NAMES {
        scratch.write(
            &format!("class/{name}.pr"),
            if name == "+1" { "mostrar ']]><\x01\u{ffff}'" } else { "mostrar 'año'" },
        );
    }
    scratch.shell("$T --test class --cases cases --report marks.csv --report marks.XML").fails(1, &[]);
    scratch
}

#[test]
fn names_stay_text() {
    let scratch = odd_class();
    assert!(scratch.read("marks.csv").starts_with("\u{feff}student,"));
    insta::assert_snapshot!(scratch.read("marks.csv")[3..].to_owned() + "\n" + &scratch.read("marks.XML"));
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_sees_accents_and_no_formula() {
    let scratch = odd_class();
    scratch.write("control.csv", "student\n=1+1\n");
    // With no window, LibreOffice does not look for a byte-order mark. These are the choices that its dialog offers:
    // cells end at `,`, `;` or a tab, text is between `"`, and it is UTF-8.
    let options = "--headless -env:UserInstallation=file://$PWD/profile --infilter=CSV:44/59/9,34,76";
    scratch.shell(&format!("soffice {options} --convert-to fods marks.csv control.csv")).ok();
    has_and_lacks(&scratch.read("control.fods"), &["table:formula"], &[]);
    has_and_lacks(&scratch.read("marks.fods"), &["<text:p>student<", "Gómez&quot;, Íñigo"], &["table:formula"]);
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_sees_numbers_as_numbers_in_the_xlsx() {
    let scratch = odd_class();
    scratch.write("cases/grading.toml", "out_of = 7.5");
    scratch.write("class/007.pr", "mostrar 'año'");
    scratch.shell("$T --test class --cases cases --report marks.xlsx").fails(1, &[]);
    scratch.shell("soffice --headless -env:UserInstallation=file://$PWD/profile --convert-to fods marks.xlsx").ok();
    let present = [r#"office:value-type="float" office:value="7.5""#, "<text:p>7.50<", "<text:p>=1+1<", "<text:p>007<"];
    has_and_lacks(&scratch.read("marks.fods"), &present, &["table:formula", r#"office:value="7""#]);
}

#[test]
fn without_cases_the_folder_is_the_student() {
    let scratch = with_files(&[
        ("t/a.pr", "mostrar 1"),
        ("t/a.out", "1"),
        ("t/in/b.out", "1"),
        ("u/a.out", "2"),
        ("u/a.pr", "mostrar 1"),
    ]);
    assert_eq!(marks(&scratch, "t/ u"), "student,a,in/b,passed,total\nt,pass,missing,1,2\nu,fail,,0,1\n");
}

#[test]
fn a_report_that_cannot_be_written_is_refused_before_the_work() {
    let scratch = with_files(&[("t/a.pr", "mostrar 1"), ("t/a.out", "1"), ("taken.csv/file", "")]);
    for (report, words) in [("nowhere/m.csv", "cannot write"), ("taken.csv", "directory"), ("m.ods", ".csv")] {
        assert_eq!(scratch.transpile(&["--test", "t", "--report", report]).fails(2, &[words]).out, "");
    }
}

#[test]
fn an_interrupted_run_leaves_the_old_report() {
    let scratch = with_cases(&[("class/ana.pr", DOUBLE), ("marks.csv", "last week's")]);
    write_compiler(&scratch, "kill $PPID; exec sleep 60");
    let ran = scratch.shell(
        "mkdir tmp; TMPDIR=$PWD/tmp $T --test class --cases cases --cc bin/cc --report marks.csv; echo $?; ls tmp",
    );
    assert_eq!((ran.out.as_str(), scratch.read("marks.csv").as_str()), ("143\n", "last week's"));
}

/// The compiler here waits for a child that the signal does not reach, as gcc's driver does.
#[test]
fn an_interrupted_run_waits_for_nothing() {
    let scratch = with_cases(&[("class/ana.pr", DOUBLE)]);
    let stubborn = format!("(sleep 5; touch '{}') & kill $PPID; wait", scratch.path("late").display());
    write_compiler(&scratch, &stubborn);
    let ran =
        scratch.shell("mkdir tmp; TMPDIR=$PWD/tmp $T --test class --cases cases --cc bin/cc; echo $?; ls tmp late");
    assert_eq!(ran.out, "143\ntmp:\n");
}
