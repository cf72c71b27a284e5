//! Holds each form against the course's grammar, with a message of its own for each way to miss it.

use super::ast::{Form, FormKind, SHAPES, Shape, Sort};
use crate::diagnostic::{Diagnostic, Diagnostics, counted};
use crate::source::{Source, Span};

pub fn check(forms: &[Form], source: &Source, diagnostics: &mut Diagnostics) {
    let mut checker = Checker { source, diagnostics };
    let Some((program, rest)) = forms.split_first() else {
        return checker.error(
            Span::new(0, 0),
            "the program is empty".to_owned(),
            "write a statement, such as (PRINT 1)",
        );
    };
    checker.form(program, Sort::Body);
    if let Some(extra) = rest.first().filter(|_| matches!(program.kind, FormKind::List(_))) {
        let error = Diagnostic::error(extra.span, "there is text after the end of the program")
            .related(Span::new(program.span.end - 1, program.span.end), "the program ends here");
        checker.diagnostics.push(error.help("a program is one statement; put several inside one (BLOCK ...)"));
    }
}

fn noun(sort: Sort) -> &'static str {
    match sort {
        Sort::Body | Sort::Statement => "a statement",
        Sort::Number => "a number",
        Sort::Boolean => "a boolean",
        Sort::Name => "a name",
    }
}

fn shape_of(keyword: &str) -> Option<&'static Shape> {
    SHAPES.iter().find(|shape| shape.keyword == keyword)
}

struct Checker<'c> {
    source: &'c Source,
    diagnostics: &'c mut Diagnostics,
}

impl Checker<'_> {
    fn error(&mut self, span: Span, message: String, help: &str) {
        self.diagnostics.push(Diagnostic::error(span, message).help(help));
    }

    fn form(&mut self, form: &Form, wanted: Sort) {
        let (span, word) = (form.span, || self.source.excerpt(form.span));
        match &form.kind {
            FormKind::List(items) => self.list(form, items, wanted),
            FormKind::Keyword(keyword) if wanted == Sort::Name => {
                let help = format!("choose another name; `{}` in lower case would do", keyword.to_lowercase());
                self.error(span, format!("`{keyword}` is a keyword, so it cannot be a name"), &help);
            }
            FormKind::Keyword(keyword) => match shape_of(keyword) {
                Some(shape) => {
                    let message =
                        format!("the keyword `{keyword}` has to come right after a `(`, and cannot be a name");
                    self.error(span, message, &format!("for example: {}", shape.example));
                }
                None => self.expect(span, Sort::Boolean, wanted),
            },
            FormKind::Name
                if wanted == Sort::Boolean && ["TRUE", "FALSE"].contains(&word().to_uppercase().as_str()) =>
            {
                self.lower_case(span);
            }
            FormKind::Name if wanted == Sort::Name => {}
            FormKind::Name | FormKind::Number(_) => self.expect(span, Sort::Number, wanted),
        }
    }

    fn lower_case(&mut self, span: Span) {
        let word = self.source.excerpt(span);
        let error = Diagnostic::error(span, format!("keywords are written in upper case, and `{word}` is not"));
        self.diagnostics.push(error.help(format!("write `{}`", word.to_uppercase())).fix(span, word.to_uppercase()));
    }

    fn expect(&mut self, span: Span, found: Sort, wanted: Sort) {
        let help = match (found, wanted) {
            _ if found == wanted || (found, wanted) == (Sort::Statement, Sort::Body) => return,
            (Sort::Body, Sort::Statement) => {
                let help = "remove the inner BLOCK and its parentheses, and keep its statements";
                return self.error(span, "a BLOCK cannot stand directly inside another BLOCK".to_owned(), help);
            }
            (Sort::Boolean, Sort::Number) => "booleans only serve as conditions; use IF to choose a number",
            (Sort::Number, Sort::Boolean) => "compare the number with another, as in (GT x 0)",
            (_, Sort::Name) => "a name is made of letters, as in (SET total 0)",
            (_, Sort::Boolean) => "a condition starts with LT, GT, EQ, AND, OR or NOT, or is TRUE or FALSE",
            (_, Sort::Number) => "a number is written in digits, is a variable, or starts with ADD, SUB, MUL or DIV",
            (_, Sort::Body | Sort::Statement) => {
                "a statement is in parentheses, and starts with SET, PRINT, INPUT, IF or WHILE"
            }
        };
        self.error(span, format!("expected {} here, but this is {}", noun(wanted), noun(found)), help);
    }

    fn list(&mut self, form: &Form, items: &[Form], wanted: Sort) {
        let Some((head, operands)) = items.split_first() else {
            return self.error(
                form.span,
                "there is nothing between these parentheses".to_owned(),
                &format!("write {}", noun(wanted)),
            );
        };
        let word = self.source.excerpt(head.span);
        let Some(shape) = shape_of(&word.to_uppercase()) else {
            let error = Diagnostic::error(head.span, format!("expected a keyword after `(`, but found `{word}`"));
            let help = if operands.is_empty() {
                "remove these parentheses"
            } else {
                "the operation comes first, as in (ADD x 1)"
            };
            return self.diagnostics.push(error.help(help));
        };
        if word != shape.keyword {
            self.lower_case(head.span);
        }
        self.expect(form.span, shape.sort, wanted);

        if form.as_if().is_some() {
            let (arms, otherwise) = form.branches();
            for (condition, then) in arms {
                self.form(condition, Sort::Boolean);
                self.form(then, Sort::Body);
            }
            self.form(otherwise, Sort::Body);
        } else if shape.keyword == "BLOCK" {
            if operands.is_empty() {
                self.error(form.span, "this BLOCK is empty".to_owned(), "a BLOCK needs at least one statement");
            }
            for operand in operands {
                self.form(operand, Sort::Statement);
            }
        } else {
            self.operands(form, shape, operands);
        }
    }

    fn operands(&mut self, form: &Form, shape: &Shape, operands: &[Form]) {
        let (keyword, needed) = (shape.keyword, counted(shape.operands.len(), "operand"));
        let example = format!("for example: {}", shape.example);
        let starts_with_statement = operands.first().and_then(Form::operation).and_then(|(first, _)| shape_of(first));
        let starts_with_statement =
            starts_with_statement.is_some_and(|first| matches!(first.sort, Sort::Body | Sort::Statement));
        if let Some(extra) = operands.get(shape.operands.len()) {
            let help = if shape.operands.contains(&Sort::Body) {
                "put several statements inside one (BLOCK ...)"
            } else {
                &example
            };
            self.error(extra.span, format!("one operand too many: {keyword} takes {needed}"), help);
        } else if operands.len() < shape.operands.len() && shape.operands.contains(&Sort::Body) && starts_with_statement
        {
            return self.error(form.span, format!("this {keyword} has no condition"), &example);
        } else if keyword == "IF" && operands.len() == 2 {
            let help = "IF always has two branches; to do nothing in the second, set a variable that is not used";
            self.error(form.span, "this IF has no second branch, for when its condition is false".to_owned(), help);
        } else if operands.len() < shape.operands.len() {
            let message = format!("an operand is missing: {keyword} takes {needed}, and has {}", operands.len());
            return self.error(form.span, message, &example);
        }
        for (operand, &sort) in operands.iter().zip(shape.operands) {
            self.form(operand, sort);
        }
    }
}
