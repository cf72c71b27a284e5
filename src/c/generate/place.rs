//! Places: finding a variable in C, storing into it or its elements, and pointing at them.

use super::Generator;
use super::calls::Spot;
use crate::c::repr::{Code, Repr};
use crate::c::text::C;
use crate::ir::Variable;
use crate::ir::{Expr, ExprKind, FunctionId, Holding, Op, PassOp, Place, Root, Site, Storage, Style, Ty, VarId};

/// The spot of a place's index at `level`.
fn index_spot(place: &Place, level: usize) -> Spot<'static> {
    Spot::Operands(place.steps[level].site)
}

fn tag_of(ty: Ty) -> Code {
    Code::other(Repr::of(ty, Style::Typed).tag())
}

impl Generator<'_> {
    /// The frame of the current function, or of one around it.
    pub fn frame(&self, owner: FunctionId) -> C {
        if owner == self.function {
            return C::atom("frame");
        }
        let mut frame = C::atom("up").prefix("*");
        let mut function = self.program[self.function].parent;
        while function > owner {
            frame = frame.field("up").prefix("*");
            function = self.program[function].parent;
        }
        frame
    }

    /// The C variable itself, which for a reference or a box is a pointer.
    pub fn storage(&self, variable: VarId) -> Code {
        let name = &self.variable_names[variable.0];
        let c = match self.program[variable].storage {
            Storage::Frame => self.frame(self.program[variable].owner).field(name),
            Storage::Local | Storage::Global => C::atom(name),
        };
        Code::new(c, self.variable_repr(variable))
    }

    /// Where a variable's value is.
    pub fn lvalue(&self, variable: VarId) -> Code {
        let Code { c, repr } = self.storage(variable);
        match self.program[variable].holding {
            Holding::Reference => Code::new(c.prefix("*"), repr),
            Holding::Boxed => Code::new(C::Call("rt_variable".to_owned(), vec![c]).prefix("*"), Repr::Value),
            _ => Code::new(c, repr),
        }
    }

    pub fn overwrite(&mut self, target: Code, is_counted: bool, value: Code) -> C {
        let repr = target.repr;
        if is_counted {
            self.pure(&repr.variant("rt_assign"), [target.address(repr), value]).c
        } else {
            target.c.assigned(value.to(repr))
        }
    }

    pub fn assign(&mut self, place: &Place, value: &Expr) -> C {
        if let Some(update) = self.update_part(place, value) {
            return update;
        }
        match &place.root {
            Root::Var(root) if !self.program.goes_through_lists(place) => self.store_part(*root, place, value),
            _ if !place.steps.is_empty() => self.store_element(place, value),
            Root::Var(variable) => {
                if let Some(edit) = self.edit_in_place(*variable, value) {
                    return edit;
                }
                let value = self.expr(value);
                let Variable { ty, holding, .. } = self.program[*variable];
                self.overwrite(self.lvalue(*variable), ty.is_counted() && holding != Holding::Borrows, value)
            }
            Root::Behind(pointer, _) => {
                let arguments = [self.expr(pointer), self.expr(value)];
                self.call("rt_store", arguments, Spot::Operands(place.site)).c
            }
        }
    }

    /// `rt_remove(&l, i)` for `l = remove(l, i)`, and the like for an insertion or a swap.
    fn edit_in_place(&mut self, variable: VarId, value: &Expr) -> Option<C> {
        let ExprKind::Apply(op, operands, site) = &value.kind else { return None };
        let general = match op {
            Op::Remove => "rt_remove",
            Op::Insert => "rt_insert",
            Op::Pass(PassOp::Swap) => "rt_swap",
            _ => return None,
        };
        let (old, others) = operands.split_first()?;
        let is_taken = old.op() == Some(Op::Pass(PassOp::Take)) && old.taken_from() == Some(variable);
        if old.as_var() != Some(variable) && !is_taken {
            return None;
        }
        let target = self.lvalue(variable);
        let repr = target.repr;
        let function = self.variant_for(general, repr);
        let takes_index_as_it_is = repr != Repr::List || others[0].ty == Ty::Int;
        if (function == general && repr != Repr::Value) || !takes_index_as_it_is {
            return None;
        }
        let mut arguments = vec![target.address(repr)];
        arguments.extend(others.iter().map(|operand| self.expr(operand)));
        Some(self.call(&function, arguments, Spot::Operands(*site)).c)
    }

    fn store_element(&mut self, place: &Place, value: &Expr) -> C {
        if let Some(store) = self.unchecked_store(place, value) {
            return store;
        }
        let last = place.steps.len() - 1;
        let ty = self.program.type_of_place(place);
        let setter = self.setter_for(ty);
        let takes_one_call = self.program.stores_in_one_call(place) && !place.steps[0].selector.is_inside();
        let Some(root) = place.root_variable().filter(|_| takes_one_call) else {
            let arguments = [self.innermost_list(place), self.expr(&place.steps[last].selector), self.expr(value)];
            return self.call(&setter, arguments, index_spot(place, last)).c;
        };

        // The forms for a table of numbers take it on trust that the row is a list. In a tree that ends in 0, a key is
        // always an integer, yet `t[1][0] = 5` may find no node.
        let is_row_a_list = self.program.type_at(place, 1).is_list();
        let is_table_of_numbers = is_row_a_list && ty.is_number() && setter != "rt_set";
        let function = match (self.repr(self.program[root].ty), last) {
            (Repr::List, 0) => setter,
            (Repr::List, _) if is_table_of_numbers => setter + "_2d",
            (Repr::List, _) => "rt_set_2d".to_owned(),
            (_, 0) => "rt_set_item".to_owned(),
            _ => "rt_set_item_2d".to_owned(),
        };
        let mut arguments = vec![self.root_address(root)];
        arguments.extend(place.selectors().chain([value]).map(|operand| self.expr(operand)));
        let spots: Vec<Spot> = place.steps.iter().map(|step| Spot::Operands(step.site)).collect();
        self.call_at(&function, arguments, &spots).c
    }

    /// The function that stores into a list of this type's elements.
    pub fn setter_for(&self, element: Ty) -> String {
        let is_either = element == Ty::Number && self.is_fast();
        self.variant_for("rt_set", if is_either { Repr::Number } else { self.repr(element) })
    }

    /// The address of a variable whose element changes: a `List **` if it is sure to be a list, or else a `Value *`.
    fn root_address(&mut self, root: VarId) -> Code {
        let is_list = self.repr(self.program[root].ty) == Repr::List;
        self.lvalue(root).address(if is_list { Repr::List } else { Repr::Value })
    }

    pub fn append(&mut self, variable: VarId, more: &Expr, site: Site) -> C {
        let repr = self.repr(self.program[variable].ty);
        self.append_at(self.lvalue(variable).address(repr), repr, more, site)
    }

    pub fn append_at(&mut self, address: Code, repr: Repr, more: &Expr, site: Site) -> C {
        let fast_form = self.is_fast().then(|| self.fast_append(repr, more)).flatten();
        let (function, more) = fast_form.unwrap_or_else(|| match (repr, more.as_apply()) {
            (Repr::List, Some((Op::List, [row]))) if row.ty.is_list() => ("rt_append_row", self.expr(row)),
            (Repr::List, _) if more.ty == Ty::Int => ("rt_append_int", self.expr(more)),
            (Repr::List, _) if more.ty == Ty::Decimal => ("rt_append_decimal", self.expr(more)),
            (Repr::List, _) => ("rt_append", self.expr(more)),
            (Repr::Text, _) if more.ty == Ty::Text => self.text_operand("rt_append_text", "rt_append_literal", more),
            (Repr::Text, _) => ("rt_append_to_text", self.expr(more)),
            _ => ("rt_add_to", self.expr(more)),
        });
        self.call(function, [address, more], Spot::Operands(site)).c
    }

    /// The address of the list that a place's last index goes into. Those on the way are unshared.
    fn innermost_list(&mut self, place: &Place) -> Code {
        let root_spot = Spot::Operands(place.site);
        let mut start = 0;
        let mut list = match &place.root {
            Root::Var(variable) if self.repr(self.program[*variable].ty) == Repr::List => {
                let reached;
                (reached, start) = self.unchecked_start(*variable, place, place.steps.len() - 1);
                reached.address(Repr::List)
            }
            Root::Var(variable) => {
                let argument = self.root_address(*variable);
                self.call("rt_list_in", [argument], root_spot)
            }
            Root::Behind(pointer, _) => {
                let argument = self.expr(pointer);
                self.call("rt_list_behind", [argument], root_spot)
            }
        };
        for level in start..place.steps.len() - 1 {
            let function = if self.program.type_at(place, level + 1).is_list() { "rt_row" } else { "rt_checked_row" };
            let index = self.expr(&place.steps[level].selector);
            list = self.call(function, [list, index], index_spot(place, level));
        }
        list
    }

    /// A counted pointer to a place.
    pub fn address(&mut self, place: &Place, grows: bool) -> Code {
        let mut pointer = match &place.root {
            Root::Var(variable) => self.storage(*variable),
            Root::Behind(pointer, _) if !grows && place.steps.is_empty() => self.expr(pointer),
            Root::Behind(pointer, _) => {
                let function = if grows { "rt_make_real" } else { "rt_check_pointer" };
                let pointer = self.expr(pointer);
                self.call(function, [pointer], Spot::Operands(place.site))
            }
        };
        let function = if grows { "rt_reach_element" } else { "rt_pointer_to_element" };
        for (level, index) in place.selectors().enumerate() {
            let arguments = [pointer, self.expr(index), tag_of(self.program.type_at(place, level + 1))];
            pointer = self.call(function, arguments, index_spot(place, level));
        }
        pointer
    }

    /// A plain C pointer to a place.
    pub fn alias(&mut self, place: &Place) -> Code {
        let repr = self.repr(self.program.type_of_place(place));
        match place.whole_variable() {
            Some(variable) if self.program[variable].may_be_unset => self.lvalue(variable).address(Repr::Value),
            Some(variable) => self.lvalue(variable).address(repr),
            None if self.program.settings.copies_back => {
                let address = self.address_of_part(place);
                let is_field = place.selectors().next_back().is_some_and(|last| last.as_field().is_some());
                // A list or a dictionary holds its records as `void *`.
                match repr {
                    Repr::Struct(name) if !is_field => Code::other(address.c.cast(&format!("{name} **"))),
                    _ => address,
                }
            }
            None => Code::other(self.reach(place).c.prefix("*").field(repr.member()).prefix("&")),
        }
    }

    /// Where an element is stored, once its list has been unshared and has grown to have it.
    pub fn reach(&mut self, place: &Place) -> Code {
        if self.program.settings.copies_back {
            return Code::new(self.address_of_part(place).c.prefix("(void)"), Repr::Void);
        }
        let last = place.steps.len() - 1;
        let ty = self.program.type_of_place(place);
        let arguments = [self.innermost_list(place), self.expr(&place.steps[last].selector), tag_of(ty)];
        self.call("rt_reach", arguments, index_spot(place, last))
    }

    /// A plain C pointer to an element that has been reached already.
    pub fn reached(&mut self, place: &Place) -> Code {
        let root = place.root_variable().filter(|_| !self.program.settings.copies_back);
        let Some(root) = root else { return self.alias(place) };
        let mut element = self.lvalue(root).to(Repr::List);
        for (level, index) in place.selectors().enumerate() {
            let item = element.prefix("*").element("items", self.value(index, Repr::Int));
            element = item.field(self.repr(self.program.type_at(place, level + 1)).member());
        }
        Code::other(element.prefix("&"))
    }
}
