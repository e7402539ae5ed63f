//! Refuses the programs that could tell a model from its real class by identities or overrides.

use hushflow_ir::Expr;
use hushflow_java_types::resolve::{ClassId, Known, Origin, Table, Type};
use hushflow_logic::{Op, Sort};

use crate::emitter::terms::{any, has_tag, tag_of};
use crate::procedures::Job;
use crate::{Call, Emit, Emitter, Heading, Inventory, Linker, Piece, Plan};

/// Beside abstract classes and exceptions, those whose models call overrides as the real classes do,
/// or say where they do not. After a `#` stands the one method for which that holds.
const EXTENSIBLE: [&str; 13] = [
    "jakarta.*",
    "java.io.*",
    "java.lang.Object",
    "java.lang.Thread",
    "java.lang.ThreadLocal",
    "java.util.ArrayList",
    "java.util.HashMap",
    "java.util.HashSet",
    "java.util.LinkedHashMap",
    "java.util.LinkedHashSet",
    "java.util.LinkedList",
    "java.util.TreeMap#put",
    "javax.*",
];

/// The tags of a type whose objects a model makes anew, where the real class keeps one.
pub(super) fn recreated(inventory: &Inventory, ty: &Type) -> Vec<i32> {
    let (table, marker) = (inventory.table, inventory.table.library_class(Known::Recreated));
    // `String` need not be parsed for this.
    let is_marked = |own: &Type| {
        !table.is(own, Known::String)
            && own.class_id().is_some_and(|class| table.is_subclass(class, marker))
    };
    let mut tags = inventory.live_subtypes(ty);
    tags.retain(|&tag| is_marked(inventory.type_of(tag)));
    tags
}

/// Such an object may really be another of its class, or one of a class with no model.
pub(crate) fn refuse_comparison(l: &mut Linker, types: [&Type; 2], objects: [&Expr; 2]) {
    let table = l.table;
    let is_open =
        |ty: &Type| *ty != Type::Null && !table.is(ty, Known::String) && table.is_open(ty);
    let types = types.map(|ty| table.erasure(ty));
    if !l.in_model() && !l.in_specification() && types.iter().all(is_open) {
        let job = Job::Comparison(types.clone(), l.out.span);
        l.quietly(|l| l.invoke_planned(job, Comparison(types), objects.map(Expr::clone).to_vec()));
    }
}

/// Checks one `==` on objects of these static types.
struct Comparison([Type; 2]);

impl Plan<'_> for Comparison {
    type Part = ();

    fn heading(&self, inventory: &Inventory) -> Heading {
        Heading::new(
            format!("$compare {}", inventory.table.type_name(&self.0[0])),
            &[Sort::OBJECT; 2],
            None,
        )
    }

    fn write(
        &self,
        out: &mut Emitter,
        inventory: &Inventory,
        _: Vec<((), Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        let mut foreign = inventory.live_subtypes(&inventory.table.object());
        foreign.retain(|&tag| inventory.tags.entry(tag).ty == inventory.foreign_type());
        let mut cases = Vec::new();
        for (own, other) in [(0, 1), (1, 0)] {
            let mut tags = recreated(inventory, &self.0[own]);
            tags.retain(|&tag| inventory.may_have_type(tag, &self.0[other]));
            let is_alike = tag_of(&given[own]).equals(tag_of(&given[other]));
            let is_new = Expr::apply(Op::IsNew, [given[own].clone()]);
            let may_be_it = is_new.and(any([is_alike, has_tag(&given[other], &foreign)]));
            cases.extend((!tags.is_empty()).then(|| has_tag(&given[own], &tags).and(may_be_it)));
        }
        if !cases.is_empty() {
            let differ = given[0].clone().equals(given[1].clone()).negated();
            out.when(differ.and(any(cases)), |out| {
                out.unsupported("the identity of a view, an entry or a session has no model");
            });
        }
        None
    }
}

/// The objects with which a model cannot go on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Refusal {
    /// Its class has a method of this name from the sources.
    Override(String),
    /// Its class overrides a method of a library's class whose model is not made for that.
    Extension,
    /// It is a view that a model makes anew.
    View,
}

pub(super) fn refuse(l: &mut Linker, object: &Expr, refusal: Refusal) {
    l.invoke_planned(Job::Refuse(refusal.clone()), refusal, vec![object.clone()]);
}

impl Plan<'_> for Refusal {
    type Part = ();

    fn heading(&self, _: &Inventory) -> Heading {
        let name = match self {
            Refusal::Override(method) => format!("$refuse overrides of {method}"),
            Refusal::Extension => "$refuse extensions".to_owned(),
            Refusal::View => "$refuse views".to_owned(),
        };
        Heading::new(name, &[Sort::OBJECT], None)
    }

    fn write(
        &self,
        out: &mut Emitter,
        inventory: &Inventory,
        _: Vec<((), Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        let table = inventory.table;
        let live = |is_refused: &dyn Fn(ClassId) -> bool| {
            let all = inventory.tags.live().filter(|it| it.1.ty.class_id().is_some_and(is_refused));
            all.map(|(tag, _)| tag).collect()
        };
        let (tags, reason): (Vec<i32>, _) = match self {
            Refusal::Override(method) => (
                live(&|class| declares(table, class, method)),
                format!(
                    "the library would call an override of `{method}` here, and its model does not"
                ),
            ),
            Refusal::Extension => (
                live(&|class| is_unvouched(table, class)),
                "the library's class may call this subclass's overrides in ways that have no model"
                    .to_owned(),
            ),
            Refusal::View => (
                recreated(inventory, &table.object()),
                "whether a map's view is ordered has no model".to_owned(),
            ),
        };
        out.when(has_tag(&given[0], &tags), |out| out.unsupported(reason));
        None
    }
}

/// Whether the class is in the sources, and has a method of this name from them.
fn declares(table: &Table, class: ClassId, method: &str) -> bool {
    let is_own = |class: ClassId| table.origin(class) == Origin::Source;
    let has = |&it: &ClassId| is_own(it) && !table.class(it).declared_methods(method).is_empty();
    is_own(class) && table.ancestors(class).iter().any(has)
}

/// Refuses to make an object whose overrides the real library might call otherwise than its model, or
/// to run a model's method on one.
pub(crate) fn refuse_extensions(l: &mut Linker, call: &Call) {
    let (table, method) = (l.table, l.table.method(call.method));
    if !l.in_model() && !method.is_constructor() {
        return;
    }
    let parameters = table.signature(call.method).parameters.iter().map(Type::class_id);
    let arguments = parameters.zip(&call.arguments).filter(|_| l.in_model());
    let operands: Vec<_> =
        call.receiver.iter().map(|it| (Some(method.owner), it)).chain(arguments).collect();
    for (class, object) in operands {
        let class = class.filter(|&it| !table.is_any(it, &[Known::Object]));
        if class.is_some_and(|it| table.subclasses(it).iter().any(|&it| is_unvouched(table, it))) {
            refuse(l, object, Refusal::Extension);
        }
    }
}

/// Whether the class overrides a method of a library's class whose model is not made for that.
fn is_unvouched(table: &Table, class: ClassId) -> bool {
    let is_own = |class: &ClassId| table.origin(*class) == Origin::Source;
    let is_closed = |above: ClassId| {
        table.origin(above) == Origin::Model
            && !table.class(above).is_abstract
            && !table.is_subclass(above, table.library_class(Known::Throwable))
            && !EXTENSIBLE.iter().any(|it| match it.strip_suffix('*') {
                Some(package) => table.name(above).starts_with(package),
                None => *it == &**table.name(above),
            })
    };
    let own = table.lineage(class).filter(is_own).flat_map(|it| &table.class(it).methods);
    let mut overridden = own.flat_map(|&it| table.overridden(it));
    table.lineage(class).find(|it| !is_own(it)).filter(|&it| is_closed(it)).is_some_and(|above| {
        overridden.any(|id| {
            let name = format!("{}#{}", table.name(above), table.method(id).name);
            !is_own(&table.method(id).owner) && !EXTENSIBLE.contains(&&*name)
        })
    })
}

/// The view of a real map may be sorted, where that of its model is not.
pub(crate) fn refuse_view_test(l: &mut Linker, object: &Expr, ty: &Type) {
    let name = ty.class_id().and_then(|it| l.table.name(it).strip_prefix("java.util."));
    let is_ordered = |name: &str| {
        ["SortedSet", "NavigableSet", "SequencedSet", "SequencedCollection"].contains(&name)
    };
    if name.is_some_and(is_ordered) {
        refuse(l, object, Refusal::View);
    }
}
