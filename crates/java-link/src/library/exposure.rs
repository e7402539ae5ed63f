//! Which objects a library with no model can reach.
//!
//! Reach is tracked by class: once an object is exposed, so are all objects of its class and of the
//! classes that its fields can hold.

use hushflow_ir::{Block, Expr, Meaning, Start, StmtKind, VarId};
use hushflow_java_syntax::ast::Name;
use hushflow_java_types::resolve::{ClassId, Known, Origin, Type};
use hushflow_logic::Sort;
use rustc_hash::FxHashSet;

use super::callbacks::callbacks;
use super::class_objects::{self, Gift};
use super::unknown_inputs;
use crate::emitter::terms::has_tag;
use crate::procedures::Job;
use crate::{Emit, Emitter, Exposure, Heading, Inventory, Linker, Piece, Plan, grouped, library};

/// The flag that says that the objects with this tag are exposed.
pub(super) fn is_exposed(out: &mut Emitter, inventory: &Inventory, tag: i32) -> VarId {
    let name = format!("${} #{tag} is exposed", inventory.tags.entry(tag).class.name);
    out.global(&name, Sort::BOOL, Start::Zero)
}

pub(super) fn expose(l: &mut Linker, ty: &Type, object: Expr) {
    if !l.inventory.is_plain_value(ty) {
        let ty = l.table.erasure(ty);
        l.invoke_planned(Job::Expose(ty.clone()), Expose(ty), vec![object]);
    }
}

fn mark(l: &mut Linker, root: Root) {
    mark_within(l, root, Extent::All);
}

fn mark_within(l: &mut Linker, root: Root, extent: Extent) {
    l.invoke_planned(Job::Mark(root.clone(), extent), Mark(root, extent), Vec::new());
}

/// An input of an unknown class is called, and may give objects of these types.
pub(super) fn expose_input(l: &mut Linker, given: &[Type]) {
    let input = Root::Given(l.inventory.foreign_tag());
    mark_within(l, input, Extent::Library);
    for ty in given {
        if *ty != Type::Unknown && !l.inventory.is_plain_value(ty) {
            mark_within(l, Root::Made(l.table.erasure(ty)), Extent::Library);
        }
    }
}

/// The library may make objects of a type that it gives. Says whether those can have state.
pub(super) fn expect_from_library(l: &mut Linker, ty: &Type) -> bool {
    if *ty == Type::Unknown {
        l.inventory.foreign_tag();
        return false;
    } else if l.inventory.is_plain_value(ty) {
        if ty.class_id().is_some() {
            let tag = l.inventory.tag(ty);
            answer_with(l, &[tag]);
        }
        return false;
    }
    expect_elements(l, ty);
    mark(l, Root::Made(l.table.erasure(ty)));
    true
}

fn answer_with(l: &mut Linker, tags: &[i32]) {
    if l.hooks.scripts_answers() {
        tags.iter().for_each(|&tag| l.inventory.add_answer_tag(tag));
    }
}

/// A `List<User>` that the library gives may hold users that it has made.
pub(super) fn expect_elements(l: &mut Linker, ty: &Type) {
    let inner = match ty {
        Type::Class(_, arguments) => &arguments[..],
        Type::Array(inner) | Type::Extends(inner) => std::slice::from_ref(&**inner),
        _ => &[],
    };
    for part in inner {
        match part.class_id().filter(|&class| l.table.origin(class) == Origin::Source) {
            Some(_) => {
                expect_from_library(l, part);
                answer_with_container(l, ty);
            }
            None => expect_elements(l, part),
        }
    }
}

/// A witness can look into a list only if its class has a model.
fn answer_with_container(l: &mut Linker, ty: &Type) {
    let usual = ty.class_id().and_then(|it| hushflow_java_library::usual_class(l.table.name(it)));
    if let Some(usual) = usual.filter(|_| l.hooks.scripts_answers()) {
        let tag = l.inventory.tag(&l.table.library_type(usual));
        answer_with(l, &[tag]);
    }
}

/// A value of unknown type may be of any of the user's classes that has a member of this name.
pub(super) fn expect_owners(l: &mut Linker, owner: ClassId, member: &Name) {
    let table = l.table;
    let is_universal = !table.methods_named(table.library_class(Known::Object), member).is_empty();
    if owner != table.nameless_class() || is_universal {
        return;
    }
    l.inventory.escapes.named.insert(member.clone());
    for &id in table.source_classes().iter().chain(table.local_classes()) {
        let class = table.class(id);
        if class.declared_field(member).is_some() || !class.declared_methods(member).is_empty() {
            expect_from_library(l, &Type::class(id));
        }
    }
}

/// Exposes an object of this static type, by its tag.
struct Expose(Type);

impl<'a> Plan<'a> for Expose {
    /// A `Class` object exposes a class, and any other object the objects with its tag.
    type Part = (i32, Option<Gift>);

    fn heading(&self, inventory: &Inventory) -> Heading {
        Heading::new(
            format!("$expose {}", inventory.table.type_name(&self.0)),
            &[Sort::OBJECT],
            None,
        )
    }

    fn parts(&self, inventory: &Inventory) -> Vec<Self::Part> {
        let mut parts = Vec::new();
        for tag in inventory.live_subtypes(&self.0) {
            match inventory.is_class_object(tag) {
                true => {
                    parts.extend(class_objects::gifts(inventory, tag).map(|it| (tag, Some(it))))
                }
                false => parts.push((tag, None)),
            }
        }
        parts
    }

    fn link(&mut self, l: &mut Linker, &(tag, gift): &Self::Part, given: &[Expr]) -> Option<Expr> {
        match gift {
            Some(gift) => class_objects::give(l, gift, given.first()),
            None => mark(l, Root::Given(tag)),
        }
        None
    }

    fn write(
        &self,
        out: &mut Emitter,
        _: &Inventory,
        pieces: Vec<(Self::Part, Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        for (tag, pieces) in grouped(pieces) {
            let marks: Block = pieces.into_iter().flat_map(|(_, piece)| piece.block).collect();
            if !marks.is_empty() {
                out.emit(StmtKind::If(has_tag(&given[0], &[tag]), marks, Vec::new()));
            }
        }
        None
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Root {
    /// The library is given an object with this tag.
    Given(i32),
    /// It makes objects of this erased type. Those are no inputs, and hold no class that it lacked.
    Made(Type),
}

/// Marks some objects as exposed, and all that they can hold.
struct Mark(Root, Extent);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Extent {
    All,
    /// It stops at the objects of the user's classes, which are inputs.
    Library,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Step {
    /// The library can make objects of a class that nobody here knows.
    MakeForeign,
    /// It can make objects of this erased type.
    Make(Type),
    Give(Gift),
    ReachUnknownInput,
    /// An input gives objects with this tag, and leaves their state alone.
    Hold(i32),
    /// It gets at the objects with this tag.
    Reach(i32),
    ReadInput(i32),
    /// They have state or code that it can use.
    Flag(i32),
}

/// The tags of what the library can make for a type, as far as the steps for them have been linked.
/// For a type that it can extend, a foreign object covers all but the classes to which the user's
/// code casts.
fn made_by_library(inventory: &Inventory, ty: &Type, steps: &mut Vec<Step>) -> Vec<i32> {
    let (table, mut tags, mut closed) = (inventory.table, Vec::new(), vec![ty]);
    if table.is_open(ty) {
        steps.push(Step::MakeForeign);
        tags.extend(inventory.tags.find(&inventory.foreign_type()));
        let fits = |cast: &&Type| {
            !table.is_open(cast) && (table.is_subtype(cast, ty) || table.may_be_subtype(cast, ty))
        };
        closed = inventory.escapes.casts.iter().filter(fits).collect();
    }
    for ty in closed {
        steps.push(Step::Make(ty.clone()));
        tags.extend(inventory.population(ty));
    }
    tags
}

impl<'a> Plan<'a> for Mark {
    type Part = Step;

    fn heading(&self, inventory: &Inventory) -> Heading {
        let name = match &self.0 {
            Root::Given(tag) => format!("$expose #{tag}"),
            Root::Made(ty) => format!("$receive {}", inventory.table.type_name(ty)),
        };
        let limit = if self.1 == Extent::Library { " of an input" } else { "" };
        Heading::new(name + limit, &[], None)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<Step> {
        let (mut steps, mut seen, mut types) =
            (Vec::new(), FxHashSet::default(), FxHashSet::default());
        let (is_given, mut waiting) = match &self.0 {
            Root::Given(tag) => (true, vec![*tag]),
            Root::Made(ty) => (false, made_by_library(inventory, ty, &mut steps)),
        };
        while let Some(tag) = waiting.pop() {
            if !seen.insert(tag) {
                continue;
            } else if self.1 == Extent::Library
                && inventory.lambda(tag).is_none()
                && unknown_inputs::is_users(inventory, inventory.type_of(tag))
            {
                steps.extend((!is_given).then_some(Step::Hold(tag)));
                continue;
            } else if is_given && inventory.is_class_object(tag) {
                steps.extend(class_objects::gifts(inventory, tag).map(Step::Give));
            } else if is_given && unknown_inputs::is_unknown_input(inventory, tag) {
                steps.push(Step::ReachUnknownInput);
                waiting.extend(unknown_inputs::viewed(inventory));
            }
            steps.push(Step::Reach(tag));
            if is_given && unknown_inputs::has_initial_state(inventory, tag) {
                steps.push(Step::ReadInput(tag));
            }
            // A lambda's captures have maps only once its body is linked, which a callback does.
            let (parts, is_flagged) =
                (inventory.parts(tag), inventory.escapes.exposable.contains(&tag));
            if is_flagged || !parts.is_empty() || !callbacks(inventory, tag).is_empty() {
                steps.push(Step::Flag(tag));
            }
            for (_, ty) in parts {
                if !inventory.is_plain_value(&ty) && types.insert(ty.clone()) {
                    waiting.extend(made_by_library(inventory, &ty, &mut steps));
                    waiting.extend(inventory.live_subtypes(&ty));
                }
            }
        }
        steps
    }

    fn link(&mut self, l: &mut Linker, step: &Step, _: &[Expr]) -> Option<Expr> {
        match *step {
            Step::MakeForeign => {
                let tag = l.inventory.foreign_tag();
                answer_with(l, &[tag]);
            }
            Step::Make(ref ty) => {
                let tags = l.inventory.populate(ty);
                answer_with(l, &tags);
            }
            Step::Give(gift) => class_objects::give(l, gift, None),
            Step::ReachUnknownInput => unknown_inputs::reach(l),
            Step::Hold(tag) => l.inventory.add_initial_tag(tag),
            Step::Reach(tag) => {
                let ty = l.inventory.type_of(tag).clone();
                if matches!(self.0, Root::Given(_)) {
                    l.hooks.exposed(l, &ty, Exposure::Reached);
                }
                if !l.table.is(&ty, Known::String) {
                    l.use_references(&ty);
                }
            }
            // The library reads all the state of an initial object, including what no code names.
            Step::ReadInput(_) => {
                let content = l.hooks.content_of_inputs(l)?;
                library::tell(l, "the library reads an input", vec![(content, Sort::I64)]);
            }
            Step::Flag(tag) => {
                l.inventory.escapes.exposable.insert(tag);
                let flag = is_exposed(&mut l.out, &l.inventory, tag);
                let mut is_set = Expr::TRUE;
                if matches!(self.0, Root::Made(_)) && l.hooks.scripts_answers() {
                    let name = "the library keeps what it makes";
                    let keeps = l.function(name, &[], Sort::BOOL, Meaning::Caution);
                    is_set = Expr::Call(keeps, Vec::new()).or(flag.into());
                }
                l.assign(flag, is_set);
            }
        }
        None
    }
}
