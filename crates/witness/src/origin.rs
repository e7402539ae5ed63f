//! Where each value of a run comes from: a graph that leads back to the inputs.
//!
//! An input is secret on those ways only that pass a secret place, since nothing flows backwards.

use hushflow_ir::Span;
use hushflow_logic::Text;
use rustc_hash::FxHashSet;

use crate::Step;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Origin(u32);

impl Origin {
    /// That of the program's own constants.
    pub const NONE: Origin = Origin(0);
    /// That of a value which stands for one that the run cannot know.
    pub const UNSURE: Origin = Origin(1);
}

/// The index of a secret place among those that the search has met.
pub type SecretId = usize;

/// What a value was compared with.
#[derive(Clone, Debug, PartialEq)]
pub enum Hint {
    Null,
    Number(i64),
    Text(Text),
}

#[derive(Clone, Debug)]
pub enum Link {
    Input(usize),
    Both(Origin),
    Secret(SecretId),
    Step(Span, Step),
    Compared(Hint),
    Digest,
    End,
}

struct Node {
    from: Origin,
    link: Link,
    secret: Option<SecretId>,
    has_input: bool,
    is_unsure: bool,
}

pub struct Origins(Vec<Node>);

/// All that one origin leads back to, the nearest first.
#[derive(Default)]
pub struct Sources {
    /// The inputs, by ways that pass a secret place and by ways that do not.
    pub secret: Vec<usize>,
    pub public: Vec<usize>,
    pub hints: Vec<Hint>,
}

impl Origins {
    pub fn new() -> Origins {
        let end = |is_unsure| Node {
            from: Origin::NONE,
            link: Link::End,
            secret: None,
            has_input: false,
            is_unsure,
        };
        Origins(vec![end(false), end(true)])
    }

    fn node(&self, origin: Origin) -> &Node {
        &self.0[origin.0 as usize]
    }

    pub fn add(&mut self, from: Origin, link: Link) -> Origin {
        let Node { mut secret, mut has_input, mut is_unsure, .. } = *self.node(from);
        match link {
            Link::Input(_) => has_input = true,
            Link::Secret(id) => secret = Some(id),
            Link::Both(other) => {
                let other = self.node(other);
                secret = secret.or(other.secret);
                has_input |= other.has_input;
                is_unsure |= other.is_unsure;
            }
            _ => {}
        }
        self.0.push(Node { from, link, secret, has_input, is_unsure });
        Origin(self.0.len() as u32 - 1)
    }

    pub fn join(&mut self, a: Origin, b: Origin) -> Origin {
        match (a, b) {
            (Origin::NONE, it) | (it, Origin::NONE) => it,
            _ if a == b => a,
            _ => self.add(a, Link::Both(b)),
        }
    }

    pub fn secret(&self, origin: Origin) -> Option<SecretId> {
        self.node(origin).secret
    }

    pub fn has_input(&self, origin: Origin) -> bool {
        self.node(origin).has_input
    }

    pub fn is_unsure(&self, origin: Origin) -> bool {
        self.node(origin).is_unsure
    }

    /// The input of which a value is a mere copy.
    pub fn copied(&self, mut origin: Origin) -> Option<usize> {
        loop {
            let node = self.node(origin);
            match node.link {
                Link::Input(index) => return Some(index),
                Link::Step(_, Step::Through(_)) => return None,
                Link::Secret(_) | Link::Step(..) => origin = node.from,
                _ => return None,
            }
        }
    }

    pub fn sources(&self, origin: Origin) -> Sources {
        let (mut found, mut seen) = (Sources::default(), FxHashSet::default());
        let mut waiting = vec![(origin, false)];
        while let Some((origin, mut is_secret)) = waiting.pop() {
            let node = self.node(origin);
            if !node.has_input || !seen.insert((origin, is_secret)) {
                continue;
            }
            match &node.link {
                Link::Input(index) if is_secret => found.secret.push(*index),
                Link::Input(index) => found.public.push(*index),
                Link::Both(other) => waiting.push((*other, is_secret)),
                Link::Secret(_) => is_secret = true,
                Link::Compared(hint) if !found.hints.contains(hint) => {
                    found.hints.push(hint.clone())
                }
                _ => {}
            }
            waiting.push((node.from, is_secret));
        }
        found
    }

    /// The shortest way back to an input that passes a secret place, and no digest unless it may.
    pub fn way(&self, origin: Origin, input: usize, may_digest: bool) -> Option<Vec<&Link>> {
        let (mut queue, mut seen) = (vec![(origin, false, 0)], FxHashSet::default());
        let mut next = 0;
        while let Some(&(origin, is_secret, _)) = queue.get(next) {
            let node = self.node(origin);
            let is_secret = is_secret || matches!(node.link, Link::Secret(_));
            let earlier = match node.link {
                Link::Input(index) if index == input && is_secret => {
                    let back = |&at: &usize| (at != 0).then(|| queue[at].2);
                    let way = std::iter::successors(Some(next), back);
                    return Some(way.map(|at| &self.node(queue[at].0).link).collect());
                }
                Link::Digest if !may_digest => [Origin::NONE; 2],
                Link::Both(other) => [node.from, other],
                _ => [node.from, Origin::NONE],
            };
            for it in earlier {
                if self.has_input(it) && seen.insert((it, is_secret)) {
                    queue.push((it, is_secret, next));
                }
            }
            next += 1;
        }
        None
    }
}
