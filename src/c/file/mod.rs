//! A translated program, and the ways to make files of it: with its runtime, with a header, or beside it.

mod declarations;
mod interface;
mod own_names;
mod sites;
mod warnings;

use std::collections::{BTreeSet, HashSet};

pub use interface::FUNCTION_SUFFIX;
pub use sites::{Site, Sites};
pub use warnings::Warning;

use super::generate::Unit;
use crate::c::Options;
use crate::c::runtime::{Piece, Runtime, Switches, header, identifiers};
use crate::c::text::literal;
use crate::c::text::{C, Line, Page};
use crate::ir::Program;
use declarations::{banner, joined};
use interface::Interface;
use own_names::OwnNames;
use sites::Position;

/// What `--no-runtime` expects the output of `--emit runtime` to be called.
const HEADER_NAME: &str = "transpile_runtime.h";

/// Left alone, a C compiler may fuse `a * b + c` into one operation, or keep extra digits on a 32-bit x86.
const EXACT_DECIMALS: &str = r#"
/* Each operation on decimals rounds by itself, whatever the processor offers. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__) && defined(__FP_FAST_FMA)
#pragma GCC optimize("fp-contract=off")
#elif defined(__GNUC__) && defined(__i386__)
#pragma GCC target("sse2,no-fma,fpmath=sse")
#endif
"#;

pub struct Translation {
    pub program: Vec<Line>,
    name: String,
    options: Options,
    /// What holds the C compiler to IEEE arithmetic. It stands above all code, the runtime's too.
    rounding: &'static str,
    pragmas: String,
    /// The C names of functions and globals.
    shared_names: Vec<String>,
    interface: Interface,
    switches: Switches,
    sites: Sites,
    source_rows: Vec<String>,
    routines: usize,
    has_structs: bool,
    tables: Vec<Line>,
}

/// The text around the program in a self-contained file.
pub struct Surroundings {
    pub above: String,
    pub below: String,
    /// Each name that the runtime defines, with its one-line explanation.
    pub glossary: Vec<(String, String)>,
}

impl Translation {
    pub(super) fn new(mut unit: Unit, program: &Program, options: Options) -> Translation {
        let mut tables = Page::default();
        for table in &unit.tables {
            tables.line(format!("{} = {{{}}};", table.declaration, C::list(&table.elements)));
        }
        if unit.sites.longest > literal::LONGEST_STRING {
            unit.warnings.insert(Warning::LongString);
        }
        let switches = unit.usage.switches(program, options);
        let code = joined(unit.lines.iter().map(|line| &line.text));
        Translation {
            interface: Interface::of(&code, &unit.forms, options.style),
            program: unit.lines,
            name: unit.source.name.clone(),
            options,
            rounding: if switches.contains(&("RT_HAS_DECIMAL", true)) { EXACT_DECIMALS } else { "" },
            pragmas: unit.warnings.into_iter().map(Warning::pragma).collect(),
            shared_names: unit.file_scope.claimed().map(str::to_owned).collect(),
            switches,
            source_rows: unit.sites.source_rows(unit.source),
            sites: unit.sites,
            routines: unit.usage.last_routine + 1,
            has_structs: !unit.layouts.is_empty(),
            tables: tables.lines,
        }
    }

    /// The same program for `--test`: it heeds a limit on memory, and sends on its first prints at once.
    pub fn for_grading(self) -> Translation {
        Translation { switches: self.switches_with("RT_GRADED"), ..self }
    }

    fn switches_with(&self, extra: &str) -> Switches {
        self.switches.iter().map(|&(name, is_on)| (name, is_on || name == extra)).collect()
    }

    /// The program with the part of the runtime that it uses.
    pub fn self_contained(&self) -> String {
        let Surroundings { above, below, .. } = self.surroundings();
        self.program_after(above).0 + &below
    }

    pub fn surroundings(&self) -> Surroundings {
        let runtime = Runtime::new(&self.switches);
        let code = self.code() + &self.interface.macros_for_header();
        let declared = runtime.declarations_for(&code);
        let needed = runtime.definitions_for(&code);
        let is_above = |piece: &&Piece| piece.prototype.is_none() && declared.contains(piece);
        let defined: Vec<&Piece> = needed.iter().copied().filter(|piece| !is_above(piece)).collect();
        let own_names = self.own_names();
        let above = self.heading(&runtime)
            + &own_names.at_top()
            + &declarations::above(&declared, "static ", &self.interface)
            + &self.interface.glossary(&declared)
            + &banner("The program");
        let tables = self.tables(&self.program_after(above.clone()).1, Some(&needed));
        let definitions = self.interface.rename(&declarations::below(&runtime, &defined, &own_names));

        let of_pieces =
            needed.iter().flat_map(|piece| piece.defines.iter().map(|name| (name.clone(), piece.explanation())));
        let of_forms = self.interface.explanations(&needed).map(|(form, text)| (form.name.clone(), text));
        Surroundings {
            above,
            below: banner("The part of the runtime that it uses") + &definitions + &tables,
            glossary: of_pieces.chain(of_forms).filter(|(_, explanation)| !explanation.is_empty()).collect(),
        }
    }

    /// The program alone, including the header that `--emit runtime` prints.
    pub fn without_runtime(&self) -> String {
        let is_setting = |(name, is_on): &&(&str, bool)| *is_on && !name.starts_with("RT_HAS_");
        let settings = joined(self.switches.iter().filter(is_setting).map(|(name, _)| format!("#define {name} 1")));
        let macros = self.interface.macros_for_header();
        let glossary =
            self.interface.glossary(&Runtime::new(&self.switches).declarations_for(&(self.code() + &macros)));
        // The runtime's own words have to keep their meaning in its macros.
        let words = identifiers(&header());
        let mut own_names = self.own_names();
        own_names.names.retain(|name| !words.iter().any(|word| word.trim_start_matches("->") == *name));
        let include = own_names.around(&format!("#include \"{HEADER_NAME}\"\n"));
        let above = format!("{}{}{settings}{include}{}{macros}", self.guide(), self.rounding, self.pragmas);
        let (text, positions) = self.program_after(above + &glossary + &banner("The program"));
        text + &self.tables(&positions, None)
    }

    /// The program and its runtime as two files, so that a debugger can be kept out of the second.
    pub fn in_two_files(&self) -> (String, String) {
        let runtime = Runtime::new(&self.switches_with("RT_SEPARATE"));
        let code = self.code() + &self.interface.macros_for_header();
        let declared = runtime.declarations_for(&code);
        let needed = runtime.definitions_for(&code);
        let (program, positions) =
            self.program_after(self.heading(&runtime) + &declarations::above(&declared, "", &self.interface));
        let definitions = self.interface.rename(&declarations::below(&runtime, &needed, &OwnNames::default()));
        let below = definitions + &self.tables(&positions, Some(&needed));
        (program, self.rounding.to_owned() + &below)
    }

    fn code(&self) -> String {
        joined(self.program.iter().map(|line| &line.text))
    }

    /// The names that the program declares at file scope, and that a library could have too.
    fn own_names(&self) -> OwnNames<'_> {
        let used: HashSet<String> = identifiers(&self.code()).into_iter().collect();
        let names = self.shared_names.iter().filter(|name| name.is_ascii() && used.contains(*name));
        OwnNames { names: names.map(String::as_str).collect(), is_debugged: self.options.debug }
    }

    fn guide(&self) -> String {
        let counts = self.program.iter().any(|line| line.text.trim_start().starts_with("rt_release"));
        declarations::guide(&self.name, self.options.style, counts)
    }

    fn heading(&self, runtime: &Runtime) -> String {
        self.guide() + &joined(runtime.includes(&[])) + self.rounding + &self.pragmas
    }

    /// Adds the program to some text, and says which line C will take each site to be on.
    /// For a debugger, that is the line of the source that it stands for.
    fn program_after(&self, mut text: String) -> (String, BTreeSet<Position>) {
        let mut lines = text.lines().count();
        let mut positions = BTreeSet::new();
        // Whether the last `#line` named the source.
        let mut is_mapped = false;
        let own_line = |lines: usize| format!("#line {} \"<generated C>\"", lines + 2);
        for line in &self.program {
            let is_code = !line.text.is_empty() && !line.text.trim_start().starts_with("/*");
            let origin = line.origin.or((!line.sites.is_empty()).then_some(1)).filter(|_| self.options.debug);
            let directive = match origin {
                Some(origin) if is_code => Some(format!("#line {origin} {}", literal::string(&self.name))),
                None if is_code && is_mapped => Some(own_line(lines)),
                _ => None,
            };
            is_mapped = if is_code { origin.is_some() } else { is_mapped };
            lines += 1 + directive.iter().len();
            positions.extend(line.sites.iter().map(|&site| (origin.unwrap_or(lines), site)));
            text += &joined(directive.iter().chain([&line.text]));
        }
        if self.options.debug {
            text += &(own_line(lines) + "\n");
        }
        (text, positions)
    }

    /// The tables that some pieces of the runtime look at; all of them for the whole runtime.
    fn tables(&self, positions: &BTreeSet<Position>, pieces: Option<&[&Piece]>) -> String {
        let is_needed = |name: &str| {
            pieces.is_none_or(|pieces| pieces.iter().any(|piece| piece.defines.iter().any(|own| own == name)))
        };
        let indented = |rows: &[String]| joined(rows.iter().map(|row| format!("    {row}")));
        let rows = self.sites.rows(positions);
        let mut text = banner("What error messages know of the source");
        text += &format!("const char rt_source_name[] = {};\n", literal::string(&self.name));
        text += &format!("const SourceLine rt_source_lines[] = {{\n{}}};\n", indented(&self.source_rows));
        text += &format!("const SiteInfo rt_sites[] = {{\n{}}};\n", indented(&rows));
        text += &format!("const int rt_site_count = {};\n", rows.len());
        if is_needed("rt_callers") {
            text += &format!("Site rt_callers[{}];\n", self.routines);
        }
        if is_needed("rt_layouts") && !self.has_structs {
            text += "const Layout rt_layouts[] = {{\"\", 0, true, 0, NULL}};\n";
        }
        if is_needed("rt_reported") {
            let places: Vec<C> = self.sites.places(positions).into_iter().map(C::atom).collect();
            let mut page = Page::default();
            page.line(format!("const int rt_place_of_row[] = {{{}}};", C::list(&places)));
            text += &joined(page.lines.iter().map(|line| &line.text));
            text += &format!("bool rt_reported[{}];\n", rows.len());
        }
        text + &joined(self.tables.iter().map(|line| &line.text))
    }
}
