//! Refuses the programs that could tell a model from its real class by identities, types, fields or overrides.

use hushflow_ir::Expr;
use hushflow_java_library::{is_doubtful_supertype, may_differ_on, may_override};
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{ClassId, FieldId, Known, MethodId, Origin, Table, Type};
use hushflow_logic::{Op, Sort};

use crate::emitter::terms::{any, has_tag, tag_of};
use crate::procedures::Job;
use crate::{Call, Emit, Emitter, Heading, Inventory, Linker, Piece, Plan};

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
            let marker = Type::class(inventory.table.library_class(Known::SeldomKept));
            let seldom = inventory.live_subtypes(&marker);
            let is_seldom = any(given.iter().map(|it| has_tag(it, &seldom)));
            let is_in_doubt =
                any([is_seldom.negated(), out.mishap("the library gives an object that it keeps")]);
            out.when(differ.and(any(cases)).and(is_in_doubt), |out| {
                out.unsupported("the identity of a view, an entry, a session, a logger or a `BigInteger` has no model");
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
    /// Its model and its real class may differ on having this type.
    Test(ClassId),
    /// It has this erased type, and the class of its model is no real one. A witness goes on.
    StandIn(Type),
}

pub(super) fn refuse(l: &mut Linker, object: &Expr, refusal: Refusal) {
    l.invoke_planned(Job::Refuse(refusal.clone()), refusal, vec![object.clone()]);
}

impl Plan<'_> for Refusal {
    type Part = ();

    fn heading(&self, inventory: &Inventory) -> Heading {
        let name = match self {
            Refusal::Override(method) => format!("$refuse overrides of {method}"),
            Refusal::Extension => "$refuse extensions".to_owned(),
            Refusal::StandIn(ty) => {
                format!("$refuse the class of a {}", inventory.table.type_name(ty))
            }
            Refusal::Test(class) => format!("$refuse a test for {}", inventory.table.name(*class)),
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
            Refusal::StandIn(ty) => (
                live(&|class| {
                    inventory.stands_in(class) && table.is_subtype(&Type::class(class), ty)
                }),
                "the class of this object is a private one of the library, and has no model"
                    .to_owned(),
            ),
            Refusal::Test(tested) => (
                live(&|class| is_doubtful(table, class, *tested)),
                format!("whether this object is a `{}` has no model", table.simple_name(*tested)),
            ),
        };
        let mut is_refused = has_tag(&given[0], &tags);
        if matches!(self, Refusal::StandIn(_)) {
            is_refused = is_refused.and(out.mishap("a model's class stands for several"));
        }
        out.when(is_refused, |out| out.unsupported(reason));
        None
    }
}

/// Whether the class is in the sources, and has a method of this name from them. A name such as
/// `write/3` also gives the number of parameters.
fn declares(table: &Table, class: ClassId, method: &str) -> bool {
    let (name, count) = method.split_once('/').unwrap_or((method, ""));
    let fits = |&id| count.is_empty() || count.parse() == Ok(table.signature(id).parameters.len());
    let is_own = |class: ClassId| table.origin(class) == Origin::Source;
    let has = |&it: &ClassId| is_own(it) && table.class(it).declared_methods(name).iter().any(fits);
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
    let base = table.lineage(class).find(|it| !is_own(it));
    let Some(base) = base.filter(|&it| table.origin(it) == Origin::Model) else { return false };
    let throwable = table.library_class(Known::Throwable);
    let listed = table.name(if table.is_subclass(base, throwable) { throwable } else { base });
    let own = table.lineage(class).filter(is_own).flat_map(|it| &table.class(it).methods);
    let mut overridden = own.flat_map(|&it| table.overridden(it)).map(|it| table.method(it));
    overridden.any(|method| !is_own(&method.owner) && !may_override(listed, &method.name))
}

/// Refuses a field whose state a model keeps in fields of its own, and a protected one that the
/// model of a class below its owner may set otherwise than the real class.
pub(crate) fn refuse_field(l: &mut Linker, id: FieldId, holder: &Type) {
    let (table, field) = (l.table, l.table.field(id));
    if l.in_model() || table.origin(field.owner) != Origin::Model {
        return;
    }
    let mut lineage = holder.class_id().into_iter().flat_map(|class| table.lineage(class));
    let base = lineage.find(|&class| table.origin(class) != Origin::Source);
    if field.is_missing || (field.access == Access::Protected && base != Some(field.owner)) {
        l.unsupported(format!("the field `{}` has no model", field.name));
    }
}

/// Refuses `getClass` where one class of a model may stand for several. An `equals` is taken to
/// compare the result with a class of the sources.
pub(crate) fn refuse_class_of(l: &mut Linker, method: MethodId, object: &Expr, ty: &Type) {
    let (table, called) = (l.table, l.table.method(method));
    let is_in_equals = l.method().is_some_and(|it| &*table.method(it).name == "equals");
    if &*called.name == "getClass" && !l.in_model() && !l.in_specification() && !is_in_equals {
        let ty = if *ty == Type::Unknown { table.object() } else { table.erasure(ty) };
        l.quietly(|l| refuse(l, object, Refusal::StandIn(ty)));
    }
}

/// Refuses a test for a type on which a model and its real class may differ.
pub(crate) fn refuse_test(l: &mut Linker, object: &Expr, class: ClassId) {
    if is_doubtful_supertype(l.table.name(class)) {
        refuse(l, object, Refusal::Test(class));
    }
}

fn is_doubtful(table: &Table, class: ClassId, supertype: ClassId) -> bool {
    let lists = |&above: &ClassId| may_differ_on(table.name(above), table.name(supertype));
    table.ancestors(class).iter().any(lists)
}
