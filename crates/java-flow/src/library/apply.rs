//! Gives each flow of a summary to its target.

use hushflow_flow::{Filter, Transfer, Var};
use hushflow_ir::scan::SinkKind;
use hushflow_java_types::resolve::{ClassId, Type};

use super::evaluate::{Application, Held};
use super::syntax::{Function, Source, Target};
use super::{Argument, Flow};
use crate::builder::Value;
use crate::symbols::{Job, Kind, Mapping, Part, Place, Query, Set, Statics, group};
use crate::types::{Shape, Supply};
use crate::{Basis, Owner, Sink};

impl Application<'_, '_> {
    pub(super) fn follow(&mut self, flow: &Flow, basis: Basis) {
        let (rules, is_dropped) = (self.b.world.rules, self.call.result == Type::Void);
        let is_idle = match &flow.target {
            Some(Target::Sink(kind)) => {
                !rules.wants(*kind) && matches!(flow.source, Source::Argument(_))
            }
            Some(Target::Exception(_)) => basis == Basis::Default && !rules.library_quotes(),
            Some(Target::Result) => {
                is_dropped && matches!(flow.source, Source::This | Source::Argument(_))
            }
            _ => false,
        };
        if is_idle {
            // An exception that quotes nothing still shows that it is thrown.
            if matches!(flow.target, Some(Target::Exception(_))) && self.b.world.counts_guards {
                let decided = self.held(&flow.source).value;
                let decided = self.b.computed([decided]);
                self.b.may_throw([decided]);
            }
            return;
        }
        let held = self.held(&flow.source);
        let reached = match &flow.source {
            Source::Function(Function::Reach, inner) => inner.first().map(|it| self.held(it)),
            _ => None,
        };
        let kept = reached.filter(|it| it.has_objects).and_then(|it| it.value);
        // What a library keeps as it likes may come back anywhere, as if outside code had it.
        self.is_handed |=
            kept.is_some() && matches!(flow.target, Some(Target::Result | Target::Into(_)));
        match &flow.target {
            None => {}
            Some(Target::Result) if reached.is_some() => {
                self.is_reached = true;
                self.results.push(held);
            }
            Some(Target::Result) => self.results.push(held),
            Some(Target::This) => self.become_this(held),
            Some(Target::Part(object, part)) => {
                let object = self.held(object).value;
                let value = if *part == Part::Size { self.taint_of(held) } else { held.value };
                self.b.store(object, *part, value);
            }
            Some(Target::Entry(map, key)) => {
                let map = self.held(map).value;
                match self.constant_key(*key) {
                    Some(place) => [place, Part::Keyed.into()]
                        .into_iter()
                        .for_each(|it| self.b.store(map, it, held.value)),
                    None => self.b.store(map, Part::Item, held.value),
                }
            }
            Some(Target::Write(stream)) => {
                let (stream, text) = (self.held(stream).value, self.taint_of(held));
                self.write(stream, text);
                let kept = Filter::NotIn(self.b.set(Set::Groups(group::OUTLET)));
                let stream = self.b.through(stream, kept, Transfer::Same);
                self.b.store(stream, Part::Size, text);
                // The methods of the project's own stream get its items.
                let own = self.b.among(stream, Set::Groups(group::HIDDEN));
                self.b.store(own, Part::Item, text);
            }
            Some(Target::Into(items @ Source::Function(..))) => {
                let items = self.held(items).value;
                self.b.give(items, held.value);
            }
            Some(Target::Into(operands)) => self.give(operands, held, &flow.source, basis),
            Some(Target::Exception(class)) => self.throw(class.as_deref(), held, &flow.source),
            Some(Target::Sink(kind)) => {
                self.sink(*kind, None, held.value);
                if *kind == SinkKind::Logs {
                    self.b.tell_log_handlers(held.value);
                }
            }
            Some(Target::Fields(object)) => {
                let object = self.held(object).value;
                self.b.ask(Query::Import, object, &[held.value]);
            }
            Some(Target::Properties(object)) => {
                let object = self.held(object).value;
                self.b.ask(Query::Mapped(Mapping::Setters), object, &[held.value]);
            }
            Some(Target::Field(object)) => {
                let (object, field) = (self.held(object).value, self.held(&Source::This).value);
                // What one `Field` has read and now writes stays in fields of the same name.
                let read =
                    self.b.reflected.iter().find(|it| (it.field, it.value) == (field, held.value));
                let map = read.map(|it| it.map).unwrap_or_else(|| {
                    let map = self.b.make(Kind::Plain);
                    self.b.store(map, Part::Item, held.value);
                    map
                });
                self.b.ask(Query::Import, object, &[map]);
                let given = self.b.reach(held.value);
                self.b.call_if_secret(Job::SetAnyStatic(Statics::for_object(object)), given);
            }
            Some(Target::Callbacks(own)) => {
                let (own, taint) = (self.held(own).value, self.taint_of(held));
                let own = self.b.when(taint, own);
                self.b.ask(Query::Notify, own, &[taint]);
            }
            Some(Target::Throw) => self.b.copy(self.b.handler, held.value),
            Some(Target::Outside) => self.b.escape(held.value, &Type::Unknown),
        }
    }

    fn taint_of(&mut self, held: Held) -> Value {
        let value = self.settled(held);
        self.b.computed([value])
    }

    fn become_this(&mut self, held: Held) {
        let Some(Argument { value: Some(this), ty, .. }) = &self.call.receiver else { return };
        match self.b.shape(ty) {
            Shape::Value => {
                let value = self.settled(held);
                self.b.flow(*this, value, Filter::None, Transfer::Content);
            }
            Shape::Library(_) if self.call.made.is_some() && !self.call.is_of_project(self.b) => {
                self.b.copy(*this, held.value);
            }
            // The project's subclass of a wrapper keeps its identity, and shares the content.
            _ => {
                self.b.store(Some(*this), Part::Base, held.value);
                for (from, to) in [(held.value, Some(*this)), (Some(*this), held.value)] {
                    let content = [Part::Item, Part::Size].map(|part| self.b.load(from, part));
                    let content = self.b.computed(content);
                    self.b.store(to, Part::Size, content);
                    let own = self.b.among(to, Set::Groups(group::HIDDEN));
                    self.b.store(own, Part::Item, content);
                    self.write(to, content);
                }
            }
        }
    }

    fn give(&mut self, operands: &Source, held: Held, source: &Source, basis: Basis) {
        if self.call.made.is_some() && matches!(operands, Source::This | Source::All) {
            let this =
                self.call.receiver.as_ref().filter(|it| self.b.shape(&it.ty) == Shape::Value);
            if let Some(Argument { value: Some(this), .. }) = this {
                self.b.flow(*this, held.value, Filter::None, Transfer::Content);
            }
        }
        if !self.held(operands).has_objects {
            return;
        }
        // The result may be a part of these operands, and what is put in it later is in them.
        let made = match self.b.shape(&self.call.result) {
            Shape::Value => None,
            _ if self.b.is_flat(&self.call.result) => self.flat_result(),
            _ => self.opaque_result(),
        };
        let later =
            [Part::Item, Part::Keyed, Part::Key, Part::Size].map(|it| self.b.load(made, it));
        let later = self.b.join(later);
        let later = self.b.reach(later);
        let givers = match source {
            Source::Function(Function::Reach, of) => of.first().and_then(|it| self.each_of(it)),
            _ => None,
        };
        for operand in self.each_of(operands).unwrap_or_default() {
            let holder =
                Some(self.held(&operand)).filter(|it| it.has_objects).and_then(|it| it.value);
            let (mut given, mut values) = (held.value, vec![later]);
            // The objects that an operand may be get nothing from each other.
            if let Some(givers) =
                givers.as_ref().filter(|it| it.contains(&operand) && holder.is_some())
            {
                self.b.ask(Query::Stir, holder, &[]);
                let others = givers.iter().filter(|&it| *it != operand);
                let reached = others.map(|it| Source::Function(Function::Reach, vec![it.clone()]));
                let reached: Vec<_> = reached.map(|it| self.held(&it).value).collect();
                given = self.b.join(reached);
                values.push(self.b.computed([holder]));
            }
            let value = self.b.join(values.into_iter().chain([given]));
            self.b.give(holder, value);
            self.write(holder, value);
            // A rule that names an argument means its fields too.
            if basis == Basis::Certain && matches!(operands, Source::Argument(_)) {
                let fields = self.b.make(Kind::Plain);
                self.b.store(fields, Part::Item, given);
                self.b.ask(Query::Import, holder, &[fields]);
            }
            if basis == Basis::Default && self.call.made.is_none() {
                self.leave_unsummarised(&operand, holder, given);
            }
            if operand == Source::This && self.is_in_exception_constructor() {
                let text = self.b.computed([value]);
                self.b.store(holder, Part::Message, text);
            }
        }
        if self.b.table.signature(self.call.invoked.method).is_variadic
            && matches!(operands, Source::All | Source::Arguments(_))
        {
            let spread = self.held(&Source::Function(Function::Each, vec![Source::Arguments(0)]));
            let value = self.b.join([held.value, later]);
            self.b.give(spread.value, value);
        }
        self.fill(operands);
    }

    /// What an exception's constructor gives to its inherited methods is there when its `new` ends.
    fn is_in_exception_constructor(&self) -> bool {
        let (here, method) = (self.b.here(), self.b.owner.as_ref().and_then(Owner::method));
        method.is_some_and(|it| self.b.table.method(it).is_constructor())
            && self.call.receiver.as_ref().is_some_and(|it| it.ty.class_id() == Some(here))
            && self.b.world.profile(here, here).is_throwable
    }

    /// The operands that a source names, one by one.
    fn each_of(&self, source: &Source) -> Option<Vec<Source>> {
        let arguments = |first| (first..self.call.arguments.len()).map(Source::Argument);
        Some(match *source {
            Source::This | Source::Argument(_) => vec![source.clone()],
            Source::Arguments(first) => arguments(first).collect(),
            Source::All => arguments(0).chain([Source::This]).collect(),
            _ => return None,
        })
    }

    /// The library may put objects of its own in the collections and arrays among these operands.
    fn fill(&mut self, operands: &Source) {
        let is_fillable = |it: &&Argument| match self.b.shape(&it.ty) {
            Shape::Library(class) | Shape::Project(class) => {
                self.b.world.profile(class, self.call.invoked.from).is_container
            }
            Shape::Array => !self.b.is_flat(&it.ty),
            Shape::Value | Shape::Any => false,
        };
        let fillable: Vec<_> =
            self.operands(operands).into_iter().flatten().filter(is_fillable).collect();
        for operand in fillable {
            let added = self.b.as_type(&operand.ty, |b| b.make(Kind::Opaque));
            self.b.stock(added, &self.b.mentioned(&operand.ty), Supply::Shared);
            [Part::Item, Part::Key]
                .into_iter()
                .for_each(|part| self.b.store(operand.value, part, added));
        }
    }

    /// The array of values that the call gives.
    fn flat_result(&mut self) -> Value {
        if self.flat.is_none() {
            self.flat = self.b.make(Kind::Plain);
        }
        self.flat
    }

    /// What goes to a stream is seen if that is the console or a response.
    fn write(&mut self, stream: Value, value: Value) {
        for kind in [SinkKind::Logs, SinkKind::Responses] {
            if self.b.world.rules.wants(kind) && self.call.site.is_some() {
                // The project's subclass of a wrapper has what it wraps as its base.
                let all = [
                    stream,
                    self.b.load(stream.filter(|it| !self.b.consoles.contains(it)), Part::Base),
                ];
                let all = self.b.join(all);
                let guard = self.b.objects_among(all, Set::Only(Kind::Outlet(Some(kind))));
                let is_sure = kind == SinkKind::Logs
                    && stream.is_some_and(|it| self.b.consoles.contains(&it));
                let which = self
                    .b
                    .taint([stream.filter(|_| self.b.world.counts_guards)], Transfer::Identity);
                let seen = self.b.join([value, which]);
                guard
                    .into_iter()
                    .for_each(|guard| self.sink(kind, Some(guard).filter(|_| !is_sure), seen));
            }
        }
    }

    fn sink(&mut self, kind: SinkKind, guard: Value, seen: Value) {
        let place = self.call.site.zip(self.b.owner.clone());
        if let Some((span, owner)) = place.filter(|_| self.b.world.rules.wants(kind)) {
            let (called, is_guarded) = (Some(self.call.invoked), guard.is_some());
            self.b.sink(
                Sink { kind, span, extent: self.b.span(), owner, called, is_guarded },
                guard,
                seen,
            );
        }
    }

    fn throw(&mut self, class: Option<&str>, held: Held, source: &Source) {
        let (table, throwable) = (self.b.table, self.b.world.throwable);
        let classes: Vec<ClassId> = match (class, table.thrown(self.call.invoked.method)) {
            (Some(class), _) if !class.contains('.') => {
                vec![table.library_class(format!("java.lang.{class}"))]
            }
            (Some(class), _) => vec![table.library_class(class)],
            (None, Some(declared)) => {
                let declared = declared.iter().filter_map(|ty| table.erasure(ty).class_id());
                declared.chain([table.library_class("java.lang.RuntimeException")]).collect()
            }
            (None, None) => vec![throwable],
        };
        let wraps = held.has_objects && !matches!(source, Source::Function(..));
        let quoted = if wraps { self.b.text(held.value) } else { held.value };
        for class in classes {
            self.b.may_quote(class, false, quoted);
            if wraps {
                let (exception, handler): (Var, Var) = (self.b.var(), self.b.handler);
                self.b.make_in(exception, Kind::Throwable { class, is_exact: false }, held.value);
                self.b.store(Some(exception), Part::Cause, held.value);
                self.b.copy(handler, Some(exception));
            }
        }
    }

    pub(super) fn finish(mut self) -> Value {
        let (ty, shape) = (&self.call.result, self.b.shape(&self.call.result));
        if self.is_handed {
            let operands = self.held(&Source::All);
            let operands =
                self.b.join([operands.value.filter(|_| operands.has_objects), self.opaque]);
            self.b.escape(operands, &Type::Unknown);
            let given = self.held(&Source::Function(Function::Objects, vec![Source::Arguments(0)]));
            let (nested, plain) = (self.b.var(), Set::Only(Kind::Plain));
            self.b.flow(nested, operands, Filter::All, Transfer::Nothing);
            let containers = self.b.objects_among(Some(nested), plain);
            for part in [Part::Item, Part::Keyed, Part::Key] {
                self.b.load_into(nested, containers, part);
            }
            let held = self.b.parts(containers);
            let given = self.b.join([given.value, held]);
            let own = Filter::NotIn(self.b.set(Set::Groups(group::LIBRARY)));
            let (lent, statics) = (self.b.through(given, own, Transfer::Nothing), self.b.statics());
            let slot = self.b.slot(Place::Lent);
            self.b.store_slot(lent.and(statics), slot, lent);
        }
        if *ty == Type::Void {
            return None;
        }
        let results = std::mem::take(&mut self.results);
        let is_moved = !self.is_reached && results.iter().any(|it| it.is_copy && !it.is_looked_up);
        let (mut value, mut objects) = (self.b.join(results.iter().map(|it| it.value)), Vec::new());
        match shape {
            Shape::Value => {
                let from =
                    if results.iter().any(|it| it.has_objects) { &Type::Unknown } else { ty };
                let value = self.b.coerce(value, from, ty);
                // A number may stand for a key, as that of a column does.
                let stays = ty.is_reference() || results.iter().all(|it| it.is_looked_up);
                return if stays { value } else { self.b.computed([value]) };
            }
            _ if self.plain_result.is_some() => objects.push(self.plain_result),
            _ if is_moved => {}
            _ if self.b.is_flat(ty) => objects.push(self.flat_result()),
            _ => {
                let (copies, computed): (Vec<&Held>, Vec<&Held>) =
                    results.iter().partition(|it| it.is_copy);
                let (made, slot) = (self.opaque_result(), self.b.slot(Part::Origin));
                let origin = self.b.computed(computed.iter().map(|it| it.value));
                origin.iter().for_each(|_| self.b.store_slot(made, slot, origin));
                if !self.b.world.counts_guards && copies.iter().all(|it| !it.has_objects) {
                    value = self.b.join(copies.iter().map(|it| it.value));
                }
                objects.push(made);
            }
        }
        let made = self.b.join(objects);
        let made = if self.runs.is_some() { self.b.when(self.runs, made) } else { made };
        let value = self.b.join([value, made]);
        let value = self.b.coerce(value, &Type::Unknown, ty);
        if shape == Shape::Any && !is_moved {
            let evidence = self.evidence();
            let objects: Vec<_> =
                evidence.into_iter().map(|it| self.b.outside(&Type::class(it))).collect();
            return self.b.join(objects.into_iter().chain([value]));
        }
        value
    }

    pub(super) fn constant_key(&self, index: usize) -> Option<Place> {
        let key = self.call.arguments.get(index)?;
        let named = || Some(&*self.b.table.field(*self.b.enum_constants.get(&key.value?)?).name);
        Some(Place::Entry(key.text.as_deref().or_else(named)?.to_lowercase().into()))
    }
}
