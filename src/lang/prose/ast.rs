//! The syntax tree of prose.

use std::collections::{HashMap, HashSet};
use std::slice::from_ref;

use crate::ir::{Input, Op};
use crate::source::Span;
use crate::syntax::{self, At, Branches, Link, Name, Spanned};

pub type Body = syntax::Body<Stmt>;

pub type Stmt = Spanned<StmtKind>;

#[derive(Debug)]
pub enum StmtKind {
    Assign(Target, Expr),
    Show {
        values: Vec<Expr>,
        ends_line: bool,
    },
    Read(Input, Vec<Target>),
    /// `anexar` adds all the elements of a list.
    Append(Expr, Target),
    /// `agregar` adds anything as one element.
    AddElement(Expr, Target),
    Remove(Target),
    Insert(Expr, Target),
    /// `incrementar` adds an amount, which is 1 if there is none, and `decrementar` subtracts it.
    Step(Op, Target, Option<Expr>),
    ChangeCase(Op, Target),
    Finish(Option<Expr>),
    Loop {
        is_until: bool,
        condition: Expr,
        body: Body,
    },
    /// `ending` is from `hasta que` on.
    Repeat {
        body: Body,
        condition: Expr,
        ending: Span,
    },
    If(Branches<Expr, Body>),
    Define(Function),
    Record(Record),
    Global(Vec<Name>),
    Return(Option<Expr>),
    Call(Expr),
    Count {
        variable: Name,
        first: Expr,
        last: Expr,
        step: Option<Expr>,
        body: Body,
    },
    Walk {
        variable: Name,
        sequence: Expr,
        body: Body,
    },
    Break,
    Continue,
    Switch {
        subject: Expr,
        cases: Vec<Case>,
        otherwise: Option<Body>,
        end_of_cases: u32,
    },
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub body: Body,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Name,
    pub is_reference: bool,
}

impl Function {
    pub fn parameter_names(&self) -> impl Iterator<Item = &Name> {
        self.parameters.iter().map(|parameter| &parameter.name)
    }

    /// The names that its `global` statements list.
    pub fn globals(&self) -> impl Iterator<Item = &Name> {
        let lists = self.body.statements.iter().map_while(|stmt| match &stmt.kind {
            StmtKind::Global(names) => Some(names),
            _ => None,
        });
        lists.flatten()
    }

    /// The variables that only it can see: its locals, and the parameters that are copies.
    pub fn own_names(&self) -> HashSet<&str> {
        let mut own: HashSet<&str> = self.assigned_locals().into_iter().map(|(name, _)| name).collect();
        for Parameter { name, is_reference } in &self.parameters {
            if *is_reference {
                own.remove(&*name.text)
            } else {
                own.insert(&name.text)
            };
        }
        own
    }

    /// Each place where it gives a variable a whole new value, and so makes that name local.
    pub fn assigned_locals(&self) -> Vec<(&str, Span)> {
        let globals: HashSet<&str> = self.globals().map(|name| name.text.as_str()).collect();
        assigned_names(&self.body).into_iter().filter(|(name, _)| !globals.contains(name)).collect()
    }
}

#[derive(Debug)]
pub struct Record {
    pub name: Name,
    pub fields: Vec<Name>,
}

#[derive(Debug)]
pub struct Case {
    pub heading: Span,
    pub values: Vec<Expr>,
    pub body: Body,
}

/// A value or a condition.
pub type Expr = Spanned<ExprKind>;

/// What a statement changes: a name, or a part of a target.
pub type Target = Expr;

#[derive(Debug)]
pub enum ExprKind {
    Integer(i64),
    Decimal(f64),
    Text(String),
    Name(String),
    List(Vec<Expr>),
    Dictionary(Vec<(Expr, Expr)>),
    Index(Box<Expr>, Box<Expr>),
    Field(Box<Expr>, Name),
    Call(Name, Vec<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    IsIn {
        wanted: Box<Expr>,
        whole: Box<Expr>,
        is_denied: bool,
    },
    Group(Box<Expr>),
    /// A condition in its quotes, as a value.
    Quoted(Box<Expr>),
    Chain(Box<Expr>, Vec<Link<Op, Expr>>),
}

impl At for ExprKind {}

/// The names that stand for values, unless the program gives a variable of that name a value. `nada` has no truth.
pub const CONSTANTS: [(&str, Option<bool>); 3] = [("verdadero", Some(true)), ("falso", Some(false)), ("nada", None)];

impl Expr {
    /// Whether it holds a comparison, `no`, `y ademas` or `o bien`, outside any call or index.
    pub fn is_logical(&self) -> bool {
        match &self.kind {
            ExprKind::Group(inner) => inner.is_logical(),
            ExprKind::Chain(_, links) => matches!(links[0].operator, Op::Compare(_) | Op::And | Op::Or),
            kind => matches!(kind, ExprKind::Not(_) | ExprKind::IsIn { .. } | ExprKind::Quoted(_)),
        }
    }

    pub fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::List(operands) | ExprKind::Call(_, operands) => operands.iter().collect(),
            ExprKind::Dictionary(entries) => entries.iter().flat_map(|(key, value)| [key, value]).collect(),
            ExprKind::Index(left, right) | ExprKind::IsIn { wanted: left, whole: right, .. } => vec![left, right],
            ExprKind::Negate(inner) | ExprKind::Not(inner) | ExprKind::Group(inner) | ExprKind::Quoted(inner) => {
                vec![inner]
            }
            ExprKind::Field(whole, _) => vec![whole],
            ExprKind::Chain(first, links) => {
                [&**first].into_iter().chain(links.iter().map(|link| &link.operand)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Visits it, and then every expression inside it.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Expr)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    /// Without any parentheses round it.
    pub fn ungrouped(&self) -> &Expr {
        if let ExprKind::Group(inner) = &self.kind { inner.ungrouped() } else { self }
    }

    pub fn as_name(&self) -> Option<&str> {
        if let ExprKind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// For a target, the variable that it is or is a part of.
    pub fn root(&self) -> Option<&str> {
        match &self.kind {
            ExprKind::Name(name) => Some(name),
            ExprKind::Index(whole, _) | ExprKind::Field(whole, _) => whole.root(),
            _ => None,
        }
    }
}

/// Visits every statement at any depth, each before those inside it.
pub fn walk_stmts<'b>(body: &'b Body, visit: &mut dyn FnMut(&'b Stmt)) {
    for stmt in &body.statements {
        visit(stmt);
        for inner in stmt.bodies() {
            walk_stmts(inner, visit);
        }
    }
}

pub fn walk_exprs<'b>(body: &'b Body, visit: &mut dyn FnMut(&'b Expr)) {
    walk_stmts(body, &mut |stmt| stmt.expressions().into_iter().for_each(|expr| expr.walk(visit)));
}

/// The functions of the top level.
pub fn functions(program: &Body) -> impl Iterator<Item = &Function> {
    program
        .statements
        .iter()
        .filter_map(|stmt| if let StmtKind::Define(function) = &stmt.kind { Some(function) } else { None })
}

/// For each call, the arguments that it passes by reference.
pub fn reference_arguments(program: &Body) -> Vec<Vec<&Expr>> {
    let functions: HashMap<&str, &Function> =
        functions(program).map(|function| (&*function.name.text, function)).collect();
    let mut calls = Vec::new();
    walk_exprs(program, &mut |expr| {
        let ExprKind::Call(name, arguments) = &expr.kind else { return };
        let Some(function) = functions.get(&*name.text) else { return };
        let pairs = function.parameters.iter().zip(arguments);
        calls.push(pairs.filter(|(parameter, _)| parameter.is_reference).map(|(_, argument)| argument).collect());
    });
    calls
}

/// The names of the variables that a program gives a value or changes, anywhere.
pub fn changed_names(body: &Body) -> HashSet<&str> {
    let passed = reference_arguments(body).into_iter().flatten().filter_map(Expr::root);
    let mut names: HashSet<&str> = passed.filter(|name| CONSTANTS.iter().all(|(word, _)| word != name)).collect();
    walk_stmts(body, &mut |stmt| match &stmt.kind {
        StmtKind::Count { variable, .. } | StmtKind::Walk { variable, .. } => _ = names.insert(&*variable.text),
        StmtKind::Define(function) => names.extend(function.parameter_names().map(|name| &*name.text)),
        _ => names.extend(stmt.targets().iter().filter_map(Expr::root)),
    });
    names
}

/// Each place where a body gives a variable a whole new value, in order.
pub fn assigned_names(body: &Body) -> Vec<(&str, Span)> {
    let mut names = Vec::new();
    for stmt in &body.statements {
        match &stmt.kind {
            StmtKind::Define(_) => continue,
            StmtKind::Assign(..) | StmtKind::Read(..) => {
                names.extend(stmt.targets().iter().filter_map(|target| Some((target.as_name()?, target.span))));
            }
            StmtKind::Count { variable, .. } | StmtKind::Walk { variable, .. } => {
                names.push((&variable.text, variable.span));
            }
            _ => {}
        }
        names.extend(stmt.bodies().into_iter().flat_map(assigned_names));
    }
    names
}

impl Stmt {
    /// The name of the function or the record that it defines.
    pub fn defined_name(&self) -> Option<&Name> {
        let (StmtKind::Define(Function { name, .. }) | StmtKind::Record(Record { name, .. })) = &self.kind else {
            return None;
        };
        Some(name)
    }

    /// What it changes.
    pub fn targets(&self) -> &[Target] {
        use StmtKind::{AddElement, Append, Assign, ChangeCase, Insert, Read, Remove, Step};
        match &self.kind {
            Assign(target, _) | Step(_, target, _) | ChangeCase(_, target) => from_ref(target),
            Append(_, target) | AddElement(_, target) | Remove(target) | Insert(_, target) => from_ref(target),
            Read(_, targets) => targets,
            _ => &[],
        }
    }

    /// Its own expressions, its target included; not those of its bodies.
    pub fn expressions(&self) -> Vec<&Expr> {
        match &self.kind {
            StmtKind::Assign(target, value) | StmtKind::Append(value, target) | StmtKind::AddElement(value, target) => {
                vec![target, value]
            }
            StmtKind::Step(_, target, amount) => [target].into_iter().chain(amount).collect(),
            StmtKind::Insert(value, target) => vec![value, target],
            StmtKind::ChangeCase(_, target) | StmtKind::Remove(target) => vec![target],
            StmtKind::Show { values: exprs, .. } | StmtKind::Read(_, exprs) => exprs.iter().collect(),
            StmtKind::Call(value) | StmtKind::Repeat { condition: value, .. } => vec![value],
            StmtKind::Loop { condition: value, .. } | StmtKind::Walk { sequence: value, .. } => vec![value],
            StmtKind::Finish(value) | StmtKind::Return(value) => value.iter().collect(),
            StmtKind::If(branches) => branches.arms.iter().map(|arm| &arm.condition).collect(),
            StmtKind::Count { first, last, step, .. } => [first, last].into_iter().chain(step).collect(),
            StmtKind::Switch { subject, cases, .. } => {
                [subject].into_iter().chain(cases.iter().flat_map(|case| &case.values)).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn is_loop(&self) -> bool {
        use StmtKind::{Count, Loop, Repeat, Walk};
        matches!(self.kind, Loop { .. } | Repeat { .. } | Count { .. } | Walk { .. })
    }

    pub fn bodies(&self) -> Vec<&Body> {
        match &self.kind {
            StmtKind::Loop { body, .. } | StmtKind::Count { body, .. } | StmtKind::Walk { body, .. } => vec![body],
            StmtKind::Repeat { body, .. } | StmtKind::Define(Function { body, .. }) => vec![body],
            StmtKind::If(branches) => branches.arms.iter().map(|arm| &arm.then).chain(&branches.otherwise).collect(),
            StmtKind::Switch { cases, otherwise, .. } => cases.iter().map(|case| &case.body).chain(otherwise).collect(),
            _ => Vec::new(),
        }
    }
}
