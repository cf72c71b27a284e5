//! `--emit bytecode`: each function's instructions, under the lines that they come from and with the source's names.

use super::code::{Code, Meaning, Path, Routine};
use super::compile::compile;
use super::instruction::{Instruction, Part};
use super::operand::{Held, Index, Kind, Mode, Operand, Slot, Word};
use crate::ir::{FunctionId, MAIN, Op, Program, VarId};
use crate::runtime::spell::Spelling;
use crate::runtime::value::Value;
use crate::source::{Source, shorten};

/// How many characters of a constant are shown.
const LONGEST_CONSTANT: usize = 40;

pub fn listing(program: &Program, source: &Source) -> String {
    let code = compile(program);
    let names = Names::new(program, &code);
    let mut text = String::new();
    for function in program.function_ids() {
        text += &format!("{}{}\n", if function == MAIN { "" } else { "\n" }, names.heading(function));
        let mut last_line = 0;
        for position in code.extent_of(function) {
            let line = source.line_of(code.positions[position]);
            if std::mem::replace(&mut last_line, line) != line {
                text += &format!("; {line} | {}\n", source.shown_line(line).trim());
            }
            text += &format!("{position:6}  {}\n", names.instruction(function, position));
        }
    }
    text
}

/// Writes out instructions.
pub struct Names<'n> {
    program: &'n Program,
    code: &'n Code,
    variables: Vec<String>,
    functions: Vec<String>,
}

impl<'n> Names<'n> {
    pub fn new(program: &'n Program, code: &'n Code) -> Self {
        let (mut variables, functions) = program.unique_names();
        // A student's own `v1` must not look like the register of that name.
        let is_register = |name: &str| name.strip_prefix(['v', 'w']).is_some_and(|rest| rest.parse::<u32>().is_ok());
        variables.iter_mut().filter(|name| is_register(name)).for_each(|name| *name += ".1");
        Names { program, code, variables, functions }
    }

    pub fn heading(&self, function: FunctionId) -> String {
        let Routine { words, values, .. } = self.code.routines[function.0];
        format!("function {}  ; registers: {words} of words, {values} of values", self.signature(function))
    }

    pub fn signature(&self, function: FunctionId) -> String {
        let parameters: Vec<&str> = self.program[function].parameters.iter().map(|&own| self.variable(own)).collect();
        format!("{}({})", self.functions[function.0], parameters.join(", "))
    }

    pub fn variable(&self, variable: VarId) -> &str {
        &self.variables[variable.0]
    }

    pub fn instruction(&self, function: FunctionId, position: usize) -> String {
        let mut instruction = self.code.instructions[position];
        let mut name = <&str>::from(instruction).to_owned();
        let mut operands = Vec::new();
        let meaning = &self.code.meanings[position];
        if let Instruction::Constant { to, bits, kind } = instruction {
            operands.extend([self.word(function, to), self.constant(&kind.boxed(bits))]);
        } else {
            operands.extend(
                instruction.parts().into_iter().filter_map(|(field, part)| self.part(function, field, part, meaning)),
            );
        }
        let operand = |operand: &Operand| self.operand(function, *operand);
        match (instruction, meaning) {
            (Instruction::Set { .. }, Meaning::Access(path)) => operands.insert(0, self.path(function, path)),
            (
                Instruction::Get { .. } | Instruction::TakePart { .. } | Instruction::Touch {} | Instruction::Reach {},
                Meaning::Access(path),
            ) => {
                operands.push(self.path(function, path));
            }
            (
                Instruction::NewList { .. } | Instruction::NewRecord { .. },
                Meaning::Operation { op, operands: parts, .. },
            ) => {
                operands.extend(if let Op::Record(kind) = op { Some(kind.name.clone()) } else { None });
                operands.extend(parts.iter().map(operand));
            }
            (Instruction::Do {}, _) => (name, operands) = self.general(function, meaning),
            _ => {}
        }
        format!("{name:18} {}", operands.join(", ")).trim_end().to_owned()
    }

    /// The name and the operands of an instruction that has no quick way.
    fn general(&self, function: FunctionId, meaning: &Meaning) -> (String, Vec<String>) {
        let slot = |slot: &Slot| self.slot(function, *slot);
        let (name, operands) = match meaning {
            Meaning::Operation { op, operands, to, .. } => {
                (op.name(), to.iter().chain(operands).map(|&operand| self.operand(function, operand)).collect())
            }
            Meaning::Pointer { path, to, .. } => ("pointer".to_owned(), vec![slot(to), self.path(function, path)]),
            Meaning::NewVariable { to, from } => {
                ("new-variable".to_owned(), vec![slot(to), self.operand(function, *from)])
            }
            Meaning::NewThunk { to, value, .. } => {
                ("thunk".to_owned(), vec![slot(to), self.functions[value.0].clone()])
            }
            _ => unreachable!("any other meaning has an instruction of its own"),
        };
        (format!("do {name}"), operands)
    }

    fn part(&self, function: FunctionId, field: &str, part: Part, meaning: &Meaning) -> Option<String> {
        Some(match part {
            // The arguments are in the callee's first registers, and a `Kind` shows in the names.
            Part::Word(word) if field == "words" => format!("from w{}", word.0),
            Part::Slot(slot) if field == "values" => format!("v{}", slot.number()),
            Part::Word(word) => self.word(function, *word),
            Part::GlobalWord(global) => self.word(MAIN, Word(global.0)),
            Part::Slot(slot) if field == "to" => self.slot(function, *slot).trim_end_matches('!').to_owned(),
            Part::Slot(slot) => self.slot(function, *slot),
            Part::Operand(operand) if field == "to" => {
                self.operand(function, *operand).trim_end_matches('!').to_owned()
            }
            Part::Operand(operand) => self.operand(function, *operand),
            Part::Index(index) => self.index(function, *index, field, meaning),
            Part::Target(target) => format!("-> {}", target.0),
            Part::Function(callee) => self.functions[callee.0].clone(),
            Part::Test(test) => format!("{}{}", if test.sense { "" } else { "not " }, test.comparison.symbol()),
            Part::Wanted(wanted) => <&str>::from(*wanted).to_owned(),
            Part::Formula(formula) => <&str>::from(*formula).to_owned(),
            Part::Operator(operator) => operator.symbol().to_owned(),
            Part::Integer(integer) => integer.to_string(),
            Part::Small(integer) => integer.to_string(),
            Part::Bits(bits) => bits.to_string(),
            Part::Count(count) => count.to_string(),
            Part::Flag(is_on) => is_on.then(|| field.replace('_', " "))?,
            Part::Kind(&mut (Kind::Int | Kind::Decimal | Kind::Bool | Kind::Char)) | Part::Held(&mut Held { .. }) => {
                return None;
            }
        })
    }

    fn index(&self, function: FunctionId, index: Index, field: &str, meaning: &Meaning) -> String {
        let Meaning::Access(Path { steps, .. }) = meaning else { return index.offset.to_string() };
        self.step(function, &steps[if field == "row" { 0 } else { steps.len() - 1 }])
    }

    fn step(&self, function: FunctionId, step: &super::code::Step) -> String {
        let selector = self.operand(function, step.selector);
        match step.offset {
            _ if selector.starts_with('.') => selector,
            Some((offset, _)) => format!("[{selector} {} {}]", if offset < 0 { '-' } else { '+' }, offset.abs()),
            None => format!("[{selector}]"),
        }
    }

    fn path(&self, function: FunctionId, path: &Path) -> String {
        let root = format!("{}{}", if path.behind.is_some() { "*" } else { "" }, self.slot(function, path.root));
        path.steps.iter().fold(root, |text, step| text + &self.step(function, step))
    }

    fn operand(&self, function: FunctionId, operand: Operand) -> String {
        match operand {
            Operand::Word(word, _) => self.word(function, word),
            Operand::Value(slot) => self.slot(function, slot),
        }
    }

    fn word(&self, function: FunctionId, word: Word) -> String {
        self.register(&self.code.routines[function.0].word_variables, 'w', word.0 as usize)
    }

    fn slot(&self, function: FunctionId, slot: Slot) -> String {
        let register = |owner: FunctionId| {
            self.register(&self.code.routines[owner.0].value_variables, 'v', slot.number() as usize)
        };
        match slot.mode() {
            _ if slot.is_constant() => self.constant(&self.code.constants[(-1 - slot.number()) as usize]),
            Mode::Local => register(function),
            Mode::Spent => register(function) + "!",
            Mode::Global => register(MAIN),
            Mode::Behind => format!("@{}", self.word(function, Word(slot.number() as u32))),
        }
    }

    fn register(&self, variables: &[VarId], bank: char, number: usize) -> String {
        variables.get(number).map_or(format!("{bank}{number}"), |variable| self.variables[variable.0].clone())
    }

    fn constant(&self, value: &Value) -> String {
        let spelled: String = Spelling::of(value, self.program.settings).take(LONGEST_CONSTANT + 1).collect();
        let shown = shorten(&spelled, LONGEST_CONSTANT);
        match value {
            Value::Nothing => "nothing".to_owned(),
            Value::Field(_) => format!(".{shown}"),
            Value::Text(_) => format!("{shown:?}"),
            Value::Char(letter) => format!("{:?}", letter.get()),
            _ => shown.replace(|letter: char| letter.is_control(), " "),
        }
    }
}
