//! A method that the policy names, and the calls that it covers.

use hushflow_ir::{Expr, Meaning};
use hushflow_logic::{Attribute, Sort};

use super::names::{CONSTRUCTOR, MethodName, same_name, simple};
use hushflow_java_link::{Call, Emit, Linker};
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, MethodId, Origin, Table, Type};

#[derive(Clone, Debug)]
pub struct Callee {
    pub class_name: String,
    pub name: MethodName,
    /// Absent if there is neither a source nor a model. It may inherit the method.
    pub class: Option<ClassId>,
    /// Absent if the class is, or if its model leaves the method out.
    pub method: Option<MethodId>,
}

/// When a call is one of a [`Callee`].
pub enum Coverage {
    Always,
    /// The call goes through a supertype, and the receiver decides.
    ForInstances(ClassId),
    /// The call goes to a class whose supertypes nobody knows.
    Perhaps,
}

impl Callee {
    /// Such as `PrintStream.println(String)`.
    pub fn label(&self) -> String {
        let parameters = self.name.parameters.iter().flatten().map(|name| simple(name));
        format!("{}({})", self.short_label(), parameters.collect::<Vec<_>>().join(","))
    }

    /// Such as `result of Scanner.next()`.
    pub fn part_label(&self, part: &str) -> String {
        format!("{part} of {}", self.label())
    }

    /// The name of the input that gives the results.
    pub fn call_label(&self) -> String {
        format!("{}()", self.short_label())
    }

    /// The name of the input that gives a parameter.
    pub fn parameter_label(&self, parameter: &str) -> String {
        format!("{}.{parameter}", self.short_label())
    }

    /// Such as `PrintStream.println` or `new File`.
    pub fn short_label(&self) -> String {
        match &*self.name.name {
            CONSTRUCTOR => format!("new {}", simple(&self.class_name)),
            name => format!("{}.{name}", simple(&self.class_name)),
        }
    }

    pub fn covers(&self, table: &Table, called: MethodId, is_virtual: bool) -> Option<Coverage> {
        let method = table.method(called);
        if *method.name != *self.name.name || !self.has_signature_of(table, called) {
            return None;
        }
        let is_named = |id: ClassId| match table.class(id).origin {
            Origin::Missing => same_name(&table.class(id).name, &self.class_name),
            _ => Some(id) == self.class,
        };
        if method.is_constructor() || method.is_static {
            if is_named(method.owner) || Some(called) == self.method {
                return Some(Coverage::Always);
            }
            let may_inherit = method.is_static && method.is_missing && self.class.is_none();
            let is_unknown =
                table.origin(method.owner) == Origin::Missing || table.is_opaque(method.owner);
            return (may_inherit && is_unknown).then_some(Coverage::Perhaps);
        }
        if table.ancestors(method.owner).iter().any(|&id| is_named(id)) {
            return Some(Coverage::Always);
        }
        match (self.class, table.class(method.owner).origin) {
            (Some(class), Origin::Missing) if table.class(class).origin == Origin::Source => {
                Some(Coverage::ForInstances(class))
            }
            (_, Origin::Missing) => Some(Coverage::Perhaps),
            (Some(class), _) => {
                let stands_for =
                    |named| named == called || table.also_implemented(called).contains(&named);
                (is_virtual || self.method.is_some_and(stands_for))
                    .then_some(Coverage::ForInstances(class))
            }
            (None, _) => {
                is_virtual.then(|| Coverage::ForInstances(table.library_class(&self.class_name)))
            }
        }
    }

    /// As `covers`, but for a receiver that would have to be of two classes that no known one joins.
    pub fn likely_covers(&self, table: &Table, called: MethodId, is_virtual: bool) -> bool {
        let owner = table.method(called).owner;
        match self.covers(table, called, is_virtual) {
            Some(Coverage::ForInstances(class)) => {
                let mut below = table.subclasses(class).iter().copied().chain([class]);
                table.is_opaque(class) || below.any(|it| table.is_subclass(it, owner))
            }
            coverage => coverage.is_some(),
        }
    }

    fn has_signature_of(&self, table: &Table, called: MethodId) -> bool {
        if table.method(called).is_missing {
            return self.accepts(&table.signature(called).parameters, table);
        }
        if let (Some(class), None) = (self.class, &self.name.parameters) {
            // Each declared overload has a callee of its own.
            return table.methods_named(class, &self.name.name).is_empty();
        }
        self.name.has_parameters_of(table, called)
            || self.method.is_some_and(|named| {
                table.overrides(called, named) || table.overrides(named, called)
            })
    }

    /// Whether arguments of these types might be passed. The overloads of a method that has no
    /// declaration are not known, so each call that fits counts.
    fn accepts(&self, arguments: &[Type], table: &Table) -> bool {
        let Some(parameters) = &self.name.parameters else { return true };
        let fits = |(parameter, argument): (&String, &Type)| {
            let is_text = table.type_name(argument) == "java.lang.String";
            match Primitive::named(parameter) {
                Some(_) => !is_text && argument.element().is_none(),
                None => argument.is_reference() || simple(parameter) != "String",
            }
        };
        match parameters.split_last() {
            Some((last, fixed)) if last.ends_with("[]") => {
                arguments.len() >= fixed.len() && fixed.iter().zip(arguments).all(fits)
            }
            _ => arguments.len() == parameters.len() && parameters.iter().zip(arguments).all(fits),
        }
    }

    /// The arguments that a parameter stands for: all the rest, if it takes any number and the
    /// call has no declaration by which to pack them.
    pub fn arguments(&self, table: &Table, call: &Call, index: usize) -> std::ops::Range<usize> {
        let count = call.arguments.len();
        let is_variadic = self.name.parameters.as_ref().is_some_and(|parameters| {
            parameters.len() == index + 1 && parameters[index].ends_with("[]")
        });
        let is_spread = is_variadic && table.method(call.method).is_missing;
        index..if is_spread { count } else { count.min(index + 1) }
    }

    /// The condition on the receiver under which the call is covered.
    pub fn condition(&self, l: &mut Linker, call: &Call, coverage: &Coverage) -> Expr {
        match (coverage, call.receiver.clone()) {
            (Coverage::Always, _) | (Coverage::ForInstances(_), None) => Expr::TRUE,
            (Coverage::ForInstances(class), Some(receiver)) => {
                let ty = Type::class(*class);
                if l.table.origin(*class) == Origin::Model {
                    // Lets a witness choose an initial object of the class.
                    l.inventory.domain(&ty);
                }
                l.instance_of(receiver, &ty)
            }
            (Coverage::Perhaps, receiver) => {
                let name = format!("may be a {}", self.class_name);
                let test = l.function(&name, &[Sort::I32], Sort::BOOL, Meaning::Mishap);
                let tag = match receiver {
                    Some(receiver) => receiver.attribute(Attribute::Tag),
                    None => Expr::i32(
                        l.inventory.class_tag(&Type::class(l.table.method(call.method).owner)),
                    ),
                };
                Expr::Call(test, vec![tag])
            }
        }
    }
}
