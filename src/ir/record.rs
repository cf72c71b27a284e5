//! Records: values with named fields, of kinds that the program declares.

use internment::Intern;

use super::{Expr, ExprKind, Program, Ty};
use crate::source::Span;

/// A field goes by its name alone, since several kinds of record may have it.
pub type FieldName = Intern<String>;

/// A kind of record. It is interned, so that types and values can carry it.
pub type RecordKind = Intern<Declaration>;

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Declaration {
    /// Its position in `Program::records`.
    pub number: usize,
    pub name: String,
    pub fields: Vec<FieldName>,
}

impl Declaration {
    pub fn position_of(&self, field: FieldName) -> Option<usize> {
        self.fields.iter().position(|&own| own == field)
    }
}

/// What a program knows of one of its kinds of record.
#[derive(Clone, Debug)]
pub struct Record {
    pub kind: RecordKind,
    /// For each field, the join of all that is ever stored there.
    pub field_types: Vec<Ty>,
    pub span: Span,
}

impl Expr {
    pub fn as_field(&self) -> Option<FieldName> {
        if let ExprKind::Field(name) = self.kind { Some(name) } else { None }
    }
}

impl Program {
    pub fn add_record(&mut self, name: &str, fields: Vec<FieldName>, span: Span) -> RecordKind {
        let field_types = vec![Ty::Unknown; fields.len()];
        let kind = Intern::new(Declaration { number: self.records.len(), name: name.to_owned(), fields });
        self.records.push(Record { kind, field_types, span });
        kind
    }

    /// The join of the fields of this name that a value of some type may have.
    pub fn field_type(&self, whole: Ty, field: FieldName) -> Ty {
        let candidates = &self.records[whole.possible_records(self.records.len())];
        let types = candidates.iter().filter_map(|record| Some(record.field_types[record.kind.position_of(field)?]));
        types.fold(Ty::Never, Ty::join)
    }
}
