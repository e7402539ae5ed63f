//! The sentences and the table of runs that all formats share. Code stands between backticks.

use std::collections::HashMap;

use hushflow_ir::{Diagnostic, Finding, Suggestion, Verdict, Witness};

use crate::{Entry, PolicyLanguage, Report, Steps};

pub(crate) const VERDICTS: [Verdict; 5] =
    [Verdict::Leak, Verdict::Invalid, Verdict::Unknown, Verdict::Secure, Verdict::Valid];

/// What happened, in a clause that may follow the verdict's name.
pub(crate) fn headline(Entry { finding, policy, .. }: &Entry) -> String {
    let name = &finding.name;
    match (finding.verdict, &finding.witness) {
        (Verdict::Leak, Some(witness)) => {
            let secrets = match witness.secrets.as_slice() {
                [] => "a secret reaches".to_owned(),
                [secret] => format!("the secret {} reaches", code(secret)),
                secrets => format!("the secrets {} reach", listed(secrets, 4, code)),
            };
            let within = if *policy == PolicyLanguage::Jml { &format!(" in `{name}`") } else { "" };
            format!("{secrets} {}{within}", code(&witness.output))
        }
        (Verdict::Leak | Verdict::Invalid, _) => format!("`{name}` does not hold"),
        (Verdict::Unknown, _) => format!("`{name}` is neither proved nor refuted"),
        (Verdict::Secure | Verdict::Valid, _) => format!("`{name}` is proved"),
    }
}

/// A finding in a few sentences, one to a line, for where there is no room for source or tables.
pub(crate) fn account(finding: &Finding, headline: &str, advice: Option<Advice>) -> String {
    let mut sentences = vec![format!("{}: {headline}.", finding.verdict.name())];
    sentences.extend(finding.reason.iter().map(|why| format!("Reason: {}.", with_help(why))));
    for (index, run) in finding.witness.iter().flat_map(|witness| &witness.runs).enumerate() {
        let inputs: Vec<String> = run.initial.iter().map(|(n, v)| format!("{n} = {v}")).collect();
        let inputs = listed(&inputs, 12, str::to_owned);
        let start =
            if inputs.is_empty() { String::new() } else { format!(" starts with {inputs} and") };
        sentences.push(format!("Run {}{start} shows {}.", index + 1, run.observed));
    }
    if let Some(advice) = advice {
        sentences.push(format!("Help: {}: `{}`", advice.sentence, advice.lines.join(" ")));
    }
    sentences.join("\n")
}

/// A name between backticks. A phrase that marks its own code stays as it is.
pub(crate) fn code(name: &str) -> String {
    if name.contains('`') { name.to_owned() } else { format!("`{name}`") }
}

/// `a, b and c`, or past `most` items `a, b and 3 more`.
pub(crate) fn listed(items: &[String], most: usize, show: fn(&str) -> String) -> String {
    let mut shown: Vec<String> = items.iter().take(most).map(|item| show(item)).collect();
    if items.len() > most {
        shown.push(format!("{} more", items.len() - most));
    }
    match shown.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => shown.concat(),
    }
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", number(count), if count == 1 { "" } else { "s" })
}

/// Such as `1,243`.
pub(crate) fn number(count: usize) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", number(count / 1000), count % 1000),
    }
}

/// A message with its help, for formats that have one field for both.
pub(crate) fn with_help(diagnostic: &Diagnostic) -> String {
    match &diagnostic.help {
        Some(help) => format!("{}; {help}", diagnostic.message),
        None => diagnostic.message.clone(),
    }
}

pub(crate) fn replayed(steps: Steps) -> String {
    format!("{} replayed, {} by the solver", counted(steps.all, "step"), steps.by_solver)
}

/// Such as `2 leaks` or `3 secure`.
pub(crate) fn tally(verdict: Verdict, count: usize) -> String {
    match verdict {
        Verdict::Leak => counted(count, "leak"),
        _ => format!("{count} {}", verdict.name()),
    }
}

impl Report<'_> {
    /// Such as `5 obligations: 2 leaks, 3 secure`.
    pub(crate) fn summary(&self) -> String {
        let counts = VERDICTS.into_iter().map(|verdict| (verdict, self.count(verdict)));
        let tallies: Vec<String> =
            counts.filter(|(_, count)| *count > 0).map(|(v, count)| tally(v, count)).collect();
        let colon = if tallies.is_empty() { "" } else { ": " };
        format!("{}{colon}{}", counted(self.entries.len(), "obligation"), tallies.join(", "))
    }
}

/// A suggested release, ready to paste.
pub(crate) struct Advice {
    pub sentence: String,
    pub lines: Vec<String>,
}

pub(crate) fn advice(suggestion: &Suggestion, policy: PolicyLanguage) -> Advice {
    let Suggestion { terms, level, whole_secret } = suggestion;
    let (action, lines) = match policy {
        PolicyLanguage::Hf => (
            "add".to_owned(),
            terms.iter().map(|term| format!("declassify {term} to {level};")).collect(),
        ),
        PolicyLanguage::Jml => (
            "add to the `determines` clause".to_owned(),
            vec![format!("\\declassifies {}", terms.join(", "))],
        ),
        PolicyLanguage::Rifl => (format!("release to `{level}` with a hatch"), terms.clone()),
    };
    let sentence = if *whole_secret {
        format!("the least release found is the secret itself; only if that is meant, {action}")
    } else {
        format!("if this flow is meant, {action}")
    };
    Advice { sentence, lines }
}

/// What the table of runs shows.
pub(crate) fn caption(witness: &Witness) -> String {
    match (witness.runs.len(), witness.level.as_deref()) {
        (1, _) => "a run that breaks it".to_owned(),
        (_, None | Some("")) => "two runs that the policy says must look the same".to_owned(),
        (_, Some(level)) => format!("two runs that must look the same at level `{level}`"),
    }
}

/// One input, with its value in each run.
pub(crate) struct Row<'a> {
    pub name: &'a str,
    /// A run that leaves the input out has `None`.
    pub values: Vec<Option<&'a str>>,
}

impl Row<'_> {
    pub fn differs(&self) -> bool {
        self.values.windows(2).any(|pair| pair[0] != pair[1])
    }
}

/// The inputs of all runs side by side, in the order in which they first occur.
pub(crate) fn rows(witness: &Witness) -> Vec<Row<'_>> {
    let mut rows: Vec<Row<'_>> = Vec::new();
    let mut positions = HashMap::new();
    for (column, run) in witness.runs.iter().enumerate() {
        for (name, value) in &run.initial {
            let position = *positions.entry(name).or_insert_with(|| {
                rows.push(Row { name, values: vec![None; witness.runs.len()] });
                rows.len() - 1
            });
            rows[position].values[column] = Some(value);
        }
    }
    rows
}
