//! Values that only grow, and the queue of those whose growth has not been passed on.

use std::collections::VecDeque;

use hushflow_flow::{Objects, Taint};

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
    pub objects: Objects,
    pub taint: Taint,
    /// The objects that have not been passed on.
    new: Objects,
    has_new_taint: bool,
    is_queued: bool,
    /// `None` for a slot.
    pub context: Option<u32>,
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
    queue: VecDeque<NodeId>,
}

impl Node {
    pub fn is_filled(&self) -> bool {
        !self.objects.is_empty() || self.taint != Taint::CLEAN
    }
}

impl Graph {
    /// The first of `count` new nodes.
    pub fn add_nodes(&mut self, count: usize, context: Option<u32>) -> NodeId {
        let first = self.nodes.len();
        self.nodes.resize_with(first + count, || Node { context, ..Node::default() });
        NodeId(first as u32)
    }

    pub fn size(&self) -> usize {
        self.nodes.len() + self.edges.len()
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    pub fn take_objects(&mut self, id: NodeId) -> Objects {
        std::mem::take(&mut self.nodes[id.0 as usize].objects)
    }

    pub fn add_edge(&mut self, from: NodeId, edge: Edge) {
        let node = &mut self.nodes[from.0 as usize];
        self.edges.push((edge, node.last_edge));
        node.last_edge = self.edges.len() as u32;
        if !node.objects.is_empty() && from != edge.to {
            let objects = std::mem::take(&mut node.objects);
            self.add_objects(edge.to, &objects);
            self.nodes[from.0 as usize].objects = objects;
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
        if node.objects.absorb(objects, &mut node.new) {
            self.enqueue(id);
        }
    }

    /// Puts other objects in the place of some that have just been taken from the queue, and gives
    /// those of them that are still to be passed on.
    pub fn replace(&mut self, id: NodeId, old: &Objects, new: &Objects) -> Objects {
        let node = &mut self.nodes[id.0 as usize];
        node.objects = node.objects.without(old);
        let new = new.without(&node.objects);
        node.objects.extend(&new);
        new
    }

    pub fn add_taint(&mut self, id: NodeId, taint: Taint) {
        let node = &mut self.nodes[id.0 as usize];
        if !node.taint.covers(taint) {
            node.taint |= taint;
            node.has_new_taint = true;
            self.enqueue(id);
        }
    }

    fn enqueue(&mut self, id: NodeId) {
        if !std::mem::replace(&mut self.nodes[id.0 as usize].is_queued, true) {
            self.queue.push_back(id);
        }
    }

    pub fn next_growth(&mut self) -> Option<Growth> {
        let id = self.queue.pop_front()?;
        let node = &mut self.nodes[id.0 as usize];
        node.is_queued = false;
        let taint = std::mem::take(&mut node.has_new_taint).then_some(node.taint);
        Some(Growth { node: id, objects: std::mem::take(&mut node.new), taint })
    }
}
