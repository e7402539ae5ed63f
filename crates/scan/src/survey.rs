//! What a project has that a first policy should speak of.

use std::collections::BTreeMap;

use hushflow_ir::scan::SinkKind;
use hushflow_ir::{Diagnostic, FileId, Sources};
use hushflow_java_flow::Library;
use hushflow_java_lower::Codes;
use hushflow_java_types::resolve::{Models, Table};
use hushflow_policy::Policy;

use crate::Memory;
use crate::rules::{Applied, internal};
use crate::secrets::{declared, describe, owner_name};

#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// The fields and parameters that are secret by default, as a rule would name them.
    pub secrets: Vec<String>,
    /// For an ending such as `token`, the fields that have it and hold text.
    pub likely: BTreeMap<String, Vec<String>>,
    /// For each class that writes logs, how many calls of it do.
    pub loggers: BTreeMap<String, usize>,
    /// The methods that write or return a response.
    pub handlers: Vec<String>,
}

pub fn survey(
    sources: &Sources,
    models: &Models,
    files: &[FileId],
) -> Result<Survey, Vec<Diagnostic>> {
    let policy = Policy { sinks: vec![SinkKind::Logs, SinkKind::Responses], ..Policy::default() };
    let table = Table::tolerant(sources, models, Memory::default().read(sources, files).units());
    let (codes, rules) = (Codes::new(&table), Applied::new(&table, &policy)?);
    let (_, legend) =
        hushflow_java_flow::link(&codes, Library::shipped().as_ref().map_err(internal)?, &rules);
    let secrets = declared(&table, &rules).into_iter().map(|it| describe(&table, &it.place).0);
    let mut survey = Survey { secrets: secrets.collect(), ..Survey::default() };
    for &id in table.source_classes().iter().flat_map(|&class| &table.class(class).fields) {
        let is_text =
            rules.defaults.holds_text(&table, table.field_type(id)) && table.constant(id).is_none();
        if let Some(ending) = rules.defaults.likely(&table.field(id).name).filter(|_| is_text) {
            survey.likely.entry(ending.to_owned()).or_default().push(table.field_name(id));
        }
    }
    for sink in &legend.sinks {
        let is_console = || {
            ["System.out", "System.err"].iter().any(|it| sources.text(sink.extent).starts_with(it))
        };
        match (sink.kind, sink.called) {
            (SinkKind::Logs, Some(called)) if !sink.is_guarded || is_console() => {
                *survey.loggers.entry(table.class_name(called.class)).or_default() += 1;
            }
            (SinkKind::Responses, _) if !sink.is_guarded => {
                survey.handlers.push(owner_name(&table, &sink.owner))
            }
            _ => {}
        }
    }
    for names in [&mut survey.secrets, &mut survey.handlers] {
        names.sort_unstable();
        names.dedup();
    }
    Ok(survey)
}
