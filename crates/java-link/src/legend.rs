//! What the procedures, variables and tags of a finished program stand for in Java.

use hushflow_ir::VarId;

use super::kinds::Kind;
use super::procedures::Job;
use super::{Heap, Lowerer};
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};

#[derive(Clone)]
pub struct Legend {
    pub heap: Heap,
    /// By procedure.
    pub procedures: Vec<Purpose>,
    pub fields: Vec<(FieldId, VarId)>,
    /// For the tags from 1 on: the class of their objects.
    tags: Vec<(Type, Tagged)>,
}

#[derive(Clone, Copy)]
pub enum Purpose {
    Method(MethodId),
    /// A lambda or the initialisers of this class.
    Code(ClassId),
    Dispatch,
    Other,
}

#[derive(Clone, Copy)]
pub enum Tagged {
    Plain,
    Constant(FieldId),
    Lambda,
}

impl Legend {
    pub fn field(&self, variable: VarId) -> Option<FieldId> {
        self.fields.iter().find(|field| field.1 == variable).map(|field| field.0)
    }

    pub fn tag(&self, tag: i32) -> Option<&(Type, Tagged)> {
        self.tags.get(usize::try_from(tag).ok()?.checked_sub(1)?)
    }
}

impl Lowerer<'_> {
    pub(super) fn legend(&self) -> Legend {
        let purpose = |job: &Job| match job {
            Job::Method(method) => Purpose::Method(*method),
            Job::Initialisers(class, _) => Purpose::Code(*class),
            Job::Lambda(tag) if let Kind::Lambda(lambda) = &self.kinds.entry(*tag).kind => {
                Purpose::Code(lambda.within.0)
            }
            Job::Dispatch(_) => Purpose::Dispatch,
            _ => Purpose::Other,
        };
        let tags = self.kinds.all().map(|(_, entry)| {
            let tagged = match entry.kind {
                Kind::Plain => Tagged::Plain,
                Kind::Constant(field) => Tagged::Constant(field),
                Kind::Lambda(_) => Tagged::Lambda,
            };
            (entry.ty.clone(), tagged)
        });
        Legend {
            heap: self.heap,
            procedures: self.procedures.jobs().map(purpose).collect(),
            fields: self.state.fields.clone(),
            tags: tags.collect(),
        }
    }
}
