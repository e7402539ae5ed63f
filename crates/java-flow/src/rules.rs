//! What a policy says of a project's places.

use std::sync::Arc;

use hushflow_flow::Label;
use hushflow_ir::scan::SinkKind;
use hushflow_java_lower::Code;
use hushflow_java_syntax::ast::Annotation;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};

use crate::{Flow, Owner};

/// Makes a place secret.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark {
    pub label: Label,
    /// The policy's own number for the reason.
    pub rule: usize,
}

/// A method, as one call or declaration names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Invoked {
    pub method: MethodId,
    /// The static class of the receiver, or else the method's own.
    pub class: ClassId,
    /// The class whose code names it.
    pub from: ClassId,
}

/// A declassification pair. Both take `it`, and then the parameters of the secret's method.
#[derive(Clone)]
pub struct Release {
    pub when: Option<Arc<Code>>,
    pub expression: Arc<Code>,
}

pub trait Rules: Sync {
    /// Whether a branch on a secret counts as a flow.
    fn counts_guards(&self) -> bool;
    /// Whether the exceptions of a call with no summary may hold what it was given.
    fn library_quotes(&self) -> bool;
    fn wants(&self, kind: SinkKind) -> bool;

    fn field(&self, field: FieldId) -> Option<Mark>;
    fn parameter(&self, method: MethodId, index: usize) -> Option<Mark>;
    /// A local variable, or the parameter of a lambda.
    fn local(&self, name: &str, ty: &Type, notes: &[Annotation], owner: &Owner) -> Option<Mark>;
    /// What a method gives, as a value of this type.
    fn result(&self, invoked: Invoked, ty: &Type) -> Option<Mark>;
    /// What a library gives for this constant key.
    fn key(&self, key: &str) -> Option<Mark>;
    /// The same for a key that may go on after this text.
    fn key_start(&self, _start: &str) -> Option<Mark> {
        None
    }
    /// What a summary calls `secret`, such as the bytes of a key.
    fn material(&self, invoked: Invoked) -> Option<Mark>;
    /// Whether what the method returns is public, whatever it is computed from.
    fn is_released(&self, invoked: Invoked) -> bool;
    /// Whether some release is to be proved.
    fn has_releases(&self) -> bool {
        false
    }

    /// The indices of the arguments that a sink sees.
    fn seen_arguments(&self, invoked: Invoked) -> Option<Vec<usize>>;
    fn is_result_seen(&self, invoked: Invoked) -> bool;
    /// What a method with no source does, in place of its shipped summary.
    fn summary(&self, invoked: Invoked) -> Option<&[Flow]>;
}
