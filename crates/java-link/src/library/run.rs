//! What a library with no model does in a call: it reads and writes the state of all exposed
//! objects, and may call their public methods any number of times.

use hushflow_ir::{Block, Expr, Loop, Meaning, StmtKind, VarId};
use hushflow_java_types::resolve::{ClassId, Type};
use hushflow_logic::Sort;

use super::callbacks::{callback, callbacks, catch_all, made_argument, picks};
use super::class_objects::{is_class_given, use_class};
use super::exposure::is_exposed;
use super::unknown_inputs::{self, has_reached_input};
use super::{of_world, tell};
use crate::emitter::terms::{any, has_tag};
use crate::jvm::Callee;
use crate::procedures::Job;
use crate::{Emit, Emitter, Heading, Inventory, Linker, Piece, Plan, grouped};

/// Lets the library act on all that it can reach.
pub fn run(l: &mut Linker) {
    l.invoke_planned(Job::LibraryRuns, Run { receiver: None }, Vec::new());
}

struct Run {
    /// The variable for the receiver of a callback, once there is one.
    receiver: Option<VarId>,
}

/// Why the library can call an object.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Hold {
    Exposed,
    /// An input of an unknown class may have held it from the start.
    InInput,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    /// What the policy does between the library's reads and its writes.
    Policy,
    /// What the library does with the exception of a callback.
    Catch,
    Call(Hold, i32, Callee),
    /// The objects of this class join the initial state, where such an input can hold them.
    Populate(ClassId),
    UseClass(ClassId),
}

impl<'a> Plan<'a> for Run {
    type Part = Part;

    fn heading(&self, _: &Inventory) -> Heading {
        Heading::new("$library runs".to_owned(), &[], None)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<Part> {
        let (mut parts, escapes) = (vec![Part::Policy], &inventory.escapes);
        for &tag in &escapes.exposable {
            parts.extend(
                callbacks(inventory, tag).into_iter().map(|it| Part::Call(Hold::Exposed, tag, it)),
            );
        }
        let held = unknown_inputs::held_classes(inventory);
        parts.extend(held.iter().copied().map(Part::Populate));
        let calls = unknown_inputs::held_callbacks(inventory, &held);
        parts.extend(calls.into_iter().map(|(tag, it)| Part::Call(Hold::InInput, tag, it)));
        if parts.iter().any(|part| matches!(part, Part::Call(..))) {
            parts.push(Part::Catch);
        }
        parts.extend(escapes.exposable_classes.iter().copied().map(Part::UseClass));
        parts
    }

    fn link(&mut self, l: &mut Linker, part: &Part, _: &[Expr]) -> Option<Expr> {
        match *part {
            Part::Policy => l.hooks.library_runs(l),
            Part::Catch => catch_all(l),
            Part::Call(hold, _, callee) => {
                let receiver =
                    *self.receiver.get_or_insert_with(|| l.result_variable(Sort::OBJECT));
                let argument = match hold {
                    Hold::Exposed => made_argument,
                    Hold::InInput => unknown_inputs::held_argument,
                };
                callback(l, callee, Some(&receiver.into()), argument);
            }
            Part::Populate(class) => drop(l.inventory.domain(&Type::class(class))),
            Part::UseClass(class) => use_class(l, class),
        }
        None
    }

    fn write(
        &self,
        out: &mut Emitter,
        inventory: &Inventory,
        pieces: Vec<(Part, Piece)>,
        _: &[Expr],
    ) -> Option<Expr> {
        let (mut policy, mut handler, mut uses) = (Block::new(), Block::new(), Block::new());
        let (mut calls, mut classes) = (Vec::new(), Vec::new());
        for (part, piece) in pieces {
            match part {
                Part::Policy => policy = piece.block,
                Part::Catch => handler = piece.block,
                Part::Call(hold, tag, callee) => calls.push((((hold, tag), callee), piece)),
                Part::Populate(_) => {}
                Part::UseClass(class) => {
                    classes.push(class);
                    uses.extend(piece.block);
                }
            }
        }
        exchange(out, inventory, &policy);
        let calls = grouped(calls);
        let receivers: Vec<_> = calls.iter().map(|group| group.0).collect();
        let may_call = may_call(out, inventory, &receivers, &classes);
        out.when(may_call, |out| {
            let guard =
                of_world(out, "the library calls back", Vec::new(), Sort::BOOL, Meaning::Unknown);
            let body = out.block(|out| {
                for ((hold, tag), pieces) in calls {
                    let may = match hold {
                        Hold::Exposed => is_exposed(out, inventory, tag),
                        Hold::InInput => has_reached_input(out),
                    };
                    let arms = pieces.into_iter().map(|(_, piece)| piece.block).collect();
                    self.call_back(out, may, tag, arms, handler.clone());
                }
                out.append(uses);
                tell(out, "the library goes on", Vec::new());
                exchange(out, inventory, &policy);
            });
            out.emit(StmtKind::While(Box::new(Loop {
                test: Vec::new(),
                guard,
                body,
                hints: Vec::new(),
            })));
        });
        None
    }
}

impl Run {
    /// If the flag is set, the library may run one of the arms on an object with this tag.
    fn call_back(&self, out: &mut Emitter, may: VarId, tag: i32, arms: Vec<Block>, handler: Block) {
        let Some(receiver) = self.receiver else { return };
        let object =
            of_world(out, "receiver of a callback", Vec::new(), Sort::OBJECT, Meaning::Unknown);
        out.assign(receiver, object);
        out.when(Expr::Var(may).and(has_tag(&receiver.into(), &[tag])), |out| {
            picks(out, arms, handler)
        });
    }
}

/// When the library has code to call. A witness has inputs that hold nothing, and a library that
/// leaves classes alone.
fn may_call(
    out: &mut Emitter,
    inventory: &Inventory,
    receivers: &[(Hold, i32)],
    classes: &[ClassId],
) -> Expr {
    let exposed: Vec<i32> =
        receivers.iter().filter(|it| it.0 == Hold::Exposed).map(|it| it.1).collect();
    let is_any_exposed = any_exposed(out, inventory, &exposed);
    let mut hidden =
        Vec::from_iter((exposed.len() < receivers.len()).then(|| has_reached_input(out)));
    hidden.extend(classes.iter().map(|&class| is_class_given(out, inventory.table, class)));
    if hidden.is_empty() {
        return is_any_exposed;
    }
    let does =
        of_world(out, "the library finds code to call", Vec::new(), Sort::BOOL, Meaning::Mishap);
    any([is_any_exposed, any(hidden.into_iter().map(Expr::Var)).and(does)])
}

fn any_exposed(out: &mut Emitter, inventory: &Inventory, tags: &[i32]) -> Expr {
    any(tags.iter().map(|&tag| Expr::Var(is_exposed(out, inventory, tag))))
}

/// The library reads the state of all exposed objects, and then writes it.
fn exchange(out: &mut Emitter, inventory: &Inventory, policy: &Block) {
    let holders = inventory.holders(&Vec::from_iter(inventory.escapes.exposable.iter().copied()));
    for (map, tags) in &holders {
        let (is_exposed, sort) =
            (any_exposed(out, inventory, tags), out.program.variable(*map).sort);
        out.when(is_exposed, |out| tell(out, "the library reads", vec![((*map).into(), sort)]));
    }
    out.append(policy.clone());
    for (map, tags) in holders {
        let (is_exposed, sort) =
            (any_exposed(out, inventory, &tags), out.program.variable(map).sort);
        let which = vec![(Expr::i32(map.0.cast_signed()), Sort::I32)];
        let written = of_world(out, "the library writes", which, sort, Meaning::Unknown);
        out.when(is_exposed, |out| out.assign(map, written));
    }
}
