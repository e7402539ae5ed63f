//! The one kind of pattern that a slice knows: a literal marker, and all that follows it.

use hushflow_ir::Expr;
use hushflow_java_lower::{Operation, StmtKind, Term};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{FieldId, Origin, Type};
use hushflow_logic::{Sort, Value};

use crate::program::not;
use crate::state::{Shape, Slot, Sym};
use crate::strings::text;
use crate::{Frame, Slicer};

/// That of a pattern such as `(?s)(key=).*`.
fn marker(pattern: &[u16]) -> Option<Vec<u16>> {
    let pattern = String::from_utf16(pattern).ok()?;
    let head = pattern.strip_prefix("(?s)")?.strip_suffix(".*")?;
    let word = head.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(head);
    let is_literal = |it: char| it.is_ascii_alphanumeric() || " =:;,/@&_-\"'<>".contains(it);
    (!word.is_empty() && word.chars().all(is_literal)).then(|| word.encode_utf16().collect())
}

fn constant(value: &Sym) -> Option<&[u16]> {
    match &value.shape {
        Shape::Text(Expr::Const(Value::Text(text))) if value.null == Expr::FALSE => Some(text),
        _ => None,
    }
}

impl Slicer<'_> {
    /// The value of a `static final` field that is `Pattern.compile("…")`.
    pub fn compiled(&mut self, id: FieldId) -> Option<Sym> {
        let (table, field) = (self.table, self.table.field(id));
        let is_fixed =
            field.is_static && field.is_final && table.origin(field.owner) == Origin::Source;
        let is_pattern = table.is(table.field_type(id), "java.util.regex.Pattern");
        (is_fixed && is_pattern && table.namesakes(field.owner).is_empty()).then_some(())?;
        let code = self.subject.codes.static_field(id)?;
        let (StmtKind::Assign(Some(made), Operation::Call(call)), rest) =
            code.body.split_first().map(|it| (&it.0.kind, it.1))?
        else {
            return None;
        };
        let is_result = match rest {
            [] => code.result == Some(*made),
            [only] => matches!(&only.kind, StmtKind::Assign(to, Operation::Copy(Term::Local(from)))
                if *to == code.result && from == made),
            _ => false,
        };
        let is_compile = table.method_name(call.method)
            == "java.util.regex.Pattern.compile(java.lang.String)"
            && table.origin(table.method(call.method).owner) != Origin::Source;
        let Term::Constant(Constant::Text(pattern)) = &call.arguments.first()?.term else {
            return None;
        };
        let slots = vec![(Slot::Pattern, text(Value::Text(pattern.clone()).into()))];
        // It is null only while its class is initialised.
        (is_result && is_compile).then(|| Sym {
            null: self.out.input(Sort::BOOL, false),
            ..self.make(Type::Unknown, slots)
        })
    }

    /// `None` if the call is none of those that are known.
    pub fn of_pattern(
        &mut self,
        frame: &Frame,
        name: &str,
        receiver: &Sym,
        arguments: &[Sym],
    ) -> Option<Sym> {
        let own = self.state.own(receiver).cloned();
        let slot = |slot| own.as_ref()?.slot(slot).cloned();
        match (name, slot(Slot::Pattern), slot(Slot::Subject), arguments) {
            ("matcher", Some(pattern), None, [subject @ Sym { shape: Shape::Text(_), .. }]) => {
                self.check(frame, not(subject.null.clone()));
                Some(self.make(
                    Type::Unknown,
                    vec![(Slot::Pattern, pattern), (Slot::Subject, subject.clone())],
                ))
            }
            ("replaceAll" | "replaceFirst", Some(pattern), Some(subject), [with]) => {
                self.cut(frame, &subject, &pattern, with)
            }
            ("replaceAll" | "replaceFirst", None, None, [pattern, with]) => {
                self.cut(frame, receiver, pattern, with)
            }
            _ => None,
        }
    }

    /// The first match starts no later than a constant piece that holds the marker, and takes all
    /// that follows. So unless the replacement repeats the match, only the pieces up to that count.
    fn cut(&mut self, frame: &Frame, subject: &Sym, pattern: &Sym, with: &Sym) -> Option<Sym> {
        let (marker, replacement) =
            (marker(constant(pattern)?)?, String::from_utf16(constant(with)?).ok()?);
        let Shape::Text(subject) = &subject.shape else { return None };
        let pieces = self.out.pieces(subject);
        let holds_marker = |it: &Expr| matches!(it, Expr::Const(Value::Text(text)) if text.windows(marker.len()).any(|it| it == marker));
        let last = pieces.iter().position(holds_marker).filter(|_| !replacement.contains("$0"))?;
        let name = format!("{:?} by {replacement:?}", constant(pattern));
        let operands: Vec<_> = pieces[..=last].iter().map(|it| (it.clone(), Sort::TEXT)).collect();
        // Only the replacement can be at fault.
        let returns = self.out.function(&format!("{name} returns"), Vec::new(), Sort::BOOL);
        self.check(frame, returns);
        Some(text(self.out.function(&name, operands, Sort::TEXT)))
    }
}
