//! The dependencies of one body. Its statements hold in no order, so a local has one variable.

use hushflow_flow::Var;
use hushflow_java_link::library::refusal;
use hushflow_java_lower::{Call, Code, LocalId, Operand, Operation, Place, StmtKind, Term, walk};
use hushflow_java_types::resolve::{FieldId, Known, MethodId, Origin, Table, Type};
use hushflow_logic::deep;

use super::{Job, Refused, Translator, Value};
use crate::doubts::Context;
use crate::outputs::{is_logging, is_printing, takes_class_name};

struct Body<'t, 'a> {
    out: &'t mut Translator<'a>,
    code: &'t Code,
    /// The variable of the first local.
    first: u32,
}

/// Whether the project declares the method.
fn is_own(table: &Table, id: MethodId) -> bool {
    !table.method(id).is_missing && table.origin(table.method(id).owner) == Origin::Source
}

fn is_own_field(table: &Table, id: FieldId) -> bool {
    !table.field(id).is_missing && table.origin(table.field(id).owner) == Origin::Source
}

impl Translator<'_> {
    pub(super) fn method(&mut self, id: MethodId) -> Result<(), Refused> {
        let (method, signature) = (self.table.method(id), self.table.signature(id));
        let given = (1..=signature.parameters.len()).map(|index| Some(Var::parameter(index)));
        let given = self.arguments_by_rules(id, given.collect());
        let result = match self.codes.method(id) {
            Some(code) => self.body((method.owner, Some(id)), &code, &given)?,
            // A lambda or a class of the library implements it.
            None if method.is_abstract => {
                given.iter().zip(&signature.parameters).for_each(|(&it, ty)| self.show(it, ty));
                self.show(None, &signature.result);
                self.show(None, &Type::class(method.owner));
                None
            }
            None => return Err(Refused),
        };
        let result = self.result_by_rules(id, result);
        self.copy(Var::RESULT, result);
        Ok(())
    }

    /// Any lambda is taken for one that the library has.
    pub(super) fn lambda(&mut self, index: usize) -> Result<(), Refused> {
        let lambda = &self.table.lambdas()[index];
        let (code, mut given) = (self.codes.lambda(lambda), vec![None; lambda.parameters.len()]);
        for &local in code.parameters.iter().chain(&code.captures) {
            self.expose(&code.local(local).ty);
        }
        if let Some(method) = lambda.implements {
            given = self.arguments_by_rules(method, given);
        }
        let mut result = self.body(lambda.within, &code, &given)?;
        if let Some(method) = lambda.implements {
            result = self.result_by_rules(method, result);
        }
        self.show(result, &lambda.result);
        Ok(())
    }

    /// Gives the result.
    pub(super) fn body(
        &mut self,
        context: Context,
        code: &Code,
        given: &[Value],
    ) -> Result<Value, Refused> {
        if !code.body.is_empty() {
            self.weaver.reach.borrow_mut().code.insert(context);
        }
        let first = self.procedure.variables as u32;
        self.procedure.variables += code.locals.len();
        let (mut body, mut outcome) = (Body { out: self, code, first }, Ok(()));
        for (&local, &value) in code.parameters.iter().zip(given) {
            body.out.copy(body.local(local), value);
        }
        walk(&code.body, &mut |statement| {
            if outcome.is_ok() {
                outcome = body.statement(&statement.kind);
            }
        });
        outcome.map(|()| code.result.map(|local| body.local(local)))
    }

    /// Calls each method that a call of one of the project's may run.
    pub(super) fn dispatch(&mut self, id: MethodId, is_virtual: bool, given: &[Value]) -> Value {
        let (table, method) = (self.table, self.table.method(id));
        if !is_virtual || !method.is_virtual() {
            return self.call(Job::Method(id), given);
        }
        let classes = table.subclasses(method.owner).iter();
        let classes = classes.filter(|&&class| !table.class(class).is_abstract);
        let found = classes.map(|&class| table.implementation(class, id));
        let mut targets: Vec<_> = found.map(|it| it.filter(|&it| is_own(table, it))).collect();
        let has_lambdas = table.class(method.owner).is_interface()
            && table.lambdas().iter().any(|lambda| {
                lambda.interface.class_id().is_none_or(|it| table.is_subclass(it, method.owner))
            });
        if has_lambdas || targets.is_empty() || table.is_opaque(method.owner) {
            // An interface below may have a default for it, or none.
            let below = table.subclasses(method.owner).iter();
            let defaults = below.filter_map(|&class| table.implementation(class, id));
            targets.extend(defaults.chain([id]).map(|it| is_own(table, it).then_some(it)));
        }
        let (mut results, mut seen) = (Vec::new(), Vec::new());
        for target in targets {
            if seen.contains(&target) {
                continue;
            }
            seen.push(target);
            let Some(target) = target else {
                let signature = table.signature(id);
                given.iter().zip(&signature.parameters).for_each(|(&it, ty)| self.show(it, ty));
                self.expose(&signature.result);
                continue;
            };
            // A bridge casts the arguments of an override with narrower parameters.
            let [named, own] = [id, target].map(|it| &table.signature(it).parameters);
            for (&value, (named, own)) in given.iter().zip(named.iter().zip(own)) {
                self.sink(value.filter(|_| table.erasure(named) != table.erasure(own)));
            }
            results.push(self.call(Job::Method(target), given));
        }
        self.join(results)
    }
}

impl Body<'_, '_> {
    fn local(&self, local: LocalId) -> Var {
        Var(self.first + local.0)
    }

    fn term(&mut self, term: &Term) -> Value {
        if let Term::Local(local) = term {
            return Some(self.local(*local));
        }
        let parts: Vec<_> = term.parts().iter().map(|part| deep(|| self.term(part))).collect();
        self.out.join(parts)
    }

    /// The value decides what the run does next.
    fn decide(&mut self, term: &Term) {
        let value = self.term(term);
        self.out.sink(value);
    }

    /// The types of the objects that a term may be. Its operand may have a wider one.
    fn types(&self, term: &Term, into: &mut Vec<Type>) {
        match term {
            Term::Local(local) => into.push(self.code.local(*local).ty.clone()),
            Term::Class(ty) => into.push(ty.clone()),
            Term::EnumConstant(field) => into.push(self.out.table.field_type(*field).clone()),
            Term::Choose(parts) => parts[1..].iter().for_each(|it| deep(|| self.types(it, into))),
            _ => {}
        }
    }

    /// The library gets the value, and all that it holds unless it `prints` it.
    fn hand_over(&mut self, term: &Term, prints: bool) {
        self.decide(term);
        let mut types = Vec::new();
        self.types(term, &mut types);
        let table = self.out.table;
        // What such an object has from a library, `start_library` has exposed.
        let is_plain =
            |ty: &Type| ty.class_id().is_some_and(|it| table.origin(it) == Origin::Source);
        types.iter().filter(|ty| !prints || !is_plain(ty)).for_each(|ty| self.out.expose(ty));
    }

    fn statement(&mut self, kind: &StmtKind) -> Result<(), Refused> {
        match kind {
            StmtKind::Assign(local, operation) => {
                let ty = local.map(|local| &self.code.local(local).ty);
                let value = self.operation(operation, ty)?;
                local.iter().for_each(|&local| self.out.copy(self.local(local), value));
            }
            StmtKind::Write(place, value) | StmtKind::Put(place, value, _) => {
                match (self.locate(place), place) {
                    (Some(field), _) => {
                        let value = self.term(&value.term);
                        self.out.store(field, value);
                    }
                    (None, Place::Element(..)) => self.decide(&value.term),
                    (None, Place::Field(..)) => self.hand_over(&value.term, false),
                }
            }
            StmtKind::CheckNull(term)
            | StmtKind::CheckDivisor(_, term)
            | StmtKind::If(term, ..)
            | StmtKind::Throw(term) => self.decide(term),
            StmtKind::Loop(repeated) => self.decide(&repeated.guard),
            StmtKind::InitialiseInstance(class) | StmtKind::InitialiseAnonymous(class, _) => {
                self.out.call(Job::Initialisers(*class, false), &[]);
            }
            StmtKind::Inexact(_) | StmtKind::Unsupported(_) => return Err(Refused),
            // The root initialises each class, and `walk` visits the blocks.
            StmtKind::Initialise(_)
            | StmtKind::InitialiseSwitched(_)
            | StmtKind::Labelled(..)
            | StmtKind::Exit(_)
            | StmtKind::Try(..)
            | StmtKind::Finally(..)
            | StmtKind::Assertion(_)
            | StmtKind::Commented(..) => {}
        }
        Ok(())
    }

    /// Checks a place, and gives its field if that is the project's. No other holds a secret.
    fn locate(&mut self, place: &Place) -> Option<FieldId> {
        match place {
            Place::Element(array, index) => {
                self.decide(&array.term);
                self.decide(index);
            }
            Place::Field(field, object) if is_own_field(self.out.table, *field) => {
                object.iter().for_each(|it| self.decide(&it.term));
                self.out.weaver.reach.borrow_mut().fields.insert(*field);
                return Some(*field);
            }
            Place::Field(_, object) => object.iter().for_each(|it| self.hand_over(&it.term, false)),
        }
        None
    }

    fn operation(&mut self, operation: &Operation, ty: Option<&Type>) -> Result<Value, Refused> {
        let table = self.out.table;
        match operation {
            Operation::Copy(term) | Operation::InstanceOf(Operand { term, .. }, _) => {
                return Ok(self.term(term));
            }
            Operation::Same(pair) => {
                let values = pair.each_ref().map(|it| self.term(&it.term));
                return Ok(self.out.join(values));
            }
            Operation::Read(place) => match (self.locate(place), place) {
                (Some(field), _) => return Ok(self.out.load(field)),
                (None, Place::Field(..)) => ty.into_iter().for_each(|ty| self.out.expose(ty)),
                (None, Place::Element(..)) => {}
            },
            Operation::Call(call) => return self.call(call, ty.is_none()),
            Operation::Length(array) | Operation::CloneArray(array) => self.decide(&array.term),
            Operation::NewArray(_, lengths) => lengths.iter().for_each(|it| self.decide(it)),
            Operation::Closure(_, captured) => captured.iter().for_each(|it| self.decide(it)),
            Operation::Allocate(_) | Operation::AllocateConstant(..) => {}
            Operation::Concat(parts) => {
                let is_text =
                    |it: &&Operand| !it.ty.is_reference() || table.is(&it.ty, Known::String);
                let (texts, objects): (Vec<_>, Vec<_>) = parts.iter().partition(is_text);
                objects.into_iter().for_each(|it| self.decide(&it.term));
                let texts: Vec<_> = texts.into_iter().map(|it| self.term(&it.term)).collect();
                return Ok(self.out.join(texts));
            }
            Operation::Convert(Operand { ty, term }, to) => {
                let is_upcast =
                    *ty != Type::Unknown && to.is_reference() && table.is_subtype(ty, to);
                if is_upcast || !ty.is_reference() {
                    return Ok(self.term(term));
                }
                self.decide(term);
            }
        }
        Ok(None)
    }

    fn call(&mut self, call: &Call, is_dropped: bool) -> Result<Value, Refused> {
        let (table, id) = (self.out.table, call.method);
        if !call.rivals.is_empty() {
            return Err(Refused);
        } else if !is_own(table, id) {
            return self.library_call(call, is_dropped);
        }
        call.receiver.iter().for_each(|it| self.decide(&it.term));
        let given = call.arguments.iter().map(|it| self.term(&it.term)).collect();
        // The rules of an abstract method hold whichever body runs.
        let given = self.out.arguments_by_rules(id, given);
        let result = self.out.dispatch(id, call.is_virtual, &given);
        Ok(self.out.result_by_rules(id, result))
    }

    fn library_call(&mut self, call: &Call, is_dropped: bool) -> Result<Value, Refused> {
        let (table, id, method) = (self.out.table, call.method, self.out.table.method(call.method));
        if refusal(table, id).is_some() {
            return Err(Refused);
        }
        let is_empty = method.is_constructor()
            && table.is_any(method.owner, &[Known::Object, Known::Enum, Known::Record]);
        call.receiver.iter().filter(|_| !is_empty).for_each(|it| self.hand_over(&it.term, false));
        // A logger of the project's own may look into what it is given.
        let prints = (is_logging(table, id) || is_printing(table, id))
            && table.subclasses(method.owner).is_empty();
        for argument in &call.arguments {
            match argument.term {
                Term::Class(_) if takes_class_name(table, id) => {}
                _ => self.hand_over(&argument.term, prints),
            }
        }
        if !is_dropped || call.result != Type::Unknown {
            self.out.expose(&call.result);
        }
        let given = self.out.arguments_by_rules(id, vec![None; call.arguments.len()]);
        given.into_iter().for_each(|it| self.out.sink(it));
        Ok(self.out.result_by_rules(id, None))
    }
}
