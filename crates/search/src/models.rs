//! Witnesses from the solver: asks for runs against a goal, and reads its model as inputs.

use hushflow_ir::{Budget, FunctionId, Goal, Inputs, Location, Meaning, Program};
use hushflow_kernel::Judgement::{Agree, Holds};
use hushflow_kernel::{Comparison, Execution, Focus, Oracle, Query, Sequent, Settings, execute};
use hushflow_logic::{Attribute, Head, Object, Scalar, Sort, Term, Value};
use hushflow_smt::Sexp;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::witness::{self, Counterexample};

/// No question is asked of more terms than this.
const MAX_TERMS: usize = 100_000;
/// The solver is first asked for arrays and texts no longer than this.
const SHORT: i64 = 4;

/// Looks among the runs with at most `bound` rounds of each loop. `None` says that a higher bound
/// would not help: there is no solver or no budget, or the terms are too many.
pub fn within_bound(
    goal: &Goal,
    bound: u32,
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Option<Option<Counterexample>> {
    (oracle.is_available() && !budget.is_spent()).then_some(())?;
    let settings = Settings { bound: Some(bound), ..Settings::default() };
    let mut execution = execute(&goal.program, &[&goal.claim], settings, budget.share(0.5)).ok()?;
    (execution.terms.count() < MAX_TERMS).then_some(())?;
    let found = of_execution(goal, &mut execution, oracle, budget.share(0.7));
    (found.is_some() || execution.record().cut_off).then_some(found)
}

/// Where the execution has symbols for loops, the solver's runs may not be real ones.
pub fn of_execution(
    goal: &Goal,
    execution: &mut Execution,
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Option<Counterexample> {
    (oracle.is_available() && execution.terms.count() < MAX_TERMS).then_some(())?;
    let duties = execution
        .duties(0, Comparison::ByPath(2))
        .or_else(|| execution.duties(0, Comparison::ByBirth))?;
    let mut premises = vec![Sequent { given: Term::TRUE, claim: Holds(execution.requires()) }];
    let mut questions = vec![duties.holds];
    if let Some(flow) = &execution.goal(0).flow {
        premises.extend(
            flow.releases.iter().map(|&(when, term)| Sequent { given: when, claim: Agree(term) }),
        );
        questions = vec![duties.outputs];
        if duties.trace.claim.term() != Term::SILENCE {
            questions
                .extend([Sequent { given: duties.outputs.given, ..duties.trace }, duties.trace]);
        }
    }
    let roots = premises.iter().chain(&questions).flat_map(|s| [s.given, s.claim.term()]);
    let reads = reads(execution, roots.collect());
    let sized = reads.iter().any(|&read| execution.terms.sort(read) == Sort::OBJECT)
        && !goal.program.classes.is_empty();
    let tries: &[bool] = if sized { &[true, false] } else { &[false] };
    let attempts =
        questions.iter().flat_map(|&question| tries.iter().map(move |&short| (question, short)));
    attempts.take_while(|_| !budget.is_spent()).find_map(|(question, short)| {
        let mut query = Query::refuting(execution, 0, &premises, question, &Focus::default());
        let runs = if matches!(question.claim, Agree(_)) { 2 } else { 1 };
        let runs = solve(execution, &mut query, &reads, runs, short, oracle, budget.share(0.6))?;
        witness::confirm(goal, &runs, budget)
    })
}

/// The scalars of the input that the roots read. Under a quantifier, that is the first few.
fn reads(execution: &mut Execution, roots: Vec<Term>) -> Vec<Term> {
    let mut pending = execution.terms.subterms(roots, |_| true);
    pending.retain(|&term| place(execution, term).is_some());
    let mut found = Vec::new();
    while let Some(term) = pending.pop().filter(|_| found.len() < MAX_TERMS) {
        match *execution.terms.free_variables(term) {
            [] => found.push(term),
            [(index, sort), ..] if Sort::from(sort).is_number() => {
                for number in 0..SHORT {
                    let number = execution.terms.number(sort, number);
                    pending.push(execution.terms.instantiate(term, index, number));
                }
            }
            _ => {}
        }
    }
    found.retain(|&term| place(execution, term).is_some());
    found.sort_unstable();
    found.dedup();
    found
}

/// The location that a term reads, less its keys, and the terms of those.
fn place(execution: &Execution, term: Term) -> Option<(Location, Vec<Term>)> {
    execution.terms.sort(term).entry().is_none().then_some(())?;
    if let Head::Function(index) = execution.terms.head(term) {
        let free =
            matches!(execution.program().functions.get(index as usize)?.meaning, Meaning::Free(_));
        let arguments = execution.terms.arguments(term).to_vec();
        return free.then_some((Location::Function(FunctionId(index), Vec::new()), arguments));
    }
    let (input, keys) = execution.input_read(term)?;
    Some((Location::Variable(input, Vec::new()), keys))
}

fn solve(
    execution: &Execution,
    query: &mut Query,
    reads: &[Term],
    runs: usize,
    short: bool,
    oracle: &mut Oracle,
    budget: Budget<'_>,
) -> Option<Vec<Inputs>> {
    let terms = &execution.terms;
    let (mut names, mut wanted) = (Vec::new(), Vec::new());
    for (run, &read) in (0..runs).flat_map(|run| reads.iter().map(move |read| (run, read))) {
        let (location, keys) = place(execution, read)?;
        for &term in keys.iter().chain([&read]) {
            let name = query.name(term, run);
            let length = match terms.sort(term) {
                Sort::OBJECT => format!("(textlen (text {name}))"),
                Sort::TEXT => format!("(textlen {name})"),
                _ => "true".to_owned(),
            };
            if short && term == read && terms.sort(term) == Sort::OBJECT {
                query.assert(&format!(
                    "(and (bvule (len {name}) (_ bv{SHORT} 32)) (bvule {length} (_ bv64 32)))"
                ));
            }
            names.extend([name, length]);
        }
        wanted.push((run, location, keys, read));
    }
    let values = oracle.model(query.script(), &names, budget)?;
    let constants =
        query.terms().into_iter().filter_map(|term| terms.value(term)?.as_object().cloned());
    let mut reader = Reader {
        program: execution.program(),
        texts: query.texts(),
        constants: constants.collect(),
        numbers: FxHashMap::default(),
    };
    let mut values = values.chunks_exact(2);
    let mut inputs = vec![Inputs::new(); runs];
    for (run, mut location, keys, read) in wanted {
        let mut next = |term| {
            values.next().and_then(|pair| reader.value(terms.sort(term).leaf(), &pair[0], &pair[1]))
        };
        let keys: Vec<Option<Value>> = keys.into_iter().map(&mut next).collect();
        if let (Some(value), Some(keys)) = (next(read), keys.into_iter().collect()) {
            let (Location::Variable(_, place) | Location::Function(_, place)) = &mut location;
            *place = keys;
            inputs[run].insert(location, value);
        }
    }
    Some(inputs)
}

struct Reader<'a> {
    program: &'a Program,
    texts: &'a [Value],
    constants: Vec<Object>,
    /// A number for each object, text and opaque value that the model has made up.
    numbers: FxHashMap<(Scalar, String), u32>,
}

impl Reader<'_> {
    /// `length` is that of the value's text, if it has one.
    fn value(&mut self, sort: Scalar, value: &Sexp, length: &Sexp) -> Option<Value> {
        let value = &without_lets(value, &[]);
        Some(match sort {
            Scalar::Bool => Value::Bool(value.as_atom()? == "true"),
            Scalar::Int | Scalar::Bits(_) => Value::number(sort, &number(value)?),
            Scalar::Opaque(index) => Value::Opaque(index, self.numbered(sort, value)),
            Scalar::Trace => return None,
            Scalar::Text => {
                match usize::try_from(number(value)?).ok().and_then(|i| self.texts.get(i)) {
                    Some(known) => known.clone(),
                    None => {
                        let length = usize::try_from(number(length)?).ok()?.clamp(1, 200);
                        let digits = std::iter::successors(Some(self.numbered(sort, value)), |n| {
                            Some(n / 26)
                        });
                        Value::Text(
                            digits
                                .take(length)
                                .map(|digit| u16::from(b'a') + (digit % 26) as u16)
                                .collect(),
                        )
                    }
                }
            }
            Scalar::Object => Value::Object(self.object(value, length)?.into()),
        })
    }

    fn object(&mut self, value: &Sexp, length: &Sexp) -> Option<Object> {
        let [_, born, serial, attributes @ ..] = value.as_list()? else { return None };
        (number(born)? == BigInt::ZERO).then_some(())?;
        let attributes = Attribute::ALL
            .iter()
            .zip(attributes)
            .map(|(a, v)| self.value(a.sort().leaf(), v, length));
        let mut object = Object::new(0, &attributes.collect::<Option<Vec<_>>>()?)?;
        if number(serial)? == BigInt::ZERO
            && (object == Object::default() || self.constants.contains(&object))
        {
            return Some(object);
        }
        let serial = i64::from(self.numbered(Scalar::Object, value)) + 1;
        let Some(class) = self.program.class(object.tag) else {
            return Some(Object { serial, ..Object::default() });
        };
        object.serial = serial;
        object.length *= i32::from(class.elements.is_some());
        object.bits = class
            .boxed
            .and_then(|(width, _)| Value::bits(width, object.bits).as_bits())
            .unwrap_or(0);
        if !class.has_text {
            object.text = Default::default();
        }
        Some(object)
    }

    fn numbered(&mut self, sort: Scalar, value: &Sexp) -> u32 {
        let next = self.numbers.keys().filter(|key| key.0 == sort).count() as u32;
        *self.numbers.entry((sort, value.to_string())).or_insert(next)
    }
}

fn without_lets(value: &Sexp, scope: &[(&str, Sexp)]) -> Sexp {
    match value {
        Sexp::Atom(name) => {
            scope.iter().rfind(|bound| bound.0 == name).map_or(value, |b| &b.1).clone()
        }
        Sexp::List(items) => match items.as_slice() {
            [word, Sexp::List(bindings), body] if word.as_atom() == Some("let") => {
                let mut inner = scope.to_vec();
                for binding in bindings {
                    if let Some([Sexp::Atom(name), bound]) = binding.as_list() {
                        inner.push((name, without_lets(bound, scope)));
                    }
                }
                without_lets(body, &inner)
            }
            _ => Sexp::List(items.iter().map(|item| without_lets(item, scope)).collect()),
        },
    }
}

fn number(value: &Sexp) -> Option<BigInt> {
    match value {
        Sexp::Atom(text) => match text.split_at_checked(2) {
            Some(("#x", digits)) => BigInt::parse_bytes(digits.as_bytes(), 16),
            Some(("#b", digits)) => BigInt::parse_bytes(digits.as_bytes(), 2),
            _ => text.parse().ok(),
        },
        Sexp::List(items) => match items.as_slice() {
            [minus, inner] if minus.as_atom() == Some("-") => Some(-number(inner)?),
            [_, Sexp::Atom(digits), _] => digits.strip_prefix("bv")?.parse().ok(),
            _ => None,
        },
    }
}
