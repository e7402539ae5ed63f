//! Chooses among overloaded methods (JLS 15.12.2), by the erasures of their parameters.

use super::Typer;
use super::calls::Argument;
use super::functions::Trial;
use crate::resolve::{Bindings, Generic, MethodId, Type};

pub(super) enum Choice {
    /// With whether its last arguments are packed in an array.
    One(MethodId, bool),
    /// The only one that is known to fit. A class with no source may have a closer one.
    Likely(MethodId, bool),
    /// Only a declaration that is missing, or a type that inference lacks, could tell these apart.
    Ambiguous(Vec<MethodId>),
    None,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Strict,
    Boxing,
    Variadic,
}

/// How well an argument suits a parameter.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    No,
    Maybe,
    Yes,
}

struct Candidate {
    method: MethodId,
    /// One for each argument, and in the variadic phase one more.
    parameters: Vec<Type>,
    /// The arguments that may or may not fit.
    doubts: Vec<usize>,
}

impl Fit {
    fn of(holds: bool) -> Fit {
        if holds { Fit::Yes } else { Fit::No }
    }
}

impl Typer<'_> {
    pub(super) fn choose(
        &mut self,
        methods: &[MethodId],
        receiver: Option<&Type>,
        given: &[Type],
        arguments: &[Argument],
    ) -> Choice {
        let (method, spreads) = match self.choose_by_erasure(methods, receiver, given, arguments) {
            Choice::One(method, spreads) => (method, spreads),
            Choice::Ambiguous(_) if arguments.iter().any(|it| self.is_rough_argument(it)) => {
                return Choice::Ambiguous(self.with_arity(methods, arguments.len()));
            }
            choice => return choice,
        };
        let mut rivals = self.rivals_by_type_arguments(method, methods, receiver, arguments);
        rivals.extend(self.rivals_for_arrays(method, spreads, methods, arguments));
        if !rivals.is_empty() {
            let others = methods.iter().filter(|it| **it != method && rivals.contains(it));
            Choice::Ambiguous(std::iter::once(method).chain(others.copied()).collect())
        } else if receiver.is_some_and(|ty| self.has_unknown_rival(method, ty, arguments)) {
            Choice::Likely(method, spreads)
        } else {
            Choice::One(method, spreads)
        }
    }

    /// Those of the methods that can take this many arguments.
    pub(super) fn with_arity(&self, methods: &[MethodId], count: usize) -> Vec<MethodId> {
        let takes = |&id: &MethodId| {
            let signature = self.table.signature(id);
            signature.parameters.len() == count
                || (signature.is_variadic && signature.parameters.len() <= count + 1)
        };
        methods.iter().copied().filter(takes).collect()
    }

    fn choose_by_erasure(
        &mut self,
        methods: &[MethodId],
        receiver: Option<&Type>,
        given: &[Type],
        arguments: &[Argument],
    ) -> Choice {
        // Type arguments are inferred only roughly, so the declared erasures get a second turn.
        for receiver in receiver.map(Some).into_iter().chain([None]) {
            let mut doubtful = Vec::new();
            for phase in [Phase::Strict, Phase::Boxing, Phase::Variadic] {
                let all = methods
                    .iter()
                    .filter_map(|&m| self.candidate(m, receiver, given, arguments, phase));
                let mut all: Vec<Candidate> = all.collect();
                all.iter_mut().for_each(|candidate| self.settle_doubts(candidate, methods));
                let exact: Vec<usize> = (0..arguments.len())
                    .filter(|&index| {
                        let Some(ty) = arguments[index].erased_type(self.table) else {
                            return false;
                        };
                        let takes =
                            |sure: &Candidate| self.table.erasure(&sure.parameters[index]) == ty;
                        all.iter().any(|each| each.doubts.is_empty() && takes(each))
                    })
                    .collect();
                // No overload is more specific than one that takes the argument's own type.
                all.retain(|candidate| !candidate.doubts.iter().any(|index| exact.contains(index)));
                let is_variadic = phase == Phase::Variadic;
                if doubtful.is_empty() && all.iter().any(|candidate| candidate.doubts.is_empty()) {
                    let best = self
                        .most_specific(&all)
                        .or_else(|| self.best_for_functions(&all, arguments));
                    return match best {
                        Some(best) if best.doubts.is_empty() => {
                            Choice::One(best.method, is_variadic)
                        }
                        _ => Choice::Ambiguous(all.iter().map(|each| each.method).collect()),
                    };
                }
                doubtful.extend(all.iter().map(|candidate| (candidate.method, is_variadic)));
            }
            // One method in several phases; `rivals_for_arrays` tells if it matters which.
            match doubtful.as_slice() {
                [] => {}
                [.., last] if doubtful.iter().all(|each| each.0 == last.0) => {
                    return Choice::One(last.0, last.1);
                }
                _ => {
                    let is_open = |id: &MethodId| doubtful.iter().any(|each| each.0 == *id);
                    return Choice::Ambiguous(methods.iter().copied().filter(is_open).collect());
                }
            }
        }
        Choice::None
    }

    fn candidate(
        &mut self,
        method: MethodId,
        receiver: Option<&Type>,
        given: &[Type],
        arguments: &[Argument],
        phase: Phase,
    ) -> Option<Candidate> {
        let table = self.table;
        let signature = table.signature(method);
        let declared = match phase {
            Phase::Variadic
                if signature.is_variadic && arguments.len() + 1 >= signature.parameters.len() =>
            {
                signature.spread(arguments.len() + 1)?
            }
            Phase::Strict | Phase::Boxing if signature.parameters.len() == arguments.len() => {
                signature.parameters.clone()
            }
            _ => return None,
        };
        let is_generic = declared.iter().any(|ty| ty.mentions(&|_| true));
        let mut bindings = match receiver {
            Some(ty) if is_generic => table.member_bindings(ty, table.method(method).owner),
            _ => Bindings::default(),
        };
        match table.type_parameters(Generic::Method(method)).len() {
            count if count == given.len() => {
                bindings.0.extend(table.type_variables(Generic::Method(method)).zip(given.to_vec()))
            }
            1.. if !given.is_empty() => return None,
            _ => {}
        }
        let parameters = declared.iter().map(|ty| {
            let applied = bindings.apply(ty);
            // A variable of the method may have one of the class as its bound.
            let erased = (!bindings.0.is_empty()).then(|| table.member_erasure(ty, &bindings));
            let narrowed = erased.filter(|erased| *erased != table.erasure(&applied));
            narrowed.unwrap_or_else(|| applied.without_wildcard().clone())
        });
        let parameters: Vec<Type> = parameters.collect();
        let mut doubts = Vec::new();
        for (index, (argument, parameter)) in arguments.iter().zip(&parameters).enumerate() {
            let fit = match argument {
                Argument::Function(function) => Fit::of(self.may_implement(function, parameter)),
                Argument::Value(value) => self.fit(&value.ty, parameter, phase),
                Argument::Switch(_, arms) => {
                    arms.iter().map(|ty| self.fit(ty, parameter, phase)).min().unwrap_or(Fit::Yes)
                }
                Argument::Pending(pending) => self.fit(&pending.result, parameter, phase),
            };
            match fit {
                Fit::No => return None,
                Fit::Maybe => doubts.push(index),
                Fit::Yes => {}
            }
        }
        Some(Candidate { method, parameters, doubts })
    }

    /// The call compiles, so an argument fits a parameter that all overloads share.
    fn settle_doubts(&self, candidate: &mut Candidate, methods: &[MethodId]) {
        let fixed = |method, index: usize| {
            let signature = self.table.signature(method);
            let count = signature.parameters.len() - usize::from(signature.is_variadic);
            signature.parameters[..count].get(index).map(|ty| self.table.erasure(ty))
        };
        let own = candidate.method;
        candidate.doubts.retain(|&index| {
            let ours = fixed(own, index);
            ours.is_none() || methods.iter().any(|&other| fixed(other, index) != ours)
        });
    }

    fn fit(&self, ty: &Type, parameter: &Type, phase: Phase) -> Fit {
        let table = self.table;
        match (ty, parameter) {
            (Type::Void, _) => Fit::No,
            (Type::Unknown, _) => Fit::Maybe,
            (Type::Primitive(from), Type::Primitive(to)) => Fit::of(from.widens_to(*to)),
            (Type::Primitive(_), _) | (_, Type::Primitive(_)) if phase == Phase::Strict => Fit::No,
            (Type::Primitive(_), _) => Fit::of(table.is_subtype(&table.boxed(ty), parameter)),
            (_, Type::Primitive(to)) => {
                Fit::of(table.unboxed(ty).is_some_and(|from| from.widens_to(*to)))
            }
            _ if table.is_subtype(ty, parameter) => Fit::Yes,
            _ if table.may_be_same(&table.erasure(ty), &table.erasure(parameter)) => Fit::Yes,
            _ if table.may_be_subtype(ty, parameter) => Fit::Maybe,
            _ if table.may_be_generated_below(ty, parameter) => Fit::Maybe,
            _ => Fit::No,
        }
    }

    /// Tells overloads apart by what the functions among the arguments give (JLS 15.12.2.5).
    fn best_for_functions<'c>(
        &mut self,
        candidates: &'c [Candidate],
        arguments: &[Argument],
    ) -> Option<&'c Candidate> {
        let mut fitting = Vec::new();
        for candidate in candidates {
            let pairs = arguments.iter().zip(&candidate.parameters);
            let trials = pairs.map(|(argument, parameter)| match argument {
                Argument::Function(function) => self.trial(function, parameter).map(Some),
                _ => Some(None),
            });
            fitting.extend(trials.collect::<Option<Vec<_>>>().map(|trials| (candidate, trials)));
        }
        let beats = |(a, ours): &(&Candidate, Vec<Option<Trial>>),
                     (b, theirs): &(&Candidate, Vec<Option<Trial>>)| {
            (0..arguments.len()).all(|index| match (&ours[index], &theirs[index]) {
                (Some(ours), Some(theirs)) => match (&ours.result, &theirs.result) {
                    (_, Type::Void) => true,
                    (Type::Void, _) => false,
                    (x, y) if x.is_reference() != y.is_reference() => {
                        x.is_reference() == ours.gives_references
                    }
                    (x, y) => self.is_narrower(x, y),
                },
                _ => self.is_narrower(&a.parameters[index], &b.parameters[index]),
            })
        };
        let mut best = fitting.iter().filter(|a| fitting.iter().all(|b| beats(a, b)));
        best.next().filter(|_| best.next().is_none()).map(|best| best.0)
    }

    fn is_narrower(&self, a: &Type, b: &Type) -> bool {
        match (a, b) {
            (Type::Primitive(a), Type::Primitive(b)) => a.widens_to(*b),
            _ => a.is_reference() && b.is_reference() && self.table.is_subtype(a, b),
        }
    }

    fn most_specific<'c>(&self, candidates: &'c [Candidate]) -> Option<&'c Candidate> {
        let beats = |a: &Candidate, b: &Candidate| {
            a.method == b.method
                || a.parameters.iter().zip(&b.parameters).all(|(a, b)| self.is_narrower(a, b))
        };
        candidates.iter().find(|a| candidates.iter().all(|b| beats(a, b)))
    }
}
