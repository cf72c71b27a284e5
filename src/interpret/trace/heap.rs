//! Draws values, and the lists and cells that they lead to. Whatever is large is abridged.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use super::record::{Element, Object, Place, Shown};
use crate::ir::Settings;
use crate::runtime::compare;
use crate::runtime::parts::Part;
use crate::runtime::pointer::Pointer;
use crate::runtime::spell::Spelling;
use crate::runtime::value::{Cell, Value};
use crate::source::{is_unprintable, shown_name};

/// How many characters of a text are drawn.
const SHOWN_CHARACTERS: usize = 60;

/// How many elements are drawn at the start of a long list, and at its end.
const FIRST_ELEMENTS: usize = 20;
const LAST_ELEMENTS: usize = 4;

/// How many lists and cells one step draws.
const SHOWN_OBJECTS: usize = 80;

/// How many of the cells that nothing points to any more are drawn.
const SHOWN_LOST_CELLS: usize = 8;

/// What a picture needs to know of earlier steps.
#[derive(Default)]
pub struct History {
    /// Every cell so far, oldest first, and its number by its address. Holding them keeps the addresses apart.
    cells: Vec<Rc<RefCell<Cell>>>,
    numbers: HashMap<*const RefCell<Cell>, usize>,
    /// By their serials, since a variable may outlive its frame.
    names: HashMap<u64, String>,
    /// The way to the element that has just been stored: each value on it, with what selects the next.
    last_store: Vec<(Identity, Value)>,
}

impl History {
    pub fn notice_new_cell(&mut self, value: Value) {
        if let Value::Cell(cell) = value {
            self.numbers.insert(Rc::as_ptr(&cell), self.cells.len() + 1);
            self.cells.push(cell);
        }
    }

    /// `value` is all of the variable, after the store.
    pub fn notice_store(&mut self, mut value: Value, selectors: &[Value]) {
        for selector in selectors {
            self.last_store.push((identity_of(&value), selector.clone()));
            value = value.part(selector).ok().flatten().unwrap_or_default();
        }
    }

    pub fn place(&self, pointer: &Pointer) -> Place {
        let name = self.names.get(&pointer.serial).map_or("?", String::as_str);
        let text = pointer.indices.iter().fold(name.to_owned(), |text, index| format!("{text}[{index}]"));
        Place { variable: pointer.serial.to_string(), indices: pointer.indices.clone(), text }
    }
}

/// What makes two values the same object: an address, and how many parts they have.
type Identity = (usize, usize);

fn identity_of(whole: &Value) -> Identity {
    match whole {
        Value::List(list) => (Rc::as_ptr(list).addr(), list.len()),
        Value::Dictionary(dictionary) => (Rc::as_ptr(dictionary).addr(), dictionary.len()),
        Value::Record(record) => (Rc::as_ptr(record).addr(), record.fields.len()),
        _ => (0, 0),
    }
}

fn takes_a_drawing(value: &Value) -> bool {
    identity_of(value).1 > 0
}

enum Found {
    Whole(Value),
    Cell(Rc<RefCell<Cell>>),
    Variable(Pointer),
}

/// The objects of one step. They are drawn in the order that they are found, so that nothing recurses.
pub struct Heap<'h> {
    settings: Settings,
    history: &'h mut History,
    found: Vec<Found>,
    positions: HashMap<Identity, usize>,
    variables_on_show: HashSet<u64>,
}

impl<'h> Heap<'h> {
    pub fn new(settings: Settings, history: &'h mut History) -> Self {
        Heap { settings, history, found: Vec::new(), positions: HashMap::new(), variables_on_show: HashSet::new() }
    }

    /// Says that a frame draws this variable.
    pub fn notice_variable(&mut self, serial: u64, name: &str) {
        self.variables_on_show.insert(serial);
        self.history.names.entry(serial).or_insert_with(|| shown_name(name).into_owned());
    }

    pub fn show(&mut self, value: &Value) -> Shown {
        let class = match value {
            Value::Nothing | Value::Thunk(_) => return Shown::Unset,
            _ if takes_a_drawing(value) => {
                return self.object(identity_of(value), Found::Whole(value.clone()), "[...]");
            }
            Value::Cell(cell) => return self.cell(cell),
            Value::Pointer(Some(pointer)) => return Shown::Pointer { place: self.place(pointer) },
            Value::Int(_) | Value::Decimal(_) => "number",
            Value::Text(_) | Value::Char(_) => "string",
            Value::Bool(_) | Value::Pointer(None) | Value::Nil => "keyword",
            Value::List(_) | Value::Dictionary(_) | Value::Record(_) | Value::Field(_) => "",
        };
        Shown::Plain { text: brief(value, self.settings).unwrap_or_default(), class }
    }

    pub fn place(&mut self, pointer: &Pointer) -> Place {
        if self.found.len() < SHOWN_OBJECTS && self.variables_on_show.insert(pointer.serial) {
            self.found.push(Found::Variable(pointer.clone()));
        }
        self.history.place(pointer)
    }

    fn cell(&mut self, cell: &Rc<RefCell<Cell>>) -> Shown {
        self.object((Rc::as_ptr(cell).addr(), 0), Found::Cell(cell.clone()), "...")
    }

    fn object(&mut self, identity: Identity, found: Found, if_left_out: &str) -> Shown {
        if let Some(&object) = self.positions.get(&identity) {
            return Shown::Object { object };
        } else if self.found.len() >= SHOWN_OBJECTS {
            return Shown::Plain { text: if_left_out.to_owned(), class: "comment" };
        }
        self.positions.insert(identity, self.found.len());
        self.found.push(found);
        Shown::Object { object: self.found.len() - 1 }
    }

    /// Draws every object that has been found, and those that they lead to.
    pub fn finish(mut self) -> Vec<Object> {
        let is_lost =
            |cell: &&Rc<RefCell<Cell>>| Rc::strong_count(cell) == 1 && !matches!(*cell.borrow(), Cell::Deleted);
        let lost: Vec<_> = self.history.cells.iter().rev().filter(is_lost).take(SHOWN_LOST_CELLS).cloned().collect();
        for cell in lost.iter().rev() {
            self.cell(cell);
        }
        let mut objects = Vec::new();
        while let Some(found) = self.found.get(objects.len()) {
            objects.push(match found {
                Found::Whole(whole) => self.draw_parts(&whole.clone()),
                Found::Cell(cell) => self.draw_cell(&cell.clone(), &lost),
                Found::Variable(pointer) => {
                    let Place { variable: id, text: name, .. } =
                        self.history.place(&Pointer { indices: Vec::new(), ..pointer.clone() });
                    let value = pointer.variable.borrow().clone();
                    Object::Variable { id, name, value: self.show(&value) }
                }
            });
        }
        self.history.last_store.clear();
        objects
    }

    fn draw_parts(&mut self, whole: &Value) -> Object {
        let identity @ (_, length) = identity_of(whole);
        let depth = self.history.last_store.iter().position(|&(changed, _)| changed == identity);
        let stored = depth.map(|depth| self.history.last_store[depth].1.clone());
        let is_end_of_way = depth.is_some_and(|depth| depth + 1 == self.history.last_store.len());
        let mut elements = Vec::new();
        for (index, Part { selector, value }) in shown_parts(whole, length, stored.as_ref()) {
            let label = (!matches!(whole, Value::List(_))).then(|| label_of(&selector, self.settings));
            let is_just_stored = is_end_of_way && stored.as_ref().is_some_and(|stored| is_same(stored, &selector));
            elements.push(Element { index, label, value: self.show(&value), is_just_stored });
        }
        let record =
            if let Value::Record(record) = whole { Some(shown_name(&record.kind.name).into_owned()) } else { None };
        Object::List { length, elements, is_dictionary: matches!(whole, Value::Dictionary(_)), record }
    }

    fn draw_cell(&mut self, cell: &Rc<RefCell<Cell>>, lost: &[Rc<RefCell<Cell>>]) -> Object {
        let value = match &*cell.borrow() {
            Cell::Unwritten => Some(Shown::Unset),
            Cell::Holding(value) => Some(self.show(value)),
            Cell::Deleted => None,
        };
        let number = self.history.numbers.get(&Rc::as_ptr(cell)).copied().unwrap_or(0);
        Object::Cell { number, value, is_lost: lost.iter().any(|other| Rc::ptr_eq(other, cell)) }
    }
}

/// The first and the last parts of a value, and the one that has just been stored. Each comes after its position.
fn shown_parts(whole: &Value, length: usize, stored: Option<&Value>) -> Vec<(usize, Part)> {
    if let Value::List(list) = whole {
        let ends = (0..length.min(FIRST_ELEMENTS)).chain(length.saturating_sub(LAST_ELEMENTS)..length);
        let stored = if let Some(&Value::Int(index)) = stored { Some(index as usize) } else { None };
        let part = |index: i64| Part { selector: Value::Int(index), value: list.get(index).unwrap_or_default() };
        return ends.chain(stored).collect::<BTreeSet<usize>>().into_iter().map(|at| (at, part(at as i64))).collect();
    }
    let is_shown = |(position, part): &(usize, Part)| {
        let is_at_an_end = *position < FIRST_ELEMENTS || position + LAST_ELEMENTS >= length;
        is_at_an_end || stored.is_some_and(|stored| is_same(stored, &part.selector))
    };
    whole.parts().enumerate().filter(is_shown).collect()
}

fn is_same(selector: &Value, other: &Value) -> bool {
    match (selector, other) {
        (Value::Field(name), Value::Field(other)) => name == other,
        _ => compare::order(selector, other, Settings::default()).is_some_and(Ordering::is_eq),
    }
}

fn label_of(selector: &Value, settings: Settings) -> String {
    brief(selector, settings).unwrap_or_else(|| Spelling::of(selector, settings).take(SHOWN_CHARACTERS).collect())
}

/// `[2].notas['ana']`.
pub fn suffix_for(selectors: &[Value], settings: Settings) -> String {
    let written = |selector: &Value| match selector {
        Value::Field(name) => format!(".{}", shown_name(name)),
        _ => format!("[{}]", label_of(selector, settings)),
    };
    selectors.iter().map(written).collect()
}

/// A value in a few characters, unless it takes a drawing.
pub fn brief(value: &Value, settings: Settings) -> Option<String> {
    match value {
        Value::Text(text) => Some(quoted(text.letters(), text.len(), settings.speech.pick('"', '\''))),
        Value::Char(character) => Some(quoted([character.get()].into_iter(), 1, '\'')),
        _ if takes_a_drawing(value) => None,
        Value::Nothing | Value::Cell(_) | Value::Thunk(_) | Value::Pointer(Some(_)) => None,
        _ => Some(Spelling::of(value, settings).collect()),
    }
}

fn quoted(characters: impl Iterator<Item = char>, length: usize, quote: char) -> String {
    let mut text = String::from(quote);
    for character in characters.take(SHOWN_CHARACTERS) {
        if is_unprintable(character) { text.extend(character.escape_debug()) } else { text.push(character) }
    }
    text.push(quote);
    if length > SHOWN_CHARACTERS { format!("{text}... ({length})") } else { text }
}
