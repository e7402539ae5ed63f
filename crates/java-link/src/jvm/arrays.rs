//! Makes, reads and writes arrays.

use hushflow_ir::{Expr, Loop, Meaning, StmtKind, VarId};
use hushflow_java_types::resolve::Type;
use hushflow_logic::{Op, Scalar, Sort};

use crate::emitter::terms::{any, has_tag, is_null, length_of, tag_of, zero};
use crate::jvm::Fault;
use crate::procedures::Job;
use crate::{Emit, Emitter, Heading, Inventory, Linker, Piece, Plan};

fn is_negative(number: &Expr) -> Expr {
    match number {
        Expr::Const(value) if value.as_bits().is_some_and(|value| value >= 0) => Expr::FALSE,
        _ => Expr::apply(Op::Lt, [number.clone(), Expr::i32(0)]),
    }
}

impl Linker<'_> {
    /// The table of the elements of all arrays with this element type. References share one.
    pub fn elements(&mut self, element: &Type) -> VarId {
        self.inventory.elements(&mut self.out, element)
    }

    /// An array of zeros, whose length is known not to be negative.
    pub fn new_array(&mut self, element: &Type, length: Expr) -> Expr {
        let ty = self.table.erasure(element).array();
        let (tag, map) = (self.inventory.tag(&ty), self.elements(element));
        let array = self.fresh_with_length(tag, length);
        let value = Expr::apply(Op::Fill(Scalar::Bits(32)), [zero(element)]);
        self.quietly(|l| l.emit(StmtKind::Store { map, keys: vec![array.clone()], value }));
        self.hooks.allocated(self, &ty, &array);
        array
    }

    /// `new T[a][b]…`, whose lengths do not change.
    pub(crate) fn new_arrays(&mut self, ty: &Type, lengths: &[Expr]) -> Expr {
        for length in lengths {
            self.check(is_negative(length), Fault::NegativeSize, vec![length.clone()]);
        }
        self.nested_arrays(ty, lengths)
    }

    fn nested_arrays(&mut self, ty: &Type, lengths: &[Expr]) -> Expr {
        let (Some(element), [length, inner @ ..]) = (ty.element(), lengths) else {
            return Expr::null();
        };
        let array = self.new_array(element, length.clone());
        if !inner.is_empty() {
            let index = self.temporary("$index", Sort::I32);
            self.assign(index, Expr::i32(0));
            let body = self.block(|l| {
                let row = l.nested_arrays(element, inner);
                l.store_element(element, array.clone(), index.into(), row);
                l.assign(index, Expr::apply(Op::Add, [index.into(), Expr::i32(1)]));
            });
            let guard = Expr::apply(Op::Lt, [index.into(), length.clone()]);
            self.emit(StmtKind::While(Box::new(Loop {
                test: Vec::new(),
                guard,
                body,
                hints: Vec::new(),
            })));
        }
        array
    }

    /// A new array of the same class and with the same row, of this length.
    pub fn copy_array(&mut self, element: &Type, array: &Expr, length: Expr) -> Expr {
        let no_text = hushflow_logic::Value::text("").into();
        let copy = self.fresh([tag_of(array), length, zero(&Type::LONG), no_text]);
        let map = self.elements(element);
        let value = Expr::Var(map).select(array.clone());
        self.emit(StmtKind::Store { map, keys: vec![copy.clone()], value });
        self.hooks.copied(self, &copy);
        copy
    }

    pub(crate) fn check_index(&mut self, array: &Expr, index: &Expr) {
        self.check_null(array);
        let beyond = Expr::apply(Op::Le, [length_of(array), index.clone()]);
        let outside = match is_negative(index) {
            Expr::Const(_) => beyond,
            below => below.or(beyond),
        };
        self.check(outside, Fault::BadIndex, vec![index.clone(), length_of(array)]);
    }

    pub fn load_element(&mut self, element: &Type, array: Expr, index: Expr) -> Expr {
        let value = Expr::Var(self.elements(element)).select(array).select(index);
        self.inventory.admit(element, value)
    }

    pub fn store_element(&mut self, element: &Type, array: Expr, index: Expr, value: Expr) {
        let map = self.elements(element);
        self.emit(StmtKind::Store { map, keys: vec![array, index], value });
    }

    /// Throws `ArrayStoreException` if the array's class does not take the reference.
    pub(crate) fn check_store(&mut self, element: &Type, array: &Expr, value: &Expr) {
        if !self.in_specification() {
            let (element, given) =
                (self.table.erasure(element), vec![array.clone(), value.clone()]);
            self.quietly(|l| {
                l.invoke_planned(Job::CheckStore(element.clone()), CheckStore(element), given)
            });
        }
    }
}

/// Checks a store into an array whose elements have this static type.
struct CheckStore(Type);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Check {
    /// When an array with this tag, whose elements have this narrower type, refuses the value.
    Refuses(i32, Type),
    Throw,
}

impl<'a> Plan<'a> for CheckStore {
    type Part = Check;

    fn heading(&self, inventory: &Inventory) -> Heading {
        let name = format!("store in {}[]", inventory.table.type_name(&self.0));
        Heading::new(name, &[Sort::OBJECT; 2], None)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<Check> {
        let narrower =
            inventory.live_subtypes(&self.0.clone().array()).into_iter().filter_map(|tag| {
                let own = inventory.type_of(tag).element()?;
                (*own != self.0).then(|| Check::Refuses(tag, own.clone()))
            });
        let mut parts: Vec<_> = narrower.collect();
        parts.extend((!parts.is_empty()).then_some(Check::Throw));
        parts
    }

    fn link(&mut self, l: &mut Linker, part: &Check, given: &[Expr]) -> Option<Expr> {
        let (array, value) = (&given[0], &given[1]);
        let Check::Refuses(tag, own) = part else {
            l.raise(Fault::BadStore, vec![value.clone()]);
            return None;
        };
        let fits = match *own == l.inventory.foreign_type() {
            // That stands for any class of the library. A witness has one that refuses.
            true => {
                let takes =
                    l.function("takes", &[Sort::OBJECT, Sort::I32], Sort::BOOL, Meaning::Mishap);
                Expr::Call(takes, vec![array.clone(), tag_of(value)])
            }
            false => l.instance_of(value.clone(), own),
        };
        Some(has_tag(array, &[*tag]).and(fits.negated()))
    }

    fn write(
        &self,
        out: &mut Emitter,
        _: &Inventory,
        mut pieces: Vec<(Check, Piece)>,
        given: &[Expr],
    ) -> Option<Expr> {
        let (_, throw) = pieces.pop()?;
        let refuses = any(pieces.into_iter().filter_map(|(_, piece)| piece.value));
        out.when(is_null(&given[1]).negated().and(refuses), |out| out.append(throw.block));
        None
    }
}
