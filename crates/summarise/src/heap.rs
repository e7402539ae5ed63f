//! The abstract objects, and the nodes of their slots.
//!
//! Where very many objects meet in one place, the later ones of each class are merged. That keeps
//! the work near to linear. An object that then turns out to get a secret of its own is noted, so
//! that a further attempt can keep it apart from the clean ones.

use hushflow_flow::{ClassId, Object, Slot};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::contexts::{Caller, Origin};
use crate::graph::{Graph, NodeId};

struct Entry {
    /// With its family.
    class: (ClassId, u32),
    /// The number of its origin.
    origin: u32,
    /// The step that makes it, unless it is shared or stands for merged ones.
    step: Option<Caller>,
    is_tainted: bool,
    /// Itself, unless it has been merged into another.
    parent: Object,
    cells: Vec<(Slot, NodeId)>,
}

pub struct Heap<'a> {
    objects: Vec<Entry>,
    shared: usize,
    origins: FxHashMap<Origin, u32>,
    /// By the numbers of its own origin, and of that of the receiver whose code makes it.
    by_origin: FxHashMap<(u32, Option<u32>), Object>,
    /// How many objects of a class have been asked for, with a secret at hand or without.
    counts: FxHashMap<(ClassId, bool), usize>,
    cells: FxHashMap<(Object, Slot), NodeId>,
    /// For a crowded node and a kind of object, the object that stands for those that came late.
    crowds: FxHashMap<(NodeId, (ClassId, u32), bool), Option<Object>>,
    /// The steps whose objects are merged only with those that have a secret.
    apart: &'a FxHashSet<Caller>,
    /// The objects in which a store has put a secret.
    written: FxHashSet<Object>,
}

/// Two nodes that must hold the same.
pub type Twins = Vec<(NodeId, NodeId)>;

impl<'a> Heap<'a> {
    pub fn new(classes: usize, apart: &'a FxHashSet<Caller>) -> Heap<'a> {
        let mut heap = Heap {
            objects: Vec::new(),
            shared: classes,
            origins: FxHashMap::default(),
            by_origin: FxHashMap::default(),
            counts: FxHashMap::default(),
            cells: FxHashMap::default(),
            crowds: FxHashMap::default(),
            apart,
            written: FxHashSet::default(),
        };
        (0..classes as u32).for_each(|class| _ = heap.add((ClassId(class), 0), class, None, false));
        heap
    }

    fn add(
        &mut self,
        class: (ClassId, u32),
        origin: u32,
        step: Option<Caller>,
        is_tainted: bool,
    ) -> Object {
        let object = Object(self.objects.len() as u32);
        self.objects.push(Entry {
            class,
            origin,
            step,
            is_tainted,
            parent: object,
            cells: Vec::new(),
        });
        object
    }

    fn entry(&self, object: Object) -> &Entry {
        &self.objects[object.0 as usize]
    }

    pub fn class(&self, object: Object) -> ClassId {
        self.entry(object).class.0
    }

    pub fn classes(&self) -> Vec<ClassId> {
        self.objects.iter().map(|entry| entry.class.0).collect()
    }

    pub fn is_shared(&self, object: Object) -> bool {
        (object.0 as usize) < self.shared
    }

    /// Past its allowance of objects, a class has only its shared one.
    pub fn make(
        &mut self,
        class: (ClassId, u32),
        origin: Origin,
        owner: Option<Object>,
        allowance: usize,
    ) -> Object {
        let count = (self.shared + self.origins.len()) as u32;
        let number = *self.origins.entry(origin).or_insert(count);
        let key = (number, owner.map(|it| self.entry(it).origin));
        self.by_origin.get(&key).copied().unwrap_or_else(|| {
            let count = self.counts.entry((class.0, origin.is_tainted)).or_default();
            *count += 1;
            let object = match *count <= allowance {
                true => self.add(class, number, Some(origin.step), origin.is_tainted),
                false => Object::shared(class.0),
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

    /// Notes that a store has put a secret in the object.
    pub fn taint(&mut self, object: Object) {
        if self.entry(object).step.is_some() {
            self.written.insert(object);
        }
    }

    /// The steps whose objects have brought a secret to others that they were merged with.
    pub fn spoilers(&self) -> impl Iterator<Item = Caller> {
        let is_merged =
            |&&it: &&Object| self.find(it) != it && !self.entry(self.find(it)).is_tainted;
        self.written.iter().filter(is_merged).filter_map(|&it| self.entry(it).step)
    }

    /// What a crowded node holds for an object that comes to it.
    pub fn admit(&mut self, node: NodeId, object: Object, twins: &mut Twins) -> Object {
        let Entry { class, step, origin, .. } = *self.entry(object);
        let is_kept = step.is_some_and(|step| self.apart.contains(&step));
        let is_tainted =
            is_kept || self.entry(self.find(object)).is_tainted || self.written.contains(&object);
        if self.is_shared(object) {
            return object;
        }
        let crowd = match self.crowds.get(&(node, class, is_tainted)) {
            None if self.find(object) == object && step.is_some() => {
                self.crowds.insert((node, class, is_tainted), None);
                return object;
            }
            Some(&Some(crowd)) => crowd,
            _ if step.is_some() && self.find(object) == object => {
                self.add(class, origin, None, is_tainted)
            }
            _ => self.find(object),
        };
        self.crowds.insert((node, class, is_tainted), Some(crowd));
        self.merge(self.find(crowd), self.find(object), twins)
    }

    /// The older of two crowds stays, so that few of its names are about.
    fn merge(&mut self, crowd: Object, other: Object, twins: &mut Twins) -> Object {
        let is_older = self.entry(other).step.is_none() && other < crowd;
        let (stays, goes) = if is_older { (other, crowd) } else { (crowd, other) };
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
