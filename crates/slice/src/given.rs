//! What a body has just written to the objects that outside code has given it.
//!
//! No other thread has such an object until the body shares it. But anything may be an alias of it,
//! so a value is known only until the next write of that field, or the next code that is left out.

use hushflow_java_types::resolve::FieldId;

use crate::Slicer;
use crate::state::Sym;

#[derive(Clone, Default, PartialEq)]
pub struct Given {
    /// The numbers of those that have not been shared.
    objects: Vec<usize>,
    /// None of these values is an object.
    written: Vec<(usize, FieldId, Sym)>,
}

impl Given {
    pub fn of(arguments: &[Sym]) -> Given {
        Given { objects: arguments.iter().filter_map(Sym::object).collect(), written: Vec::new() }
    }

    pub fn has(&self, object: &Sym) -> bool {
        object.object().is_some_and(|it| self.objects.contains(&it))
    }

    pub fn read(&self, object: &Sym, field: FieldId) -> Option<&Sym> {
        let id = object.object()?;
        self.written.iter().find(|it| (it.0, it.1) == (id, field)).map(|it| &it.2)
    }

    /// Once one is shared, so is any other that it may be, or may hold.
    pub fn share(&mut self, id: usize) {
        if self.objects.contains(&id) {
            *self = Given::default();
        }
    }

    /// Code that is not known may have run.
    pub fn forget(&mut self) {
        self.written.clear();
    }

    pub fn knows_any(&self) -> bool {
        !self.written.is_empty()
    }

    /// Whether all that the earlier state knew still holds.
    pub fn keeps(&self, earlier: &Given) -> bool {
        earlier.written.iter().all(|it| self.written.contains(it))
    }

    /// What holds after either.
    pub fn meet(&mut self, other: &Given) {
        self.objects.retain(|it| other.objects.contains(it));
        self.written.retain(|it| other.written.contains(it));
    }
}

impl Slicer<'_> {
    /// A write to a field of an object that is not the slice's own. Says whether that shares nothing.
    pub fn write_given(&mut self, object: &Sym, field: FieldId, value: &Sym) -> bool {
        let (table, given) = (self.table, &mut self.state.given);
        // Classes of one name may be one.
        given.written.retain(|it| table.field(it.1).name != table.field(field).name);
        let is_kept =
            given.has(object) && value.object().is_none() && (self.subject.is_only_entered)();
        given
            .written
            .extend(object.object().filter(|_| is_kept).map(|it| (it, field, value.clone())));
        is_kept
    }
}
