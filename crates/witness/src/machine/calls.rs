//! Finds the code that a call runs.

use hushflow_java_flow::{Closure, Invoked, Owner};
use hushflow_java_lower::Call;
use hushflow_java_types::resolve::{ClassId, Known, MethodId, Origin as Home, Type};

use super::statements::Frame;
use super::{Done, Jump, Machine};
use crate::Step;
use crate::knowledge::STAND_INS;
use crate::origin::Origin;
use crate::value::{Data, Kind, Val};

/// A call whose operands are evaluated.
#[derive(Clone)]
pub(super) struct Site {
    pub invoked: Invoked,
    pub receiver: Option<Val>,
    pub arguments: Vec<Val>,
    /// `Void` if it is dropped.
    pub result: Type,
    pub is_virtual: bool,
    /// Whether the arguments are as they are written, so that only their values tell the overload.
    pub is_loose: bool,
}

pub(super) enum Target {
    Method(MethodId, Option<Val>, Vec<Val>),
    Lambda,
    Unknown,
}

impl Machine<'_> {
    pub(super) fn call(&mut self, frame: &Frame, call: &Call, is_kept: bool) -> Done {
        let (table, method) = (self.table, self.table.method(call.method));
        let operand = call.receiver.as_ref().filter(|_| !method.is_static);
        let class = operand.filter(|_| frame.body.is_own && !method.is_constructor());
        let class = class.and_then(|it| table.erasure_unless_unknown(&it.ty).class_id());
        let class = class.filter(|&it| table.is_subclass(it, method.owner)).unwrap_or(method.owner);
        let mut receiver = operand.map(|it| self.term(frame, &it.term)).transpose()?;
        if let Some(value) = receiver.take() {
            let ty = if table.is_any(class, &[Known::Object]) {
                Type::Unknown
            } else {
                Type::class(class)
            };
            let value = self.adapt(value, &ty)?;
            self.non_null(&value)?;
            receiver = Some(value);
        }
        let arguments = call.arguments.iter().map(|it| self.term(frame, &it.term));
        let site = Site {
            invoked: Invoked { method: call.method, class, from: frame.body.class },
            receiver,
            arguments: arguments.collect::<Done<_>>()?,
            result: if is_kept { call.result.clone() } else { Type::Void },
            is_virtual: !method.is_constructor() && (call.is_virtual || method.is_made_up()),
            is_loose: !call.rivals.is_empty() || method.is_made_up(),
        };
        if !frame.body.is_own {
            let target = self.target(&site)?;
            return self.perform(&site, target);
        }
        match self.quest.sink.called {
            Some(called)
                if call.name == self.quest.sink.span
                    && table.method(called.method).name == method.name =>
            {
                self.call_sink(&site)
            }
            _ => self.call_from_project(&site),
        }
    }

    pub(super) fn call_from_project(&mut self, site: &Site) -> Done {
        match self.target(site)? {
            Target::Method(id, receiver, arguments) if self.is_own(self.table.method(id).owner) => {
                let passed =
                    arguments.into_iter().map(|it| self.via(it, Step::Passed(id))).collect();
                let is_released = self.body(&Owner::Method(id)).is_some_and(|it| it.is_released);
                let result = match is_released {
                    true => self.answering(site, |m| m.enter(id, receiver, passed))?,
                    false => self.enter(id, receiver, passed)?,
                };
                Ok(self.via(result, Step::Returned(id)))
            }
            Target::Lambda => self.perform(site, Target::Lambda),
            target => self.leave_project(site, target),
        }
    }

    pub(super) fn perform(&mut self, site: &Site, target: Target) -> Done {
        match (target, &site.receiver) {
            (Target::Method(id, receiver, arguments), _) => self.enter(id, receiver, arguments),
            (Target::Lambda, Some(lambda)) => self.apply(lambda, site.arguments.clone()),
            _ => self.answer_model(site),
        }
    }

    pub(super) fn target(&mut self, site: &Site) -> Done<Target> {
        let (table, Invoked { method: id, class, .. }) = (self.table, site.invoked);
        let method = table.method(id);
        let written = |it| Target::Method(it, site.receiver.clone(), site.arguments.clone());
        let by_values = |m: &mut Self, class, name: &str| {
            let found = m.overload(class, name, &site.arguments)?;
            Some(Target::Method(found.0, site.receiver.clone(), found.1))
        };
        let stand_in = self.stand_in(method.owner).or_else(|| self.stand_in(class));
        let Some(receiver) = &site.receiver else {
            let found = stand_in.and_then(|it| by_values(self, it, &method.name)).or_else(|| {
                let exact = (!site.is_loose && self.has_code(id)).then(|| written(id));
                exact.or_else(|| {
                    site.is_loose.then(|| by_values(self, method.owner, &method.name))?
                })
            });
            return Ok(found.unwrap_or(Target::Unknown));
        };
        let is_stand_in = |it: &ClassId| table.name(*it).starts_with(STAND_INS);
        if let Some(stand_in) = stand_in.or_else(|| self.class_of(receiver).filter(is_stand_in)) {
            // A stand-in's static `$name` takes the receiver of a real class first.
            let operands: Vec<_> = [receiver].into_iter().chain(&site.arguments).cloned().collect();
            if let Some((id, operands)) =
                self.overload(stand_in, &format!("${}", method.name), &operands)
            {
                return Ok(Target::Method(id, None, operands));
            }
        }
        let object = table.library_class(Known::Object);
        let actual = self.class_of(receiver).unwrap_or(object);
        let of_object = |m: &mut Self| by_values(m, object, &method.name);
        let found = match self.kind(receiver) {
            Some(Kind::Lambda(..)) if method.has_body() => Some(written(id)),
            Some(Kind::Lambda(..)) => of_object(self).or(Some(Target::Lambda)),
            Some(Kind::Outside(_)) if self.is_own(method.owner) && method.has_body() => {
                Some(written(id))
            }
            Some(Kind::Outside(_))
                if matches!(&*method.name, "$slot" | "hashCode" | "equals" | "getClass") =>
            {
                of_object(self)
            }
            Some(Kind::Outside(_)) => None,
            _ if method.is_constructor() => {
                let owner =
                    if table.is_subclass(actual, method.owner) { method.owner } else { actual };
                let exact = (!site.is_loose && owner == method.owner && method.has_body())
                    .then(|| written(id));
                exact.or_else(|| {
                    (site.is_loose || owner != method.owner)
                        .then(|| by_values(self, owner, "<init>"))?
                })
            }
            _ if site.is_loose
                || !(table.is_subclass(actual, method.owner) || method.owner == object) =>
            {
                by_values(
                    self,
                    if site.is_virtual || !table.is_subclass(actual, method.owner) {
                        actual
                    } else {
                        method.owner
                    },
                    &method.name,
                )
            }
            _ => {
                let chosen = if site.is_virtual && method.is_virtual() {
                    self.implementation(actual, id)
                } else {
                    Some(id)
                };
                chosen.filter(|&it| self.has_code(it)).map(written)
            }
        };
        // An exception of a library with no model is taken to keep what `Throwable` does.
        let inherited = |m: &mut Self| match m.kind(receiver) {
            Some(Kind::Outside(_)) => None,
            _ if method.is_constructor() => None,
            _ if m.is_throwable(actual) => {
                by_values(m, table.library_class(Known::Throwable), &method.name)
            }
            _ if &*method.name == "toString" => None,
            _ => of_object(m),
        };
        Ok(found.or_else(|| inherited(self)).unwrap_or(Target::Unknown))
    }

    pub(super) fn implementation(&mut self, class: ClassId, id: MethodId) -> Option<MethodId> {
        let table = self.table;
        *self
            .memo
            .implementations
            .entry((class, id))
            .or_insert_with(|| table.implementation(class, id))
    }

    fn has_code(&self, id: MethodId) -> bool {
        self.table.method(id).has_body() || self.is_primitive(id)
    }

    /// How well a value suits a parameter. The more specific the type, the higher.
    fn suits(&self, value: &Val, ty: &Type) -> Option<usize> {
        let (table, value) = (self.table, self.resolved(value.clone()));
        let erased = table.erasure(ty);
        let depth = erased.class_id().map_or(20, |it| table.ancestors(it).len());
        match (&value.data, ty.primitive()) {
            (Data::Plain(constant), Some(to)) => {
                let from = constant.primitive().filter(|it| it.widens_to(to))?;
                Some(100 + from as usize - to as usize)
            }
            (Data::Plain(constant), None) => {
                table.is_subtype(&table.boxed(&constant.primitive()?.into()), &erased).then_some(1)
            }
            (Data::Null, primitive) => primitive.is_none().then_some(1),
            (&Data::Object(id), primitive) => match (&self.heap[id].kind, primitive) {
                (_, None) if self.is_instance(&value, ty) => Some(1 + depth),
                (Kind::Outside(_), _) if self.heap[id].ty == Type::Unknown => Some(0),
                (Kind::Lambda(lambda, _), None) => {
                    let function = table.signature(table.functional_method(erased.class_id()?)?);
                    let gives = (function.result == Type::Void) == (lambda.result == Type::Void);
                    (function.parameters.len() == lambda.parameters.len())
                        .then_some(usize::from(gives))
                }
                (_, Some(to)) => table.unboxed(&self.heap[id].ty)?.widens_to(to).then_some(0),
                _ => {
                    let is_library =
                        erased.class_id().is_some_and(|it| table.origin(it) == Home::Missing);
                    (is_library && self.is_doubtful(self.class_of(&value)?)).then_some(0)
                }
            },
        }
    }

    /// The method with code that suits these values best, and its arguments.
    pub(super) fn overload(
        &mut self,
        class: ClassId,
        name: &str,
        values: &[Val],
    ) -> Option<(MethodId, Vec<Val>)> {
        let table = self.table;
        let mut all = match name {
            "<init>" => table.class(class).declared_methods(name).to_vec(),
            _ => table.methods_named(class, name),
        };
        for method in all.iter_mut().filter(|it| table.method(**it).is_virtual()) {
            *method = self.implementation(class, *method).unwrap_or(*method);
        }
        all.retain(|&it| self.has_code(it));
        let best = |types: &dyn Fn(MethodId) -> Option<Vec<Type>>| {
            let rated = all.iter().rev().filter_map(|&it| {
                let types = types(it).filter(|types| types.len() == values.len())?;
                let rates = values.iter().zip(&types).map(|(value, ty)| self.suits(value, ty));
                Some((rates.sum::<Option<usize>>()?, it))
            });
            rated.max_by_key(|it| it.0).map(|it| it.1)
        };
        if let Some(id) = best(&|it| Some(table.signature(it).parameters.clone())) {
            return Some((id, values.to_vec()));
        }
        let id = best(&|it| table.signature(it).spread(values.len()))?;
        let (last, fixed) = table.signature(id).parameters.split_last()?;
        let rest =
            values[fixed.len()..].iter().map(|it| self.adapt(it.clone(), last.element()?).ok());
        let rest = Kind::Array(rest.collect::<Option<_>>()?, Origin::NONE);
        let rest = self.make(last.clone(), rest);
        Some((id, values[..fixed.len()].iter().cloned().chain([rest]).collect()))
    }

    /// Runs this very method.
    pub(super) fn enter(
        &mut self,
        id: MethodId,
        receiver: Option<Val>,
        arguments: Vec<Val>,
    ) -> Done {
        let Some(body) = self.body(&Owner::Method(id)) else {
            return self.primitive(id, receiver, &arguments);
        };
        if !body.is_own {
            return self.execute(&body, receiver, &[], arguments);
        }
        let (method, result) = (self.table.method(id), &self.table.signature(id).result);
        if body.is_released {
            return self.supply_answer(&format!("{}(…)", method.name), result);
        }
        if let Some(receiver) = &receiver {
            self.build(receiver)?;
        }
        if body.is_written {
            self.branch(method.span, true, Origin::NONE, false);
        }
        let control = std::mem::take(&mut self.control);
        let result = self.execute(&body, receiver, &[], arguments);
        let inner = std::mem::replace(&mut self.control, control);
        let mut result = result?;
        if !body.is_written && matches!(result.data, Data::Plain(_)) {
            result.origin = self.join(result.origin, inner);
        }
        let result = self.enter_place(result, body.secret_result, &[])?;
        if self.quest.sink.called.is_none() && self.quest.sink.owner == Owner::Method(id) {
            self.see_result(&result)?;
        }
        Ok(result)
    }

    pub(super) fn apply(&mut self, function: &Val, arguments: Vec<Val>) -> Done {
        let Some(Kind::Lambda(lambda, captures)) = self.kind(function).cloned() else {
            return Err(Jump::NoModel);
        };
        let body = self.body(&Owner::Lambda(Closure(lambda.clone()))).ok_or(Jump::NoModel)?;
        if !body.is_written {
            let result = self.execute(&body, None, &captures, arguments)?;
            return self.enter_place(result, body.secret_result, &[]);
        }
        self.branch(lambda.span, true, Origin::NONE, false);
        let control = self.control;
        let result = self.execute(&body, None, &captures, arguments);
        self.control = control;
        let result = self.enter_place(result?, body.secret_result, &[])?;
        // What a library does with a predicate's answer is a branch.
        if lambda.result == Type::BOOLEAN {
            self.branch(lambda.span, result.is_true(), result.origin, false);
        }
        Ok(result)
    }

    pub(super) fn call_library(&mut self, class: &str, name: &str, arguments: Vec<Val>) -> Done {
        let found = self.overload(self.table.library_class(class), name, &arguments);
        let (id, arguments) = found.ok_or(Jump::NoModel)?;
        self.enter(id, None, arguments)
    }

    /// Makes an object of a class that has a model.
    pub(super) fn construct(&mut self, class: ClassId, arguments: &[Val]) -> Done {
        let (id, arguments) = self.overload(class, "<init>", arguments).ok_or(Jump::NoModel)?;
        let object = self.make(Type::class(class), Kind::Instance);
        self.enter(id, Some(object.clone()), arguments).map(|_| object)
    }

    /// Calls the object's method of this name, as a library would.
    pub(super) fn send(&mut self, object: &Val, name: &str, arguments: Vec<Val>) -> Done {
        let (table, object) = (self.table, self.resolved(object.clone()));
        let root = table.library_class(Known::Object);
        let class = self.class_of(&object).unwrap_or(root);
        let fits = |it: &MethodId| table.signature(*it).parameters.len() == arguments.len();
        let classes = [root, class, table.library_class(Known::Throwable)];
        let method =
            classes.iter().find_map(|&it| table.methods_named(it, name).into_iter().find(fits));
        let method = method.ok_or(Jump::NoModel)?;
        let site = Site {
            invoked: Invoked { method, class, from: class },
            receiver: Some(object),
            is_loose: !arguments.is_empty(),
            arguments,
            result: table.signature(method).result.clone(),
            is_virtual: true,
        };
        match self.target(&site)? {
            Target::Method(id, receiver, arguments) if self.is_own(table.method(id).owner) => {
                let result = self.enter(id, receiver, arguments)?;
                Ok(self.via(result, Step::Returned(id)))
            }
            Target::Unknown => self.answer(&site),
            target => match self.perform(&site, target) {
                Err(Jump::NoModel) if name == "toString" => self.answer(&site),
                done => done,
            },
        }
    }
}
