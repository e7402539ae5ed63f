//! A call that leaves the project. It runs its model if it can, and else gets a scripted answer,
//! which depends on a secret only by a flow that is certain.

use hushflow_ir::Span;
use hushflow_java_flow::{Certain, SecretPlace};
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, Known, Origin as Home, Type};

use super::calls::{Site, Target};
use super::{Done, Jump, Machine};
use crate::Step;
use crate::deeds::{Deed, Recipe};
use crate::origin::{Hint, Origin};
use crate::value::{Data, Given, Kind, Stage, Val};

/// Stands for the text of the object with this name.
pub(super) fn description(name: &str) -> String {
    format!("<{}>", crate::script::sample(name.trim_end()))
}

impl Machine<'_> {
    pub(super) fn leave_project(&mut self, site: &Site, target: Target) -> Done {
        let (rules, invoked, span) = (self.quest.rules, site.invoked, self.span);
        let callee = self.callee(invoked);
        let key = site
            .arguments
            .iter()
            .find(|it| self.text(it).is_some())
            .filter(|_| callee.is_looking_up);
        if let (Some(map), Some(key)) = (&site.receiver, site.arguments.first()) {
            self.open_map(map, key, site)?;
        }
        let is_throwable = site
            .receiver
            .as_ref()
            .and_then(|it| self.class_of(it))
            .is_some_and(|it| self.is_throwable(it));
        let is_scripted = (callee.is_scripted && !is_throwable) || rules.summary(invoked).is_some();
        let is_released = callee.is_released;
        let outer = std::mem::take(&mut self.control);
        let done = match target {
            _ if is_released => {
                self.answering(site, |m| m.supply_answer(&m.question(site), &site.result))
            }
            Target::Unknown if callee.is_reflecting && site.receiver.is_none() && !is_scripted => {
                self.reflected(&site.arguments).unwrap_or_else(|| self.answer(site))
            }
            Target::Unknown if !is_scripted && self.serialises(&callee.name, site) => {
                self.json(site.arguments[0].clone(), 1)
            }
            Target::Unknown => self.answer(site),
            _ if is_scripted => self.answer(site),
            target => match self.perform(site, target) {
                Err(Jump::NoModel) => {
                    self.span = span;
                    self.answer(site)
                }
                Ok(result) if self.has_asked() && self.is_value(&result) => {
                    self.span = span;
                    self.answering(site, |_| Ok(result))
                }
                done => done,
            },
        };
        let control = std::mem::replace(&mut self.control, outer);
        self.span = span;
        let throws = matches!(done, Err(Jump::Throw(_)));
        if throws || !self.awaited.is_empty() {
            self.note_turn(span, throws, control, false);
        }
        let mut result = done?;
        self.copy_openness(site);
        if site.result == Type::Void {
            return Ok(result);
        }
        // Only what the library computes depends on its branches, and not what it merely hands back.
        let is_computed =
            matches!(result.data, Data::Plain(_) | Data::Null) || result.origin == Origin::NONE;
        if self.is_value(&result) && is_computed {
            result.origin = self.join(result.origin, control);
        }
        let result = self.via(result, Step::Through(invoked.method));
        let key = key.filter(|it| it.origin == Origin::NONE).and_then(|it| self.string(it));
        let by_key = key
            .and_then(|it| self.secret(SecretPlace::Key(it.as_str().into(), span), rules.key(&it)));
        let is_key = callee.name.ends_with(".getEncoded")
            && ["java.security.PrivateKey", "javax.crypto.SecretKey"]
                .iter()
                .any(|it| site.receiver.as_ref().is_some_and(|key| self.is_a(key, it)));
        let material = is_key.then(|| rules.material(invoked)).flatten();
        let mark =
            callee.mark(self.quest, invoked, &site.result).or(material).filter(|_| !is_released);
        let secret = by_key.or_else(|| self.secret(SecretPlace::Result(invoked, span), mark));
        self.enter_place(result, secret, &[])
    }

    /// A map from outside has each key that the project asks for, unless the script says otherwise.
    fn open_map(&mut self, map: &Val, key: &Val, site: &Site) -> Done<()> {
        let name = &*self.table.method(site.invoked.method).name;
        let is_map = self.is_a(map, "java.util.Map")
            && self.class_of(map).is_some_and(|it| !self.is_own(it));
        let text = self
            .text(key)
            .filter(|_| is_map && self.run.origins.secret(key.origin).is_none())
            .cloned();
        let (Some(id), Some(text)) = (map.id(), text) else { return Ok(()) };
        let is_first = self.heap[id].given.as_mut().is_some_and(|it| it.keys.insert(text));
        if !is_first || !(name.starts_with("get") || name == "containsKey" || name == "remove") {
            return Ok(());
        }
        let ty = match self.held_types(map, &self.heap[id].ty.clone()).pop() {
            Some(Type::Unknown) if name != "containsKey" => site.result.clone(),
            ty => ty.unwrap_or(Type::Unknown),
        };
        let value =
            self.supply(&format!("{}.get({})", self.name_of(map), self.argument(key)), &ty)?;
        let origin = self.compared(value.origin, Hint::Null);
        // The call may be a guard too, whose sides are others.
        self.note_turn(Span { start: self.span.end, ..self.span }, value.is_null(), origin, false);
        if !value.is_null() {
            let original = self.heap[id].given.as_ref().and_then(|it| it.original).unwrap_or(id);
            self.note(|m| Some(Deed::Adds(original, m.props(&[key.clone(), value.clone()]))));
            let value = self.inside(
                &self.heap[id].given.as_ref().map_or(Val::NULL, |it| Val::NULL.from(it.origin)),
                value,
            );
            self.send(map, "putIfAbsent", vec![key.clone(), value])?;
        }
        Ok(())
    }

    /// A copy of a map from outside has the keys that nobody has asked for yet, too.
    fn copy_openness(&mut self, site: &Site) {
        let (Some(copy), [original]) = (&site.receiver, &site.arguments[..]) else { return };
        let is_copy = self.table.method(site.invoked.method).is_constructor()
            && [copy, original].iter().all(|it| self.is_a(it, "java.util.Map"))
            && [copy, original]
                .iter()
                .all(|it| self.class_of(it).is_some_and(|it| !self.is_own(it)))
            && !self.is_a(copy, "java.util.Properties");
        if let Some((to, from)) = copy.id().zip(original.id()).filter(|_| is_copy)
            && let Some(mut given) = self.heap[from].given.clone()
        {
            (given.original, given.origin) = (given.original.or(Some(from)), original.origin);
            self.heap[to].given = Some(given);
        }
    }

    /// A call with no code, from a model.
    pub(super) fn answer_model(&mut self, site: &Site) -> Done {
        let (table, method) = (self.table, self.table.method(site.invoked.method));
        let is_foreign = site.receiver.as_ref().is_some_and(|it| {
            matches!(self.kind(it), Some(Kind::Outside(_)))
                || self.class_of(it).is_some_and(|it| table.origin(it) != Home::Model)
        });
        match () {
            _ if method.name.starts_with('$') => Err(Jump::NoModel),
            _ if is_foreign => self.answer(site),
            // Such a method only tells a proof what the library may learn.
            _ if method.access == Access::Private
                && table.signature(site.invoked.method).result == Type::Void =>
            {
                Ok(Val::NULL)
            }
            _ => Err(Jump::NoModel),
        }
    }

    fn argument(&self, value: &Val) -> String {
        let input = self.run.origins.copied(value.origin).map(|it| &self.run.inputs[it].name);
        match (&value.data, input) {
            (_, Some(name)) if name.len() < 40 => name.trim_end().to_owned(),
            _ if !self.is_value(value) => {
                self.name_of(value).rsplit('.').next().unwrap_or_default().to_owned()
            }
            _ if self.run.origins.has_input(value.origin) => "…".to_owned(),
            (Data::Plain(constant), _) => {
                String::from_utf16_lossy(&constant.shown().unwrap_or_default())
            }
            _ => self.string(value).map_or("…".to_owned(), |it| {
                format!("{:?}", it.chars().take(60).collect::<String>())
            }),
        }
    }

    /// The name of a call's answer. It holds no value of an input, so it is the same in both runs.
    fn question(&self, site: &Site) -> String {
        let (table, method) = (self.table, self.table.method(site.invoked.method));
        let arguments: Vec<_> = site.arguments.iter().map(|it| self.argument(it)).collect();
        let (class, arguments) = (table.simple_name(method.owner), arguments.join(", "));
        match &site.receiver {
            _ if method.is_constructor() || &*method.name == "$new" => {
                format!("new {class}({arguments})")
            }
            Some(receiver) if self.is_value(receiver) => {
                format!("{}.{}({arguments})", self.argument(receiver), method.name)
            }
            Some(receiver) => {
                format!("{}.{}({arguments})", self.name_of(receiver).trim_end(), method.name)
            }
            None => format!("{class}.{}({arguments})", method.name),
        }
    }

    pub(super) fn answer(&mut self, site: &Site) -> Done {
        self.answering(site, |m| m.scripted(site))
    }

    fn scripted(&mut self, site: &Site) -> Done {
        let (table, knowledge, method) =
            (self.table, self.knowledge, self.table.method(site.invoked.method));
        self.spend(20)?;
        let (callee, mut name) = (self.callee(site.invoked), self.question(site));
        let manner = callee.manner(self.quest, knowledge, site.invoked);
        let receiver = site.receiver.clone().unwrap_or(Val::NULL);
        let class = self.class_of(&receiver);
        if method.is_constructor() && class.is_some_and(|it| self.is_throwable(it)) {
            return self.construct_exception(&receiver, &site.arguments).map(|()| Val::NULL);
        } else if manner.is_fluent
            && let Some(builder) = self.as_outside(&receiver)
        {
            builder.held.push((method.name.clone(), site.arguments.clone()));
            return Ok(receiver);
        }
        let is_quiet = manner.is_quiet;
        if is_quiet && let Some(builder) = self.as_outside(&receiver) {
            builder.held.clear();
        }
        let operands = || site.receiver.iter().chain(&site.arguments);
        let is_modelled = matches!(self.kind(&receiver), Some(Kind::Instance))
            && class.is_some_and(|it| table.origin(it) == Home::Model);
        let alters = |it: &Val| !self.is_value(it) && self.holds_secret(it);
        if (is_modelled && alters(&receiver) && &*method.name != "toString" && !manner.is_loading)
            || (operands().any(alters) && manner.is_altering)
        {
            return self.stuck(format!(
                "`{}` has no model, and may change what holds the secret",
                callee.name
            ));
        }
        let is_plain =
            site.result.primitive().is_some() || (site.result == Type::Unknown && manner.is_asking);
        if is_plain && manner.is_computing {
            return self.stuck(format!("`{}` has no model", callee.name));
        }

        let sources = |m: &Self, wanted: Certain| -> Vec<Val> {
            let named = manner.flows.iter().filter(|it| it.1 == wanted).flat_map(|it| &it.0);
            named
                .filter_map(|it| it.map_or(site.receiver.as_ref(), |at| site.arguments.get(at)))
                .map(|it| m.resolved(it.clone()))
                .collect()
        };
        if !is_quiet {
            self.may_throw(site, &name, &sources(self, Certain::Exception))?;
            site.arguments.iter().try_for_each(|it| self.call_back(it, &format!("{name}: ")))?;
        }
        if let Some(id) = receiver.id().filter(|_| is_modelled && &*method.name != "toString") {
            if method.is_constructor() || !self.is_a(&receiver, "java.util.Map") {
                // Its model no longer knows its state.
                self.ledger.iter_mut().for_each(|it| _ = it.lost.insert(id));
                let outside = self.outside(&name, &self.heap[id].ty.clone());
                self.heap[id].kind = self.kind(&outside).cloned().unwrap_or(Kind::Instance);
            } else if manner.is_loading {
                let (name, ty) = (self.name_of(&receiver), self.heap[id].ty.clone());
                self.heap[id].given = Given::new(&name, Stage::Built);
                let (size, origin) = self.size(&name);
                self.fill(&name, &receiver, &ty, size.unwrap_or(0), origin)?;
            }
        }
        if &*method.name == "toString"
            && site.arguments.is_empty()
            && sources(self, Certain::Result).is_empty()
        {
            return self.described(&receiver);
        }
        let (kept, is_outlet) =
            (sources(self, Certain::Receiver), operands().any(|it| self.is_response(it)));
        if let Some(outside) = self.as_outside(&receiver) {
            outside.held.extend((!kept.is_empty()).then(|| (method.name.clone(), kept)));
            outside.is_used |= !method.is_constructor();
            outside.is_changed |= !(callee.is_looking_up || manner.is_asking) || manner.is_altering;
            if method.is_constructor() {
                (outside.name, outside.is_response) = (name.as_str().into(), is_outlet);
            }
        }
        if site.result == Type::Void {
            return Ok(Val::NULL);
        }
        let given = sources(self, Certain::Result);
        if let Some(derived) = self.derived(&method.name, &given, &site.result)? {
            return Ok(derived);
        }
        if !given.is_empty() {
            name = self.numbered(name);
        }
        let is_truth = site.result == Type::BOOLEAN;
        if manner.is_advancing {
            let first = name.clone();
            name = self.numbered(name);
            let is_next =
                method.name.starts_with("next") && !is_truth && site.result != Type::Unknown;
            if name != first && !is_next {
                return Ok(match &site.result {
                    Type::Primitive(ty) if !is_truth => Val::number(*ty, -1),
                    Type::Unknown if method.name.starts_with("has") || &*method.name == "next" => {
                        Val::truth(false)
                    }
                    ty => Val::zero(ty),
                });
            }
        }
        let agrees = manner.is_agreeing;
        let mut result = match () {
            _ if agrees
                && (is_truth || (site.result == Type::Unknown && &*method.name != "next")) =>
            {
                let before = std::mem::replace(&mut self.is_answering, true);
                let truth = self.supply_truth(&name, true);
                self.is_answering = before;
                truth
            }
            _ if knowledge.picking.covers(&callee.name) => {
                self.supply_answer(&name, &table.string())?
            }
            _ => self.supply_answer(&name, &site.result)?,
        };
        if result.is_null() && knowledge.present.covers(&callee.name) {
            return self.stuck(format!("`{}` would have to give `null`", callee.name));
        }
        let is_guess = operands().any(|it| {
            self.run.origins.secret(it.origin).is_some() || self.run.origins.is_unsure(it.origin)
        });
        if let Some(outside) = self.as_outside(&result) {
            outside.is_response |= is_outlet;
            outside.held.extend((!given.is_empty()).then(|| (method.name.clone(), given)));
        }
        if is_guess && (self.is_value(&result) || self.as_outside(&result).is_some()) {
            result.origin = self.join(result.origin, Origin::UNSURE);
        }
        Ok(result)
    }

    /// The text of an object whose `toString()` is not known.
    fn described(&mut self, object: &Val) -> Done {
        let word = self.word(&description(&self.name_of(object)));
        let class = self.class_of(object).map(|it| self.table.name(it));
        if class.is_some_and(|it| self.knowledge.showing.covers(it))
            && self.as_outside(object).is_some_and(|it| it.held.is_empty() && !it.is_changed)
            && self.run.origins.secret(object.origin).is_some()
        {
            let text =
                self.supply(&format!("{}.toString()", self.name_of(object)), &self.table.string())?;
            let shown = self.string(&text);
            self.as_outside(object).into_iter().for_each(|it| it.text = shown.clone());
            return Ok(self.inside(object, text));
        }
        let is_vague =
            self.class_of(object).is_none_or(|it| self.table.is_any(it, &[Known::Object]));
        match self.as_outside(object).map(|it| it.is_used) {
            Some(false) if is_vague => self.adapt(object.clone(), &self.table.string()),
            _ => Ok(word.from(Origin::UNSURE)),
        }
    }

    /// The text that certain flows make of these values, if the type holds text.
    pub(super) fn derived(&mut self, name: &str, sources: &[Val], ty: &Type) -> Done<Option<Val>> {
        let is_text = self.table.is(ty, Known::String)
            || ty.element().is_some_and(|it| it.primitive().is_some());
        if sources.is_empty() || !is_text {
            return Ok(None);
        }
        let text = self.quoting(name, sources)?;
        self.text_as(text, ty).map(Some)
    }

    fn quoting(&mut self, name: &str, sources: &[Val]) -> Done {
        let (mut parts, mut waiting) = (vec![self.word(&format!("{name}("))], sources.to_vec());
        waiting.reverse();
        while let Some(source) = waiting.pop() {
            self.spend(1)?;
            match self.as_outside(&source) {
                Some(outside) if !outside.held.is_empty() => {
                    waiting.extend(outside.held.iter().flat_map(|it| it.1.clone()))
                }
                _ => parts.push(self.content(source)?),
            }
        }
        parts.push(self.word(")"));
        self.concatenate(&parts)
    }

    /// Lets the script say whether the call throws what a `catch` on the way takes.
    fn may_throw(&mut self, site: &Site, name: &str, quoted: &[Val]) -> Done<()> {
        let (table, id) = (self.table, site.invoked.method);
        let is_jdk = table.name(table.method(id).owner).starts_with("java");
        let declared = table.thrown(id).filter(|_| !table.method(id).is_made_up());
        let unchecked = table.library_class(Known::RuntimeException);
        let thrown = self.awaited.iter().rev().filter_map(Type::class_id).find_map(|caught| {
            let checked =
                declared.into_iter().flatten().filter_map(Type::class_id).find_map(|it| match () {
                    _ if table.is_subclass(it, caught) => Some(it),
                    _ => table.is_subclass(caught, it).then_some(caught),
                });
            let may_fail = !is_jdk || !quoted.is_empty();
            checked.or_else(|| match () {
                _ if table.is_subclass(unchecked, caught) => may_fail.then_some(unchecked),
                _ if table.is_subclass(caught, unchecked) => may_fail.then_some(caught),
                _ => declared.is_none().then_some(caught),
            })
        });
        let Some(class) = thrown.filter(|_| !self.is_aside) else { return Ok(()) };
        let before = std::mem::replace(&mut self.is_answering, true);
        let throws =
            self.supply_truth(&format!("{name} throws {}", table.simple_name(class)), false);
        self.is_answering = before;
        self.note_turn(self.span, throws.is_true(), throws.origin, !throws.is_true());
        if !throws.is_true() {
            return Ok(());
        }
        let thrown = match quoted {
            _ if self.is_own(class) => {
                self.supply_object(&format!("{name} throws"), &Type::class(class), None, false)?
            }
            [] => {
                let message = self.word("failed").from(Origin::UNSURE);
                self.exception(class, message, Val::NULL)?
            }
            _ => {
                let message = self.quoting("failed", quoted)?;
                self.exception(class, message, Val::NULL)?
            }
        };
        Err(Jump::Throw(thrown))
    }

    pub(super) fn exception(&mut self, class: ClassId, message: Val, cause: Val) -> Done {
        let object = self.make(Type::class(class), Kind::Instance);
        self.note_made(&object, |m| Some(Recipe::Exception(class, m.prop(&message))));
        self.construct_exception(&object, &[message, cause]).map(|()| object)
    }

    /// An exception with no model has its first text as its message.
    fn construct_exception(&mut self, object: &Val, arguments: &[Val]) -> Done<()> {
        let message = arguments.iter().find(|it| self.text(it).is_some());
        let cause =
            arguments.iter().find(|it| self.class_of(it).is_some_and(|it| self.is_throwable(it)));
        let arguments: Vec<_> = message.into_iter().chain(cause).cloned().collect();
        let found = self.overload(self.table.library_class(Known::Throwable), "<init>", &arguments);
        let (id, arguments) = found.ok_or(Jump::NoModel)?;
        self.enter(id, Some(object.clone()), arguments).map(drop)
    }

    /// Outside code calls a function on the way that it is given, at once.
    pub(super) fn call_back(&mut self, value: &Val, prefix: &str) -> Done<()> {
        let table = self.table;
        let done = match (self.kind(value).cloned(), self.class_of(value)) {
            (Some(Kind::Lambda(lambda, _)), _) if self.has_waypoint(lambda.span) => {
                let arguments = lambda
                    .parameters
                    .iter()
                    .map(|it| self.supply(&format!("{prefix}{}", it.name), &it.ty));
                let arguments: Vec<_> = arguments.collect::<Done<_>>()?;
                self.note_callback(value, None, &arguments);
                self.apply(value, arguments).map(drop)
            }
            (Some(Kind::Instance), Some(class))
                if self.is_own(class) && table.class(class).enclosure.is_some() =>
            {
                table.class(class).methods.iter().try_for_each(|&id| {
                    let method = table.method(id);
                    if !method.is_virtual()
                        || !method.decl.as_ref().is_some_and(|it| self.has_waypoint(it.extent))
                    {
                        return Ok(());
                    }
                    let arguments = self.supply_arguments(prefix, id)?;
                    self.note_callback(value, Some(id), &arguments);
                    self.enter(id, Some(value.clone()), arguments).map(drop)
                })
            }
            _ => Ok(()),
        };
        done.or_else(|jump| if let Jump::Throw(_) = jump { Ok(()) } else { Err(jump) })
    }
}
