//! Gives a run its mark, by what it printed and how it ended. It runs nothing itself, so the playground can use it too.

mod compare;
mod difference;
mod expected;
mod ignore;
mod mark;
#[cfg(target_family = "wasm")]
mod model;
mod numbers;
mod outcome;
mod prompts;

use std::time::Duration;

use crate::diagnostic::Speech;
use crate::runtime::FAILURE;
use crate::source::{decode_text, shorten};
pub use compare::{Comparison, Rules};
pub use difference::in_words;
pub use expected::Expected;
use expected::Wish;
pub use ignore::Ignored;
pub use mark::{Grade, Mark};
#[cfg(target_family = "wasm")]
pub use model::expectation;
pub use outcome::{Ending, Outcome, Printed, READ_MARK, READ_PAST_END_MARK};

/// What a run is given unless the teacher says otherwise. The output is in bytes, beyond what is expected.
pub const USUAL_TIME_LIMIT: Duration = Duration::from_secs(10);
pub const USUAL_OUTPUT_LIMIT: u64 = 1 << 20;
pub const USUAL_SEED: u64 = 1;

/// How much of an input, an output, a diff or a program's messages is shown.
const SHOWN_LINES: usize = 30;
const SHOWN_COLUMNS: usize = 200;

pub fn judge(expected: &Expected, outcome: &Outcome, rules: &Rules, speech: Speech) -> Mark {
    let lines = prompts::lines_of(&outcome.printed, rules);
    let is_same = rules.agree(&expected.output, &lines);
    // After "press Enter", the input has ended for a reason that is not the student's.
    let is_pausing = outcome.printed.has_read_past_end && rules.ignores(Ignored::Prompts);
    let ends_right = match (outcome.ending, expected.wish) {
        (Ending::Rejected, Wish::Rejected | Wish::AnyError) | (Ending::Exited(FAILURE), Wish::AnyError) => true,
        (Ending::Exited(FAILURE), Wish::Exits(0)) => is_pausing && is_same,
        (Ending::Exited(status), wish) => wish == Wish::Exits(status),
        _ => false,
    };
    if is_same && ends_right {
        return Mark::new(Grade::Pass, "");
    }

    let mut mark = match ends_right {
        true => Mark::new(Grade::Fail, speech.pick("the output differs", "la salida no es la esperada")),
        false => wrong_end(outcome.ending, expected.wish, speech),
    };
    let printed = decode_text(&outcome.printed.bytes);
    // What a program did not get to print is no difference worth showing.
    let was_cut_short = match outcome.ending {
        Ending::Exited(_) => mark.grade == Grade::Error && expected.output.starts_with(&printed),
        Ending::Rejected | Ending::Crashed | Ending::TimedOut(_) | Ending::Flooded => true,
    };
    if !is_same && !was_cut_short {
        mark.difference = abridged(&difference::describe(&expected.output, &lines, rules, speech), speech);
    }
    mark.ending = Some(outcome.ending);
    mark.printed = abridged(&printed, speech);
    mark.messages = abridged(outcome.messages.trim_end(), speech);
    mark
}

fn wrong_end(ending: Ending, wish: Wish, speech: Speech) -> Mark {
    let say = |english: &str, spanish: &str| speech.pick(english, spanish).to_owned();
    let (grade, happened) = match ending {
        Ending::TimedOut(limit) => {
            let words = say("timed out: it ran past the time limit of", "tardó más que el límite de");
            return Mark::new(Grade::Timeout, format!("{words} {} s", limit.as_secs_f64()));
        }
        Ending::Flooded => {
            return Mark::new(
                Grade::Fail,
                say("it printed past the output limit", "mostró más que el límite de salida"),
            );
        }
        Ending::Crashed => {
            let words = say("it crashed, which is a bug in transpile", "se interrumpió por un defecto de transpile");
            return Mark::new(Grade::Unclear, words);
        }
        Ending::Rejected => (Grade::Rejected, say("it was rejected", "el programa tiene errores")),
        Ending::Exited(0) => (Grade::Fail, say("it ran to its end", "llegó al final")),
        Ending::Exited(FAILURE) => (Grade::Error, say("it failed at run time", "falló durante la ejecución")),
        Ending::Exited(status) => {
            (Grade::Error, format!("{} {status}", say("it exited with status", "terminó con el código")))
        }
    };
    let wished = match wish {
        Wish::Exits(0) => return Mark::new(grade, happened),
        Wish::Exits(FAILURE) => say("fail at run time", "fallar durante la ejecución"),
        Wish::Exits(status) => format!("{} {status}", say("exit with status", "terminar con el código")),
        Wish::Rejected => say("be rejected", "ser rechazado"),
        Wish::AnyError => say("end in an error", "terminar en un error"),
    };
    Mark::new(grade, format!("{happened}, {} {wished}", say("but should", "pero debía")))
}

/// The start of a text, with a line break after each line.
pub fn abridged(text: &str, speech: Speech) -> String {
    let shown: String =
        text.lines().take(SHOWN_LINES).map(|line| shorten(line, SHOWN_COLUMNS).into_owned() + "\n").collect();
    let has_more = text.lines().nth(SHOWN_LINES).is_some();
    if has_more { shown + speech.pick("... and more lines\n", "... y más líneas\n") } else { shown }
}
