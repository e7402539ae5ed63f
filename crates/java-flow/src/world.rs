//! What all procedures of one project look up: its classes, and indices over them.

use std::path::Path;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use hushflow_ir::FileId;
use hushflow_java_lower::Codes;
use hushflow_java_syntax::ast::{Access, Annotation, Name};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Origin, Table};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::generated::{Carriers, Schema, Setup};
use crate::library::Profile;
use crate::{Closure, Library, Rules};

/// The file matters only for a class that is known by its simple name.
type ClassInFile = (ClassId, Option<FileId>);

pub struct World<'w> {
    pub table: &'w Table<'w>,
    pub codes: &'w Codes<'w>,
    pub rules: &'w dyn Rules,
    pub library: &'w Library,
    pub counts_guards: bool,
    /// The project's, local and anonymous ones too, in order.
    pub classes: Vec<ClassId>,
    pub lambdas: Vec<Closure>,
    pub object: ClassId,
    pub throwable: ClassId,
    /// For a name, the classes that have an instance method of the project by it.
    pub by_method: FxHashMap<Name, Vec<ClassId>>,
    /// For an interface, the lambdas that implement it.
    pub by_interface: FxHashMap<ClassId, Vec<Closure>>,
    /// For a name, the lambdas that implement a method by it.
    pub by_function: FxHashMap<Name, Vec<Closure>>,
    /// The local and anonymous classes, and their supertypes.
    pub above_unnamed: FxHashSet<ClassId>,
    /// The classes that have [delegates](Self::delegates).
    pub delegating: Vec<ClassId>,
    pub mapper: OnceLock<Setup>,
    pub carriers: OnceLock<Carriers>,
    pub schema: OnceLock<Schema>,
    /// The words that stand between two quotation marks in the sources.
    pub quoted: OnceLock<FxHashSet<String>>,
    /// Whether the sources have a `%h`.
    pub prints_hashes: OnceLock<bool>,
    profiles: RwLock<FxHashMap<ClassInFile, Arc<Profile>>>,
}

/// The annotations that only speak to a compiler or a checker.
const INERT: [&str; 10] = [
    Annotation::WITHIN_TYPE,
    "Deprecated",
    "GuardedBy",
    "NonNull",
    "Nonnull",
    "Nullable",
    "Override",
    "SafeVarargs",
    "SuppressFBWarnings",
    "SuppressWarnings",
];

/// Whether a framework may act on a member because of one of these.
pub fn is_managed(annotations: &[Annotation]) -> bool {
    annotations.iter().any(|it| it.name.last().is_none_or(|name| !INERT.contains(&&**name)))
}

impl<'w> World<'w> {
    pub fn new(codes: &'w Codes<'w>, library: &'w Library, rules: &'w dyn Rules) -> World<'w> {
        let table = codes.table;
        // Local classes and lambdas turn up as bodies are typed, which here is done in parallel.
        table.source_classes().par_iter().for_each(|&class| {
            table.class(class).methods.iter().for_each(|&method| _ = table.body(method));
            _ = [true, false].map(|is_static| table.initialisers(class, is_static));
        });
        let mut world = World {
            table,
            codes,
            rules,
            library,
            counts_guards: rules.counts_guards(),
            classes: table.source_classes().iter().chain(table.local_classes()).copied().collect(),
            lambdas: table.lambdas().iter().cloned().map(Closure).collect(),
            object: table.library_class("java.lang.Object"),
            throwable: table.library_class("java.lang.Throwable"),
            by_method: FxHashMap::default(),
            by_interface: FxHashMap::default(),
            by_function: FxHashMap::default(),
            above_unnamed: FxHashSet::default(),
            delegating: Vec::new(),
            mapper: OnceLock::new(),
            carriers: OnceLock::new(),
            schema: OnceLock::new(),
            quoted: OnceLock::new(),
            prints_hashes: OnceLock::new(),
            profiles: RwLock::default(),
        };
        for class in world.classes.clone() {
            if !world.is_named(class) {
                world.above_unnamed.extend(table.ancestors(class));
            }
            if world.delegates(class).count() + world.delegating_methods(class).count() > 0 {
                world.delegating.push(class);
            }
            let methods = world.own_ancestors(class).flat_map(|it| &table.class(it).methods);
            let names = methods.map(|&it| table.method(it)).filter(|it| !it.is_static);
            for name in names.map(|it| &it.name).collect::<FxHashSet<_>>() {
                world.by_method.entry(name.clone()).or_default().push(class);
            }
        }
        for lambda in &world.lambdas {
            let interface = lambda.0.interface.class_id();
            for &above in interface.iter().flat_map(|&it| table.ancestors(it)) {
                world.by_interface.entry(above).or_default().push(lambda.clone());
            }
            if let Some(method) = lambda.0.implements {
                let name = table.method(method).name.clone();
                world.by_function.entry(name).or_default().push(lambda.clone());
            }
        }
        // Lambdas run their interface's default methods too.
        for lambda in &world.lambdas {
            let above =
                lambda.0.interface.class_id().into_iter().flat_map(|it| table.ancestors(it));
            let above = above.filter(|&&it| table.origin(it) == Origin::Source);
            let methods =
                above.flat_map(|&it| &table.class(it).methods).map(|&it| table.method(it));
            for method in methods.filter(|it| it.has_body() && it.is_virtual()) {
                world.by_function.entry(method.name.clone()).or_default().push(lambda.clone());
            }
        }
        world
    }

    /// The source of each outermost class.
    pub fn texts(&self) -> impl Iterator<Item = &'w str> {
        let table = self.table;
        let outermost =
            self.classes.iter().map(|&it| table.class(it)).filter(|it| it.outer.is_none());
        outermost.map(|it| table.sources.text(it.decl.extent))
    }

    /// Whether the sources have one of these words.
    pub fn mentions(&self, words: &[String]) -> bool {
        self.texts().any(|text| words.iter().any(|word| text.contains(word)))
    }

    pub fn is_own(&self, class: ClassId) -> bool {
        self.table.origin(class) == Origin::Source
    }

    /// Whether the project declares the method.
    pub fn declares(&self, method: MethodId) -> bool {
        let method = self.table.method(method);
        !method.is_missing && self.is_own(method.owner)
    }

    /// The other classes of this name that the code of `user` may mean, if none is among its own sources.
    pub fn rivals(&self, class: ClassId, user: ClassId) -> &'w [ClassId] {
        let root = |class: ClassId| {
            let unit = &self.table.class(class).unit;
            let depth = unit.package.split('.').filter(|it| !it.is_empty()).count() + 1;
            Path::new(&self.table.sources.file(unit.file).path).ancestors().nth(depth)
        };
        let all = self.table.namesakes(class);
        let has_own = || root(class) == root(user) && all.iter().all(|&it| root(it) != root(user));
        if all.is_empty() || has_own() { &[] } else { all }
    }

    /// Classes of one name share their fields.
    pub fn canonical(&self, id: FieldId) -> FieldId {
        let field = self.table.field(id);
        let others = self.table.namesakes(field.owner).iter();
        let others = others.filter_map(|&it| self.table.class(it).declared_field(&field.name));
        others
            .chain([id])
            .min_by_key(|&it| self.table.class(self.table.field(it).owner).unit.file)
            .unwrap_or(id)
    }

    /// Whether outside code could name the class, were it public.
    pub fn is_named(&self, class: ClassId) -> bool {
        self.table.enclosing(class).all(|it| self.table.class(it).enclosure.is_none())
    }

    pub fn own_ancestors(&self, class: ClassId) -> impl Iterator<Item = ClassId> + use<'w> {
        let table = self.table;
        table.ancestors(class).iter().copied().filter(|&it| table.origin(it) == Origin::Source)
    }

    /// The library's supertypes of a class, but for `Object`.
    pub fn library_ancestors(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        let all = self.table.ancestors(class).iter().copied();
        all.filter(|&it| !self.is_own(it) && it != self.object)
    }

    /// Whether a library may give the class a method by this name, be it one that is only listed.
    pub fn may_inherit(&self, class: ClassId, name: &str) -> bool {
        let table = self.table;
        let has = |above| table.is_opaque(above) || !table.library_methods(above, name).is_empty();
        self.library_ancestors(class).chain([self.object]).any(has)
    }

    /// Those that the project declares for the objects of a class.
    pub fn instance_fields(&self, class: ClassId) -> impl Iterator<Item = FieldId> + use<'w> {
        let table = self.table;
        let all = self.own_ancestors(class).flat_map(|it| &table.class(it).fields).copied();
        all.filter(|&it| !table.field(it).is_static)
    }

    /// Those to which Lombok sends on the calls that their types have a method for.
    pub fn delegates(&self, class: ClassId) -> impl Iterator<Item = FieldId> + use<'w> {
        let table = self.table;
        self.instance_fields(class)
            .filter(|&it| table.field(it).decl.as_ref().is_some_and(|it| it.is_delegate()))
    }

    /// The methods to whose results it does.
    pub fn delegating_methods(&self, class: ClassId) -> impl Iterator<Item = MethodId> + use<'w> {
        let table = self.table;
        let all = self.own_ancestors(class).flat_map(|it| &table.class(it).methods).copied();
        all.filter(|&it| table.method(it).decl.as_ref().is_some_and(|it| it.is_delegate()))
    }

    /// The fields in which its objects keep their enclosing instances and captured variables.
    pub fn links(&self, class: ClassId) -> impl Iterator<Item = FieldId> + use<'w> {
        let table = self.table;
        let classes = self.own_ancestors(class).map(|it| table.class(it));
        classes.flat_map(|it| it.outer_field.iter().chain(&it.capture_fields)).copied()
    }

    /// The project's instance methods that run on objects of the class, private ones too.
    pub fn instance_methods(&self, class: ClassId) -> Vec<MethodId> {
        let table = self.table;
        let all = self.own_ancestors(class).flat_map(|it| &table.class(it).methods).copied();
        all.filter(|&id| {
            let method = table.method(id);
            let runs = || table.implementation(class, id).is_none_or(|it| it == id);
            !method.is_static
                && !method.is_constructor()
                && (method.owner == class || method.access == Access::Private || runs())
        })
        .collect()
    }

    /// Those of them that have one of these names and a body.
    pub fn hooks(&self, class: ClassId, names: &[String]) -> Vec<MethodId> {
        let mut all = self.instance_methods(class);
        all.retain(|&id| {
            let method = self.table.method(id);
            method.has_body() && names.iter().any(|it| **it == *method.name)
        });
        all
    }

    /// The project's methods by which objects of the class answer to a name, with so many arguments.
    pub fn answers(&self, class: ClassId, name: &str, arity: usize) -> Vec<MethodId> {
        let table = self.table;
        let mut found = table.methods_named(class, name).to_vec();
        found.retain(|&id| {
            let signature = table.signature(id);
            let count = signature.parameters.len();
            self.declares(id)
                && !table.method(id).is_static
                && (count == arity || (signature.is_variadic && count <= arity + 1))
        });
        found
    }

    /// What the summaries say of a class, as the code of another names it.
    pub fn profile(&self, class: ClassId, from: ClassId) -> Arc<Profile> {
        let table = self.table;
        let unit = &table.class(if self.is_own(class) { class } else { from }).unit;
        let is_bare = !table.name(class).contains('.') && !self.is_own(class);
        let key = (class, is_bare.then_some(unit.file));
        if let Some(known) = self.profiles.read().unwrap_or_else(PoisonError::into_inner).get(&key)
        {
            return known.clone();
        }
        let profile = Arc::new(self.library.profile(table, class, unit));
        self.profiles.write().unwrap_or_else(PoisonError::into_inner).insert(key, profile.clone());
        profile
    }
}
