//! Changes inputs so that a comparison goes the other way.
//!
//! An operand that is an input is set to the other operand. One that only moves with an input is
//! treated as a function of it, whose root is found by secants and then by bisection.

use std::rc::Rc;

use hushflow_ir::interpreter::Stop;
use hushflow_ir::{Inputs, Location};
use hushflow_logic::{Op, Scalar, Value};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::explore::{Explorer, Searching, roughly};
use super::knob::{Knob, text_of, with_text};
use super::trial::{Comparison, Site, Trial};

/// How often one way of one comparison is aimed at.
const AIMS: u8 = 2;
/// How many repairs a run gets that turned a comparison and then broke a condition.
const REPAIRS: usize = 6;
const DETOURS: usize = 2;
const MAX_TARGETS: usize = 48;
const MAX_KNOBS: usize = 12;
/// How many inputs are tried of those that equal an operand.
const MAX_MATCHES: usize = 3;
const SECANT_ROUNDS: usize = 8;
const BISECTION_ROUNDS: usize = 40;
/// The second step is for a knob whose low bits are divided away.
const PROBES: [i64; 2] = [1, 1 << 12];

/// Finds one comparison again in another run.
type Measure<'m> = &'m dyn Fn(&Trial) -> Option<Comparison>;

impl Comparison {
    /// What must be added to the left operand, less the right, to change the outcome.
    fn distance(&self, holds: bool) -> Option<BigInt> {
        let gap = self.right.as_number()? - self.left.as_number()?;
        Some(match (self.op, holds) {
            (Op::Lt, false) => gap - 1,
            (Op::Eq | Op::Le, true) => gap + 1,
            _ => gap,
        })
    }
}

fn occurrence(site: &Site, last: bool) -> &Comparison {
    if last { &site.last } else { &site.first }
}

impl Explorer<'_> {
    /// Changes a run's inputs until it meets `requires` and what the front end assumes. It stays
    /// related to `base`, and the locations in `fixed` keep their values.
    pub fn meet_conditions(
        &mut self,
        mut trial: Rc<Trial>,
        base: Option<&Trial>,
        fixed: &[&Location],
        tries: usize,
    ) -> Searching<Option<Rc<Trial>>> {
        // A second run is only worth a little trouble, since the first shows that others exist.
        let patience = if base.is_some() { 3 } else { 16 };
        let mut fruitless = 0;
        for _ in 0..tries {
            if !matches!(trial.run, Err(Stop::Unmet(_) | Stop::Undecided(_)))
                || fruitless == patience
            {
                break;
            }
            let Some(next) = self.repair(&trial, base, fixed, fruitless)? else { break };
            let gain = next.lessons.progress.cmp(&trial.lessons.progress);
            fruitless = if gain.is_gt() { 0 } else { fruitless + 1 };
            if gain.is_ge() || next.run.is_ok() {
                trial = next;
            }
        }
        Ok(trial.run.is_ok().then_some(trial))
    }

    fn repair(
        &mut self,
        trial: &Rc<Trial>,
        base: Option<&Trial>,
        fixed: &[&Location],
        failures: usize,
    ) -> Searching<Option<Rc<Trial>>> {
        let mut inputs = trial.inputs();
        let recent = trial.lessons.recent_reads.iter().rev().filter(|at| !fixed.contains(at));
        let suspects: Vec<(Location, Value)> = (recent
            .filter(|at| base.is_none() || self.is_secret(at)))
        .filter_map(|at| Some((at.clone(), inputs.get(at)?.clone())))
        .collect();
        if suspects.is_empty() {
            return Ok(None);
        }
        let reach = suspects.len().min(1 + failures);
        let suspect = &suspects[self.guesser.rng.usize(..reach)];
        let sites = &trial.lessons.recent_sites;
        let back = self.guesser.rng.usize(..=failures / 3);
        if let Some(&id) = sites.iter().rev().nth(back).filter(|_| failures % 4 != 3) {
            let measure = |trial: &Trial| Some(trial.lessons.site(id)?.last.clone());
            let knobs = Knob::all(self.program, &suspect.0, &suspect.1);
            let matches =
                measure(trial).map(|it| self.matched(&inputs, std::slice::from_ref(suspect), &it));
            if let Some(matched) = matches.into_iter().flatten().next() {
                return self.attempt(&matched, base).map(Some);
            }
            if let Some(knob) = self.guesser.rng.choice(&knobs)
                && let Some(solved) =
                    self.solve(trial, base.unwrap_or(trial), knob, None, &measure)?
            {
                return Ok(Some(solved));
            }
        }
        self.change(&mut inputs, &suspect.0, &suspect.1, failures > 1);
        self.attempt(&inputs, base).map(Some)
    }

    /// Tries to turn each comparison of a run that has not been tried often.
    pub fn aim_at_all(&mut self, base: &Rc<Trial>) -> Searching {
        let inputs = base.inputs();
        let mut targets = Vec::new();
        for site in base.lessons.sites.iter().rev() {
            let count = site.counts[0].saturating_add(site.counts[1]);
            for (last, count) in [(false, 1), (true, count)].into_iter().take(count as usize) {
                let comparison = occurrence(site, last);
                let aimed = self.aimed.entry((site.id, comparison.holds(), roughly(count)));
                let aimed = aimed.or_default();
                if *aimed < AIMS && targets.len() < MAX_TARGETS {
                    *aimed += 1;
                    targets.push((site.id, last, comparison));
                }
            }
        }
        let mut open = Vec::new();
        for (id, last, comparison) in targets {
            let measure =
                move |trial: &Trial| Some(occurrence(trial.lessons.site(id)?, last).clone());
            let mut turned = false;
            for matched in self.matched(&inputs, &base.reads, comparison) {
                let trial = self.attempt_patiently(&matched, base)?;
                turned |= measure(&trial).is_some_and(|now| now.holds() != comparison.holds());
                let changed = matched.iter().filter(|(at, value)| inputs.get(at) != Some(value));
                let changed: Vec<_> = changed.map(|(at, _)| at).collect();
                if let Some(trial) = self.meet_conditions(trial, None, &changed, REPAIRS)? {
                    self.return_to(id, base, trial, &changed)?;
                }
            }
            if !turned && comparison.distance(false).is_some() {
                open.push(measure);
            }
        }
        let knobs = base.reads.iter().flat_map(|(at, value)| Knob::all(self.program, at, value));
        let knobs = self.guesser.rng.choose_multiple(knobs, MAX_KNOBS);
        for knob in knobs.iter().filter(|_| !open.is_empty()) {
            for step in PROBES {
                let Some(probe) = self.turn(base, base, knob, &(&knob.position + step))? else {
                    continue;
                };
                for measure in &open {
                    if let Some(trial) =
                        self.solve(base, base, knob, Some((step, &probe)), measure)?
                    {
                        self.meet_conditions(trial, None, &[&knob.location], REPAIRS)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// If a change took `trial` off the way that led `base` to the comparison `target`, turns
    /// inputs that are not `fixed` to bring it back.
    fn return_to(
        &mut self,
        target: usize,
        base: &Trial,
        mut trial: Rc<Trial>,
        fixed: &[&Location],
    ) -> Searching {
        for _ in 0..DETOURS {
            let mut pairs = trial.lessons.sites.iter().zip(&base.lessons.sites);
            let parting = pairs
                .find(|(now, then)| now.id == then.id && now.first.holds() != then.first.holds());
            let Some(id) =
                parting.map(|pair| pair.0.id).filter(|_| trial.lessons.site(target).is_none())
            else {
                break;
            };
            let measure = |trial: &Trial| Some(trial.lessons.site(id)?.first.clone());
            let reads = trial.reads.iter().filter(|read| !fixed.contains(&&read.0));
            let knobs = reads.flat_map(|(at, value)| Knob::all(self.program, at, value));
            let knobs = self.guesser.rng.choose_multiple(knobs, MAX_MATCHES);
            let solved = knobs
                .iter()
                .find_map(|knob| self.solve(&trial, base, knob, None, &measure).transpose());
            let Some(solved) = solved else { break };
            trial = solved?;
        }
        Ok(())
    }

    /// The inputs with one of `reads` set so that the comparison turns, if it is an operand.
    fn matched(
        &mut self,
        inputs: &Inputs,
        reads: &[(Location, Value)],
        comparison: &Comparison,
    ) -> Vec<Inputs> {
        let Comparison { left, right, .. } = comparison;
        let holds = comparison.holds();
        let distance = comparison.distance(holds);
        let mut changes: Vec<(&Location, &Value, Value, bool)> = Vec::new();
        for (location, value) in reads {
            for (operand, other, sign) in [(left, right, 1), (right, left, -1)] {
                if let Some(distance) = &distance {
                    let knobs = Knob::all(self.program, location, value).into_iter();
                    for knob in
                        knobs.filter(|knob| operand.as_number().as_ref() == Some(&knob.position))
                    {
                        let new =
                            knob.turned(self.program, value, &(&knob.position + distance * sign));
                        changes.extend(new.map(|new| (location, value, new, true)));
                    }
                    if !holds && let Some(new) = self.retagged(value, operand, other) {
                        changes.push((location, value, new, true));
                    }
                } else if !holds && value == operand {
                    changes.push((location, value, other.clone(), false));
                } else if let (false, Some(text)) = (holds, text_of(self.program, value))
                    && let Some(new) = rewritten(text, operand, other)
                {
                    changes.extend(with_text(value, &new).map(|new| (location, value, new, true)));
                }
            }
        }
        let changes = self.guesser.rng.choose_multiple(changes, MAX_MATCHES);
        let change = |(location, old, new, is_copy): (&Location, _, _, _)| {
            let mut inputs = inputs.clone();
            if is_copy {
                self.set(&mut inputs, location, old, new);
            } else {
                inputs.insert(location.clone(), new);
            }
            inputs
        };
        changes.into_iter().map(change).collect()
    }

    /// An object of the class `wanted`, if `operand` is the tag of `value`.
    fn retagged(&mut self, value: &Value, operand: &Value, wanted: &Value) -> Option<Value> {
        let tag = i32::try_from(wanted.as_bits()?).ok()?;
        self.program.class(tag).filter(|_| tag > 0)?;
        (*operand == Value::i32(value.as_object()?.tag))
            .then(|| Value::Object(self.guesser.fresh(tag)))
    }

    fn turn(
        &mut self,
        from: &Trial,
        base: &Trial,
        knob: &Knob,
        position: &BigInt,
    ) -> Searching<Option<Rc<Trial>>> {
        let mut inputs = from.inputs();
        let Some(old) = inputs.get(&knob.location).cloned() else { return Ok(None) };
        let Some(new) = knob.turned(self.program, &old, position) else { return Ok(None) };
        self.set(&mut inputs, &knob.location, &old, new);
        let is_probe = PROBES.iter().any(|step| &knob.position + step == *position);
        if is_probe {
            self.attempt(&inputs, Some(base))
        } else {
            self.attempt_patiently(&inputs, base)
        }
        .map(Some)
    }

    /// Turns one knob of `from` until the measured comparison has the other outcome. A `probe` is
    /// a run with the knob a step further.
    pub fn solve(
        &mut self,
        from: &Trial,
        base: &Trial,
        knob: &Knob,
        probe: Option<(i64, &Rc<Trial>)>,
        measure: Measure<'_>,
    ) -> Searching<Option<Rc<Trial>>> {
        let Some(start) = measure(from) else { return Ok(None) };
        let holds = start.holds();
        let Some(distance) = start.distance(holds) else { return Ok(None) };
        let mut former = (knob.position.clone(), distance);
        let mut position = &knob.position + probe.map_or(1, |probe| probe.0);
        // A position at which the distance has the other sign than at `former`.
        let mut beyond: Option<BigInt> = None;
        for round in 0..BISECTION_ROUNDS {
            let trial = match probe {
                Some((_, trial)) if round == 0 => Some(trial.clone()),
                _ => self.turn(from, base, knob, &position)?,
            };
            let Some(now) = trial.as_deref().and_then(measure) else { break };
            if now.holds() != holds {
                return Ok(trial);
            }
            let Some(distance) = now.distance(holds) else { break };
            if beyond.is_some() || distance.sign() != former.1.sign() && round > 0 {
                if distance.sign() == former.1.sign() {
                    former = (position, distance);
                } else {
                    beyond = Some(position);
                }
                let Some(far) = beyond.as_ref().filter(|far| (*far - &former.0).abs() > 1.into())
                else {
                    break;
                };
                position = (far + &former.0) / 2;
                continue;
            }
            let (run, rise) = (&position - &former.0, &former.1 - &distance);
            let step = match start.left.sort() {
                _ if rise.is_zero() && round == 0 && probe.is_none() => PROBES[1].into(),
                _ if rise.is_zero() || round >= SECANT_ROUNDS => break,
                Scalar::Bits(width) if start.op == Op::Eq && round == 0 && run == 1.into() => {
                    wrapping_quotient(&distance, &rise, width)
                }
                _ => away_from_zero(&distance * run, &rise),
            };
            former = (position.clone(), distance);
            position += step;
        }
        Ok(None)
    }
}

fn away_from_zero(dividend: BigInt, divisor: &BigInt) -> BigInt {
    let inexact = !(&dividend % divisor).is_zero();
    &dividend / divisor + dividend.signum() * divisor.signum() * u8::from(inexact)
}

/// A number that gives `dividend` when it is multiplied by `divisor` in `width` bits, or nearly.
fn wrapping_quotient(dividend: &BigInt, divisor: &BigInt, width: u8) -> BigInt {
    let twos = divisor.trailing_zeros().unwrap_or(0);
    match (divisor >> twos).modinv(&(BigInt::from(1) << width)) {
        Some(inverse) if !(dividend % divisor).is_zero() => (dividend >> twos) * inverse,
        _ => dividend / divisor,
    }
}

/// What `text` must be for `operand`, which has it in the middle, to become `wanted`.
fn rewritten(text: &[u16], operand: &Value, wanted: &Value) -> Option<Vec<u16>> {
    let (operand, wanted) = (operand.as_text()?, wanted.as_text()?);
    if operand.len() <= text.len() {
        let at = (0..=text.len() - operand.len()).find(|&at| text[at..].starts_with(operand))?;
        return Some([&text[..at], wanted, &text[at + operand.len()..]].concat());
    }
    let at = (0..=operand.len() - text.len()).find(|&at| operand[at..].starts_with(text))?;
    let (prefix, suffix) = (&operand[..at], &operand[at + text.len()..]);
    Some(wanted.strip_prefix(prefix)?.strip_suffix(suffix)?.to_vec())
}
