//! What stands above a program's functions: its structs, its globals, its frames and its prototypes.

use super::records::Struct;
use super::{FALLBACK_NAME, Generator, Role};
use crate::c::names::{Namespace, identifier};
use crate::c::text::{C, literal};
use crate::ir::{FunctionId, MAIN, Storage};

impl Generator<'_> {
    /// Names all that is not a local: functions, globals and the members of frames.
    pub fn name_shared_things(&mut self) {
        let program = self.program;
        let file_scope = &mut self.unit.file_scope;
        if program.functions.iter().any(|function| function.has_frame || function.is_thunk()) {
            file_scope.reserve("frame");
            file_scope.reserve("up");
        }
        let prefix = if self.role == Role::Fallback { "fallback_" } else { "" };
        for function in program.function_ids().skip(1) {
            let name = prefix.to_owned() + &identifier(&program[function].name, self.options.debug);
            self.function_names[function.0] = file_scope.claim_at_file_scope(name);
        }
        for record in &program.records {
            let name =
                file_scope.claim_at_file_scope(prefix.to_owned() + &identifier(&record.kind.name, self.options.debug));
            self.structs.push(Struct::new(name, record.kind, self.options.debug));
        }
        let mut frames: Vec<Namespace> = program.functions.iter().map(|_| Namespace::default()).collect();
        for (variable, name) in program.variables.iter().zip(&mut self.variable_names) {
            let wanted = || identifier(&variable.name, self.options.debug);
            match variable.storage {
                Storage::Global => *name = file_scope.claim_at_file_scope(wanted()),
                Storage::Frame => *name = frames[variable.owner.0].claim(wanted(), |name| name == "up"),
                Storage::Local => {}
            }
        }
        self.function_names[MAIN.0] = match self.role {
            Role::Main => file_scope.claim_at_file_scope("program".to_owned()),
            Role::Fallback => FALLBACK_NAME.to_owned(),
        };
    }

    pub fn declare_shared_things(&mut self, prototypes: &[String]) {
        let program = self.program;
        if self.role == Role::Fallback {
            self.page.line("");
            self.page.line("/* The program again, for when a guess about it turns out wrong. */");
        }
        self.page.gap();
        self.declare_structs();
        for table in &self.unit.tables {
            self.page.line(format!("extern {};", table.declaration));
        }
        let mut members = vec![Vec::new(); program.functions.len()];
        for variable in program.variable_ids() {
            match program[variable].storage {
                Storage::Global => self.page.line(format!("static {};", self.declaration(variable))),
                Storage::Frame => members[program[variable].owner.0].push(self.declaration(variable)),
                Storage::Local => {}
            }
        }
        self.declare_routines();
        for function in program.function_ids().filter(|&function| program[function].has_frame) {
            self.declare_frame(function, &members[function.0]);
        }
        self.page.gap();
        for prototype in prototypes {
            self.page.line(prototype);
        }
        if program.fallback.is_some() {
            self.page.line(format!("static void {FALLBACK_NAME}(void);"));
        }
        self.page.gap();
    }

    fn declare_routines(&mut self) {
        let routine = |&function: &FunctionId| {
            C::Atom(format!("rt_routine_{} = {}", self.function_names[function.0], self.routine(function)))
        };
        let routines: Vec<C> = self.noted.iter().map(routine).collect();
        if !routines.is_empty() {
            self.page.line(format!("enum {{ {} }}; /* for CALL */", C::list(&routines)));
        }
    }

    fn declare_frame(&mut self, id: FunctionId, members: &[String]) {
        let function = &self.program[id];
        self.page.gap();
        self.page.line(literal::comment(&format!("What the functions inside {} can see.", function.name)));
        self.page.open(format!("{} {{", self.frame_type(id)));
        if function.has_link {
            self.page.line(format!("{} *up;", self.frame_type(function.parent)));
        }
        for member in members {
            self.page.line(format!("{member};"));
        }
        self.page.close("};");
    }

    pub fn frame_type(&self, function: FunctionId) -> String {
        format!("struct {}_frame", self.function_names[function.0])
    }
}
