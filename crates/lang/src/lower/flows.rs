//! Turns levels, releases and `observe` terms into observers and their obligations.
//!
//! An observer knows all that those below it know, so it is enough to check each output at its own
//! level. That fails for new objects, which are compared under one renaming for all that an
//! observer sees: references and fields are then checked together, for each level that sees them.

use std::sync::Arc;

use hushflow_ir::{
    Claim, Diagnostic, Domain, Expr, Flow, Goal, Item, Obligation, ObligationKind, Observer,
    Program, Release, VarId,
};
use hushflow_logic::Scalar;

use super::Lowering;
use super::terms::Place;
use crate::Result;
use crate::levels::{Level, Levels};
use crate::scope::Scope;
use crate::syntax::{Name, Term};

#[derive(Default)]
pub(super) struct Policy {
    pub releases: Vec<(Release, Level)>,
    pub observed: Vec<Output>,
}

/// A variable, a field or an `observe` term.
pub(super) struct Output {
    item: Item,
    level: Level,
    field: Option<VarId>,
    sort: Scalar,
}

pub(super) struct Flows {
    /// Those whose observer lacks some input.
    guarding: Vec<Obligation>,
    /// Those whose observer knows every input, and which hold since programs are deterministic.
    trivial: Vec<Obligation>,
}

impl<'s> Lowering<'s> {
    pub(super) fn release(
        &mut self,
        term: &Term<'s>,
        level: Name,
        when: Option<&Term<'s>>,
    ) -> Result<(Release, Level)> {
        let (item, _) = self.item(term, Place::Program)?;
        let level = self.scope.levels.find(level)?;
        let when = when.map_or(Ok(Expr::TRUE), |when| self.formula(when, Place::Program))?;
        Ok((Release { when, item, declassifies: true }, level))
    }

    pub(super) fn observation(&mut self, term: &Term<'s>, level: Name) -> Result<Output> {
        let (item, sort) = self.item(term, Place::Program)?;
        Ok(Output { item, level: self.scope.levels.find(level)?, field: None, sort })
    }

    pub(super) fn item(&mut self, term: &Term<'s>, place: Place) -> Result<(Item, Scalar)> {
        let (value, sort) = self.term(term, place)?;
        let (name, span) = (self.spelling(term.span), term.span);
        Ok((Item { name, span, indices: Vec::new(), value, domain: Domain::Plain }, sort))
    }
}

impl Policy {
    pub fn flows(self, scope: &Scope, program: &Arc<Program>, allocates: bool) -> Flows {
        let declared = scope.inputs.iter().map(|&(id, level)| Output::of(program, id, level));
        let mut outputs: Vec<Output> = declared.chain(self.observed).collect();
        outputs.sort_by_key(|output| output.item.span);
        let (joint, single): (Vec<&Output>, Vec<&Output>) = outputs.iter().partition(|output| {
            allocates && (output.field.is_some() || output.sort == Scalar::Object)
        });
        let single = single.into_iter().map(|output| (output.level, vec![output]));

        let mut observers = vec![None; scope.levels.all().len()];
        let mut flows = Flows { guarding: Vec::new(), trivial: Vec::new() };
        for (level, outputs) in single.chain(views(&scope.levels, &joint)) {
            let observer =
                observers[level].get_or_insert_with(|| observer(scope, &self.releases, level));
            let knows_all = observer.visible.len() == scope.inputs.len();
            let list = if knows_all { &mut flows.trivial } else { &mut flows.guarding };
            list.push(obligation(program, observer, &outputs));
        }
        flows
    }
}

impl Flows {
    /// Adds those that are worth checking, and warns if none is.
    pub fn add_to(self, obligations: &mut Vec<Obligation>) -> Option<Diagnostic> {
        obligations.extend(self.guarding);
        if !obligations.is_empty() {
            return None;
        }
        *obligations = self.trivial;
        let message = "nothing is secret: every output is at a level that sees all inputs";
        obligations.first().map(|first| {
            Diagnostic::at(first.span, message)
                .with_help("give a secret a higher level than what must not show it")
        })
    }
}

impl Output {
    fn of(program: &Program, id: VarId, level: Level) -> Output {
        let variable = program.variable(id);
        let (name, span) = (variable.name.clone(), variable.span);
        Output {
            item: Item { name, span, indices: Vec::new(), value: id.into(), domain: Domain::Plain },
            level,
            field: program.is_field(id).then_some(id),
            sort: variable.sort.leaf(),
        }
    }
}

/// What each level sees of `outputs`. A level that sees no more than one below it is left out, as
/// it knows no less of the start.
fn views<'o>(levels: &Levels, outputs: &[&'o Output]) -> Vec<(Level, Vec<&'o Output>)> {
    let view = |level| outputs.iter().copied().filter(move |seen| levels.sees(level, seen.level));
    let sizes: Vec<usize> = levels.all().map(|level| view(level).count()).collect();
    let sees_more = |&level: &Level| {
        let mut below = levels.all().filter(|&other| other != level && levels.sees(level, other));
        sizes[level] > 0 && below.all(|other| sizes[other] < sizes[level])
    };
    levels.all().filter(sees_more).map(|level| (level, view(level).collect())).collect()
}

fn observer(scope: &Scope, releases: &[(Release, Level)], level: Level) -> Arc<Observer> {
    let visible = scope.inputs.iter().filter(|input| scope.levels.sees(level, input.1));
    let released = releases.iter().filter(|release| scope.levels.sees(level, release.1));
    Arc::new(Observer {
        level: scope.levels.name(level).to_owned(),
        visible: visible.map(|input| input.0).collect(),
        releases: released.map(|release| release.0.clone()).collect(),
    })
}

fn obligation(program: &Arc<Program>, observer: &Arc<Observer>, outputs: &[&Output]) -> Obligation {
    let names: Vec<&str> = outputs.iter().map(|output| output.item.name.as_str()).collect();
    let scalars = outputs.iter().filter(|output| output.field.is_none());
    let flow = Flow {
        observer: observer.clone(),
        outputs: scalars.map(|output| output.item.clone()).collect(),
        fields: outputs.iter().filter_map(|output| output.field).collect(),
    };
    Obligation {
        name: names.join(", "),
        span: outputs[0].item.span,
        kind: ObligationKind::Flow,
        goals: vec![Goal { program: program.clone(), claim: Claim::Flow(flow) }],
        side_checks: Vec::new(),
    }
}
