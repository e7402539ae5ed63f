//! Questions to the solver: are there two runs that meet some sequents and break another?
//!
//! Each term is written once for each run, unless it mentions only what the observer sees.

mod facts;
mod integers;
mod strings;
mod syntax;

use std::fmt::Write;

use hushflow_ir::Budget;
use hushflow_logic::{Binder, Head, Sort, Term, Value};
use hushflow_smt::{Answer, Limit, Sexp, Solver, SolverError};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Execution, Judgement, Sequent};

/// A solver, with the scripts that it has found unsatisfiable, so that none is asked twice.
pub struct Oracle {
    solver: Solver,
    refuted: FxHashSet<String>,
}

impl Oracle {
    pub fn new(solver: Solver) -> Oracle {
        Oracle { solver, refuted: FxHashSet::default() }
    }

    pub fn is_available(&self) -> bool {
        self.solver.is_available()
    }

    pub fn ask(&mut self, script: &str, budget: Budget<'_>) -> Result<Answer, SolverError> {
        self.answer(script, budget, Solver::check)
    }

    /// For search, which has other questions to try where this one looks satisfiable.
    pub fn probe(&mut self, script: &str, budget: Budget<'_>) -> Result<Answer, SolverError> {
        self.answer(script, budget, Solver::probe)
    }

    /// The same, where a model that may break a quantifier is good enough.
    pub fn guess(&mut self, script: &str, budget: Budget<'_>) -> Result<Answer, SolverError> {
        self.answer(script, budget, Solver::guess)
    }

    /// The values of the terms, if the last answer came with a model.
    pub fn values(&mut self, terms: &[String], budget: Budget<'_>) -> Option<Vec<Sexp>> {
        self.solver.values(terms, budget.deadline()).ok()
    }

    fn answer(
        &mut self,
        script: &str,
        budget: Budget<'_>,
        way: fn(&mut Solver, &str, Limit) -> Result<Answer, SolverError>,
    ) -> Result<Answer, SolverError> {
        if self.refuted.contains(script) {
            return Ok(Answer::Unsat);
        }
        let before = self.solver.spent();
        let limit = Limit { steps: budget.left(), deadline: budget.deadline() };
        let answer = way(&mut self.solver, script, limit);
        budget.spend(self.solver.spent() - before);
        if answer == Ok(Answer::Unsat) {
            self.refuted.insert(script.to_owned());
        }
        answer
    }
}

/// What to tell the solver. Less makes a question easier, and every choice is sound.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Focus {
    /// The solver sees these terms as unknown values.
    pub opaque: Vec<Term>,
    /// If there are any, a premise with one logical variable is told only for the values that
    /// these terms have in the first run.
    pub instances: Vec<Term>,
    /// Whether it sees non-linear operations as unknown functions.
    pub linear: bool,
    #[serde(default)]
    pub spelling: Spelling,
}

/// The theories in which a question is put.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Spelling {
    #[default]
    Bits,
    /// Little is known of single bits.
    Integers,
    /// As `Integers`, with the code units of texts and with no quantifiers.
    Strings,
}

/// An SMT-LIB script. Runs are numbered 0 and 1.
pub struct Query<'a> {
    execution: &'a Execution,
    goal: usize,
    opaque: FxHashSet<Term>,
    linear: bool,
    spelling: Spelling,
    /// For each term that is written, whether one copy serves both runs.
    shared: FxHashMap<Term, bool>,
    written: FxHashSet<(Term, usize)>,
    declared: FxHashSet<String>,
    texts: Vec<Value>,
    /// The elements of opaque sorts that constants name.
    elements: Vec<(u16, u32)>,
    /// The shapes of the sums' bodies.
    sums: Vec<String>,
    /// For a dividend, a divisor and a run, the quotient or remainder that was written first.
    divisions: FxHashMap<(Term, Term, usize), String>,
    script: String,
}

impl<'a> Query<'a> {
    /// It is unsatisfiable only if the premises imply the sequent.
    pub fn refuting(
        execution: &'a Execution,
        goal: usize,
        premises: &[Sequent],
        sequent: Sequent,
        focus: &Focus,
    ) -> Query<'a> {
        let closed = focus.opaque.iter().copied().filter(|&term| execution.terms.free(term) == 0);
        let mut query = Query {
            execution,
            goal,
            opaque: closed.collect(),
            linear: focus.linear,
            spelling: focus.spelling,
            shared: FxHashMap::default(),
            written: FxHashSet::default(),
            declared: FxHashSet::default(),
            texts: vec![Value::text("")],
            elements: Vec::new(),
            sums: Vec::new(),
            divisions: FxHashMap::default(),
            script: String::from(match focus.spelling {
                Spelling::Bits => syntax::PRELUDE,
                Spelling::Integers => integers::PRELUDE,
                Spelling::Strings => strings::PRELUDE,
            }),
        };
        let runs: &[usize] =
            if matches!(sequent.claim, Judgement::Agree(_)) { &[0, 1] } else { &[0] };
        for &premise in premises {
            for formula in query.meanings(premise, runs) {
                query.assert_always(premise, formula, &focus.instances);
            }
        }
        for variable in query.variables(&[sequent.given, sequent.claim.term()]) {
            query.line(format_args!("(declare-const {}", &variable[1..]));
        }
        for formula in query.meanings(sequent, runs) {
            let roots = [sequent.given, sequent.claim.term()].into_iter();
            let typed = roots.flat_map(|root| execution.terms.free_variables(root));
            let formula = typed
                .fold(formula, |formula, (index, sort)| query.guarded("=>", index, sort, formula));
            query.assert(&format!("(not {formula})"));
        }
        if focus.spelling == Spelling::Strings {
            query.name_units();
        }
        query
    }

    /// Asserts what a premise means, for all values of its logical variables or for those given.
    fn assert_always(&mut self, premise: Sequent, mut formula: String, instances: &[Term]) {
        let (terms, roots) = (&self.execution.terms, [premise.given, premise.claim.term()]);
        let variables = self.variables(&roots);
        if let ([variable], [_, ..]) = (variables.as_slice(), instances) {
            let sort = roots.iter().flat_map(|&root| terms.free_variables(root)).next();
            let fits = |&&term: &&Term| {
                terms.free(term) == 0 && sort.is_some_and(|s| terms.sort(term) == s.1.into())
            };
            let name = variable[1..].split(' ').next().unwrap_or_default();
            for &instance in instances.iter().filter(fits) {
                let value = self.name(instance, 0);
                self.assert(&format!("(let (({name} {value})) {formula})"));
            }
            return;
        }
        if !variables.is_empty() {
            if self.spelling == Spelling::Strings {
                return;
            }
            let typed = roots.iter().flat_map(|&root| terms.free_variables(root));
            formula = typed
                .fold(formula, |formula, (index, sort)| self.guarded("=>", index, sort, formula));
            formula = format!("(forall ({}) {formula})", variables.join(" "));
        }
        self.assert(&formula);
    }

    pub fn spelling(&self) -> Spelling {
        self.spelling
    }

    pub fn script(&self) -> &str {
        &self.script
    }

    /// Narrows the question; for search only, since the kernel writes its own scripts.
    pub fn assert(&mut self, formula: &str) {
        self.line(format_args!("(assert {formula})"));
    }

    /// The texts that stand for the solver's 0, 1, 2, …
    pub fn texts(&self) -> &[Value] {
        &self.texts
    }

    /// The terms written so far, in order.
    pub fn terms(&self) -> Vec<Term> {
        let mut terms: Vec<Term> = self.shared.keys().copied().collect();
        terms.sort_unstable();
        terms
    }

    /// What the sequent says of these runs.
    fn meanings(&mut self, sequent: Sequent, runs: &[usize]) -> Vec<String> {
        let given: Vec<String> = runs.iter().map(|&run| self.name(sequent.given, run)).collect();
        match (sequent.claim, given.as_slice()) {
            (Judgement::Holds(formula), _) => {
                let each = runs.iter().zip(&given);
                each.map(|(&run, given)| format!("(=> {given} {})", self.name(formula, run)))
                    .collect()
            }
            (Judgement::Agree(term), [one, other]) => {
                vec![format!("(=> (and {one} {other}) {})", self.agreement(term))]
            }
            (Judgement::Agree(_), _) => Vec::new(),
        }
    }

    /// That both runs give the term one value.
    pub fn agreement(&mut self, term: Term) -> String {
        let terms = &self.execution.terms;
        if terms.head(term) != Head::Tuple {
            return format!("(= {} {})", self.name(term, 0), self.name(term, 1));
        }
        let parts: Vec<String> = terms.arguments(term).iter().map(|&p| self.agreement(p)).collect();
        format!("(and true true {})", parts.join(" "))
    }

    /// The term in a run, after writing all that it needs.
    pub fn name(&mut self, term: Term, run: usize) -> String {
        let terms = &self.execution.terms;
        let new = |part| !self.opaque.contains(&part) && !self.written.contains(&(part, run));
        for part in terms.subterms([term], new) {
            if !self.written.insert((part, run)) {
                continue;
            }
            let shared = match terms.head(part) {
                _ if self.opaque.contains(&part) => false,
                Head::Symbol(_) => self.execution.is_visible(self.goal, part),
                _ => terms.arguments(part).iter().all(|argument| self.shared[argument]),
            };
            if !(self.shared.insert(part, shared).is_some() && shared) {
                self.define(part, run);
            }
        }
        self.reference(term, run)
    }

    fn reference(&mut self, term: Term, run: usize) -> String {
        let terms = &self.execution.terms;
        match (terms.head(term), terms.value(term)) {
            (_, Some(value)) => self.constant(value),
            (Head::Bound(index, sort), _) => syntax::variable(index, sort),
            _ => {
                let variables = terms.free_variables(term).into_iter();
                let variables: Vec<String> =
                    variables.map(|(i, s)| syntax::variable(i, s)).collect();
                syntax::application(&self.label(term, run), &variables)
            }
        }
    }

    fn label(&self, term: Term, run: usize) -> String {
        format!("{}{}", if self.shared[&term] { 's' } else { ['a', 'b'][run] }, term.0)
    }

    fn define(&mut self, term: Term, run: usize) {
        let terms = &self.execution.terms;
        if matches!(terms.head(term), Head::Const(_) | Head::Bound(..)) {
            return;
        }
        let (label, sort) = (self.label(term, run), self.sort(terms.sort(term)));
        if self.opaque.contains(&term) || matches!(terms.head(term), Head::Symbol(_)) {
            self.line(format_args!("(declare-const {label} {sort})"));
        } else if self.spelling == Spelling::Strings && matches!(terms.head(term), Head::Bind(..)) {
            let variables = terms.free_variables(term).into_iter();
            let sorts: Vec<String> = variables.map(|(_, sort)| self.sort(sort.into())).collect();
            self.line(format_args!("(declare-fun {label} ({}) {sort})", sorts.join(" ")));
        } else {
            let body = match terms.head(term) {
                Head::Bind(Binder::Sum, index, _) => self.sum(term, index, run),
                _ => {
                    let arguments = terms.arguments(term).iter();
                    let arguments: Vec<String> =
                        arguments.map(|&a| self.reference(a, run)).collect();
                    self.operation(term, &arguments)
                }
            };
            let variables = self.variables(&[term]).join(" ");
            // Z3 walks a whole definition at each use of it, and does not count that as work.
            if variables.is_empty() {
                self.line(format_args!(
                    "(declare-const {label} {sort})(assert (= {label} {body}))"
                ));
            } else {
                self.line(format_args!("(define-fun {label} ({variables}) {sort} {body})"));
            }
        }
        if terms.free(term) == 0 {
            self.facts(term, run);
        }
    }

    /// A sum is an unknown function of its range and of the parts of its body that do not vary.
    /// Sums whose bodies have one shape use one function.
    fn sum(&mut self, sum: Term, index: u8, run: usize) -> String {
        let terms = &self.execution.terms;
        let (body, mut arguments) = (terms.arguments(sum)[0], terms.arguments(sum)[1..].to_vec());
        let outer = terms.free(sum);
        let (mut shape, mut pending) = (format!("{:?}", terms.sort(sum)), vec![body]);
        let mut numbers = FxHashMap::default();
        while let Some(part) = pending.pop() {
            let number = numbers.len();
            if *numbers.entry(part).or_insert(number) != number {
                let _ = write!(shape, " #{}", numbers[&part]);
            } else if terms.free(part) & !outer == 0 {
                arguments.push(part);
                let _ = write!(shape, " {:?}", terms.sort(part));
            } else {
                let _ = write!(shape, " {:?}/{}", terms.head(part), terms.arguments(part).len());
                pending.extend(terms.arguments(part));
            }
        }
        let _ = write!(shape, " over {index} of {:?}", terms.sort(arguments[0]));
        // A binder inside may reuse the number of a variable that is free in the sum.
        let inner = numbers.keys().any(|&p| matches!(terms.head(p), Head::Bind(_, i, _) if outer & 1 << i != 0 && terms.free(p) & !outer != 0));
        if inner {
            let _ = write!(shape, " {} in {run}", sum.0);
        }
        let number = self.sums.iter().position(|known| *known == shape).unwrap_or_else(|| {
            self.sums.push(shape);
            self.sums.len() - 1
        });
        let names: Vec<String> = arguments.iter().map(|&a| self.reference(a, run)).collect();
        self.unknown(format!("sum{number}"), &arguments, terms.sort(sum), &names)
    }

    /// Applies a function of which the solver knows nothing.
    fn unknown(
        &mut self,
        name: String,
        arguments: &[Term],
        result: Sort,
        names: &[String],
    ) -> String {
        let application = syntax::application(&name, names);
        if !self.declared.contains(&name) {
            let terms = &self.execution.terms;
            let sorts: Vec<String> = arguments.iter().map(|&a| self.sort(terms.sort(a))).collect();
            let result = self.sort(result);
            self.line(format_args!("(declare-fun {name} ({}) {result})", sorts.join(" ")));
            self.declared.insert(name);
        }
        application
    }

    /// The free logical variables of the terms, each as `(name sort)`.
    fn variables(&mut self, roots: &[Term]) -> Vec<String> {
        let terms = &self.execution.terms;
        let mut all: Vec<_> = roots.iter().flat_map(|&root| terms.free_variables(root)).collect();
        all.sort_unstable();
        all.dedup();
        let typed = |(index, sort)| {
            format!("({} {})", syntax::variable(index, sort), self.sort(Sort::Scalar(sort)))
        };
        all.into_iter().map(typed).collect()
    }

    fn line(&mut self, line: std::fmt::Arguments) {
        let _ = writeln!(self.script, "{line}");
    }
}
