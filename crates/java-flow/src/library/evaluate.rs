//! The values that the left side of a flow names, at one call.

use hushflow_flow::{Filter, Transfer, Var};
use hushflow_ir::scan::SinkKind;
use hushflow_java_types::resolve::Type;

use super::syntax::{Function, Source};
use super::{Argument, Flow, LibraryCall};
use crate::SecretPlace;
use crate::builder::{Builder, Value};
use crate::symbols::{Job, Kind, Part, Place, Query, Set, Statics, group};
use crate::types::Shape;

#[derive(Clone, Copy, Default)]
pub(super) struct Held {
    pub value: Value,
    pub has_objects: bool,
    /// Whether it is an operand or a part of one, and not computed.
    pub is_copy: bool,
    /// Whether it is a secret under a key, which brings no object.
    pub is_looked_up: bool,
}

pub(super) struct Application<'a, 'w> {
    pub b: &'a mut Builder<'w>,
    pub call: &'a LibraryCall,
    pub runs: Value,
    /// What flows to the result.
    pub results: Vec<Held>,
    /// Whether that is all that something reaches, which the result then holds.
    pub is_reached: bool,
    /// Whether the library keeps the operands in a way that no part shows.
    pub is_handed: bool,
    pub plain_result: Value,
    pub opaque: Value,
    pub flat: Value,
    /// The fields among which the result is.
    pub field_map: Value,
    /// Where the exceptions of the functions go, if the summary speaks of them.
    thrown: Option<Var>,
    known: Vec<(Source, Held)>,
}

impl Held {
    pub fn taint(value: Value) -> Held {
        Held { value, ..Held::default() }
    }

    fn any(value: Value) -> Held {
        Held { value, has_objects: value.is_some(), is_copy: true, is_looked_up: false }
    }
}

impl<'a, 'w> Application<'a, 'w> {
    pub fn new(
        b: &'a mut Builder<'w>,
        call: &'a LibraryCall,
        flows: &[&Flow],
        runs: Value,
    ) -> Self {
        let mentions = |source| flows.iter().any(|flow| flow.mentions(&source));
        Application {
            plain_result: mentions(Source::Result).then(|| b.make(Kind::Plain)).flatten(),
            thrown: mentions(Source::Thrown).then(|| b.var()),
            b,
            call,
            runs,
            results: Vec::new(),
            is_reached: false,
            is_handed: false,
            opaque: None,
            flat: None,
            field_map: None,
            known: Vec::new(),
        }
    }

    pub fn operands(&self, source: &Source) -> Option<Vec<&'a Argument>> {
        let LibraryCall { receiver, arguments, .. } = self.call;
        Some(match *source {
            Source::This => receiver.iter().collect(),
            Source::Argument(index) => arguments.get(index).into_iter().collect(),
            Source::Arguments(first) => arguments.iter().skip(first).collect(),
            Source::All => receiver.iter().chain(arguments).collect(),
            _ => return None,
        })
    }

    /// The operands among the sources.
    fn named(&self, sources: &[Source]) -> Vec<&'a Argument> {
        sources.iter().filter_map(|it| self.operands(it)).flatten().collect()
    }

    fn join(&mut self, all: Vec<Held>) -> Held {
        let value = self.b.join(all.iter().map(|it| it.value));
        Held {
            value,
            has_objects: all.iter().any(|it| it.has_objects),
            is_copy: !all.is_empty() && all.iter().all(|it| it.is_copy),
            is_looked_up: false,
        }
    }

    fn of(&self, operand: &Argument) -> Held {
        let has_objects = operand.value.is_some() && self.b.shape(&operand.ty) != Shape::Value;
        Held { value: operand.value, has_objects, is_copy: true, is_looked_up: false }
    }

    pub fn settled(&mut self, held: Held) -> Value {
        if held.has_objects { self.b.settled(held.value) } else { held.value }
    }

    pub fn held(&mut self, source: &Source) -> Held {
        if let Some(known) = self.known.iter().find(|known| known.0 == *source) {
            return known.1;
        }
        let held = self.evaluate(source);
        self.known.push((source.clone(), held));
        held
    }

    fn evaluate(&mut self, source: &Source) -> Held {
        if let Some(operands) = self.operands(source) {
            return self.join(operands.into_iter().map(|it| self.of(it)).collect());
        }
        Held::any(match source {
            Source::Result => self.plain_result,
            Source::New(_) => self.b.make(Kind::Plain),
            Source::Thrown => self.thrown,
            Source::Static(name) => self.b.named_state(name),
            Source::Secret => {
                let (invoked, span) = (self.call.invoked, self.call.site.unwrap_or(self.b.span()));
                let mark = self.b.world.rules.material(invoked);
                return Held::taint(
                    mark.and_then(|it| self.b.secret(SecretPlace::Result(invoked, span), it)),
                );
            }
            Source::Statics => return Held::taint(self.b.call_static(Job::AnyStatic, &[])),
            Source::Supplied => self.supplied(),
            Source::Bean => {
                let named = self.call.arguments.last().and_then(|it| it.ty.arguments().first());
                let ty = named.unwrap_or(&self.call.result);
                let beans = [self.b.bean_for(ty), self.b.provided(ty, |it| it.shared)];
                match self.b.join(beans) {
                    None => return Held::default(),
                    bean => bean,
                }
            }
            Source::Outlet(kind) => self.b.shared(Set::Only(Kind::Outlet(*kind))),
            Source::Part(object, Part::Order) => {
                let map = self.held(object).value;
                let opaque = self.b.objects_among(map, Set::Groups(group::OPAQUE));
                let map = self.b.through(map, Filter::All, Transfer::Nothing);
                let ordered = self.b.load(map, Part::Order);
                self.b.join([ordered, opaque])
            }
            Source::Part(object, part) => match self.held(object) {
                // A size is no object that a result could be.
                held if held.has_objects && *part == Part::Size => {
                    return Held::taint(self.b.part(held.value, *part));
                }
                held if held.has_objects => self.b.part(held.value, *part),
                held => return Held::taint(self.b.computed([held.value])),
            },
            Source::Values(map) => self.values(map, Part::Keyed.into()),
            Source::Entry(map, key) => {
                self.values(map, self.constant_key(*key).unwrap_or(Part::Keyed.into()))
            }
            Source::Apply(function, arguments) => self.apply(function, arguments),
            Source::Function(function, operands) => return self.function(*function, operands),
            Source::This
            | Source::Argument(_)
            | Source::Arguments(_)
            | Source::All
            | Source::Loads => None,
        })
    }

    fn values(&mut self, map: &Source, place: Place) -> Value {
        let map = self.held(map).value;
        self.b.map_values(map, place)
    }

    /// What is looked up for a function has the type of the map's values, whatever the call gives.
    fn passed(&mut self, source: &Source) -> Value {
        let Source::Function(Function::Lookup, keys) = source else {
            return self.held(source).value;
        };
        let key = self.named(keys).first().and_then(|it| it.value);
        let ty = self.call.receiver.as_ref().and_then(|it| it.ty.arguments().last());
        self.lookup(key, ty.map_or(&Type::Unknown, Type::without_wildcard), true)
    }

    fn apply(&mut self, function: &Source, arguments: &[Source]) -> Value {
        let function = Some(self.held(function)).filter(|it| it.has_objects)?.value;
        let values: Vec<_> = arguments.iter().map(|it| self.passed(it)).collect();
        let handler = self.b.handler;
        self.b.handler = self.thrown.unwrap_or(handler);
        let result =
            self.b.asking(&values, |b| b.ask(Query::Apply(values.len()), function, &values));
        self.b.handler = handler;
        // The library may refuse the result.
        self.b.may_throw([result]);
        result
    }

    fn function(&mut self, function: Function, sources: &[Source]) -> Held {
        let mut all = Vec::new();
        for source in sources {
            let Some(operands) = self.operands(source) else {
                all.push(self.held(source));
                continue;
            };
            for operand in operands {
                let (mut held, shape) = (self.of(operand), self.b.shape(&operand.ty));
                if matches!(
                    function,
                    Function::Text | Function::Logged | Function::Contents | Function::Written(_)
                ) {
                    held.value = self.b.as_printed(held.value);
                }
                if matches!(
                    function,
                    Function::Written(_)
                        | Function::Fields
                        | Function::Properties
                        | Function::Whole
                ) {
                    held.value = self.b.as_object(held.value, &operand.ty);
                }
                let inherits =
                    self.call.is_super && *source == Source::This && function == Function::Text;
                match (function, shape) {
                    (Function::Each, Shape::Array) => {
                        all.push(Held::any(self.b.part(held.value, Part::Item)))
                    }
                    (Function::Each, _) if operand.ty == Type::Unknown => {
                        all.extend([held, Held::any(self.b.part(held.value, Part::Item))]);
                    }
                    (Function::Objects, Shape::Value) => {}
                    (
                        Function::Text
                        | Function::Logged
                        | Function::Equality
                        | Function::Reach
                        | Function::Written(_),
                        _,
                    ) if self.b.is_flat(&operand.ty) => {
                        all.extend(
                            [Part::Item, Part::Size]
                                .map(|it| Held::taint(self.b.load(held.value, it))),
                        );
                    }
                    (Function::Text, _)
                        if inherits && self.b.world.is_own(self.call.invoked.from) =>
                    {
                        all.push(Held::taint(
                            self.b.inherited_text(held.value, self.call.invoked.from),
                        ));
                    }
                    _ => all.push(held),
                }
            }
        }
        let is_shallow = matches!(function, Function::Value | Function::Null | Function::Branch);
        let values: Vec<Value> =
            all.iter().map(|&it| if is_shallow { self.settled(it) } else { it.value }).collect();
        let objects: Vec<Value> =
            all.iter().filter(|it| it.has_objects).map(|it| it.value).collect();
        let ask = |this: &mut Self, query| {
            let objects = this.b.join(objects.iter().copied());

            this.b.ask(query, objects, &[])
        };
        let answer = match function {
            Function::Each | Function::Objects | Function::Whole => return self.join(all),
            Function::Null => return Held::taint(self.b.taint(values, Transfer::Identity)),
            Function::Key => {
                let key = self.b.taint(values, Transfer::Key);
                return Held { is_copy: true, is_looked_up: true, ..Held::taint(key) };
            }
            Function::Characters => return Held::taint(self.characters(&self.named(sources))),
            Function::Hashes => return Held::taint(self.hashes(&self.named(sources))),
            Function::Contents => {
                let objects = self.b.join(objects.iter().copied());
                return Held::any(self.b.contents(objects));
            }
            Function::Branch if !self.b.world.counts_guards => return Held::taint(None),
            Function::Lookup => {
                let key = self.b.join(values);
                let found = self.lookup(key, &self.call.result, true);
                return Held { is_copy: true, is_looked_up: true, ..Held::taint(found) };
            }
            Function::Fields | Function::Field => {
                let objects = self.b.join(values);
                let map = self.b.field_map(objects);
                if function == Function::Fields {
                    return Held::any(map);
                }
                self.field_map = map;
                return Held::any(self.b.map_values(map, Part::Keyed.into()));
            }
            Function::Invoke => {
                let mut operand = |index| sources.get(index).and_then(|it| self.held(it).value);
                let (object, arguments) = (operand(0), operand(1));
                let types =
                    arguments.map_or(Some(Vec::new()), |it| self.b.packed.get(&it).cloned());
                let (given, handler) = (self.b.part(arguments, Part::Item), self.b.handler);
                self.b.handler = self.thrown.unwrap_or(handler);
                let own = self.b.ask(Query::Invoke(types.as_ref().map(Vec::len)), object, &[given]);
                let given = self.b.reach(given);
                let job = Job::InvokeAnyStatic(Statics::for_object(object), types);
                let of_class = match self.call.result {
                    Type::Void => self.b.call_if_secret(job, given),
                    _ => self.b.call_static(job, &[given]),
                };
                self.b.handler = handler;
                self.b.join([own, of_class])
            }
            Function::Properties => {
                let objects = self.b.join(values);
                return Held::any(self.b.property_map(objects));
            }
            Function::Except => {
                let operands = self.named(sources);
                let Some((object, names)) = operands.split_first() else { return Held::default() };
                let names: Vec<_> = names.iter().filter_map(|it| it.text.as_deref()).collect();
                let whole = self.b.as_object(object.value, &object.ty);
                return Held::any(self.b.fields_except(whole, &object.ty, &names));
            }
            Function::Written(mapping) => {
                let handler = self.b.handler;
                self.b.handler = self.thrown.unwrap_or(handler);
                let written = ask(self, Query::Mapped(mapping));
                self.b.handler = handler;
                written
            }
            Function::Construct => {
                let arguments = values.first().copied().flatten();
                let types = match sources {
                    [] => Some(Default::default()),
                    _ => arguments.and_then(|it| self.b.packed.get(&it).cloned()),
                };
                let (given, handler) = (self.b.text(arguments), self.b.handler);
                self.b.handler = self.thrown.unwrap_or(handler);
                if types.as_ref().is_none_or(|it| it.is_empty()) {
                    self.b.call_static(Job::ConstructAny(Some(Default::default())), &[]);
                }
                self.b.call_if_secret(Job::ConstructAny(types), given);
                self.b.handler = handler;
                None
            }
            Function::Decode => {
                let (text, result) = (self.b.computed(values.clone()), &self.call.result);
                let own = result.class_id().filter(|&it| self.b.world.is_own(it));
                for class in self.evidence().into_iter().chain(self.b.mentioned(result)).chain(own)
                {
                    self.b.quietly(|b| b.call_if_secret(Job::Decode(class), text));
                }
                None
            }
            Function::Serialiser => {
                let (all, statics) = (self.b.join(values.clone()), self.b.statics());
                for class in self.evidence() {
                    self.b.store(statics, Place::Serialiser(class), all);
                }
                None
            }
            Function::Callbacks => {
                let library = Filter::NotIn(self.b.set(Set::Groups(group::LIBRARY)));
                let objects = self.b.join(objects.iter().copied());
                return Held::any(self.b.through(objects, library, Transfer::Nothing));
            }
            Function::Outlets => {
                let objects = self.b.join(objects.iter().copied());
                let outlets = self.b.objects_among(objects, Set::Groups(group::OUTLET));
                let logs = self.named(sources).iter().any(|it| self.b.is_logger(&it.ty));
                let console =
                    logs.then(|| self.b.shared(Set::Only(Kind::Outlet(Some(SinkKind::Logs)))));
                return Held::any(self.b.join([outlets, console.flatten()]));
            }
            Function::Revive => {
                let bytes = self.b.computed(values.clone());
                self.b.call_if_secret(Job::Revive, bytes)
            }
            Function::Selected => {
                let statement = self.call.arguments.first().and_then(|it| it.text.as_deref());
                let (row, map) = (self.call.result.arguments().first(), self.b.join(values));
                return Held::any(self.b.selected(statement, row, map));
            }
            Function::Value | Function::Branch => None,
            Function::Reach => ask(self, Query::Reach),
            Function::Text => ask(self, Query::Text),
            Function::Message => {
                let objects = self.b.join(objects.iter().copied());
                self.b.message(objects)
            }
            Function::Logged => ask(self, Query::Logged),
            Function::Equality => {
                let plain = all.iter().filter(|it| it.is_copy).map(|it| it.value);
                let (given, objects) =
                    (self.b.computed(plain), self.b.join(objects.iter().copied()));
                // Each answer decides whether the next object is asked.
                let all = self.b.var();
                self.b.repeatedly(Some(all), |b| {
                    let answers = [b.compare(objects, given), b.ask(Query::Equality, objects, &[])];
                    answers.into_iter().for_each(|it| b.copy(all, it));
                });
                Some(all)
            }
        };
        Held::taint(self.b.computed(values.into_iter().chain([answer])))
    }

    /// The secret that a constant key names, if the type can hold text. If the call `is_sure` to look
    /// something up, any object of a library can, as a header or a node does.
    pub fn lookup(&mut self, key: Value, ty: &Type, is_sure: bool) -> Value {
        let inner =
            ty.element().or(ty.arguments().first()).filter(|it| it.is_reference()).unwrap_or(ty);
        let name = inner.class_id().map(|class| self.b.table.simple_name(class));
        let may_be_text = match self.b.shape(inner) {
            Shape::Any | Shape::Array => true,
            Shape::Library(_) if is_sure => true,
            // As `Integer.getInteger` does, a static method may convert the text.
            Shape::Value if is_sure && inner.is_reference() && self.call.receiver.is_none() => true,
            Shape::Value | Shape::Library(_) => matches!(name, Some("String" | "CharSequence")),
            Shape::Project(_) => false,
        };
        self.b.taint([key.filter(|_| may_be_text)], Transfer::Lookup)
    }
}
