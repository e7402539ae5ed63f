//! Finds what Lombok would add to a class or change in it, so that no verdict ignores that.

use std::ops::Range;
use std::sync::Arc;

use hushflow_ir::{Diagnostic, Span};

use super::ast::{
    Access, ClassDecl, FieldDecl, Generator, Import, Member, MethodDecl, Modifiers, Parameter,
    StmtKind, TypeName,
};
use super::outline::dotted_name;
use super::reader::Reader;
use super::tree::{Annotation, Node};
use crate::operator::Primitive;

/// What `lombok.*` and `lombok.experimental.*` import, but for the loggers.
const NAMES: &str = "Accessors AllArgsConstructor Builder Cleanup Data Delegate EqualsAndHashCode \
    ExtensionMethod FieldDefaults FieldNameConstants Getter Helper NoArgsConstructor NonNull \
    RequiredArgsConstructor Setter Singular StandardException SuperBuilder ToString Tolerate \
    UtilityClass Value With WithBy Wither val";
const LOGGERS: &str = "CommonsLog CustomLog Flogger JBossLog Log Log4j Log4j2 Slf4j XSlf4j";
/// These change nothing that one thread can observe.
const HARMLESS: &str = "Generated Jacksonized Locked NonFinal SneakyThrows Synchronized";

fn is_among(name: &str, list: &str) -> bool {
    list.split(' ').any(|each| each == name)
}

/// One use of Lombok.
#[derive(Clone)]
pub(super) struct Mark {
    name: String,
    span: Span,
    offset: usize,
    is_lazy: bool,
}

impl Mark {
    fn cause(&self, effect: &str) -> Diagnostic {
        let cause = format!("Lombok's `{}` {effect}, which has no model", self.name);
        Diagnostic::at(self.span, cause).with_help("check the sources that `delombok` writes")
    }

    /// A public method that no run gets through.
    fn method(&self, name: &str, parameter: Option<TypeName>, result: TypeName) -> MethodDecl {
        let span = self.span;
        let parameter = parameter.map(|ty| Parameter {
            name: "$x".into(),
            span,
            annotations: Vec::new(),
            ty,
            is_variadic: false,
            comments: Vec::new(),
        });
        MethodDecl {
            name: name.into(),
            span,
            extent: span,
            annotations: Vec::new(),
            generated: Some(Generator::Lombok),
            modifiers: Modifiers { access: Access::Public, ..Modifiers::default() },
            type_parameters: Vec::new(),
            parameters: parameter.into_iter().collect(),
            result,
            throws: Vec::new(),
            body: Some(StmtKind::Block(Vec::new()).at(span).into()),
            is_compact: false,
            comments: Vec::new(),
            declares_classes: false,
            rewritten: Some(self.cause(&format!("generates `{name}`"))),
        }
    }

    /// The getter, setter or wither of a field.
    fn accessors(&self, field: &FieldDecl, class: &ClassDecl) -> Vec<MethodDecl> {
        let is_truth = matches!(field.ty, TypeName::Primitive(Primitive::Boolean));
        let is_prefix = |rest: &&str| is_truth && rest.starts_with(|c: char| !c.is_lowercase());
        let mut letters =
            field.name.strip_prefix("is").filter(is_prefix).unwrap_or(&field.name).chars();
        let base: String =
            letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect();
        let ty = || field.ty.clone();
        let all = [
            ("Getter Data Value", if is_truth { "is" } else { "get" }, None, ty()),
            ("Setter Data", "set", Some(ty()), TypeName::Void),
            ("With Wither", "with", Some(ty()), TypeName::simple(class.name.clone())),
        ];
        let due = all.into_iter().filter(|each| is_among(&self.name, each.0));
        due.map(|(_, prefix, parameter, result)| {
            let mut method = self.method(&format!("{prefix}{base}"), parameter, result);
            method.modifiers.is_static = field.modifiers.is_static;
            method
        })
        .collect()
    }

    fn object_methods(&self) -> Vec<MethodDecl> {
        let library =
            |name: &str| TypeName::Named(vec!["java".into(), "lang".into(), name.into()], None);
        let [boolean, int] = [Primitive::Boolean, Primitive::Int].map(TypeName::Primitive);
        let mut methods = Vec::new();
        if is_among(&self.name, "ToString Data Value") {
            methods.push(self.method("toString", None, library("String")));
        }
        if is_among(&self.name, "EqualsAndHashCode Data Value") {
            let tests = ["equals", "canEqual"];
            methods.extend(
                tests.map(|name| self.method(name, Some(library("Object")), boolean.clone())),
            );
            methods.push(self.method("hashCode", None, int));
        }
        methods
    }

    /// Whether all that it does is to add the members above, constructors or a logger.
    fn only_adds(&self) -> bool {
        let adding = "Data EqualsAndHashCode Getter Setter ToString Value With Wither";
        let is_listed = is_among(&self.name, adding) || is_among(&self.name, LOGGERS);
        (is_listed || self.name.ends_with("ArgsConstructor")) && !self.is_lazy
    }
}

/// The name of Lombok's class that a dotted name means, under these imports.
fn resolve(path: &[String], imports: &[Import]) -> Option<String> {
    let first = path.first()?.as_str();
    let is_single =
        |it: &&Import| !it.on_demand && it.path.last().is_some_and(|last| &**last == first);
    let is_lombok = |import: &Import| import.path.first().is_some_and(|root| &**root == "lombok");
    let full: Vec<&str> = match imports.iter().find(is_single) {
        Some(import) => import.path.iter().map(|part| &**part).collect(),
        None if is_among(first, NAMES) || is_among(first, LOGGERS) => {
            imports.iter().find(|import| import.on_demand && is_lombok(import))?;
            vec!["lombok", first]
        }
        None => path.iter().map(String::as_str).collect(),
    };
    let is_class = |part: &&&str| part.starts_with(char::is_uppercase) || **part == "val";
    let name = full.strip_prefix(&["lombok"])?.iter().find(is_class)?;
    (!is_among(name, HARMLESS)).then(|| (*name).to_owned())
}

/// Adds the methods for which the class has none of that name and arity.
fn add(class: &mut ClassDecl, methods: Vec<MethodDecl>) {
    for method in methods {
        let written = class.members.iter().filter_map(|member| match member {
            Member::Method(other) => Some(other),
            _ => None,
        });
        let is_same = |other: &Arc<MethodDecl>| {
            other.name == method.name && other.parameters.len() == method.parameters.len()
        };
        if !written.chain(&class.generated.methods).any(is_same) {
            class.generated.methods.push(Arc::new(method));
        }
    }
}

impl Reader<'_> {
    /// Finds the uses of Lombok in a file, once its imports are read.
    pub fn find_marks(&mut self, root: Node, annotations: &[Annotation], imports: &[Import]) {
        let source = self.source();
        if !source.contains("lombok") {
            return;
        }
        let vals = root.types_named(|range| &source[range] == "val");
        let vals = vals.map(|name| Annotation { whole: name.clone(), name });
        for Annotation { whole, name } in annotations.iter().cloned().chain(vals) {
            let Some(name) = dotted_name(&source[name]).and_then(|path| resolve(&path, imports))
            else {
                continue;
            };
            let (span, is_lazy) =
                (self.place(whole.clone()), source[whole.clone()].contains("lazy"));
            self.marks.push(Mark { name, span, offset: whole.start, is_lazy });
        }
    }

    /// Takes the marks in this range that nothing inside it has taken.
    fn take_marks(&mut self, range: Range<usize>) -> Vec<Mark> {
        self.marks.extract_if(.., |mark| range.contains(&mark.offset)).collect()
    }

    /// Why a method does not run as it is written, if it does not.
    pub fn rewriting(&mut self, method: Node) -> Option<Diagnostic> {
        // The others act on the class, even where they stand on a method.
        let is_local =
            |name: &str| is_among(name, "Cleanup EqualsAndHashCode Helper NonNull ToString val");
        let range = method.start()..method.end();
        let own = self.marks.extract_if(.., |it| range.contains(&it.offset) && is_local(&it.name));
        let own: Vec<Mark> = own.collect();
        own.iter().find(|mark| !mark.only_adds()).map(|mark| mark.cause("changes this method"))
    }

    /// Acts on the marks before the fields that one declaration has just added to the class.
    pub fn mark_fields(&mut self, range: Range<usize>, count: usize, class: &mut ClassDecl) {
        for mark in self.take_marks(range) {
            if !mark.only_adds() && mark.name != "NonNull" {
                class.generated.rewritten.get_or_insert_with(|| mark.cause("changes this class"));
            }
            let fields = class.members.iter().rev().take(count);
            let methods = fields.flat_map(|member| match member {
                Member::Field(field) => mark.accessors(field, class),
                _ => Vec::new(),
            });
            let methods: Vec<_> = methods.map(Arc::new).collect();
            class.generated.methods.extend(methods);
        }
    }

    /// Acts on the marks of a class that none of its members has taken.
    pub fn mark_class(&mut self, node: Node, class: &mut ClassDecl) {
        // A method that is written further down keeps that of a field from being generated.
        let of_fields = std::mem::take(&mut class.generated.methods);
        add(class, of_fields.into_iter().map(Arc::unwrap_or_clone).collect());
        for mark in self.take_marks(node.start()..node.end()) {
            if !mark.only_adds() {
                class.generated.rewritten.get_or_insert_with(|| mark.cause("changes this class"));
            }
            class.generated.logger |= is_among(&mark.name, LOGGERS);
            class.generated.constructors |=
                mark.name.ends_with("Constructor") || is_among(&mark.name, "Data Value");
            let accessors = class.members.iter().flat_map(|member| match member {
                Member::Field(field) if !field.modifiers.is_static => mark.accessors(field, class),
                _ => Vec::new(),
            });
            let methods = accessors.chain(mark.object_methods()).collect();
            add(class, methods);
        }
    }
}
