//! Follows the program's values from place to place, and merges the classes that they pass through.

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use petgraph::unionfind::UnionFind;

use super::{Class, Classes, Reuse, Shape, constant_position};
use crate::ir::{Expr, ExprKind, FunctionId, MOST_COMPONENTS, Op, Origin, Place, Program, Root, Site, Stmt, StmtKind};
use crate::ir::{Lengths, Ty, walk_stmts};

impl Classes {
    pub fn new(program: &Program) -> Classes {
        let first_result = program.variables.len();
        let thunks = first_result + program.functions.len();
        let count = thunks + 1 + program.tuples.len();
        let shapes = vec![Shape::OPEN; count];
        let mut classes = Classes { sets: UnionFind::new(count), first_result, thunks, shapes, reuses: Vec::new() };
        for function in program.function_ids() {
            walk_stmts(&program[function].body, &mut |stmt| classes.follow_statement(program, function, stmt));
        }
        classes.merge_recycled();
        classes.spread_texts();
        classes
    }

    fn follow_statement(&mut self, program: &Program, function: FunctionId, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Declare(variable, Some(value)) => self.flow(program, value, Some(variable.0)),
            StmtKind::Assign(place, value) => {
                let target = self.follow_place(program, place);
                self.flow(program, value, target);
            }
            StmtKind::Append(variable, more, _) => {
                if let Some(class) = self.follow(program, more) {
                    self.add_to(program, variable.0, class, more.ty);
                }
            }
            StmtKind::Return(Some(value)) => {
                let result = if program[function].is_thunk() { self.thunks } else { self.first_result + function.0 };
                self.flow(program, value, Some(result));
            }
            StmtKind::Rebind { target, source } => self.merge(target.0, source.0),
            StmtKind::Declare(_, None) | StmtKind::Return(None) => {}
            StmtKind::Eval(_) | StmtKind::If(..) | StmtKind::While(..) | StmtKind::For(_) => {
                stmt.each_expr(|expr| self.flow(program, expr, None));
            }
            StmtKind::Block(_) | StmtKind::Break | StmtKind::Continue => {}
            StmtKind::Keep(_) | StmtKind::Release(_) | StmtKind::Leavable(_) | StmtKind::Leave => {}
        }
    }

    fn flow(&mut self, program: &Program, value: &Expr, target: Option<Class>) {
        if let (Some(value), Some(target)) = (self.follow(program, value), target) {
            self.merge(value, target);
        }
    }

    /// Merges the classes that an expression brings together, and gives that of its value.
    fn follow(&mut self, program: &Program, expr: &Expr) -> Option<Class> {
        let class = match &expr.kind {
            ExprKind::Var(variable) => Some(variable.0),
            // A reference is the value itself, though the argument has no type.
            ExprKind::Alias(place) | ExprKind::Reached(place) => return self.follow_place(program, place),
            ExprKind::Address { place, .. } => self.follow_place(program, place).map(|target| self.pointer_to(target)),
            ExprKind::Let(bindings, result) => {
                for (temporary, value) in bindings {
                    self.flow(program, value, Some(temporary.0));
                }
                self.follow(program, result)
            }
            ExprKind::Apply(op, operands, site) if expr.ty.is_counted() || op.origin() == Origin::Call => {
                self.follow_operation(program, *op, operands, *site, expr.ty)
            }
            // A plain element still tells how its list is indexed.
            ExprKind::Apply(Op::Index, operands, _) => self.follow_selection(program, operands),
            // So does a search, which goes through all the elements.
            ExprKind::Apply(Op::BuiltIn(function), operands, _) if function.row().compares_elements => {
                for operand in operands {
                    if let Some(list) = self.follow(program, operand).filter(|_| operand.ty.depth() > 1) {
                        self.any_element(list);
                    }
                }
                None
            }
            ExprKind::Apply(..) => {
                expr.each_child(|operand| self.flow(program, operand, None));
                None
            }
            ExprKind::Text(_) => Some(self.add(Shape::computed(Ty::Text))),
            ExprKind::Int(_) | ExprKind::Component(_) | ExprKind::Field(_) => None,
            ExprKind::Decimal(_) | ExprKind::Bool(_) => None,
            ExprKind::Char(_) | ExprKind::Null | ExprKind::Thunk { .. } => None,
        };
        class.filter(|_| expr.ty.is_counted())
    }

    fn follow_operation(&mut self, program: &Program, op: Op, operands: &[Expr], site: Site, ty: Ty) -> Option<Class> {
        match op.origin() {
            Origin::Operand => self.follow(program, &operands[0]),
            Origin::Element => self.follow_selection(program, operands),
            Origin::Literal => Some(self.follow_literal(program, operands, ty)),
            Origin::Call => Some(self.follow_call(program, op, operands)),
            Origin::Edited => {
                let whole = self.follow(program, &operands[0]).unwrap_or_else(|| self.add(Shape::OPEN));
                self.shape_mut(whole).can_be_tuple = false;
                let element = self.any_element(whole);
                self.flow(program, &operands[1], None);
                if let (Op::Insert, Some(inserted)) = (op, operands.get(2)) {
                    self.flow(program, inserted, Some(element));
                }
                Some(whole)
            }
            Origin::Entries => {
                let dictionary = self.add(Shape::computed(ty));
                let parts = [self.named(dictionary, None), self.any_element(dictionary)];
                for (operand, &part) in operands.iter().zip(parts.iter().cycle()) {
                    self.flow(program, operand, Some(part));
                }
                Some(dictionary)
            }
            Origin::Fields => {
                let record = self.add(Shape::computed(ty));
                for (operand, &field) in operands.iter().zip(&ty.record()?.fields) {
                    let part = self.named(record, Some(field));
                    self.flow(program, operand, Some(part));
                }
                Some(record)
            }
            Origin::Keys => self.follow_keys(program, &operands[0]),
            Origin::ElementOrLast => {
                let element = self.follow_selection(program, &operands[..2]).unwrap_or_else(|| self.add(Shape::OPEN));
                self.flow(program, &operands[2], Some(element));
                Some(element)
            }
            Origin::Choice => {
                let result = self.add(Shape::OPEN);
                for operand in operands {
                    self.flow(program, operand, Some(result));
                }
                Some(result)
            }
            Origin::New | Origin::NewTexts => {
                for operand in operands {
                    self.flow(program, operand, None);
                }
                let result = self.add(Shape::computed(ty));
                if op.origin() == Origin::NewTexts {
                    let element = self.any_element(result);
                    let text = self.add(Shape::computed(Ty::Text));
                    self.merge(element, text);
                }
                Some(result)
            }
            Origin::PartsOfFirst | Origin::PartsOfAll => Some(self.follow_remaking(program, op, operands, site, ty)),
        }
    }

    /// An operation that makes a text or a list out of others.
    fn follow_remaking(&mut self, program: &Program, op: Op, operands: &[Expr], site: Site, ty: Ty) -> Class {
        let result = self.add(Shape::computed(ty));
        for (position, operand) in operands.iter().enumerate() {
            let Some(class) = self.follow(program, operand) else { continue };
            if position == 0 && operand.ty.holds_values() {
                self.share_elements(result, class);
            } else if position > 0 && op.origin() == Origin::PartsOfAll && ty.may_be_list() {
                self.add_to(program, result, class, operand.ty);
            }
            let is_an_element = ty.is_list() && !operand.ty.may_be_list();
            if op.reusable_operands().contains(&position) && !is_an_element {
                self.reuses.push(Reuse { operand: (site, position), from: class, to: result });
            }
        }
        result
    }

    /// `whole[selector]`, or what a pointer leads to.
    fn follow_selection(&mut self, program: &Program, operands: &[Expr]) -> Option<Class> {
        let whole = self.follow(program, &operands[0]);
        let selector = operands.get(1);
        if let Some(selector) = selector {
            self.flow(program, selector, None);
        }
        if operands[0].ty == Ty::Text {
            return Some(self.add(Shape::computed(Ty::Text)));
        }
        Some(match selector.and_then(Expr::as_field) {
            Some(field) => self.named(whole?, Some(field)),
            None => self.select(whole?, selector.and_then(constant_position)),
        })
    }

    fn follow_keys(&mut self, program: &Program, operand: &Expr) -> Option<Class> {
        let whole = self.follow(program, operand)?;
        if operand.ty.is_list() || operand.ty == Ty::Text {
            return Some(whole);
        }
        let keys = self.named(whole, None);
        let list = self.add(Shape { parts: vec![keys], has_one_part: true, can_be_tuple: false, ..Shape::OPEN });
        if operand.ty == Ty::Any {
            self.merge(list, whole);
        }
        Some(list)
    }

    fn follow_literal(&mut self, program: &Program, elements: &[Expr], ty: Ty) -> Class {
        let can_be_tuple = elements.len() <= MOST_COMPONENTS;
        let list = self.add(Shape { can_be_tuple, lengths: Lengths::only(elements.len()), ..Shape::OPEN });
        for (position, element) in elements.iter().enumerate() {
            if let Some(value) = self.follow(program, element) {
                let part = self.select(list, can_be_tuple.then_some(position));
                self.merge(part, value);
            }
        }
        if let Some(tuple) = ty.tuple() {
            self.merge(list, self.of_tuple(tuple));
        }
        list
    }

    fn follow_call(&mut self, program: &Program, op: Op, arguments: &[Expr]) -> Class {
        if let Op::Call(callee) = op {
            for (argument, parameter) in arguments.iter().zip(&program[callee].parameters) {
                self.flow(program, argument, Some(parameter.0));
            }
        }
        if op == Op::Locate { self.pointer_to(self.thunks) } else { self.result_of(op) }
    }

    /// What is added to a list becomes an element, or else its elements do.
    fn add_to(&mut self, program: &Program, list: Class, class: Class, more: Ty) {
        let element = self.any_element(list);
        if more.may_be_list() {
            self.share_elements(list, class);
            self.shape_mut(element).may_be_text |= !more.is_list();
        }
        // Merging what may be a list with the elements makes every list one with its own parts. For a text, the flag will do.
        let has_other_containers = program.settings.has_dictionaries || program.settings.has_records;
        if !more.may_be_list() || (more == Ty::Any && has_other_containers) {
            self.merge(element, class);
        }
    }

    /// A place that is changed, or may be.
    fn follow_place(&mut self, program: &Program, place: &Place) -> Option<Class> {
        let mut class = match &place.root {
            Root::Var(variable) => Some(variable.0),
            Root::Behind(pointer, _) => self.follow(program, pointer).map(|pointer| self.any_element(pointer)),
        };
        for selector in place.selectors() {
            let keys = class.filter(|_| selector.ty.is_counted()).map(|whole| self.named(whole, None));
            self.flow(program, selector, keys);
            let Some(whole) = class else { continue };
            let position = constant_position(selector);
            self.shape_mut(whole).can_be_tuple &= position.is_some();
            class = Some(match selector.as_field() {
                Some(field) => self.named(whole, Some(field)),
                None => self.select(whole, position),
            });
        }
        class
    }

    /// A result that comes round may be made in place, so it is one value with what it was made from.
    fn merge_recycled(&mut self) {
        let edges = self.reuses.iter().map(|reuse| (self.sets.find(reuse.from), self.sets.find(reuse.to)));
        let flows: DiGraphMap<Class, ()> = edges.collect();
        for cycle in kosaraju_scc(&flows) {
            for &class in &cycle {
                self.merge(cycle[0], class);
            }
        }
    }

    /// Indexing a text gives a text.
    fn spread_texts(&mut self) {
        let mut pending: Vec<Class> = (0..self.shapes.len()).filter(|&class| self.shapes[class].may_be_text).collect();
        while let Some(class) = pending.pop() {
            for part in self.shape(class).parts.clone() {
                if !self.shape(part).may_be_text {
                    self.shape_mut(part).may_be_text = true;
                    pending.push(part);
                }
            }
        }
    }
}
