//! Whether one sink of a scan tells two runs apart.

use hushflow_ir::Span;
use hushflow_ir::scan::Flows;

/// What one run shows at one sink.
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    /// Its choices of control in the project's sources.
    pub branches: Vec<(Span, bool)>,
    /// Each text that the sink wrote, with the number of branches before it.
    pub writes: Vec<(usize, String)>,
    /// Each time that a value entered a place with a release: the numbers of the two, and what is
    /// released if the condition holds.
    pub releases: Vec<((usize, usize), Option<String>)>,
    /// Whether the run came to its end.
    pub is_whole: bool,
}

/// What two runs that the policy relates write at the same turn. Only this module makes one.
#[derive(Clone, Debug)]
pub struct Divergence([Option<String>; 2]);

impl Divergence {
    /// The runs must differ in secrets alone.
    pub fn of(flows: Flows, runs: [&Transcript; 2]) -> Option<Divergence> {
        let [first, second] = runs;
        let agrees = |release: &(usize, usize)| {
            let [ours, theirs] = runs.map(|run| run.releases.iter().filter(|it| it.0 == *release));
            ours.zip(theirs).all(|(a, b)| a.1.is_none() || b.1.is_none() || a.1 == b.1)
        };
        if !first.releases.iter().all(|it| agrees(&it.0)) {
            return None;
        }
        let turns = 0..first.writes.len().max(second.writes.len());
        let mut turns = turns.map(|turn| runs.map(|run| run.writes.get(turn)));
        let differing = turns.find(|[a, b]| a.map(|it| &it.1) != b.map(|it| &it.1))?;
        let counts = match (flows, differing) {
            (Flows::Data, [Some(a), Some(b)]) => first.branches[..a.0] == second.branches[..b.0],
            (Flows::Data, _) => false,
            (Flows::All, [Some(_), Some(_)]) => true,
            (Flows::All, _) => first.is_whole && second.is_whole,
        };
        counts.then(|| Divergence(differing.map(|write| write.map(|it| it.1.clone()))))
    }

    /// `None` for a run that writes no more.
    pub fn texts(&self) -> &[Option<String>; 2] {
        &self.0
    }
}
