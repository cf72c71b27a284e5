//! What a step of a trace is made of. `src/html/scripts/steps.js` has the same types.

use std::collections::HashSet;

use serde::Serialize;

use crate::source::shown_name;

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
    End {
        status: u8,
    },
    Error {
        message: String,
    },
    Cut {
        steps: usize,
        limit: usize,
    },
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
    /// How many frames just before it are left out.
    pub frames_left_out: usize,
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
    /// The same from step to step.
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
}

impl Variable {
    pub fn new(id: String, name: &str, value: Shown) -> Variable {
        Variable { id, name: shown_name(name).into_owned(), value, mode: None, is_hidden: false, is_found: false }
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
    #[serde(skip_serializing_if = "is_false")]
    pub is_just_stored: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Stream {
    Output,
    Message,
    Input,
}

/// A stretch of what a terminal would show.
#[derive(Serialize)]
pub struct Piece {
    pub stream: Stream,
    pub text: String,
}

fn is_false(truth: &bool) -> bool {
    !truth
}
