//! A run as steps that a reader can go through, for `--emit trace` and the playground.
//!
//! A run may have millions of steps, and a picture of each would not fit anywhere. But the same input and the same seed
//! give the same run. So it is run once only to count its steps, and again from its start whenever some are wanted:
//! in silence as far as those, and then drawing each.
//!
//! What runs is a `Subject`: the reference interpreter (`interpret/trace`) or the SVM (`svm/trace`). It tells a `Book`
//! of each step, in the form that `record` defines.

mod book;
mod goal;
pub mod record;
mod rounds;
mod stretch;
mod tape;

use std::cell::RefCell;
use std::time::Duration;

use serde::Serialize;

pub use book::Book;
pub use goal::Goal;
pub use rounds::Flow;
pub use stretch::{Stretch, Wish};

use crate::diagnostic::Speech;
use crate::runtime::Host;
use goal::Search;
use record::{Ending, Moment};
use tape::{Tape, TapedHost};

/// What a page keeps of the start of a run, and of its end.
const START: Wish = Wish { step: 0, before: 0, after: 10_000, size: 3_500_000, is_detailed: false };
const END: Wish = Wish { step: 0, before: 2_000, after: 0, size: 1_500_000, is_detailed: false };

/// A program on a machine that can tell of its steps.
pub trait Subject {
    fn speech(&self) -> Speech;

    /// Runs it from its start, until it ends or the book has had enough.
    fn run(&self, host: &mut dyn Host, book: &mut Book);
}

/// All that makes one run of a program differ from another.
#[derive(Default)]
pub struct Session {
    pub input: Vec<u8>,
    pub seed: u64,
    /// Whether a person typed the input. Some languages print a prompt only then.
    pub is_typed: bool,
}

/// How long a run that may never end is followed.
#[derive(Clone, Copy)]
pub struct Patience {
    /// The time since any fixed moment.
    pub clock: fn() -> Duration,
    pub limit: Duration,
}

/// How far a run goes.
#[derive(Clone, Copy, Serialize)]
pub struct Survey {
    /// The number of its last step. Its start is step 0.
    pub last: u64,
    pub ending: Ending,
}

pub struct Run<'r> {
    pub subject: &'r dyn Subject,
    pub session: Session,
}

/// What a page has of a run.
pub struct Trace {
    pub speech: Speech,
    pub survey: Survey,
    /// The step that the page opens at.
    pub start: u64,
    pub stretches: Vec<Stretch>,
}

impl<'r> Run<'r> {
    /// The first run of a program that takes its input from a host. The input is kept for the later ones.
    pub fn first(subject: &'r dyn Subject, host: &mut dyn Host, patience: Patience) -> (Run<'r>, Survey) {
        let session = Session { input: Vec::new(), seed: host.seed(), is_typed: host.is_interactive() };
        let (mut run, tape) = (Run { subject, session }, RefCell::new(Tape::timed(patience)));
        let mut book = Book::new(&tape, u64::MAX);
        let mut taped = TapedHost::new(&run.session, &tape, Some(host));
        subject.run(&mut taped, &mut book);
        run.session.input = taped.into_typed_input();
        (run, book.survey())
    }

    #[cfg(target_family = "wasm")]
    pub fn survey(&self, patience: Patience) -> Survey {
        let tape = RefCell::new(Tape::timed(patience));
        self.replay(Book::new(&tape, u64::MAX)).survey()
    }

    /// The step that a goal means, if it comes no later than `last`.
    pub fn find(&self, goal: Goal, last: u64) -> Option<u64> {
        let tape = RefCell::default();
        self.replay(Book::new(&tape, last).searching(Search::new(goal))).found()
    }

    /// How often a line runs, up to the step `last`.
    pub fn rounds_of(&self, line: usize, last: u64) -> u64 {
        let tape = RefCell::default();
        self.replay(Book::new(&tape, last)).rounds.of_line(line)
    }

    /// Draws a step, and as many of those around it as are wished for and fit.
    pub fn stretch(&self, mut wish: Wish) -> Stretch {
        loop {
            let tape = RefCell::default();
            let book = Book::new(&tape, wish.step.saturating_add(wish.after)).drawing(Stretch::new(wish));
            let stretch = self.replay(book).into_stretch();
            if !stretch.is_full() || stretch.next() > wish.step {
                return stretch;
            }
            // The steps before it have taken all the room.
            wish.before = (stretch.next() - stretch.first) / 2;
        }
    }

    /// The steps from `start` on, and the last ones.
    pub fn trace(&self, survey: Survey, start: u64) -> Trace {
        let after = START.after.min(survey.last - start);
        let mut stretches = vec![self.stretch(Wish { step: start, before: 1, after, ..START })];
        let missing = (survey.last + 1).saturating_sub(stretches[0].next());
        if missing > 0 {
            stretches.push(self.stretch(Wish { step: survey.last, before: END.before.min(missing), ..END }));
        }
        Trace { speech: self.subject.speech(), survey, start, stretches }
    }

    fn replay<'b>(&self, mut book: Book<'b>) -> Book<'b> {
        self.subject.run(&mut TapedHost::new(&self.session, book.tape, None), &mut book);
        book
    }
}

impl Trace {
    /// The lines of the source that its steps are on, in the order of those.
    pub fn lines(&self) -> Vec<usize> {
        self.moments().filter_map(|moment| moment.line).collect()
    }

    /// The same for the SVM's instructions.
    pub fn positions(&self) -> Vec<usize> {
        self.moments().map(|moment| moment.at as usize).collect()
    }

    fn moments(&self) -> impl Iterator<Item = &Moment> {
        self.stretches.iter().flat_map(|stretch| &stretch.moments)
    }

    pub fn to_json(&self) -> String {
        let (speech, survey, start) = (self.speech.code(), record::json(&self.survey), self.start);
        let stretches = self.stretches.iter().map(Stretch::to_json).collect::<Vec<_>>().join(",\n");
        format!("{{\"speech\":\"{speech}\",\"survey\":{survey},\"start\":{start},\"stretches\":[\n{stretches}]}}")
    }
}
