//! What a step of a trace is made of. `src/html/scripts/steps.js` has the same types.

use std::collections::HashSet;

use serde::Serialize;

use super::Flow;
use crate::source::shown_name;

/// What is known of every step, drawn or not.
#[derive(Clone, Copy, Default, Serialize)]
pub struct Moment {
    pub line: Option<usize>,
    /// Where in the program it is: an offset in the source, or the position of an instruction.
    pub at: u32,
    #[serde(skip)]
    pub flow: Flow,
    /// The variables that it stores into. They are numbered from 1, as they are made, and 0 is none.
    pub stored: [u64; 2],
    /// How many have been made so far.
    pub made: u64,
}

pub struct Picture {
    pub event: Event,
    /// Whether a value was shared, and so had to be copied before it was changed.
    pub has_copied: bool,
    /// `None` if that of the step before stays.
    pub memory: Option<(Vec<Frame>, Vec<Object>)>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Ending {
    End,
    Error,
    /// The program goes on, and has not been followed any further.
    Cut,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Event {
    Start,
    /// A statement of no other kind.
    Statement,
    Print,
    /// Both with the pointer as the source spells it.
    WriteCell {
        pointer: String,
    },
    DeleteCell {
        pointer: String,
    },
    /// With the value, if it is short enough for a sentence.
    Store {
        place: String,
        value: Option<String>,
    },
    Condition {
        holds: bool,
    },
    Loop {
        goes_on: bool,
    },
    Call {
        function: String,
    },
    Enter {
        function: String,
    },
    Return {
        function: String,
        value: Option<String>,
    },
    /// An argument that is passed by name has been evaluated once more.
    Argument {
        text: String,
        value: Option<String>,
    },
    /// One of the SVM's.
    Instruction {
        text: String,
    },
    End {
        status: u8,
    },
    Error {
        message: String,
    },
}

/// How many of the newest frames are drawn, besides the top level.
const SHOWN_FRAMES: usize = 12;

/// How many of a frame's newest variables are drawn.
pub const SHOWN_VARIABLES: usize = 60;

/// Of `count` frames, the positions of those to draw, each with how many are left out before it.
pub fn shown_frames(count: usize) -> impl Iterator<Item = (usize, usize)> {
    let first = count.saturating_sub(SHOWN_FRAMES).max(1);
    let newest = (first..count).map(move |position| (position, if position == first { first - 1 } else { 0 }));
    std::iter::once((0, 0)).chain(newest)
}

/// Removes the oldest variables if there are too many, and says how many.
pub fn keep_newest<Item>(variables: &mut Vec<Item>) -> usize {
    variables.drain(..variables.len().saturating_sub(SHOWN_VARIABLES)).count()
}

/// A call or a scope, with its variables.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Frame {
    /// Empty for the top level.
    pub title: String,
    /// Whether it is the scope of a branch or a loop, and not of a call.
    pub is_block: bool,
    /// Whether a name that it lacks is looked for in the frame before.
    pub is_chained: bool,
    /// Whether it stands beside the stack, as registers do.
    #[serde(skip_serializing_if = "is_false")]
    pub is_aside: bool,
    /// How many frames just before it are left out.
    pub frames_left_out: usize,
    #[serde(skip)]
    pub variables: Vec<Variable>,
    pub variables_left_out: usize,
    pub result: Option<Shown>,
}

impl Frame {
    /// Marks each variable that a later one of the same name hides.
    pub fn mark_hidden(frames: &mut [Frame]) {
        let mut later = HashSet::new();
        for variable in frames.iter_mut().flat_map(|frame| &mut frame.variables).rev() {
            variable.is_hidden = !later.insert(variable.name.clone());
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Variable {
    /// The same from step to step: its number, if it has a value of its own.
    pub id: String,
    pub name: String,
    pub value: Shown,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mode: Option<Mode>,
    /// Whether a newer variable has the same name.
    #[serde(skip_serializing_if = "is_false")]
    pub is_hidden: bool,
    /// Whether a call has just found it among the variables of its callers.
    #[serde(skip_serializing_if = "is_false")]
    pub is_found: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub touch: Option<Touch>,
    /// For a cell of the SVM: what it is for, and the registers that point at it.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub role: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub marks: String,
}

/// What a step has done with a variable or an element.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Touch {
    /// Nothing, but one of the steps just before has, so it stays in view.
    Recent,
    Read,
    Stored,
}

impl Variable {
    pub fn new(id: String, name: &str, value: Shown) -> Variable {
        let (name, role, marks) = (shown_name(name).into_owned(), String::new(), String::new());
        Variable { id, name, value, mode: None, is_hidden: false, is_found: false, touch: None, role, marks }
    }
}

/// What a parameter has to do with its argument, unless it is a plain copy.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Mode {
    /// Its value is a pointer to what it stands for.
    Reference,
    CopiedBack {
        place: Place,
    },
    /// Its value is the text of the argument.
    ByName,
}

/// A variable, or an element of one.
#[derive(Serialize)]
pub struct Place {
    pub variable: String,
    pub indices: Vec<i64>,
    pub text: String,
}

/// What is in a variable, an element or a cell.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Shown {
    Unset,
    /// The value has been handed on, so that whatever has it now can change it with no copy.
    Moved,
    /// With the class that colours it.
    Plain {
        text: String,
        class: &'static str,
    },
    /// A list or a cell, by its position among the step's objects.
    Object {
        object: usize,
    },
    Pointer {
        place: Place,
    },
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Object {
    /// A list, a dictionary or a record. A long one has only some of its elements.
    List {
        length: usize,
        #[serde(skip)]
        elements: Vec<Element>,
        #[serde(skip_serializing_if = "is_false")]
        is_dictionary: bool,
        /// The name of its kind, if it is a record.
        #[serde(skip_serializing_if = "Option::is_none")]
        record: Option<String>,
    },
    /// A deleted cell has no value. Nothing points to a lost one.
    Cell { number: usize, value: Option<Shown>, is_lost: bool },
    /// A variable that is pointed at, and is in no frame on show.
    Variable { id: String, name: String, value: Shown },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Element {
    pub index: usize,
    /// Its key or its field.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    pub value: Shown,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub touch: Option<Touch>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Stream {
    Output,
    Message,
    Input,
    /// It stands for what is left out.
    Gap,
}

/// A stretch of what a terminal would show.
#[derive(Serialize)]
pub struct Piece {
    pub stream: Stream,
    pub text: String,
}

pub(super) fn is_false(truth: &bool) -> bool {
    !truth
}

/// JSON with no `<`, so that nothing in it can end the `<script>` that holds it.
pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default().replace('<', "\\u003c")
}
