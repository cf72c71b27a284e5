//! `--gradebook`.

use super::*;

/// The filled-in sheet, and the warnings.
fn fill_in(students: [&str; 3], sheet: &[u8], column: &str) -> (Vec<u8>, String) {
    let scratch = with_cases(&[("cases/grading.toml", "out_of = 10")]);
    for (name, program) in students.into_iter().zip([DOUBLE, "mostrar 2", DOUBLE]) {
        scratch.write(&format!("class/{name}"), program);
    }
    scratch.write("sheet.csv", sheet);
    let (_, warnings) =
        quick_marks(&scratch, &format!("class --cases cases --gradebook sheet.csv --column '{column}' -o new.csv"));
    (std::fs::read(scratch.path("new.csv")).unwrap(), warnings)
}

const MOODLE: [&str; 3] =
    ["Ana_11_assignsubmission_file/p.pr", "Ana_111_assignsubmission_file/p.pr", "Eva_5_assignsubmission_file/p.pr"];

#[test]
fn only_the_marks_change() {
    let sheet = |[first, second]: [&str; 2]| {
        format!(
            "\u{feff}Identificador,\"Nombre completo\",\"Número de ID\",Calificación,\"Calificación máxima\",Comentarios\r\n\
             \"Participante 111\",Ana,11,{second},\"10,00\",\"dijo \"\"hola\"\",\r\nParticipante 5\"\r\n\
             \"Participante 211\",Luis,5,\"3,00\",\"10,00\",\r\n\
             Participante11,Ana,,{first}"
        )
    };
    let (before, after) = (sheet(["", "\"1,00\""]), sheet(["10.00", "\"5.00\""]));
    let (filled, warnings) = fill_in(MOODLE, before.as_bytes(), "Calificación");
    assert_eq!(String::from_utf8(filled).unwrap(), after);
    has_and_lacks(&warnings, &["`Eva` has no row"], &["Ana"]);

    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    assert_eq!(fill_in(MOODLE, &utf16(&before), "calificación").0, utf16(&after));
    let from_excel = fill_in(MOODLE, b"Id;Nombre;Calificaci\xf3n\nParticipante 11;Ana, Mar\xeda\n", "Calificación").0;
    assert_eq!(from_excel, b"Id;Nombre;Calificaci\xf3n\nParticipante 11;Ana, Mar\xeda;10.00\n");
}

#[test]
fn canvas_has_a_column_of_numbers_and_blackboard_one_of_user_names() {
    let canvas = ["ruiz_4102_901_p.pr", "paz_LATE_4103_902_p.pr", "eva.pr"];
    let sheet = "Student,ID,TP1 (77)\n    Points Possible,,10\n\"Paz, 4102\",4103,A\n\"Ruiz, Luis\",4102,B\n";
    let (filled, warnings) = fill_in(canvas, sheet.as_bytes(), "TP1");
    assert_eq!(String::from_utf8(filled).unwrap(), sheet.replace(",A", ",5.00").replace(",B", ",10.00"));
    has_and_lacks(&warnings, &["`eva` has no row"], &[]);

    let blackboard = ["T_ana_attempt_2026-03-02-10-15-00_p.pr", "T_bea_attempt_2026-03-02-10-15-00_p.pr", "eva.pr"];
    assert_eq!(fill_in(blackboard, b"Name,User,T\nB,bea,\nA,ana,\n", "T").0, b"Name,User,T\nB,bea,5.00\nA,ana,10.00\n");
}

#[test]
fn a_mistake_is_found_before_the_work() {
    let scratch = with_cases(&[("class/a.pr", DOUBLE), ("sheet.csv", "Id,Grade\n")]);
    for (arguments, words) in [
        ("--gradebook sheet.csv --column Nota -o new.csv", "its columns are `Id`, `Grade`"),
        ("--gradebook sheet.csv --column Grade -o sheet.csv", "will not be overwritten"),
        ("--gradebook none.csv --column Grade -o new.csv", "cannot be read"),
        ("--gradebook sheet.csv --column Grade", "--output"),
        ("-o new.csv", "--report"),
    ] {
        assert_eq!(scratch.shell(&format!("$T --test class --cases cases {arguments}")).fails(2, &[words]).out, "");
    }
}
