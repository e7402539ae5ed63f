//! Where runs start: the methods of `--entry`, or else those that the program and policy imply.

use hushflow_ir::Diagnostic;

use super::callee::Coverage;
use super::names::{self, MethodName};
use super::rules::Rule;
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, MethodId, Origin, Table, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The class as it is named, which may inherit the method.
    pub class: ClassId,
    pub method: MethodId,
}

impl Entry {
    pub fn is_main(self, table: &Table) -> bool {
        let (method, signature) = (table.method(self.method), table.signature(self.method));
        method.is_static
            && *method.name == *"main"
            && matches!(&signature.parameters[..], [ty] if table.type_name(ty) == "java.lang.String[]")
    }

    /// Whether it is a `main` that only Java 25 launches: of an instance, or with no parameters.
    fn is_other_main(self, table: &Table) -> bool {
        let (method, signature) = (table.method(self.method), table.signature(self.method));
        let siblings = table.class(self.class).declared_methods("main");
        *method.name == *"main"
            && method.access != Access::Private
            && signature.result == Type::Void
            && signature.parameters.len() <= 1
            && signature.parameters.iter().all(|ty| table.type_name(ty) == "java.lang.String[]")
            && !siblings.iter().any(|&method| Entry { method, ..self }.is_main(table))
    }

    pub fn has_receiver(self, table: &Table) -> bool {
        let method = table.method(self.method);
        !method.is_static && !method.is_constructor()
    }
}

pub fn find(
    table: &Table,
    written: &[String],
    rules: &[Rule],
) -> Result<Vec<Entry>, Vec<Diagnostic>> {
    let (mut entries, mut errors) = (Vec::new(), Vec::new());
    let found = match written {
        [] => implied(table, rules).into_iter().map(Ok).collect(),
        _ => written.iter().map(|text| named(table, text)).collect::<Vec<_>>(),
    };
    for entry in found {
        match entry {
            Ok(entry) if entries.contains(&entry) => {}
            Ok(entry) => entries.push(entry),
            Err(error) => errors.push(error),
        }
    }
    if entries.is_empty() && errors.is_empty() {
        let message = "nothing to check: the program has no `main`, and the policy names the \
                       parameters or result of none of its methods";
        errors.push(Diagnostic::general(message).with_help("say where runs start with `--entry`"));
    }
    if errors.is_empty() { Ok(entries) } else { Err(errors) }
}

fn implied(table: &Table, rules: &[Rule]) -> Vec<Entry> {
    let methods = table.source_classes().iter().flat_map(|&class| {
        table.class(class).methods.iter().map(move |&method| Entry { class, method })
    });
    let is_named = |entry: Entry| {
        let mut callees = rules.iter().filter_map(|rule| rule.subject.callee());
        callees.any(|callee| {
            let coverage = callee.covers(table, entry.method, false);
            matches!(coverage, Some(Coverage::Always))
        })
    };
    let inherited = rules.iter().filter_map(|rule| {
        let callee = rule.subject.callee()?;
        Some(Entry { class: callee.class?, method: callee.method? })
    });
    let declared = methods
        .filter(|&entry| entry.is_main(table) || entry.is_other_main(table) || is_named(entry));
    let has_code = |entry: &Entry| {
        let method = table.method(entry.method);
        method.has_body() && table.class(method.owner).origin == Origin::Source
    };
    declared.chain(inherited).filter(has_code).collect()
}

fn named(table: &Table, text: &str) -> Result<Entry, Diagnostic> {
    let in_entry = |error: Diagnostic| Diagnostic {
        message: format!("`--entry {text}`: {}", error.message),
        ..error
    };
    let parts = MethodName::parse(text).and_then(|whole| {
        let (class, name) = whole.name.rsplit_once('.')?;
        Some((class.to_owned(), MethodName { name: name.to_owned(), ..whole }))
    });
    let (class_name, name) = parts.ok_or_else(|| {
        let error = Diagnostic::general("this names no method of a class");
        in_entry(error.with_help("write `package.Class.method(int,java.lang.String)`"))
    })?;
    let class = names::known_class(table, &class_name);
    let class = class.filter(|&id| table.class(id).origin == Origin::Source).ok_or_else(|| {
        let message = format!("the sources have no class `{class_name}`");
        in_entry(names::unknown_class(table, &class_name, message))
    })?;
    let at_class =
        |error| in_entry(Diagnostic { span: Some(table.class(class).decl.span), ..error });
    match &name.find(table, class)[..] {
        [] => Err(at_class(name.not_found(table, class))),
        [method] => Ok(Entry { class, method: *method }),
        overloads => {
            let names: Vec<_> = overloads.iter().map(|&id| table.method_name(id)).collect();
            let help = format!("give the parameters: `{}`", names.join("`, `"));
            Err(at_class(Diagnostic::general("more than one method has this name").with_help(help)))
        }
    }
}
