//! What the slice knows at one place: whether a run is there, its locals, and its own objects.

use std::collections::BTreeMap;

use hushflow_ir::Expr;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, FieldId, Known, Origin, Type};
use hushflow_logic::{Sort, Value};

use crate::given::Given;
use crate::program::{and, choose, not, or};
use crate::{Secrecy, Slicer};

#[derive(Clone, Debug, PartialEq)]
pub struct Sym {
    pub null: Expr,
    pub shape: Shape,
    /// Whether it is one of the program's own constants.
    pub is_constant: bool,
    /// A class of which the JVM has checked that the object is one.
    pub class: Option<ClassId>,
    /// Whether the summaries clear all that a logger writes of the object.
    pub is_logged_publicly: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Null,
    /// Also in its box.
    Plain(Expr, Primitive),
    Text(Expr),
    /// Two with one number are one object. Two with different numbers may be.
    Object(usize),
    /// A constant of a library's class `Level`.
    Level,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    Field(FieldId),
    Item(i64),
    /// Each element of an array whose length is no constant.
    AnyItem,
    Length,
    /// It marks a map. Of two entries with one key, the later counts.
    Entries,
    Key(usize),
    Value(usize),
    /// That of a builder.
    Text,
    /// All elements of an array of characters, as a text.
    Units,
    /// That of a pattern or a matcher, and the text that the matcher reads.
    Pattern,
    Subject,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Object {
    pub ty: Type,
    pub slots: Vec<(Slot, Sym)>,
}

#[derive(Clone)]
pub struct State {
    pub reached: Expr,
    /// Some of the conjuncts of `reached`.
    pub facts: Vec<Expr>,
    pub locals: Vec<Option<Sym>>,
    pub heap: Heap,
    pub given: Given,
}

/// The objects that the slice has made, or `None` once they are shared.
pub type Heap = BTreeMap<usize, Option<Object>>;

impl Sym {
    pub const NULL: Sym = Sym {
        null: Expr::TRUE,
        shape: Shape::Null,
        is_constant: true,
        class: None,
        is_logged_publicly: false,
    };

    pub fn of(shape: Shape) -> Sym {
        let is_constant =
            matches!(shape, Shape::Plain(Expr::Const(_), _) | Shape::Text(Expr::Const(_)));
        Sym { null: Expr::FALSE, shape, is_constant, class: None, is_logged_publicly: false }
    }

    pub fn truth(fact: Expr) -> Sym {
        Sym::of(Shape::Plain(fact, Primitive::Boolean))
    }

    pub fn int(number: Expr) -> Sym {
        Sym::of(Shape::Plain(number, Primitive::Int))
    }

    pub fn zero(ty: &Type) -> Sym {
        ty.primitive()
            .map_or(Sym::NULL, |it| Sym::of(Shape::Plain(Value::zero(it.scalar()).into(), it)))
    }

    pub fn object(&self) -> Option<usize> {
        if let Shape::Object(id) = self.shape { Some(id) } else { None }
    }

    pub fn constant_number(&self) -> Option<i64> {
        if let Shape::Plain(Expr::Const(value), _) = &self.shape { value.as_bits() } else { None }
    }
}

impl Object {
    pub fn slot(&self, slot: Slot) -> Option<&Sym> {
        self.slots.iter().find(|it| it.0 == slot).map(|it| &it.1)
    }
}

impl State {
    pub fn new() -> State {
        State {
            reached: Expr::TRUE,
            facts: Vec::new(),
            locals: Vec::new(),
            heap: BTreeMap::new(),
            given: Given::default(),
        }
    }

    pub fn is_dead(&self) -> bool {
        self.reached == Expr::FALSE
    }

    /// The object, if nothing but the slice has it.
    pub fn own(&self, value: &Sym) -> Option<&Object> {
        self.heap.get(&value.object()?)?.as_ref()
    }

    /// Says whether the object is the slice's own and has that slot.
    pub fn store(&mut self, object: &Sym, slot: Slot, value: &Sym) -> bool {
        let object = object.object().and_then(|id| self.heap.get_mut(&id)?.as_mut());
        let place = object.and_then(|it| it.slots.iter_mut().find(|it| it.0 == slot));
        place.map(|it| it.1 = value.clone()).is_some()
    }

    pub fn share(&mut self, value: &Sym) {
        let mut waiting: Vec<usize> = value.object().into_iter().collect();
        while let Some(id) = waiting.pop() {
            self.given.share(id);
            let object = self.heap.get_mut(&id).and_then(Option::take);
            waiting.extend(object.iter().flat_map(|it| &it.slots).filter_map(|it| it.1.object()));
        }
    }

    pub fn share_all(&mut self) {
        self.heap.values_mut().for_each(|it| *it = None);
        self.given = Given::default();
    }
}

impl Slicer<'_> {
    pub fn any_object(&mut self, null: Expr) -> Sym {
        self.objects += 1;
        Sym {
            null,
            shape: Shape::Object(self.objects),
            is_constant: false,
            class: None,
            is_logged_publicly: false,
        }
    }

    pub fn make(&mut self, ty: Type, slots: Vec<(Slot, Sym)>) -> Sym {
        let made = self.any_object(Expr::FALSE);
        self.state.heap.insert(self.objects, Some(Object { ty, slots }));
        made
    }

    /// Any value of the type.
    pub fn input(&mut self, ty: &Type, secrecy: Secrecy) -> Sym {
        let null =
            if ty.is_reference() { self.out.nullness(secrecy.nullness) } else { Expr::FALSE };
        let shape = match ty.primitive().or_else(|| self.table.unboxed(ty)) {
            Some(it) => Shape::Plain(self.out.input(it.scalar().into(), secrecy.content), it),
            None if self.table.is(ty, Known::String) => {
                Shape::Text(self.out.input(Sort::TEXT, secrecy.content))
            }
            None => return self.any_object(null),
        };
        Sym { null, shape, is_constant: false, class: None, is_logged_publicly: false }
    }

    /// The value as that of a variable or a field of this type.
    pub fn of_type(&self, value: Sym, ty: &Type) -> Sym {
        let class = self.table.erasure_unless_unknown(ty).class_id();
        let class =
            class.filter(|&it| value.object().is_some() && self.table.origin(it) == Origin::Source);
        Sym { class: class.or(value.class), ..value }
    }

    /// Goes on only where the fact holds.
    pub fn narrow(&mut self, fact: Expr) {
        if self.state.facts.contains(&not(fact.clone())) {
            self.state.reached = Expr::FALSE;
        } else if !self.state.facts.contains(&fact) {
            let reached = and(self.state.reached.clone(), fact.clone());
            self.state.reached = self.out.define(reached, Sort::BOOL);
            self.state.facts.push(fact);
        }
    }

    /// One of two values. The objects that it loses track of are added to `lost`.
    pub fn either(&mut self, guard: &Expr, a: &Sym, b: &Sym, lost: &mut Vec<Sym>) -> Sym {
        if a == b {
            return a.clone();
        }
        let null = self.out.define(choose(guard, a.null.clone(), b.null.clone()), Sort::BOOL);
        let shape = match (&a.shape, &b.shape) {
            (Shape::Null, shape) | (shape, Shape::Null) => shape.clone(),
            (x, y) if x == y => x.clone(),
            (Shape::Text(x), Shape::Text(y)) => {
                Shape::Text(self.out.define(choose(guard, x.clone(), y.clone()), Sort::TEXT))
            }
            (Shape::Plain(x, ty), Shape::Plain(y, other)) if ty == other => Shape::Plain(
                self.out.define(choose(guard, x.clone(), y.clone()), ty.scalar().into()),
                *ty,
            ),
            _ => {
                lost.extend([a.clone(), b.clone()]);
                return self.any_object(null);
            }
        };
        Sym {
            null,
            shape,
            is_constant: a.is_constant && b.is_constant,
            class: None,
            is_logged_publicly: false,
        }
    }

    /// Makes the state that after either itself or the other. No run is in both.
    pub fn merge(&mut self, other: State) {
        if other.is_dead() {
            return;
        }
        let own = std::mem::replace(&mut self.state, other);
        if own.is_dead() {
            return;
        }
        let (mut merged, mut lost) = (std::mem::replace(&mut self.state, State::new()), Vec::new());
        let guard = own.reached.clone();
        for (ours, theirs) in own.locals.into_iter().zip(&mut merged.locals) {
            *theirs = match (ours, theirs.take()) {
                (Some(a), Some(b)) => Some(self.either(&guard, &a, &b, &mut lost)),
                // Java reads no local that a path has left unassigned.
                (a, b) => a.or(b),
            };
        }
        for (id, ours) in own.heap {
            let object = match (ours, merged.heap.remove(&id)) {
                (ours, None) => ours,
                (Some(a), Some(Some(b)))
                    if a.slots.iter().map(|it| it.0).eq(b.slots.iter().map(|it| it.0)) =>
                {
                    let pairs = a.slots.iter().zip(&b.slots);
                    let slots = pairs
                        .map(|(x, y)| (x.0, self.either(&guard, &x.1, &y.1, &mut lost)))
                        .collect();
                    Some(Object { ty: a.ty, slots })
                }
                (a, Some(b)) => {
                    lost.extend(a.into_iter().chain(b).flat_map(|it| it.slots).map(|it| it.1));
                    None
                }
            };
            merged.heap.insert(id, object);
        }
        merged.given.meet(&own.given);
        merged.facts.retain(|it| own.facts.contains(it));
        merged.reached = self.out.define(or(guard, merged.reached), Sort::BOOL);
        lost.iter().for_each(|it| merged.share(it));
        self.state = merged;
    }
}
