//! Each platform's download, as an archive and unzipped, and archives that are not as they should be.

use super::*;

const RIGHT: &str = "pass,pass,2,2";
const WRONG: &str = "fail,fail,0,2";

/// Checks the rows for the files in a folder, in an archive, and in an archive with one more folder. Gives the notes.
#[track_caller]
fn check(files: &[(&str, &str)], rows: &[(&str, &str)]) -> String {
    let scratch = with_cases(&[]);
    files.iter().for_each(|(name, text)| scratch.write(&format!("class/{name}"), text));
    scratch.write("class.zip", zipped(files));
    let inside: Vec<(String, &str)> = files.iter().map(|(name, text)| (format!("Tarea 1/{name}"), *text)).collect();
    scratch.write("wrapped.ZIP", zipped(&inside.iter().map(|(name, text)| (name.as_str(), text)).collect::<Vec<_>>()));
    let wanted: String = rows.iter().map(|(name, results)| format!("{name},{results}\n")).collect();
    let [.., notes] = ["wrapped.ZIP", "class.zip", "class"].map(|place| {
        let (rows, notes) = quick_marks(&scratch, &format!("{place} --cases cases"));
        assert_eq!(rows, wanted, "{place}");
        notes
    });
    notes
}

#[test]
fn moodle() {
    let typed = "<!DOCTYPE html><html><body><p dir=\"ltr\">leer numero a n</p><p>si pasa que &quot;n es mayor a \
        0&quot;:<br>&nbsp; &nbsp; mostrar <b>n</b> * 2<br />listo</p></body></html>";
    let files = [
        ("Ana Ruiz_11_assignsubmission_file/tp.pr", DOUBLE),
        ("Ana Ruiz_11_assignsubmission_onlinetext/onlinetext.html", "<p>mostrar 0</p>"),
        ("Íñigo Paz_12_assignsubmission_file_tp.pr", TRIPLE),
        ("Eva Sol_13_assignsubmission_onlinetext/onlinetext.html", typed),
    ];
    check(&files, &[("Ana Ruiz", RIGHT), ("Eva Sol", RIGHT), ("Íñigo Paz", WRONG)]);
}

#[test]
fn canvas() {
    let files = [
        ("ruizluis_4102_90013_suma.pr", DOUBLE),
        ("ruizluis_4102_90014_informe.pdf", "%PDF-1.4\0\0\0"),
        ("ruizluis_4177_90020_suma-1.pr", TRIPLE),
        ("pazana_LATE_4103_90015_mi_tp_2.pr", DOUBLE),
    ];
    let notes = check(&files, &[("pazana", RIGHT), ("ruizluis (4102)", RIGHT), ("ruizluis (4177)", WRONG)]);
    has_and_lacks(&notes, &["informe.pdf"], &[]);
}

#[test]
fn blackboard() {
    let files = [
        ("TP_1_aperez_attempt_2026-03-02-10-15-00_suma.pr", TRIPLE),
        ("TP_1_aperez_attempt_2026-03-02-10-15-00.txt", "Name: A. Pérez (aperez)"),
        ("TP_1_aperez_attempt_2026-03-10-09-00-00_final.pr", DOUBLE),
        ("TP_1_b_gil_attempt_2026-03-01-10-15-00_suma.pr", DOUBLE),
        ("TP_1_b_gil_attempt_2026-03-02-10-15-00_suma.pr", TRIPLE),
        ("TP_1_c_gil_attempt_2026-03-02-10-15-00.txt", "Name: C. Gil (c_gil)"),
    ];
    let notes = check(&files, &[("aperez", RIGHT), ("b_gil", WRONG), ("c_gil", "missing,missing,0,2")]);
    has_and_lacks(&notes, &["b_gil_attempt_2026-03-01"], &[]);
}

#[test]
fn teams() {
    let files = [
        ("Ana Ruiz/TP1/Version 2/suma.pr", TRIPLE),
        ("Ana Ruiz/TP1/Version 10/suma.pr", DOUBLE),
        ("Luis Paz/TP1/Version 1/suma.pr", DOUBLE),
        ("Luis Paz/TP1/Version 2/otra.pr", TRIPLE),
    ];
    has_and_lacks(&check(&files, &[("Ana Ruiz", RIGHT), ("Luis Paz", WRONG)]), &["Ana Ruiz/TP1/Version 2"], &[]);
    check(&files[..2], &[("Ana Ruiz", RIGHT)]);
}

#[test]
fn an_archive_costs_no_row_but_its_own() {
    let good = zipped(&[("tp\\src\\main.pr", DOUBLE), ("__MACOSX/tp/._main.pr", "\0")]);
    let filler = vec![b' '; 14 << 20];
    let huge = zipped(&["a", "b", "c", "d", "e"].map(|name| (name, &filler)));
    let nested = (0..4).fold(good.clone(), |inner, _| zipped(&[("again.zip", inner)]));
    let members = [
        ("ana.zip", &good[..]),
        ("bea/entrega.zip", &good[..good.len() / 2]),
        ("cris/entrega.zip", &huge),
        ("dani/entrega.zip", &zipped(&[("../../escaped.pr", DOUBLE)])),
        ("eva/entrega.zip", &nested),
        ("flor/roto.zip", b"PK"),
        ("flor/p.pr", DOUBLE.as_bytes()),
    ];
    let scratch = with_cases(&[("tmp/.keep", "")]);
    scratch.write("class.zip", zipped(&members));
    let ran = scratch.shell("TMPDIR=$PWD/tmp PATH=/nowhere $T --test class.zip --cases cases --report marks.csv");
    let unclear = "unclear,unclear,0,2";
    let rows = format!("ana,{RIGHT}\nbea,{unclear}\ncris,{unclear}\ndani,{RIGHT}\neva,{unclear}\nflor,{RIGHT}\n");
    assert_eq!(scratch.read("marks.csv").split_once('\n').unwrap().1, rows);
    has_and_lacks(&ran.out, &["`class.zip/bea/entrega.zip`: the archive is damaged", "more than 64 MiB"], &[]);
    assert_eq!(scratch.shell("ls tmp; find . -name 'escaped*'").ok(), "");
}

#[test]
fn a_message_names_the_file_in_its_archive() {
    let scratch = with_cases(&[]);
    scratch.write("class.zip", zipped(&[("ana/p.pr", "leer numero a n mostrar n / 0"), ("bea/p.pr", DOUBLE)]));
    for setting in ["PATH=/nowhere", "CFLAGS=-O0"] {
        let report = scratch.shell(&format!("{setting} $T --test class.zip --cases cases")).out;
        has_and_lacks(&report, &["  class.zip/ana/p.pr:1: error"], &[]);
    }
}
