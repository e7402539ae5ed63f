//! Java's classes, methods and types as a policy or `--entry` spells them.

use hushflow_ir::Diagnostic;

use super::document::Word;
use super::nearest::suggest;
use hushflow_java_library as library;
use hushflow_java_syntax::operator::Primitive;
use hushflow_java_types::resolve::{ClassId, MethodId, Origin, Table, Type};

pub const CONSTRUCTOR: &str = "<init>";

/// A method's name, and the types of its parameters if they are given.
#[derive(Clone, Debug)]
pub struct MethodName {
    pub name: String,
    pub parameters: Option<Vec<String>>,
}

impl MethodName {
    /// Reads `m` or `m(int,java.lang.String[])`. It passes over a result type, type arguments and
    /// the names of parameters, so that a signature can be copied from the source.
    pub fn parse(text: &str) -> Option<MethodName> {
        let (head, parameters) = match text.split_once('(') {
            None => (text, None),
            Some((head, rest)) => (head, Some(parse_parameters(rest.split_once(')')?.0)?)),
        };
        let name = head.split_whitespace().last()?.to_owned();
        Some(MethodName { name, parameters })
    }

    pub fn read(word: &Word) -> Result<MethodName, Diagnostic> {
        MethodName::parse(&word.text).ok_or_else(|| {
            Diagnostic::at(word.span, format!("`{}` is no method", word.text))
                .with_help("write one as `name(int,java.lang.String)`")
        })
    }

    /// The methods of the class, declared or inherited, that this may mean.
    pub fn find(&self, table: &Table, class: ClassId) -> Vec<MethodId> {
        let is_constructor =
            self.name == CONSTRUCTOR || self.name == simple(&table.class_name(class));
        let mut found = table.methods_named(class, &self.name);
        if is_constructor && found.iter().all(|&id| table.method(id).is_constructor()) {
            found = constructors(table, class);
        }
        found.retain(|&id| !table.method(id).is_missing && self.has_parameters_of(table, id));
        found
    }

    pub fn has_parameters_of(&self, table: &Table, method: MethodId) -> bool {
        let actual = &table.signature(method).parameters;
        self.parameters.as_ref().is_none_or(|written| {
            written.len() == actual.len()
                && written
                    .iter()
                    .zip(actual)
                    .all(|(name, ty)| same_name(name, &table.type_name(ty)))
        })
    }

    /// The error or warning for a name that `find` does not know.
    pub fn not_found(&self, table: &Table, class: ClassId) -> Diagnostic {
        let inherited = table.ancestors(class).iter().flat_map(|&id| &table.class(id).methods);
        let visible = inherited.copied().filter(|&id| {
            let method = table.method(id);
            (method.owner == class || !method.is_constructor()) && !method.name.starts_with('$')
        });
        let message = format!("`{}` has no method `{self}`", table.class_name(class));
        let known = visible.map(|id| MethodName::of(table, id).to_string());
        suggest(Diagnostic::general(message), &self.to_string(), known)
    }

    pub fn of(table: &Table, method: MethodId) -> MethodName {
        let parameters = table.signature(method).parameters.iter().map(|ty| table.type_name(ty));
        let name = table.method(method).name.to_string();
        MethodName { name, parameters: Some(parameters.collect()) }
    }
}

impl std::fmt::Display for MethodName {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.parameters {
            Some(parameters) => write!(f, "{}({})", self.name, parameters.join(",")),
            None => f.write_str(&self.name),
        }
    }
}

fn parse_parameters(list: &str) -> Option<Vec<String>> {
    let mut erased = String::new();
    let mut depth = 0_usize;
    for character in list.chars() {
        match character {
            '<' => depth += 1,
            '>' => depth = depth.checked_sub(1)?,
            _ if depth == 0 => erased.push(character),
            _ => {}
        }
    }
    if erased.trim().is_empty() {
        return Some(Vec::new());
    }
    let parameter = |text: &str| {
        let mut words = text.split([' ', '\t', '\n', '[']).filter(|word| !word.is_empty());
        let base = words.find(|word| *word != "final")?;
        Some(base.to_owned() + &"[]".repeat(text.matches('[').count()))
    };
    erased.replace("...", "[]").split(',').map(parameter).collect()
}

pub fn constructors(table: &Table, class: ClassId) -> Vec<MethodId> {
    let methods = table.class(class).methods.iter().copied();
    methods.filter(|&id| table.method(id).is_constructor()).collect()
}

/// A name without its package and outer classes.
pub fn simple(name: &str) -> &str {
    name.rsplit(['.', '$']).next().unwrap_or(name)
}

/// Whether two names of a type are equal, or one leaves out a part of the other's prefix.
pub fn same_name(first: &str, second: &str) -> bool {
    let parts = |name| str::rsplit(name, ['.', '$']);
    parts(first).zip(parts(second)).all(|(a, b)| a == b)
}

/// A class of the sources or of the models.
pub fn known_class(table: &Table, name: &str) -> Option<ClassId> {
    let found = table.find_class(name).filter(|&id| table.class(id).origin != Origin::Missing);
    let is_local = name.contains('$') && name.contains(|c: char| c.is_ascii_digit());
    found.or_else(|| {
        let locals = if is_local { table.local_classes() } else { &[] };
        locals.iter().copied().find(|&id| *table.class(id).name == *name)
    })
}

/// The error or warning for a name that `known_class` does not know.
pub fn unknown_class(table: &Table, name: &str, message: String) -> Diagnostic {
    let sources = table.source_classes().iter().map(|&id| &*table.class(id).name);
    let models = library::files_of_check().into_iter().map(|file| file.0);
    let models = models.filter(|name| !name.starts_with("hushflow."));
    suggest(Diagnostic::general(message), name, sources.chain(models))
}

/// A type such as `int[]` or `a.b.C[][]`.
pub fn array_type(table: &Table, name: &str) -> Option<Type> {
    const MAX_DIMENSIONS: usize = 255;
    let base = name.trim_end_matches("[]");
    let dimensions =
        Some((name.len() - base.len()) / 2).filter(|n| (1..=MAX_DIMENSIONS).contains(n))?;
    let element = match Primitive::named(base) {
        Some(primitive) => Type::Primitive(primitive),
        None => Type::class(known_class(table, base)?),
    };
    Some((0..dimensions).fold(element, |element, _| element.array()))
}
