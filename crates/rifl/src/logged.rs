//! What a sink on a logger or a stream shows: the text that is written, and where it goes.

use hushflow_ir::{Expr, Loop, Meaning, Start, StmtKind};
use hushflow_java_link::{Call, Emit, Emitter, Heading, Inventory, Linker, Piece, Plan};
use hushflow_java_types::resolve::{ClassId, Known, MethodId, Origin, Table, Type};
use hushflow_logic::{Attribute, Sort, Value};

use super::inputs::increment;
use super::names::same_name;
use super::observe::{Sink, class_of, get, getter, is_value, printed};
use super::outputs::{is_console, is_logging_as, is_stream};
use super::weave::Weaver;

/// Causes and arrays are followed this deep. Below, an exception shows all that it holds.
const MOST_NESTING: usize = 3;

/// The models of loggers, which have their name in a field.
const NAMED_LOGGERS: [&str; 2] = ["hushflow.NamedLogger", "java.util.logging.Logger"];

/// The methods by which an object gives a logger its message.
const SUPPLYING: [&str; 2] = ["get", "getFormattedMessage"];

/// A logger may write an object of these types by other methods than `toString()`.
const FORMATTED: [&str; 6] = [
    "java.lang.CharSequence",
    "java.lang.Number",
    "java.util.Calendar",
    "java.util.Date",
    "java.util.Formattable",
    "org.apache.logging.log4j.util.StringBuilderFormattable",
];

/// Shows an object as a logger writes it. Its parameter is the object.
#[derive(Clone)]
struct Logged {
    sink: Sink,
    declared: Type,
    nesting: usize,
    /// Whether the logger may take the object for a supplier of the message.
    takes_suppliers: bool,
    /// Whether it may be Log4j 2 that writes, which goes through collections and maps by itself.
    looks_inside: bool,
    /// Whether a format may tell `1000` from `"1000"`, as `MessageFormat` and `printf` do.
    shows_classes: bool,
    /// Whether the object is in a collection or a map. Those are followed to any depth.
    is_inside: bool,
}

/// How an object is written, unless that is by its `toString()` alone.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    Text,
    /// With the type of the elements.
    Array(Type),
    Collection,
    Map,
    /// The object's class is the project's, and has this one of [`FORMATTED`] above it.
    Formatted(ClassId),
    Exception,
    Lambda(i32),
    Supplier(MethodId),
}

fn supplying(table: &Table, class: ClassId) -> Option<MethodId> {
    let is_supplier = table.is_opaque(class)
        || table.is_subclass(class, table.library_class("java.util.function.Supplier"));
    let mut getters = SUPPLYING.iter().filter_map(|name| getter(table, class, name));
    let found = getters.find(|&id| table.signature(id).result.is_reference());
    found.filter(|_| is_supplier)
}

fn formatted_as(table: &Table, class: ClassId) -> Option<ClassId> {
    // A name that is imported on demand from a library has no package.
    let is_among = |&above: &ClassId| FORMATTED.iter().any(|it| same_name(it, table.name(above)));
    let above = table.ancestors(class).iter().copied();
    above.filter(|&it| table.origin(it) != Origin::Source).find(is_among)
}

/// Calls a method with no parameters that this library type has.
fn ask(l: &mut Linker, class: &str, name: &str, object: &Expr) -> Expr {
    let Some(method) = l.table.find_class(class).and_then(|it| getter(l.table, it, name)) else {
        l.unsupported(format!("`{class}.{name}` has no model"));
        return Expr::null();
    };
    let call = Call { method, receiver: Some(object.clone()), arguments: vec![], is_virtual: true };
    let value = l.call(&call).unwrap_or_else(Expr::null);
    l.keep(value, l.table.signature(method).result.sort())
}

fn each_item(l: &mut Linker, collection: &Expr, show: impl FnOnce(&mut Linker, Expr)) {
    let iterator = ask(l, "java.lang.Iterable", "iterator", collection);
    let (test, guard) = l.collect(|l| ask(l, "java.util.Iterator", "hasNext", &iterator));
    let body = l.block(|l| {
        let item = ask(l, "java.util.Iterator", "next", &iterator);
        show(l, item);
    });
    l.emit(StmtKind::While(Box::new(Loop { test, guard, body, hints: vec![] })));
}

impl Logged {
    fn form(&self, inventory: &Inventory, tag: i32) -> Form {
        let (table, ty) = (inventory.table, inventory.type_of(tag));
        let own = ty.class_id().filter(|&class| table.origin(class) == Origin::Source);
        let is = |known: Known| table.is_subtype(ty, &table.library_type(known));
        match (inventory.lambda(tag), ty.element()) {
            (Some(lambda), _) if self.takes_suppliers && lambda.parameters.is_empty() => {
                Form::Lambda(tag)
            }
            (_, Some(element)) => Form::Array(element.clone()),
            _ if self.looks_inside && is(Known::Map) => Form::Map,
            _ if self.looks_inside && is(Known::Collection) => Form::Collection,
            _ if !self.is_inside && is(Known::Throwable) => Form::Exception,
            _ if let Some(above) = own.and_then(|it| formatted_as(table, it)) => {
                Form::Formatted(above)
            }
            _ => {
                let own = own.filter(|_| self.takes_suppliers);
                own.and_then(|class| supplying(table, class)).map_or(Form::Text, Form::Supplier)
            }
        }
    }

    fn inner(&self, l: &mut Linker, ty: &Type, value: Expr) {
        let (sink, declared) = (self.sink.clone(), l.table.erasure(ty));
        if is_value(l.table, ty) {
            sink.show(l, ty, value);
        } else if self.is_inside {
            l.follow(Logged { sink, declared, ..*self }, vec![value]);
        } else if self.nesting < MOST_NESTING {
            l.follow(Logged { sink, declared, nesting: self.nesting + 1, ..*self }, vec![value]);
        } else if l.table.is(ty, Known::Throwable) {
            sink.show(l, ty, value);
        } else {
            l.unsupported("logging what is nested this deeply has no model");
        }
    }

    fn text(&self, l: &mut Linker, object: &Expr) {
        let text = printed(l, object.clone());
        self.sink.show(l, &l.table.string(), text);
        if self.shows_classes {
            let shows = l.mishap("the format shows a class");
            self.sink.emit(l, vec![shows.choose(class_of(object.clone()), Expr::null())]);
        }
    }

    /// Which backend writes is not known, so a proof covers both ways, and a witness has the text.
    fn container(&self, l: &mut Linker, object: &Expr, is_map: bool) {
        let (sink, declared) = (self.sink.clone(), l.table.object());
        let plan =
            Logged { sink, declared, nesting: 0, takes_suppliers: false, is_inside: true, ..*self };
        let show = |l: &mut Linker, item| drop(l.follow(plan.clone(), vec![item]));
        let walk = |l: &mut Linker| {
            if is_map {
                let entries = ask(l, "java.util.Map", "entrySet", object);
                each_item(l, &entries, |l, entry| {
                    for name in ["getKey", "getValue"] {
                        let part = ask(l, Known::MapEntry.as_ref(), name, &entry);
                        show(l, part);
                    }
                });
            } else {
                each_item(l, object, show);
            }
            self.sink.emit(l, Vec::new());
        };
        let looks = l.mishap("the logger looks into collections and maps, as Log4j 2 does");
        l.branch(looks, walk, |l| self.text(l, object));
    }

    /// A stack trace is public: it tells no more than that the sink is called.
    fn exception(&self, l: &mut Linker, object: &Expr) {
        let (table, throwable) = (l.table, l.table.library_class(Known::Throwable));
        self.text(l, object);
        let part = |l: &mut Linker, name| Some(get(l, getter(table, throwable, name)?, object));
        for name in ["getMessage", "getCause"] {
            part(l, name).into_iter().for_each(|(ty, value)| self.inner(l, &ty, value));
        }
        if let Some((_, all)) = part(l, "getSuppressed") {
            let ty = Type::class(throwable);
            self.sink.each_element(l, &ty, &all, |l, each| self.inner(l, &ty, each));
        }
    }
}

impl<'a> Plan<'a> for Logged {
    type Part = Form;

    fn heading(&self, inventory: &Inventory) -> Heading {
        let Logged { sink, declared, nesting, .. } = self;
        let declared = inventory.table.type_name(declared);
        let traits = [
            (self.takes_suppliers, " message"),
            (self.looks_inside, " deeply"),
            (self.shows_classes, " formatted"),
            (self.is_inside, " item"),
        ];
        let what: String = traits.iter().filter(|it| it.0).map(|it| it.1).collect();
        Heading::new(
            format!("$log{what} {nesting}, {declared}, to {}", sink.0),
            &[Sort::OBJECT],
            None,
        )
    }

    fn parts(&self, inventory: &Inventory) -> Vec<Form> {
        let tags = inventory.live_subtypes(&self.declared).into_iter();
        tags.map(|tag| self.form(inventory, tag)).chain([Form::Text]).collect()
    }

    fn link(&mut self, l: &mut Linker, form: &Form, given: &[Expr]) -> Option<Expr> {
        let object = &given[0];
        match form {
            Form::Text => self.text(l, object),
            Form::Collection | Form::Map => self.container(l, object, *form == Form::Map),
            Form::Formatted(above) => {
                let (formats, name) = (l.mishap("the logger formats"), l.table.simple_name(*above));
                let message = format!("how a logger writes a `{name}` of your own has no model");
                l.when(formats, |l| l.unsupported(message));
                self.text(l, object);
            }
            Form::Exception => self.exception(l, object),
            Form::Array(element) => {
                self.sink.each_element(l, element, object, |l, each| self.inner(l, element, each));
            }
            Form::Lambda(tag) => {
                let (lambda, value) =
                    (l.inventory.lambda(*tag)?, l.call_lambda(*tag, given.to_vec())?);
                self.inner(l, &lambda.result, value);
            }
            Form::Supplier(method) => {
                let (ty, value) = get(l, *method, object);
                self.inner(l, &ty, value);
                // A logger with no model may not take it for a supplier after all.
                let is_printed = l.mishap("the logger prints a supplier");
                l.when(is_printed, |l| self.text(l, object));
            }
        }
        None
    }

    fn write(
        &self,
        out: &mut Emitter,
        inventory: &Inventory,
        pieces: Vec<(Form, Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        let (texts, others): (Vec<_>, Vec<_>) =
            pieces.into_iter().partition(|it| it.0 == Form::Text);
        let text = texts.into_iter().flat_map(|(_, piece)| piece.block).collect();
        let tags = inventory.live_subtypes(&self.declared);
        let chain = others.into_iter().fold(text, |rest, (form, piece)| {
            let tags = tags.iter().filter(|&&tag| self.form(inventory, tag) == form);
            let has =
                |&tag: &i32| given[0].clone().attribute(Attribute::Tag).equals(Expr::i32(tag));
            let has_form = tags.map(has).fold(Expr::FALSE, Expr::or);
            vec![StmtKind::If(has_form, piece.block, rest).at(out.span)]
        });
        out.append(chain);
        None
    }
}

impl Sink {
    /// Shows an argument of a logger's method, which is no mere value.
    ///
    /// Its code runs only if the level is on, and what it throws need not reach the caller. A proof
    /// covers both, and the logger's own calls come on top.
    pub fn show_logged(&self, l: &mut Linker, method: MethodId, ty: &Type, value: Expr) {
        let table = l.table;
        let is_part = *ty == table.object() || ty.element().is_some();
        let takes_suppliers = !is_part || table.origin(table.method(method).owner) != Origin::Model;
        let count = l.global("$parts logged", Sort::I32, Start::Zero);
        let is_off = l.function("the level is off", &[Sort::I32], Sort::BOOL, Meaning::Mishap);
        increment(l, count);
        l.when(Expr::Call(is_off, vec![count.into()]).negated(), |l| {
            let logger = table.name(table.method(method).owner);
            let plan = Logged {
                sink: self.clone(),
                declared: ty.clone(),
                nesting: 0,
                takes_suppliers,
                looks_inside: !logger.starts_with("java."),
                shows_classes: !logger.starts_with("org.slf4j."),
                is_inside: false,
            };
            let body = l.block(|l| drop(l.follow(plan, vec![value])));
            let handler = l.block(|l| self.emit(l, Vec::new()));
            l.attempt(body, handler);
        });
    }

    /// Shows which logger or stream a call writes to. `System.out` is the one that needs no event.
    pub fn show_destination(&self, l: &mut Linker, call: &Call, named: &str) {
        let (table, owner) = (l.table, l.table.method(call.method).owner);
        let Some(receiver) = call.receiver.clone() else { return };
        if is_logging_as(table, call.method, named) {
            let model = NAMED_LOGGERS.iter().filter(|_| table.origin(owner) == Origin::Model);
            let model = model.map(|name| table.library_class(name));
            let named = model
                .filter(|&class| table.is_subclass(class, owner))
                .find_map(|class| Some((class, table.class(class).declared_field("name")?)));
            let Some((class, name)) = named else { return self.emit(l, vec![receiver]) };
            let is_model = l.instance_of(receiver.clone(), &Type::class(class));
            let by_name = |l: &mut Linker| {
                let name = l.load(name, Some(receiver.clone()));
                self.show(l, &table.string(), name);
                if let Some(levels) = table.class(class).declared_field("levelsSet") {
                    let matters = l.mishap("a level that was set turns the logger off");
                    l.when(matters, |l| {
                        let levels = l.load(levels, None);
                        self.emit(l, vec![levels]);
                    });
                }
            };
            l.branch(is_model, by_name, |l| self.emit(l, vec![receiver.clone()]));
        } else if is_stream(table, owner) && !table.method(call.method).is_constructor() {
            let number = receiver.clone().attribute(Attribute::Bits);
            let is_out = number.equals(Value::i64(1).into());
            let is_out = if is_console(table, owner) { is_out } else { Expr::FALSE };
            l.when(is_out.negated(), |l| self.emit(l, vec![receiver]));
        }
    }
}

impl Weaver<'_> {
    /// A console that is closed writes no more, so where it is a sink, a proof covers its closing.
    pub fn show_closing(&self, l: &mut Linker, call: &Call) {
        let (table, method) = (l.table, l.table.method(call.method));
        let is_closing = &*method.name == "close" && is_console(table, method.owner);
        let Some(receiver) = call.receiver.clone().filter(|_| is_closing) else { return };
        let mut classes = self.sinks().filter_map(|rule| rule.subject.callee()?.class);
        if classes.any(|class| is_console(table, class)) {
            let number = receiver.attribute(Attribute::Bits);
            let is_console = number.clone().equals(Value::i64(0).into()).negated();
            let matters = l.mishap("closing the console hides later output");
            let sink = Sink("PrintStream.close()".into());
            l.when(matters.and(is_console), |l| sink.emit(l, vec![number]));
        }
    }
}
