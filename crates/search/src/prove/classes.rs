//! Equivalence classes proper: an e-graph of the term that is left, and of the released terms.
//!
//! It only proposes a member of the class. The kernel's `cases` rule shows the two equal, so no
//! rewrite here is trusted.

use std::time::Duration;

use egg::{CostFunction, EGraph, Extractor, Id, Language, Pattern, RecExpr, Rewrite, Runner};
use hushflow_logic::{Head, Op, Term};
use rustc_hash::FxHashMap;

use super::Prover;

const MAX_TERMS: usize = 150;
const MAX_NODES: usize = 1_200;
const MAX_ITERATIONS: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Node {
    kind: Kind,
    children: Vec<Id>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Kind {
    /// A term that is clean or released.
    Known(Term),
    Secret(Term),
    Ite,
    Not,
    And,
    Add,
    Mul,
    /// The head with this number.
    Other(usize),
}

impl Language for Node {
    type Discriminant = Kind;

    fn discriminant(&self) -> Kind {
        self.kind
    }

    fn matches(&self, other: &Node) -> bool {
        self.kind == other.kind && self.children.len() == other.children.len()
    }

    fn children(&self) -> &[Id] {
        &self.children
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.children
    }
}

/// Each law has both sides in prefix notation, with `?` for the conditional.
const LAWS: [(&str, &str); 17] = [
    ("?p?qabb", "?&pqab"),
    ("?p?qbab", "?&p!qab"),
    ("?pb?qab", "?&!pqab"),
    ("?pb?qba", "?&!p!qab"),
    ("?&pqab", "?p?qabb"),
    ("?!pab", "?pba"),
    ("?pab", "?!pba"),
    ("?paa", "a"),
    ("!!p", "p"),
    ("&pq", "&qp"),
    ("&p&qr", "&&pqr"),
    ("*ab", "*ba"),
    ("*a*bc", "**abc"),
    ("+ab", "+ba"),
    ("?p+ab+ac", "+a?pbc"),
    ("?p*ab*ac", "*a?pbc"),
    ("?p?qab?qcd", "?q?pac?pbd"),
];

fn pattern(text: &str) -> Option<Pattern<Node>> {
    let mut ast = RecExpr::default();
    let mut stack: Vec<Id> = Vec::new();
    for letter in text.chars().rev() {
        let (kind, arity) = match letter {
            '?' => (Kind::Ite, 3),
            '!' => (Kind::Not, 1),
            '&' => (Kind::And, 2),
            '+' => (Kind::Add, 2),
            '*' => (Kind::Mul, 2),
            _ => {
                stack.push(ast.add(egg::ENodeOrVar::Var(egg::Var::from_u32(letter.into()))));
                continue;
            }
        };
        let children = (0..arity).map(|_| stack.pop()).collect::<Option<_>>()?;
        stack.push(ast.add(egg::ENodeOrVar::ENode(Node { kind, children })));
    }
    Some(Pattern::new(ast))
}

fn laws() -> Vec<Rewrite<Node, ()>> {
    let law = |&(from, to): &(&str, &str)| {
        Rewrite::new(format!("{from}={to}"), pattern(from)?, pattern(to)?).ok()
    };
    LAWS.iter().filter_map(law).collect()
}

/// Secrets first, then size.
struct Secrecy;

impl CostFunction<Node> for Secrecy {
    type Cost = (u64, u64);

    fn cost<C: FnMut(Id) -> (u64, u64)>(&mut self, node: &Node, mut of: C) -> (u64, u64) {
        let own = (u64::from(matches!(node.kind, Kind::Secret(_))), 1);
        let costs = node.children.iter().map(|&child| of(child));
        costs.fold(own, |a, b| (a.0.saturating_add(b.0), a.1.saturating_add(b.1)))
    }
}

#[derive(Default)]
struct Classes {
    graph: EGraph<Node, ()>,
    ids: FxHashMap<Term, Id>,
    heads: Vec<Head>,
}

impl Classes {
    fn leaf(&mut self, kind: Kind) -> Id {
        self.graph.add(Node { kind, children: Vec::new() })
    }

    fn apply(&mut self, head: Head, children: Vec<Id>) -> Id {
        let kind = match head {
            Head::Op(Op::Ite) => Kind::Ite,
            Head::Op(Op::Not) => Kind::Not,
            Head::Op(Op::And) => Kind::And,
            Head::Op(Op::Add) => Kind::Add,
            Head::Op(Op::Mul) => Kind::Mul,
            _ => Kind::Other(self.heads.iter().position(|&h| h == head).unwrap_or_else(|| {
                self.heads.push(head);
                self.heads.len() - 1
            })),
        };
        match (kind, children.as_slice()) {
            (Kind::And | Kind::Add | Kind::Mul, [first, rest @ ..]) => {
                rest.iter().fold(*first, |left, &right| {
                    self.graph.add(Node { kind, children: vec![left, right] })
                })
            }
            _ => self.graph.add(Node { kind, children }),
        }
    }
}

impl Prover<'_> {
    /// A member of the term's class that mentions secrets only inside released terms.
    pub(super) fn best_member(&mut self, term: Term) -> Option<Term> {
        let releases = self.releases();
        let released = || releases.iter().map(|pair| pair.1);
        let (execution, taint) = (&*self.execution, &mut self.taint);
        let mut open = |part| released().any(|r| r == part) || !taint.is_clean(execution, part);
        let mut count = 0;
        let parts = execution.terms.subterms(released().chain([term]), |part| {
            count += 1;
            count <= MAX_TERMS && open(part)
        });
        if count > MAX_TERMS {
            return None;
        }
        let mut classes = Classes::default();
        for part in parts {
            let arguments = execution.terms.arguments(part);
            let mut id = match (open(part), arguments) {
                (false, _) => classes.leaf(Kind::Known(part)),
                (true, []) => classes.leaf(Kind::Secret(part)),
                (true, _) => {
                    let children = arguments.iter().map(|argument| classes.ids[argument]).collect();
                    classes.apply(execution.terms.head(part), children)
                }
            };
            if released().any(|released| released == part) {
                let known = classes.leaf(Kind::Known(part));
                classes.graph.union(id, known);
                id = known;
            }
            classes.ids.insert(part, id);
        }
        let runner = Runner::default()
            .with_egraph(classes.graph)
            .with_node_limit(MAX_NODES)
            .with_iter_limit(MAX_ITERATIONS)
            .with_time_limit(Duration::MAX)
            .run(&laws());
        let ((secrets, _), best) =
            Extractor::new(&runner.egraph, Secrecy).find_best(classes.ids[&term]);
        if secrets > 0 {
            return None;
        }
        let mut built: Vec<Term> = Vec::new();
        for node in best.as_ref() {
            let arguments: Vec<Term> =
                node.children.iter().map(|&c| built[usize::from(c)]).collect();
            let head = match node.kind {
                Kind::Known(leaf) | Kind::Secret(leaf) => {
                    built.push(leaf);
                    continue;
                }
                Kind::Ite => Head::Op(Op::Ite),
                Kind::Not => Head::Op(Op::Not),
                Kind::And => Head::Op(Op::And),
                Kind::Add => Head::Op(Op::Add),
                Kind::Mul => Head::Op(Op::Mul),
                Kind::Other(index) => classes.heads[index],
            };
            built.push(self.execution.terms.raw(head, &arguments));
        }
        built.pop()
    }
}
