//! The store of classes and members, and the way in from qualified names.

use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use hushflow_ir::{Diagnostic, FileId, Sources, Span};
use rustc_hash::FxHashMap;

use super::signatures::Listing;
use super::{Class, ClassId, Field, FieldId, Method, MethodId, Origin, Signature, Type};
use hushflow_java_syntax::ast::{Access, CompilationUnit, Name};
use hushflow_java_syntax::operator::Primitive;

/// The classes whose objects the lowering itself makes and reads, so that no stub can replace them.
const BUILT_IN: [&str; 4] =
    ["java.lang.Object", "java.lang.String", "java.lang.Class", "java.lang.Enum"];

/// The name of the class that stands in where a value's type is not known.
pub const NAMELESS: &str = "?";

/// The shipped models, by the qualified name of the class that each holds.
#[derive(Clone, Debug)]
pub struct Models(Vec<(&'static str, FileId)>);

impl Models {
    /// Registers each model's name, path and text. They are parsed only when they are needed.
    pub fn add(sources: &mut Sources, files: &[(&'static str, &str, &'static str)]) -> Models {
        let add = |&(name, path, text): &(_, &str, _)| (name, sources.add_shipped(path, text));
        Models(files.iter().map(add).collect())
    }
}

/// A class, of which only the name is known until it is needed.
pub(super) struct Slot {
    pub name: Name,
    pub origin: Origin,
    pub model: Option<FileId>,
    /// The model's syntax tree, unless it does not parse.
    pub unit: OnceLock<Option<Arc<CompilationUnit>>>,
    pub class: OnceLock<Class>,
    pub listing: Option<Listing>,
    /// For a model, what its listing declares.
    pub real: OnceLock<Option<Box<Class>>>,
}

/// The owner, name, parameters and result of a missing method, and whether it is static.
type MissingMethod = (ClassId, Name, Vec<Type>, Type, bool);

#[derive(Default)]
struct Missing {
    classes: FxHashMap<Name, ClassId>,
    methods: FxHashMap<MissingMethod, MethodId>,
    fields: FxHashMap<(ClassId, Name, Type, bool), FieldId>,
}

pub struct Table<'s> {
    pub sources: &'s Sources,
    pub(super) classes: boxcar::Vec<Slot>,
    pub(super) methods: boxcar::Vec<Method>,
    pub(super) fields: boxcar::Vec<Field>,
    pub(super) top_level: FxHashMap<Name, ClassId>,
    pub(super) namesakes: FxHashMap<ClassId, Vec<ClassId>>,
    missing: Mutex<Missing>,
    pub(super) units: Vec<Arc<CompilationUnit>>,
    source_classes: Vec<ClassId>,
    warnings: Vec<Diagnostic>,
    pub(crate) hidden: OnceLock<crate::typing::Hidden>,
    pub(super) subclasses: OnceLock<FxHashMap<ClassId, Vec<ClassId>>>,
}

impl<'s> Table<'s> {
    /// Declares the user's classes, which take the place of models of the same name.
    pub fn new(
        sources: &'s Sources,
        models: &Models,
        units: Vec<CompilationUnit>,
    ) -> Result<Table<'s>, Vec<Diagnostic>> {
        let mut table = Table::declared(sources, models, units);
        let repeated = table.source_classes.iter().filter_map(|&class| table.repetition(class));
        let mut errors: Vec<_> = repeated.collect();
        errors.extend(table.cut_cycles());
        if errors.is_empty() { Ok(table) } else { Err(errors) }
    }

    /// The table of a whole repository. Classes of one name are all kept, as
    /// [namesakes](Table::namesakes), and a cycle of inheritance is cut with a warning.
    pub fn tolerant(
        sources: &'s Sources,
        models: &Models,
        units: Vec<impl Into<Arc<CompilationUnit>>>,
    ) -> Table<'s> {
        let mut table = Table::declared(sources, models, units);
        let cycles = table.cut_cycles();
        table.warnings.extend(cycles);
        table
    }

    fn declared(
        sources: &'s Sources,
        models: &Models,
        units: Vec<impl Into<Arc<CompilationUnit>>>,
    ) -> Table<'s> {
        let mut table = Table {
            sources,
            classes: boxcar::Vec::new(),
            methods: boxcar::Vec::new(),
            fields: boxcar::Vec::new(),
            top_level: FxHashMap::default(),
            namesakes: FxHashMap::default(),
            missing: Mutex::default(),
            units: units.into_iter().map(Into::into).collect(),
            source_classes: Vec::new(),
            warnings: Vec::new(),
            hidden: OnceLock::new(),
            subclasses: OnceLock::new(),
        };
        for &(name, file) in &models.0 {
            let id = table.reserve(name.into(), Origin::Model, Some(file));
            table.top_level.insert(table.name(id).clone(), id);
        }
        table.units.clone().iter().for_each(|unit| table.add(unit));
        table.namesakes = table.find_namesakes();
        table
    }

    /// For other sources with the same files. It must be [told](Self::renew) of those that differ.
    pub fn with_sources(self, sources: &Sources) -> Table<'_> {
        let Table {
            classes,
            methods,
            fields,
            top_level,
            namesakes,
            missing,
            units,
            source_classes,
            warnings,
            hidden,
            subclasses,
            ..
        } = self;
        Table {
            sources,
            classes,
            methods,
            fields,
            top_level,
            namesakes,
            missing,
            units,
            source_classes,
            warnings,
            hidden,
            subclasses,
        }
    }

    fn add(&mut self, unit: &Arc<CompilationUnit>) {
        for decl in &unit.classes {
            let name = qualify(&unit.package, &decl.name);
            if BUILT_IN.contains(&name.as_str()) {
                let message = format!("`{name}` is built in, so this declaration is passed over");
                self.warnings.push(Diagnostic::at(decl.span, message));
                continue;
            }
            let id = self.declare_top_level(name.as_str().into(), unit, decl);
            let earlier = self.top_level.get(name.as_str());
            if earlier.is_none_or(|&other| self.origin(other) != Origin::Source) {
                self.top_level.insert(self.name(id).clone(), id);
            }
            let family = self.with_nested(id);
            self.source_classes.extend(family);
        }
    }

    /// The error for a top-level class that has been declared before.
    fn repetition(&self, id: ClassId) -> Option<Diagnostic> {
        let class = self.class(id);
        let first = *self.top_level.get(&class.name).filter(|&&first| first != id)?;
        let first = self.sources.place(self.class(first).decl.span);
        let message = format!("the class `{}` is declared twice", class.name);
        let help = format!("the first declaration is at {first}");
        Some(Diagnostic::at(class.decl.span, message).with_help(help))
    }

    /// A class and its member classes at any depth, in the order of the text.
    pub fn with_nested(&self, class: ClassId) -> Vec<ClassId> {
        let (mut found, mut waiting) = (Vec::new(), vec![class]);
        while let Some(next) = waiting.pop() {
            found.push(next);
            waiting.extend(self.class(next).nested.iter().rev());
        }
        found
    }

    pub(super) fn reserve(&self, name: Name, origin: Origin, model: Option<FileId>) -> ClassId {
        let (unit, class, real) = Default::default();
        let listing = if origin == Origin::Source { None } else { Listing::of(&name) };
        ClassId(self.classes.push(Slot { name, origin, model, unit, class, listing, real }))
    }

    pub fn class(&self, id: ClassId) -> &Class {
        let slot = &self.classes[id.0];
        slot.class.get_or_init(|| {
            let model = self.model_unit(id).and_then(|unit| self.declare_model(id, unit));
            let known = model.or_else(|| self.declare_listed(id, slot.listing?, None));
            known.unwrap_or_else(|| Class { name: slot.name.clone(), ..Class::default() })
        })
    }

    fn model_unit(&self, id: ClassId) -> Option<&Arc<CompilationUnit>> {
        let slot = &self.classes[id.0];
        let parse = || hushflow_java_syntax::parse(self.sources, slot.model?).ok().map(Arc::new);
        slot.unit.get_or_init(parse).as_ref()
    }

    /// Parses a model before it is needed. That changes nothing that the table shows.
    pub fn read_ahead(&self, name: &str) {
        self.top_level.get(name).and_then(|&id| self.model_unit(id));
    }

    /// The binary name. It does not cause a model to be parsed, nor does `origin`.
    pub fn name(&self, id: ClassId) -> &Name {
        &self.classes[id.0].name
    }

    pub fn origin(&self, id: ClassId) -> Origin {
        self.classes[id.0].origin
    }

    pub fn method(&self, id: MethodId) -> &Method {
        &self.methods[id.0]
    }

    pub fn field(&self, id: FieldId) -> &Field {
        &self.fields[id.0]
    }

    pub fn units(&self) -> &[Arc<CompilationUnit>] {
        &self.units
    }

    /// The top-level and member classes of the user's files, in order.
    pub fn source_classes(&self) -> &[ClassId] {
        &self.source_classes
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Keeps a field from being read as a compile-time constant. Call it before any typing.
    pub fn keep_variable(&self, field: FieldId) {
        self.field(field).stays_variable.store(true, Ordering::Relaxed);
    }

    /// A top-level class that the language needs; a missing one if it has no model.
    pub fn library_class(&self, name: impl AsRef<str>) -> ClassId {
        let name = name.as_ref();
        self.top_level.get(name).copied().unwrap_or_else(|| self.missing_class(name))
    }

    pub fn library_type(&self, name: impl AsRef<str>) -> Type {
        Type::class(self.library_class(name))
    }

    pub fn object(&self) -> Type {
        self.library_type("java.lang.Object")
    }

    pub fn string(&self) -> Type {
        self.library_type("java.lang.String")
    }

    /// Whether the type is the class with this binary name.
    pub fn is(&self, ty: &Type, name: impl AsRef<str>) -> bool {
        ty.class_id().is_some_and(|class| &**self.name(class) == name.as_ref())
    }

    /// A primitive type's box, or any other type itself.
    pub fn boxed(&self, ty: &Type) -> Type {
        ty.primitive()
            .map_or_else(|| ty.clone(), |primitive| self.library_type(primitive.box_name()))
    }

    /// The primitive type that a type is, or unboxes to.
    pub fn unboxed(&self, ty: &Type) -> Option<Primitive> {
        ty.primitive().or_else(|| {
            let name = self.name(self.erasure(ty).class_id()?);
            Primitive::ALL.into_iter().find(|primitive| primitive.box_name() == &**name)
        })
    }

    fn missing(&self) -> MutexGuard<'_, Missing> {
        self.missing.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The class of a value whose type is `Unknown`.
    pub fn nameless_class(&self) -> ClassId {
        self.missing_class(NAMELESS)
    }

    pub fn missing_class(&self, name: &str) -> ClassId {
        let name = Name::from(name);
        let reserve = || self.reserve(name.clone(), Origin::Missing, None);
        *self.missing().classes.entry(name.clone()).or_insert_with(reserve)
    }

    /// The method that a call names, where no declaration of it is known.
    pub fn missing_method(
        &self,
        owner: ClassId,
        name: &Name,
        parameters: Vec<Type>,
        result: Type,
        is_static: bool,
    ) -> MethodId {
        let key = (owner, name.clone(), parameters.clone(), result.clone(), is_static);
        *self.missing().methods.entry(key).or_insert_with(|| {
            let names = (1..=parameters.len()).map(|n| format!("argument{n}").into()).collect();
            MethodId(self.methods.push(Method {
                owner,
                name: name.clone(),
                span: Span::default(),
                access: Access::Public,
                is_static,
                is_abstract: false,
                is_final: false,
                is_missing: true,
                decl: None,
                signature: Signature { parameters, names, result, is_variadic: false }.into(),
                thrown: OnceLock::new(),
                body: OnceLock::new(),
            }))
        })
    }

    pub fn missing_field(&self, owner: ClassId, name: &Name, ty: Type, is_static: bool) -> FieldId {
        let key = (owner, name.clone(), ty.clone(), is_static);
        *self.missing().fields.entry(key).or_insert_with(|| {
            let plain = Field::synthetic(owner, name.clone(), Span::default(), ty);
            let access = Access::Public;
            let field = Field { access, is_static, is_final: false, is_missing: true, ..plain };
            FieldId(self.fields.push(field))
        })
    }
}

pub(super) fn qualify(prefix: &str, name: &str) -> String {
    if prefix.is_empty() { name.to_owned() } else { format!("{prefix}.{name}") }
}
