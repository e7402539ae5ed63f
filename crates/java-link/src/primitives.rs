//! Joins the lowering to the primitives on which the library's models are built.

use hushflow_ir::{Expr, Function, FunctionId, Meaning, Span, Start, StmtKind, VarId};
use hushflow_logic::{Attribute, Op, Scalar, Sort};

use super::{Call, Lowerer};
use hushflow_java_library::{self as library, Host};
use hushflow_java_types::resolve::{MethodId, Origin};

/// Starts the name of a model's native method that stands for a public function of the outside.
const GIVEN: &str = "$given";

impl Lowerer<'_> {
    pub(super) fn is_primitive(&self, id: MethodId) -> bool {
        let (table, method) = (self.table, self.table.method(id));
        method.is_static
            && !method.is_missing
            && !method.has_body()
            && table.origin(method.owner) == Origin::Model
            && (method.name.starts_with(GIVEN) || library::is_primitive(table.name(method.owner)))
    }

    /// Any function of the arguments, with strings taken by their text, is a real one.
    fn given(&mut self, call: &Call) -> Expr {
        let (table, signature) = (self.table, self.table.signature(call.method));
        let typed = call.arguments.iter().cloned().zip(&signature.parameters);
        let (arguments, sorts): (Vec<_>, Vec<_>) = typed
            .map(|(value, ty)| match table.is(ty, "java.lang.String") {
                true => (value.attribute(Attribute::Text), Sort::TEXT),
                false => (value, ty.sort()),
            })
            .unzip();
        let method = table.method(call.method);
        let name = format!("{}.{}", table.name(method.owner), &method.name[1..]);
        let meaning = Meaning::Free(self.domain(&signature.result));
        let function = self.function(&name, &sorts, signature.result.sort(), meaning);
        self.keep(Expr::Call(function, arguments), signature.result.sort())
    }

    pub(super) fn primitive(&mut self, call: &Call) -> Option<Expr> {
        let (table, method) = (self.table, self.table.method(call.method));
        if let ("classOf", [object]) = (&*method.name, call.arguments.as_slice()) {
            return Some(self.class_of(object.clone()));
        } else if method.name.starts_with(GIVEN) {
            return Some(self.given(call));
        }
        let value =
            library::lower_primitive(self, table.name(method.owner), &method.name, &call.arguments);
        if value.is_none()
            && table.signature(call.method).result != hushflow_java_types::resolve::Type::Void
        {
            self.unsupported(format!("`{}` has no model", table.method_name(call.method)));
        }
        value
    }
}

impl Host for Lowerer<'_> {
    fn span(&self) -> Span {
        self.span
    }

    fn push(&mut self, statement: StmtKind) {
        self.emit(statement);
    }

    fn temporary(&mut self, sort: Sort) -> VarId {
        self.result_variable(sort)
    }

    fn function(&mut self, function: Function) -> FunctionId {
        Lowerer::function(
            self,
            &function.name,
            &function.parameters,
            function.result,
            function.meaning,
        )
    }

    fn tag(&mut self, class: &str) -> i32 {
        Lowerer::tag(
            self,
            &self.table.find_class(class).map_or_else(
                || self.table.library_type(class),
                hushflow_java_types::resolve::Type::class,
            ),
        )
    }

    fn share(&mut self, class: &str) {
        let tag = Host::tag(self, class);
        self.shared_tag(&self.kinds.entry(tag).ty.clone());
    }

    fn table(&mut self, name: &str, sort: Sort) -> VarId {
        self.model_table(name, sort)
    }

    fn stream(&mut self, name: &str, sort: Scalar) -> Expr {
        let values = self.global(name, Sort::Map(Scalar::Bits(32), sort), Start::Input);
        let taken = self.hidden_state(&format!("${name} taken"), Sort::I32);
        let value = self.keep(Expr::Var(values).select(taken.into()), sort.into());
        self.assign(taken, Expr::apply(Op::Add, [taken.into(), Expr::i32(1)]));
        value
    }

    fn policy_names(&self, ending: &str, method: &str) -> bool {
        self.hooks.names(ending, method)
    }

    fn refuse_override(&mut self, object: &Expr, method: &str) {
        Lowerer::refuse_override(self, object, method);
    }

    fn library(&mut self) -> VarId {
        self.world()
    }

    fn class_primitive(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        self.about_classes(method, arguments)
    }

    fn member_primitive(&mut self, method: &str, arguments: &[Expr]) -> Option<Expr> {
        self.about_members(method, arguments)
    }
}
