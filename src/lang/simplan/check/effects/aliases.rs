//! Which cells may be written through a copy of their pointer. The analysis follows each variable
//! alone, so without this it would reject `q = p; q^ = 1; print p^;`.

use petgraph::unionfind::UnionFind;

use super::status::Location;
use crate::lang::simplan::ast::{Block, Expr, ExprKind, Stmt, StmtKind};
use crate::lang::simplan::check::names::{Id, Names};

/// Locations that may be the same cell form a class. A function's name stands for its result.
pub struct Aliases {
    /// Where each declaration's levels start among the nodes.
    first_node: Vec<usize>,
    classes: UnionFind<usize>,
    /// For each class: whether a pointer to it is copied, other than into a parameter.
    is_copied: Vec<bool>,
    /// For each class: two of its nodes that are assigned to.
    writers: Vec<[Option<usize>; 2]>,
}

struct Builder<'b> {
    names: &'b Names<'b>,
    aliases: Aliases,
    copied: Vec<usize>,
    written: Vec<usize>,
}

impl Aliases {
    pub fn new(program: &Block, names: &Names) -> Aliases {
        let mut nodes = 0;
        let mut reserve = |levels: usize| (nodes, nodes += levels).0;
        let first_node =
            names.declarations.iter().map(|declaration| reserve(declaration.typed.ty.pointers + 1)).collect();
        let aliases = Aliases {
            first_node,
            classes: UnionFind::new(nodes),
            is_copied: vec![false; nodes],
            writers: vec![[None; 2]; nodes],
        };
        let mut builder = Builder { names, aliases, copied: Vec::new(), written: Vec::new() };
        for stmt in &program.statements {
            builder.stmt(stmt, None);
        }

        let Builder { mut aliases, copied, written, .. } = builder;
        for node in copied {
            aliases.is_copied[aliases.classes.find_mut(node)] = true;
        }
        for node in written {
            let writers = &mut aliases.writers[aliases.classes.find_mut(node)];
            writers[usize::from(writers[0].is_some_and(|first| first != node))] = Some(node);
        }
        aliases
    }

    fn node(&self, location: Location) -> usize {
        self.first_node[location.variable] + location.level
    }

    /// Whether the program assigns to this cell under some other name.
    pub fn may_be_written(&self, location: Location) -> bool {
        let node = self.node(location);
        let class = self.classes.find(node);
        self.is_copied[class] && self.writers[class].iter().flatten().any(|&writer| writer != node)
    }
}

impl Builder<'_> {
    fn stmt(&mut self, stmt: &Stmt, function: Option<Id>) {
        match &stmt.kind {
            StmtKind::Variable(typed, Some(value)) => {
                self.flow(Location::of(self.names.id(&typed.name), 0), value, true)
            }
            StmtKind::Return(Some(value)) => {
                if let Some(result) = function {
                    self.flow(Location::of(result, 0), value, true);
                }
            }
            StmtKind::Assign(lhs, value) => {
                let target = Location::of(self.names.id(&lhs.name), lhs.level);
                self.written.push(self.aliases.node(target));
                self.flow(target, value, true);
            }
            _ => {}
        }
        for expr in stmt.expressions() {
            self.expr(expr);
        }
        let function =
            if let StmtKind::Function(inner) = &stmt.kind { Some(self.names.id(&inner.head.name)) } else { function };
        for inner in stmt.inner() {
            self.stmt(inner, function);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        if let ExprKind::Call(name, arguments) = &expr.kind {
            for (parameter, argument) in self.names.parameters(name).iter().zip(arguments) {
                // Summaries follow a pointer into a call exactly, so that alone is no reason for doubt.
                self.flow(Location::of(self.names.id(&parameter.name), 0), argument, false);
            }
        }
        for operand in expr.operands() {
            self.expr(operand);
        }
    }

    /// After `target = value`, all that is behind the two is the same.
    fn flow(&mut self, target: Location, value: &Expr, is_copy: bool) {
        let source = match &value.kind {
            ExprKind::Read(lhs) => Location::of(self.names.id(&lhs.name), lhs.level),
            ExprKind::Call(name, _) => Location::of(self.names.id(name), 0),
            _ => return,
        };
        for below in 1..=self.names.declarations[target.variable].typed.ty.pointers - target.level {
            let [to, from] = [target, source].map(|location| self.aliases.node(location) + below);
            self.aliases.classes.union(to, from);
            self.copied.extend(is_copy.then_some(to));
        }
    }
}
