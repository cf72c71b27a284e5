//! Parts of values. `m[i][j]` is one instruction, which goes down a *path* and so need not count a holder of the row.

use super::Compiler;
use crate::analysis::{can_fail, can_overflow};
use crate::bytecode::code::{Meaning, Path, Step};
use crate::bytecode::instruction::Instruction;
use crate::bytecode::operand::{Index, Kind, Mode, Operand};
use crate::ir::{Arithmetic, Effect, Expr, ExprKind, Holding, Op, PassOp, Place, Root, Site, Ty};

impl Compiler<'_> {
    /// `kind` is that of the word that is wanted, if one is.
    pub(super) fn read_part(&mut self, read: &Expr, kind: Option<Kind>, wish: Option<Operand>) -> Operand {
        let free = self.next;
        let path = self.path_of(read);
        self.next = free;
        self.get(path, kind, wish)
    }

    /// Evaluates all that an expression needs in order to read a part, and gives the way to that.
    pub(super) fn path_of(&mut self, read: &Expr) -> Path {
        use PassOp::{TakeBehind, TakeItem, WayBehind, WayToItem};
        match &read.kind {
            ExprKind::Apply(Op::Index | Op::CodeAt | Op::Pass(TakeItem | WayToItem), operands, site) => {
                let [whole, selector] = &operands[..] else { unreachable!("an index has two operands") };
                let is_moved = matches!(whole.op(), Some(Op::Pass(TakeItem | TakeBehind)));
                let path = if is_moved { self.path_from(whole) } else { self.path_of(whole) };
                let mut path = self.settled(path, selector);
                path.steps.push(Step { ty: read.ty, ..self.step(whole.ty, selector, *site, true) });
                path
            }
            ExprKind::Apply(Op::Load | Op::Pass(TakeBehind | WayBehind), operands, site) => {
                Path { behind: Some((read.ty, *site)), ..self.path_from(&operands[0]) }
            }
            ExprKind::Var(variable) if self.program[*variable].holding == Holding::Boxed => {
                self.path_to_variable(*variable)
            }
            _ => self.path_from(read),
        }
    }

    fn path_from(&mut self, root: &Expr) -> Path {
        let root = self.expr(root, None);
        Path { root: self.as_slot(root), behind: None, steps: Vec::new() }
    }

    /// A path is followed after all its selectors have been evaluated. This sees that the next one cannot tell.
    fn settled(&mut self, path: Path, selector: &Expr) -> Path {
        let mut operands = path.steps.iter().map(|step| step.selector).chain([Operand::Value(path.root)]);
        let is_disturbed = operands.any(|operand| self.may_change(operand, selector))
            || (path.behind.is_some() && selector.contains(super::variable::may_write));
        let has_steps = !path.steps.is_empty() || path.behind.is_some();
        if is_disturbed && !has_steps {
            let root = self.steady(Operand::Value(path.root), [selector].into_iter());
            return Path { root: self.as_slot(root), ..path };
        } else if is_disturbed {
            let whole = self.get(path, None, None);
            return Path { root: self.as_slot(whole), behind: None, steps: Vec::new() };
        }
        let evaluated = with_offset(selector).map_or(selector, |(start, ..)| start);
        if has_steps && !self.is_quiet(evaluated) {
            self.touch(path.clone());
        }
        path
    }

    /// Whether nothing can show when an expression is evaluated.
    fn is_quiet(&self, expr: &Expr) -> bool {
        !expr.contains(|part| match part.as_apply() {
            Some((op, operands)) => {
                op.effect() != Effect::None
                    || can_fail(op, operands, self.program.settings)
                    || can_overflow(op, operands)
            }
            None => part.place().is_some(),
        })
    }

    /// With `may_add_late`, the sum in `l[i + 1]` is left to the step.
    fn step(&mut self, whole: Ty, selector: &Expr, site: Site, may_add_late: bool) -> Step {
        let ty = self.program.element_type(whole, selector);
        let cannot_overflow = matches!(selector.op(), Some(Op::Pass(PassOp::Plain(_))));
        let sum = with_offset(selector)
            .filter(|_| (may_add_late || cannot_overflow) && (whole.is_list() || whole == Ty::Text));
        let offset = sum.map(|(_, offset, site)| (offset, site));
        let mut operand = self.expr(sum.map_or(selector, |(start, ..)| start), None);
        let constant = self.known_integer(operand).and_then(|integer| i32::try_from(integer).ok());
        let index = if let Some(field) = selector.as_field() {
            let position = whole.record().and_then(|kind| kind.position_of(field));
            position.map(|position| Index { word: Index::FIELD, offset: position as i32 })
        } else if selector.ty != Ty::Int {
            None
        } else if let (Some(offset), None) = (constant, offset) {
            Some(Index { word: Index::NO_WORD, offset })
        } else {
            let word = self.as_word(operand, Kind::Int);
            operand = Operand::Word(word, Kind::Int);
            Some(Index { word, offset: offset.map_or(0, |(offset, _)| offset) })
        };
        Step { selector: operand, offset, index, ty, site }
    }

    pub(super) fn get(&mut self, path: Path, kind: Option<Kind>, wish: Option<Operand>) -> Operand {
        let to = match kind {
            Some(kind) => Operand::Word(self.word_for(kind, wish), kind),
            None => Operand::Value(self.slot_for(wish)),
        };
        let whole = path.root;
        let instruction = match (to, indices_of(&path).as_deref()) {
            (Operand::Word(to, kind), Some(&[index])) => Instruction::GetWord { to, whole, index, kind },
            (Operand::Value(to), Some(&[index])) => Instruction::GetValue { to, whole, index },
            (Operand::Word(to, kind), Some(&[row, index])) => Instruction::GetInnerWord { to, whole, row, index, kind },
            (Operand::Value(to), Some(&[row, index])) => Instruction::GetInnerValue { to, whole, row, index },
            _ => Instruction::Get { to },
        };
        self.emit_meaning(instruction, Meaning::Access(path));
        to
    }

    pub(super) fn take_part(&mut self, path: Path, wish: Option<Operand>) -> Operand {
        let to = self.slot_for(wish);
        let instruction = match indices_of(&path).as_deref() {
            Some(&[index]) => Instruction::TakeValue { to, whole: path.root, index },
            _ => Instruction::TakePart { to },
        };
        self.emit_meaning(instruction, Meaning::Access(path));
        Operand::Value(to)
    }

    /// It leaves the path's operands as they are, even if they are spent.
    pub(super) fn touch(&mut self, path: Path) {
        let instruction = match indices_of(&path).as_deref() {
            Some(&[index]) => Instruction::Probe { whole: path.root, index },
            _ => Instruction::Touch {},
        };
        self.emit_meaning(instruction, Meaning::Access(path));
    }

    pub(super) fn set(&mut self, path: Path, value: Operand) {
        let whole = path.root;
        let value = self.known(value).map_or(value, |(kind, _)| Operand::Word(self.as_word(value, kind), kind));
        let instruction = match (value, indices_of(&path).as_deref()) {
            (Operand::Word(from, kind), Some(&[index])) => Instruction::SetWord { whole, index, from, kind },
            (Operand::Value(from), Some(&[index])) => Instruction::SetValue { whole, index, from },
            (Operand::Word(from, kind), Some(&[row, index])) => {
                Instruction::SetInnerWord { whole, row, index, from, kind }
            }
            _ => Instruction::Set { from: value },
        };
        self.emit_meaning(instruction, Meaning::Access(path));
    }

    pub(super) fn store_part(&mut self, place: &Place, value: &Expr) {
        let path = self.path_to(place, &[value]);
        let value = self.expr(value, None);
        self.set(path, value);
    }

    /// Evaluates the operands of a place, for a path that is followed after some other expressions.
    pub(super) fn path_to(&mut self, place: &Place, later: &[&Expr]) -> Path {
        let after = |depth: usize| place.selectors().skip(depth).chain(later.iter().copied());
        let mut path = match &place.root {
            Root::Var(variable) => self.path_to_variable(*variable),
            Root::Behind(pointer, ty) => {
                let pointer = self.expr(pointer, None);
                let pointer = self.steady(pointer, after(0));
                Path { root: self.as_slot(pointer), behind: Some((*ty, place.site)), steps: Vec::new() }
            }
        };
        for (depth, own) in place.steps.iter().enumerate() {
            let is_last_to_show = after(depth + 1).all(|expr| self.is_quiet(expr));
            let mut step = self.step(self.program.type_at(place, depth), &own.selector, own.site, is_last_to_show);
            step.selector = self.steady(step.selector, after(depth + 1));
            if let (Some(index), Operand::Word(word, _)) = (&mut step.index, step.selector) {
                index.word = word;
            }
            path.steps.push(step);
        }
        path
    }

    pub(super) fn pointer_to(&mut self, place: &Place, grows: bool) -> Operand {
        let path = self.path_to(place, &[]);
        let to = self.new_slot();
        self.emit_meaning(Instruction::Do {}, Meaning::Pointer { path, grows, to });
        Operand::Value(to)
    }
}

/// The quick form of each step, if all have one and the path has nothing to empty afterwards but its root.
fn indices_of(path: &Path) -> Option<Vec<Index>> {
    let is_spent = |step: &Step| matches!(step.selector, Operand::Value(slot) if slot.mode() == Mode::Spent);
    path.steps
        .iter()
        .map(|step| step.index.filter(|_| !is_spent(step)))
        .collect::<Option<_>>()
        .filter(|_| path.behind.is_none())
}

/// For `i + 1` or `i - 1` on integers: `i`, what is added to it, and the site of the sum.
fn with_offset(selector: &Expr) -> Option<(&Expr, i32, Site)> {
    let ExprKind::Apply(op, operands, site) = &selector.kind else { return None };
    let [start, offset] = &operands[..] else { return None };
    let offset = i32::from(i16::try_from(offset.as_int()?).ok()?);
    match Arithmetic::of(*op).filter(|_| start.ty == Ty::Int)? {
        Arithmetic::Add => Some((start, offset, *site)),
        Arithmetic::Subtract => Some((start, -offset, *site)),
        _ => None,
    }
}
