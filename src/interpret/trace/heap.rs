//! Draws values, and the lists and cells that they lead to. Whatever is large is abridged.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;

use crate::ir::Settings;
use crate::runtime::compare;
use crate::runtime::parts::Part;
use crate::runtime::pointer::Pointer;
use crate::runtime::spell::Spelling;
use crate::runtime::value::{Cell, Value};
use crate::source::{is_unprintable, shown_name};
use crate::trace::record::{Element, Object, Place, Shown, Touch};

/// How many characters of a text are drawn.
const SHOWN_CHARACTERS: usize = 60;

/// How many elements are always drawn at the start of a long list, and at its end.
const FIRST_ELEMENTS: usize = 10;
const LAST_ELEMENTS: usize = 3;

/// How many of the elements that were read or stored last are drawn, each with its neighbours.
const KEPT_TOUCHES: usize = 12;

/// How much more a step draws.
#[derive(Clone, Copy)]
struct Allowance {
    /// Lists and cells.
    objects: usize,
    /// Further elements of one list, and of all together.
    elements_each: usize,
    elements: usize,
}

const USUAL: Allowance = Allowance { objects: 80, elements_each: 100, elements: 600 };
const DETAILED: Allowance = Allowance { objects: 800, elements_each: 5000, elements: 10_000 };

/// How many of the cells that nothing points to any more are drawn.
const SHOWN_LOST_CELLS: usize = 8;

/// How many of the newest cells are searched for those.
const SEARCHED_CELLS: usize = 1000;

/// What a picture needs to know of earlier steps.
#[derive(Default)]
pub struct History {
    /// Every cell so far, oldest first, and its number by its address. Holding them keeps the addresses apart.
    cells: Vec<Rc<RefCell<Cell>>>,
    numbers: HashMap<*const RefCell<Cell>, usize>,
    /// By their serials, since a variable may outlive its frame.
    names: HashMap<u64, String>,
    /// Oldest first.
    touches: VecDeque<Touched>,
}

struct Touched {
    whole: Identity,
    selector: Value,
    touch: Touch,
}

impl History {
    pub fn notice_new_cell(&mut self, value: Value) {
        if let Value::Cell(cell) = value {
            self.numbers.insert(Rc::as_ptr(&cell), self.cells.len() + 1);
            self.cells.push(cell);
        }
    }

    pub fn notice_name(&mut self, serial: u64, name: &str) {
        self.names.entry(serial).or_insert_with(|| shown_name(name).into_owned());
    }

    pub fn notice_touch(&mut self, whole: &Value, selector: &Value, touch: Touch) {
        if self.touches.len() == KEPT_TOUCHES {
            self.touches.pop_front();
        }
        // A key that is held here would seem to be shared.
        let selector = if let Value::Text(key) = selector { Value::text(&key.string()) } else { selector.clone() };
        if takes_a_drawing(whole) && !selector.has_parts() {
            self.touches.push_back(Touched { whole: identity_of(whole), selector, touch });
        }
    }

    /// `value` is all of the variable, after the store. The rows on the way are kept in view too.
    pub fn notice_store(&mut self, mut value: Value, selectors: &[Value]) {
        for (depth, selector) in (1..).zip(selectors) {
            self.notice_touch(&value, selector, if depth == selectors.len() { Touch::Stored } else { Touch::Recent });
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
    allowance: Allowance,
    found: Vec<Found>,
    positions: HashMap<Identity, usize>,
    variables_on_show: HashSet<u64>,
}

impl<'h> Heap<'h> {
    pub fn new(settings: Settings, history: &'h mut History, is_detailed: bool) -> Self {
        let (found, positions, variables_on_show) = Default::default();
        Heap {
            settings,
            history,
            allowance: if is_detailed { DETAILED } else { USUAL },
            found,
            positions,
            variables_on_show,
        }
    }

    /// Says that a frame draws this variable.
    pub fn notice_variable(&mut self, serial: u64, name: &str) {
        self.variables_on_show.insert(serial);
        self.history.notice_name(serial, name);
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
        if self.found.len() < self.allowance.objects && self.variables_on_show.insert(pointer.serial) {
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
        } else if self.found.len() >= self.allowance.objects {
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
        let newest = self.history.cells.iter().rev().take(SEARCHED_CELLS);
        let lost: Vec<_> = newest.filter(is_lost).take(SHOWN_LOST_CELLS).cloned().collect();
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
        self.history.touches.iter_mut().for_each(|touched| touched.touch = Touch::Recent);
        objects
    }

    fn draw_parts(&mut self, whole: &Value) -> Object {
        let identity @ (_, length) = identity_of(whole);
        let touches = self.history.touches.iter().filter(|touched| touched.whole == identity);
        let touches: Vec<(Value, Touch)> = touches.map(|touched| (touched.selector.clone(), touched.touch)).collect();
        let touch_of = |selector: &Value| {
            let own = touches.iter().filter(|(touched, _)| is_same(touched, selector));
            own.map(|&(_, touch)| touch).max()
        };
        let first_count = FIRST_ELEMENTS + self.allow_more_of(whole, length);
        let mut parts = shown_parts(whole, length, first_count, touches.iter().map(|(selector, _)| selector));
        // Should the objects run out, the rows that the step is about have had their turn.
        parts.sort_by_key(|(_, part)| touch_of(&part.selector).is_none());
        let mut elements = Vec::new();
        for (index, Part { selector, value }) in parts {
            let label = (!matches!(whole, Value::List(_))).then(|| label_of(&selector, self.settings));
            let value = if let Value::Nothing = value { Shown::Moved } else { self.show(&value) };
            elements.push(Element { index, label, value, touch: touch_of(&selector) });
        }
        elements.sort_by_key(|element| element.index);
        let record =
            if let Value::Record(record) = whole { Some(shown_name(&record.kind.name).into_owned()) } else { None };
        Object::List { length, elements, is_dictionary: matches!(whole, Value::Dictionary(_)), record }
    }

    /// How many parts are drawn besides those that always are.
    fn allow_more_of(&mut self, whole: &Value, length: usize) -> usize {
        let has_rows = whole.parts().next().is_some_and(|part| part.value.has_parts());
        let most = if has_rows { self.allowance.objects / 2 } else { self.allowance.elements_each };
        let more = length.saturating_sub(FIRST_ELEMENTS).min(most).min(self.allowance.elements);
        self.allowance.elements -= more;
        more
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

/// The first parts of a value and those that were touched, each after its position. A list shows its last ones too.
fn shown_parts<'v>(
    whole: &Value,
    length: usize,
    first_count: usize,
    touched: impl Iterator<Item = &'v Value>,
) -> Vec<(usize, Part)> {
    if let Value::List(list) = whole {
        let indices =
            touched.filter_map(|index| if let &Value::Int(index) = index { index.try_into().ok() } else { None });
        let neighbours = indices.flat_map(|index: usize| index.saturating_sub(1)..=index.saturating_add(1));
        let shown: BTreeSet<usize> =
            (0..first_count).chain(length.saturating_sub(LAST_ELEMENTS)..length).chain(neighbours).collect();
        let part = |index: i64| Part { selector: Value::Int(index), value: list.get(index).unwrap_or_default() };
        return shown.range(..length).map(|&at| (at, part(at as i64))).collect();
    }
    let mut parts: Vec<(usize, Part)> = whole.parts().take(first_count).enumerate().collect();
    // Finding where a key stands would take as long as drawing them all, so it is put after the others.
    for (position, selector) in (length..).zip(touched) {
        let is_shown = parts.iter().any(|(_, part)| is_same(selector, &part.selector));
        if !is_shown && let Ok(Some(value)) = whole.part(selector) {
            parts.push((position, Part { selector: selector.clone(), value }));
        }
    }
    parts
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
