//! `--ignore prompts`.

use super::*;

/// Reads some amounts, and prints the total after each. Every student asks in another way.
fn running_total(dice: &mut fastrand::Rng, operator: &str) -> String {
    let mut prompt = |may_have_several_lines: bool| {
        let words = dice.choice(["Ingrese", "Dame", "¿Cuál es", "Escriba (de 1 a 99)", "Total: 5"]).unwrap();
        let text = format!("'{words} {}'", dice.choice(["el dato:", "otro número", "> ", ""]).unwrap());
        match dice.usize(..if may_have_several_lines { 4 } else { 3 }) {
            0 => String::new(),
            1 => format!("mostrar {text}"),
            2 => format!("mostrar {text} sin salto"),
            _ => format!("mostrar '== Sumador ==' mostrar '' mostrar {text}"),
        }
    };
    let (first, later, last) = (prompt(true), prompt(false), prompt(false));
    let pause = if dice.bool() { format!("{last}\nleer texto a pausa") } else { String::new() };
    format!(
        "{first}\nleer numero a n\nque total valga 0\npara i desde 1 hasta n:\n{later}\nleer numero a x\n\
         que total valga total {operator} x\nmostrar 'Total: ' + total\ny repetir\n{pause}\n"
    )
}

fn with_totals() -> Scratch {
    with_files(&[
        ("cases/1.in", "3\n5\n0\n2\n"),
        ("cases/1.out", "Total: 5\nTotal: 5\nTotal: 7\n"),
        // A decimal makes the program start again, which must not count as more reads.
        ("cases/2.in", "2\n4\n0.5\n"),
        ("cases/2.out", "Total: 4\nTotal: 4.5\n"),
    ])
}

#[test]
fn every_right_program_passes_and_every_wrong_one_fails() {
    let (scratch, mut dice) = (with_totals(), fastrand::Rng::with_seed(1));
    let all_answers =
        "mostrar 'Total: 5' mostrar 'Total: 5' mostrar 'Total: 7' mostrar 'Total: 4' mostrar 'Total: 4.5'";
    scratch.write("class/wrong all.pr", format!("{all_answers} leer numero a n"));
    scratch.write("class/wrong unread.pr", all_answers);
    for number in 0..30 {
        scratch.write(&format!("class/right {number}.pr"), running_total(&mut dice, "+"));
        scratch.write(&format!("class/wrong {number}.pr"), running_total(&mut dice, "-"));
    }
    for comparison in ["exact", "spaces", "values"] {
        let (rows, _) = quick_marks(&scratch, &format!("class --cases cases --ignore prompts --compare {comparison}"));
        assert_eq!(rows.lines().count(), 62);
        for row in rows.lines() {
            assert!(row.ends_with(if row.starts_with("right") { ",2,2" } else { ",0,2" }), "{comparison}: {row}");
        }
    }
}

#[test]
fn a_built_program_is_judged_alike() {
    let scratch = with_totals();
    let program = "mostrar 'Hola' mostrar 'Cuántos? ' sin salto leer numero a n que total valga 0
        para i desde 1 hasta n: mostrar 'Dato ' + i + ': ' sin salto leer numero a x
            que total valga total + x mostrar 'Total: ' + total
        y repetir mostrar 'Pulse Enter' leer texto a t";
    scratch.write("class/a.pr", program);
    scratch
        .write("class/b.pr", program.replace("hasta n", "hasta n - 1").replace("leer texto a t", "leer texto a t, u"));
    let rows = marks(&scratch, "class --cases cases --ignore prompts");
    assert_eq!(rows, "student,1,2,passed,total\na,pass,pass,2,2\nb,error,error,0,2\n");
    assert_eq!(quick_marks(&scratch, "class/a.pr --cases cases").0, "a,error,error,0,2\n");
}

#[test]
fn a_program_that_reads_nothing_keeps_its_output() {
    let scratch = with_files(&[("t/a.pr", "mostrar 1"), ("t/b.pr", "mostrar 1 mostrar 'Enter' leer texto a t")]);
    ["t/a.out", "t/b.out"].into_iter().for_each(|name| scratch.write(name, "1"));
    assert_eq!(quick_marks(&scratch, "t --ignore prompts").0, "t,pass,pass,2,2\n");
}
