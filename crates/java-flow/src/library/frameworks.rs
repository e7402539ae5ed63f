//! The names in `frameworks.toml`, and what the annotations in the sources mean.

use hushflow_java_syntax::ast::{
    Annotation, CompilationUnit, Expr, ExprKind, MethodDecl, TypeName,
};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId};
use serde::Deserialize;

use crate::world::World;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Frameworks {
    pub web: Web,
    pub jackson: Jackson,
    pub gson: Gson,
    pub wires: Vec<Wire>,
    pub listeners: Vec<Listener>,
    pub bindings: Vec<Binding>,
    pub aspects: Aspects,
    pub validation: Validation,
    pub helpers: Helpers,
    pub caches: Caches,
    pub logs: Logs,
    pub uncaught: Uncaught,
    pub serialisation: Serialisation,
    pub storage: Storage,
    pub copies: Copies,
    pub defaults: Defaults,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wire {
    pub from: Vec<String>,
    #[serde(default)]
    pub methods: Vec<String>,
    pub to: Vec<String>,
    #[serde(default)]
    pub unless: Vec<String>,
    #[serde(default)]
    pub shared: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Listener {
    pub to: Option<String>,
    #[serde(default)]
    pub annotations: Vec<String>,
    #[serde(default)]
    pub methods: Vec<String>,
    pub results: Option<String>,
    pub thrown: Option<String>,
    /// Whether the method's result is a line of a log.
    #[serde(default)]
    pub writes: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Uncaught {
    pub words: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Binding {
    pub from: String,
    pub annotations: Vec<String>,
    #[serde(default)]
    pub types: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Validation {
    pub constraints: Vec<String>,
    pub words: Vec<String>,
    pub silent: Vec<String>,
    pub cascade: String,
    pub quoting: String,
    pub interpolating: Vec<String>,
    pub errors: Vec<String>,
    pub body: String,
    pub form: String,
    pub conversion: String,
    pub reactive: String,
    pub reactive_words: Vec<String>,
    pub handling: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Caches {
    pub annotations: Vec<String>,
    pub names: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Helpers {
    pub automatic: String,
    pub member: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Aspects {
    pub words: Vec<String>,
    pub contexts: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Serialisation {
    pub writing: Vec<String>,
    pub reading: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Logs {
    pub attaching: Vec<String>,
    pub generating: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Storage {
    pub entities: Vec<String>,
    pub tables: Vec<String>,
    pub views: Vec<String>,
    pub keys: Vec<String>,
    pub columns: Vec<String>,
    pub expressions: Vec<String>,
    pub pairing: Vec<String>,
    pub statements: Vec<String>,
    pub reshaping: Vec<String>,
    pub counting: Vec<String>,
    pub handlers: Vec<String>,
    pub fragment: String,
    pub writing: Vec<String>,
    pub verbs: Vec<String>,
    pub remote: Vec<String>,
    pub locating: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Copies {
    pub mapper: String,
    pub target: String,
    pub plain: Vec<String>,
    pub source: String,
    pub settings: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Defaults {
    pub labelling: Vec<String>,
    pub getters: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Web {
    pub handlers: Vec<String>,
    pub controllers: Vec<String>,
    pub mapping: String,
    pub implementations: Vec<String>,
    pub decoded: Vec<String>,
    pub built: Vec<String>,
    pub models: Vec<String>,
    pub bodies: Vec<String>,
    pub produces: String,
    pub catching: String,
    pub refusals: Vec<String>,
    pub exchanged: Vec<String>,
    pub serialising: Vec<String>,
    pub redirecting: String,
    pub logins: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct Jackson {
    pub ignore: String,
    pub ignore_properties: String,
    pub property: String,
    pub value: String,
    pub serialize: String,
    pub printing: Vec<String>,
    pub bundle: String,
    pub including: Vec<String>,
    pub neutral: Vec<String>,
    pub detecting: Vec<String>,
    pub widening: Vec<String>,
    pub overriding: Vec<String>,
    pub renaming: Vec<String>,
    pub accessing: Vec<String>,
    pub writers: Vec<String>,
    pub serialisers: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gson {
    pub adapter: String,
    pub widening: Vec<String>,
    pub serialisers: Vec<String>,
}

impl Frameworks {
    pub fn read() -> Result<Frameworks, String> {
        toml::from_str(include_str!("../../frameworks.toml"))
            .map_err(|error| format!("frameworks.toml: {error}"))
    }
}

/// An annotation, with the class in which it is written.
#[derive(Clone, Copy)]
pub struct Annotated<'w> {
    pub annotation: &'w Annotation,
    pub within: ClassId,
}

/// The qualified names that a library's annotation may have.
pub fn qualified(annotation: &Annotation, unit: &CompilationUnit) -> Vec<String> {
    let written = annotation.name.join(".");
    let single = |it: &&hushflow_java_syntax::ast::Import| {
        !it.on_demand && it.path.last().is_some_and(|last| **last == *written)
    };
    match unit.imports.iter().find(single) {
        Some(import) => vec![import.path.join(".")],
        None if annotation.name.len() > 1 => vec![written],
        None => {
            let packages = unit.imports.iter().filter(|it| it.on_demand);
            packages.map(|it| format!("{}.{written}", it.path.join("."))).collect()
        }
    }
}

impl<'w> Annotated<'w> {
    pub fn all(annotations: &'w [Annotation], within: ClassId) -> impl Iterator<Item = Self> {
        annotations.iter().map(move |annotation| Annotated { annotation, within })
    }

    pub fn name(self) -> &'w str {
        self.annotation.name.last().map_or("", |it| it)
    }

    pub fn is_among(self, names: &[String]) -> bool {
        names.iter().any(|it| it == self.name())
    }

    /// Whether it is the library's annotation with this qualified name.
    pub fn is(self, world: &World, name: &str) -> bool {
        name.ends_with(self.name())
            && self.declaration(world).is_none()
            && qualified(self.annotation, &world.table.class(self.within).unit)
                .iter()
                .any(|it| it == name)
    }

    pub fn argument(self, name: &str) -> Option<&'w Expr> {
        self.annotation.arguments.iter().find(|it| &*it.0 == name).map(|it| &it.1)
    }

    /// Its arguments, with the items in place of an array.
    pub fn values(self) -> impl Iterator<Item = &'w Expr> {
        self.annotation.arguments.iter().flat_map(|it| match &it.1.kind {
            ExprKind::ArrayLiteral(_, all) => &all[..],
            _ => std::slice::from_ref(&it.1),
        })
    }

    /// Itself, and the annotations in its arguments at any depth.
    pub fn nested(self) -> Vec<Self> {
        let (mut all, mut next) = (vec![self], 0);
        while let Some(&outer) = all.get(next) {
            next += 1;
            all.extend(outer.values().filter_map(|it| match &it.kind {
                ExprKind::Annotation(annotation) => Some(Annotated { annotation, ..outer }),
                _ => None,
            }));
        }
        all
    }

    /// The text of one of its arguments, if all of that is constant. Spaces part the items of an array.
    pub fn spelt(self, world: &World, argument: &Expr) -> Option<String> {
        let text = |it| world.table.constant_text(it, self.within);
        match &argument.kind {
            ExprKind::ArrayLiteral(_, all) => {
                Some(all.iter().map(text).collect::<Option<Vec<_>>>()?.join(" "))
            }
            _ => text(argument),
        }
    }

    /// The one name that a library's annotation can have.
    pub fn library_name(self, world: &World) -> Option<String> {
        let mut names = qualified(self.annotation, &world.table.class(self.within).unit);
        names.pop().filter(|_| names.is_empty() && self.declaration(world).is_none())
    }

    /// Its type, if the project declares that.
    fn declaration(self, world: &World) -> Option<ClassId> {
        let name = TypeName::Named(self.annotation.name.clone(), None);
        world.table.resolve_type(&name, self.within, None).class_id().filter(|&it| world.is_own(it))
    }
}

impl<'w> World<'w> {
    pub fn class_annotations(&self, class: ClassId) -> Vec<Annotated<'w>> {
        let table = self.table;
        let of = |it| Annotated::all(&table.class(it).decl.annotations, it);
        self.own_ancestors(class).flat_map(of).collect()
    }

    pub fn field_annotations(&self, id: FieldId) -> Vec<Annotated<'w>> {
        let field = self.table.field(id);
        field.decl.iter().flat_map(|it| Annotated::all(&it.annotations, field.owner)).collect()
    }

    /// With those of the methods that it overrides in this class.
    pub fn method_annotations(&self, class: ClassId, id: MethodId) -> Vec<Annotated<'w>> {
        let declarations = self.declarations(class, id);
        declarations.flat_map(|(decl, owner)| Annotated::all(&decl.annotations, owner)).collect()
    }

    /// With those of that parameter in the methods that it overrides.
    pub fn parameter_annotations(&self, id: MethodId, index: usize) -> Vec<Annotated<'w>> {
        let declarations = self.declarations(self.table.method(id).owner, id);
        let parameters =
            declarations.filter_map(|(decl, owner)| Some((decl.parameters.get(index)?, owner)));
        parameters.flat_map(|(it, owner)| Annotated::all(&it.annotations, owner)).collect()
    }

    fn declarations(
        &self,
        class: ClassId,
        id: MethodId,
    ) -> impl Iterator<Item = (&'w MethodDecl, ClassId)> + use<'w> {
        let (table, name) = (self.table, &self.table.method(id).name);
        let alike = self.own_ancestors(class).flat_map(|it| table.class(it).declared_methods(name));
        let runs = move |&&it: &&MethodId| {
            it == id || table.overrides(id, it) || table.implementation(class, it) == Some(id)
        };
        let methods = alike.filter(runs).map(|&it| table.method(it));
        methods.filter_map(|it| Some((it.decl.as_deref()?, it.owner)))
    }

    /// Adds the annotations on the declarations of these, at any depth, where `passes` accepts them.
    pub fn with_meta(
        &self,
        mut all: Vec<Annotated<'w>>,
        passes: impl Fn(&[Annotated]) -> bool,
    ) -> Vec<Annotated<'w>> {
        let (mut next, mut seen) = (0, Vec::new());
        while let Some(&it) = all.get(next) {
            next += 1;
            if let Some(class) = it.declaration(self).filter(|class| !seen.contains(class)) {
                seen.push(class);
                all.extend(
                    Some(self.class_annotations(class))
                        .filter(|it| passes(it))
                        .into_iter()
                        .flatten(),
                );
            }
        }
        all
    }

    /// Whether the method is one of those listed as `Type.name`, for a library's type above the class.
    pub fn implements(&self, class: ClassId, id: MethodId, listed: &[String]) -> bool {
        let table = self.table;
        listed.iter().filter_map(|it| it.split_once('.')).any(|(above, name)| {
            *table.method(id).name == *name
                && self.library_ancestors(class).any(|it| table.simple_name(it) == above)
        })
    }
}
