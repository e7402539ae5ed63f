//! Given a run in which a secret gets to the sink, finds a second that differs in that secret alone.

use std::rc::Rc;

use hushflow_ir::scan::Flows;
use hushflow_kernel::Divergence;

use crate::deeds::Take;
use crate::knowledge::library_name;
use crate::machine::{MOST_STEPS, Run, Terms};
use crate::origin::{Link, Origin};
use crate::script::{Choice, Script};
use crate::steer::{Search, choices, sized, sources};
use crate::{Extent, Leak, Step};

const MOST_CANDIDATES: usize = 3;
/// Secrets that read like ones. They have one length, and no character in common.
const SAMPLES: [&str; 2] = ["hunter2", "p4ssw0d"];
const LONGER: &str = "correcthorse42";
const LONGEST: &str = "correcthorsebattery2";

impl Search<'_> {
    /// What the sink's texts depend on, and if branches count, whether it is reached.
    fn influences(&self, run: &Run) -> Vec<Origin> {
        let guards = run.branches.iter().rev().filter(|_| self.quest.rules.counts_guards());
        run.written.iter().copied().chain(guards.map(|it| it.origin)).collect()
    }

    /// The inputs that get to the sink by way of a secret place, and in no other way.
    pub fn candidates(&self, run: &Run) -> Vec<usize> {
        let (mut secret, mut public) = (Vec::new(), Vec::new());
        let influences = self.influences(run);
        if influences.iter().all(|&it| run.origins.secret(it).is_none()) {
            return secret;
        }
        for origin in influences.into_iter().take(64) {
            let sources = run.origins.sources(origin);
            for input in sources.secret {
                secret.extend((!secret.contains(&input)).then_some(input));
            }
            public.extend(sources.public);
        }
        let has_content =
            |it: usize| !matches!(run.inputs[it].chosen, Choice::Pick(_) | Choice::Null);
        secret.retain(|it| !public.contains(it) && has_content(*it));
        // A secret reads better as a value than as a key.
        secret.sort_by_key(|&it| run.inputs[it].name.ends_with("].key"));
        secret.truncate(MOST_CANDIDATES);
        secret
    }

    pub fn vary(
        &mut self,
        plan: usize,
        script: &Script,
        run: &Run,
        candidates: &[usize],
    ) -> Option<Leak> {
        let flows = if self.quest.rules.counts_guards() { Flows::All } else { Flows::Data };
        for &index in candidates {
            let input = &run.inputs[index];
            let mut runs: Vec<(Choice, Run)> = Vec::new();
            for pair in self.pairs(run, index) {
                // A secret that has got to the sink is worth more steps than the search has.
                if self.has_spent(2.0) {
                    return None;
                }
                for choice in &pair {
                    if runs.iter().all(|it| it.0 != *choice) {
                        let mut script = script.clone();
                        script.insert(input.name.clone(), choice.clone());
                        runs.push((choice.clone(), self.run(plan, &script)));
                    }
                }
                let find = |choice: &Choice| runs.iter().find(|it| it.0 == *choice).map(|it| &it.1);
                let both = [find(&pair[0])?, find(&pair[1])?];
                let length =
                    |it: &Choice| if let Choice::Text(text) = it { Some(text.len()) } else { None };
                let is_as_long = length(&pair[0]) == length(&pair[1]);
                let Some(divergence) = Divergence::of(flows, both.map(|it| &it.transcript)) else {
                    continue;
                };
                let shows_length =
                    !is_as_long && self.has_only_length(plan, script, &input.name, &pair, both);
                if let Some(leak) = self.leak(plan, both, &input.name, divergence, shows_length) {
                    let is_replayed = self.quest.is_replayed;
                    let takes = pair.iter().filter(|_| is_replayed).zip(0..).map(|(choice, at)| {
                        let mut script = script.clone();
                        script.insert(input.name.clone(), choice.clone());
                        self.take(plan, &script, both[1 - at])
                    });
                    return Some(Leak { takes: takes.collect(), ..leak });
                }
            }
        }
        None
    }

    /// Makes a run again, and writes down its deeds.
    fn take(&mut self, plan: usize, script: &Script, other: &Run) -> Take {
        let run = self.run_on(plan, script, Terms { most_steps: MOST_STEPS, keeps_deeds: true });
        let (own, table) = (&run.transcript.writes, self.quest.codes.table);
        let differing = own.iter().zip(&other.transcript.writes).position(|(a, b)| a.1 != b.1);
        let called = self.quest.sink.called.map(|it| library_name(table, it)).unwrap_or_default();
        Take {
            format: self.knowledge.format(&called),
            writes: differing.map_or(own.len(), |it| it + 1),
            stops: differing.is_some(),
            deeds: run.deeds,
        }
    }

    /// Whether the sink writes the same when each character of either secret is another.
    fn has_only_length(
        &mut self,
        plan: usize,
        script: &Script,
        name: &Rc<str>,
        pair: &[Choice; 2],
        runs: [&Run; 2],
    ) -> bool {
        let writes =
            |it: &Run| it.transcript.writes.iter().map(|it| it.1.clone()).collect::<Vec<_>>();
        pair.iter().zip(runs).all(|(choice, run)| {
            let Choice::Text(text) = choice else { return false };
            let mut script = script.clone();
            script.insert(name.clone(), Choice::Text(text.chars().map(other).collect()));
            writes(&self.run(plan, &script)) == writes(run)
        })
    }

    /// The values to try for an input, the most telling first.
    fn pairs(&self, run: &Run, index: usize) -> Vec<[Choice; 2]> {
        let input = &run.inputs[index];
        let mut others = Vec::new();
        let first = match &input.chosen {
            Choice::Text(own) => {
                let changed = |at: usize| {
                    own.chars()
                        .enumerate()
                        .map(|(index, c)| if index == at { other(c) } else { c })
                        .collect()
                };
                let count = own.chars().count();
                others.extend((0..count).rev().take(8).chain([0]).map(changed));
                others.extend([format!("{own}1234567890"), format!("7{own}")]);
                others.extend(sized(own, count as i64 - 1));
                others.extend([
                    format!("{own}\n{own}"),
                    format!("{own}&{own}"),
                    format!("{own}@{own} {own}"),
                ]);
                let pairs = [[SAMPLES[0], SAMPLES[1]], [SAMPLES[0], LONGER]];
                let mut pairs = Vec::from(pairs.map(|pair| pair.map(str::to_owned)));
                // A release may cover all of a short secret.
                if self.memo.secrets.iter().any(|it| !it.1.is_empty()) {
                    let middle =
                        |it: &str| format!("{}{}{}", &LONGEST[..4], it, &LONGEST[4 + it.len()..]);
                    let middles =
                        [&LONGEST[4..16], &LONGEST[4..16].replace(char::is_alphanumeric, "7")];
                    pairs.push(middles.map(middle));
                    // And it may throw for a shorter one.
                    pairs.extend([3, 1].map(|length| SAMPLES.map(|it| it[..length].to_owned())));
                }
                pairs.into_iter().map(|pair| pair.map(Choice::Text)).collect()
            }
            Choice::Number(_) => vec![[1234, 9871].map(Choice::Number)],
            _ => Vec::new(),
        };
        let guards =
            run.branches.iter().map(|it| it.origin).filter(|&it| run.origins.secret(it).is_some());
        let compared =
            self.influences(run).into_iter().chain(guards).take(8).map(|it| sources(run, it));
        let compared = compared
            .filter(|it| it.secret.contains(&index))
            .flat_map(|it| choices(input, &it.hints));
        let others = others
            .into_iter()
            .map(Choice::Text)
            .chain(compared.filter(|it| *it != Choice::Null).take(12));
        first.into_iter().chain(others.map(|it| [input.chosen.clone(), it])).collect()
    }

    fn leak(
        &self,
        plan: usize,
        runs: [&Run; 2],
        name: &str,
        divergence: Divergence,
        shows_length: bool,
    ) -> Option<Leak> {
        let (run, index) = runs.into_iter().find_map(|run| {
            let mut candidates = self.candidates(run).into_iter();
            Some((run, candidates.find(|&it| &*run.inputs[it].name == name)?))
        })?;
        let guards = run.branches.iter().filter(|_| self.quest.rules.counts_guards());
        let ends = run
            .written
            .iter()
            .map(|&it| (it, None))
            .chain(guards.map(|it| (it.origin, Some(it.span))));
        let mut ends =
            ends.filter_map(|(end, guard)| Some((end, guard, run.origins.way(end, index, true)?)));
        let (end, guard, way) = ends.next()?;
        let start = way.iter().rposition(|it| matches!(it, Link::Secret(_)))?;
        let Link::Secret(secret) = way[start] else { return None };
        let steps = way[start..].iter().filter_map(|it| {
            if let Link::Step(span, step) = it { Some((*span, *step)) } else { None }
        });
        let rows = |run: &Run, of_answers: bool| {
            let is_listed = |it: &&crate::script::Input| {
                !it.shown.is_empty() && (it.is_answer && &*it.name != name) == of_answers
            };
            run.inputs
                .iter()
                .filter(is_listed)
                .map(|it| (it.name.trim_end().to_owned(), it.shown.clone()))
                .collect::<Vec<_>>()
        };
        Some(Leak {
            divergence,
            plan: self.quest.plans[plan].clone(),
            secret: self.memo.secrets[*secret].0.clone(),
            steps: steps.chain(guard.map(|it| (it, Step::Guard))).collect(),
            inputs: runs.map(|it| rows(it, false)),
            answers: rows(run, true),
            takes: Vec::new(),
            extent: match () {
                _ if shows_length => Extent::Length,
                _ if run.origins.way(end, index, false).is_none() => Extent::Digest,
                _ => Extent::Content,
            },
        })
    }
}

fn other(character: char) -> char {
    if character == '7' { '3' } else { '7' }
}
