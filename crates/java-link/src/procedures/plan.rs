//! Procedures that depend on the whole program: dispatch, checks of types, the library's effects.

use std::hash::Hash;

use hushflow_ir::{Block, Expr, VarId};
use rustc_hash::FxHashMap;

use crate::linker::Context;
use crate::{Emit, Emitter, Heading, Inventory, Linker};

/// How such a procedure is made: of parts, each of which some entry of the inventory calls for.
///
/// Linking a part can add to the inventory, and so call for more. Each is linked once. Writing
/// the procedure can add nothing, since it has no [`Linker`].
pub trait Plan<'a>: 'a {
    type Part: Clone + Eq + Hash;

    fn heading(&self, inventory: &Inventory) -> Heading;

    /// The parts that it needs, by what is known so far. Of two equal ones the first counts.
    fn parts(&self, _inventory: &Inventory) -> Vec<Self::Part> {
        Vec::new()
    }

    /// Emits a part, which must not depend on what may be found later. `given` are the parameters.
    fn link(&mut self, _l: &mut Linker<'a>, _part: &Self::Part, _given: &[Expr]) -> Option<Expr> {
        None
    }

    /// Emits the body and gives the result, from the parts that the complete inventory calls for.
    fn write(
        &self,
        out: &mut Emitter,
        _inventory: &Inventory,
        pieces: Vec<(Self::Part, Piece)>,
        _given: &[Expr],
    ) -> Option<Expr> {
        pieces.into_iter().for_each(|(_, piece)| out.append(piece.block));
        None
    }
}

/// A linked part: its statements, and the value after them.
#[derive(Clone, Default)]
pub struct Piece {
    pub block: Block,
    pub value: Option<Expr>,
}

impl Piece {
    /// Emits the statements, and assigns the value if there is one.
    pub(crate) fn emit_to(self, out: &mut Emitter, result: Option<VarId>) {
        out.append(self.block);
        if let Some((result, value)) = result.zip(self.value) {
            out.assign(result, value);
        }
    }
}

/// Gathers the neighbours that agree in the first half of their part.
pub fn grouped<K: PartialEq, P>(pieces: Vec<((K, P), Piece)>) -> Vec<(K, Vec<(P, Piece)>)> {
    let mut groups: Vec<(K, Vec<_>)> = Vec::new();
    for ((key, part), piece) in pieces {
        match groups.last_mut() {
            Some(group) if group.0 == key => group.1.push((part, piece)),
            _ => groups.push((key, vec![(part, piece)])),
        }
    }
    groups
}

/// A plan of any type that has not been written.
pub(super) trait Open<'a> {
    /// Links the parts that are new, and says whether there were any.
    fn grow(&mut self, l: &mut Linker<'a>, given: &[Expr]) -> bool;

    fn write(
        self: Box<Self>,
        out: &mut Emitter,
        inventory: &Inventory,
        given: &[Expr],
    ) -> Option<Expr>;
}

pub(super) struct Growing<'a, P: Plan<'a>> {
    plan: P,
    pieces: FxHashMap<P::Part, Piece>,
    /// What the plan last called for.
    parts: Vec<P::Part>,
}

impl<'a, P: Plan<'a>> Growing<'a, P> {
    pub fn new(plan: P) -> Self {
        Growing { plan, pieces: FxHashMap::default(), parts: Vec::new() }
    }
}

impl<'a, P: Plan<'a>> Open<'a> for Growing<'a, P> {
    fn grow(&mut self, l: &mut Linker<'a>, given: &[Expr]) -> bool {
        let before = self.pieces.len();
        self.parts = self.plan.parts(&l.inventory);
        for part in &self.parts {
            if !self.pieces.contains_key(part) {
                l.context = Context::default();
                let (block, value) = l.collect(|l| self.plan.link(l, part, given));
                self.pieces.insert(part.clone(), Piece { block, value });
            }
        }
        self.pieces.len() > before
    }

    fn write(
        self: Box<Self>,
        out: &mut Emitter,
        inventory: &Inventory,
        given: &[Expr],
    ) -> Option<Expr> {
        let Growing { plan, mut pieces, parts } = *self;
        let pieces = parts.iter().filter_map(|part| pieces.remove_entry(part)).collect();
        plan.write(out, inventory, pieces, given)
    }
}
