//! Numbers the *slots* of a program: its variables, its functions' results, its tuples' components and its records'
//! fields. An analysis of the whole program keeps one fact for each, which covers all that is ever stored there.

use std::ops::Range;

use crate::ir::{Component, Expr, FunctionId, MOST_COMPONENTS, Op, Place, Program, RecordKind, Ty};

/// A variable's is its own number.
pub type Slot = usize;

pub struct Slots {
    first_result: Slot,
    first_component: Slot,
    /// Each kind of record, and the slots of its fields.
    records: Vec<(RecordKind, Range<Slot>)>,
    pub count: usize,
}

impl Slots {
    pub fn new(program: &Program) -> Slots {
        let first_result = program.variables.len();
        let first_component = first_result + program.functions.len();
        let mut count = first_component + program.tuples.len() * MOST_COMPONENTS;
        let mut records = Vec::new();
        for record in &program.records {
            records.push((record.kind, count..count + record.field_types.len()));
            count += record.field_types.len();
        }
        Slots { first_result, first_component, records, count }
    }

    /// The type of each slot, in order.
    pub fn types(program: &Program) -> impl Iterator<Item = Ty> {
        let variables = program.variables.iter().map(|variable| variable.ty);
        let results = program.functions.iter().map(|function| function.result.unwrap_or(Ty::Void));
        let components = program.tuples.iter().flat_map(|tuple| tuple.components);
        let fields = program.records.iter().flat_map(|record| record.field_types.iter().copied());
        variables.chain(results).chain(components).chain(fields)
    }

    pub fn of_result(&self, function: FunctionId) -> Slot {
        self.first_result + function.0
    }

    pub fn of_component(&self, component: Component) -> Slot {
        self.first_component + component.tuple.0 * MOST_COMPONENTS + component.position
    }

    /// Those that a field or a component may be, in a value of some type. `None` for any other selector.
    pub fn selected(&self, whole: Ty, selector: &Expr) -> Option<Vec<Slot>> {
        let Some(field) = selector.as_field() else { return Some(vec![self.of_component(selector.as_component()?)]) };
        let candidates = &self.records[whole.possible_records(self.records.len())];
        Some(candidates.iter().filter_map(|(kind, slots)| Some(slots.start + kind.position_of(field)?)).collect())
    }

    /// The field or the component that a literal puts its operand at some position in.
    pub fn filled_by(&self, literal: &Expr, position: usize) -> Option<Slot> {
        if let Some(Op::Record(kind)) = literal.op() {
            return Some(self.records[kind.number].1.start + position);
        }
        let tuple = literal.ty.tuple().filter(|_| literal.op() == Some(Op::List))?;
        Some(self.of_component(Component { tuple, position }))
    }

    /// All that hold what is stored in a place: its variable, and each field and component on the way.
    pub fn along(&self, program: &Program, place: &Place) -> Vec<Slot> {
        let selected = |(depth, selector)| self.selected(program.type_at(place, depth), selector);
        let root = place.root_variable().map(|variable| variable.0);
        root.into_iter().chain(place.selectors().enumerate().filter_map(selected).flatten()).collect()
    }
}
