//! The errors of Bean Validation and of Spring's binder quote the values that they reject.
//!
//! A set of errors has those values as its item. The summaries know four shared objects:
//! `@rejected` has all values that a constraint may reject, `@complaints` the values and the messages
//! that the project's own checks report, `@checked` the arguments and results of methods with
//! constraints, and `@bound` the secret fields by their names.

use hushflow_flow::Transfer;
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

use crate::builder::{Builder, THIS, Value};
use crate::library::Annotated;
use crate::symbols::{Job, Kind, Mapping, Part, Place, Query, Set, group};
use crate::world::World;

const REJECTED: &str = "rejected";
const COMPLAINTS: &str = "complaints";
const CHECKED: &str = "checked";
const FIELDS: &str = "bound";

/// What validation does with the value of a place.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Check {
    Nothing,
    /// It checks the value's own members.
    Members,
    Value,
}

impl<'w> World<'w> {
    /// With those inside the type or inside each other, and those on their declarations.
    fn expanded(&self, annotations: Vec<Annotated<'w>>) -> Vec<Annotated<'w>> {
        let written = |it: Annotated<'w>| {
            it.annotation
                .written()
                .into_iter()
                .map(move |annotation| Annotated { annotation, ..it })
        };
        self.with_meta(
            annotations.into_iter().flat_map(written).flat_map(Annotated::nested).collect(),
            |_| true,
        )
    }

    fn check(&self, expanded: &[Annotated]) -> Check {
        let names = &self.library.frameworks.validation;
        let is_constraint = |it: &Annotated| {
            let has_word =
                |name: String| names.words.iter().any(|it| name.to_lowercase().contains(it));
            it.is_among(&names.constraints)
                || (!it.is_among(&names.silent) && it.library_name(self).is_some_and(has_word))
        };
        match () {
            _ if expanded.iter().any(is_constraint) => Check::Value,
            _ if expanded.iter().any(|it| it.name().starts_with(&names.cascade)) => Check::Members,
            _ => Check::Nothing,
        }
    }

    /// The methods with no parameters that may stand for a property, each with its annotations.
    fn annotated_getters(&self, class: ClassId) -> Vec<(MethodId, Vec<Annotated<'w>>)> {
        let is_getter = |&id: &MethodId| {
            let signature = self.table.signature(id);
            signature.parameters.is_empty() && signature.result != Type::Void
        };
        let getters = self.instance_methods(class).into_iter().filter(is_getter);
        getters.map(|id| (id, self.expanded(self.method_annotations(class, id)))).collect()
    }
}

impl<'w> Builder<'w> {
    fn rejected(&mut self, check: Check, value: Value) -> Value {
        let query = match check {
            Check::Nothing => return None,
            Check::Members => Query::Mapped(Mapping::Rejected),
            Check::Value => Query::Reach,
        };
        let rejected = self.aside(|b| b.observe(query, value));
        self.taint([rejected], Transfer::Content)
    }

    /// What the errors for the receiver may quote. A constraint on its class may blame any property.
    pub(super) fn rejected_members(&mut self, class: ClassId) -> Value {
        let (world, mut values) = (self.world, Vec::new());
        if world.check(&world.expanded(world.class_annotations(class))) == Check::Value {
            return self.rejected(Check::Value, THIS);
        }
        for id in world.instance_fields(class) {
            let check = world.check(&world.expanded(world.field_annotations(id)));
            if check != Check::Nothing {
                let value = self.field(THIS, id);
                values.push(self.rejected(check, value));
            }
        }
        for (id, annotations) in world.annotated_getters(class) {
            let check = world.check(&annotations);
            if check != Check::Nothing {
                let value = self.aside(|b| b.call_own(id, &[]));
                values.push(self.rejected(check, value));
            }
        }
        self.join(values)
    }

    /// A framework may validate or convert any object that outside code has.
    pub(super) fn check_members(&mut self, class: ClassId, objects: Value) {
        let (world, table, names) = (self.world, self.table, &self.world.library.frameworks);
        let of_class = world.class_annotations(class);
        let is_entity = of_class.iter().any(|it| it.is_among(&names.storage.entities));

        let automatic = if is_entity { &world.carriers().automatic[..] } else { &[] };
        self.check_place(of_class, objects, &Type::class(class), &[]);
        for id in world.instance_fields(class) {
            let field = table.field(id);
            let (own, is_secret) = (world.field_annotations(id), world.rules.field(id).is_some());
            if own.is_empty() && automatic.is_empty() && !is_secret {
                continue;
            }
            let value = self.field(objects, id);
            self.check_place(own, value, table.field_type(id), automatic);
            if is_secret {
                let (fields, value) =
                    (self.named_state(FIELDS), self.taint([value], Transfer::Content));
                for place in [Place::Entry(field.name.to_lowercase().into()), Part::Keyed.into()] {
                    self.store(fields, place, value);
                }
            }
        }
        for (id, annotations) in world.annotated_getters(class) {
            if world.check(&annotations) != Check::Nothing
                || !world.helpers(&annotations).is_empty()
            {
                let value = self.aside(|b| b.call_exact(Job::method(id), objects, &[]));
                let annotations = world.method_annotations(class, id);
                self.check_place(annotations, value, &table.signature(id).result, &[]);
            }
        }
    }

    /// A violation of a method's constraints has all its arguments, and its result.
    pub(super) fn check_call(&mut self, id: MethodId, arguments: &[Value], result: Value) {
        let (world, signature) = (self.world, self.table.signature(id));
        let mut all = world.method_annotations(self.table.method(id).owner, id);
        for (index, &argument) in arguments.iter().enumerate() {
            let annotations = world.parameter_annotations(id, index);
            all.extend(&annotations);
            self.check_place(annotations, argument, &signature.parameters[index], &[]);
        }
        if world.check(&world.expanded(all)) != Check::Nothing {
            let values = self.join(arguments.iter().copied().chain([result]));
            let (values, checked) =
                (self.rejected(Check::Value, values), self.named_state(CHECKED));
            self.store(checked, Part::Item, values);
        }
    }

    /// The value of a place goes to its constraints, to the helpers that it names and to these others.
    pub(super) fn check_place(
        &mut self,
        annotations: Vec<Annotated<'w>>,
        value: Value,
        ty: &Type,
        others: &[ClassId],
    ) {
        let (world, annotations) = (self.world, self.world.expanded(annotations));
        for helper in [&world.helpers(&annotations), others].concat() {
            self.hand_to(helper, value, ty);
        }
        for &it in &annotations {
            if it.argument(&world.library.frameworks.helpers.member).is_some() {
                let members = self.aside(|b| b.reach(value));
                world
                    .helpers(&[it])
                    .into_iter()
                    .for_each(|it| self.aside(|b| b.run_any_method(it, members)));
            }
        }
        let Some(rejected) = self.rejected(world.check(&annotations), value) else { return };
        let all = self.named_state(REJECTED);
        self.store(all, Part::Item, Some(rejected));
        // The path of a violation has the keys of the maps on its way.
        let (maps, complaints) = (self.contents(value), self.named_state(COMPLAINTS));
        let maps = self.objects_among(maps, Set::Groups(group::LIBRARY));
        let keys = self.load(maps, Part::Key);
        let keys = self.aside(|b| b.text(keys));
        self.store(complaints, Part::Message, keys);
        let word = &world.library.frameworks.validation.quoting;
        let quotes = |it: Annotated| {
            it.values().any(|value| it.spelt(world, value).is_some_and(|it| it.contains(word)))
        };
        if world.carriers().interpolates || annotations.iter().copied().any(quotes) {
            self.store(complaints, Part::Message, Some(rejected));
        }
    }

    /// The text of what the constructors and setters of a request's object throw.
    fn refused(&mut self, ty: &Type) -> Value {
        let class = ty.class_id().filter(|&it| self.world.is_own(it))?;
        self.aside(|b| {
            let token = b.make(Kind::Plain);
            b.call_exact(Job::Decode(class), token, &[None]);
            let text = b.observe(Query::Logged, Some(b.handler));
            b.taint([text], Transfer::Content)
        })
    }

    /// Spring validates the arguments of a handler. The errors of one go to the next if its type takes
    /// them, and are else thrown.
    pub(super) fn bind(&mut self, id: MethodId, values: &mut [Value]) {
        let (world, table) = (self.world, self.table);
        let (names, types) = (&world.library.frameworks, &table.signature(id).parameters);
        let takes_errors = |ty: &Type| {
            ty.class_id().is_some_and(|it| {
                names.validation.errors.iter().any(|name| name == table.simple_name(it))
            })
        };
        for index in 0..values.len() {
            let annotations = world.expanded(world.parameter_annotations(id, index));
            let is_valid =
                annotations.iter().any(|it| it.name().starts_with(&names.validation.cascade));
            let refused = self.refused(&types[index]);
            let has_errors = types.get(index + 1).is_some_and(takes_errors);
            if has_errors {
                let errors = refused.and_then(|_| self.make(Kind::Plain));
                self.store(errors, Part::Item, refused);
                values[index + 1] = self.join([values[index + 1], errors]);
            } else {
                for class in
                    [world.throwable, table.library_class(names.validation.conversion.as_str())]
                {
                    self.may_quote(class, false, refused);
                }
            }
            if !is_valid {
                continue;
            }
            let (rejected, complaints) =
                (self.rejected(Check::Members, values[index]), self.named_state(COMPLAINTS));
            let quoted = [rejected, self.parts(complaints)];
            let quoted = self.join(quoted);
            if has_errors {
                let errors = self.make(Kind::Plain);
                self.store(errors, Part::Item, quoted);
                values[index + 1] = self.join([values[index + 1], errors]);
                continue;
            }
            let is_body = annotations.iter().any(|it| it.is_among(&names.web.built));
            let form = (!is_body).then_some(&names.validation.form);
            let reactive = world.carriers().is_reactive.then_some(&names.validation.reactive);
            for name in [Some(&names.validation.body), form, reactive].into_iter().flatten() {
                let class = table.library_class(name.as_str());
                let exception = self.make(Kind::Throwable { class, is_exact: false });
                self.store(exception, Part::Item, quoted);
                self.fail(exception);
            }
        }
    }
}
