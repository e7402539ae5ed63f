//! A claim's terms: releases read at the start, and outputs read at the end.

use std::sync::Arc;

use hushflow_ir::{Claim, Flow, Item, Observer};
use hushflow_logic::{Scalar, Sort, Term};
use rustc_hash::FxHashMap;

use super::state::State;
use super::{Failure, Machine, Role};

#[derive(Clone, Debug)]
pub struct GoalTerms {
    /// That the run ends.
    pub ends: Term,
    /// The formula of a claim about one run; `true` for a flow.
    pub holds: Term,
    pub flow: Option<FlowTerms>,
}

#[derive(Clone, Debug)]
pub struct FlowTerms {
    pub observer: Arc<Observer>,
    /// The pairs (φ, t). A sequence's indices are free logical variables.
    pub releases: Arc<[(Term, Term)]>,
    /// Whether the indices are in range, and the value if they are. The indices are rigid. An
    /// item of objects stands twice, with indices of its own, so that any two of its elements can be compared.
    pub outputs: Vec<(Term, Term)>,
    pub fields: Vec<Term>,
    /// If there are fields: any two objects of the initial state.
    pub objects: Vec<Term>,
    pub trace: Term,
}

impl Machine<'_> {
    pub(super) fn read_goals(
        &mut self,
        claims: &[&Claim],
        start: &State,
        end: &State,
    ) -> Result<(), Failure> {
        for claim in claims {
            let (holds, flow) = match claim {
                Claim::Holds(formula) => (self.claimed(formula, end)?, None),
                Claim::Flow(flow) => (Term::TRUE, Some(self.flow(flow, start, end)?)),
            };
            self.out.goals.push(GoalTerms { ends: end.alive, holds, flow });
        }
        Ok(())
    }

    fn claimed(&mut self, formula: &hushflow_ir::Expr, end: &State) -> Result<Term, Failure> {
        let formula = self.value(formula, end)?;
        Ok(self.out.terms.implies(Term::TRUE, formula))
    }

    fn flow(&mut self, flow: &Flow, start: &State, end: &State) -> Result<FlowTerms, Failure> {
        let last = self.out.goals.last().and_then(|goal| goal.flow.as_ref());
        let releases = match last.filter(|last| Arc::ptr_eq(&last.observer, &flow.observer)) {
            Some(last) => last.releases.clone(),
            None => self.releases(&flow.observer, start)?,
        };
        let (mut outputs, mut indices) = (Vec::new(), FxHashMap::default());
        for item in &flow.outputs {
            let output = self.output(item, end, &mut indices)?;
            if item.indices.is_empty() || self.out.terms.sort(output.1) != Sort::OBJECT {
                outputs.push(output);
                continue;
            }
            for _ in 0..2 {
                outputs.push(self.output(item, end, &mut FxHashMap::default())?);
            }
        }
        if flow.fields.iter().any(|&f| !matches!(self.sort(f), Sort::Map(Scalar::Object, _))) {
            return self.malformed("internal error: an observed field is no map from objects");
        }
        let fields: Vec<Term> = flow.fields.iter().map(|&field| self.read(end, field)).collect();
        let count = if fields.is_empty() { 0 } else { 2 };
        let objects = (0..count).map(|_| self.symbol(Sort::OBJECT, 0, Role::Rigid)).collect();
        let trace = self.read(end, self.trace());
        Ok(FlowTerms { observer: flow.observer.clone(), releases, outputs, fields, objects, trace })
    }

    fn releases(
        &mut self,
        observer: &Observer,
        start: &State,
    ) -> Result<Arc<[(Term, Term)]>, Failure> {
        let mut pairs = Vec::new();
        for release in &observer.releases {
            let (within, value) = self
                .item(&release.item, start, |machine, variable| machine.bind(variable).map(drop))?;
            let when = self.value(&release.when, start)?;
            self.bound.clear();
            pairs.push((self.out.terms.and(within, when), value));
        }
        Ok(pairs.into())
    }

    /// `indices` has the rigid symbol for each depth and sort.
    fn output(
        &mut self,
        item: &Item,
        end: &State,
        indices: &mut FxHashMap<(usize, Sort), Term>,
    ) -> Result<(Term, Term), Failure> {
        let (within, value) = self.item(item, end, |machine, variable| {
            let (depth, sort) = (machine.bound.len(), machine.sort(variable));
            let index = *indices
                .entry((depth, sort))
                .or_insert_with(|| machine.symbol(sort, 0, Role::Rigid));
            machine.bound.push((variable, index));
            Ok(())
        })?;
        self.bound.clear();
        let zero = self.out.terms.zero(self.out.terms.sort(value));
        Ok((within, self.out.terms.ite(within, value, zero)))
    }

    /// Whether the indices are in range, and the value. `bind` brings each into scope.
    fn item(
        &mut self,
        item: &Item,
        state: &State,
        mut bind: impl FnMut(&mut Self, hushflow_ir::VarId) -> Result<(), Failure>,
    ) -> Result<(Term, Term), Failure> {
        self.span = item.span;
        let mut within = Term::TRUE;
        for index in &item.indices {
            let (from, to) = (self.value(&index.from, state)?, self.value(&index.to, state)?);
            bind(self, index.variable)?;
            let position = self.value(&index.variable.into(), state)?;
            let in_range = self.within(position, from, to);
            within = self.out.terms.and(within, in_range);
        }
        let value = self.value(&item.value, state)?;
        match self.out.terms.sort(value) {
            Sort::Scalar(_) => Ok((within, value)),
            _ => self.malformed("internal error: an observed or released value is a map"),
        }
    }
}
