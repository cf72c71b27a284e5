//! Stores whose way leads through dictionaries or records. Each value on the way is unshared in its turn.
//!
//! Where the types are known, each step gives the address of the next pointer: `OWN(Socio, &socio)->libros`.
//! Otherwise each is a call that takes any `Value` (see `c_runtime/way.c`).

use super::Generator;
use super::calls::Spot;
use crate::c::repr::{Code, Repr};
use crate::c::text::C;
use crate::ir::{Expr, ExprKind, Op, Place, Step, Ty, VarId};

impl Generator<'_> {
    pub fn store_part(&mut self, root: VarId, place: &Place, value: &Expr) -> C {
        let depth = place.steps.len() - 1;
        let last = &place.steps[depth];
        if !self.is_typed() || !self.program.knows_way(place) {
            return self.store_in_anything(root, place, value);
        }
        let whole = self.program.type_at(place, depth);
        let spot = Spot::Operands(last.site);
        let address = self.address_of(root, place, depth);
        if let Some((member, ty)) = self.owned_member(address.clone(), whole, last) {
            let value = self.expr(value);
            return self.overwrite(member, ty.is_counted(), value);
        }
        let function = if whole.is_list() {
            self.setter_for(self.program.type_of_place(place))
        } else {
            self.variant_for("rt_set_key", self.repr(last.selector.ty))
        };
        let arguments = [address, self.expr(&last.selector), self.expr(value)];
        self.call(&function, arguments, spot).c
    }

    /// `rt_append(&OWN(Socio, &socio)->libros, x)` for `socio.libros = take-item(socio, libros) + x`, and the like.
    pub fn update_part(&mut self, target: &Place, value: &Expr) -> Option<C> {
        let part = self.program.updated_part(target, value).filter(|_| self.is_typed())?;
        let ExprKind::Apply(op, operands, site) = &value.kind else { return None };
        let repr = self.repr(operands[0].ty);
        let address = self.address_of_part(&part);
        if *op == Op::Add {
            return Some(self.append_at(address, repr, &operands[1], *site));
        }
        let function = repr.variant(if *op == Op::Remove { "rt_remove" } else { "rt_insert" });
        let mut arguments = vec![address];
        arguments.extend(operands[1..].iter().map(|operand| self.expr(operand)));
        Some(self.call(&function, arguments, Spot::Operands(*site)).c)
    }

    /// `rt_take_record(&OWN(Nodo, &t)->izq)`. Unsharing a list on the way could cost more than the move saves.
    pub fn take_field(&mut self, moved: &Expr) -> Option<Code> {
        let part = self.program.known_part(moved).filter(|_| self.is_typed() && self.repr(moved.ty).is_on_heap())?;
        let address =
            part.selectors().all(|selector| selector.as_field().is_some()).then(|| self.address_of_part(&part))?;
        Some(self.pure(&self.repr(moved.ty).variant("rt_take"), [address]))
    }

    pub fn address_of_part(&mut self, place: &Place) -> Code {
        let Some(root) = place.root_variable() else { unreachable!("a known way starts at a variable") };
        self.address_of(root, place, place.steps.len())
    }

    /// The address of what the first steps of a known way lead to.
    fn address_of(&mut self, root: VarId, place: &Place, depth: usize) -> Code {
        let mut whole = self.program[root].ty;
        let mut address = self.lvalue(root).address(self.repr(whole));
        for step in &place.steps[..depth] {
            let part = self.program.element_type(whole, &step.selector);
            let repr = self.repr(part);
            address = if let Some((member, _)) = self.owned_member(address.clone(), whole, step) {
                member.address(repr)
            } else {
                let arguments = [address, self.expr(&step.selector)];
                let spot = Spot::Operands(step.site);
                if whole.is_list() && part.is_list() {
                    self.call("rt_row", arguments, spot)
                } else {
                    let slot = self.call(if whole.is_list() { "rt_way_to" } else { "rt_key_slot" }, arguments, spot);
                    Code::other(slot.c.prefix("*").field(repr.member()).prefix("&"))
                }
            };
            whole = part;
        }
        address
    }

    /// `OWN(Persona, &p)->edad` and its type, if the step is to a field.
    fn owned_member(&mut self, address: Code, whole: Ty, step: &Step) -> Option<(Code, Ty)> {
        let member = self.member(whole, step.selector.as_field()?)?;
        let record = self.call_macro("OWN", vec![C::atom(member.owner), address.c], Spot::Operands(step.site));
        Some((Code::new(record.prefix("*").field(&member.name), self.repr(member.ty)), member.ty))
    }

    fn store_in_anything(&mut self, root: VarId, place: &Place, value: &Expr) -> C {
        let repr = self.repr(self.program[root].ty);
        let address = self.lvalue(root).address(repr);
        let by_kind =
            |step: &Step, of_field, of_index| if step.selector.as_field().is_some() { of_field } else { of_index };
        if let ([only], Repr::Value) = (place.steps.as_slice(), repr) {
            let arguments = [address, self.expr(&only.selector), self.expr(value)];
            return self.call(by_kind(only, "rt_set_field", "rt_set_part"), arguments, Spot::Operands(only.site)).c;
        }
        let mut whole = self.call(&repr.variant("rt_unshared"), [address], Spot::Line(place.site.at));
        for (depth, step) in place.steps.iter().enumerate() {
            let mut arguments = vec![whole, self.expr(&step.selector)];
            let function = match place.steps.get(depth + 1) {
                Some(next) => by_kind(step, "rt_inner_field", by_kind(next, "rt_inner", "rt_inner_row")),
                None => {
                    arguments.push(self.expr(value));
                    by_kind(step, "rt_put_field", "rt_put_part")
                }
            };
            whole = self.call(function, arguments, Spot::Operands(step.site));
        }
        whole.c
    }
}
