//! Joins the linker to the primitives on which the library's models are built.

mod annotations;
mod beans;
mod classes;
mod jackson;
mod limits;
mod members;
mod properties;
mod reflection;

use hushflow_ir::{Expr, Function, FunctionId, Meaning, Span, Start, StmtKind, VarId};
use hushflow_java_library::Host;
use hushflow_java_types::resolve::{Known, MethodId, Origin, Table, Type};
use hushflow_logic::{Attribute, Op, Scalar, Sort};

use crate::inventory::Test;
use crate::{Call, Emit, Linker, library};

pub(crate) use beans::Beans;
pub(crate) use classes::ClassQuery;
pub(crate) use limits::{
    Refusal, refuse_class_of, refuse_comparison, refuse_extensions, refuse_field, refuse_test,
};
pub(crate) use reflection::{MemberQuery, note_caller};

/// Starts the name of a model's native method that stands for a public function of the outside.
const GIVEN: &str = "$given";

pub(crate) fn is_primitive(table: &Table, id: MethodId) -> bool {
    let method = table.method(id);
    method.is_static
        && !method.is_missing
        && !method.has_body()
        && table.origin(method.owner) == Origin::Model
        && (method.name.starts_with(GIVEN)
            || hushflow_java_library::is_primitive(table.name(method.owner)))
}

/// Any function of the arguments, with strings taken by their text, is a real one.
fn given(l: &mut Linker, call: &Call) -> Expr {
    let (table, signature) = (l.table, l.table.signature(call.method));
    let typed = call.arguments.iter().cloned().zip(&signature.parameters);
    let (arguments, sorts): (Vec<_>, Vec<_>) = typed
        .map(|(value, ty)| match table.is(ty, Known::String) {
            true => (value.attribute(Attribute::Text), Sort::TEXT),
            false => (value, ty.sort()),
        })
        .unzip();
    let method = table.method(call.method);
    let name = format!("{}.{}", table.name(method.owner), &method.name[1..]);
    let meaning = Meaning::Free(l.inventory.domain(&signature.result));
    let function = l.function(&name, &sorts, signature.result.sort(), meaning);
    l.keep(Expr::Call(function, arguments), signature.result.sort())
}

pub(crate) fn primitive(l: &mut Linker, call: &Call) -> Option<Expr> {
    let (table, method) = (l.table, l.table.method(call.method));
    if let ("classOf", [object]) = (&*method.name, call.arguments.as_slice()) {
        let bits = l.inventory.ask(&mut l.out, Test::ClassOf, object.clone());
        return Some(l.inventory.class_with_bits(bits));
    } else if method.name.starts_with(GIVEN) {
        return Some(given(l, call));
    }
    let value = hushflow_java_library::lower_primitive(
        &mut Primitives(l),
        table.name(method.owner),
        &method.name,
        &call.arguments,
    );
    if value.is_none() && table.signature(call.method).result != Type::Void {
        l.unsupported(format!("`{}` has no model", table.method_name(call.method)));
    }
    value
}

/// The linker, as the primitives see it.
struct Primitives<'l, 'a>(&'l mut Linker<'a>);

impl Primitives<'_, '_> {
    fn class(&self, name: &str) -> Type {
        let table = self.0.table;
        table.find_class(name).map_or_else(|| table.library_type(name), Type::class)
    }
}

impl Host for Primitives<'_, '_> {
    fn span(&self) -> Span {
        self.0.out.span
    }

    fn push(&mut self, statement: StmtKind) {
        self.0.emit(statement);
    }

    fn temporary(&mut self, sort: Sort) -> VarId {
        self.0.result_variable(sort)
    }

    fn function(&mut self, function: Function) -> FunctionId {
        self.0.function(&function.name, &function.parameters, function.result, function.meaning)
    }

    fn tag(&mut self, class: &str) -> i32 {
        self.0.inventory.tag(&self.class(class))
    }

    fn share(&mut self, class: &str) {
        self.0.inventory.shared_tag(&self.class(class));
    }

    fn table(&mut self, name: &str, sort: Sort) -> VarId {
        let (table, l) = (self.0.table, &mut *self.0);
        // A static method, or the harness, may use the row of any object.
        // `Identity` uses only rows of its own, and nearly every program reaches it.
        let owner = l
            .class()
            .filter(|&it| l.context.this.is_some() || table.is_any(it, &[Known::Identity]));
        let user =
            owner.map_or_else(|| table.library_class(Known::Object), |it| table.top_level_of(it));
        l.inventory.model_table(&mut l.out, name, sort, user)
    }

    /// Reads of different sorts share a position, and take their values from different inputs.
    fn stream(&mut self, name: &str, sort: Scalar) -> Expr {
        let values = self.0.global(name, Sort::Map(Scalar::Bits(32), sort), Start::Input);
        let taken = self.0.hidden_state(&format!("${name} taken"), Sort::I32);
        let value = self.0.keep(Expr::Var(values).select(taken.into()), sort.into());
        self.0.assign(taken, Expr::apply(Op::Add, [taken.into(), Expr::i32(1)]));
        value
    }

    fn policy_names(&self, ending: &str, method: &str) -> bool {
        self.0.hooks.names(ending, method)
    }

    fn refuse_override(&mut self, object: &Expr, method: &str) {
        limits::refuse(self.0, object, Refusal::Override(method.to_owned()));
    }

    fn library(&mut self) -> VarId {
        library::world(self.0)
    }

    fn mentions(&self, word: &str) -> bool {
        let table = self.0.table;
        table.units().iter().any(|unit| table.sources.file(unit.file).text.contains(word))
    }

    fn bean_primitive(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        beans::primitive(self.0, method, arguments)
    }

    fn class_primitive(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        classes::primitive(self.0, method, arguments)
    }

    fn member_primitive(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        reflection::primitive(self.0, method, arguments)
    }
}
