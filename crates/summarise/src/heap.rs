//! The abstract objects, and the nodes of their slots.

use hushflow_flow::{ClassId, Extents, Object, Program, Slot};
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

/// How many objects get their numbers at once, and how many a class has before it takes its own.
const BLOCK: usize = 32;
const MANY: usize = 8;
/// How many numbers are left free for the shared objects of classes that edits will add.
const SPARE: usize = BLOCK;

pub struct Heap {
    /// Objects that are alike have neighbouring numbers, which keeps their sets short. So some are
    /// not in use.
    objects: Vec<Entry>,
    /// The next free number for a class with many objects, or for a run of neighbouring classes.
    next: FxHashMap<(bool, usize), usize>,
    pub extents: Extents,
    shared: usize,
    /// How many classes there can be.
    room: usize,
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
    pub fn new(program: &Program) -> Self {
        let shared = program.classes.len();
        let mut heap = Heap {
            objects: Vec::new(),
            next: FxHashMap::default(),
            extents: Extents::of(program, []),
            shared,
            room: shared + SPARE,
            origins: FxHashMap::default(),
            by_origin: FxHashMap::default(),
            counts: FxHashMap::default(),
            cells: FxHashMap::default(),
            crowds: FxHashMap::default(),
        };
        for class in (0..shared as u32).map(ClassId) {
            heap.reserve(class, 1);
            heap.extents.add(Object::shared(class), class);
        }
        heap.reserve(ClassId(0), if shared == 0 { 0 } else { SPARE });
        heap
    }

    /// The same objects with no slots, for a program that may have a few more classes.
    pub fn resumed(&self, program: &Program) -> Option<Heap> {
        let shared = Some(program.classes.len()).filter(|&it| it <= self.room)?;
        let bare = self.objects.iter().map(|entry| Entry { cells: Vec::new(), ..*entry });
        let mut objects: Vec<_> = bare.collect();
        for class in self.shared..shared {
            objects.get_mut(class)?.sort.0 = ClassId(class as u32);
        }
        Some(Heap {
            extents: Extents::of(program, objects.iter().map(|entry| entry.sort.0)),
            objects,
            next: FxHashMap::default(),
            shared,
            room: self.room,
            origins: self.origins.clone(),
            by_origin: self.by_origin.clone(),
            counts: self.counts.clone(),
            cells: FxHashMap::default(),
            crowds: FxHashMap::default(),
        })
    }

    fn reserve(&mut self, class: ClassId, count: usize) {
        let numbers = (self.objects.len() as u32..).take(count);
        self.objects.extend(numbers.map(|number| Entry {
            sort: (class, 0),
            origin: number,
            is_tainted: false,
            parent: Object(number),
            cells: Vec::new(),
        }));
    }

    /// `count` is how many like it there are.
    fn add(&mut self, sort: Sort, origin: u32, is_tainted: bool, count: usize) -> Object {
        let class = sort.0.0 as usize;
        let key = if count > MANY { (true, class) } else { (false, class / BLOCK) };
        let number =
            self.next.get(&key).copied().filter(|it| it % BLOCK != 0).unwrap_or_else(|| {
                let first = self.objects.len();
                self.reserve(sort.0, BLOCK - first % BLOCK);
                first
            });
        self.next.insert(key, number + 1);
        let object = Object(number as u32);
        self.objects[number] =
            Entry { sort, origin, is_tainted, parent: object, cells: Vec::new() };
        self.extents.add(object, sort.0);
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
            let object = match *count {
                count if count <= allowance => self.add(sort, number, origin.is_tainted, count),
                _ => Object::shared(sort.0),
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

    pub fn known_cell(&self, object: Object, slot: Slot) -> Option<NodeId> {
        self.cells.get(&(object, slot)).copied()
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
