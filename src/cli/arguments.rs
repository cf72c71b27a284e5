//! The command line's options and help.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::builder::{PathBufValueParser, PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, ColorChoice, Parser, ValueEnum, ValueHint};
use strum::{EnumMessage, VariantArray};

use crate::c;
use crate::diagnostic::Appearance;
use crate::grade::{self, Report, Settings};
use crate::ir::Style;
use crate::judge::{Comparison, Ignored};
use crate::lang::{self, LANGUAGES, Language};
use crate::svm;
use crate::view::{self, VIEWS, View};

const EXAMPLES: &str = "\
Examples:
  transpile game.pr > game.c && cc game.c    print C, and compile it yourself
  transpile --build game.pr                  build ./game
  transpile --run sum.txt                    run it; the language is recognised from the text
  transpile --emit html game.pr > game.html  the source beside its C
  transpile --emit trace game.pr < moves.txt > game.html
                                             a run, to step through in a browser
  transpile --svm list.simplan               run on the built-in stack machine
  transpile --test homework/                 compare each program's output with its .out file
  transpile --test class/ --cases cases/ --report marks.csv
                                             mark every student on the same cases
  transpile --similar class.zip -o alike.html
                                             pairs of programs that are much alike

Exit status: 0 success; 1 the program was rejected, or a test failed; 2 wrong usage, an unreadable
file or no C compiler to build with; 70 a run-time error. CC and CFLAGS are honoured.";

/// Turns prose, rpn-lang, a LISP-like language, SimplanPlus or Mini Eiffel into one readable C file.
#[derive(Parser)]
#[command(name = "transpile", version, after_help = EXAMPLES, arg_required_else_help = true, args_override_self = true)]
#[command(group(ArgGroup::new("action").args(["build", "run", "interpret", "format", "emit", "test", "similar", "completions", "lsp"])))]
#[command(group(ArgGroup::new("class").args(["test", "similar"])))]
#[command(group(ArgGroup::new("grading").multiple(true).requires("test")
    .args(["report", "compare", "ignore", "tolerance", "memory_limit", "feedback", "gradebook", "column"])
    .conflicts_with_all(["build", "run", "interpret", "check", "format", "emit", "svm", "similar", "completions"])))]
pub struct Arguments {
    /// The program, or - for standard input; with --test or --similar, the folder or the zip archive
    #[arg(value_name = "PROG", value_hint = ValueHint::AnyPath)]
    pub programs: Vec<PathBuf>,

    /// Build an executable named after PROG, in the current folder
    #[arg(long, help_heading = "Actions")]
    pub build: bool,

    /// Build in a temporary folder and run
    #[arg(long, help_heading = "Actions", conflicts_with = "output")]
    pub run: bool,

    /// Run with no C compiler, as bytecode; --run and --test do this when none is installed
    #[arg(long, help_heading = "Actions", conflicts_with = "output")]
    pub interpret: bool,

    /// With --interpret, use the slow, plain interpreter that defines the languages
    #[arg(long, help_heading = "Actions", requires = "interpret")]
    #[arg(conflicts_with_all = ["build", "run", "check", "format", "emit", "svm", "test", "completions", "lsp"])]
    pub reference: bool,

    /// Report mistakes only; with --format, list the files that are not in canonical layout
    #[arg(long, help_heading = "Actions")]
    #[arg(conflicts_with_all = ["build", "run", "interpret", "emit", "svm", "test", "completions", "output"])]
    pub check: bool,

    /// Print the program in canonical layout
    #[arg(long, help_heading = "Actions")]
    pub format: bool,

    /// With --format, change the files instead, keeping their encoding and line ends
    #[arg(long, help_heading = "Actions", requires = "format")]
    #[arg(conflicts_with_all = ["check", "build", "run", "interpret", "emit", "svm", "test", "completions", "output"])]
    pub write: bool,

    /// Print one stage of the compilation
    #[arg(long, value_name = "KIND", help_heading = "Actions", value_parser = view_parser())]
    pub emit: Option<&'static View>,

    /// With --emit trace, start where LINE runs for the ROUND-th time, or else for the first
    #[arg(long, value_name = "LINE[:ROUND]", help_heading = "Actions", requires = "emit", value_parser = line_and_round)]
    pub from: Option<(usize, u64)>,

    /// Run SimplanPlus or SVM assembly on the built-in machine; with --emit trace, record that run
    #[arg(long, help_heading = "Actions")]
    #[arg(conflicts_with_all = ["build", "run", "interpret", "format", "test", "similar", "completions", "lsp"])]
    pub svm: bool,

    /// Run each program in a folder against its expected output, or against --cases
    #[arg(long, help_heading = "Actions")]
    pub test: bool,

    /// List the pairs of students whose programs are much alike; with -o, write a page of them side by side
    #[arg(long, help_heading = "Actions", conflicts_with_all = ["check", "write", "reference", "no_runtime"])]
    pub similar: bool,

    /// Be an editor's language server, on standard input and output
    #[arg(long, help_heading = "Actions")]
    #[arg(conflicts_with_all = ["programs", "check", "write", "output", "no_runtime", "grading", "cases"])]
    pub lsp: bool,

    /// Some editors add this to --lsp by themselves
    #[arg(long, hide = true, requires = "lsp")]
    stdio: bool,

    /// And this. The server ends with its input, so it need not watch the editor's process
    #[arg(long = "clientProcessId", value_name = "ID", hide = true, requires = "lsp")]
    client_process_id: Option<String>,

    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", help_heading = "Actions", conflicts_with = "programs")]
    pub completions: Option<clap_complete::Shell>,

    /// Write to FILE instead
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// The language, if neither the extension nor the text should decide
    #[arg(long, value_name = "NAME", value_parser = language_parser())]
    pub lang: Option<&'static Language>,

    /// How the C holds values [default: tagged when printing, fast when building, typed with -g]
    #[arg(long)]
    style: Option<StyleName>,

    /// Restore the few behaviours of a language's first implementation that its manual page lists
    #[arg(long)]
    pub classic: bool,

    /// Reject a program that draws a warning (advice is not one)
    #[arg(long)]
    pub strict: bool,

    /// The C compiler [default: CC, or the first of cc, gcc, clang and tcc]
    #[arg(long, value_name = "COMPILER", value_hint = ValueHint::CommandName)]
    pub cc: Option<String>,

    /// Let a debugger step through the original source: #line directives, no optimisation
    #[arg(short = 'g')]
    pub debug: bool,

    /// Print the program alone, including the header that --emit runtime prints
    #[arg(long, conflicts_with_all = ["build", "run", "interpret", "svm", "test"])]
    pub no_runtime: bool,

    /// The size of the SVM's memory
    #[arg(long, value_name = "CELLS", default_value_t = svm::USUAL_MEMORY)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=1 << 40))]
    pub memory: u64,

    /// Whether messages are coloured
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,

    /// Messages with the source and carets, or one line each for editors
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,

    /// The cases for a class; the folder after --test then has a file or a folder for each student
    #[arg(long, value_name = "FOLDER", help_heading = "Grading", value_hint = ValueHint::DirPath, requires = "class")]
    #[arg(conflicts_with_all = ["build", "run", "interpret", "check", "format", "emit", "svm", "completions"])]
    cases: Option<PathBuf>,

    /// Write the marks to FILE.csv or FILE.xlsx for a spreadsheet, or to FILE.xml in JUnit's format; may be repeated
    #[arg(long, value_name = "FILE", help_heading = "Grading", value_hint = ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(Report::at))]
    report: Vec<Report>,

    /// Write a page for each student, with their mark and what went wrong
    #[arg(long, value_name = "FOLDER", help_heading = "Grading", value_hint = ValueHint::DirPath)]
    feedback: Option<PathBuf>,

    /// Copy a CSV sheet from the platform to the file after -o, with the marks in --column
    #[arg(long, value_name = "SHEET", help_heading = "Grading", value_hint = ValueHint::FilePath)]
    #[arg(requires_all = ["column", "output", "cases"])]
    pub gradebook: Option<PathBuf>,

    /// The heading of the gradebook's column for the marks
    #[arg(long, value_name = "NAME", help_heading = "Grading", requires = "gradebook")]
    column: Option<String>,

    /// How an output is compared with the expected one [default: exact]
    #[arg(long, value_name = "HOW", help_heading = "Grading", value_parser = named::<Comparison>())]
    compare: Option<Comparison>,

    /// What is left out of that comparison; several are joined by commas
    #[arg(long, value_name = "WHAT", help_heading = "Grading", value_delimiter = ',', value_parser = named::<Ignored>())]
    ignore: Option<Vec<Ignored>>,

    /// By how much a decimal may be off, with --compare numbers or values
    #[arg(long, value_name = "X", help_heading = "Grading", value_parser = amount)]
    tolerance: Option<f64>,

    /// How much processor time each test may take, and for how long --emit trace follows a run [default: 10]
    #[arg(long, value_name = "SECONDS", help_heading = "Grading", value_parser = seconds)]
    pub time_limit: Option<std::time::Duration>,

    /// How much memory each test may take [default: 512 with --cases, otherwise what the machine has]
    #[arg(long, value_name = "MIB", help_heading = "Grading")]
    #[arg(value_parser = clap::value_parser!(u64).try_map(Settings::checked_memory))]
    memory_limit: Option<u64>,

    /// How much each test may print beyond what is expected [default: 1048576]
    #[arg(long, value_name = "BYTES", help_heading = "Grading")]
    output_limit: Option<u64>,

    /// How --test starts its own children: run the first PROG unbuilt, with this much memory, and call it the second
    #[arg(long, value_name = "BYTES", hide = true)]
    pub graded: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum StyleName {
    Tagged,
    Typed,
    Fast,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum MessageFormat {
    Human,
    Short,
}

fn language_parser() -> impl TypedValueParser<Value = &'static Language> {
    PossibleValuesParser::new(LANGUAGES.map(|language| PossibleValue::new(language.name)))
        .try_map(|name| lang::by_name(&name).ok_or("unknown language"))
}

fn view_parser() -> impl TypedValueParser<Value = &'static View> {
    PossibleValuesParser::new(VIEWS.iter().map(|view| view.name))
        .try_map(|name| view::by_name(&name).ok_or("unknown kind"))
}

/// Takes the name of a variant. Its doc comment is its help.
fn named<Choice>() -> impl TypedValueParser<Value = Choice>
where
    Choice: VariantArray + EnumMessage + Into<&'static str> + Copy + Send + Sync,
{
    let possible = |&choice: &Choice| PossibleValue::new(choice.into()).help(choice.get_documentation().unwrap_or(""));
    PossibleValuesParser::new(Choice::VARIANTS.iter().map(possible))
        .try_map(|name| Choice::VARIANTS.iter().copied().find(|&choice| choice.into() == name).ok_or("unknown name"))
}

fn line_and_round(text: &str) -> Result<(usize, u64), &'static str> {
    let (line, round) = text.split_once(':').unwrap_or((text, "1"));
    let both = line.parse().ok().zip(round.parse().ok()).filter(|&(line, round)| line > 0 && round > 0);
    both.ok_or("expected a line, as in `12`, or a line and a round, as in `12:300`")
}

fn seconds(text: &str) -> Result<std::time::Duration, &'static str> {
    Settings::checked_time(text.parse().unwrap_or(f64::NAN))
}

fn amount(text: &str) -> Result<f64, &'static str> {
    Settings::checked_amount(text.parse().unwrap_or(f64::NAN))
}

impl Arguments {
    pub fn c_options(&self) -> c::Options {
        let builds = self.build || self.run || self.test;
        let style = match self.style {
            Some(StyleName::Tagged) => Style::Tagged,
            Some(StyleName::Typed) => Style::Typed,
            Some(StyleName::Fast) => Style::Fast,
            None if !builds => Style::Tagged,
            None if self.debug => Style::Typed,
            None => Style::Fast,
        };
        c::Options { style, debug: self.debug }
    }

    pub fn svm_options(&self) -> svm::Options {
        svm::Options { memory: self.memory, classic: self.classic }
    }

    pub fn is_tracing(&self) -> bool {
        self.emit.is_some_and(|view| view.name == "trace")
    }

    pub fn grading(&self) -> grade::Options {
        grade::Options {
            cases: self.cases.clone(),
            settings: Settings {
                compare: self.compare,
                ignore: self.ignore.clone(),
                tolerance: self.tolerance,
                time_limit: self.time_limit,
                memory_limit: self.memory_limit,
                output_limit: self.output_limit,
            },
            reports: self.report.clone(),
            feedback: self.feedback.clone(),
            gradebook: self.gradebook.clone().zip(self.column.clone()),
            output: self.output.clone(),
            language: self.lang,
            classic: self.classic,
            strict: self.strict,
            svm_cells: self.memory,
            compiler: self.cc.clone(),
            c: self.c_options(),
            builds_all: self.says_how_to_build(),
            is_colored: self.is_colored(&std::io::stdout()),
        }
    }

    fn says_how_to_build(&self) -> bool {
        let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        self.cc.is_some() || self.style.is_some() || self.debug || is_set("CC") || is_set("CFLAGS")
    }

    fn is_colored(&self, stream: &impl IsTerminal) -> bool {
        let is_set =
            |name: &str, value: fn(&std::ffi::OsString) -> bool| std::env::var_os(name).as_ref().is_some_and(value);
        match self.color {
            ColorChoice::Auto => {
                stream.is_terminal() && !is_set("NO_COLOR", |v| !v.is_empty()) && !is_set("TERM", |v| v == "dumb")
            }
            choice => choice == ColorChoice::Always,
        }
    }

    pub fn appearance(&self) -> Appearance {
        Appearance {
            colored: self.is_colored(&std::io::stderr()),
            one_line: self.message_format == MessageFormat::Short,
        }
    }
}
