//! Hash-consed terms. Equal terms are one [`Term`], so a program's values form one shared graph.

use std::hash::{BuildHasher, Hash};
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::{Attribute, Binder, Op, Scalar, Sort, Value};

/// A term of one [`Terms`]. Its arguments are smaller than it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Term(pub u32);

impl Term {
    pub const FALSE: Term = Term(0);
    pub const TRUE: Term = Term(1);
    /// The trace with no event.
    pub const SILENCE: Term = Term(2);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A moment of symbolic execution. The initial state has moment 0, and each allocation and each
/// loop has one of its own.
pub type Moment = u32;

pub type Arguments = SmallVec<[Term; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Head {
    Const(u32),
    /// An input, or a value that a loop carries.
    Symbol(u32),
    /// A logical variable, numbered below 64. Where it is free it stands for any value.
    Bound(u8, Scalar),
    Op(Op),
    Function(u32),
    /// Binds the logical variable in `[body]`, or for a sum in `[body, from, to]`.
    Bind(Binder, u8, Scalar),
    /// The object made at this moment, with its four attributes.
    Make(Moment),
    /// Whether the argument was made before this moment.
    Older(Moment),
    /// The map that is its first argument on objects older than this moment, else its second.
    Framed(Moment),
    /// The identity. It stops a large sum from being copied into each sum that uses it.
    Seal,
    Silence,
    /// A trace with one more event: `[trace, values…]` for this sink.
    Append(u32),
    /// Several terms that are to agree. It is never an argument.
    Tuple,
}

/// Returns `None` where it cannot give the true value.
pub type Native = fn(&[Value]) -> Option<Value>;

/// An uninterpreted function, which may be computed on constants.
#[derive(Clone, Debug)]
pub struct Signature {
    pub parameters: Vec<Sort>,
    pub result: Sort,
    pub native: Option<Native>,
}

#[derive(Clone, Debug)]
struct Node {
    head: Head,
    sort: Sort,
    arguments: Arguments,
    /// Depends on the structure alone, so it orders terms alike in every process.
    hash: u64,
    free: u64,
    moment: Moment,
    age: Moment,
    choices: u16,
}

/// Tells a store and its copies from every other. A store only grows, so a term that it had
/// before it was copied means the same in each copy.
#[derive(Clone, Debug, Default)]
pub struct Lineage(Arc<()>);

/// The store of all terms.
#[derive(Clone, Debug)]
pub struct Terms {
    nodes: Vec<Node>,
    /// Each with half of its hash, so that a miss and a growth of the table read no node.
    table: HashTable<(Term, u32)>,
    values: Vec<Value>,
    constants: FxHashMap<Value, Term>,
    symbols: Vec<Term>,
    functions: Vec<Signature>,
    pub(crate) lifted: FxHashMap<(Head, Term, Term), Term>,
    ill_sorted: Option<Head>,
    lineage: Lineage,
    pub(crate) work: u64,
    /// What long lists of arguments and large values take up, in nodes.
    bulk: usize,
}

impl Default for Terms {
    fn default() -> Terms {
        let mut terms = Terms {
            nodes: Vec::new(),
            table: HashTable::new(),
            values: Vec::new(),
            constants: FxHashMap::default(),
            symbols: Vec::new(),
            functions: Vec::new(),
            lifted: FxHashMap::default(),
            ill_sorted: None,
            lineage: Lineage::default(),
            work: 0,
            bulk: 0,
        };
        terms.constant(Value::Bool(false));
        terms.constant(Value::Bool(true));
        terms.raw(Head::Silence, &[]);
        terms
    }
}

impl Terms {
    /// Makes room for this many more terms, which spares copying those that there are.
    pub fn reserve(&mut self, count: usize) {
        self.nodes.reserve(count);
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// About how much memory the store takes, in nodes.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.lifted.len() / 2 + self.bulk
    }

    /// Grows with each term that is asked for, whether or not it is new.
    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn lineage(&self) -> Lineage {
        self.lineage.clone()
    }

    pub fn is_of(&self, lineage: &Lineage) -> bool {
        Arc::ptr_eq(&self.lineage.0, &lineage.0)
    }

    pub fn head(&self, term: Term) -> Head {
        self.nodes[term.index()].head
    }

    pub fn sort(&self, term: Term) -> Sort {
        self.nodes[term.index()].sort
    }

    pub fn arguments(&self, term: Term) -> &[Term] {
        &self.nodes[term.index()].arguments
    }

    /// The latest moment that the term mentions.
    pub fn moment(&self, term: Term) -> Moment {
        self.nodes[term.index()].moment
    }

    /// No object that the term's value holds was made after this moment.
    pub fn age(&self, term: Term) -> Moment {
        self.nodes[term.index()].age
    }

    /// One bit for each logical variable that is free in the term.
    pub fn free(&self, term: Term) -> u64 {
        self.nodes[term.index()].free
    }

    /// How many leaves the term has as a tree of conditionals.
    pub(crate) fn choices(&self, term: Term) -> u16 {
        self.nodes[term.index()].choices
    }

    /// The order of the arguments of commutative operators.
    pub(crate) fn rank(&self, term: Term) -> (u64, Term) {
        (self.nodes[term.index()].hash, term)
    }

    pub fn value(&self, term: Term) -> Option<&Value> {
        match self.head(term) {
            Head::Const(index) => self.values.get(index as usize),
            _ => None,
        }
    }

    /// The arguments, if the term applies this operator to `N` of them.
    #[inline]
    pub fn parts<const N: usize>(&self, op: Op, term: Term) -> Option<[Term; N]> {
        self.applies(op, term).then(|| self.arguments(term).try_into().ok())?
    }

    #[inline]
    pub(crate) fn applies(&self, op: Op, term: Term) -> bool {
        matches!(self.head(term), Head::Op(own) if own == op)
    }

    pub fn signature(&self, function: u32) -> Option<&Signature> {
        self.functions.get(function as usize)
    }

    /// The first head that was given arguments that do not fit it. Nothing is proved after that.
    pub fn ill_sorted(&self) -> Option<Head> {
        self.ill_sorted
    }

    pub fn constant(&mut self, value: Value) -> Term {
        self.work += value.payload() / 64;
        if let Some(&known) = self.constants.get(&value) {
            return known;
        }
        let head = Head::Const(self.values.len() as u32);
        let well_formed = match &value {
            // Only the initial state's objects can be written down.
            Value::Object(object) => object.serial >= 0,
            &Value::Bits(width, number) => {
                Sort::from(value.sort()).is_number() && Value::bits(width, number) == value
            }
            _ => true,
        };
        if !well_formed {
            return self.refuse(head);
        }
        let term = self.leaf(head, value.sort().into(), mix(&value), 0);
        self.bulk += 1 + value.payload() as usize / size_of::<Node>();
        self.values.push(value.clone());
        self.constants.insert(value, term);
        term
    }

    /// `0`, `false`, `null` or the empty text, or the map of them.
    pub fn zero(&mut self, sort: Sort) -> Term {
        match sort.entry() {
            _ if sort == Sort::TRACE => Term::SILENCE,
            None => self.constant(Value::zero(sort.leaf())),
            Some((key, entry)) => {
                let entry = self.zero(entry);
                self.raw(Head::Op(Op::Fill(key)), &[entry])
            }
        }
    }

    /// A new symbol whose value exists at `moment`. Symbols are numbered in the order made.
    pub fn symbol(&mut self, sort: Sort, moment: Moment) -> Term {
        let head = Head::Symbol(self.symbols.len() as u32);
        let term = self.leaf(head, sort, mix(head), moment);
        self.symbols.push(term);
        term
    }

    /// A new function. Functions are numbered in the order made.
    pub fn function(&mut self, signature: Signature) -> u32 {
        self.functions.push(signature);
        self.functions.len() as u32 - 1
    }

    fn leaf(&mut self, head: Head, sort: Sort, hash: u64, moment: Moment) -> Term {
        let arguments = Arguments::new();
        self.nodes.push(Node {
            head,
            sort,
            arguments,
            hash,
            free: 0,
            moment,
            age: moment,
            choices: 1,
        });
        Term(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn refuse(&mut self, head: Head) -> Term {
        self.ill_sorted.get_or_insert(head);
        Term::FALSE
    }

    /// The term exactly as given. [`Terms::build`] gives an equal one in normal form.
    pub fn raw(&mut self, head: Head, arguments: &[Term]) -> Term {
        if let (Head::Symbol(index), []) = (head, arguments) {
            return self.symbols.get(index as usize).copied().unwrap_or_else(|| self.refuse(head));
        }
        self.work += 1 + arguments.len() as u64 / 4;
        let hashes = arguments.iter().map(|argument| self.nodes[argument.index()].hash);
        let hash = hashes.fold(mix(head), |hash, argument| mix((hash, argument)));
        let half = (hash >> 32) as u32;
        let same = |&(term, other): &(Term, u32)| {
            other == half && self.head(term) == head && self.arguments(term) == arguments
        };
        if let Some(&(known, _)) = self.table.find(doubled(half), same) {
            return known;
        }
        let Some(sort) = self.sort_of(head, arguments) else { return self.refuse(head) };
        let node = self.describe(head, arguments, sort, hash);
        let term = Term(self.nodes.len() as u32);
        self.nodes.push(node);
        self.bulk += arguments.len() / 16;
        self.table.insert_unique(doubled(half), (term, half), |entry| doubled(entry.1));
        term
    }

    fn describe(&self, head: Head, arguments: &[Term], sort: Sort, hash: u64) -> Node {
        let mut free = arguments.iter().fold(0, |free, &argument| free | self.free(argument));
        let mut moment = arguments.iter().map(|&a| self.moment(a)).max().unwrap_or(0);
        let mut age = arguments.iter().map(|&a| self.age(a)).max().unwrap_or(0);
        let mut choices = 1;
        match (head, arguments) {
            (Head::Bound(index, sort), _) => {
                free = 1 << index;
                age = if sort == Scalar::Object { Moment::MAX } else { 0 };
            }
            (Head::Bind(_, index, _), _) => free &= !(1 << index),
            (Head::Make(at), _) => (moment, age) = (moment.max(at), at),
            // Before moment 1 is the initial state, which every moment can speak of.
            (Head::Older(at) | Head::Framed(at), _) if at > 1 => moment = moment.max(at),
            (Head::Op(Op::Canonical), _) => age = 0,
            (Head::Op(Op::Select), &[map, _]) => age = self.age(map),
            (Head::Op(Op::Ite), &[_, a, b]) => {
                age = self.age(a).max(self.age(b));
                choices = self.choices(a).saturating_add(self.choices(b));
            }
            _ => {}
        }
        Node { head, sort, arguments: arguments.into(), hash, free, moment, age, choices }
    }

    pub(crate) fn sort_of(&self, head: Head, arguments: &[Term]) -> Option<Sort> {
        if arguments.iter().any(|&argument| matches!(self.head(argument), Head::Tuple)) {
            return None;
        }
        match *arguments {
            [a] => self.sort_over(head, arguments, &[self.sort(a)]),
            [a, b] => self.sort_over(head, arguments, &[self.sort(a), self.sort(b)]),
            _ => {
                let sorts: SmallVec<[Sort; 8]> = arguments.iter().map(|&a| self.sort(a)).collect();
                self.sort_over(head, arguments, &sorts)
            }
        }
    }

    fn sort_over(&self, head: Head, arguments: &[Term], sorts: &[Sort]) -> Option<Sort> {
        match (head, sorts) {
            (Head::Op(op), sorts) => op.sort(sorts),
            (Head::Bound(0..64, sort), []) => Some(sort.into()),
            (Head::Function(function), sorts) => {
                self.signature(function).filter(|s| s.parameters == sorts).map(|s| s.result)
            }
            (Head::Bind(binder, index @ 0..64, sort), [body, range @ ..]) => {
                let fits = match binder {
                    Binder::Sum => body.is_number() && range == [sort.into(); 2],
                    _ => *body == Sort::BOOL && range.is_empty(),
                };
                let variables = self.free_variables(arguments[0]).into_iter();
                let one_sort = variables.into_iter().all(|(i, s)| i != index || s == sort);
                let outside = arguments[1..].iter().all(|&a| self.free(a) & 1 << index == 0);
                (fits && one_sort && outside).then_some(*body)
            }
            (Head::Make(2..), sorts) => {
                (sorts == Attribute::ALL.map(Attribute::sort)).then_some(Sort::OBJECT)
            }
            (Head::Older(1..), [Sort::OBJECT]) | (Head::Tuple, _) => Some(Sort::BOOL),
            (Head::Framed(1..), [a, b]) if a == b => {
                matches!(a.entry(), Some((Scalar::Object, _))).then_some(*a)
            }
            (Head::Seal, [sort]) => Some(*sort),
            (Head::Silence, []) | (Head::Append(_), [Sort::TRACE, ..]) => Some(Sort::TRACE),
            _ => None,
        }
    }
}

/// The table uses the highest and the lowest bits of a hash.
fn doubled(half: u32) -> u64 {
    u64::from(half) << 32 | u64::from(half)
}

fn mix(value: impl Hash) -> u64 {
    let hash = FxBuildHasher.hash_one(value);
    (hash ^ hash >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
