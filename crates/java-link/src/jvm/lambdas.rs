//! A lambda is an object with a tag of its own, whose fields hold what it captures.

use std::sync::Arc;

use hushflow_ir::{Expr, Meaning, StmtKind};
use hushflow_java_types::resolve::Type;
use hushflow_java_types::typing::Lambda;
use hushflow_logic::Sort;

use crate::emitter::terms::{canonical, is_null};
use crate::jvm::Fault;
use crate::procedures::Job;
use crate::{Emit, Heading, Inventory, Linker, initialisation};

impl Linker<'_> {
    pub(crate) fn new_lambda(&mut self, lambda: &Arc<Lambda>, captured: Vec<Expr>) -> Expr {
        let tag = self.inventory.lambda_tag(lambda);
        let maps = self.inventory.capture_maps(&mut self.out, tag, lambda);
        initialisation::for_lambda(self, &lambda.interface);
        if maps.is_empty() {
            // The JVM makes one object for a lambda that captures nothing.
            return canonical(tag, Default::default());
        }
        let object = self.fresh_with_length(tag, Expr::i32(0));
        for (map, value) in maps.into_iter().zip(captured) {
            self.quietly(|l| l.emit(StmtKind::Store { map, keys: vec![object.clone()], value }));
        }
        object
    }

    /// The operands are the lambda's object and its arguments.
    pub fn call_lambda(&mut self, tag: i32, operands: Vec<Expr>) -> Option<Expr> {
        let lambda = self.inventory.lambda(tag)?;
        let heading = |inventory: &Inventory| {
            let named = lambda.parameters.iter().map(|it| (it.name.to_string(), it.ty.sort()));
            Heading {
                name: inventory.tags.entry(tag).class.name.clone(),
                parameters: [("$lambda".to_owned(), Sort::OBJECT)]
                    .into_iter()
                    .chain(named)
                    .collect(),
                result: (lambda.result != Type::Void).then(|| lambda.result.sort()),
            }
        };
        let procedure = self.at(lambda.span, |l| l.procedure(Job::Lambda(tag), heading));
        self.invoke(procedure, operands)
    }

    /// The JVM casts the arguments to the lambda's own types. Ours are inferred only roughly, so
    /// for an argument that does not fit, a proof covers both outcomes and a witness neither.
    pub(crate) fn check_arguments(&mut self, lambda: &Lambda, arguments: &[Expr]) {
        let Some(method) = lambda.implements.filter(|_| !self.in_model()) else { return };
        let declared = &self.table.signature(method).parameters;
        for ((local, declared), value) in lambda.parameters.iter().zip(declared).zip(arguments) {
            if !self.table.is_subtype(declared, &local.ty) {
                let fits = is_null(value).or(self.instance_of(value.clone(), &local.ty));
                let fails =
                    self.function("the cast fails", &[Sort::I32], Sort::BOOL, Meaning::Unknown);
                let fails = fits.negated().and(Expr::Call(fails, vec![self.site()]));
                self.check(fails, Fault::BadCast, vec![value.clone(), self.site()]);
            }
        }
    }
}
