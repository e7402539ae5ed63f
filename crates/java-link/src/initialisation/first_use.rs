//! The procedures that initialise a user's class when it is first used (JLS 12.4.2).

use hushflow_ir::{Expr, StmtKind, VarId};
use hushflow_java_types::resolve::{ClassId, Type};
use hushflow_logic::Sort;

use super::{has_initialisers, initialisers, prerequisites};
use crate::jvm::Fault;
use crate::{Emit, Emitter, Heading, Inventory, Linker, Piece, Plan};

/// Initialises a class, unless that has been begun.
pub(super) struct FirstUse(pub ClassId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// Gives the flag that says that it has been begun.
    Run,
    /// What follows an exception of the initialisers.
    Fail,
    /// A later use throws if they have failed.
    Again,
}

impl FirstUse {
    fn flag(&self, l: &mut Linker, what: &str) -> VarId {
        let flag = l.hidden_state(&format!("${} {what}", l.table.name(self.0)), Sort::BOOL);
        l.initialisation.flags.insert(flag, self.0);
        flag
    }
}

impl<'a> Plan<'a> for FirstUse {
    type Part = Step;

    fn heading(&self, inventory: &Inventory) -> Heading {
        Heading::new(format!("first use of {}", inventory.table.class_name(self.0)), &[], None)
    }

    /// With nothing to catch it, a failure ends the run.
    fn parts(&self, inventory: &Inventory) -> Vec<Step> {
        if inventory.catches { vec![Step::Run, Step::Fail, Step::Again] } else { vec![Step::Run] }
    }

    fn link(&mut self, l: &mut Linker, step: &Step, _: &[Expr]) -> Option<Expr> {
        let flag = self.flag(l, if *step == Step::Run { "is initialised" } else { "has failed" });
        match step {
            Step::Run => {
                prerequisites(l.table, self.0).into_iter().for_each(|above| l.initialise(above));
                if has_initialisers(l.table, self.0, true) {
                    let procedure = initialisers(l, self.0, true);
                    l.invoke(procedure, Vec::new());
                }
            }
            Step::Fail => {
                let cause = l.thrown();
                l.assign(flag, Expr::TRUE);
                l.raise(Fault::FailedInitialiser, vec![cause.into()]);
            }
            Step::Again => l.check(flag.into(), Fault::NoClass, vec![l.site()]),
        }
        Some(flag.into())
    }

    fn write(
        &self,
        out: &mut Emitter,
        _: &Inventory,
        pieces: Vec<(Step, Piece)>,
        _: &[Expr],
    ) -> Option<Expr> {
        let mut pieces = pieces.into_iter().map(|(_, piece)| piece);
        let Piece { block: body, value: Some(Expr::Var(begun)) } = pieces.next()? else {
            return None;
        };
        let (fail, again) = (pieces.next(), pieces.next().unwrap_or_default());
        let first = out.block(|out| {
            out.assign(begun, Expr::TRUE);
            match fail {
                Some(fail) => out.emit(StmtKind::Try { body, handler: fail.block }),
                None => out.append(body),
            }
        });
        out.emit(StmtKind::If(begun.into(), again.block, first));
        None
    }
}

/// An instance method need not initialise its class, unless its object can be an input or a lambda.
pub(super) struct FirstObject(pub ClassId);

impl<'a> Plan<'a> for FirstObject {
    type Part = ();

    fn heading(&self, inventory: &Inventory) -> Heading {
        Heading::new(
            format!("$first use of an object of {}", inventory.table.name(self.0)),
            &[],
            None,
        )
    }

    fn parts(&self, inventory: &Inventory) -> Vec<()> {
        let is_unmade = |tag| inventory.is_initial(tag) || inventory.lambda(tag).is_some();
        let tags = inventory.live_subtypes(&Type::class(self.0));
        Vec::from_iter(tags.into_iter().any(is_unmade).then_some(()))
    }

    fn link(&mut self, l: &mut Linker, (): &(), _: &[Expr]) -> Option<Expr> {
        l.initialise(self.0);
        None
    }
}
