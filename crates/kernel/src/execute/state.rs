//! Symbolic states. A copy costs nothing, and a comparison costs only the differences.

use std::rc::Rc;

use hushflow_ir::VarId;
use hushflow_logic::{Op, Term, Terms};
use rustc_hash::FxHashMap;

const BITS: u32 = 4;
const WIDTH: usize = 1 << BITS;
/// How many of the latest guards are looked through. Forgetting one is always sound.
const REMEMBERED: usize = 24;

#[derive(Clone, Debug)]
pub(super) struct State {
    root: Option<Rc<Node>>,
    height: u32,
    /// That the run has not stopped since the enclosing round, box or summary began.
    pub alive: Term,
    pub known: Known,
}

#[derive(Clone, Debug)]
enum Node {
    Leaf([Option<Term>; WIDTH]),
    Branch([Option<Rc<Node>>; WIDTH]),
}

impl State {
    /// A state in which this many variables are unset, which reads as zero.
    pub fn new(variables: usize) -> State {
        let height = variables.max(1).ilog2() / BITS;
        State { root: None, height, alive: Term::TRUE, known: Known::default() }
    }

    pub fn is_dead(&self) -> bool {
        self.alive == Term::FALSE
    }

    pub fn get(&self, variable: VarId) -> Option<Term> {
        let (mut node, mut height) = (self.root.as_deref()?, self.height);
        loop {
            let digit = (variable.0 >> (height * BITS)) as usize % WIDTH;
            match node {
                Node::Leaf(values) => return values[digit],
                Node::Branch(children) => {
                    (node, height) = (children[digit].as_deref()?, height - 1)
                }
            }
        }
    }

    pub fn set(&mut self, variable: VarId, value: Option<Term>) {
        let (mut place, mut height) = (&mut self.root, self.height);
        loop {
            let digit = (variable.0 >> (height * BITS)) as usize % WIDTH;
            let node = place.get_or_insert_with(|| match height {
                0 => Rc::new(Node::Leaf(Default::default())),
                _ => Rc::new(Node::Branch(Default::default())),
            });
            match Rc::make_mut(node) {
                Node::Leaf(values) => return values[digit] = value,
                Node::Branch(children) => (place, height) = (&mut children[digit], height - 1),
            }
        }
    }

    /// The variables that the two states set differently, in order.
    pub fn differences(&self, other: &State) -> Vec<VarId> {
        let mut found = Vec::new();
        compare(self.root.as_deref(), other.root.as_deref(), 0, &mut found);
        found
    }
}

/// Both nodes are of one height.
#[inline]
fn compare(a: Option<&Node>, b: Option<&Node>, prefix: u32, found: &mut Vec<VarId>) {
    if a.map(std::ptr::from_ref) == b.map(std::ptr::from_ref) {
        return;
    }
    let indices = (0..WIDTH).map(|digit| (digit, prefix << BITS | digit as u32));
    if matches!(a.or(b), Some(Node::Leaf(_))) {
        let (a, b) = (Node::values(a), Node::values(b));
        found.extend(indices.filter(|&(at, _)| a[at] != b[at]).map(|(_, index)| VarId(index)));
    } else {
        for (digit, index) in indices {
            compare(Node::child(a, digit), Node::child(b, digit), index, found);
        }
    }
}

impl Node {
    fn values(node: Option<&Node>) -> &[Option<Term>; WIDTH] {
        if let Some(Node::Leaf(values)) = node { values } else { &[None; WIDTH] }
    }

    fn child(node: Option<&Node>, digit: usize) -> Option<&Node> {
        if let Node::Branch(children) = node? { children[digit].as_deref() } else { None }
    }
}

/// Lists in [`Facts`] of what holds in every run that gets to some point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Known {
    formulas: Option<u32>,
    equations: Option<u32>,
}

#[derive(Debug, Default)]
pub(super) struct Facts {
    formulas: Vec<(Term, Option<u32>)>,
    equations: Vec<([Term; 2], Option<u32>)>,
    required: FxHashMap<Term, bool>,
}

impl Facts {
    pub fn require(&mut self, terms: &Terms, formula: Term) {
        let conjuncts = terms.conjuncts([formula]);
        self.required.extend(conjuncts.into_iter().map(|conjunct| literal(terms, conjunct)));
    }

    pub fn with(&mut self, terms: &Terms, mut known: Known, formula: Term) -> Known {
        let joins = terms.head(formula) == hushflow_logic::Head::Op(Op::And);
        for &part in if joins { terms.arguments(formula) } else { std::slice::from_ref(&formula) } {
            known.formulas = push(&mut self.formulas, known.formulas, part);
        }
        known
    }

    pub fn with_equation(&mut self, known: Known, sides: [Term; 2]) -> Known {
        Known { equations: push(&mut self.equations, known.equations, sides), ..known }
    }

    pub fn latest(&self, known: Known) -> impl Iterator<Item = Term> {
        latest(&self.formulas, known.formulas)
    }

    /// The right side of an equation whose left side is this term, or else the term.
    pub fn rewritten(&self, known: Known, term: Term) -> Term {
        let mut equations = latest(&self.equations, known.equations);
        equations.find(|sides| sides[0] == term).map_or(term, |sides| sides[1])
    }

    /// The formula's value, if what is known gives it at a glance.
    pub fn decides(&self, terms: &Terms, known: Known, formula: Term) -> Option<bool> {
        let (atom, positive) = literal(terms, formula);
        let pinned = |equation| match terms.parts(Op::Eq, equation)? {
            [a, b] if terms.value(a).is_some() => Some(b),
            [a, b] => terms.value(b).map(|_| a),
        };
        let subject = pinned(atom).filter(|&subject| terms.value(subject).is_none());
        let seen = self.latest(known).find_map(|fact| match literal(terms, fact) {
            (other, value) if other == atom => Some(value),
            (other, true) if subject.is_some() && pinned(other) == subject => Some(false),
            _ => None,
        });
        seen.or_else(|| self.required.get(&atom).copied()).map(|value| value == positive)
    }
}

fn literal(terms: &Terms, formula: Term) -> (Term, bool) {
    terms.parts(Op::Not, formula).map_or((formula, true), |[atom]| (atom, false))
}

fn push<T>(cells: &mut Vec<(T, Option<u32>)>, list: Option<u32>, item: T) -> Option<u32> {
    cells.push((item, list));
    Some(cells.len() as u32 - 1)
}

fn latest<T: Copy>(cells: &[(T, Option<u32>)], list: Option<u32>) -> impl Iterator<Item = T> {
    let cell = |list: Option<u32>| Some(cells[list? as usize]);
    let cells = std::iter::successors(cell(list), move |&(_, rest)| cell(rest));
    cells.map(|(item, _)| item).take(REMEMBERED)
}
