//! Helpers for building the IR. They keep trees shallow however long a flat chain is,
//! so that neither a pass nor the C compiler runs out of stack.

use super::{Arm, Block, Notes, Site, StmtKind, Ty, VarId, Variable};
use super::{Expr, ExprKind, Function, FunctionId, FunctionKind, Holding, MAIN, Op, Program, Settings, Storage};
use crate::source::Span;
use crate::syntax::{Branches, Link};

/// How many links of a chain go into one expression.
const LINKS_AT_ONCE: usize = 16;

/// How many computed elements go into one list literal.
const ELEMENTS_AT_ONCE: usize = 64;

impl Program {
    pub fn new(settings: Settings) -> Program {
        let mut program = Program {
            settings,
            variables: Vec::new(),
            functions: Vec::new(),
            records: Vec::new(),
            tuples: Vec::new(),
            line_starts: Vec::new(),
            comments: Vec::new(),
            notes: Notes::default(),
            fallback: None,
            has_disguised_values: false,
        };
        program.add_function("main", MAIN, Span::NONE, Span::NONE);
        program
    }

    pub fn add_function(&mut self, name: &str, parent: FunctionId, heading: Span, span: Span) -> FunctionId {
        self.functions.push(Function {
            name: name.to_owned(),
            kind: FunctionKind::Written,
            parent,
            leader: MAIN,
            parameters: Vec::new(),
            result: None,
            infers_result: false,
            is_partial: false,
            body: Vec::new(),
            heading,
            span,
            has_frame: false,
            has_link: false,
        });
        FunctionId(self.functions.len() - 1)
    }

    /// A variable of a declared type, or of one to be inferred.
    pub fn add_variable(&mut self, name: &str, owner: FunctionId, ty: Option<Ty>) -> VarId {
        self.variables.push(Variable {
            name: name.to_owned(),
            owner,
            ty: ty.unwrap_or(Ty::Unknown),
            is_declared: ty.is_some(),
            is_temporary: false,
            may_be_unset: false,
            lasts: false,
            why_unset: None,
            part_of: None,
            holding: Holding::Owns,
            storage: Storage::Local,
        });
        VarId(self.variables.len() - 1)
    }

    pub fn add_temporary(&mut self, name: &str, owner: FunctionId, ty: Option<Ty>, holding: Holding) -> VarId {
        let variable = self.add_variable(name, owner, ty);
        self[variable].is_temporary = true;
        self[variable].holding = holding;
        variable
    }

    /// A block that starts by declaring these variables, in the order that they were made.
    pub fn declaring(variables: impl IntoIterator<Item = VarId>, block: Block) -> Block {
        let mut variables: Vec<VarId> = variables.into_iter().collect();
        variables.sort_unstable();
        variables.into_iter().map(|variable| StmtKind::Declare(variable, None).made_up()).chain(block).collect()
    }

    /// A read of a variable, with its type.
    pub fn read(&self, variable: VarId, span: Span) -> Expr {
        Expr::var(variable, span).typed(self[variable].ty)
    }

    /// Moves an intermediate result into a temporary, and gives what stands for it.
    pub fn bind(&mut self, name: &str, owner: FunctionId, value: Expr, bindings: &mut Vec<(VarId, Expr)>) -> Expr {
        let (temporary, span) = (self.add_temporary(name, owner, None, Holding::Passes), value.span);
        bindings.push((temporary, value));
        Expr::var(temporary, span)
    }

    /// `first op a op b ...`, grouped to the left.
    pub fn chain(&mut self, owner: FunctionId, first: Expr, links: Vec<Link<Op, Expr>>) -> Expr {
        if let Some(op @ (Op::And | Op::Or)) = links.first().map(|link| link.operator) {
            return Expr::connect(
                op,
                std::iter::once(first).chain(links.into_iter().map(|link| link.operand)).collect(),
            );
        }
        self.fold(owner, first, links, |so_far, operand| vec![so_far, operand])
    }

    /// `a op (b op (... last))`. The operands are still evaluated from left to right.
    pub fn chain_right(&mut self, owner: FunctionId, mut links: Vec<Link<Op, Expr>>, last: Expr) -> Expr {
        let mut bindings = Vec::new();
        if links.len() > LINKS_AT_ONCE {
            for link in links.iter_mut().filter(|link| !link.operand.is_literal()) {
                link.operand = self.bind("operand", owner, link.operand.take(), &mut bindings);
            }
        }
        links.reverse();
        self.fold(owner, last, links, |so_far, operand| vec![operand, so_far]).after(bindings)
    }

    fn fold(
        &mut self,
        owner: FunctionId,
        mut so_far: Expr,
        links: Vec<Link<Op, Expr>>,
        order: fn(Expr, Expr) -> Vec<Expr>,
    ) -> Expr {
        let mut bindings = Vec::new();
        for (index, link) in links.into_iter().enumerate() {
            if index > 0 && index % LINKS_AT_ONCE == 0 {
                so_far = self.bind("so_far", owner, so_far, &mut bindings);
            }
            let span = so_far.span.to(link.at).to(link.operand.span);
            let operands = order(so_far, link.operand);
            let site = Site::of(link.at.start, &operands);
            so_far = Expr::new(ExprKind::Apply(link.operator, operands, site), span);
        }
        so_far.after(bindings)
    }

    /// A list literal. A long one is built in pieces, unless it is a table of integers.
    pub fn list(&mut self, owner: FunctionId, elements: Vec<Expr>, span: Span) -> Expr {
        if elements.iter().all(Expr::is_data) {
            return Expr::apply(Op::List, elements, span);
        }
        let mut elements = elements.into_iter().peekable();
        let mut piece = || {
            elements.peek()?;
            Some(Expr::apply(Op::List, elements.by_ref().take(ELEMENTS_AT_ONCE).collect::<Vec<_>>(), span))
        };
        let first = piece().unwrap_or_else(|| Expr::apply(Op::List, [], span));
        let links = std::iter::from_fn(piece).map(|operand| Link { operator: Op::Add, at: span, operand }).collect();
        self.chain(owner, first, links)
    }
}

impl StmtKind {
    /// A run of branches, lowered in source order by a front end's own methods.
    pub fn branches<'a, Lowerer, Condition, Then>(
        lowerer: &mut Lowerer,
        branches: &'a Branches<Condition, Then>,
        condition: impl Fn(&mut Lowerer, &'a Condition) -> Expr,
        then: impl Fn(&mut Lowerer, &'a Then) -> Block,
    ) -> StmtKind {
        let arms = (branches.arms.iter())
            .map(|arm| Arm {
                heading: arm.heading,
                condition: condition(lowerer, &arm.condition),
                body: then(lowerer, &arm.then),
            })
            .collect();
        StmtKind::If(arms, branches.otherwise.as_ref().map(|body| then(lowerer, body)).unwrap_or_default())
    }
}

impl Expr {
    /// All the operands joined by `And` or by `Or`. Grouping does not matter, so a long run is balanced.
    pub fn connect(op: Op, mut operands: Vec<Expr>) -> Expr {
        if operands.len() > LINKS_AT_ONCE {
            let second_half = operands.split_off(operands.len() / 2);
            operands = vec![Expr::connect(op, operands), Expr::connect(op, second_half)];
        }
        let joined = operands.into_iter().reduce(|left, right| {
            let span = left.span.to(right.span);
            Expr::apply(op, [left, right], span)
        });
        joined.unwrap_or_else(|| Expr::new(ExprKind::Bool(op == Op::And), Span::NONE))
    }

    /// The expression, evaluated after some temporaries.
    pub fn after(self, bindings: Vec<(VarId, Expr)>) -> Expr {
        if bindings.is_empty() {
            return self;
        }
        let (ty, span) = (self.ty, self.span);
        Expr::new(ExprKind::Let(bindings, Box::new(self)), span).typed(ty)
    }

    /// `-operand`, which for a literal is a literal.
    pub fn negated(self, span: Span) -> Expr {
        if let Some(negation) = self.as_int().and_then(i64::checked_neg) {
            Expr::int(negation, span)
        } else if let ExprKind::Decimal(value) = self.kind {
            Expr::new(ExprKind::Decimal(-value), span)
        } else {
            Expr::apply(Op::Negate, [self], span)
        }
    }
}
