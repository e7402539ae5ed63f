//! Supertypes and subtypes, by erasure.

use std::cell::RefCell;

use hushflow_ir::Diagnostic;
use hushflow_logic::deep;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Class, ClassId, Context, Origin, Table, Type};
use hushflow_java_syntax::ast::ClassKind;

thread_local! {
    /// The classes whose headers this thread is resolving. A header can lead back to itself.
    static RESOLVING: RefCell<Vec<ClassId>> = const { RefCell::new(Vec::new()) };
}

impl Table<'_> {
    /// The direct supertypes. The superclass comes first; for an interface, `Object` does.
    pub fn supertypes(&self, id: ClassId) -> &[Type] {
        let class = self.class(id);
        if let Some(known) = class.supertypes.get() {
            return known;
        }
        if RESOLVING.with_borrow(|resolving| resolving.contains(&id)) {
            return &[];
        }
        RESOLVING.with_borrow_mut(|resolving| resolving.push(id));
        let context = Context { is_header: true, ..Context::of(id, None) };
        let resolve = |name| deep(|| self.resolve_in(name, context));
        let superclass = match (&class.decl.superclass, class.kind) {
            (Some(written), _) => Some(resolve(written)),
            _ if &*class.name == "java.lang.Object" => None,
            (_, ClassKind::Enum) => {
                Some(Type::Class(self.library_class("java.lang.Enum"), [Type::class(id)].into()))
            }
            (_, ClassKind::Record) => Some(self.library_type("java.lang.Record")),
            _ => Some(self.object()),
        };
        let all = superclass.into_iter().chain(class.decl.interfaces.iter().map(resolve));
        let mut all: Vec<Type> = all.filter(|ty| ty.class_id().is_some()).collect();
        if class.decl.is_annotation {
            all.push(self.library_type("java.lang.annotation.Annotation"));
        }
        // A model cannot name an interface whose methods it leaves out.
        for ty in self.real_class(id).iter().flat_map(|real| &real.decl.interfaces).map(resolve) {
            let is_new = |class| all.iter().all(|known| known.class_id() != Some(class));
            if ty
                .class_id()
                .is_some_and(|class| self.origin(class) != Origin::Model && is_new(class))
            {
                all.push(ty);
            }
        }
        RESOLVING.with_borrow_mut(Vec::pop);
        class.supertypes.get_or_init(|| all)
    }

    pub fn superclass(&self, id: ClassId) -> Option<ClassId> {
        self.supertypes(id).first()?.class_id()
    }

    /// The class and its superclasses, upwards.
    pub fn lineage(&self, id: ClassId) -> impl Iterator<Item = ClassId> {
        let mut expected = Some(id);
        self.ancestors(id).iter().copied().take_while(move |&class| {
            let is_next = expected == Some(class);
            expected = self.superclass(class);
            is_next
        })
    }

    /// The class, then its superclasses, then its interfaces.
    pub fn ancestors(&self, id: ClassId) -> &[ClassId] {
        let class = self.class(id);
        if let Some(known) = class.ancestors.get() {
            return known;
        }
        let mut seen = FxHashSet::default();
        let chain = std::iter::successors(Some(id), |&class| self.superclass(class));
        let mut all: Vec<ClassId> = chain.take_while(|&class| seen.insert(class)).collect();
        let mut next = 0;
        while let Some(&class) = all.get(next) {
            let direct = self.supertypes(class).iter().filter_map(Type::class_id);
            all.extend(direct.filter(|&class| seen.insert(class)));
            next += 1;
        }
        // While a header is open, the answer lacks its supertypes and must not be kept.
        if all.iter().any(|&class| self.class(class).supertypes.get().is_none()) {
            return &[];
        }
        class.ancestors.get_or_init(|| all)
    }

    /// Takes from each class the supertypes that lead back to it, and says so.
    pub(super) fn cut_cycles(&mut self) -> Vec<Diagnostic> {
        let mut cycles = Vec::new();
        let classes = self.source_classes().to_vec();
        for &id in &classes {
            let leads_back = |ty: &Type| ty.class_id().is_some_and(|it| self.leads_to(it, id));
            let (direct, decl) = (self.supertypes(id), &self.class(id).decl);
            if !direct.iter().any(leads_back) {
                continue;
            }
            cycles.push(Diagnostic::at(decl.span, format!("`{}` inherits from itself", decl.name)));
            let superclass = direct.first().filter(|ty| leads_back(ty)).map(|_| self.object());
            let rest = direct.iter().filter(|ty| !leads_back(ty)).cloned();
            let kept: Vec<Type> = superclass.into_iter().chain(rest).collect();
            if let Some(class) = self.class_mut(id) {
                class.supertypes = kept.into();
            }
        }
        for id in classes.into_iter().filter(|_| !cycles.is_empty()) {
            self.class_mut(id).and_then(|class| class.ancestors.take());
        }
        cycles
    }

    fn class_mut(&mut self, id: ClassId) -> Option<&mut Class> {
        self.classes.get_mut(id.0)?.class.get_mut()
    }

    fn leads_to(&self, start: ClassId, goal: ClassId) -> bool {
        let (mut seen, mut waiting) = (FxHashSet::default(), vec![start]);
        while let Some(next) = waiting.pop() {
            if next == goal {
                return true;
            } else if self.origin(next) == Origin::Source && seen.insert(next) {
                waiting.extend(self.supertypes(next).iter().filter_map(Type::class_id));
            }
        }
        false
    }

    /// The length of the longest chain of supertypes above a class.
    pub(crate) fn depth(&self, id: ClassId) -> usize {
        let above = |level: &FxHashSet<ClassId>| {
            let direct = level.iter().flat_map(|&class| self.supertypes(class));
            Some(direct.filter_map(Type::class_id).collect())
                .filter(|it: &FxHashSet<_>| !it.is_empty())
        };
        let levels = std::iter::successors(Some(FxHashSet::from_iter([id])), above);
        levels.take(self.ancestors(id).len()).count()
    }

    pub fn is_subclass(&self, class: ClassId, other: ClassId) -> bool {
        class == other
            || &**self.name(other) == "java.lang.Object"
            || self.ancestors(class).contains(&other)
    }

    /// The classes of the user's files that are or inherit from this one, local ones too, in order.
    pub fn subclasses(&self, class: ClassId) -> &[ClassId] {
        let index = self.subclasses.get_or_init(|| {
            let mut index: FxHashMap<ClassId, Vec<ClassId>> = FxHashMap::default();
            for &below in self.source_classes().iter().chain(self.local_classes()) {
                for &above in self.ancestors(below) {
                    index.entry(above).or_default().push(below);
                }
            }
            index
        });
        index.get(&class).map_or(&[], Vec::as_slice)
    }

    /// Whether the erasure of one type is known to be a subtype of the other's.
    pub fn is_subtype(&self, ty: &Type, other: &Type) -> bool {
        match (ty, other) {
            (_, Type::Variable(_) | Type::Extends(_) | Type::Super(_) | Type::Unknown) => {
                self.is_subtype(ty, &self.erasure(other))
            }
            (Type::Null, _) => other.is_reference(),
            (Type::Class(class, _), Type::Class(other, _)) => self.is_subclass(*class, *other),
            (Type::Array(element), Type::Array(other)) => self.is_subtype(element, other),
            (Type::Array(_), Type::Class(other, _)) => matches!(
                &**self.name(*other),
                "java.lang.Object" | "java.lang.Cloneable" | "java.io.Serializable"
            ),
            (Type::Variable(_) | Type::Extends(_) | Type::Super(_) | Type::Unknown, _) => {
                self.upper_bounds(ty).iter().any(|bound| self.is_subtype(bound, other))
            }
            _ => ty == other,
        }
    }

    /// Whether a class may have supertypes and members that nothing here shows. A model names all
    /// of its supertypes.
    pub fn is_opaque(&self, class: ClassId) -> bool {
        let hides = |above: ClassId| {
            self.origin(above) == Origin::Missing && !self.is_completely_listed(above)
        };
        self.origin(class) != Origin::Model
            && (hides(class)
                || self.ancestors(class).iter().any(|&below| {
                    let mut direct = self.supertypes(below).iter().filter_map(Type::class_id);
                    self.origin(below) != Origin::Model && direct.any(hides)
                }))
    }

    /// Whether a class that has no code here could be this one or a subtype of it.
    pub fn is_open(&self, ty: &Type) -> bool {
        self.erasure(ty).class_id().is_some_and(|class| match self.origin(class) {
            Origin::Source => false,
            Origin::Model => {
                !self.class(class).is_final && self.class(class).kind != ClassKind::Enum
            }
            Origin::Missing => true,
        })
    }

    /// Whether only a declaration that is missing could tell that one is a subtype of the other.
    pub fn may_be_subtype(&self, ty: &Type, other: &Type) -> bool {
        match (self.erasure(ty), other.element()) {
            (Type::Array(element), Some(other)) => self.may_be_subtype(&element, other),
            (Type::Class(class, _), _) => {
                let has_alias = other.class_id().is_some_and(|id| {
                    self.origin(id) == Origin::Missing || !self.namesakes(id).is_empty()
                });
                let is_other = |&above| self.may_be_same(&Type::class(above), other);
                // A later JDK may have given a listed class a new supertype.
                let is_later = other.class_id().is_some_and(|id| {
                    self.origin(id) == Origin::Missing
                        && !self.is_listed(id)
                        && self.name(id).starts_with("java.")
                        && self.lineage(class).any(|it| self.origin(it) == Origin::Missing)
                });
                is_later
                    || (self.is_open(other) && self.is_opaque(class))
                    || (has_alias && self.ancestors(class).iter().any(is_other))
            }
            _ => false,
        }
    }
}
