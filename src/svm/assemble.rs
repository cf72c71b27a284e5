//! The assembler: text to decoded instructions, with every mistake reported at its place.

use std::collections::HashMap;

use logos::Logos;

use super::code::{Code, Instruction, Operator, Register, Target};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Speech};
use crate::source::{Source, Span};
use crate::syntax::Lexed;
use crate::syntax::literal::rest_of_comment;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[\s\u{feff}]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
enum Kind {
    #[token("/*")]
    CommentStart,
    #[regex("[A-Za-z][A-Za-z0-9]*")]
    Word,
    #[regex(r"\$[A-Za-z0-9]*")]
    Register,
    #[regex("-?[0-9]+")]
    Integer,
    #[token(":")]
    Colon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// Each instruction as it is written: `r`, `s` and `t` are registers, `n` is an integer and `L` a label.
const FORMS: [&str; 31] = [
    "push r",
    "pop r",
    "li r n",
    "mv r s",
    "lw r n(s)",
    "sw r n(s)",
    "add r s t",
    "sub r s t",
    "mult r s t",
    "div r s t",
    "addi r s n",
    "subi r s n",
    "multi r s n",
    "divi r s n",
    "eq r s t",
    "le r s t",
    "lt r s t",
    "ge r s t",
    "gt r s t",
    "and r s t",
    "or r s t",
    "not r s",
    "b L",
    "bc r L",
    "jal L",
    "jr r",
    "new r",
    "free r",
    "print r",
    "printb r",
    "halt",
];

fn mnemonic(form: &str) -> &str {
    form.split(' ').next().unwrap_or(form)
}

fn form_of(word: &str) -> Option<&'static str> {
    FORMS.into_iter().find(|form| mnemonic(form) == word)
}

fn lex(source: &Source, diagnostics: &mut Diagnostics) -> Vec<(Kind, Span)> {
    let (mut lexer, mut tokens) = (Kind::lexer(&source.text), Vec::new());
    while let Some(kind) = lexer.next() {
        let span = Span::of(lexer.span());
        match kind {
            Ok(Kind::CommentStart) => lexer.bump(rest_of_comment(lexer.remainder(), span, diagnostics)),
            Ok(kind) => tokens.push((kind, span)),
            Err(()) => Lexed::reject(source, span, Speech::English, diagnostics),
        }
    }
    tokens
}

/// Whether a text has registers or starts with an instruction, and has no braces, as SimplanPlus would.
pub fn looks_like_assembly(source: &Source) -> bool {
    let tokens = lex(source, &mut Diagnostics::default());
    let is_first_word =
        |span: Span| !source.slice(Span::new(0, span.start)).lines().any(|line| line.trim_start().starts_with('{'));
    tokens.iter().any(|&(kind, span)| kind == Kind::Register && Register::named(source.slice(span)).is_some())
        || tokens.first().is_some_and(|&(_, span)| form_of(source.slice(span)).is_some() && is_first_word(span))
}

pub fn assemble(source: &Source, diagnostics: &mut Diagnostics) -> Option<Code> {
    let tokens = lex(source, diagnostics);
    let mut assembler = Assembler {
        source,
        tokens: &tokens,
        last: Span::new(0, 0),
        code: Code::default(),
        labels: HashMap::new(),
        diagnostics,
    };
    while let Some(&(_, span)) = assembler.tokens.first() {
        if let Err(error) = assembler.item(span) {
            assembler.diagnostics.push(*error);
            assembler.skip_to_next_item();
        }
    }
    let Assembler { code, labels, diagnostics, .. } = assembler;
    let mut undefined: Vec<(Span, &str)> =
        labels.iter().filter(|(_, label)| !label.is_defined).map(|(name, label)| (label.span, *name)).collect();
    undefined.sort();
    for (span, name) in undefined {
        diagnostics.push_with(Severity::Error, || {
            let defined = labels.iter().filter(|(_, label)| label.is_defined).map(|(name, _)| *name);
            Diagnostic::error(span, format!("the label `{name}` is not defined")).suggest(
                Speech::English,
                name,
                defined,
            )
        });
    }
    diagnostics.accept(code)
}

struct Named {
    target: Target,
    /// Its definition, or until then its first use.
    span: Span,
    is_defined: bool,
}

type Parsed<Value> = Result<Value, Box<Diagnostic>>;

struct Assembler<'a> {
    source: &'a Source,
    tokens: &'a [(Kind, Span)],
    last: Span,
    code: Code,
    labels: HashMap<&'a str, Named>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Assembler<'a> {
    fn is_next(&self, kind: Kind) -> bool {
        self.tokens.first().is_some_and(|&(next, _)| next == kind)
    }

    fn starts_label(&self) -> bool {
        matches!(self.tokens, [(Kind::Word, _), (Kind::Colon, _), ..])
    }

    /// Skips at least to an instruction, a label, or a word on a later line.
    fn skip_to_next_item(&mut self) {
        let line = self.source.line_of(self.last.start);
        while let [(kind, span), rest @ ..] = self.tokens
            && !self.starts_label()
            && form_of(self.source.slice(*span)).is_none()
            && (*kind != Kind::Word || self.source.line_of(span.start) == line)
        {
            self.tokens = rest;
        }
    }

    fn take(&mut self, kind: Kind, description: &str) -> Parsed<&'a str> {
        match self.tokens {
            [(next, span), rest @ ..] if *next == kind => {
                (self.tokens, self.last) = (rest, *span);
                Ok(self.source.slice(*span))
            }
            [(_, span), ..]
                if self.last.end == 0
                    || self.source.line_of(span.start) == self.source.line_of(self.last.start)
                    || kind == Kind::Word =>
            {
                Err(Diagnostic::error(*span, format!("expected {description}, found `{}`", self.source.excerpt(*span)))
                    .into())
            }
            _ => Err(Diagnostic::error(self.last.after(), format!("expected {description} here")).into()),
        }
    }

    fn item(&mut self, span: Span) -> Parsed<()> {
        let defines_label = self.starts_label();
        let word = self.take(Kind::Word, "an instruction or a label")?;
        if defines_label {
            self.take(Kind::Colon, "`:`")?;
            let label = self.named(word, span);
            if std::mem::replace(&mut label.is_defined, true) {
                let error = Diagnostic::error(span, format!("the label `{word}` is defined twice"));
                return Err(error.related(label.span, "first defined here").into());
            }
            label.span = span;
            let target = label.target;
            self.code.place(target);
            return Ok(());
        }
        let Some(form) = form_of(word) else {
            let error =
                Diagnostic::error(span, format!("`{word}` is not an instruction")).help("a label is followed by `:`");
            return Err(error.suggest(Speech::English, word, FORMS.map(mnemonic)).into());
        };
        let instruction = self.instruction(word).map_err(|mut error| {
            error.help.get_or_insert_with(|| {
                format!("the form is `{form}`, where r, s and t are registers and n is an integer")
            });
            error
        })?;
        self.code.push(instruction, self.source.line_of(span.start));
        Ok(())
    }

    fn instruction(&mut self, word: &str) -> Parsed<Instruction> {
        let operator = |word: &str| Operator::ALL.into_iter().find(|operator| operator.mnemonic() == word);
        if let Some(operator) = operator(word) {
            return Ok(Instruction::Binary(operator, self.written()?, self.register()?, self.register()?));
        } else if let Some(operator) = word.strip_suffix('i').and_then(operator) {
            return Ok(Instruction::Immediate(operator, self.written()?, self.register()?, self.integer()?));
        }
        let has_register = self.is_next(Kind::Register);
        Ok(match word {
            "push" if self.is_next(Kind::Integer) => Instruction::PushConstant(self.integer()?),
            "push" => Instruction::Push(self.register()?),
            "pop" => Instruction::Pop(has_register.then(|| self.written()).transpose()?),
            "li" => Instruction::Constant(self.written()?, self.integer()?),
            "mv" => Instruction::Move { from: self.register()?, to: self.written()? },
            "lw" => Instruction::Load(self.written()?, self.integer()?, self.base()?),
            "sw" => Instruction::Store(self.register()?, self.integer()?, self.base()?),
            "not" => Instruction::Not(self.written()?, self.register()?),
            "b" => Instruction::Jump(self.label()?),
            "bc" => Instruction::JumpIf(self.register()?, self.label()?),
            "jal" => Instruction::Call(self.label()?),
            "jr" => Instruction::JumpTo(self.register()?),
            "new" => Instruction::New(self.written()?),
            "free" => Instruction::Free(self.register()?),
            "print" => Instruction::Print(has_register.then(|| self.register()).transpose()?),
            "printb" => Instruction::PrintBool(self.register()?),
            _ => Instruction::Halt,
        })
    }

    fn register(&mut self) -> Parsed<Register> {
        let name = self.take(Kind::Register, "a register")?;
        Register::named(name).ok_or_else(|| {
            let error = Diagnostic::error(self.last, format!("there is no register `{name}`"));
            error.help("the registers are $a0 to $a9, $r0 to $r9, $al, $ra, $hp, $sp, $bsp and $fp").into()
        })
    }

    /// A register that the instruction writes to.
    fn written(&mut self) -> Parsed<Register> {
        match self.register()? {
            Register::HP => Err(Diagnostic::error(self.last, "`$hp` is read-only")
                .help("only `new` moves the end of the heap")
                .into()),
            register => Ok(register),
        }
    }

    fn base(&mut self) -> Parsed<Register> {
        self.take(Kind::Open, "`(`")?;
        let register = self.register()?;
        self.take(Kind::Close, "`)`").map(|_| register)
    }

    fn integer(&mut self) -> Parsed<i64> {
        let digits = self.take(Kind::Integer, "an integer")?;
        digits
            .parse()
            .map_err(|_| Diagnostic::error(self.last, "this integer is out of range").help("a cell has 64 bits").into())
    }

    fn label(&mut self) -> Parsed<Target> {
        if self.starts_label() {
            return Err(Diagnostic::error(self.last.after(), "expected a label here").into());
        }
        let name = self.take(Kind::Word, "a label")?;
        Ok(self.named(name, self.last).target)
    }

    fn named(&mut self, name: &'a str, span: Span) -> &mut Named {
        self.labels.entry(name).or_insert_with(|| Named {
            target: self.code.new_label(name.to_owned()),
            span,
            is_defined: false,
        })
    }
}
