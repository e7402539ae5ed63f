//! Links the bodies of one class, to check their sorts.

use hushflow_ir::{Diagnostic, Expr};
use hushflow_java_link::{Call, Emit, Heap, Hooks, Linker};
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::{ClassId, MethodId, Type};

/// Replaces each call by assignments to variables of the sorts that its callee has.
pub struct NoCalls;

impl Hooks for NoCalls {
    fn call(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        let signature = l.table.signature(call.method);
        assert_eq!(call.arguments.len(), signature.parameters.len());
        for (argument, ty) in call.arguments.iter().zip(&signature.parameters) {
            let parameter = l.temporary("parameter", ty.sort());
            l.assign(parameter, argument.clone());
        }
        (signature.result != Type::Void).then(|| any_value(l, &signature.result))
    }
}

fn any_value(l: &mut Linker, ty: &Type) -> Expr {
    l.temporary("value", ty.sort()).into()
}

fn perform(l: &mut Linker, method: MethodId, is_virtual: bool) {
    let table = l.table;
    let receiver = (!table.method(method).is_static).then(|| any_value(l, &table.object()));
    let arguments = table.signature(method).parameters.iter().map(|ty| any_value(l, ty)).collect();
    l.perform(&Call { method, receiver, arguments, is_virtual });
}

/// Links the methods, initialisers and lambdas of a class, and gives the number of procedures.
pub fn check(codes: &Codes, hooks: &dyn Hooks, class: ClassId) -> Result<usize, Diagnostic> {
    let (table, mut l) = (codes.table, Linker::new(codes, hooks, Heap::Empty));
    l.out.program.body = l.block(|l| {
        l.initialise(class);
        for &method in table.class(class).methods.iter().filter(|&&it| table.method(it).has_body())
        {
            perform(l, method, false);
        }
        for lambda in table.lambdas().iter().filter(|lambda| lambda.within.0 == class) {
            l.inventory.lambda_tag(lambda);
            lambda.implements.into_iter().for_each(|method| perform(l, method, true));
        }
    });
    let program = l.finish().map_err(|_| Diagnostic::general("time ran out"))?.program;
    program.check_sorts().map(|()| program.procedures.len())
}
