//! A rule that matches nothing is a slip that would pass in silence, and so an error.

use std::collections::BTreeSet;
use std::sync::atomic::Ordering;

use hushflow_ir::{Diagnostic, Span};
use hushflow_java_flow::{Legend, What};
use hushflow_java_types::resolve::{MethodId, Table};
use hushflow_policy::{Place, Policy, Release, SinkRule};

use super::Applied;

/// The place of each rule, what it looks for, and the name in it.
pub fn all(policy: &Policy) -> Vec<(Span, &'static str, String)> {
    let place = |span: Span, place: &Place| {
        let what = match place {
            Place::Field(_) => "field",
            Place::Parameter(..) => "parameter",
            Place::Result(_) => "method or call",
            Place::Name(_) => "name",
            Place::Key(_) => "constant key",
            Place::Annotation(_) => "annotation",
        };
        (span, what, place.to_string())
    };
    let mut all: Vec<_> = policy.secrets.iter().map(|it| place(it.span, &it.place)).collect();
    all.extend(policy.publics.iter().map(|it| place(it.span, &it.place)));
    all.extend(policy.sink_rules.iter().map(|rule| match rule {
        SinkRule::Call { method, span, arguments: None } => (*span, "call", method.to_string()),
        SinkRule::Call { method, span, .. } => {
            (*span, "call with these arguments", method.to_string())
        }
        SinkRule::Result { method, span } => (*span, "method with a body", method.to_string()),
    }));
    all.extend(policy.releases.iter().map(|rule| match rule {
        Release::Trusted { method, span } => (*span, "method or call", method.to_string()),
        Release::Proved { of, span, .. } => place(*span, of),
    }));
    all.extend(
        policy.libraries.iter().map(|it| (it.span, "call with no source", it.method.to_string())),
    );
    all
}

pub fn method_name(table: &Table, id: MethodId) -> String {
    let name = table.method_name(id).replace('$', ".");
    name.split('(').next().unwrap_or_default().to_owned()
}

/// All that a rule could name.
fn names(table: &Table, legend: &Legend) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for class in table.source_classes().iter().map(|&it| table.class(it)) {
        for &id in &class.fields {
            names.insert(table.field_name(id));
            names.extend(
                table
                    .field(id)
                    .decl
                    .iter()
                    .flat_map(|it| &it.annotations)
                    .map(|it| it.name.join(".")),
            );
        }
        for &id in &class.methods {
            let name = method_name(table, id);
            names.extend(table.signature(id).names.iter().map(|it| format!("{name}#{it}")));
            names.insert(name);
        }
    }
    for note in legend.procedures.iter().flat_map(|it| &it.1) {
        if let What::Library(invoked, _) = note.what {
            names.insert(method_name(table, invoked.method));
        }
    }
    names
}

impl Applied<'_> {
    /// Call it once every place has been looked at.
    pub fn unmatched(&self, legend: &Legend) -> Vec<Diagnostic> {
        let mut rules = all(self.policy);
        rules.retain(|rule| !self.matched[&rule.0].load(Ordering::Relaxed));
        let known = if rules.is_empty() { BTreeSet::new() } else { names(self.table, legend) };
        let error = |(span, what, name): (Span, &str, String)| {
            let error = Diagnostic::at(
                span,
                format!("this rule matches nothing: the sources have no {what} like `{name}`"),
            );
            let ending = format!(".{}", name.rsplit('.').next().unwrap_or_default());
            let error = error.suggesting(&name, known.iter().map(String::as_str));
            match known.iter().find(|it| it.ends_with(&ending) && **it != name) {
                Some(other) if error.help.is_none() => {
                    error.with_help(format!("did you mean `{other}`?"))
                }
                _ => error,
            }
        };
        rules.into_iter().map(error).collect()
    }
}
