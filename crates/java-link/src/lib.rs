//! Internal to Hushflow, with no stable interface: Java methods linked into one exact program.
//!
//! A policy builds a harness with a [`Linker`], and `finish` links all that the harness can reach.
//!
//! | Folder | Job |
//! | --- | --- |
//! | `emitter` | Writes IR, and knows no Java |
//! | `inventory` | What the program holds: tags, maps, inputs, what the library can reach. It only grows |
//! | `procedures` | Finds all procedures, and writes each once. A [`Plan`] is one that needs the whole inventory |
//! | `body` | Instantiates the `Code` of one body |
//! | `jvm` | The operations on objects, with their checks |
//! | `initialisation` | When classes are initialised |
//! | `library` | The default for code with no model |
//! | `models` | The primitives on which models are built, reflection among them |
//! | `finish` | Settles what stood open, and says what the program's parts stand for |

mod body;
mod emitter;
mod finish;
mod hooks;
mod initialisation;
mod inventory;
mod jvm;
pub mod library;
mod linker;
mod models;
mod procedures;

pub use emitter::{Emit, Emitter};
pub use finish::{Finished, Legend, OutOfTime, Purpose, Tagged, undecidable};
pub use hooks::{Call, Exposure, Hooks, NoHooks, Operand, Scope, Write};
pub use inventory::{Heap, Inventory};
pub use linker::Linker;
pub use procedures::{Heading, Piece, Plan, grouped};
