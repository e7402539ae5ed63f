//! The abstract objects, and the nodes of their slots.

use hushflow_flow::{ClassId, Object, Slot};
use rustc_hash::FxHashMap;

use crate::contexts::Origin;
use crate::graph::{Graph, NodeId};

/// A class, and a family within it.
pub type Sort = (ClassId, u32);

struct Entry {
    sort: Sort,
    /// The number of its origin.
    origin: u32,
    is_tainted: bool,
    /// Itself, unless it has been merged into another.
    parent: Object,
    cells: Vec<(Slot, NodeId)>,
}

#[derive(Default)]
pub struct Heap {
    objects: Vec<Entry>,
    shared: usize,
    origins: FxHashMap<Origin, u32>,
    /// By the numbers of its own origin, and of that of the receiver whose code makes it.
    by_origin: FxHashMap<(u32, Option<u32>), Object>,
    /// How many objects of a class have been asked for, with a secret at hand or without.
    counts: FxHashMap<(ClassId, bool), usize>,
    cells: FxHashMap<(Object, Slot), NodeId>,
    /// For a crowded node, the first object of each sort that came late, with a secret or without.
    crowds: FxHashMap<(NodeId, Sort, bool), Object>,
}

/// Pairs of nodes that must hold the same.
pub type Twins = Vec<(NodeId, NodeId)>;

impl Heap {
    pub fn new(classes: usize) -> Heap {
        let mut heap = Heap { shared: classes, ..Heap::default() };
        (0..classes as u32).for_each(|class| _ = heap.add((ClassId(class), 0), class, false));
        heap
    }

    fn add(&mut self, sort: Sort, origin: u32, is_tainted: bool) -> Object {
        let object = Object(self.objects.len() as u32);
        self.objects.push(Entry { sort, origin, is_tainted, parent: object, cells: Vec::new() });
        object
    }

    fn entry(&self, object: Object) -> &Entry {
        &self.objects[object.0 as usize]
    }

    pub fn class(&self, object: Object) -> ClassId {
        self.entry(object).sort.0
    }

    pub fn classes(&self) -> Vec<ClassId> {
        self.objects.iter().map(|entry| entry.sort.0).collect()
    }

    pub fn is_shared(&self, object: Object) -> bool {
        (object.0 as usize) < self.shared
    }

    /// Past its allowance of objects, a class has only its shared one.
    pub fn make(
        &mut self,
        sort: Sort,
        origin: Origin,
        owner: Option<Object>,
        allowance: usize,
    ) -> Object {
        let count = (self.shared + self.origins.len()) as u32;
        let number = *self.origins.entry(origin).or_insert(count);
        let key = (number, owner.map(|it| self.entry(it).origin));
        self.by_origin.get(&key).copied().unwrap_or_else(|| {
            let count = self.counts.entry((sort.0, origin.is_tainted)).or_default();
            *count += 1;
            let object = match *count <= allowance {
                true => self.add(sort, number, origin.is_tainted),
                false => Object::shared(sort.0),
            };
            self.by_origin.insert(key, object);
            object
        })
    }

    /// The object that it has been merged into.
    pub fn find(&self, mut object: Object) -> Object {
        while self.entry(object).parent != object {
            object = self.entry(object).parent;
        }
        object
    }

    pub fn cell(&mut self, graph: &mut Graph, object: Object, slot: Slot) -> NodeId {
        let object = self.find(object);
        *self.cells.entry((object, slot)).or_insert_with(|| {
            let node = graph.add_nodes(1, None);
            self.objects[object.0 as usize].cells.push((slot, node));
            node
        })
    }

    pub fn cells(&self) -> impl Iterator<Item = &[(Slot, NodeId)]> {
        self.objects.iter().map(|entry| entry.cells.as_slice())
    }

    /// Merges an object that comes to a crowded node with the others like it that came late.
    pub fn admit(&mut self, node: NodeId, object: Object, twins: &mut Twins) -> Object {
        if self.is_shared(object) {
            return object;
        }
        let key = (node, self.entry(object).sort, self.entry(object).is_tainted);
        let first = *self.crowds.entry(key).or_insert(object);
        let (a, b) = (self.find(first), self.find(object));
        let (stays, goes) = (a.min(b), a.max(b));
        if stays != goes {
            self.objects[goes.0 as usize].parent = stays;
            for (slot, node) in std::mem::take(&mut self.objects[goes.0 as usize].cells) {
                match self.cells.get(&(stays, slot)) {
                    Some(&twin) => twins.push((node, twin)),
                    None => {
                        self.cells.insert((stays, slot), node);
                        self.objects[stays.0 as usize].cells.push((slot, node));
                    }
                }
            }
        }
        stays
    }
}
