//! The initialisation of classes (JLS 12.4) and of instances (JLS 12.5).
//!
//! A user's class is initialised at its first use, unless `inert` shows that the time is of no
//! account. A model's static fields are set before the run starts.
use hushflow_ir::{Block, Expr, ProcedureId, Start, VarId};
use hushflow_logic::Sort;
use rustc_hash::{FxHashMap, FxHashSet};

use super::exceptions::Fault;
use super::procedures::{Job, Shape};
use super::{Heap, Lowerer};
use hushflow_java_syntax::ast::{ExprKind, FieldDecl, Member};
use hushflow_java_types::resolve::{ClassId, FieldId, Origin, Type};

impl Lowerer<'_> {
    /// Whether the class's own static initialisers, or its instance initialisers, do anything.
    fn has_initialisers(&self, id: ClassId, is_static: bool) -> bool {
        let (table, class) = (self.table, self.table.class(id));
        let is_bare = |decl: &FieldDecl| {
            matches!(decl.initialiser.as_ref().map(|value| &value.kind), Some(ExprKind::New(new)) if new.body.is_none())
                && !class.decl.members.iter().any(
                    |member| matches!(member, Member::Method(method) if &*method.name == "<init>"),
                )
                && class.fields.iter().all(|&field| table.field(field).is_static)
                && !self.has_initialisers(id, false)
        };
        class.decl.members.iter().any(|member| match member {
            Member::Initialiser(block) => block.is_static == is_static,
            Member::Field(decl) if decl.is_enum_constant => is_static && !is_bare(decl),
            Member::Field(decl) => class.declared_field(&decl.name).is_some_and(|field| {
                decl.initialiser.is_some()
                    && table.field(field).is_static == is_static
                    && !(is_static && table.constant(field).is_some())
            }),
            _ => false,
        })
    }

    /// What is initialised before a class: its superclass, and interfaces with default methods.
    fn prerequisites(&self, id: ClassId) -> Vec<ClassId> {
        let direct = self.table.supertypes(id).split_first();
        let Some((above, interfaces)) = direct.filter(|_| !self.table.class(id).is_interface())
        else {
            return Vec::new();
        };
        above.class_id().into_iter().chain(self.interfaces_with_defaults(interfaces)).collect()
    }

    /// Those among these interfaces and their supertypes, each after the ones that it extends.
    pub(super) fn interfaces_with_defaults(&self, direct: &[Type]) -> Vec<ClassId> {
        let (table, mut found) = (self.table, Vec::new());
        let interfaces =
            |class| table.supertypes(class).iter().skip(1).rev().filter_map(Type::class_id);
        let mut waiting: Vec<_> =
            direct.iter().rev().filter_map(Type::class_id).map(|class| (class, false)).collect();
        let mut seen = Vec::new();
        while let Some((class, is_expanded)) = waiting.pop() {
            let has_default =
                |&method| table.method(method).has_body() && !table.method(method).is_static;
            if is_expanded && table.class(class).methods.iter().any(has_default) {
                found.push(class);
            } else if !seen.contains(&class) && table.origin(class) == Origin::Source {
                seen.push(class);
                waiting.push((class, true));
                waiting.extend(interfaces(class).map(|above| (above, false)));
            }
        }
        found
    }

    fn needs_initialising(&mut self, class: ClassId) -> bool {
        if self.heap == Heap::Arbitrary || self.table.origin(class) != Origin::Source {
            return false;
        } else if let Some(&known) = self.statics.needed.get(&class) {
            return known;
        }
        let is_needed = self.has_initialisers(class, true)
            || self
                .prerequisites(class)
                .into_iter()
                .any(|above| hushflow_logic::deep(|| self.needs_initialising(above)));
        self.statics.needed.insert(class, is_needed);
        is_needed
    }

    /// Whether a use of the class here could be the first. Its own code runs only after that.
    pub(super) fn is_due(&mut self, class: ClassId) -> bool {
        !self.in_specification() && self.class() != Some(class) && self.needs_initialising(class)
    }

    /// An instance method needs no check, unless its object can be an input or a lambda.
    pub(super) fn initialise_for_receiver(&mut self, class: ClassId) {
        if self.needs_initialising(class) {
            let name = format!("$first use of an object of {}", self.table.name(class));
            let procedure = self.deferred(&name, &[], None, move |l, _| {
                let is_unmade = |tag| l.is_initial(tag) || l.lambda(tag).is_some();
                if l.live_subtypes(&Type::class(class)).into_iter().any(is_unmade) {
                    l.initialise(class);
                }
                None
            });
            self.invoke(procedure, Vec::new());
        }
    }

    pub fn initialise(&mut self, class: ClassId) {
        if self.is_due(class) {
            let shape = |l: &Self| {
                Shape::new(format!("first use of {}", l.table.class_name(class)), &[], None)
            };
            let procedure = self.at(self.table.class(class).decl.span, |l| {
                l.procedure(Job::Initialise(class), shape)
            });
            self.invoke(procedure, Vec::new());
        }
    }

    /// A witness follows javac 17. A proof also covers compilers that keep a table for each enum.
    pub(super) fn initialise_switched(&mut self, top: ClassId) {
        if self.heap == Heap::Arbitrary {
            return;
        }
        let all = self.table.switched_enums(top);
        let due: Vec<_> = all.iter().copied().filter(|&class| self.is_due(class)).collect();
        if all.len() == 1 || due.is_empty() {
            return due.into_iter().for_each(|class| self.initialise(class));
        }
        let is_apart = self.mishap("the compiler keeps a table for each enum");
        self.when(is_apart.negated(), |l| due.iter().for_each(|&class| l.initialise(class)));
    }

    pub(super) fn fill_initialise(&mut self, class: ClassId) {
        let flag = |l: &mut Self, what| {
            let flag =
                l.global(&format!("${} {what}", l.table.name(class)), Sort::BOOL, Start::Zero);
            l.statics.flags.insert(flag, class);
            flag
        };
        let begun = flag(self, "is initialised");
        let work = self.block(|l| {
            l.prerequisites(class).into_iter().for_each(|above| l.initialise(above));
            if l.has_initialisers(class, true) {
                let procedure = l.initialisers(class, true);
                l.invoke(procedure, Vec::new());
            }
        });
        // With nothing to catch it, a failure ends the run.
        let failed = self.catches.then(|| flag(self, "has failed"));
        let again = |l: &mut Self| {
            failed
                .into_iter()
                .for_each(|failed| l.check(failed.into(), Fault::NoClass, vec![l.site()]))
        };
        self.branch(begun.into(), again, |l| {
            l.assign(begun, Expr::TRUE);
            let Some(failed) = failed else { return l.append(work) };
            let handler = l.block(|l| {
                let cause = l.thrown();
                l.assign(failed, Expr::TRUE);
                l.raise(Fault::FailedInitialiser, vec![cause.into()]);
            });
            l.attempt(work, handler);
        });
    }

    fn initialisers(&mut self, class: ClassId, is_static: bool) -> ProcedureId {
        let shape = |l: &Self| {
            let (name, this) = if is_static {
                ("<clinit>", None)
            } else {
                ("<fields>", Some(("this".to_owned(), Sort::OBJECT)))
            };
            Shape {
                name: format!("{}.{name}", l.table.class_name(class)),
                parameters: this.into_iter().collect(),
                result: None,
            }
        };
        self.at(self.table.class(class).decl.span, |l| {
            l.procedure(Job::Initialisers(class, is_static), shape)
        })
    }

    pub(super) fn fill_initialisers(&mut self, class: ClassId, this: Option<&Expr>) {
        self.enter(class, None, this.cloned());
        self.frame.initialises = Some((class, this.is_none()));
        self.statement(&self.table.initialisers(class, this.is_none()).statement);
    }

    pub(super) fn initialise_instance(&mut self, class: ClassId, object: Expr) {
        if self.has_initialisers(class, false) {
            let procedure = self.initialisers(class, false);
            self.invoke(procedure, vec![object]);
        }
    }

    /// Says that the static state of a class is in use.
    pub(super) fn need_statics(&mut self, class: ClassId) {
        let is_model = self.table.origin(class) == Origin::Model;
        if is_model
            && !self.statics.eager.iter().any(|known| known.0 == class)
            && self.has_initialisers(class, true)
        {
            let procedure = self.initialisers(class, true);
            self.statics.eager.push((class, procedure));
        }
    }

    /// A model that another one's initialiser needs is found later, and so runs earlier.
    pub(super) fn eager_initialisers(&mut self) -> Block {
        self.block(|l| {
            for (class, procedure) in l.statics.eager.clone().into_iter().rev() {
                l.span = l.table.class(class).decl.span;
                l.invoke(procedure, Vec::new());
            }
            for procedure in l.statics.constants.clone() {
                l.span = l.program.procedure(procedure).span;
                l.invoke(procedure, Vec::new());
            }
        })
    }
}

#[derive(Default)]
pub(super) struct Statics {
    /// Whether initialising a user's class does anything.
    needed: FxHashMap<ClassId, bool>,
    /// The models whose static fields are in use, with their initialisers.
    eager: Vec<(ClassId, ProcedureId)>,
    /// The variables that say how far the initialisation of a class has come.
    pub flags: FxHashMap<VarId, ClassId>,
    /// The user's fixed fields that are in use, and the procedures that set them.
    pub fixed: FxHashSet<FieldId>,
    pub constants: Vec<ProcedureId>,
}
