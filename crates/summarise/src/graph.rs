//! Values that only grow, and the queue of those whose growth has not been passed on.

use std::collections::VecDeque;

use hushflow_flow::{Objects, Taint, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

/// A step in one context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Site {
    pub context: u32,
    pub step: u32,
}

/// A copy that a load, a store or a call has set up.
#[derive(Clone, Copy)]
pub struct Edge {
    pub to: NodeId,
    /// An argument's taint is part of the callee's context, so its edge has no site and carries
    /// only objects.
    pub site: Option<Site>,
}

/// A variable in one context, or a slot of an object.
#[derive(Default)]
pub struct Node {
    pub value: Value,
    /// One more than the place of its pending growth, or 0.
    ticket: u32,
    /// `None` for a slot.
    pub context: Option<u32>,
    /// Whether a poll wants to hear of its growth.
    pub is_watched: bool,
    /// One more than the index of its last edge.
    last_edge: u32,
}

/// What a node has gained since it was last taken from the queue.
pub struct Growth {
    pub node: NodeId,
    pub objects: Objects,
    /// All of its taint, if some of that is new.
    pub taint: Option<Taint>,
}

#[derive(Default)]
pub struct Graph {
    nodes: Vec<Node>,
    /// Each with the `last_edge` that its node had before.
    edges: Vec<(Edge, u32)>,
    /// The growth that has not been passed on, and the places in that list that are free.
    pending: Vec<(Objects, bool)>,
    free: Vec<u32>,
    /// The nodes that have some. Those of the context at hand go first, while it is in the cache.
    near: VecDeque<NodeId>,
    far: VecDeque<NodeId>,
    at_hand: Option<u32>,
}

impl Node {
    pub fn is_filled(&self) -> bool {
        !self.value.is_empty()
    }
}

impl Graph {
    /// The first of `count` new nodes.
    pub fn add_nodes(&mut self, count: usize, context: Option<u32>) -> NodeId {
        let first = self.nodes.len();
        self.nodes.resize_with(first + count, || Node { context, ..Node::default() });
        NodeId(first as u32)
    }

    pub fn nodes(&self) -> u32 {
        self.nodes.len() as u32
    }

    pub fn size(&self) -> usize {
        self.nodes.len() + self.edges.len()
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    pub fn objects(&self, id: NodeId) -> &Objects {
        &self.node(id).value.0
    }

    pub fn taint(&self, id: NodeId) -> Taint {
        self.node(id).value.1
    }

    pub fn take_objects(&mut self, id: NodeId) -> Objects {
        std::mem::take(&mut self.nodes[id.0 as usize].value.0)
    }

    pub fn add_edge(&mut self, from: NodeId, edge: Edge) {
        let node = &mut self.nodes[from.0 as usize];
        self.edges.push((edge, node.last_edge));
        node.last_edge = self.edges.len() as u32;
        if !node.value.0.is_empty() && from != edge.to {
            let objects = std::mem::take(&mut node.value.0);
            self.add_objects(edge.to, &objects);
            self.nodes[from.0 as usize].value.0 = objects;
        }
    }

    /// The edge that comes after a cursor, which starts as `None`.
    pub fn next_edge(&self, from: NodeId, cursor: &mut Option<u32>) -> Option<Edge> {
        let index = cursor.unwrap_or(self.node(from).last_edge).checked_sub(1)?;
        let (edge, earlier) = self.edges[index as usize];
        *cursor = Some(earlier);
        Some(edge)
    }

    pub fn add_objects(&mut self, id: NodeId, objects: &Objects) {
        let node = &mut self.nodes[id.0 as usize];
        if node.ticket != 0 {
            node.value.0.absorb(objects, &mut self.pending[node.ticket as usize - 1].0);
        } else {
            let mut new = Objects::default();
            if node.value.0.absorb(objects, &mut new) {
                self.enqueue(id, new, false);
            }
        }
    }

    /// Puts other objects in the place of some that have just been taken from the queue, and gives
    /// those of them that are still to be passed on.
    pub fn replace(&mut self, id: NodeId, old: &Objects, new: &Objects) -> Objects {
        let objects = &mut self.nodes[id.0 as usize].value.0;
        *objects = objects.without(old);
        let new = new.without(objects);
        objects.extend(&new);
        new
    }

    pub fn add_taint(&mut self, id: NodeId, taint: Taint) {
        let node = &mut self.nodes[id.0 as usize];
        if !node.value.1.covers(taint) {
            node.value.1 |= taint;
            match node.ticket {
                0 => self.enqueue(id, Objects::default(), true),
                ticket => self.pending[ticket as usize - 1].1 = true,
            }
        }
    }

    pub fn watch(&mut self, id: NodeId) {
        self.nodes[id.0 as usize].is_watched = true;
    }

    fn enqueue(&mut self, id: NodeId, objects: Objects, has_taint: bool) {
        let place = self.free.pop().unwrap_or_else(|| {
            self.pending.push(Default::default());
            self.pending.len() as u32 - 1
        });
        self.pending[place as usize] = (objects, has_taint);
        let node = &mut self.nodes[id.0 as usize];
        node.ticket = place + 1;
        let is_near = node.context.is_some() && node.context == self.at_hand;
        if is_near { &mut self.near } else { &mut self.far }.push_back(id);
    }

    pub fn next_growth(&mut self) -> Option<Growth> {
        let id = self.near.pop_front().or_else(|| self.far.pop_front())?;
        let node = &mut self.nodes[id.0 as usize];
        let place = std::mem::take(&mut node.ticket) - 1;
        let (objects, has_taint) = std::mem::take(&mut self.pending[place as usize]);
        self.free.push(place);
        self.at_hand = node.context;
        Some(Growth { node: id, objects, taint: has_taint.then_some(node.value.1) })
    }
}
