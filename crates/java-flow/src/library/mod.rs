//! What methods with no source do: the shipped summaries in `summaries/`, and the default.

mod apply;
mod call;
mod certain;
mod evaluate;
mod evidence;
mod formats;
mod frameworks;
mod guards;
mod holders;
mod syntax;
mod unsummarised;

use std::sync::LazyLock;

use hushflow_java_syntax::ast::{Annotation, ClassKind, CompilationUnit};
use hushflow_java_types::resolve::{ClassId, Origin, Table};
use rustc_hash::FxHashMap;

pub use call::{Argument, LibraryCall};
pub use certain::Certain;
pub use formats::has_conversion;
pub use frameworks::{Annotated, Listener, Wire};
use holders::Holding;
pub use syntax::Flow;

/// The name and the text of each file.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/summaries.rs"));

/// For a call of which nothing is known.
const DEFAULT: [&str; 4] = ["all -> result", "* -> this", "all -> *", "all -> exception"];

/// The section for a class with no signature whose name ends like that of an exception.
const ANY_EXCEPTION: &str = "?Exception";

/// The same for a logger.
const ANY_LOGGER: &str = "?Logger";

pub struct Library {
    sections: Vec<Section>,
    by_class: FxHashMap<String, Vec<usize>>,
    default: Vec<Flow>,
    pub(crate) frameworks: frameworks::Frameworks,
}

/// The summaries of one or more classes, which hold for their subclasses too.
#[derive(Default)]
struct Section {
    /// Supertypes that the class table does not know.
    extends: Vec<String>,
    traits: Vec<String>,
    /// `Some(None)` takes that of a supertype back.
    secret: Option<Option<Holding>>,
    methods: FxHashMap<String, Vec<Entry>>,
    /// For names that start alike. The empty prefix covers all methods.
    prefixes: Vec<(String, Vec<Flow>)>,
}

struct Entry {
    /// The simple name of each parameter's type, or `_` for any. With none it covers all overloads.
    parameters: Option<Vec<String>>,
    flows: Vec<Flow>,
}

/// What the summaries say of one class.
#[derive(Default)]
pub struct Profile {
    /// Its own and those of its supertypes, nearest first.
    sections: Vec<usize>,
    /// Some section speaks of it beside that of `Object`.
    pub is_summarised: bool,
    /// Its objects never change, and hold none of the project's.
    pub is_value: bool,
    /// Strings or numbers may have this type.
    pub has_values: bool,
    /// It says no more of an object than `Object` does.
    pub is_any: bool,
    /// It has no state and no callbacks.
    pub is_marker: bool,
    /// A collection or a stream, whose inherited methods run on those that a subclass declares.
    pub is_container: bool,
    pub is_throwable: bool,
    /// A logger asks it for its text by other methods than `toString()`.
    pub is_message: bool,
    /// It gives back what was saved, field by field, and nothing of the keys that are looked up.
    pub is_repository: bool,
    /// It runs the functions that it is given only when it is used.
    pub is_lazy: bool,
    /// It has no state, and one method.
    pub is_function: bool,
    /// The library gets its text by other methods than `toString()`.
    pub is_text: bool,
    /// What a library puts in it goes to the client.
    pub is_response: bool,
    /// Its results come from another process, and have nothing of what it is given.
    pub is_connection: bool,
    pub secret: Option<Holding>,
}

const TRAITS: &[&str] = &[
    "value",
    "has-values",
    "any",
    "marker",
    "container",
    "message",
    "repository",
    "lazy",
    "function",
    "text",
    "response",
    "connection",
];

impl Library {
    /// A test sees to it that all of the files are well formed.
    pub fn shipped() -> &'static Result<Library, String> {
        static SHIPPED: LazyLock<Result<Library, String>> = LazyLock::new(|| Library::read(FILES));
        &SHIPPED
    }

    fn read(files: &[(&str, &str)]) -> Result<Library, String> {
        let default = DEFAULT.iter().map(|it| Flow::parse(it)).collect::<Result<Vec<_>, _>>()?;
        let mut library = Library {
            sections: Vec::new(),
            by_class: FxHashMap::default(),
            default: default.concat(),
            frameworks: frameworks::Frameworks::read()?,
        };
        for (file, text) in files {
            let tables: toml::Table = text.parse().map_err(|error| format!("{file}: {error}"))?;
            for (classes, entries) in &tables {
                let section = Section::read(entries)
                    .map_err(|cause| format!("{file}: {classes}: {cause}"))?;
                for class in classes.split_whitespace() {
                    library
                        .by_class
                        .entry(class.to_owned())
                        .or_default()
                        .push(library.sections.len());
                }
                library.sections.push(section);
            }
        }
        Ok(library)
    }

    /// Whether a cache may answer for the methods of a class with this annotation.
    pub fn is_caching(&self, annotation: &Annotation) -> bool {
        annotation
            .name
            .last()
            .is_some_and(|it| self.frameworks.caches.annotations.iter().any(|name| **name == **it))
    }

    /// The sections for a class, whose name may lack the package of an import on demand.
    fn named(&self, name: &str, unit: &CompilationUnit) -> &[usize] {
        let on_demand = unit.imports.iter().filter(|import| import.on_demand);
        let imported = on_demand.map(|import| format!("{}.{name}", import.path.join(".")));
        let mut names =
            std::iter::once(name.to_owned()).chain(imported).chain([format!("java.lang.{name}")]);
        let found = names
            .find_map(|it| self.by_class.get(&it.replace("jakarta.", "javax.").replace('$', ".")));
        found.map_or(&[], Vec::as_slice)
    }

    pub(crate) fn profile(&self, table: &Table, class: ClassId, unit: &CompilationUnit) -> Profile {
        let (object, throwable) =
            (table.library_class("java.lang.Object"), table.library_class("java.lang.Throwable"));
        let above = table.ancestors(class).iter().copied().filter(|&it| it != object);
        let mut sections: Vec<usize> = Vec::new();
        for it in above.clone().filter(|&it| table.origin(it) != Origin::Source) {
            let (first, name) = (sections.len(), table.name(it));
            sections.extend(self.named(name, unit));
            if !table.is_listed(it)
                && ["Exception", "Error", "Throwable"].iter().any(|end| name.ends_with(end))
            {
                sections.extend(self.named(ANY_EXCEPTION, unit));
            }
            if sections.len() == first
                && !table.is_listed(it)
                && ["Logger", "Log"].iter().any(|end| name.ends_with(end))
            {
                sections.extend(self.named(ANY_LOGGER, unit));
            }
            let mut next = first;
            while let Some(&section) = sections.get(next) {
                let more =
                    self.sections[section].extends.iter().flat_map(|name| self.named(name, unit));
                let more: Vec<usize> = more.copied().filter(|it| !sections.contains(it)).collect();
                sections.extend(more);
                next += 1;
            }
        }
        for it in above.map(|it| table.class(it)) {
            let names =
                it.decl.annotations.iter().flat_map(|an| frameworks::qualified(an, &it.unit));
            sections.extend(names.flat_map(|name| self.named(&format!("@{name}"), unit)));
        }
        let among = |all: &[usize], name: &str| {
            all.iter().any(|&it| self.sections[it].traits.iter().any(|it| it == name))
        };
        let (own, is_library) =
            (self.named(table.name(class), unit), table.origin(class) != Origin::Source);
        let is_exception = |it: &usize| self.named(ANY_EXCEPTION, unit).contains(it);
        let is_enum = table.class(class).kind == ClassKind::Enum
            || table.is_subclass(class, table.library_class("java.lang.Enum"));
        let secret = sections.iter().find_map(|&it| self.sections[it].secret.as_ref());
        Profile {
            secret: secret.cloned().flatten().filter(|_| is_library),
            is_summarised: !sections.is_empty(),
            is_value: is_library
                && (among(&sections, "value") || is_enum)
                && table.subclasses(class).is_empty(),
            has_values: among(own, "has-values") || among(&sections, "value"),
            is_any: among(own, "any"),
            is_marker: among(own, "marker"),
            is_container: among(&sections, "container"),
            is_throwable: table.is_subclass(class, throwable) || sections.iter().any(is_exception),
            is_message: among(&sections, "message"),
            is_repository: among(&sections, "repository"),
            is_lazy: among(&sections, "lazy"),
            is_function: among(own, "function"),
            is_text: among(&sections, "text"),
            is_response: among(&sections, "response"),
            is_connection: among(&sections, "connection"),
            sections: sections
                .into_iter()
                .chain(self.named("java.lang.Object", unit).iter().copied())
                .collect(),
        }
    }

    /// The flows of the nearest summary that surely covers a call, with those of the nearer ones
    /// that may. `fits` says whether an argument has a type, or `None` if that is not known.
    fn find(
        &self,
        profile: &Profile,
        name: &str,
        arity: usize,
        fits: impl Fn(usize, &str) -> Option<bool>,
    ) -> Option<Vec<&Flow>> {
        let sections = profile.sections.iter().map(|&it| &self.sections[it]);
        let mut found = Vec::new();
        for entry in sections.clone().filter_map(|it| it.methods.get(name)).flatten() {
            let types = entry.parameters.iter().flatten().enumerate().filter(|it| it.1 != "_");
            let answers: Vec<_> = types.map(|(index, ty)| fits(index, ty)).collect();
            if entry.parameters.as_ref().is_none_or(|it| it.len() == arity)
                && !answers.contains(&Some(false))
            {
                found.extend(&entry.flows);
                if !answers.contains(&None) {
                    return Some(found);
                }
            }
        }
        let is_start = |prefix: &str| {
            name.starts_with(prefix) && !(prefix.is_empty() && name.starts_with('.'))
        };
        let (_, flows) = sections.flat_map(|it| &it.prefixes).find(|it| is_start(&it.0))?;
        found.extend(flows);
        Some(found)
    }
}

impl Section {
    fn read(entries: &toml::Value) -> Result<Section, String> {
        let mut section = Section::default();
        for (key, texts) in entries.as_table().ok_or("expected a table")? {
            let texts =
                texts.as_array().and_then(|all| all.iter().map(toml::Value::as_str).collect());
            let texts: Vec<&str> = texts.ok_or(format!("`{key}` is no list of strings"))?;
            match key.as_str() {
                "@extends" => section.extends = texts.into_iter().map(String::from).collect(),
                "@secret" | "@property" => {
                    let holding = |it: &&str| Holding {
                        getter: (*it).to_owned(),
                        is_shown: key == "@secret",
                    };
                    section.secret = Some(texts.first().map(holding));
                }
                "@is" if texts.iter().all(|it| TRAITS.contains(it)) => {
                    section.traits = texts.into_iter().map(String::from).collect();
                }
                _ => {
                    let texts = texts.iter().flat_map(|it| {
                        if *it == "default" { &DEFAULT[..] } else { std::slice::from_ref(it) }
                    });
                    let flows: Result<Vec<_>, _> = texts.map(|it| Flow::parse(it)).collect();
                    let flows = flows.map_err(|cause| format!("`{key}`: {cause}"))?.concat();
                    key.split_whitespace().for_each(|method| section.add(method, flows.clone()));
                }
            }
        }
        // What names more comes first.
        let rank = |entry: &Entry| {
            entry.parameters.as_ref().map(|all| all.iter().filter(|it| *it != "_").count())
        };
        section
            .methods
            .values_mut()
            .for_each(|all| all.sort_by_key(|it| std::cmp::Reverse(rank(it))));
        section.prefixes.sort_by_key(|it| std::cmp::Reverse(it.0.len()));
        Ok(section)
    }

    fn add(&mut self, method: &str, flows: Vec<Flow>) {
        if let Some(prefix) = method.strip_suffix('*') {
            return self.prefixes.push((prefix.to_owned(), flows));
        }
        let (name, list) =
            method.split_once('(').map_or((method, None), |(name, list)| (name, Some(list)));
        let types = |list: &str| {
            list.trim_end_matches(')').split_terminator(',').map(String::from).collect()
        };
        let name = if name == "new" { "<init>" } else { name };
        self.methods
            .entry(name.to_owned())
            .or_default()
            .push(Entry { parameters: list.map(types), flows });
    }
}
