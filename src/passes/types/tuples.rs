//! Finds the lists that are records, so that each field can have a type of its own.
//!
//! Lists that can meet in a variable, a field or a call are of one class. A class is a kind of record unless one of
//! its lists is made by `+`, `-`, `*`, `/` or a built-in function, or is changed at a computed index. It can be its own
//! field, as in a tree.
//!
//! ```text
//! var p: [any] = ["Ana", 31]    =>    var p: [any] = ["Ana", 31]
//! var age: any = p[1]                 var age: int = p[1]
//! ```

use std::collections::HashMap;

use petgraph::unionfind::UnionFind;

use super::infer;
use crate::ir::{Expr, ExprKind, FunctionId, MOST_FIELDS, Op, PassOp, Program, Record, RecordId, Stmt, StmtKind, Ty};
use crate::ir::{walk_exprs_mut, walk_stmts_mut};

pub fn find(program: &mut Program) {
    // Arrays have a declared type, and pointers could change them unseen.
    if program.settings.lists_grow || !program.variables.iter().any(|variable| variable.ty.may_be_list()) {
        return;
    }
    // `l + x` mixes two classes up if `x` may or may not be a list, and the first round can tell which.
    for _ in 0..2 {
        let mut classes = Classes::new(program);
        program.rewrite_bodies(|program, function, body| {
            walk_stmts_mut(body, &mut |stmt| classes.stmt(program, function, stmt));
        });
        classes.keep_records(program);
        infer::narrower_types(program);
    }
}

type Class = usize;

#[derive(Clone)]
struct Facts {
    /// The class at each index; with `has_one_element`, the class at all of them.
    fields: Vec<Class>,
    has_one_element: bool,
    is_record: bool,
    may_be_text: bool,
    shortest: usize,
}

impl Facts {
    const NONE: Facts = Facts {
        fields: Vec::new(),
        has_one_element: false,
        is_record: true,
        may_be_text: false,
        shortest: MOST_FIELDS,
    };
}

/// There is a class for each variable, then for each function's result.
struct Classes {
    sets: UnionFind<Class>,
    facts: Vec<Facts>,
    first_result: Class,
}

impl Classes {
    fn new(program: &Program) -> Classes {
        let (first_result, functions) = (program.variables.len(), program.functions.len());
        let count = first_result + functions;
        Classes { sets: UnionFind::new(count), facts: vec![Facts::NONE; count], first_result }
    }

    fn stmt(&mut self, program: &Program, function: FunctionId, stmt: &mut Stmt) {
        let (target, value) = match &mut stmt.kind {
            StmtKind::Declare(variable, Some(value)) => (variable.0, value),
            StmtKind::Return(Some(value)) => (self.first_result + function.0, value),
            StmtKind::Assign(place, value) => {
                let mut class = place.root_variable().map_or_else(|| self.add(Facts::NONE), |root| root.0);
                for index in place.selectors_mut() {
                    let element = self.at(program, class, index);
                    self.facts_mut(class).is_record &= index.as_field().is_some();
                    class = element;
                }
                (class, value)
            }
            _ => return stmt.each_expr_mut(|expr| _ = self.expr(program, expr)),
        };
        self.flow(program, value, target);
    }

    fn flow(&mut self, program: &Program, value: &mut Expr, target: Class) {
        let class = self.expr(program, value);
        if value.ty.is_counted() {
            self.merge(class, target);
        }
    }

    /// Merges the classes that an expression brings together, and gives that of its value.
    fn expr(&mut self, program: &Program, expr: &mut Expr) -> Class {
        match &mut expr.kind {
            ExprKind::Var(variable) => variable.0,
            ExprKind::Let(bindings, result) => {
                for (temporary, value) in bindings {
                    self.flow(program, value, temporary.0);
                }
                self.expr(program, result)
            }
            ExprKind::Apply(Op::Call(callee), arguments, _) => {
                for (argument, parameter) in arguments.iter_mut().zip(&program[*callee].parameters) {
                    self.flow(program, argument, parameter.0);
                }
                self.first_result + callee.0
            }
            ExprKind::Apply(Op::Pass(PassOp::Defined) | Op::Expect(_) | Op::Returned, operands, _) => {
                self.expr(program, &mut operands[0])
            }
            ExprKind::Apply(Op::Index, operands, _) => {
                let list = self.expr(program, &mut operands[0]);
                self.at(program, list, &mut operands[1])
            }
            ExprKind::Apply(Op::List, elements, _) => {
                let is_record = elements.len() <= MOST_FIELDS;
                let list = self.add(Facts { is_record, shortest: elements.len(), ..Facts::NONE });
                for (index, element) in elements.iter_mut().enumerate() {
                    let field = if is_record { self.field(list, index) } else { self.element(list) };
                    self.flow(program, element, field);
                }
                expr.record = Some(RecordId(list));
                list
            }
            _ => self.made_by(program, expr),
        }
    }

    /// The class of what any other operation gives. A list gets the elements of its operands, at any index.
    fn made_by(&mut self, program: &Program, expr: &mut Expr) -> Class {
        let (op, ty) = (expr.op(), expr.ty);
        let result = self.add(Facts { is_record: false, may_be_text: !ty.is_list(), ..Facts::NONE });
        for (position, operand) in expr.children_mut().into_iter().enumerate() {
            let class = self.expr(program, operand);
            if !ty.may_be_list() || !operand.ty.is_counted() || op == Some(Op::Subtract) && position == 1 {
                continue;
            }
            let element = self.element(result);
            if operand.ty.may_be_list() {
                let theirs = self.element(class);
                self.merge(element, theirs);
            }
            // A text that is added to a list, or cut into one, is an element.
            if !operand.ty.is_list() && (position == 1 || matches!(op, Some(Op::Divide | Op::BuiltIn(_)))) {
                self.facts_mut(element).may_be_text = true;
            }
        }
        result
    }

    /// The class at an index of a list. A constant index is marked with the list's.
    fn at(&mut self, program: &Program, list: Class, index: &mut Expr) -> Class {
        self.expr(program, index);
        match index.unchecked().as_int().and_then(|index| usize::try_from(index).ok()) {
            Some(field) if field < MOST_FIELDS => {
                index.walk_mut(&mut |part| part.record = Some(RecordId(list)));
                self.field(list, field)
            }
            _ => self.element(list),
        }
    }

    fn add(&mut self, facts: Facts) -> Class {
        self.facts.push(facts);
        self.sets.new_set()
    }

    fn facts_mut(&mut self, class: Class) -> &mut Facts {
        &mut self.facts[self.sets.find_mut(class)]
    }

    fn field(&mut self, list: Class, index: usize) -> Class {
        let index = if self.facts_mut(list).has_one_element { 0 } else { index };
        while self.facts_mut(list).fields.len() <= index {
            let field = self.add(Facts::NONE);
            self.facts_mut(list).fields.push(field);
        }
        self.facts_mut(list).fields[index]
    }

    /// The class of an element at any index.
    fn element(&mut self, list: Class) -> Class {
        let element = self.add(Facts::NONE);
        let uniform = self.add(Facts { fields: vec![element], has_one_element: true, ..Facts::NONE });
        self.merge(list, uniform);
        element
    }

    /// Makes two classes one, and then the classes of their fields.
    fn merge(&mut self, one: Class, other: Class) {
        let mut pending = vec![(one, other)];
        while let Some((one, other)) = pending.pop() {
            if self.sets.equiv(one, other) {
                continue;
            }
            let [a, b] = [one, other].map(|class| std::mem::replace(self.facts_mut(class), Facts::NONE));
            let has_one_element = a.has_one_element || b.has_one_element;
            let (mut fields, fewer) =
                if a.fields.len() < b.fields.len() { (b.fields, a.fields) } else { (a.fields, b.fields) };
            pending.extend(fields.iter().copied().zip(fewer));
            if has_one_element {
                pending.extend(fields.split_off(1).into_iter().map(|field| (fields[0], field)));
            }
            self.sets.union(one, other);
            *self.facts_mut(one) = Facts {
                fields,
                has_one_element,
                is_record: a.is_record && b.is_record,
                may_be_text: a.may_be_text || b.may_be_text,
                shortest: a.shortest.min(b.shortest),
            };
        }
    }

    /// Indexing a text gives a text.
    fn spread_texts(&mut self) {
        let mut pending: Vec<Class> = (0..self.facts.len()).filter(|&class| self.facts[class].may_be_text).collect();
        while let Some(class) = pending.pop() {
            for field in self.facts_mut(class).fields.clone() {
                if !std::mem::replace(&mut self.facts_mut(field).may_be_text, true) {
                    pending.push(field);
                }
            }
        }
    }

    /// Turns the marks that name a class into marks that name a kind of record, or drops them.
    fn keep_records(mut self, program: &mut Program) {
        self.spread_texts();
        let mut ids = HashMap::new();
        program.records.clear();
        for function in &mut program.functions {
            walk_exprs_mut(&mut function.body, &mut |expr| {
                let class = expr.record.map(|RecordId(class)| self.sets.find_mut(class));
                expr.record = class.filter(|&class| self.facts[class].is_record).map(|class| {
                    *ids.entry(class).or_insert_with(|| {
                        let Facts { shortest, may_be_text, .. } = self.facts[class];
                        program.records.push(Record { fields: [Ty::Never; MOST_FIELDS], shortest, may_be_text });
                        RecordId(program.records.len() - 1)
                    })
                });
            });
        }
    }
}
