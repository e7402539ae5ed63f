//! The way of a secret to a sink, in the user's words.

use hushflow_ir::scan::Obstacle;
use hushflow_ir::{Diagnostic, FlowStep, Span};
use hushflow_java_flow::{Basis, Invoked, Legend, Note, Owner, Secret, What};
use hushflow_summarise::{Hop, Move};

use crate::Analysis;
use crate::rules::method_name;
use crate::secrets::describe;

/// Of all routes to a sink, the one to show is that which a run is likeliest to take. This has how
/// unlikely each step of each procedure is.
#[derive(Clone, PartialEq)]
pub struct Costs(Vec<Vec<u16>>);

impl Costs {
    pub fn new(legend: &Legend) -> Costs {
        let cost = |note: &Note| match note.what {
            What::Library(_, Basis::Default) | What::Untyped => 500,
            What::Check => 200,
            What::Catch | What::Entry(_) => 30,
            What::Guard => 10,
            _ => 0,
        };
        Costs(legend.procedures.iter().map(|it| it.1.iter().map(cost).collect()).collect())
    }

    pub fn of(&self, hop: Hop) -> u32 {
        let step = || u32::from(self.0[hop.procedure.0 as usize][hop.step]);
        match hop.kind {
            Move::Merge => 2000,
            Move::Store => step().max(5),
            _ => step(),
        }
    }
}

impl Analysis<'_> {
    pub fn note(&self, hop: Hop) -> &Note {
        self.legend.note(hop.procedure, hop.step)
    }

    /// The secret at which a route starts.
    pub fn source(&self, route: &[Hop]) -> Option<&Secret> {
        if let What::Secret(secret) = &self.note(*route.first()?).what {
            Some(secret)
        } else {
            None
        }
    }

    /// Such as `Client.login`.
    pub fn short_name(&self, Invoked { method, class, .. }: Invoked) -> String {
        let (name, class) = (&self.table.method(method).name, self.table.simple_name(class));
        match &**name {
            "<init>" | "$new" => format!("new {class}"),
            _ if class == "?" => name.to_string(),
            _ => format!("{class}.{name}"),
        }
    }

    fn step(&self, hop: Hop) -> Option<FlowStep> {
        let (table, note) = (self.table, self.note(hop));
        let own = |method| self.short_name(crate::rules::matching::declared(table, method));
        let (message, elsewhere) = match (&note.what, hop.kind) {
            (_, Move::Merge) => return None,
            (What::Secret(secret), Move::Source) => {
                let (name, span) = describe(table, &secret.place);
                (format!("`{name}` is secret"), Some(span))
            }
            (What::Field(field), Move::Store) if note.span.is_some() => {
                (format!("it is stored in `{}`", table.field(*field).name), None)
            }
            (What::Field(field), Move::Store) => (
                format!("outside code may hold the object with `{}`", table.field(*field).name),
                Some(table.field(*field).span),
            ),
            (What::Field(field), Move::Load) if note.span.is_some() => {
                (format!("it is read from `{}`", table.field(*field).name), None)
            }
            (What::Element, Move::Store) => ("it is stored in an array".to_owned(), None),
            (What::Capture, Move::Store) => ("this function captures it".to_owned(), None),
            (What::Call(method), Move::Argument(0 | 2..)) => {
                (format!("it is passed to `{}`", own(*method)), None)
            }
            (What::Call(method), Move::Return) => {
                (format!("it comes out of `{}`", own(*method)), Some(table.method(*method).span))
            }
            (What::Library(invoked, Basis::Default), _) => (
                format!("`{}` has no summary, and may pass it on", self.short_name(*invoked)),
                None,
            ),
            (What::Library(invoked, _), _) => {
                (format!("it goes through `{}`", self.short_name(*invoked)), None)
            }
            (What::Guard, _) => ("the guard depends on it".to_owned(), None),
            (What::Check, _) => {
                ("if the index is wrong, the exception tells it and the length".to_owned(), None)
            }
            (What::Untyped, _) => {
                ("this statement, which cannot be typed, may pass it on".to_owned(), None)
            }
            _ => return None,
        };
        Some(FlowStep {
            span: note.span.or(elsewhere).filter(|it| *it != Span::default())?,
            message,
        })
    }

    pub fn path(&self, route: &[Hop], sink: Span) -> Vec<FlowStep> {
        let mut steps: Vec<FlowStep> = route.iter().filter_map(|&hop| self.step(hop)).collect();
        steps.dedup_by(|later, earlier| {
            later.span == earlier.span && later.message == earlier.message
        });
        steps.retain(|step| step.span != sink || step.message.ends_with("secret"));
        steps.push(FlowStep { span: sink, message: "it may be written here".to_owned() });
        steps
    }

    /// The first step on a route that only may pass the secret on, with the reason to give.
    pub fn obstacle(&self, route: &[Hop]) -> Option<(Obstacle, Diagnostic)> {
        route.iter().map(|&hop| self.note(hop)).find_map(|note| {
            let obstacle = match note.what {
                What::Library(invoked, Basis::Default) => {
                    let call = method_name(self.table, invoked.method);
                    let rule = format!("[[library]]\ncall = \"{call}\"\nflows = []");
                    let step = format!("`{}` has no summary", self.short_name(invoked));
                    Obstacle { step, rule: (!call.starts_with('?')).then_some(rule) }
                }
                What::Untyped => {
                    Obstacle { step: "a statement cannot be typed".to_owned(), rule: None }
                }
                _ => return None,
            };
            let reason = format!("a secret may get here, since {}", obstacle.step);
            Some((obstacle, Diagnostic { span: note.span, message: reason, help: None }))
        })
    }

    /// The bodies that a route passes through.
    pub fn owners<'r>(&'r self, route: &'r [Hop]) -> impl DoubleEndedIterator<Item = &'r Owner> {
        route.iter().filter_map(|hop| self.legend.owner(hop.procedure))
    }
}
