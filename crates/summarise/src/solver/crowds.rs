//! Steps on many objects, which learn from a poll which of them to be bound to.

use hushflow_flow::{Call, Callee, Objects, Step, Taint, Value};

use super::Solver;
use crate::contexts::Taints;
use crate::graph::{NodeId, Site};
use crate::polls::{PollId, Question};

/// With no more objects, a step is bound to each at once.
const FEW_OBJECTS: usize = 6;
/// How many answers with a secret a step is bound to in any case, so that there are routes by them.
const ROUTES: usize = 4;

impl Solver<'_> {
    pub(super) fn is_crowded(&self, node: NodeId) -> bool {
        self.graph.objects(node).iter().nth(FEW_OBJECTS).is_some()
    }

    /// A call in the sources that passes a secret has none, since routes start at each such call.
    pub(super) fn question(&self, site: Site, call: &Call) -> Option<Question> {
        let Callee::Virtual(selector) = call.callee else { return None };
        let is_generated =
            self.program.procedure(self.contexts[site.context as usize].procedure).is_common;
        let mut taints = Taints::new();
        for (index, var) in (0..).zip(&call.arguments).filter_map(|it| Some((it.0, (*it.1)?))) {
            let Value(objects, taint) = &self.graph.node(self.node(site.context, var)).value;
            if (index > 0 && !objects.is_empty()) || (*taint != Taint::CLEAN && !is_generated) {
                return None;
            }
            taints.extend((*taint != Taint::CLEAN).then_some((index, *taint)));
        }
        Some(Question::Call(selector, taints))
    }

    pub(super) fn poll(&mut self, site: Site, question: Question, objects: &Objects) {
        let has_taints = matches!(&question, Question::Call(_, taints) if !taints.is_empty());
        let id = self.polls.join(site, question);
        for object in self.polls.ask(id, objects).iter() {
            let holders = self.holders(site, object, false);
            // A secret among the arguments needs a route into the callee.
            if has_taints {
                self.attach(site, &holders);
            }
            self.polls.watch(&mut self.graph, id, object, holders);
        }
        self.serve_some(site, id, objects);
    }

    /// Binds the step to those of the objects whose answers add to what it has.
    fn serve_some(&mut self, site: Site, id: PollId, objects: &Objects) {
        let mut routed = self.routed.get(&site).copied().unwrap_or(0);
        let targets = match *self.step(site) {
            Step::Load { to, .. } => [Some(to); 2],
            Step::Call(ref call) => [call.result, call.thrown],
            _ => return,
        };
        let targets = targets.map(|it| it.map(|var| self.node(site.context, var)));
        for holders in self.polls.distinct(id, objects, ROUTES.saturating_sub(routed)) {
            let value = |node: NodeId| &self.graph.node(node).value;
            let is_secret = holders.iter().any(|&it| value(it).1.is_secret());
            let mut pairs = holders.iter().zip(targets.iter().cycle());
            if (is_secret && routed < ROUTES)
                || pairs.any(|(&from, to)| to.is_some_and(|to| !value(to).covers(value(from))))
            {
                self.attach(site, &holders);
                if is_secret {
                    routed += 1;
                    self.routed.insert(site, routed);
                }
            }
        }
    }

    /// Says whether any answer had grown.
    pub(super) fn tell(&mut self) -> bool {
        let mut has_news = false;
        while let Some((id, sites, news)) = self.polls.tell(&self.graph) {
            has_news = true;
            for site in sites {
                let Some(var) = self.step(site).inputs().next() else { continue };
                let objects = self.graph.objects(self.node(site.context, var)).within(&news);
                if !objects.is_empty() && self.polls.is_present(site, id) {
                    self.serve_some(site, id, &objects);
                }
            }
        }
        has_news
    }
}
