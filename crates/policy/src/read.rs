//! From TOML to rules.

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use hushflow_ir::scan::{Flows, SinkKind};
use hushflow_ir::{Diagnostic, FileId, Sources, Span};
use toml::de::DeTable;

use crate::table::{File, Table, Value};
use crate::{LibraryRule, Place, Policy, PublicRule, Release, SecretRule, SinkRule, names};

const VERSION: usize = 1;

const SETTINGS: [&str; 6] =
    ["version", "flows", "sinks", "default-secrets", "library-exceptions", "exclude"];
const RULES: [&str; 5] = ["secret", "public", "sink", "release", "library"];
const PLACES: [&str; 6] = ["field", "parameter", "result", "name", "key", "annotation"];

const KINDS: [SinkKind; 4] =
    [SinkKind::Logs, SinkKind::Exceptions, SinkKind::ToString, SinkKind::Responses];

impl Policy {
    /// Reads a policy. It fails with every setting and rule that is wrong, in the file's order.
    pub fn parse(sources: &Sources, id: FileId) -> Result<Policy, Vec<Diagnostic>> {
        let file = File { sources, id };
        let document = DeTable::parse(&sources.file(id).text).map_err(|error| {
            let span = file.span(error.span().unwrap_or_default());
            // Text that is pasted from a page has such blanks, and they look like any other.
            let is_odd = |it: &char| it.is_whitespace() && !it.is_ascii();
            let cause = match sources.text(span).chars().find(is_odd) {
                Some(blank) => format!("U+{:04X} is no plain space", u32::from(blank)),
                None => error.message().to_owned(),
            };
            vec![Diagnostic::at(span, format!("this is not TOML: {cause}"))]
        })?;
        let entries = document.get_ref();
        let table = Table { file, entries, name: "the policy", span: file.span(0..0) };
        // A later version may have other keys, so nothing else is worth saying of it.
        table.get("version").map_or(Ok(()), version).map_err(|error| vec![error])?;

        let mut reader = Reader { table, errors: Vec::new() };
        let policy = reader.policy();
        reader.errors.sort();
        if reader.errors.is_empty() { Ok(policy) } else { Err(reader.errors) }
    }
}

struct Reader<'a> {
    table: Table<'a>,
    errors: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    fn policy(&mut self) -> Policy {
        let known = [&SETTINGS[..], &RULES].concat();
        let table = self.table;
        self.errors.extend(table.others(&known).map(|key| table.unknown_key(key, &known)));

        let default = Policy::default();
        let flows = [Flows::Data, Flows::All].map(|flows| (flows.name(), flows));
        let kinds = KINDS.map(|kind| (kind.name(), kind));
        let quoting = [("may-quote", true), ("public", false)];
        Policy {
            flows: self.setting("flows", default.flows, |value| value.choice(&flows)),
            sinks: self.setting("sinks", default.sinks, |all| all.list(|one| one.choice(&kinds))),
            default_secrets: self.setting("default-secrets", true, Value::boolean),
            library_exceptions_quote: self
                .setting("library-exceptions", true, |value| value.choice(&quoting)),
            exclude: self.setting("exclude", default.exclude, globs),
            secrets: self.rules(
                "secret",
                "`[[secret]]`",
                &[&PLACES[..], &["allow"]].concat(),
                secret,
            ),
            publics: self.rules("public", "`[[public]]`", &PLACES, public),
            sink_rules: self.rules("sink", "`[[sink]]`", &["call", "result", "arguments"], sink),
            releases: self.rules(
                "release",
                "`[[release]]`",
                &["result", "of", "expression", "when"],
                release,
            ),
            libraries: self.rules("library", "`[[library]]`", &["call", "flows"], library),
        }
    }

    fn setting<T>(
        &mut self,
        key: &'a str,
        default: T,
        read: impl FnOnce(Value<'a>) -> Result<T, Diagnostic>,
    ) -> T {
        let value = self.table.get(key).map(read);
        value
            .and_then(|value| value.map_err(|error| self.errors.push(error)).ok())
            .unwrap_or(default)
    }

    fn rules<T>(
        &mut self,
        key: &'a str,
        name: &'a str,
        known: &[&str],
        read: fn(Table) -> Result<T, Diagnostic>,
    ) -> Vec<T> {
        let read = |table: Table| match table.others(known).next() {
            Some((key, span)) if SETTINGS.contains(&key) => {
                let help = "move this setting above the first rule";
                Err(table.unknown_key((key, span), known).with_help(help))
            }
            Some(key) => Err(table.unknown_key(key, known)),
            None => read(table),
        };
        let tables = self.setting(key, Vec::new(), |value| value.tables(name));
        let rules = tables.into_iter().map(read);
        rules.filter_map(|rule| rule.map_err(|error| self.errors.push(error)).ok()).collect()
    }
}

fn version(value: Value) -> Result<(), Diagnostic> {
    match value.positive()? {
        VERSION => Ok(()),
        later => {
            let message =
                format!("this policy has version {later}, and this Hushflow reads only {VERSION}");
            Err(Diagnostic::at(value.span(), message).with_help("upgrade Hushflow"))
        }
    }
}

fn globs(value: Value) -> Result<GlobSet, Diagnostic> {
    let wrong = |span, error: globset::Error| {
        Diagnostic::at(span, format!("this is not a pattern of paths: {}", error.kind()))
    };
    let globs = value.list(|item| {
        let (text, span) = item.text()?;
        let text = text.trim_start_matches("./").trim_matches('/');
        if text.is_empty() {
            return Err(Diagnostic::at(span, "this pattern names no file or folder"));
        }
        GlobBuilder::new(text).literal_separator(true).build().map_err(|error| wrong(span, error))
    })?;
    let mut set = GlobSetBuilder::new();
    for glob in globs {
        set.add(glob);
    }
    set.build().map_err(|error| wrong(value.span(), error))
}

fn place(table: Table) -> Result<(Place, Span), Diagnostic> {
    let value = table.one_of(&PLACES)?;
    let text = value.text()?;
    let place = match value.key {
        "field" => names::field(text)?,
        "parameter" => names::parameter(text)?,
        "result" => Place::Result(names::method(text)?),
        "name" => Place::Name(names::pattern(text)?),
        "key" => Place::Key(names::pattern(text)?),
        _ => names::annotation(text)?,
    };
    Ok((place, text.1))
}

fn secret(table: Table) -> Result<SecretRule, Diagnostic> {
    let (place, span) = place(table)?;
    let kinds = KINDS.into_iter().chain([SinkKind::Policy]);
    let kinds: Vec<_> = kinds.map(|kind| (kind.name(), kind)).collect();
    let allow = table.get("allow").map(|all| all.list(|one| one.choice(&kinds))).transpose()?;
    Ok(SecretRule { place, allow: allow.unwrap_or_default(), span })
}

fn public(table: Table) -> Result<PublicRule, Diagnostic> {
    place(table).map(|(place, span)| PublicRule { place, span })
}

fn sink(table: Table) -> Result<SinkRule, Diagnostic> {
    let value = table.one_of(&["call", "result"])?;
    let text = value.text()?;
    let (method, span) = (names::method(text)?, text.1);
    if value.key == "result" {
        table.forbid("arguments", "call")?;
        return Ok(SinkRule::Result { method, span });
    }
    let arguments = table.get("arguments").map(|all| match all.list(Value::positive)? {
        none if none.is_empty() => Err(Diagnostic::at(all.span(), "this sink would see nothing")
            .with_help("leave `arguments` out to check them all")),
        numbers => Ok(numbers),
    });
    Ok(SinkRule::Call { method, arguments: arguments.transpose()?, span })
}

fn release(table: Table) -> Result<Release, Diagnostic> {
    let value = table.one_of(&["result", "of"])?;
    let text = value.text()?;
    if value.key == "result" {
        table.forbid("expression", "of")?;
        table.forbid("when", "of")?;
        return Ok(Release::Trusted { method: names::method(text)?, span: text.1 });
    }
    Ok(Release::Proved {
        of: if text.0.contains('#') { names::parameter(text)? } else { names::field(text)? },
        expression: owned(table.require("expression")?)?,
        when: table.get("when").map(owned).transpose()?,
        span: text.1,
    })
}

fn library(table: Table) -> Result<LibraryRule, Diagnostic> {
    let text = table.require("call")?.text()?;
    let method = names::method(text)?;
    Ok(LibraryRule { method, flows: table.require("flows")?.list(owned)?, span: text.1 })
}

fn owned(value: Value) -> Result<(String, Span), Diagnostic> {
    value.text().map(|(text, span)| (text.to_owned(), span))
}
