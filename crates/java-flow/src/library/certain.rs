//! The flows of a library call on which a witness may rely.

use hushflow_java_types::resolve::Table;

use super::syntax::{Function, Source, Target};
use super::{Flow, Library};
use crate::{Invoked, Rules};

/// Where a certain flow leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certain {
    Result,
    Receiver,
    Exception,
}

impl Library {
    /// Each with the indices of the arguments that flow, where `None` is the receiver.
    pub fn certain(
        &self,
        table: &Table,
        rules: &dyn Rules,
        invoked: Invoked,
        arity: usize,
    ) -> Vec<(Vec<Option<usize>>, Certain)> {
        let flows: Vec<&Flow> = match rules.summary(invoked) {
            Some(flows) => flows.iter().collect(),
            None => {
                let profile = self.profile(table, invoked.class, &table.class(invoked.from).unit);
                let name = &table.method(invoked.method).name;
                let found = self.find(&profile, name, arity, |_, _| Some(true));
                found.into_iter().flatten().filter(|it| it.is_certain).collect()
            }
        };
        let plain = flows.into_iter().filter_map(|flow| {
            let target = match flow.target.as_ref()? {
                Target::Result => Certain::Result,
                Target::This | Target::Into(Source::This) => Certain::Receiver,
                Target::Exception(_) => Certain::Exception,
                _ => return None,
            };
            Some((operands(&flow.source, arity), target))
        });
        plain.collect()
    }
}

fn operands(source: &Source, arity: usize) -> Vec<Option<usize>> {
    match source {
        Source::This => vec![None],
        Source::Argument(index) => vec![Some(*index)],
        Source::Arguments(first) => (*first..arity).map(Some).collect(),
        Source::All => (0..arity).map(Some).chain([None]).collect(),
        Source::Function(
            Function::Value | Function::Text | Function::Logged | Function::Reach,
            all,
        ) => all.iter().flat_map(|it| operands(it, arity)).collect(),
        _ => Vec::new(),
    }
}
