//! A lambda is an object with a tag of its own, whose fields hold what it captures.

use std::sync::Arc;

use hushflow_ir::{Expr, Meaning, StmtKind, VarId};
use hushflow_logic::{Scalar, Sort};

use super::Lowerer;
use super::builder::is_null;
use super::exceptions::Fault;
use super::kinds::{Kind, canonical};
use super::procedures::{Job, Shape};
use hushflow_java_types::resolve::Type;
use hushflow_java_types::typing::{Lambda, Target};

impl Lowerer<'_> {
    pub(super) fn lambda(&self, tag: i32) -> Option<Arc<Lambda>> {
        match &self.kinds.entry(tag).kind {
            Kind::Lambda(lambda) => Some(lambda.clone()),
            _ => None,
        }
    }

    /// The maps for the captured variables, and then that for `this`.
    fn capture_maps(&mut self, tag: i32, lambda: &Lambda) -> Vec<VarId> {
        if !self.state.captures.contains_key(&tag) {
            let this = lambda.captures_this.then(|| ("this", Type::class(lambda.within.0)));
            let captured =
                lambda.captures.iter().map(|local| (&*local.name, self.table.erasure(&local.ty)));
            let maps = captured.chain(this).collect::<Vec<_>>().into_iter().map(|(name, ty)| {
                let domain = self.placeholder(&ty);
                (self.heap_map(name, Sort::Map(Scalar::Object, ty.scalar()), domain), ty)
            });
            let maps = maps.collect();
            self.state.captures.insert(tag, maps);
        }
        self.state.captures[&tag].iter().map(|capture| capture.0).collect()
    }

    /// The maps that hold what the lambda with this tag captures, with the types of their entries.
    pub fn captures(&self, tag: i32) -> Vec<(VarId, Type)> {
        self.state.captures.get(&tag).cloned().unwrap_or_default()
    }

    pub(super) fn new_lambda(&mut self, lambda: &Arc<Lambda>) -> Expr {
        let tag = self.lambda_tag(lambda);
        let maps = self.capture_maps(tag, lambda);
        // Its class is initialised like any other that implements the interface.
        for interface in self.interfaces_with_defaults(std::slice::from_ref(&lambda.interface)) {
            self.initialise(interface);
        }
        if maps.is_empty() {
            // The JVM makes one object for a lambda that captures nothing.
            return canonical(tag, Default::default());
        }
        let object = self.fresh_with_length(tag, Expr::i32(0));
        let mut values: Vec<Expr> = lambda.captures.iter().map(|local| self.local(local)).collect();
        values.push(self.this());
        for (map, value) in maps.into_iter().zip(values) {
            self.quietly(|l| l.emit(StmtKind::Store { map, keys: vec![object.clone()], value }));
        }
        object
    }

    /// The operands are the lambda's object and its arguments.
    pub(super) fn call_lambda(&mut self, tag: i32, operands: Vec<Expr>) -> Option<Expr> {
        let lambda = self.lambda(tag)?;
        let shape = |l: &Self| {
            let named =
                lambda.parameters.iter().map(|local| (local.name.to_string(), local.ty.sort()));
            Shape {
                name: l.program.classes[tag as usize].name.clone(),
                parameters: [("$lambda".to_owned(), Sort::OBJECT)]
                    .into_iter()
                    .chain(named)
                    .collect(),
                result: (lambda.result != Type::Void).then(|| lambda.result.sort()),
            }
        };
        let procedure = self.at(lambda.span, |l| l.procedure(Job::Lambda(tag), shape));
        self.invoke(procedure, operands)
    }

    pub(super) fn fill_lambda(&mut self, tag: i32, parameters: &[Expr]) -> Option<Expr> {
        let (lambda, (object, arguments)) = (self.lambda(tag)?, parameters.split_first()?);
        let maps = self.capture_maps(tag, &lambda);
        let mut captured = maps.into_iter().map(|map| Expr::Var(map).select(object.clone()));
        for (local, value) in lambda.captures.iter().zip(&mut captured) {
            let value = self.admit(&local.ty, value);
            self.set_local(local, value);
        }
        let this = captured.next().map(|this| self.keep(this, Sort::OBJECT));
        self.enter(lambda.within.0, lambda.within.1, this);
        for (local, value) in lambda.parameters.iter().zip(arguments) {
            self.bind(local, value.clone());
        }
        self.check_arguments(&lambda, arguments);
        self.leavable(Target::RETURN, &lambda.result, &lambda.body)
    }

    /// The JVM casts the arguments to the lambda's own types. Ours are inferred only roughly, so
    /// for an argument that does not fit, a proof covers both outcomes and a witness neither.
    fn check_arguments(&mut self, lambda: &Lambda, arguments: &[Expr]) {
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
