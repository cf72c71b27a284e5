//! Records, as structs with the program's own names: declaring them, making one, and reading a field.

use internment::Intern;

use super::calls::Spot;
use super::{Generator, Unit};
use crate::c::names::{Namespace, identifier};
use crate::c::repr::{Code, Repr};
use crate::c::text::{C, Page, literal};
use crate::ir::{Expr, FieldName, Op, PassOp, Record, RecordKind, Site, Ty};

/// The names in C of a kind of record and of its fields.
pub struct Struct {
    pub name: &'static str,
    members: Vec<String>,
}

impl Struct {
    pub fn new(name: String, kind: RecordKind, keeps_accents: bool) -> Struct {
        let mut taken = Namespace::default();
        taken.reserve("header");
        let members =
            kind.fields.iter().map(|field| taken.claim(identifier(field, keeps_accents), |_| false)).collect();
        Struct { name: Intern::new(name).as_ref(), members }
    }
}

/// A field of a struct.
pub struct Member {
    pub owner: &'static str,
    pub name: String,
    pub ty: Ty,
}

impl Generator<'_> {
    pub fn declare_structs(&mut self) {
        let mut numbers = Vec::new();
        for record in &self.program.records {
            numbers.push(C::Atom(format!(
                "rt_layout_for_{} = {}",
                self.structs[record.kind.number].name,
                self.unit.layouts.len()
            )));
            self.declare_struct(record);
            self.page.gap();
        }
        self.page.origin = None;
        if !numbers.is_empty() {
            self.page.line(format!("enum {{ {} }}; /* for NEW */", C::list(&numbers)));
        }
    }

    fn declare_struct(&mut self, record: &Record) {
        let name = self.structs[record.kind.number].name;
        self.quote(record.span);
        self.page.open(format!("typedef struct {name} {{"));
        self.page.line("Record header;");
        let mut fields = Vec::new();
        for (position, field) in record.kind.fields.iter().enumerate() {
            let member = self.member_at(record.kind, position);
            let repr = self.repr(member.ty);
            self.note_type(member.ty);
            // Its own name is no type until its end, and nor is that of a later one.
            let keyword = if let Repr::Struct(_) = repr { "struct " } else { "" };
            self.page.line(format!("{keyword}{};", repr.declare(&member.name)));
            let tag = if repr == Repr::Value { C::atom("TAG_UNSET") } else { repr.tag() };
            fields.push(C::Atom(format!("{{{}, offsetof({name}, {}), {tag}}}", self.string(field), member.name)));
        }
        self.page.close(format!("}} {name};"));
        let row = [
            self.string(&record.kind.name),
            C::Atom(format!("sizeof({name})")),
            C::atom(!record.field_types.iter().any(|ty| ty.is_counted())),
            C::atom(fields.len()),
            C::Braces("const Field[]", fields),
        ];
        self.unit.layouts.push(C::Atom(format!("{{{}}}", C::list(&row))));
    }

    fn member_at(&self, kind: RecordKind, position: usize) -> Member {
        let Struct { name, members } = &self.structs[kind.number];
        Member {
            owner: name,
            name: members[position].clone(),
            ty: self.program.records[kind.number].field_types[position],
        }
    }

    /// The member that a field is, if the style and the type of the whole allow.
    pub fn member(&self, whole: Ty, field: FieldName) -> Option<Member> {
        let kind = whole.record().filter(|_| self.is_typed())?;
        Some(self.member_at(kind, kind.position_of(field)?))
    }

    /// `NEW(Persona, .nombre = rt_keep_text(nombre), .edad = 30)`.
    pub fn new_record(&mut self, kind: RecordKind, values: &[Expr], at: u32) -> Code {
        let mut arguments = vec![C::atom(self.structs[kind.number].name)];
        for (position, value) in values.iter().enumerate() {
            let member = self.member_at(kind, position);
            let repr = self.repr(member.ty);
            let mut code = Code::new(self.value(value, repr), repr);
            if value.ty.is_counted() {
                code = self.count("rt_keep", code);
            }
            arguments.push(C::Atom(format!(".{} = {}", member.name, code.c)));
        }
        Code::new(self.call_macro("NEW", arguments, Spot::Line(at)), self.repr(Ty::Record(kind)))
    }

    /// `p->edad`, or a call that finds the field by its name. `op` may also move the field out, or be on the way to that.
    pub fn field(&mut self, op: Op, whole: &Expr, field: FieldName, site: Site) -> Code {
        let spot = Spot::Operands(site);
        let code = self.expr(whole);
        if let Some(member) = self.member(whole.ty, field).filter(|_| op == Op::Index && self.program.is_held(whole)) {
            let c = if let Ty::Record(_) = whole.ty {
                code.into_struct(member.owner).prefix("*").field(&member.name)
            } else {
                self.call_macro("FIELD", vec![C::atom(member.owner), code.to(Repr::Record), C::Atom(member.name)], spot)
            };
            return Code::new(c, self.repr(member.ty));
        }
        let function = match op {
            Op::Pass(PassOp::TakeItem) => "rt_take_field",
            Op::Pass(PassOp::WayToItem) => "rt_way_to_field",
            _ => "rt_field",
        };
        let name = Code::other(self.string(&field));
        self.call(function, [code, name], spot)
    }
}

impl Unit<'_> {
    /// Ends the program with the table of its structs, if it has any.
    pub fn describe_structs(&mut self) {
        if self.layouts.is_empty() {
            return;
        }
        let mut page = Page::default();
        page.line("");
        page.line(literal::comment("What the runtime needs to know of each struct."));
        page.open("const Layout rt_layouts[] = {");
        for row in &self.layouts {
            page.line(format!("{row},"));
        }
        page.close("};");
        self.lines.extend(page.lines);
    }
}
