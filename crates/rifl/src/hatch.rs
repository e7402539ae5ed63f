//! Escape hatches: expressions that are released as an entry is called.

use hushflow_ir::{Diagnostic, Expr, Item, Release, Span, Start, StmtKind};
use hushflow_logic::{Op, Sort, Value};

use super::document::{self, DomainId};
use super::entries::Entry;
use super::inputs::{Input, Inputs};
use super::names::{self, MethodName};
use super::observe::{content, is_value};
use hushflow_java_link::{Call, Emit, Linker, Operand, Scope};
use hushflow_java_syntax::ast::{self, StmtKind as Java};
use hushflow_java_syntax::{Node, parse_expression};
use hushflow_java_types::resolve::{MethodId, Table, Type};

/// Labels that mean the start of a method, unless it has a statement with that label.
const START_LABELS: [&str; 4] = ["", "entry", "start", "begin"];

pub struct Hatch {
    pub to: DomainId,
    pub method: MethodId,
    text: String,
    expression: ast::Expr,
    span: Span,
}

impl Hatch {
    pub fn resolve(
        table: &Table,
        hatch: &document::Hatch,
        entries: &[Entry],
    ) -> Result<Hatch, Diagnostic> {
        let document::Hatch { to, expression, method: member, label } = hatch;
        let (class_name, method_name) = (&member.class.text, &member.name.text);
        let class = names::known_class(table, class_name).ok_or_else(|| {
            let message = format!("the sources have no class `{class_name}`");
            member.class.place(names::unknown_class(table, class_name, message))
        })?;
        let name = MethodName::read(&member.name)?;
        let methods = name.find(table, class);
        if methods.is_empty() {
            return Err(member.name.place(name.not_found(table, class)));
        }
        let refuse = |span, cause: String| {
            let message = format!("the hatch for `{}` is not supported: {cause}", expression.text);
            Diagnostic::at(span, message).with_help(
                "a hatch's reference point must be the start of an entry: the label `entry`, or \
                 that of the method's first statement",
            )
        };
        let method = methods.into_iter().find(|&id| entries.iter().any(|entry| entry.method == id));
        let method = method.ok_or_else(|| {
            refuse(member.name.span, format!("`{class_name}.{method_name}` is not an entry"))
        })?;
        if !is_start(table, method, &label.text) {
            let cause = format!("`{}` is not the start of `{method_name}`", label.text);
            return Err(refuse(label.span, cause));
        }
        let (text, span) = (expression.text.clone(), expression.span);
        Ok(Hatch { to: *to, method, expression: parse_expression(span, &text)?, text, span })
    }

    /// The expression's value before a call, and whether it has none because it throws.
    fn evaluate(&self, l: &mut Linker, call: &Call) -> Result<Vec<(Type, Expr)>, Diagnostic> {
        let (table, method) = (l.table, l.table.method(self.method));
        let signature = table.signature(self.method);
        let values = signature.parameters.iter().zip(&call.arguments);
        let values = values.map(|(ty, value)| Operand { ty: ty.clone(), value: value.clone() });
        let scope = Scope {
            class: method.owner,
            method: Some(self.method),
            this: call.receiver.clone(),
            variables: signature.names.iter().cloned().zip(values).collect(),
        };
        let (mut code, operand) = l.collect(|l| l.specification(&scope, &self.expression));
        let Operand { ty, value } = operand?;
        if ty == Type::Void {
            return Err(Diagnostic::at(self.span, format!("`{}` has no value", self.text)));
        }
        // The expression itself initialises no class.
        for (field, _) in l.inventory.fields_in_use() {
            if table.field(field).is_static {
                l.initialise(table.field(field).owner);
            }
        }
        let value = if is_value(table, &ty) { content(table, &ty, value) } else { value };
        if code.is_empty() {
            return Ok(vec![(ty, value)]);
        }
        let (kept, throws) =
            (l.temporary("$released", ty.scalar().into()), l.temporary("$throws", Sort::BOOL));
        code.extend(l.block(|l| {
            l.assign(kept, value);
            l.assign(throws, Expr::FALSE);
        }));
        let handler = l.block(|l| {
            l.assign(kept, Value::zero(ty.scalar()).into());
            l.assign(throws, Expr::TRUE);
        });
        l.attempt(code, handler);
        Ok(vec![(ty, kept.into()), (Type::BOOLEAN, throws.into())])
    }

    /// Keeps the value for a run's only call, where it is read as a release.
    pub fn release(&self, l: &mut Linker, call: &Call) -> Result<Vec<Release>, Diagnostic> {
        l.out.span = self.span;
        let mut releases = Vec::new();
        for (part, (ty, value)) in self.evaluate(l, call)?.into_iter().enumerate() {
            let name = format!("$hatch{}.{part}", self.span.start);
            let kept = l.global(&name, ty.scalar().into(), Start::Zero);
            l.assign(kept, value);
            let (name, domain) = (self.name(part), l.inventory.domain(&ty));
            let item = Item { name, span: self.span, indices: vec![], value: kept.into(), domain };
            releases.push(Release { when: Expr::TRUE, item, declassifies: part == 0 });
        }
        Ok(releases)
    }

    /// Releases the value in the middle of a run. Two runs agree on it just if there is a public
    /// input that it equals in both.
    pub fn equate(&self, l: &mut Linker, inputs: &Inputs, call: &Call) -> Result<(), Diagnostic> {
        l.out.span = self.span;
        for (part, (ty, value)) in self.evaluate(l, call)?.into_iter().enumerate() {
            let public = inputs.next(l, &Input::public(self.name(part), ty.clone()));
            let fact = if is_value(l.table, &ty) {
                value.equals(content(l.table, &ty, public))
            } else {
                // No input is a new object.
                Expr::apply(Op::IsNew, [value.clone()]).or(value.equals(public))
            };
            l.emit(StmtKind::Assume(fact));
        }
        Ok(())
    }

    fn name(&self, part: usize) -> String {
        if part == 0 { format!("({})", self.text) } else { format!("({} throws)", self.text) }
    }
}

fn is_start(table: &Table, method: MethodId, label: &str) -> bool {
    let body = table.method(method).decl.as_ref().and_then(|decl| decl.body.as_ref());
    let Some(Ok(body)) = body.map(|body| body.get(table.sources)) else {
        return START_LABELS.contains(&label);
    };
    let mut first = body;
    loop {
        first = match &first.kind {
            Java::Labelled(name, _) if **name == *label => return true,
            Java::Labelled(_, inner) | Java::Commented(_, inner) => inner,
            Java::Block(statements) if !statements.is_empty() => &statements[0],
            _ => break,
        };
    }
    let is_labelled = |node| match node {
        Node::Stmt(ast::Stmt { kind: Java::Labelled(name, _), .. }) => **name == *label,
        _ => false,
    };
    START_LABELS.contains(&label) && !Node::Stmt(body).descendants(table.sources).any(is_labelled)
}
