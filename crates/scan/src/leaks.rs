//! Looks for two runs that show a sink's leak, and puts what it finds in the user's words.

use hushflow_ir::scan::{Obstacle, SinkFinding, SinkKind};
use hushflow_ir::{Diagnostic, FlowStep, Run, Sources, Witness};
use hushflow_java_flow::{Mark, Owner, SecretPlace, Sink};
use hushflow_java_types::resolve::Models;
use hushflow_kernel::Ruling;
use hushflow_witness::{Entry, Extent, Leak, Miss, Quest, Step};

use crate::findings::Open;
use crate::rules::matching::declared;
use crate::secrets::describe;
use crate::{Analysis, Options, releases};

/// A longer route leaves out the calls of libraries.
const FEW_STEPS: usize = 6;

/// Adds the models that a scan needs: those of `check`, and the stand-ins of its witnesses.
pub fn models(sources: &mut Sources) -> Models {
    let mut files = [hushflow_java_library::FILES, hushflow_witness::MODELS].concat();
    files.sort_by_key(|it| it.0);
    Models::add(sources, &files)
}

impl Analysis<'_> {
    /// Makes an open sink's finding a leak, and gives the methods that returned its secret. Or else
    /// it says in the finding how near the search came.
    pub fn show_leak(
        &self,
        found: &mut SinkFinding,
        open: &Open,
        options: &Options,
    ) -> Option<Vec<Owner>> {
        if !open.is_searched(options) {
            explain_miss(found, Miss::NotTried);
            return None;
        }
        let (sink, route) = (open.sink, &open.route);
        let library = self.library;
        let way = self.way(sink, route);
        let quest = Quest {
            codes: self.codes,
            rules: self.rules,
            library,
            sink,
            is_forbidden: &|mark: Mark| !self.rules.may_see(sink.kind, mark.label),
            releases: &|place| releases::of(self.codes, self.rules, place).unwrap_or_default(),
            plans: way.plans,
            waypoints: way.waypoints,
            classes: way.classes,
            handed: way.handed,
            has_plain_mappers: *self
                .has_plain_mappers
                .get_or_init(|| hushflow_witness::has_plain_mappers(self.table)),
            effort: options.search.effort.factor(),
            share: open.share,
            is_replayed: options.replays,
        };
        let searched = match self.decisions {
            Some(decisions) => decisions.find(quest),
            None => hushflow_witness::find(&quest),
        };
        let leak = searched.map_err(|miss| explain_miss(found, miss)).ok()?;
        self.report_leak(found, sink, &leak);
        if options.replays {
            self.write_replay(sink, &found.finding.name, &leak);
        }
        let returned = leak.steps.iter().filter_map(|it| match it.1 {
            Step::Returned(method) => Some(Owner::Method(method)),
            _ => None,
        });
        Some(returned.collect())
    }

    fn report_leak(&self, found: &mut SinkFinding, sink: &Sink, leak: &Leak) {
        let (table, (secret, place)) = (self.table, describe(self.table, &leak.secret));
        let calls = leak.plan.iter().map(|entry| match *entry {
            Entry::Method(method) => self.short_name(declared(table, method)),
            Entry::Class(class) => format!("the initialiser of {}", table.simple_name(class)),
        });
        let calls = ("calls".to_owned(), calls.collect::<Vec<_>>().join(", then "));
        let runs = leak.inputs.iter().zip(leak.divergence.texts()).map(|(inputs, text)| Run {
            initial: [&calls].into_iter().chain(inputs).cloned().collect(),
            observed: text.clone().unwrap_or_else(|| "(nothing)".to_owned()),
            ..Run::default()
        });
        let witness = Witness {
            secrets: vec![secret.clone()],
            output: found.finding.name.clone(),
            functions: leak.answers.clone(),
            runs: runs.collect(),
            ..Witness::default()
        };
        let note = match leak.extent {
            Extent::Content => None,
            Extent::Length => {
                Some("only the length of the secret shows in the runs that were tried")
            }
            Extent::Digest => {
                Some("only a digest of the secret shows, against which guesses can be checked")
            }
        };
        let mut path = vec![FlowStep { span: place, message: format!("`{secret}` is secret") }];
        path.retain(|it| it.span != Default::default());
        path.extend(self.steps(leak, sink));
        path.push(FlowStep { span: sink.extent, message: "it is written here".to_owned() });
        let ruling =
            Ruling::shown(&found.finding.name, sink.span, &leak.divergence).explained(|finding| {
                (finding.witness, finding.path) = (Some(witness), path);
                finding.notes.extend(note.map(Diagnostic::general));
            });
        (found.finding, found.obstacle) = (ruling.into(), None);
        found.permit = self.permit(leak, sink, &secret);
        if let Some(index) = self.secrets.listed.iter().position(|it| it.name == secret) {
            found.secrets.extend((!found.secrets.contains(&index)).then_some(index));
        }
    }

    fn steps(&self, leak: &Leak, sink: &Sink) -> Vec<FlowStep> {
        let table = self.table;
        let name = |method| self.short_name(declared(table, method));
        let mut steps = leak.steps.clone();
        steps.retain(|it| it.0 != sink.extent && it.0 != Default::default());
        if steps.len() > FEW_STEPS {
            steps.retain(|it| !matches!(it.1, Step::Through(_)));
        }
        steps.dedup_by_key(|it| it.0);
        let described = steps.into_iter().map(|(span, step)| {
            let message = match step {
                Step::Stored(field) => format!("it is stored in `{}`", table.field(field).name),
                Step::Passed(method) => format!("it is passed to `{}`", name(method)),
                Step::Returned(method) => format!("it comes out of `{}`", name(method)),
                Step::Through(method) => format!("it goes through `{}`", name(method)),
                Step::Guard => "the guard depends on it".to_owned(),
            };
            FlowStep { span, message }
        });
        described.collect()
    }

    /// The narrowest rule under which the flow is no leak.
    fn permit(&self, leak: &Leak, sink: &Sink, secret: &str) -> Option<String> {
        let digest = leak.steps.iter().rev().find_map(|it| match it.1 {
            Step::Returned(method) if leak.extent == Extent::Digest => {
                Some(method).filter(|&it| &*self.table.method(it).name != "toString")
            }
            _ => None,
        });
        if let Some(method) = digest {
            let name = crate::rules::method_name(self.table, method);
            return Some(format!("[[release]]\nresult = \"{name}\""));
        }
        let (key, name) = match &leak.secret {
            SecretPlace::Field(_) | SecretPlace::Parameter(..) if leak.extent == Extent::Length => {
                return Some(format!(
                    "[[release]]\nof = \"{secret}\"\nexpression = \"{}\"",
                    self.length_of(&leak.secret)
                ));
            }
            SecretPlace::Parameter(..) if secret.contains('#') => {
                ("parameter", format!("\"{secret}\""))
            }
            SecretPlace::Field(_) | SecretPlace::Parameter(..) => {
                ("field", format!("\"{secret}\""))
            }
            SecretPlace::Result(..) => ("result", format!("\"{}\"", secret.trim_end_matches("()"))),
            SecretPlace::Key(key, _) => ("key", format!("'^{}$'", key.replace('.', "\\."))),
            SecretPlace::Local(_, name, _) => ("name", format!("'^{name}$'")),
        };
        let is_named = key != "result" || secret.contains('.');
        (is_named && sink.kind != SinkKind::Policy)
            .then(|| format!("[[secret]]\n{key} = {name}\nallow = [\"{}\"]", sink.kind.name()))
    }

    fn length_of(&self, place: &SecretPlace) -> &'static str {
        let ty = match *place {
            SecretPlace::Field(field) => Some(self.table.field_type(field)),
            SecretPlace::Parameter(method, index) => {
                self.table.signature(method).parameters.get(index)
            }
            _ => None,
        };
        if ty.is_some_and(|it| it.element().is_some()) { "it.length" } else { "it.length()" }
    }
}

fn explain_miss(found: &mut SinkFinding, miss: Miss) {
    if found.obstacle.is_some() {
        return;
    }
    let help = matches!(miss, Miss::NotTried)
        .then(|| "`--explain FILE:LINE` gives one sink a whole search".to_owned());
    let is_obstacle = matches!(miss, Miss::Stuck(_));
    let (step, span) = match miss {
        Miss::Stuck(cause) => (cause.message, cause.span),
        Miss::NotTried => ("the search went to sinks with shorter routes".to_owned(), None),
        Miss::NoEntry => {
            ("no method that outside code can call was found to lead here".to_owned(), None)
        }
        Miss::NotReached(Some(cause)) => {
            (format!("no run that was tried gets here: {}", cause.message), cause.span)
        }
        Miss::NotReached(None) => ("no run that was tried gets here".to_owned(), None),
        Miss::NoSecret => ("no run that was tried brings it here".to_owned(), None),
        Miss::NoDifference => {
            ("what is written was the same for each secret that was tried".to_owned(), None)
        }
    };
    let message = format!("a secret may get here, but {step}");
    found.finding.reason =
        Some(Diagnostic { span: span.or(Some(found.finding.span)), message, help });
    found.obstacle = is_obstacle.then_some(Obstacle { step, rule: None });
}
