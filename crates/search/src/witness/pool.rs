//! The values worth guessing: the goal's constants, and those that its runs compare.

use std::collections::BTreeMap;

use hushflow_ir::{Block, Claim, Expr, Goal, Item, StmtKind};
use hushflow_logic::{Scalar, Value, deep};
use rustc_hash::FxHashSet;

const MAX_VALUES_OF_A_SORT: usize = 256;
const MAX_TEXT_LENGTH: usize = 256;

#[derive(Default)]
pub(super) struct Pool {
    by_sort: BTreeMap<Scalar, Vec<Value>>,
    known: FxHashSet<Value>,
    /// The number of statements in the program.
    pub size: u64,
}

impl Pool {
    pub fn of(goal: &Goal) -> Pool {
        let mut pool = Pool::default();
        let program = &goal.program;
        program.requires.iter().for_each(|(_, condition)| pool.term(condition));
        match &goal.claim {
            Claim::Holds(formula) => pool.term(formula),
            Claim::Flow(flow) => {
                flow.outputs.iter().for_each(|item| pool.item(item));
                for release in &flow.observer.releases {
                    pool.term(&release.when);
                    pool.item(&release.item);
                }
            }
        }
        pool.block(&program.setup);
        pool.block(&program.body);
        program.procedures.iter().for_each(|procedure| pool.block(&procedure.body));
        pool
    }

    pub fn values(&self, sort: Scalar) -> &[Value] {
        self.by_sort.get(&sort).map_or(&[], Vec::as_slice)
    }

    pub fn add(&mut self, value: &Value) {
        match value {
            Value::Bool(_) | Value::Bits(_, -1..=2) => return,
            Value::Text(text) if text.len() > MAX_TEXT_LENGTH => return,
            Value::Object(object) => {
                if !object.text.is_empty() {
                    self.add(&Value::Text(object.text.clone()));
                }
                if object.serial != 0 || object.tag == 0 {
                    return;
                }
            }
            _ => {}
        }
        let values = self.by_sort.entry(value.sort()).or_default();
        if values.len() < MAX_VALUES_OF_A_SORT && self.known.insert(value.clone()) {
            values.push(value.clone());
        }
    }

    fn item(&mut self, item: &Item) {
        self.term(&item.value);
        self.terms(item.indices.iter().flat_map(|index| [&index.from, &index.to]));
    }

    fn terms<'a>(&mut self, terms: impl IntoIterator<Item = &'a Expr>) {
        terms.into_iter().for_each(|term| self.term(term));
    }

    fn term(&mut self, term: &Expr) {
        match term {
            Expr::Const(value) => self.add(value),
            Expr::Var(_) => {}
            Expr::Apply(_, operands) | Expr::Call(_, operands) => deep(|| self.terms(operands)),
            Expr::Old(inner) => deep(|| self.term(inner)),
            Expr::Update(assignments, inner) => {
                deep(|| self.terms(assignments.iter().map(|(_, term)| term).chain([&**inner])));
            }
            Expr::After(block, inner) => {
                self.block(block);
                deep(|| self.term(inner));
            }
            Expr::Quantified(quantified) => deep(|| {
                self.terms(quantified.range.iter().flat_map(|(from, to)| [from, to]));
                self.term(&quantified.body);
            }),
        }
    }

    fn block(&mut self, block: &Block) {
        self.size += block.len() as u64;
        deep(|| block.iter().for_each(|stmt| self.statement(&stmt.kind)));
    }

    fn statement(&mut self, kind: &StmtKind) {
        match kind {
            StmtKind::Assign(_, term) | StmtKind::Assume(term) => self.term(term),
            StmtKind::Store { keys, value, .. } => self.terms(keys.iter().chain([value])),
            StmtKind::New { attributes, .. } => self.terms(&attributes[1..]),
            StmtKind::If(guard, then, otherwise) => {
                self.term(guard);
                self.block(then);
                self.block(otherwise);
            }
            StmtKind::While(parts) => {
                self.block(&parts.test);
                self.term(&parts.guard);
                self.block(&parts.body);
            }
            StmtKind::Labelled(_, block) => self.block(block),
            // Most numbers that are passed as they stand are a front end's own, such as sites.
            StmtKind::Call { arguments: terms, .. } | StmtKind::Emit { values: terms, .. } => {
                self.terms(
                    terms.iter().filter(|term| !matches!(term, Expr::Const(Value::Bits(..)))),
                );
            }
            StmtKind::Try { body, handler } => {
                self.block(body);
                self.block(handler);
            }
            StmtKind::Exit(_)
            | StmtKind::Raise
            | StmtKind::Halt
            | StmtKind::Note(_)
            | StmtKind::Unsupported(_) => {}
        }
    }
}
