//! Inferred summaries with one edge removed. `HUSHFLOW_PROGRAMS` and `HUSHFLOW_SEED` pick programs.

use std::collections::BTreeMap;

use hushflow_flow::{Program, SinkId, Step, Summaries, Taint, Value};
use hushflow_kernel::check_summaries;
use hushflow_summarise::infer;

use crate::{generate, reference};

/// The work grows with the square of a claim's size.
const MOST_SUMMARIES: usize = 16;

fn seeds(usual: u64) -> std::ops::Range<u64> {
    let setting = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let first = setting("HUSHFLOW_SEED", 0);
    first..first + setting("HUSHFLOW_PROGRAMS", usual)
}

/// Whether the kernel accepts the claim. If it does, each sink must see all that it truly can.
fn is_accepted(program: &Program, claim: &Summaries, truth: &[Option<Taint>], what: &str) -> bool {
    let Ok(clearance) = check_summaries(program, claim) else { return false };
    for (sink, seen) in (0..).map(SinkId).zip(truth) {
        let covers = |seen| clearance.may_be_reached(sink) && clearance.seen(sink).covers(seen);
        assert!(seen.is_none_or(covers), "{what}: {sink:?} sees {seen:?}\n{program:?}\n{claim:?}");
    }
    true
}

#[test]
fn what_is_inferred_is_accepted_and_covers_every_run() {
    let (mut reached, mut secret) = (0, 0);
    for seed in seeds(200) {
        let program = generate::program(seed);
        let (claim, truth) = (infer(&program).unwrap().summaries, reference::sights(&program));
        let what = format!("seed {seed}");
        let is_accepted = is_accepted(&program, &claim, &truth, &what);
        assert!(is_accepted, "{what}: {:?}", check_summaries(&program, &claim));
        reached += truth.iter().flatten().count();
        secret += truth.iter().flatten().filter(|seen| seen.is_secret()).count();
    }
    println!("{reached} sinks reached, {secret} of them by a secret");
    assert!(5 * secret >= reached && 5 * secret <= 4 * reached);
}

#[test]
fn a_claim_with_one_edge_removed_is_rejected_unless_the_edge_was_needless() {
    let mut counts = BTreeMap::<String, (usize, usize)>::new();
    for seed in seeds(40) {
        let program = generate::program(seed);
        let (claim, truth) = (infer(&program).unwrap().summaries, reference::sights(&program));
        if claim.summaries.len() > MOST_SUMMARIES {
            continue;
        }
        let test = |kind: &str, mutant: &_| {
            is_accepted(&program, mutant, &truth, &format!("seed {seed}, {kind}"))
        };
        mutants(&claim, &mut |kind, mutant| _ = test(kind, mutant));
        mutants(&tightened(&program, claim), &mut |kind, mutant| {
            let (rejected, all) = counts.entry(kind.to_owned()).or_default();
            *rejected += usize::from(!test(kind, mutant));
            *all += 1;
        });
    }
    println!("rejected, of all: {counts:#?}");
    assert_eq!(counts.len(), 11);

    assert!(counts.values().all(|(rejected, all)| 5 * rejected > 3 * all));
}

/// A call keeps the summaries that it relied on before its arguments grew. This leaves those out.
fn tightened(program: &Program, mut claim: Summaries) -> Summaries {
    let mut attempt = |change: &dyn Fn(&mut Summaries)| {
        let mut less = claim.clone();
        change(&mut less);
        if check_summaries(program, &less).is_ok() {
            claim = less;
        }
        claim.summaries.iter().map(|it| it.choices.len()).collect::<Vec<_>>()
    };
    let counts = attempt(&|_| ());
    for (at, &count) in counts.iter().enumerate() {
        (0..count)
            .rev()
            .for_each(|index| _ = attempt(&|it| _ = it.summaries[at].choices.remove(index)));
    }
    for at in (1..counts.len()).rev() {
        attempt(&|claim| {
            claim.summaries.remove(at);
            for summary in &mut claim.summaries {
                let steps = &program.procedure(summary.procedure).steps;
                let calls = summary
                    .choices
                    .iter_mut()
                    .filter(|it| matches!(steps[it.0 as usize], Step::Call(_)));
                calls.for_each(|it| it.1 -= u32::from(it.1 as usize >= at));
            }
        });
    }
    claim
}

fn mutants(claim: &Summaries, test: &mut dyn FnMut(&str, &Summaries)) {
    let mut changed = |kind: &str, change: &dyn Fn(&mut Summaries)| {
        let mut mutant = claim.clone();
        change(&mut mutant);
        test(kind, &mutant);
    };
    for (at, summary) in claim.summaries.iter().enumerate() {
        for (part, less) in lessened(&summary.result) {
            changed(&format!("{part} of a result"), &|it| it.summaries[at].result = less.clone());
        }
        for (part, less) in lessened(&summary.thrown) {
            changed(&format!("{part} thrown"), &|it| it.summaries[at].thrown = less.clone());
        }
        for (index, bound) in summary.parameters.iter().enumerate() {
            for (part, less) in lessened(bound) {
                let kind = format!("{part} of a parameter");
                changed(&kind, &|it| it.summaries[at].parameters[index] = less.clone());
            }
        }
        for index in 0..summary.choices.len() {
            changed("a choice", &|it| _ = it.summaries[at].choices.remove(index));
        }
        // A copy of the root's takes its place, so that the others keep their numbers.
        if at > 0 {
            changed("a summary", &|it| it.summaries[at] = it.summaries[0].clone());
        }
    }
    for (object, cells) in claim.heap.iter().enumerate() {
        for (index, cell) in cells.iter().enumerate().filter(|it| !it.1.1.is_empty()) {
            changed("a cell", &|it| _ = it.heap[object].remove(index));
            for (part, less) in lessened(&cell.1) {
                changed(&format!("{part} of a cell"), &|it| {
                    it.heap[object][index].1 = less.clone()
                });
            }
        }
    }
}

/// The value without one of its objects, or without one bit of its taint as a certificate has it.
fn lessened(Value(objects, taint): &Value) -> Vec<(&'static str, Value)> {
    let without = |gone| Value(objects.iter().filter(|&it| it != gone).collect(), *taint);
    let bits = serde_json::to_value(taint).unwrap().as_u64().unwrap();
    let fewer = (0..u64::BITS).map(|bit| bits & !(1 << bit)).filter(|&rest| rest != bits);
    let fewer = fewer.map(|it| Value(objects.clone(), serde_json::from_value(it.into()).unwrap()));
    let objects = objects.iter().map(|gone| ("an object", without(gone)));
    objects.chain(fewer.map(|value| ("a taint", value))).collect()
}
