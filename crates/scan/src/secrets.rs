//! The secrets of a project, and where each can travel.

use std::sync::Arc;

use hushflow_flow::{Label, SinkId};
use hushflow_ir::Span;
use hushflow_ir::scan::Secret as Listed;
use hushflow_java_flow::{Legend, Owner, Rules, Secret, SecretPlace, What};
use hushflow_java_types::resolve::Table;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::memory::Guide;
use crate::rules::matching::field_of_parameter;
use crate::rules::{Applied, method_name};

pub struct Secrets {
    /// In the order of the text.
    pub listed: Vec<Listed>,
    /// The indices of those that may get to each sink, with their labels.
    pub at_sink: FxHashMap<SinkId, Vec<(usize, Label)>>,
}

/// The secret fields and parameters, whether or not anything reads them.
pub fn declared(table: &Table, rules: &Applied) -> Vec<Secret> {
    let classes = table.source_classes().par_iter().chain(table.local_classes());
    let of_class = classes.map(|&class| table.class(class)).flat_map_iter(|class| {
        let fields = class.fields.iter().filter_map(|&id| {
            let mark = rules.field(id).filter(|_| table.constant(id).is_none())?;
            Some(Secret { place: SecretPlace::Field(id), mark })
        });
        let parameters = class.methods.iter().flat_map(|&id| {
            (0..table.signature(id).parameters.len()).filter_map(move |index| {
                Some(Secret {
                    place: SecretPlace::Parameter(id, index),
                    mark: rules.parameter(id, index)?,
                })
            })
        });
        fields.chain(parameters)
    });
    of_class.collect()
}

pub fn owner_name(table: &Table, owner: &Owner) -> String {
    match owner.method() {
        Some(method) => table.method_name(method),
        None => table.class_name(owner.class(table)),
    }
}

/// The name and the place. The parameters of generated code go by their fields.
pub fn describe(table: &Table, place: &SecretPlace) -> (String, Span) {
    match *place {
        SecretPlace::Field(id) => (table.field_name(id), table.field(id).span),
        SecretPlace::Parameter(id, index) => {
            let decl = table.method(id).decl.as_ref();
            let is_generated = decl.is_some_and(|it| it.generated.is_some());
            match field_of_parameter(table, id, index).filter(|_| is_generated) {
                Some(field) => describe(table, &SecretPlace::Field(field)),
                None => {
                    let span = decl.map_or(table.method(id).span, |it| it.parameters[index].span);
                    (
                        format!("{}#{}", method_name(table, id), table.signature(id).names[index]),
                        span,
                    )
                }
            }
        }
        SecretPlace::Local(ref owner, ref name, span) => {
            let owner = owner_name(table, owner);
            (format!("{}#{name}", owner.split('(').next().unwrap_or_default()), span)
        }
        SecretPlace::Result(invoked, span) => {
            (format!("{}()", method_name(table, invoked.method).trim_start_matches("?.")), span)
        }
        SecretPlace::Key(ref key, span) => (format!("\"{key}\""), span),
    }
}

/// A parameter that is secret by a rule on its field is listed as that field.
fn listed(table: &Table, rules: &Applied, secret: &Secret) -> (String, Span) {
    let field = match secret.place {
        SecretPlace::Parameter(id, index) if rules.names_field(secret.mark) => {
            field_of_parameter(table, id, index)
        }
        _ => None,
    };
    describe(table, field.map(SecretPlace::Field).as_ref().unwrap_or(&secret.place))
}

impl Secrets {
    pub fn of(
        table: &Table,
        rules: &Applied,
        legend: &Legend,
        guide: &Guide,
        declared: &[Secret],
    ) -> Secrets {
        let mut all: FxHashMap<(Span, String), (&Secret, Vec<usize>)> = FxHashMap::default();
        let made = guide.routes.sources().filter_map(|(index, hop)| {
            match legend.note(hop.procedure, hop.step) {
                hushflow_java_flow::Note { what: What::Secret(secret), span } => {
                    Some((&**secret, Some(index), *span))
                }
                _ => None,
            }
        });
        let mut known = FxHashMap::default();
        for (secret, index, used) in declared.iter().map(|it| (it, None, None)).chain(made) {
            let (name, span) =
                known.entry(secret).or_insert_with(|| listed(table, rules, secret)).clone();
            // A library's field has no declaration to point at.
            let span = if span == Span::default() { used.unwrap_or(span) } else { span };
            all.entry((span, name)).or_insert_with(|| (secret, Vec::new())).1.extend(index);
        }
        let mut all: Vec<_> = all.into_iter().collect();
        all.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let reaches =
            guide.reach(&all.iter().map(|(_, (_, sources))| &sources[..]).collect::<Vec<_>>());
        let mut secrets = Secrets { listed: Vec::new(), at_sink: FxHashMap::default() };
        let mut names: Vec<Option<Arc<str>>> = vec![None; legend.procedures.len()];
        for (((span, name), (secret, _)), reach) in all.into_iter().zip(reaches) {
            if matches!(secret.place, SecretPlace::Key(..)) && !reach.is_secret {
                continue;
            }
            for sink in reach.sinks {
                secrets
                    .at_sink
                    .entry(sink)
                    .or_default()
                    .push((secrets.listed.len(), secret.mark.label));
            }
            let travels = reach.hops.iter().filter_map(|hop| {
                let owner = legend.owner(hop.procedure)?;
                let name = names[hop.procedure.0 as usize]
                    .get_or_insert_with(|| owner_name(table, owner).into());
                Some((name.clone(), legend.note(hop.procedure, hop.step).span?))
            });
            secrets.listed.push(Listed {
                name,
                span,
                rule: rules.reason(secret.mark),
                travels: travels.collect(),
            });
        }
        secrets
    }
}
