//! Which variables can come to hold the same text or list, and where one is changed in place.
//!
//! After `b = a` and `m[0] = b`, the variables `a` and `b` and the elements of `m` are of one class.
//! The answers only say where a move is worth making. Whether it is safe is for `liveness` to say.

use std::collections::HashSet;

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use petgraph::unionfind::UnionFind;

use super::set::Set;
use crate::ir::{
    CallGraph, Expr, ExprKind, FunctionId, Op, PassOp, Place, Program, Root, Site, Stmt, StmtKind, Ty, VarId,
};
use crate::ir::{walk_exprs, walk_stmts};

/// Values that may be one and the same. A pointer counts as a list whose element is what it leads to.
pub type Class = usize;

/// A list is taken to hold what lies this many levels inside it, and no deeper.
const DEEPEST: usize = 6;

pub struct Sharing {
    /// There is a class for each variable, then for each function's result, then for all thunks.
    classes: UnionFind<Class>,
    first_result: Class,
    thunks: Class,
    /// For each class, that of its elements.
    elements: Vec<Option<Class>>,
    /// Each `+`, with the classes of its left operand and of its result.
    additions: Vec<(Site, Class, Class)>,
    /// The additions whose sum comes round to be added to again.
    growing: HashSet<Site>,
    /// The variables that may be given a value that something else holds.
    receivers: HashSet<VarId>,
    /// What a call of each function may change.
    calls: Vec<Set<Class>>,
}

impl Sharing {
    pub fn new(program: &Program) -> Sharing {
        let first_result = program.variables.len();
        let thunks = first_result + program.functions.len();
        let mut sharing = Sharing {
            classes: UnionFind::new(thunks + 1),
            first_result,
            thunks,
            elements: vec![None; thunks + 1],
            additions: Vec::new(),
            growing: HashSet::new(),
            receivers: program.functions.iter().flat_map(|function| function.parameters.iter().copied()).collect(),
            calls: Vec::new(),
        };
        for function in program.function_ids() {
            walk_stmts(&program[function].body, &mut |stmt| sharing.follow_statement(program, function, stmt));
        }
        sharing.find_growing();
        sharing.calls = CallGraph::new(program).summarize(|function| sharing.changed_in(program, function), Set::add);
        sharing
    }

    /// The class of a variable's value, and those of the values inside that.
    pub fn held_by(&self, variable: VarId) -> Vec<Class> {
        self.inside(self.classes.try_find(variable.0).filter(|_| variable.0 < self.first_result))
    }

    pub fn held_at(&self, place: &Place) -> Vec<Class> {
        self.inside(self.way_to(place).get(place.steps.len()).copied())
    }

    /// What the last step of an expression may change in place, or else has to copy.
    pub fn changed_by(&self, expr: &Expr) -> Set<Class> {
        match &expr.kind {
            ExprKind::Apply(Op::Call(callee), ..) => self.calls.get(callee.0).cloned().unwrap_or_default(),
            ExprKind::Apply(Op::Force | Op::Locate, ..) => self.calls.last().cloned().unwrap_or_default(),
            ExprKind::Apply(Op::Add, operands, site) if self.growing.contains(site) => {
                self.class_of(&operands[0]).into_iter().collect()
            }
            _ => expr.place().map(|place| self.lists_around(place)).unwrap_or_default(),
        }
    }

    /// The same for a statement, without its expressions and blocks.
    pub fn changed_by_statement(&self, stmt: &Stmt) -> Set<Class> {
        match &stmt.kind {
            StmtKind::Assign(place, _) => self.lists_around(place),
            StmtKind::Append(variable, ..) => Set::of(self.classes.find(variable.0)),
            _ => Set::default(),
        }
    }

    /// What a function may change that a caller could be holding. A list that it has made itself is not that.
    fn changed_in(&self, program: &Program, function: FunctionId) -> Set<Class> {
        let (mut changed, body) = (Set::default(), &program[function].body);
        walk_stmts(body, &mut |stmt| {
            let is_new =
                stmt.written().is_some_and(|own| program[own].owner == function && !self.receivers.contains(&own));
            let is_deep = matches!(&stmt.kind, StmtKind::Assign(place, _) if place.steps.len() > 1);
            if !is_new || is_deep {
                changed.add(&self.changed_by_statement(stmt));
            }
        });
        walk_exprs(body, &mut |expr| changed.add(&self.changed_by(expr)));
        changed
    }

    fn inside(&self, class: Option<Class>) -> Vec<Class> {
        std::iter::successors(class, |&class| self.element_of(class)).take(DEEPEST).collect()
    }

    fn element_of(&self, class: Class) -> Option<Class> {
        Some(self.classes.find(self.elements[class]?))
    }

    /// The classes of a place's root, and of what each of its indices leads to.
    fn way_to(&self, place: &Place) -> Vec<Class> {
        let root = match &place.root {
            Root::Var(variable) => self.classes.try_find(variable.0),
            Root::Behind(pointer, _) => self.class_of(pointer).and_then(|pointer| self.element_of(pointer)),
        };
        std::iter::successors(root, |&class| self.element_of(class)).take(place.steps.len() + 1).collect()
    }

    fn lists_around(&self, place: &Place) -> Set<Class> {
        self.way_to(place).into_iter().take(place.steps.len()).collect()
    }

    /// The class of a value that may have a holder.
    fn class_of(&self, expr: &Expr) -> Option<Class> {
        match &expr.unchecked().kind {
            _ if !expr.ty.is_counted() => None,
            ExprKind::Var(variable) => self.classes.try_find(variable.0),
            ExprKind::Apply(Op::Returned, operands, _) => self.class_of(&operands[0]),
            ExprKind::Apply(Op::Index | Op::Load, operands, _) => self.element_of(self.class_of(&operands[0])?),
            ExprKind::Apply(Op::Call(callee), ..) => Some(self.classes.find(self.first_result + callee.0)),
            ExprKind::Apply(Op::Force, ..) => Some(self.classes.find(self.thunks)),
            _ => None,
        }
    }

    /// In `b = a + x; a = b + y` each sum is added to again, so copying would take quadratic time.
    fn find_growing(&mut self) {
        let additions = std::mem::take(&mut self.additions);
        let flows: DiGraphMap<Class, ()> =
            additions.iter().map(|&(_, left, sum)| (self.classes.find(left), self.classes.find(sum))).collect();
        for circle in kosaraju_scc(&flows) {
            for &class in &circle {
                self.merge(Some(circle[0]), Some(class));
            }
        }
        let circular = additions.iter().filter(|&&(_, left, sum)| self.classes.equiv(left, sum));
        self.growing = circular.map(|&(site, ..)| site).collect();
    }

    fn follow_statement(&mut self, program: &Program, function: FunctionId, stmt: &Stmt) {
        let (target, value) = match &stmt.kind {
            StmtKind::Declare(variable, Some(value)) => (Some(variable.0), value),
            StmtKind::Assign(place, value) => (self.follow_place(program, place), value),
            StmtKind::Return(Some(value)) if program[function].is_thunk() => (Some(self.thunks), value),
            StmtKind::Return(Some(value)) => (Some(self.first_result + function.0), value),
            StmtKind::Append(variable, more, _) => return self.follow_elements(program, variable.0, more),
            _ => return stmt.each_expr(|expr| _ = self.follow(program, expr)),
        };
        let is_new =
            value.is_literal() || matches!(value.op(), Some(Op::List | Op::Multiply | Op::Subtract | Op::Read(_)));
        self.receivers.extend(stmt.replaced().filter(|_| !is_new));
        let value = self.follow(program, value);
        self.merge(target, value);
    }

    /// Merges the classes that an expression brings together, and gives that of its value.
    fn follow(&mut self, program: &Program, expr: &Expr) -> Option<Class> {
        let class = match &expr.kind {
            ExprKind::Var(variable) => Some(variable.0),
            ExprKind::Alias(place) => return self.follow_place(program, place),
            ExprKind::Address { place, .. } => self.follow_place(program, place).map(|target| self.list_of(target)),
            ExprKind::Let(bindings, result) => {
                for (temporary, value) in bindings {
                    let value = self.follow(program, value);
                    self.merge(Some(temporary.0), value);
                }
                self.follow(program, result)
            }
            ExprKind::Apply(Op::Add, operands, site) if expr.ty.is_counted() => {
                let (left, sum) = (self.follow(program, &operands[0]), self.new_class());
                self.additions.extend(left.map(|left| (*site, left, sum)));
                self.share_elements(sum, left);
                self.follow_elements(program, sum, &operands[1]);
                Some(sum)
            }
            ExprKind::Apply(op, operands, _) => self.follow_operation(program, *op, operands, expr.ty),
            _ => None,
        };
        class.filter(|_| expr.ty.is_counted())
    }

    fn follow_operation(&mut self, program: &Program, op: Op, operands: &[Expr], ty: Ty) -> Option<Class> {
        let classes: Vec<Option<Class>> = operands.iter().map(|operand| self.follow(program, operand)).collect();
        match op {
            Op::Call(callee) => {
                for (parameter, argument) in program[callee].parameters.iter().zip(classes) {
                    self.merge(Some(parameter.0), argument);
                }
                Some(self.first_result + callee.0)
            }
            Op::Force => Some(self.thunks),
            Op::Locate => Some(self.list_of(self.thunks)),
            Op::Pass(PassOp::Defined) | Op::Expect(_) | Op::Returned | Op::ToText => classes[0],
            Op::Index | Op::Load if operands[0].ty != Ty::Text => Some(self.element(classes[0]?)),
            Op::List | Op::Subtract | Op::Multiply | Op::BuiltIn(_) if ty.may_be_list() => {
                let list = self.new_class();
                for class in classes {
                    let element = if op == Op::List { class } else { class.map(|list| self.element(list)) };
                    self.put_in(list, element);
                }
                Some(list)
            }
            _ => None,
        }
    }

    /// What is added to a list becomes an element, or else its elements do.
    fn follow_elements(&mut self, program: &Program, list: Class, more: &Expr) {
        let class = self.follow(program, more);
        if more.ty.may_be_list() {
            self.share_elements(list, class);
        }
        if !more.ty.is_list() {
            self.put_in(list, class);
        }
    }

    fn follow_place(&mut self, program: &Program, place: &Place) -> Option<Class> {
        let mut class = match &place.root {
            Root::Var(variable) => Some(variable.0),
            Root::Behind(pointer, _) => self.follow(program, pointer).map(|pointer| self.element(pointer)),
        };
        for index in place.selectors() {
            self.follow(program, index);
            class = class.map(|list| self.element(list));
        }
        class
    }

    fn new_class(&mut self) -> Class {
        self.elements.push(None);
        self.classes.new_set()
    }

    fn list_of(&mut self, element: Class) -> Class {
        let list = self.new_class();
        self.put_in(list, Some(element));
        list
    }

    fn element(&mut self, list: Class) -> Class {
        let list = self.classes.find_mut(list);
        let element = self.elements[list].unwrap_or_else(|| self.new_class());
        *self.elements[list].insert(element)
    }

    fn put_in(&mut self, list: Class, element: Option<Class>) {
        let own = self.element(list);
        self.merge(Some(own), element);
    }

    fn share_elements(&mut self, list: Class, other: Option<Class>) {
        let element = other.map(|other| self.element(other));
        self.put_in(list, element);
    }

    /// Makes two classes one, and then the classes of their elements.
    fn merge(&mut self, mut one: Option<Class>, mut other: Option<Class>) {
        while let (Some(a), Some(b)) = (one, other) {
            (one, other) = (self.elements[self.classes.find_mut(a)], self.elements[self.classes.find_mut(b)]);
            if !self.classes.union(a, b) {
                return;
            }
            self.elements[self.classes.find_mut(a)] = one.or(other);
        }
    }
}
