//! Hears of each step of a run. It counts them all, and may look for one or keep the pictures of some.

use std::cell::RefCell;

use super::Survey;
use super::goal::Search;
use super::record::{Ending, Moment, Picture};
use super::rounds::Rounds;
use super::stretch::Stretch;
use super::tape::Tape;

/// How many steps go by between two looks at the clock.
const STEPS_PER_LOOK: u64 = 32;

pub struct Book<'b> {
    pub(super) tape: &'b RefCell<Tape>,
    /// The number of the next step, and of the last that is wanted.
    next: u64,
    last_wanted: u64,
    ending: Ending,
    pub(super) rounds: Rounds,
    search: Option<Search>,
    stretch: Option<Stretch>,
    has_had_enough: bool,
}

impl<'b> Book<'b> {
    pub(super) fn new(tape: &'b RefCell<Tape>, last_wanted: u64) -> Self {
        let rounds = Rounds::default();
        Book {
            tape,
            next: 0,
            last_wanted,
            ending: Ending::Cut,
            rounds,
            search: None,
            stretch: None,
            has_had_enough: false,
        }
    }

    pub(super) fn searching(self, search: Search) -> Self {
        Book { search: Some(search), ..self }
    }

    pub(super) fn drawing(self, stretch: Stretch) -> Self {
        Book { stretch: Some(stretch), ..self }
    }

    /// Whether the next step needs a picture.
    pub fn is_drawing(&self) -> bool {
        self.stretch.as_ref().is_some_and(|stretch| self.next >= stretch.first)
    }

    /// Whether pictures should have all of a long list.
    pub fn is_detailed(&self) -> bool {
        self.stretch.as_ref().is_some_and(|stretch| stretch.wish.is_detailed)
    }

    pub fn has_had_enough(&self) -> bool {
        self.has_had_enough
    }

    /// Adds a step, with its picture if it needs one.
    pub fn add(&mut self, moment: Moment, picture: Option<Picture>) {
        let mut tape = self.tape.borrow_mut();
        // A step that never ends has been stopped as if by an error, which is not the program's.
        self.has_had_enough |= tape.is_full();
        if self.has_had_enough {
            return;
        }
        let round = self.rounds.count(moment);
        if let Some(search) = &mut self.search {
            self.has_had_enough |= search.is_over_at(self.next, moment, round);
        }
        match (&mut self.stretch, picture) {
            (Some(stretch), Some(picture)) => {
                stretch.add(moment, round, picture, &mut tape);
                self.has_had_enough |= stretch.is_full();
            }
            _ => tape.pass(),
        }
        let is_late = self.next.is_multiple_of(STEPS_PER_LOOK) && tape.is_out_of_time();
        self.has_had_enough |= is_late || self.next >= self.last_wanted;
        self.next += 1;
    }

    /// Adds the last step.
    pub fn end(&mut self, ending: Ending, moment: Moment, picture: Option<Picture>) {
        let number = self.next;
        self.add(moment, picture);
        if self.next > number {
            self.ending = ending;
        }
    }

    pub(super) fn survey(&self) -> Survey {
        Survey { last: self.next.saturating_sub(1), ending: self.ending }
    }

    pub(super) fn found(&self) -> Option<u64> {
        self.search.as_ref()?.found
    }

    pub(super) fn into_stretch(self) -> Stretch {
        self.stretch.expect("the book was made for drawing")
    }
}
