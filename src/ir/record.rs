//! Records: short lists that a program uses as a struct, with one type at each index.

use super::{Expr, Program, Ty};

/// A list with more elements is no record.
pub const MOST_FIELDS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RecordId(pub usize);

/// What holds of all the lists of one kind. Only literals make them, and only constant indices change them.
#[derive(Clone, Debug)]
pub struct Record {
    pub fields: [Ty; MOST_FIELDS],
    /// The length of the shortest: 0 for the nodes of a tree that ends in `[]`.
    pub shortest: usize,
    /// Whether a text can stand where one of them does.
    pub may_be_text: bool,
}

impl Record {
    /// What a field gives, which has a type, of a value that has another.
    pub fn field_of(&self, field: Ty, whole: Ty) -> Ty {
        match whole {
            Ty::Any if self.may_be_text => field.join(Ty::Text),
            Ty::Text => Ty::Text,
            _ => whole.element().meet(field),
        }
    }
}

impl Expr {
    /// For an index, the kind of record that it goes into, and which field it is.
    pub fn as_field(&self) -> Option<(RecordId, usize)> {
        let index = self.unchecked();
        Some((index.record?, usize::try_from(index.as_int()?).ok()?))
    }
}

impl Program {
    /// Whether an index is of a field that every record of its kind has.
    pub fn is_sure_field(&self, index: &Expr) -> bool {
        index.as_field().is_some_and(|(record, field)| field < self.records[record.0].shortest)
    }

    /// What indexing a value of some type gives.
    pub fn element_type(&self, whole: Ty, index: &Expr) -> Ty {
        let Some((record, field)) = index.as_field() else { return whole.element() };
        let record = &self.records[record.0];
        record.field_of(record.fields[field], whole)
    }
}
