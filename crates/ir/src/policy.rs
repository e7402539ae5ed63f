//! What is to be shown about a program. Front ends resolve levels into observers.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::{Diagnostic, Domain, Expr, Index, Program, Span, VarId};

/// One line of a report. It holds if all of its goals do.
#[derive(Clone, Debug)]
pub struct Obligation {
    pub name: String,
    pub span: Span,
    pub kind: ObligationKind,
    pub goals: Vec<Goal>,
    /// They share one program, and have no bearing on the verdict.
    pub side_checks: Vec<SideCheck>,
}

/// What an annotation promises of each run, and the warning to give if a run breaks it.
#[derive(Clone, Debug)]
pub struct SideCheck {
    pub goal: Goal,
    pub warning: Diagnostic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ObligationKind {
    /// Ends as `secure` or `leak`.
    Flow,
    /// Ends as `valid` or `invalid`.
    Claim,
}

#[derive(Clone, Debug)]
pub struct Goal {
    /// Goals that share the `Arc` share one symbolic execution.
    pub program: Arc<Program>,
    pub claim: Claim,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    /// The formula holds at the end of every run that meets `requires` and ends.
    Holds(Expr),
    Flow(Flow),
}

/// Non-interference with declassifications, for any two runs that meet `requires` and whose
/// starts look the same to the observer.
///
/// If both end, they have equal `outputs`, `fields` and traces, up to one renaming of the objects
/// that they made. If one does not end, one trace is a prefix of the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flow {
    pub observer: Arc<Observer>,
    /// Read at the end.
    pub outputs: Vec<Item>,
    /// Maps from objects to scalars. They are seen at each object of the initial state, and at
    /// each new object that an output or a seen field holds.
    pub fields: Vec<VarId>,
}

/// What one level knows of the start.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Observer {
    pub level: String,
    /// The inputs on which both runs agree; a map agrees in every entry.
    pub visible: BTreeSet<VarId>,
    pub releases: Vec<Release>,
}

/// A declassification pair. The runs agree on `item` wherever `when` holds in both.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Release {
    /// It may use the item's indices.
    pub when: Expr,
    pub item: Item,
    /// Written as a declassification, and so worth a warning if no proof needs it.
    pub declassifies: bool,
}

/// A scalar, or with indices a sequence of scalars.
///
/// A released sequence agrees at the indices that are in range in both runs. An observed one
/// also shows which indices are in range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub name: String,
    pub span: Span,
    /// Outermost first. A range may use the indices before it.
    pub indices: Vec<Index>,
    pub value: Expr,
    /// How a witness shows the value.
    pub domain: Domain,
}
