//! What an input of an unknown library class may hold from before the run.
//!
//! It may be a view of the arrays and the library's objects among the inputs. It may also hold
//! objects of any of the user's classes, which it is taken to use as a collection does.

use std::collections::BTreeSet;

use hushflow_ir::{Expr, Start, VarId};
use hushflow_logic::Sort;

use super::Lowerer;
use super::dispatch::Callee;
use hushflow_java_types::resolve::{MethodId, Origin, Table, Type};

const ASSUMPTION: &str = "an input of an unknown library class uses the objects that it already \
    holds only through toString, equals, hashCode, compareTo and compare";

const STATELESS: [&str; 3] = ["java.lang.Object", "java.lang.Enum", "java.lang.Record"];

/// For a tag, the methods that a collection may call.
type Held = (i32, Vec<Callee>);

fn is_used_by_collections(table: &Table, id: MethodId) -> bool {
    let method = table.method(id);
    let implements = |interface| table.is_subclass(method.owner, table.library_class(interface));
    let fits = match (&*method.name, &table.signature(id).parameters[..]) {
        ("toString" | "hashCode", []) | ("compareTo", [_]) => true,
        ("equals", [other]) => table.is(&table.erasure(other), "java.lang.Object"),
        ("compare", [_, _]) => implements("java.util.Comparator"),
        _ => false,
    };
    fits && !method.is_static && method.has_body()
}

impl Lowerer<'_> {
    pub(super) fn is_unknown_input(&self, tag: i32) -> bool {
        self.is_initial(tag) && self.kinds.entry(tag).ty == self.foreign_type()
    }

    fn has_reached_input(&mut self) -> VarId {
        self.global("$an input of an unknown class is exposed", Sort::BOOL, Start::Zero)
    }

    /// The library gets at such an input. Gives the tags of what that may be a view of.
    pub(super) fn reach_input(&mut self) -> Vec<i32> {
        self.note(ASSUMPTION);
        self.epoch += usize::from(!self.library.reaches_inputs);
        self.library.reaches_inputs = true;
        let flag = self.has_reached_input();
        self.assign(flag, Expr::TRUE);
        let is_users = |ty: &Type| {
            ty.class_id().is_some_and(|class| self.table.origin(class) == Origin::Source)
        };
        let wrapped = self.kinds.live().filter(|(tag, entry)| {
            self.is_initial(*tag) && !is_users(&entry.ty) && self.lambda(*tag).is_none()
        });
        wrapped.map(|(tag, _)| tag).collect()
    }

    /// The library reads all the state of an initial object, including what no code names.
    pub(super) fn read_input(&mut self, tag: i32) {
        let has_state = self.is_initial(tag)
            && !self.is_class_object(tag)
            && self.lambda(tag).is_none()
            && self.may_have_state(&self.kinds.entry(tag).ty);
        if has_state && let Some(content) = self.hooks.content_of_inputs(self) {
            self.tell("the library reads an input", vec![(content, Sort::I64)]);
        }
    }

    fn may_have_state(&self, ty: &Type) -> bool {
        let table = self.table;
        let has_own = |id| {
            let class = table.class(id);
            match class.origin {
                Origin::Source => class.fields.iter().any(|&field| !table.field(field).is_static),
                _ => !STATELESS.contains(&&*class.name),
            }
        };
        // A type with no implementation stands for all that it could have.
        let is_stateful = |id| {
            table.class(id).is_abstract
                || table.class(id).is_interface()
                || table.lineage(id).any(has_own)
        };
        !self.is_plain_value(ty) && ty.class_id().is_none_or(is_stateful)
    }

    /// The user's code that such an input can call. Its classes join the initial state.
    pub(super) fn held_callbacks(&mut self) -> Vec<Held> {
        if !self.library.reaches_inputs {
            return Vec::new();
        }
        let (table, mut tags) = (self.table, BTreeSet::new());
        for &class in table.source_classes().iter().chain(table.local_classes()) {
            if table.class(class).methods.iter().any(|&id| is_used_by_collections(table, id)) {
                self.domain(&Type::class(class));
                tags.extend(self.live_subtypes(&Type::class(class)));
            }
        }
        let held = tags.into_iter().map(|tag| {
            let mut callees = self.callbacks(tag);
            callees.retain(
                |it| matches!(it, Callee::Method(id) if is_used_by_collections(table, *id)),
            );
            (tag, callees)
        });
        held.filter(|(_, callees)| !callees.is_empty()).collect()
    }

    /// When the library can make these calls, if there are any.
    pub(super) fn reaches_held(&mut self, held: &[Held]) -> Option<Expr> {
        (!held.is_empty()).then(|| self.has_reached_input().into())
    }

    pub(super) fn call_held(&mut self, held: &[Held]) {
        for (tag, callees) in held {
            let may = self.has_reached_input().into();
            // The argument is another element, and not an object that the library fills.
            self.call_back(*tag, may, callees, |l, name, ty| {
                l.domain(ty);
                l.library_value(name, ty)
            });
        }
    }
}
