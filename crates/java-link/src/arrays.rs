//! Makes, reads and writes arrays.

use hushflow_ir::{Expr, Loop, Meaning, StmtKind};
use hushflow_logic::{Op, Scalar, Sort};

use super::Lowerer;
use super::builder::{any, has_tag, is_null, length_of, tag_of, zero};
use super::exceptions::Fault;
use super::procedures::{Job, Shape};
use hushflow_java_types::resolve::Type;

fn is_negative(number: &Expr) -> Expr {
    match number {
        Expr::Const(value) if value.as_bits().is_some_and(|value| value >= 0) => Expr::FALSE,
        _ => Expr::apply(Op::Lt, [number.clone(), Expr::i32(0)]),
    }
}

impl Lowerer<'_> {
    /// An array of zeros, whose length is known not to be negative.
    pub fn new_array(&mut self, element: &Type, length: Expr) -> Expr {
        let ty = self.table.erasure(element).array();
        let (tag, map) = (self.tag(&ty), self.elements(element));
        let array = self.fresh_with_length(tag, length);
        let value = Expr::apply(Op::Fill(Scalar::Bits(32)), [zero(element)]);
        self.quietly(|l| l.emit(StmtKind::Store { map, keys: vec![array.clone()], value }));
        self.hooks.allocated(self, &ty, &array);
        array
    }

    /// `new T[a][b]…`, whose lengths do not change.
    pub(super) fn new_arrays(&mut self, ty: &Type, lengths: &[Expr]) -> Expr {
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
    pub(super) fn copy_array(&mut self, element: &Type, array: &Expr, length: Expr) -> Expr {
        let no_text = hushflow_logic::Value::text("").into();
        let copy = self.fresh([tag_of(array), length, zero(&Type::LONG), no_text]);
        let map = self.elements(element);
        let value = Expr::Var(map).select(array.clone());
        self.emit(StmtKind::Store { map, keys: vec![copy.clone()], value });
        self.hooks.copied(self, &copy);
        copy
    }

    pub(super) fn check_index(&mut self, array: &Expr, index: &Expr) {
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
        self.admit(element, value)
    }

    pub fn store_element(&mut self, element: &Type, array: Expr, index: Expr, value: Expr) {
        let map = self.elements(element);
        self.emit(StmtKind::Store { map, keys: vec![array, index], value });
    }

    /// Throws `ArrayStoreException` if the array's class does not take the value.
    pub(super) fn check_store(&mut self, element: &Type, array: &Expr, value: &Expr) {
        if element.is_reference() && !self.in_specification() {
            let element = self.table.erasure(element);
            let name = |l: &Self| format!("store in {}[]", l.table.type_name(&element));
            let shape = |l: &Self| Shape::new(name(l), &[Sort::OBJECT; 2], None);
            let procedure = self.procedure(Job::CheckStore(element.clone()), shape);
            self.quietly(|l| l.invoke(procedure, vec![array.clone(), value.clone()]));
        }
    }

    pub(super) fn fill_check_store(&mut self, element: &Type, array: &Expr, value: &Expr) {
        let mut refusals = Vec::new();
        for tag in self.live_subtypes(&element.clone().array()) {
            let own = self.kinds.entry(tag).ty.element().cloned();
            if let Some(own) = own.filter(|own| own != element) {
                let fits = match own == self.foreign_type() {
                    // That stands for any class of the library. A witness has one that refuses.
                    true => {
                        let sorts = [Sort::OBJECT, Sort::I32];
                        let takes = self.function("takes", &sorts, Sort::BOOL, Meaning::Mishap);
                        Expr::Call(takes, vec![array.clone(), tag_of(value)])
                    }
                    false => self.instance_of(value.clone(), &own),
                };
                refusals.push(has_tag(array, &[tag]).and(fits.negated()));
            }
        }
        if !refusals.is_empty() {
            self.check(
                is_null(value).negated().and(any(refusals)),
                Fault::BadStore,
                vec![value.clone()],
            );
        }
    }
}
