//! Makes the values that come from outside, by their types and as the script says.

use hushflow_java_syntax::ast::ClassKind;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, Known, MethodId, Origin as Home, Type};

use super::{Done, Machine};
use crate::deeds::{Deed, Recipe};
use crate::origin::{Link, Origin};
use crate::script::{Choice, Input, sample};
use crate::value::{Given, Kind, Stage, Val, utf16};

/// An input whose name has more parts is empty or `null`, so that no structure is endless.
const DEEPEST_NAME: usize = 7;
/// The sizes of an array or a collection, the default first.
const SIZES: [usize; 3] = [1, 0, 2];
const MOST_CLASSES: usize = 12;

/// What an input of a class type may be.
#[derive(Clone)]
enum Candidate {
    Known(Val),
    New(ClassId),
    Outside,
}

fn depth(name: &str) -> usize {
    name.matches(['.', '[']).count()
}

impl Machine<'_> {
    pub(super) fn choose(
        &mut self,
        name: &str,
        default: Choice,
        picks: usize,
        may_be_null: bool,
    ) -> (Choice, Origin) {
        let inputs = &mut self.run.inputs;
        let is_it = |it: &Input| &*it.name == name && it.default == default && it.picks == picks;
        let index = inputs.iter().position(is_it).unwrap_or_else(|| {
            let (chosen, shown, is_answer) = (default.clone(), String::new(), self.is_answering);
            let mut input =
                Input { name: name.into(), default, chosen, picks, may_be_null, shown, is_answer };
            if let Some(choice) = self.script.get(name).filter(|it| input.admits(it)) {
                input.chosen = choice.clone();
            }
            input.shown = match &input.chosen {
                Choice::Null => "null".to_owned(),
                Choice::Truth(truth) => truth.to_string(),
                Choice::Number(number) => number.to_string(),
                Choice::Text(text) => format!("{text:?}"),
                Choice::Pick(_) => String::new(),
            };
            inputs.push(input);
            inputs.len() - 1
        });
        self.run.steps += 4 + index as u64 / 16;
        (
            self.run.inputs[index].chosen.clone(),
            self.run.origins.add(Origin::NONE, Link::Input(index)),
        )
    }

    /// `None` stands for `null`.
    pub(super) fn pick(
        &mut self,
        name: &str,
        count: usize,
        may_be_null: bool,
    ) -> (Option<usize>, Origin) {
        match self.choose(name, Choice::Pick(0), count, may_be_null) {
            (Choice::Pick(index), origin) => (Some(index), origin),
            (_, origin) => (None, origin),
        }
    }

    /// Says how the report is to show an input.
    pub(super) fn show(&mut self, origin: Origin, shown: String) {
        if let Some(index) = self.run.origins.copied(origin) {
            self.run.inputs[index].shown = shown;
        }
    }

    /// The name, with a number from its second use on.
    pub(super) fn numbered(&mut self, name: String) -> String {
        let count = self.asked.entry(name.clone()).or_default();
        *count += 1;
        if *count == 1 { name } else { format!("{name} #{count}") }
    }

    pub(super) fn supply_answer(&mut self, name: &str, ty: &Type) -> Done {
        let before = std::mem::replace(&mut self.is_answering, true);
        let value = self.supply(name, ty);
        self.is_answering = before;
        value
    }

    pub(super) fn supply_arguments(&mut self, prefix: &str, method: MethodId) -> Done<Vec<Val>> {
        let signature = self.table.signature(method);
        let named = signature.names.iter().zip(&signature.parameters);
        named.map(|(name, ty)| self.supply(&format!("{prefix}{name}"), ty)).collect()
    }

    /// One name stands for one value, as long as the type is the same.
    pub(super) fn supply(&mut self, name: &str, ty: &Type) -> Done {
        let key = format!("{name} {}", self.table.type_name(ty));
        if let Some(known) = self.supplied.get(key.as_str()) {
            return Ok(self.resolved(known.clone()));
        }
        let value = self.supply_new(name, ty)?;
        self.supplied.insert(key.into(), value.clone());
        Ok(value)
    }

    fn supply_new(&mut self, name: &str, ty: &Type) -> Done {
        let table = self.table;
        let class = match ty {
            Type::Void | Type::Null => return Ok(Val::NULL),
            Type::Primitive(primitive) => {
                return Ok(self.supply_plain(
                    name,
                    *primitive,
                    (*primitive != Primitive::Boolean).into(),
                ));
            }
            Type::Extends(bound) => return self.supply_new(name, bound),
            Type::Variable(_) | Type::Super(_) => return self.supply_new(name, &table.erasure(ty)),
            Type::Unknown => return self.supply_object(name, ty, None, true),
            Type::Array(element)
                if matches!(element.primitive(), Some(Primitive::Char | Primitive::Byte)) =>
            {
                return self.supply_text(name, Choice::Text(sample(name)), ty);
            }
            Type::Array(element) => {
                let (Some(size), origin) = self.size(name) else { return Ok(self.absent(name)) };
                let items = (0..size).map(|it| self.supply(&format!("{name}[{it}]"), element));
                let items = items.collect::<Done<_>>()?;
                return Ok(self.supplied_array(ty, items, origin));
            }
            Type::Class(class, _) => *class,
        };
        if let Some(primitive) = table.unboxed(ty) {
            let default = if primitive == Primitive::Boolean {
                Choice::Truth(false)
            } else {
                Choice::Number(1)
            };
            let (chosen, origin) = self.choose(name, default, 0, true);
            return self.adapt(plain(&chosen, primitive).from(origin), ty);
        }
        match &**table.name(class) {
            _ if self.is_own(class) && table.class(class).kind == ClassKind::Enum => {
                self.supply_constant(name, class)
            }
            _ if self.is_own(class) => self.supply_object(name, ty, None, true),
            "java.lang.String"
            | "java.lang.CharSequence"
            | "java.lang.StringBuilder"
            | "java.lang.StringBuffer" => self.supply_text(name, Choice::Text(sample(name)), ty),
            "java.nio.charset.Charset" => self.supplied_by(class, "defaultCharset", &[]),
            "java.util.Optional" => {
                let held = self.supply(
                    &format!("{name}.get()"),
                    ty.arguments().first().unwrap_or(&Type::Unknown),
                )?;
                self.supplied_by(class, "ofNullable", &[held])
            }
            _ => match self.container(class) {
                Some(container) => {
                    let (Some(size), origin) = self.size(name) else {
                        return Ok(self.absent(name));
                    };
                    let object = self.supplied_by(container, "<init>", &[])?;
                    object
                        .id()
                        .into_iter()
                        .for_each(|it| self.heap[it].given = Given::new(name, Stage::Built));
                    self.fill(name, &object, ty, size, origin)?;
                    Ok(object.from(origin))
                }
                None => self.supply_object(name, ty, None, true),
            },
        }
    }

    fn supplied_array(&mut self, ty: &Type, items: Vec<Val>, origin: Origin) -> Val {
        let array = self.make(ty.clone(), Kind::Array(items.clone(), origin)).from(origin);
        self.note_made(&array, |m| Some(Recipe::Array(ty.clone(), m.props(&items))));
        array
    }

    /// What a constructor or a static method of a model gives.
    fn supplied_by(&mut self, class: ClassId, name: &str, arguments: &[Val]) -> Done {
        let (id, given) = self.overload(class, name, arguments).ok_or(super::Jump::NoModel)?;
        let object = match name {
            "<init>" => self.construct(class, arguments)?,
            _ => self.enter(id, None, given)?,
        };
        self.note_made(&object, |m| Some(Recipe::Call(id, m.props(arguments))));
        Ok(object)
    }

    pub(super) fn size(&mut self, name: &str) -> (Option<usize>, Origin) {
        let (index, origin) = self.pick(name, SIZES.len(), true);
        (index.map(|it| if depth(name) < DEEPEST_NAME { SIZES[it] } else { 0 }), origin)
    }

    fn absent(&mut self, name: &str) -> Val {
        Val::NULL.from(self.size(name).1)
    }

    /// The modelled collection or map that stands for one of this class.
    fn container(&mut self, class: ClassId) -> Option<ClassId> {
        const USUAL: [&str; 7] = [
            "ArrayList",
            "HashSet",
            "HashMap",
            "LinkedList",
            "TreeSet",
            "TreeMap",
            "concurrent.ConcurrentHashMap",
        ];
        let table = self.table;
        let is_a = |name: &str| table.ancestors(class).iter().any(|&it| &**table.name(it) == name);
        if !is_a("java.lang.Iterable") && !is_a("java.util.Map")
            || !table.name(class).starts_with("java.")
        {
            return None;
        }
        let usual = USUAL.iter().map(|it| table.library_class(format!("java.util.{it}")));
        [class].into_iter().chain(usual).find(|&it| {
            let is_concrete = table.origin(it) == Home::Model && !table.class(it).is_abstract;
            is_concrete
                && table.is_subclass(it, class)
                && self.overload(it, "<init>", &[]).is_some()
        })
    }

    /// The types of a collection's items, or of a map's keys and values.
    pub(super) fn held_types(&self, object: &Val, ty: &Type) -> Vec<Type> {
        let table = self.table;
        let (view, default) = match () {
            _ if self.is_a(object, "java.util.Properties") => return vec![table.string(); 2],
            _ if self.is_a(object, "java.util.Map") => {
                ("java.util.Map", vec![table.string(), Type::Unknown])
            }
            _ if self.is_a(object, "java.util.Collection") => {
                ("java.lang.Iterable", vec![Type::Unknown])
            }
            _ => return Vec::new(),
        };
        let view = table.view_as(ty, table.library_class(view)).map(|it| it.arguments().to_vec());
        view.filter(|it| it.len() == default.len()).unwrap_or(default)
    }

    pub(super) fn fill(
        &mut self,
        name: &str,
        object: &Val,
        ty: &Type,
        size: usize,
        origin: Origin,
    ) -> Done<()> {
        let types = self.held_types(object, ty);
        for index in 0..size {
            let mut values = Vec::new();
            for (ty, part) in types.iter().rev().zip(["", ".key"]) {
                values.insert(0, self.supply(&format!("{name}[{index}]{part}"), ty)?);
            }
            // Few collections hold `null`, and some refuse it.
            if !values.iter().any(Val::is_null) {
                self.note(|m| Some(Deed::Adds(object.id()?, m.props(&values))));
                self.send(object, if values.len() == 2 { "put" } else { "add" }, values)?;
            }
        }
        // So the branches on its size lead back to the choice of that.
        let at = self.non_null(object)?;
        for value in self.heap[at].fields.values_mut() {
            if value.id().is_none() && value.origin == Origin::NONE {
                value.origin = origin;
            }
        }
        Ok(())
    }

    /// Puts an object of a class on the way in an empty collection of an object from outside.
    pub(super) fn stock(&mut self, name: &str, object: &Val, ty: &Type) -> Done<()> {
        let table = self.table;
        let held = self.held_types(object, ty);
        let is_wanted = |class| {
            self.is_own(class) && self.quest.classes.iter().any(|&it| table.is_subclass(it, class))
        };
        let is_plain = self.class_of(object).is_some_and(|it| table.name(it).starts_with("java."));
        if is_plain
            && held.iter().filter_map(Type::class_id).any(is_wanted)
            && self.send(object, "isEmpty", Vec::new())?.is_true()
        {
            let (size, origin) = self.size(name);
            self.beforehand(|m| m.fill(name, object, ty, size.unwrap_or(0), origin))?;
        }
        Ok(())
    }

    pub(super) fn supply_plain(&mut self, name: &str, ty: Primitive, default: i64) -> Val {
        let default = match ty {
            Primitive::Boolean => Choice::Truth(default != 0),
            Primitive::Char if default == 1 => Choice::Number('a' as i64),
            _ => Choice::Number(default),
        };
        let (chosen, origin) = self.choose(name, default, 0, false);
        plain(&chosen, ty).from(origin)
    }

    pub(super) fn supply_text(&mut self, name: &str, default: Choice, ty: &Type) -> Done {
        let (chosen, origin) = self.choose(name, default, 0, true);
        let Choice::Text(text) = chosen else { return Ok(Val::NULL.from(origin)) };
        let string = self.fresh_string(utf16(&text)).from(origin);
        self.text_as(string, ty)
    }

    /// A string's content as an array, a builder or the string itself.
    pub(super) fn text_as(&mut self, string: Val, ty: &Type) -> Done {
        let (text, origin) = (self.string(&string).unwrap_or_default(), string.origin);
        let units: Vec<i64> = match (ty.element().and_then(Type::primitive), ty.class_id()) {
            (Some(Primitive::Char), _) => text.encode_utf16().map(i64::from).collect(),
            (Some(_), _) => text.bytes().map(i64::from).collect(),
            (_, Some(class)) if self.table.name(class).starts_with("java.lang.StringBu") => {
                return self.supplied_by(class, "<init>", &[string]);
            }
            _ => return Ok(string),
        };
        let element = ty.element().and_then(Type::primitive).unwrap_or(Primitive::Byte);
        let items = units.into_iter().map(|it| Val::number(element, it).from(origin)).collect();
        Ok(self.supplied_array(ty, items, origin))
    }

    fn supply_constant(&mut self, name: &str, class: ClassId) -> Done {
        let table = self.table;
        let fields = table.class(class).fields.iter().copied();
        let constants: Vec<_> = fields.filter(|&it| table.field(it).is_enum_constant()).collect();
        let (index, origin) = self.pick(name, constants.len(), !name.ends_with("this"));
        let Some(&field) = index.and_then(|it| constants.get(it)) else {
            return Ok(Val::NULL.from(origin));
        };
        self.show(origin, table.field(field).name.to_string());
        // A constant with a body of its own leads elsewhere with no branch.
        if table.subclasses(class).len() > 1 {
            self.note_turn(table.field(field).span, true, origin, false);
        }
        Ok(self.read_static(field)?.from(origin))
    }

    pub(super) fn supply_receiver(&mut self, name: &str, method: MethodId) -> Done {
        let (table, class) = (self.table, self.table.method(method).owner);
        if table.class(class).kind == ClassKind::Enum {
            return self.supply_constant(name, class);
        } else if !table.method(method).is_constructor() {
            return self.supply_object(name, &table.own_type(class), Some(method), false);
        }
        let object = self.make(Type::class(class), Kind::Instance);
        self.link(name, &object, class).map(|()| object)
    }

    /// The classes that an input may have, the likeliest first. Its class must run `method`.
    fn candidates(&mut self, name: &str, ty: &Type, method: Option<MethodId>) -> Vec<Candidate> {
        let table = self.table;
        let bound = ty.class_id().filter(|&it| !table.is_any(it, &[Known::Object]));
        let fits = |class: &ClassId| {
            let declared = table.class(*class);
            let is_named = declared.enclosure.is_none() && declared.kind != ClassKind::Enum;
            is_named
                && !declared.is_abstract
                && !declared.is_interface()
                && table.origin(*class) == Home::Source
                && bound.is_none_or(|it| table.is_subclass(*class, it))
                && method.is_none_or(|it| {
                    !table.method(it).is_virtual() || table.implementation(*class, it) == Some(it)
                })
        };
        let here = self.quest.sink.owner.class(table);
        // Any object at all is seldom the one that logs it, or one of many nested wrappers.
        // Nor is it in a field, if the project never puts it there.
        let is_likely = |it: &ClassId| {
            let may_be_held =
                depth(name) == 0 || (depth(name) < 3 && self.quest.handed.contains(it));
            bound.is_some() || (*it != here && may_be_held && *ty != Type::Unknown)
        };
        let on_way = || self.quest.classes.iter().copied().filter(is_likely);
        let below = on_way()
            .filter(|&it| table.class(it).is_abstract)
            .flat_map(|it| table.subclasses(it).iter().copied());
        let likely: Vec<_> = on_way().chain(below).filter(fits).collect();
        let own = bound.filter(|&it| self.is_own(it));
        let others = own
            .into_iter()
            .chain(own.into_iter().flat_map(|it| table.subclasses(it).iter().copied()));
        let others: Vec<_> = others.filter(fits).collect();
        let is_known =
            |it: &&Val| bound.is_some() && self.class_of(it).is_some_and(|class| fits(&class));
        let mut all: Vec<_> =
            self.known.iter().filter(is_known).take(2).cloned().map(Candidate::Known).collect();
        let mut classes = Vec::new();
        for class in likely.iter().chain(&others) {
            classes.extend((!classes.contains(class)).then_some(*class));
        }
        let likely = classes.iter().filter(|it| likely.contains(it)).count();
        let mut rest: Vec<_> = classes.into_iter().take(MOST_CLASSES).map(Candidate::New).collect();
        match own {
            Some(class) if !table.class(class).is_interface() => {
                rest.extend(rest.is_empty().then_some(Candidate::New(class)));
            }
            Some(_) if method.is_some() => rest.push(Candidate::Outside),
            _ => rest.insert(likely.min(rest.len()), Candidate::Outside),
        }
        all.extend(rest);
        all
    }

    pub(super) fn supply_object(
        &mut self,
        name: &str,
        ty: &Type,
        method: Option<MethodId>,
        may_be_null: bool,
    ) -> Done {
        let (table, candidates) = (self.table, self.candidates(name, ty, method));
        let (index, origin) = self.pick(name, candidates.len(), may_be_null);
        let is_endless =
            depth(name) > DEEPEST_NAME && ty.class_id().is_some_and(|it| self.is_own(it));
        let Some(index) = index.filter(|_| !is_endless) else { return Ok(Val::NULL.from(origin)) };
        let stand_in = ty.class_id().and_then(|it| self.stand_in(it));
        let object = match candidates[index].clone() {
            Candidate::Known(object) => {
                self.show(origin, format!("the same as `{}`", self.name_of(&object)));
                object
            }
            Candidate::New(class) => {
                if Some(class) != ty.class_id() {
                    self.show(origin, format!("a {}", table.simple_name(class)));
                }
                let own =
                    if Some(class) == ty.class_id() { ty.clone() } else { Type::class(class) };
                let object = self.make(own, Kind::Instance);
                object
                    .id()
                    .into_iter()
                    .for_each(|it| self.heap[it].given = Given::new(name, Stage::Unbuilt));
                object
            }
            Candidate::Outside => match ty.class_id() {
                Some(class) if self.is_throwable(class) => {
                    let message = self.supply(&format!("{name}.message"), &table.string())?;
                    self.exception(class, message, Val::NULL)?
                }
                _ => match stand_in.and_then(|it| self.overload(it, "$given", &[])) {
                    Some((given, _)) => {
                        let object = self.enter(given, None, Vec::new())?;
                        self.note_made(&object, |_| Some(Recipe::Fake(ty.clone(), String::new())));
                        object
                    }
                    None => self.outside(name, ty),
                },
            },
        };
        if candidates.len() > 1 {
            self.note_turn(self.span, index == 0, origin, false);
        }
        Ok(object.from(origin))
    }

    /// Lets an outside object whose class is still open be of this type.
    pub(super) fn settle(&mut self, value: Val, ty: &Type) -> Done {
        let (Some(id), table) = (value.id(), self.table) else { return Ok(value) };
        let (own, wanted) = (self.heap[id].ty.clone(), table.erasure_unless_unknown(ty));
        let says_nothing = |it: &Type| {
            *it == Type::Unknown
                || table.is(it, Known::Object)
                || it.class_id() == Some(table.nameless_class())
        };
        if says_nothing(&wanted) || self.is_instance(&value, ty) {
            return Ok(value);
        }
        let Some(outside) = self.as_outside(&value).cloned() else { return Ok(value) };
        let boxed = table.boxed(&wanted);
        if !says_nothing(&own) && !table.is_subtype(&boxed, &table.erasure(&own)) {
            return if ty.is_reference() { Ok(value) } else { self.stuck("a type is in doubt") };
        }
        let has_code = |class| table.origin(class) != Home::Missing;
        if wanted.class_id().is_some_and(|it| !has_code(it) && !self.is_throwable(it)) {
            self.heap[id].ty = ty.clone();
            return Ok(value);
        } else if outside.is_used && !says_nothing(&own) {
            return self.stuck("an object from outside is used as one of two classes");
        }
        let kept: Vec<Val> = outside.held.iter().flat_map(|it| it.1.clone()).collect();
        let name = format!("{} ", outside.name);
        let before = self.is_answering;
        self.is_answering |=
            self.run.origins.copied(value.origin).is_some_and(|it| self.run.inputs[it].is_answer);
        let real = match self.derived(&outside.name, &kept, ty)? {
            Some(real) => Ok(real),
            None if outside.is_constant && ty.primitive().is_some() => {
                Ok(Val::number(ty.primitive().unwrap_or(Primitive::Int), 1))
            }
            None if outside.is_constant && table.is(ty, Known::String) => {
                Ok(self.word(&outside.name))
            }
            None => self.supply(&name, ty),
        };
        self.is_answering = before;
        let mut real = real?;
        if self.run.origins.is_unsure(value.origin) && self.is_value(&real) {
            real.origin = self.join(real.origin, Origin::UNSURE);
        }
        if let Some(new) = self.as_outside(&real) {
            (new.is_response, new.is_constant) =
                (new.is_response || outside.is_response, outside.is_constant);
        }
        let real = self.inside(&value, real);
        let stored = self.adapt(real.clone(), &Type::Unknown)?;
        self.heap[id].kind = Kind::Became(stored);
        Ok(real)
    }

    /// Lets the script say whether an outside object passes an `instanceof` of the project.
    pub(super) fn tested(&mut self, value: Val, ty: &Type, is_own: bool) -> Done<(Val, Origin)> {
        let is_open = self.as_outside(&value).is_some_and(|it| !it.is_constant && !it.is_used);
        if !is_own || !is_open || self.is_instance(&value, ty) {
            return Ok((value.clone(), value.origin));
        }
        let name = format!("{} instanceof {}", self.name_of(&value), self.table.type_name(ty));
        let passes = self.supply_truth(&name, false);
        Ok((if passes.is_true() { self.settle(value, ty)? } else { value }, passes.origin))
    }
}

fn plain(choice: &Choice, ty: Primitive) -> Val {
    match choice {
        Choice::Truth(truth) => Val::truth(*truth),
        Choice::Number(number) => Val::number(ty, *number),
        _ => Val::NULL,
    }
}
