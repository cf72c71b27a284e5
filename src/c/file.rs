//! Puts a C file together: declarations, the program, the part of the runtime that it uses, and tables.

use super::generator::Generator;
use super::literal;
use super::runtime::{Piece, Runtime, Switches};
use super::tree::{C, Line, Page};
use crate::diagnostic::Speech;
use crate::ir::{Base, DecimalFormat, Op, Storage, Ty, walk_exprs};

/// What `--no-runtime` expects the output of `--emit runtime` to be called.
const HEADER_NAME: &str = "transpile_runtime.h";

/// A translated program, not yet joined with its runtime.
pub struct Translation {
    pub program: Vec<Line>,
    title: String,
    pragmas: String,
    source_name: String,
    is_debugged: bool,
    switches: Switches,
    site_rows: Vec<String>,
    routines: usize,
    tables: Vec<Line>,
}

/// The text around the program in a self-contained file.
pub struct Surroundings {
    pub above: String,
    pub below: String,
    /// Each name that the runtime defines, with its one-line explanation.
    pub glossary: Vec<(String, String)>,
}

impl Generator<'_> {
    pub fn translate(mut self) -> Translation {
        let prototypes = self.functions();
        let functions = std::mem::take(&mut self.page).lines;
        self.shared_variables();
        self.page.gap();
        prototypes.iter().for_each(|prototype| self.page.line(prototype));
        self.page.gap();

        let mut tables = Page::default();
        for (declaration, elements) in &self.tables {
            tables.line(format!("{declaration} = {{{}}};", C::list(&elements.iter().map(C::atom).collect::<Vec<_>>())));
        }
        let style = if self.is_typed() { "typed" } else { "tagged" };
        Translation {
            title: literal::comment(&format!(
                "{}, translated to C by transpile in the {style} style.",
                self.source.name
            )),
            pragmas: self.pragmas(),
            source_name: literal::string(&self.source.name),
            is_debugged: self.options.debug,
            switches: self.switches(),
            site_rows: self.sites.rows(self.source),
            routines: self.program.function_ids().map(|function| self.routine(function)).max().unwrap_or(0) + 1,
            tables: tables.lines,
            program: self.page.lines.into_iter().chain(functions).collect(),
        }
    }

    /// Silences the warnings that would be about the source, not about its translation.
    fn pragmas(&self) -> String {
        let silence = |reason: &str, test: &str, warning: &str| {
            format!("\n/* {reason} */\n#if {test}\n#pragma GCC diagnostic ignored \"-W{warning}\"\n#endif\n")
        };
        let recursion = self.is_recursive().then(|| {
            silence(
                "A recursion that never ends is caught at run time.",
                "defined(__clang__) || __GNUC__ >= 12",
                "infinite-recursion",
            )
        });
        let logic = (self.has_logic && self.is_typed()).then(|| {
            silence("The source may have a condition that always holds.", "defined(__clang__)", "tautological-compare")
        });
        recursion.into_iter().chain(logic).collect()
    }

    /// Declares the globals, the frames and the tables.
    fn shared_variables(&mut self) {
        let program = self.program;
        let mut members = vec![Vec::new(); program.functions.len()];
        self.page.gap();
        self.tables.iter().for_each(|(declaration, _)| self.page.line(format!("extern {declaration};")));
        for variable in program.variable_ids() {
            match program[variable].storage {
                Storage::Global => self.page.line(format!("static {};", self.declaration(variable))),
                Storage::Frame => members[program[variable].owner.0].push(self.declaration(variable)),
                Storage::Local => {}
            }
        }
        for function in program.function_ids().filter(|&function| program[function].has_frame) {
            self.page.gap();
            self.page.line(literal::comment(&format!("What the functions inside {} can see.", program[function].name)));
            self.page.open(format!("{} {{", self.frame_type(function)));
            if program[function].has_link {
                self.page.line(format!("{} *up;", self.frame_type(program[function].parent)));
            }
            members[function.0].iter().for_each(|member| self.page.line(format!("{member};")));
            self.page.close("};");
        }
    }

    fn switches(&self) -> Switches {
        let settings = self.program.settings;
        let has = |bases: &[Base]| self.types.iter().any(|ty| bases.contains(&ty.base));
        let (mut reads_lines, mut divides) = (false, false);
        for function in &self.program.functions {
            walk_exprs(&function.body, &mut |expr| {
                reads_lines |= matches!(expr.op(), Some(Op::Read(_) | Op::ParseNumber));
                divides |= expr.op() == Some(Op::Divide) && expr.ty == Ty::ANY;
            });
        }
        // Dividing something that may be a text may make a list.
        let has_list = self.types.iter().any(|ty| ty.is_list()) || divides && has(&[Base::Text]);
        vec![
            ("RT_SPANISH", settings.speech == Speech::Spanish),
            ("RT_CARRY_ON", settings.carries_on),
            ("RT_TOLERANT", settings.tolerant),
            ("RT_ORDERS_ALL", settings.orders_all),
            ("RT_FIXED_DECIMALS", settings.decimals == DecimalFormat::SixPlaces),
            ("RT_SHORTEST_DECIMALS", settings.decimals == DecimalFormat::Shortest),
            ("RT_BOOLS_AS_DIGITS", settings.bools_as_digits),
            ("RT_SPLITS_INTO_PARTS", settings.splits_into_parts),
            (
                "RT_TRACES_CALLS",
                settings.traces_calls && self.program.function_ids().any(|function| self.routine(function) > 0),
            ),
            ("RT_SEPARATE", false),
            ("RT_SPARES_COMPILER", self.program.function_ids().any(|function| self.is_huge(function))),
            ("RT_HAS_DECIMAL", has(&[Base::Decimal, Base::Number])),
            ("RT_HAS_BOOL", has(&[Base::Bool]) && settings.orders_all),
            ("RT_HAS_CHAR", has(&[Base::Char])),
            ("RT_HAS_TEXT", has(&[Base::Text])),
            ("RT_HAS_LIST", has_list),
            ("RT_HAS_POINTER", has(&[Base::Pointer])),
            ("RT_HAS_CELL", has(&[Base::Cell])),
            ("RT_HAS_HEAP", has_list || has(&[Base::Text, Base::Pointer])),
            ("RT_HAS_INPUT", reads_lines),
        ]
    }
}

fn joined<Text: AsRef<str>>(lines: impl IntoIterator<Item = Text>) -> String {
    lines.into_iter().fold(String::new(), |text, line| text + line.as_ref() + "\n")
}

fn banner(title: &str) -> String {
    format!("\n/* {:=<80} */\n\n", format!("==== {title} "))
}

impl Translation {
    /// The program with the part of the runtime that it uses.
    pub fn self_contained(&self) -> String {
        let Surroundings { above, below, .. } = self.surroundings();
        self.program_after(above) + &below
    }

    pub fn surroundings(&self) -> Surroundings {
        let (runtime, code) = (Runtime::new(&self.switches), self.code());
        let (declared, needed) = (runtime.needed_by(&code, false), runtime.needed_by(&code, true));
        let is_above =
            |piece: &&Piece| piece.prototype.is_none() && declared.iter().any(|other| std::ptr::eq(*other, *piece));
        let defined: Vec<&Piece> = needed.iter().copied().filter(|piece| !is_above(piece)).collect();
        let glossary =
            needed.iter().flat_map(|piece| piece.defines.iter().map(|name| (name.clone(), piece.explanation())));
        Surroundings {
            above: self.declarations(&runtime, &declared, "static ") + &banner("The program"),
            below: banner("The part of the runtime that it uses")
                + &definitions(&runtime, &defined)
                + &self.tables(Some(&needed)),
            glossary: glossary.filter(|(_, explanation)| !explanation.is_empty()).collect(),
        }
    }

    /// The program alone, including the header that `--emit runtime` prints.
    pub fn without_runtime(&self) -> String {
        let is_setting = |(name, is_on): &&(&str, bool)| *is_on && !name.starts_with("RT_HAS_");
        let settings = self.switches.iter().filter(is_setting).map(|(name, _)| format!("#define {name} 1"));
        let above = format!("{}\n{}#include \"{HEADER_NAME}\"\n{}\n", self.title, joined(settings), self.pragmas);
        self.program_after(above) + &self.tables(None)
    }

    /// The program and its runtime as two files, so that a debugger can be kept out of the second.
    pub fn in_two_files(&self) -> (String, String) {
        let switches = self.switches.iter().map(|&(name, is_on)| (name, is_on || name == "RT_SEPARATE")).collect();
        let (runtime, code) = (Runtime::new(&switches), self.code());
        let needed = runtime.needed_by(&code, true);
        let program = self.program_after(self.declarations(&runtime, &runtime.needed_by(&code, false), "") + "\n");
        (program, definitions(&runtime, &needed) + &self.tables(Some(&needed)))
    }

    fn code(&self) -> String {
        joined(self.program.iter().map(|line| &line.text))
    }

    fn declarations(&self, runtime: &Runtime, pieces: &[&Piece], linkage: &str) -> String {
        let types = pieces.iter().filter(|piece| piece.prototype.is_none()).map(|piece| format!("\n{}", piece.text));
        let prototypes = pieces.iter().filter_map(|piece| Some(format!("{linkage}{};", piece.prototype.as_ref()?)));
        let includes = joined(runtime.includes(&[]));
        format!(
            "{}\n{includes}{}{}\n/* The runtime calls that the program makes. */\n{}",
            self.title,
            self.pragmas,
            joined(types),
            joined(prototypes)
        )
    }

    /// Adds the program to some text. For a debugger, each line says which source line it stands for.
    fn program_after(&self, mut text: String) -> String {
        if !self.is_debugged {
            return text + &self.code();
        }
        let mut lines = text.lines().count();
        let own_line = |lines: usize| format!("#line {} \"<generated C>\"", lines + 2);
        let mut is_mapped = false;
        for line in &self.program {
            let is_code = !line.text.is_empty() && !line.text.trim_start().starts_with("/*");
            let directive = match line.origin {
                Some(origin) if is_code => Some(format!("#line {origin} {}", self.source_name)),
                None if is_code && is_mapped => Some(own_line(lines)),
                _ => None,
            };
            is_mapped = if is_code { line.origin.is_some() } else { is_mapped };
            lines += 1 + directive.iter().len();
            text += &joined(directive.iter().chain([&line.text]));
        }
        text + &own_line(lines) + "\n"
    }

    /// The tables that some pieces of the runtime look at; all of them for the whole runtime.
    fn tables(&self, pieces: Option<&[&Piece]>) -> String {
        let is_needed = |name: &str| {
            pieces.is_none_or(|pieces| pieces.iter().any(|piece| piece.defines.iter().any(|own| own == name)))
        };
        let mut text = banner("What error messages know of the source");
        text += &format!("const char rt_source_name[] = {};\n", self.source_name);
        text += &format!(
            "const SiteInfo rt_sites[] = {{\n{}}};\n",
            joined(self.site_rows.iter().map(|row| format!("    {row}")))
        );
        text += &format!("const int rt_site_count = {};\n", self.site_rows.len());
        if is_needed("rt_callers") {
            text += &format!("Site rt_callers[{}];\n", self.routines);
        }
        if is_needed("rt_reported") {
            text += &format!("bool rt_reported[{}];\n", self.site_rows.len());
        }
        text + &joined(self.tables.iter().map(|line| &line.text))
    }
}

fn definitions(runtime: &Runtime, pieces: &[&Piece]) -> String {
    let mut text = joined(runtime.includes(pieces));
    let mut earlier = None;
    for &piece in pieces {
        text.extend(
            piece
                .topic_after(earlier.replace(piece))
                .map(|topic| format!("\n{}\n", topic.replacen("/* ", "/* ---- ", 1))),
        );
        text.extend(["\n", &piece.text, "\n"]);
    }
    text
}
