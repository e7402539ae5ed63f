//! The annotations of the sources' classes and their members.

use std::collections::BTreeSet;

use hushflow_ir::{Diagnostic, Sources, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::initialisers::Initialisers;
use super::syntax::{
    self, Annotation, Case, Invariant, ModelMethod, Modifiers, Represents, SpecVariable, Statement,
};
use super::translate::Math;
use hushflow_java_syntax::ast::Parameter;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Table};

#[derive(Default)]
pub struct ClassSpec {
    pub modifiers: Modifiers,
    pub invariants: Vec<Invariant>,
    pub represents: Vec<Represents>,
    pub fields: Vec<SpecVariable>,
    pub methods: Vec<ModelMethod>,
    /// Annotations that are malformed, and so left out of the above.
    pub errors: BTreeSet<Diagnostic>,
}

#[derive(Default)]
pub struct MethodSpec {
    pub modifiers: Modifiers,
    pub cases: Vec<Case>,
    pub parameters: Vec<Modifiers>,
}

#[derive(Default)]
pub struct Specs {
    classes: FxHashMap<ClassId, ClassSpec>,
    methods: FxHashMap<MethodId, MethodSpec>,
    fields: FxHashMap<FieldId, Modifiers>,
    pub initialisers: Initialisers,
}

impl Specs {
    pub fn read(table: &Table, classes: &[ClassId]) -> Specs {
        let mut specs = Specs::default();
        for &class in classes {
            specs.classes.entry(class).or_default();
            specs.read_class(table, class);
        }
        specs
    }

    fn read_class(&mut self, table: &Table, id: ClassId) {
        let class = table.class(id);
        let mut reader = Reader { sources: table.sources, seen: FxHashSet::default() };
        // What stands before a member class may declare things for the class around it.
        let around = self.classes.entry(class.outer.unwrap_or(id)).or_default();
        let modifiers = reader.member(&class.decl.comments, around);
        let spec = self.classes.entry(id).or_default();
        spec.modifiers = modifiers;
        reader.member(&class.decl.loose_comments, spec);
        for &field in &class.fields {
            let place = table.field(field).span;
            let position = class.decl.components.iter().position(|each| each.span == place);
            let component = position.map(|position| &class.decl.components[position]);
            let declared = table.field(field).decl.as_ref().map(|decl| &decl.comments);
            if let Some(comments) = component.map(|each| &each.comments).or(declared) {
                let mut modifiers = reader.member(comments, spec);
                let start = match position {
                    Some(0) => class.decl.span.end,
                    Some(position) => class.decl.components[position - 1].span.end,
                    None => {
                        table.field(field).decl.as_ref().map_or(place, |decl| decl.extent).start
                    }
                };
                reader.add_annotations(Span { start, ..place }, &mut modifiers);
                self.fields.insert(field, modifiers);
            }
        }
        for &method in &class.methods {
            let Some(decl) = &table.method(method).decl else { continue };
            let Annotation { modifiers, cases, .. } = reader.read(&decl.comments, spec);
            let mut start = if decl.is_compact { class.decl.span.end } else { decl.span.end };
            let read = |parameter: &Parameter| {
                let mut modifiers = reader.member(&parameter.comments, spec);
                reader.add_annotations(Span { start, ..parameter.span }, &mut modifiers);
                start = parameter.span.end;
                modifiers
            };
            let parameters = decl.parameters.iter().map(read).collect();
            self.methods.insert(method, MethodSpec { modifiers, cases, parameters });
        }
    }

    pub fn class(&self, class: ClassId) -> Option<&ClassSpec> {
        self.classes.get(&class)
    }

    pub fn method(&self, method: MethodId) -> Option<&MethodSpec> {
        self.methods.get(&method)
    }

    pub fn cases(&self, method: MethodId) -> &[Case] {
        self.method(method).map_or(&[], |spec| &spec.cases)
    }

    /// The modifiers of a class and of the classes around it, innermost first.
    fn defaults<'s>(
        &'s self,
        table: &'s Table,
        class: ClassId,
    ) -> impl Iterator<Item = &'s Modifiers> {
        let enclosing = std::iter::successors(Some(class), |&inner| table.class(inner).outer);
        enclosing.filter_map(|class| Some(&self.class(class)?.modifiers))
    }

    /// Whether a reference with these modifiers, declared in `class`, may be `null`.
    pub fn is_nullable(&self, table: &Table, class: ClassId, own: Option<&Modifiers>) -> bool {
        let says = |modifiers: &Modifiers, yes, no| {
            (modifiers.has(yes) || modifiers.has(no)).then(|| modifiers.has(yes))
        };
        let mut defaults = self.defaults(table, class);
        let default =
            || defaults.find_map(|m| says(m, "nullable_by_default", "non_null_by_default"));
        own.and_then(|own| says(own, "nullable", "non_null")).or_else(default).unwrap_or(false)
    }

    pub fn field_is_nullable(&self, table: &Table, field: FieldId) -> bool {
        self.is_nullable(table, table.field(field).owner, self.fields.get(&field))
    }

    pub fn is_pure(&self, table: &Table, method: MethodId) -> bool {
        let own = self.method(method).map(|spec| &spec.modifiers);
        let class = self.class(table.method(method).owner).map(|spec| &spec.modifiers);
        own.into_iter().chain(class).any(|m| m.has("pure") || m.has("strictly_pure"))
    }

    /// The arithmetic that a method or its class asks for, if any.
    pub fn math(&self, table: &Table, class: ClassId, method: Option<MethodId>) -> Option<Math> {
        let own = method.and_then(|method| self.method(method)).map(|spec| &spec.modifiers);
        own.into_iter().chain(self.defaults(table, class)).find_map(|modifiers| {
            let exact = modifiers.has("spec_bigint_math") || modifiers.has("spec_safe_math");
            let java = modifiers.has("spec_java_math").then_some(Math::Java);
            exact.then_some(Math::Exact).or(java)
        })
    }
}

struct Reader<'s> {
    sources: &'s Sources,
    /// The declarators of one field declaration share its comments, which count once.
    seen: FxHashSet<Span>,
}

impl Reader<'_> {
    /// Moves what the comments declare into `class`, and returns the rest.
    fn read(&mut self, comments: &[Span], class: &mut ClassSpec) -> Annotation {
        let mut annotation = syntax::parse(self.sources, comments).unwrap_or_else(|error| {
            class.errors.insert(error);
            Annotation::default()
        });
        if comments.first().is_some_and(|first| self.seen.insert(*first)) {
            class.invariants.append(&mut annotation.invariants);
            class.represents.append(&mut annotation.represents);
            class.methods.append(&mut annotation.methods);
            for statement in annotation.statements.drain(..) {
                if let Statement::Declare(field) = statement {
                    class.fields.push(field);
                }
            }
        }
        annotation
    }

    /// Takes a Java annotation in this text as the modifier that it stands for.
    fn add_annotations(&self, declaration: Span, modifiers: &mut Modifiers) {
        let says_nullable = |annotation: &str| {
            let path = annotation.split(|c: char| !c.is_alphanumeric() && c != '.').next();
            matches!(
                path.and_then(|path| path.rsplit('.').next()),
                Some("Nullable" | "CheckForNull")
            )
        };
        if self.sources.text(declaration).split('@').skip(1).any(says_nullable) {
            modifiers.0.push("nullable");
        }
    }

    /// The modifiers of something that is not a method.
    fn member(&mut self, comments: &[Span], class: &mut ClassSpec) -> Modifiers {
        let annotation = self.read(comments, class);
        class.errors.extend(annotation.cases.iter().flat_map(Case::flows).map(|flow| {
            Diagnostic::at(flow.span, "this flow clause does not stand before a method")
        }));
        annotation.modifiers
    }
}
