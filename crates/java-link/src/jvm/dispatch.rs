//! Virtual calls: a test of the receiver's tag, over the classes that have objects.

use hushflow_ir::{Expr, StmtKind};
use hushflow_java_types::resolve::{
    FieldId, Known, MethodId, Origin, SUPPORT_PACKAGE, Table, Type,
};
use rustc_hash::FxHashMap;

use crate::emitter::terms::has_tag;
use crate::inventory::Kind;
use crate::{Call, Emit, Emitter, Heading, Inventory, Linker, Operand, Piece, Plan, library};

/// What a virtual call comes to for one tag.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Callee {
    Method(MethodId),
    Lambda(i32),
    /// `name` or `ordinal` of this enum constant.
    Constant(FieldId),
    Unmodelled,
    /// A method that has a model, on an object of a class that nobody here knows.
    Foreign,
}

/// The procedure for the virtual calls of this method.
pub(super) struct Dispatch(pub MethodId);

/// Whether two methods take and give the same primitive types, and objects in the same places.
/// The JVM takes neither for the other otherwise, although a missing supertype may make it seem so.
fn have_one_shape(table: &Table, methods: [MethodId; 2]) -> bool {
    let [a, b] = methods.map(|id| {
        let signature = table.signature(id);
        let types = signature.parameters.iter().chain([&signature.result]);
        types.map(|ty| (!ty.is_reference()).then_some(ty))
    });
    a.eq(b)
}

pub(crate) fn callee(inventory: &Inventory, tag: i32, id: MethodId) -> Callee {
    let (table, entry, method) =
        (inventory.table, inventory.tags.entry(tag), inventory.table.method(id));
    let class = entry.ty.class_id().or(table.object().class_id());
    let found = class.and_then(|class| table.implementation(class, id));
    let fits = |other| have_one_shape(table, [id, other]);
    let is_open = |found: MethodId| !table.method(found).has_body();
    match (&entry.kind, found.filter(|&it| fits(it))) {
        (Kind::Lambda(lambda), Some(found))
            if is_open(found)
                && lambda
                    .implements
                    .is_some_and(|own| table.method(own).name == method.name && fits(own)) =>
        {
            Callee::Lambda(tag)
        }
        (Kind::Constant(field), Some(found))
            if is_open(found) && table.is_any(table.method(found).owner, &[Known::Enum]) =>
        {
            Callee::Constant(*field)
        }
        (_, Some(found)) if !is_open(found) && !table.method(found).is_abstract => {
            Callee::Method(found)
        }
        // The contract of a user's method with no body may say what it does.
        (_, Some(found)) if table.origin(table.method(found).owner) == Origin::Source => {
            Callee::Method(found)
        }
        _ => Callee::Unmodelled,
    }
}

/// Whether it is one of the `$` methods of a base class in `hushflow`. The models call those
/// only on themselves and on their own parts, whose classes all have models.
fn is_inner_hook(inventory: &Inventory, id: MethodId) -> bool {
    let (table, method) = (inventory.table, inventory.table.method(id));
    method.name.starts_with('$')
        && table.origin(method.owner) == Origin::Model
        && table.name(method.owner).starts_with(SUPPORT_PACKAGE)
        && table.class(method.owner).is_abstract
}

impl Dispatch {
    /// The tags that a receiver can have, each with what the call comes to.
    fn targets(&self, inventory: &Inventory) -> Vec<(i32, Callee)> {
        let mut tags = inventory.live_subtypes(&Type::class(inventory.table.method(self.0).owner));
        if is_inner_hook(inventory, self.0) {
            let foreign = inventory.foreign_type();
            tags.retain(|&tag| inventory.tags.entry(tag).ty != foreign);
        }
        let table = inventory.table;
        let has_model = table.origin(table.method(self.0).owner) == Origin::Model;
        let target = |tag| match callee(inventory, tag, self.0) {
            Callee::Unmodelled
                if has_model && *inventory.type_of(tag) == inventory.foreign_type() =>
            {
                (tag, Callee::Foreign)
            }
            callee => (tag, callee),
        };
        tags.into_iter().map(target).collect()
    }
}

impl<'a> Plan<'a> for Dispatch {
    type Part = Callee;

    fn heading(&self, inventory: &Inventory) -> Heading {
        super::calls::heading(inventory.table, self.0)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<Callee> {
        self.targets(inventory).into_iter().map(|target| target.1).collect()
    }

    fn link(&mut self, l: &mut Linker, callee: &Callee, given: &[Expr]) -> Option<Expr> {
        call_callee(l, *callee, &Call::of(self.0, false, given))
    }

    fn write(
        &self,
        out: &mut Emitter,
        inventory: &Inventory,
        mut pieces: Vec<(Callee, Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        let mut tags: FxHashMap<Callee, Vec<i32>> = FxHashMap::default();
        for (tag, callee) in self.targets(inventory) {
            refuse_rewritten(out, inventory, tag, &given[0]);
            tags.entry(callee).or_default().push(tag);
        }
        // The last group needs no test. It also gets the tags that no real run has here.
        let is_known = |callee: &Callee| !matches!(callee, Callee::Unmodelled | Callee::Foreign);
        pieces.sort_by_key(|(callee, _)| (is_known(callee), tags[callee].len()));
        let (_, last) = pieces.pop()?;
        if pieces.is_empty() {
            out.append(last.block);
            return last.value;
        }
        let result = self.heading(inventory).result.map(|sort| out.result_variable(sort));
        let mut chain = out.block(|out| last.emit_to(out, result));
        for (callee, piece) in pieces.into_iter().rev() {
            let then = out.block(|out| piece.emit_to(out, result));
            chain =
                vec![StmtKind::If(has_tag(&given[0], &tags[&callee]), then, chain).at(out.span)];
        }
        out.append(chain);
        result.map(Expr::Var)
    }
}

/// A class that Lombok rewrites may override any method.
fn refuse_rewritten(out: &mut Emitter, inventory: &Inventory, tag: i32, object: &Expr) {
    let (table, class) = (inventory.table, inventory.type_of(tag).class_id());
    let own = class.filter(|&class| table.origin(class) == Origin::Source);
    if let Some(cause) = own.and_then(|it| table.lineage(it).find_map(|it| table.rewriting(it))) {
        out.when(has_tag(object, &[tag]), |out| {
            out.emit(StmtKind::Unsupported(cause.clone().into()))
        });
    }
}

fn call_callee(l: &mut Linker, callee: Callee, call: &Call) -> Option<Expr> {
    let table = l.table;
    match callee {
        Callee::Unmodelled => library::call(l, call),
        Callee::Foreign => library::call_foreign(l, call),
        Callee::Lambda(tag) => l.call_lambda(tag, call.operands()),
        Callee::Constant(field) if &*table.method(call.method).name == "name" => {
            Some(l.string_literal(&table.field(field).name))
        }
        Callee::Constant(field) => {
            let mut constants = table.class(table.field(field).owner).fields.iter();
            Some(Expr::i32(constants.position(|&other| other == field)? as i32))
        }
        Callee::Method(target) => {
            // An override with narrower erased parameters is reached through a bridge that casts.
            let [given, wanted] = [call.method, target].map(|id| &table.signature(id).parameters);
            let arguments = call.arguments.iter().zip(given.iter().zip(wanted)).map(
                |(value, (given, wanted))| {
                    let is_same = table.may_be_same(given, wanted);
                    let operand = Operand { ty: table.erasure(given), value: value.clone() };
                    if is_same { operand.value } else { l.convert(operand, wanted) }
                },
            );
            let operands = call.receiver.iter().cloned().chain(arguments).collect();
            let procedure = l.method_procedure(target);
            l.invoke(procedure, operands)
        }
    }
}
