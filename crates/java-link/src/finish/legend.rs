//! What the procedures, variables and tags of a finished program stand for in Java.

use hushflow_ir::VarId;
use hushflow_java_types::resolve::{ClassId, FieldId, MethodId, Type};

use crate::inventory::Kind;
use crate::procedures::Job;
use crate::{Heap, Inventory};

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
    pub(super) fn new(inventory: &Inventory, jobs: &[Job]) -> Legend {
        let purpose = |job: &Job| match job {
            Job::Method(method) => Purpose::Method(*method),
            Job::Initialisers(class, _) => Purpose::Code(*class),
            Job::Lambda(tag) if let Some(lambda) = inventory.lambda(*tag) => {
                Purpose::Code(lambda.within.0)
            }
            Job::Dispatch(_) => Purpose::Dispatch,
            _ => Purpose::Other,
        };
        let tags = inventory.tags.all().map(|(_, entry)| {
            let tagged = match entry.kind {
                Kind::Plain => Tagged::Plain,
                Kind::Constant(field) => Tagged::Constant(field),
                Kind::Lambda(_) => Tagged::Lambda,
            };
            (entry.ty.clone(), tagged)
        });
        Legend {
            heap: inventory.heap,
            procedures: jobs.iter().map(purpose).collect(),
            fields: inventory.maps.fields.clone(),
            tags: tags.collect(),
        }
    }

    pub fn field(&self, variable: VarId) -> Option<FieldId> {
        self.fields.iter().find(|field| field.1 == variable).map(|field| field.0)
    }

    pub fn tag(&self, tag: i32) -> Option<&(Type, Tagged)> {
        self.tags.get(usize::try_from(tag).ok()?.checked_sub(1)?)
    }
}
