//! Which annotations bear on what a JSON mapper writes.

use hushflow_java_syntax::ast::{Annotation, Expr, ExprKind, Name, TypeName};
use hushflow_java_syntax::constant::Constant;
use hushflow_java_types::resolve::{ClassId, Origin, Table};

use super::beans::Mapper;

const JACKSON: &str = "com.fasterxml.jackson.";
/// The packages whose annotations Jackson does not heed by default.
const UNHEEDED: [&str; 9] = [
    "com.google.gson.",
    "java.lang.",
    "javax.",
    "jakarta.",
    "lombok.",
    "org.springframework.",
    "org.hibernate.",
    "org.jspecify.",
    "io.swagger.",
];
const OF_JAVA_LANG: [&str; 4] = ["Override", "Deprecated", "SuppressWarnings", "SafeVarargs"];

/// An annotation of the mapper's own.
#[derive(Clone, Copy)]
pub(super) struct Heeded<'t> {
    pub name: &'t str,
    arguments: &'t [(Name, Expr)],
}

/// The qualified names that an annotation of a library may have.
fn qualified(table: &Table, annotation: &Annotation, within: ClassId) -> Vec<String> {
    let (written, imports) = (annotation.name.join("."), &table.class(within).unit.imports);
    let mut single = imports.iter().filter(|it| !it.on_demand);
    match single.find(|it| it.path.last() == annotation.name.first()) {
        Some(import) => vec![[&import.path[..], &annotation.name[1..]].concat().join(".")],
        None if annotation.name.len() > 1 => vec![written],
        None if OF_JAVA_LANG.contains(&&*written) => vec![format!("java.lang.{written}")],
        None => {
            let packages = imports.iter().filter(|it| it.on_demand).map(|it| it.path.join("."));
            // Of the JDK's packages, only `java.beans` has annotations that a mapper heeds.
            let packages = packages.filter(|it| !it.starts_with("java.") || it == "java.beans");
            packages.map(|it| format!("{it}.{written}")).collect()
        }
    }
}

fn is_like_jacksons(name: &str) -> bool {
    name.starts_with("Json") || name.starts_with("Jackson")
}

fn is_bundle(table: &Table, annotation: ClassId) -> bool {
    let mut above = table.class(annotation).decl.annotations.iter();
    above.any(|it| it.name.last().is_some_and(|it| it.starts_with("Jackson")))
}

/// Whether Jackson takes no notice of an annotation of a library, whichever of these names it has.
fn is_unheeded(simple: &str, names: &[String]) -> bool {
    let could_be = |name: &&String| is_like_jacksons(simple) || !name.starts_with(JACKSON);
    let mut names = names.iter().filter(could_be).peekable();
    names.peek().is_some() && names.all(|name| UNHEEDED.iter().any(|it| name.starts_with(it)))
}

impl Mapper {
    fn annotation_package(self) -> &'static str {
        match self {
            Mapper::Jackson => "com.fasterxml.jackson.annotation.",
            Mapper::Gson => "com.google.gson.annotations.",
        }
    }

    /// Its own among these. `None` if another may stand for some, as a bundle of Jackson's does.
    pub(super) fn heeded<'t>(
        self,
        table: &Table,
        annotations: &'t [Annotation],
        within: ClassId,
    ) -> Option<Vec<Heeded<'t>>> {
        let mut heeded = Vec::new();
        for annotation in annotations {
            let written = TypeName::Named(annotation.name.clone(), None);
            let declared = table.resolve_type(&written, within, None).class_id();
            let declared = declared.filter(|&it| table.origin(it) == Origin::Source);
            let names = match declared {
                Some(own) => vec![table.name(own).to_string()],
                None => qualified(table, annotation, within),
            };
            let name = annotation.name.last()?;
            // A name that several imports on demand could give is Jackson's by its start.
            let is_sure = names.len() == 1 || self == Mapper::Gson || is_like_jacksons(name);
            if is_sure && names.contains(&format!("{}{name}", self.annotation_package())) {
                heeded.push(Heeded { name, arguments: &annotation.arguments });
            } else if self == Mapper::Jackson {
                let is_unheeded = match declared.filter(|_| !names[0].starts_with(JACKSON)) {
                    Some(own) => !is_bundle(table, own),
                    None => is_unheeded(name, &names),
                };
                is_unheeded.then_some(())?;
            }
        }
        Some(heeded)
    }
}

impl<'t> Heeded<'t> {
    fn argument(self, name: &str) -> Option<&'t Expr> {
        self.arguments.iter().find(|it| &*it.0 == name).map(|it| &it.1)
    }

    /// The simple name of the constant that an argument is.
    pub fn constant(self, name: &str) -> Option<&'t str> {
        match &self.argument(name)?.kind {
            ExprKind::Name(name) | ExprKind::Select(_, name) => Some(name),
            _ => None,
        }
    }

    pub fn has_only(self, names: &[&str]) -> bool {
        self.arguments.iter().all(|it| names.contains(&&*it.0))
    }

    /// The strings of its `value`, unless one is no literal.
    pub fn values(self) -> Option<Vec<String>> {
        let text = |expr: &Expr| match &expr.kind {
            ExprKind::Literal(Constant::Text(text)) => String::from_utf16(text).ok(),
            _ => None,
        };
        match self.argument("value") {
            None => Some(Vec::new()),
            Some(Expr { kind: ExprKind::ArrayLiteral(_, all), .. }) => {
                all.iter().map(text).collect()
            }
            Some(one) => Some(vec![text(one)?]),
        }
    }
}
