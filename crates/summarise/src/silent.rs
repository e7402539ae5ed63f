//! Calls that pass nothing, on very many receivers, most of which give nothing back.
//!
//! The kernel lets any summary with no result and no exception cover such a call. So each receiver
//! needs one context in all, and only those that turn out to give something are bound to each call.

use hushflow_flow::{Object, Objects, Selector};
use rustc_hash::FxHashMap;

use crate::graph::Site;

#[derive(Default)]
struct Question {
    /// The receivers that have a context.
    asked: Objects,
    /// Those whose context gives something, and those of them that the calls have not been told of.
    loud: Objects,
    untold: Objects,
    sites: Vec<Site>,
}

#[derive(Default)]
pub struct Silent {
    questions: FxHashMap<Selector, Question>,
    /// For a context that has given nothing so far, what it answers.
    answers: FxHashMap<u32, Vec<(Selector, Object)>>,
    untold: Vec<Selector>,
}

impl Silent {
    pub fn add_site(&mut self, selector: Selector, site: Site) {
        self.questions.entry(selector).or_default().sites.push(site);
    }

    /// Those of the receivers that have no context yet, and those that are known to give something.
    pub fn ask(&mut self, selector: Selector, receivers: &Objects) -> (Objects, Objects) {
        let question = self.questions.entry(selector).or_default();
        let mut new = Objects::default();
        question.asked.absorb(receivers, &mut new);
        (new, receivers.within(&question.loud))
    }

    pub fn watch(&mut self, context: u32, selector: Selector, receiver: Object) {
        self.answers.entry(context).or_default().push((selector, receiver));
    }

    /// The context gives something.
    pub fn hear(&mut self, context: u32) {
        for (selector, receiver) in self.answers.remove(&context).into_iter().flatten() {
            let question = self.questions.entry(selector).or_default();
            if question.untold.is_empty() {
                self.untold.push(selector);
            }
            question.loud.insert(receiver);
            question.untold.insert(receiver);
        }
    }

    /// Some calls, and the receivers that they must now be bound to if they have them.
    pub fn tell(&mut self) -> Vec<(Vec<Site>, Objects)> {
        let news = self.untold.drain(..).filter_map(|selector| {
            let question = self.questions.get_mut(&selector)?;
            Some((question.sites.clone(), std::mem::take(&mut question.untold)))
        });
        news.collect()
    }
}
