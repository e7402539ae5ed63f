//! What comes back from a database through a repository of objects.
//!
//! Each column is a taint under its name. `@columns` has all of them, `@assigned` those that a statement
//! has written, and each table has a map of its own. `rows` ties these to the members of the classes
//! that are kept, `statements` to what SQL writes and reads, and `repositories` to the methods that run it.

mod repositories;
mod rows;
mod schema;
mod sql;
mod statements;

pub use schema::Schema;

use hushflow_flow::Transfer;

use crate::builder::{Builder, Value};
use crate::symbols::{Part, Place};

const COLUMNS: &str = "columns";
const ASSIGNED: &str = "assigned";

impl Builder<'_> {
    fn table_of(&mut self, name: &str) -> Value {
        self.named_state(&format!("table {name}"))
    }

    /// With no name, it may be any column.
    fn write_column(&mut self, map: Value, name: Option<&str>, value: Value) {
        let Some(taint) = self.taint([value], Transfer::Content) else { return };
        let place = name.map_or(Part::Item.into(), |it| Place::Entry(it.into()));
        [place, Part::Keyed.into()].into_iter().for_each(|it| self.store(map, it, Some(taint)));
    }

    /// With no name, it is each column.
    fn read_column(&mut self, map: Value, name: Option<&str>) -> Value {
        let place = name.map_or(Part::Keyed.into(), |it| Place::Entry(it.into()));
        let values = [self.load(map, place), self.load(map, Part::Item)];
        self.join(values)
    }
}
