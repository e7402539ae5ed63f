//! Finds, among summaries that are there, those that a new call can rely on.

use hushflow_flow::{
    Call, Callee, Extents, Object, ProcedureId, Program, Step, Summaries, Summary, Value,
};
use hushflow_kernel::least_values;
use rustc_hash::FxHashMap;

/// The indices of the summaries of each procedure, on each receiver and on any.
type Offers = FxHashMap<ProcedureId, FxHashMap<Option<Object>, Vec<u32>>>;

/// Gives these steps of a procedure their choices. The kernel refuses a call that has too few.
pub fn choose(program: &Program, claim: &mut Summaries, id: ProcedureId, steps: &[usize]) {
    let own = (0..claim.summaries.len()).filter(|&it| claim.summaries[it].procedure == id);
    let (mut offers, extents) =
        (Offers::default(), Extents::of(program, claim.objects.iter().copied()));
    for index in own.collect::<Vec<_>>() {
        for &at in steps {
            let Step::Call(call) = &program.procedure(id).steps[at] else { continue };
            let values = least_values(program, claim, &extents, &claim.summaries[index]);
            let chosen = callees(program, claim, call, &values, &mut offers);
            let choices = &mut claim.summaries[index].choices;
            choices.extend(chosen.into_iter().map(|callee| (at as u32, callee)));
            choices.sort_unstable();
            choices.dedup();
        }
    }
}

/// For each procedure that the call may run, the fitting summary that gives least.
fn callees(
    program: &Program,
    claim: &Summaries,
    call: &Call,
    values: &[Value],
    offers: &mut Offers,
) -> Vec<u32> {
    let nothing = Value::default();
    let given: Vec<_> =
        call.arguments.iter().map(|it| it.map_or(&nothing, |it| &values[it.index()])).collect();
    let targets: Vec<_> = match call.callee {
        Callee::Static(target) => vec![(target, None)],
        callee => (given.iter().take(1).flat_map(|it| it.0.iter()))
            .flat_map(|object| {
                let class = claim.objects[object.0 as usize];
                program.targets(class, callee).map(move |target| (target, Some(object)))
            })
            .collect(),
    };
    let summary = |index: &u32| &claim.summaries[*index as usize];
    let fits = |callee: &Summary| {
        (given.iter().zip(&callee.parameters).enumerate())
            .all(|(at, (given, bound))| bound.covers(given) || (at == 0 && bound.1.covers(given.1)))
    };
    let best = |(target, receiver)| {
        let all = offers.entry(target).or_insert_with(|| by_receiver(claim, target));
        let fitting = all.get(&receiver)?.iter().copied().filter(|it| fits(summary(it)));
        fitting.min_by_key(|it| {
            (summary(it).result.1.is_secret(), summary(it).result.0.iter().count())
        })
    };
    targets.into_iter().filter_map(best).collect()
}

fn by_receiver(claim: &Summaries, id: ProcedureId) -> FxHashMap<Option<Object>, Vec<u32>> {
    let mut all: FxHashMap<_, Vec<u32>> = FxHashMap::default();
    for (index, summary) in (0..).zip(&claim.summaries).filter(|it| it.1.procedure == id) {
        let receivers = summary.parameters.iter().take(1).flat_map(|it| it.0.iter());
        receivers.map(Some).chain([None]).for_each(|it| all.entry(it).or_default().push(index));
    }
    all
}
