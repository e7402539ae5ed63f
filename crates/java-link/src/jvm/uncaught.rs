//! The user's code that the JVM calls to print an exception that escapes from `main`.

use hushflow_ir::Expr;
use hushflow_java_types::resolve::{ClassId, Known, KnownMethod, Origin, Table, Type};
use hushflow_logic::Sort;

use crate::{Call, Emit, Linker};

/// The user's classes that may be exceptions, and that declare such an instance method.
fn overriding(table: &Table, names: &[&str], arity: usize) -> Vec<ClassId> {
    let throwable = table.library_class(Known::Throwable);
    let declares = |&class: &ClassId| {
        let mut named = names.iter().flat_map(|name| table.class(class).declared_methods(name));
        named
            .any(|&id| !table.method(id).is_static && table.signature(id).parameters.len() == arity)
    };
    let may_be_thrown = |&class: &ClassId| {
        table
            .lineage(class)
            .any(|above| above == throwable || table.origin(above) == Origin::Missing)
    };
    let all = table.source_classes().iter().chain(table.local_classes()).copied();
    all.filter(declares).filter(may_be_thrown).collect()
}

impl Linker<'_> {
    /// Runs code as the JVM runs `main`. Only a program with an override pays for the handler.
    pub fn as_main(&mut self, run: impl FnOnce(&mut Self)) {
        let table = self.table;
        let printers = overriding(table, &["printStackTrace"], 1);
        let getters = ["toString", "getMessage", "getLocalizedMessage", "getCause"];
        if printers.is_empty() && overriding(table, &getters, 0).is_empty() {
            return run(self);
        }
        let body = self.block(run);
        let handler = self.block(|l| {
            let thrown = l.thrown();
            let thrown = l.keep(thrown.into(), Sort::OBJECT);
            // A witness ends where the exception escapes, as a replay does.
            let prints = l.mishap("the JVM prints an exception");
            l.when(prints, |l| l.report(&thrown, &printers));
            l.throw(thrown);
        });
        self.attempt(body, handler);
    }

    fn report(&mut self, thrown: &Expr, printers: &[ClassId]) {
        for &class in printers {
            let (is_own, name) = (
                self.instance_of(thrown.clone(), &Type::class(class)),
                self.table.class_name(class),
            );
            self.when(is_own, |l| {
                l.unsupported(format!("the JVM's call of `{name}.printStackTrace` has no model"));
            });
        }
        if let Some(method) = self.known_method(KnownMethod::Report) {
            let call =
                Call { method, receiver: None, arguments: vec![thrown.clone()], is_virtual: false };
            // As for the JVM's own exceptions, this is no use of a model by the user's code.
            let outer = self.context.class.replace(self.table.method(method).owner);
            let calls = self.block(|l| drop(l.perform(&call)));
            self.context.class = outer;
            // The JVM ignores what these calls throw.
            self.attempt(calls, Vec::new());
        }
    }
}
