//! What a first course adds to the random prose programs: built-in functions, truth values and elements as targets.

use super::Generator;
use super::Kind::{self, *};

impl Generator<'_> {
    /// Fills each of the holes `{I}`, `{N}`, `{T}`, `{L}`, `{M}` and `{A}` with an expression of that kind, `{i}` with an
    /// index, `{c}` with a condition, and `{t}`, `{l}` and `{m}` with a variable.
    fn filled(&mut self, patterns: &[&str], depth: usize) -> String {
        let mut pieces = self.dice.pick(patterns).split('{');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            text += &match &piece[..1] {
                "i" => self.index(1),
                "c" => self.condition(depth.min(1)),
                "t" => self.variable(Text).to_owned(),
                "l" => self.variable(List).to_owned(),
                "m" => self.variable(Table).to_owned(),
                hole => self.expr([Integer, Number, Text, List, Table, Any]["INTLMA".find(hole).unwrap()], depth),
            };
            text += &piece[2..];
        }
        text
    }

    pub fn course_expr(&mut self, kind: Kind, depth: usize) -> String {
        let patterns: &[&str] = match kind {
            Integer => &[
                "azar(0, 3)",
                "azar(1, largo({l}))",
                "absoluto({I})",
                "potencia({I}, 3)",
                "redondear({N} / 4)",
                "posicion({L}, {I})",
                "posicion({M}, {L})",
                "posicion({m}, {m}[azar(0, 1)])",
                "posición({T}, {T})",
            ],
            Number => &[
                "azar()",
                "raiz(absoluto({N}))",
                "suma({L} + {N} + 1)",
                "potencia({N}, azar(0, 2))",
                "redondear({N} / 3, 2)",
            ],
            Text => &[
                "con_decimales({N}, 1)",
                "unir({L}, {T})",
                "trozo({T} + 'ñ', azar(0, 1), 30)",
                "(\"{c}\" + {T})",
                "unir(ordenar(partir({T} + ' Ñ b')), '')",
                "unir(partir('x' + {T}, 'a'), 'e')",
            ],
            List => &["ordenar({L})", "trozo({L}, 0, azar(2, 9))"],
            Table => &["trozo({M}, 0, 2)"],
            Any => &["\"{c}\"", "falso", "[verdadero, {A}]", "partir({T})", "trozo([{A}, {A}], 1, 1)"],
        };
        self.filled(patterns, depth - 1)
    }

    pub fn course_statement(&mut self) -> String {
        let patterns = [
            "incrementar {l}[{i}]",
            "decrementar {m}[{i}][azar(0, 1)]",
            "anexar {I} a {m}[{i}]",
            "anexar {L} a {m}[{i}]",
            "agregar {I} a {m}[{i}]",
            "agregar {I} a {l}",
            "agregar {L} a {m}",
            "leer entero a {l}[{i}]",
            "mostrar {A} sin salto",
            "si pasa \"texto(\"{c}\") es texto(verdadero)\" mostrar {T} sin salto listo",
        ];
        self.filled(&patterns, 1)
    }
}
