//! The calls that a library with no model makes to the user's code.

use super::builder::has_tag;
use super::dispatch::Callee;
use super::{Call, Lowerer, Operand};
use hushflow_ir::{Block, Expr, Meaning};
use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{MethodId, Origin, Type};
use hushflow_logic::Sort;

/// The methods that serialisation calls even if they are private.
const SERIALISING: [&str; 5] =
    ["writeObject", "writeReplace", "readObject", "readObjectNoData", "readResolve"];

/// Gives the argument of a callback, for a name and a type.
type Supply<'a> = fn(&mut Lowerer<'a>, &str, &Type) -> Expr;

impl<'a> Lowerer<'a> {
    /// The user's code that the library can call on an object with this tag.
    pub(super) fn callbacks(&self, tag: i32) -> Vec<Callee> {
        let table = self.table;
        let mut found = Vec::new();
        if let Some(lambda) = self.lambda(tag) {
            found.extend(
                (table.origin(lambda.within.0) == Origin::Source).then_some(Callee::Lambda(tag)),
            );
        }
        let class = self
            .kinds
            .entry(tag)
            .ty
            .class_id()
            .filter(|&class| table.origin(class) == Origin::Source);
        let own = class
            .iter()
            .flat_map(|&class| table.ancestors(class))
            .filter(|&&owner| table.origin(owner) == Origin::Source);
        for &id in own.flat_map(|&owner| &table.class(owner).methods) {
            let method = table.method(id);
            let is_visible = (method.access >= Access::Protected
                || self.library.named.contains(&method.name)
                || SERIALISING.contains(&&*method.name))
                && !method.is_static
                && !method.is_constructor();
            if is_visible
                && method.has_body()
                && (!method.is_virtual() || self.callee(tag, id) == Callee::Method(id))
            {
                found.push(Callee::Method(id));
            }
        }
        found
    }

    /// The library may call one of these on an object with this tag.
    pub(super) fn call_back(
        &mut self,
        tag: i32,
        may: Expr,
        callees: &[Callee],
        argument: Supply<'a>,
    ) {
        let receiver =
            self.of_world("receiver of a callback", Vec::new(), Sort::OBJECT, Meaning::Unknown);
        let receiver = self.keep(receiver, Sort::OBJECT);
        let arms = callees
            .iter()
            .map(|&callee| self.block(|l| l.callback(callee, Some(&receiver), argument)));
        let arms = arms.collect();
        self.when(may.and(has_tag(&receiver, &[tag])), |l| l.library_picks(arms));
    }

    /// The library runs at most one of these, and catches what it throws.
    pub(super) fn library_picks(&mut self, arms: Vec<Block>) {
        let choice = self.of_world("method of a callback", Vec::new(), Sort::I32, Meaning::Unknown);
        let choice = self.keep(choice, Sort::I32);
        let body = self.block(|l| {
            for (number, arm) in (0..).zip(arms) {
                l.when(choice.clone().equals(Expr::i32(number)), |l| l.append(arm));
            }
        });
        let handler = self.block(|l| {
            let thrown = Operand {
                ty: l.table.library_type("java.lang.Throwable"),
                value: l.thrown().into(),
            };
            l.hand_over("a callback throws", vec![thrown]);
        });
        self.attempt(body, handler);
    }

    /// A value that the library may have made. The loop around a callback gives it its state.
    pub(super) fn made_argument(&mut self, name: &str, ty: &Type) -> Expr {
        self.expect_from_library(ty);
        self.library_value(name, ty)
    }

    pub(super) fn callback(
        &mut self,
        callee: Callee,
        receiver: Option<&Expr>,
        argument: Supply<'a>,
    ) {
        let table = self.table;
        let of_method = |id: MethodId| {
            (table.signature(id).parameters.clone(), table.signature(id).result.clone())
        };
        let (parameters, ty) = match callee {
            Callee::Method(id) => of_method(id),
            Callee::Lambda(tag) => {
                let Some(lambda) = self.lambda(tag) else { return };
                (
                    lambda.parameters.iter().map(|local| local.ty.clone()).collect(),
                    lambda.result.clone(),
                )
            }
            _ => return,
        };
        let arguments = parameters.iter().enumerate().map(|(index, ty)| {
            let value = argument(self, &format!("argument {} of a callback", index + 1), ty);
            self.keep(value, ty.sort())
        });
        let mut arguments: Vec<Expr> = arguments.collect();
        let result = match callee {
            Callee::Method(method) => self.call_checked(&Call {
                method,
                receiver: receiver.cloned(),
                arguments,
                is_virtual: false,
            }),
            Callee::Lambda(tag) => {
                arguments.splice(0..0, receiver.cloned());
                self.call_lambda(tag, arguments)
            }
            _ => None,
        };
        self.hand_over(
            "a callback returns",
            result.map(|value| Operand { ty, value }).into_iter().collect(),
        );
    }
}
