//! Internal to Hushflow, with no stable interface: programs as dependencies, and their summaries.
//!
//! A flow [`Program`] keeps of a program only which values reach which places. A value is a set of
//! abstract objects and a [`Taint`]. The steps of a procedure hold all at once, in no order, so
//! they cover every path, every order of calls and every schedule of threads. Nothing here knows
//! Java.

mod extents;
mod objects;
mod program;
mod summary;
mod taint;

pub use extents::Extents;
pub use objects::{Object, Objects};
pub use program::{
    Call, Callee, Class, ClassId, ClassSet, Filter, Procedure, ProcedureId, Program, Selector,
    SetId, SinkId, Slot, Step, Var,
};
pub use summary::{Cell, Summaries, Summary, Value};
pub use taint::{Label, Taint, Transfer};
