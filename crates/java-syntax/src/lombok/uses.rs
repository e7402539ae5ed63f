//! Recognises Lombok's annotations, and reads their arguments.

use hushflow_ir::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use super::{Config, Lombok};
use crate::ast::{Access, Annotation, Expr, ExprKind, Import, Name};
use crate::constant::Constant;
use crate::reader::Read;

/// A line of `annotations.txt`.
#[derive(Clone, Copy)]
pub(super) struct Known {
    /// Without its package.
    name: &'static str,
    rest: &'static str,
}

impl Known {
    fn is_foreign(self) -> bool {
        self.rest.starts_with('=')
    }
}

/// One of Lombok's annotations, where it stands.
#[derive(Clone)]
pub(super) struct Use {
    pub name: &'static str,
    annotation: Annotation,
}

pub(super) fn refusal(span: Span, what: &str) -> Diagnostic {
    Diagnostic::at(span, format!("{what} has no model"))
        .with_help("check the sources that `delombok` writes")
}

impl Lombok {
    /// `declared` has the names of the file's own annotation types.
    pub fn new(imports: &[Import], declared: &[Name], config: Config) -> Lombok {
        let paths: Vec<String> = imports.iter().map(|import| import.path.join(".")).collect();
        let single = || imports.iter().zip(&paths).filter(|(import, _)| !import.on_demand);
        let is_imported = |name: &str| {
            let first = name.split('.').next();
            single().any(|(_, path)| path.rsplit('.').next() == first)
        };
        let mut known = FxHashMap::default();
        let lines = include_str!("annotations.txt").lines();
        for line in lines.filter(|line| line.starts_with(char::is_alphabetic)) {
            let (full, rest) = line.split_once(' ').unwrap_or((line, ""));
            let name = &full[full.find(char::is_uppercase).unwrap_or("lombok.".len())..];
            known.insert(full.to_owned(), Known { name, rest });
            for (import, path) in imports.iter().zip(&paths) {
                let Some(tail) = full.strip_prefix(path) else { continue };
                let written = match (import.path.last(), tail.strip_prefix('.')) {
                    (_, Some(tail)) if import.on_demand && !is_imported(tail) => tail.to_owned(),
                    (Some(last), member)
                        if !import.on_demand && (member.is_some() || tail.is_empty()) =>
                    {
                        format!("{last}{tail}")
                    }
                    _ => continue,
                };
                known.insert(written, Known { name, rest });
            }
        }
        let of_lombok = single().filter(|(_, path)| path.starts_with("lombok."));
        let unknown = of_lombok.flat_map(|(import, _)| import.path.last());
        let unknown = unknown.filter(|&name| !known.contains_key(&**name));
        let shadowed = declared.iter().filter(|&name| known.contains_key(&**name));
        Lombok { doubtful: unknown.chain(shadowed).cloned().collect(), known, config }
    }

    fn known(&self, name: &[Name]) -> Option<Known> {
        self.known.get(&name.join(".")).copied()
    }

    /// The name of Lombok's class that a written name means, without its package.
    pub(super) fn meaning(&self, name: &[Name]) -> Option<&'static str> {
        self.known(name).filter(|known| !known.is_foreign()).map(|known| known.name)
    }

    pub(super) fn find(&self, annotations: &[Annotation], name: &'static str) -> Option<Use> {
        let found = annotations.iter().find(|it| self.meaning(&it.name) == Some(name))?;
        Some(Use { name, annotation: found.clone() })
    }

    pub(super) fn has(&self, annotations: &[Annotation], name: &str) -> bool {
        annotations.iter().any(|it| self.meaning(&it.name) == Some(name))
    }

    /// Whether generated code checks a field with these annotations for `null`.
    pub(super) fn is_non_null(&self, annotations: &[Annotation]) -> bool {
        let mut known = annotations.iter().filter_map(|it| self.known(&it.name));
        known.any(|it| it.name == "NonNull" || it.rest == "= NonNull")
    }

    /// Those that pass from a field to what is generated for it.
    pub(super) fn passed_on(&self, annotations: &[Annotation]) -> Vec<Annotation> {
        annotations.iter().filter(|it| self.meaning(&it.name).is_none()).cloned().collect()
    }

    /// Refuses an annotation of Lombok, or an argument of one, that has no model.
    pub(super) fn check(&self, annotation: &Annotation) -> Read<()> {
        let refuse = |what: String| Err(refusal(annotation.span, &what));
        let whole = || refuse(format!("Lombok's `{}`", annotation.name.join(".")));
        let Some(first) = annotation.name.first() else { return Ok(()) };
        match self.known(&annotation.name) {
            _ if self.doubtful.contains(first) => whole(),
            None if &**first == "lombok" => whole(),
            Some(known) if known.rest == "!" => whole(),
            Some(known) if !known.is_foreign() => {
                let is_known =
                    |key: &str| known.rest.split(' ').any(|it| it == key.trim_end_matches('_'));
                match annotation.arguments.iter().find(|(key, _)| !is_known(key)) {
                    Some((key, _)) => refuse(format!("`{key}` of Lombok's `{}`", known.name)),
                    None => self.config.doubt.clone().map_or(Ok(()), Err),
                }
            }
            _ => Ok(()),
        }
    }
}

impl Use {
    /// A use with no arguments, as `@Data` implies one of `@ToString`.
    pub fn implied(name: &'static str, span: Span) -> Use {
        Use { name, annotation: Annotation { name: Vec::new(), span, arguments: Vec::new() } }
    }

    pub fn span(&self) -> Span {
        self.annotation.span
    }

    pub fn refuse<T>(&self, case: &str) -> Read<T> {
        Err(refusal(self.span(), &format!("Lombok's `{}` {case}", self.name)))
    }

    pub fn argument(&self, key: &str) -> Option<&Expr> {
        let mut arguments = self.annotation.arguments.iter();
        arguments.find(|(name, _)| name.trim_end_matches('_') == key).map(|(_, value)| value)
    }

    fn read<T>(&self, key: &str, read: impl Fn(&Expr) -> Option<T>) -> Read<Option<T>> {
        let Some(value) = self.argument(key) else { return Ok(None) };
        read(value).map_or_else(|| self.refuse(&format!("with this `{key}`")), |it| Ok(Some(it)))
    }

    pub fn flag(&self, key: &str) -> Read<Option<bool>> {
        self.read(key, |value| match value.kind {
            ExprKind::Literal(Constant::Boolean(truth)) => Some(truth),
            _ => None,
        })
    }

    pub fn is_set(&self, key: &str) -> Read<bool> {
        Ok(self.flag(key)? == Some(true))
    }

    pub fn number(&self, key: &str) -> Read<Option<i64>> {
        self.read(key, number)
    }

    pub fn text(&self, key: &str) -> Read<Option<String>> {
        self.read(key, text)
    }

    /// A text that names a member. The empty one counts as not given.
    pub fn identifier(&self, key: &str) -> Read<Option<String>> {
        let is_name = |it: &String| it.chars().all(crate::outline::is_letter);
        Ok(self.read(key, |value| text(value).filter(is_name))?.filter(|it| !it.is_empty()))
    }

    pub fn texts(&self, key: &str) -> Read<Option<Vec<String>>> {
        self.read(key, |value| elements(value).iter().map(text).collect())
    }

    pub fn constant(&self, key: &str) -> Read<Option<Name>> {
        self.read(key, |value| match &value.kind {
            ExprKind::Name(name) | ExprKind::Select(_, name) => Some(name.clone()),
            _ => None,
        })
    }

    /// `None` for `AccessLevel.NONE`.
    pub fn level(&self, key: &str, default: Option<Access>) -> Read<Option<Access>> {
        Ok(match self.constant(key)?.as_deref() {
            None => default,
            Some("NONE") => None,
            Some("PUBLIC") => Some(Access::Public),
            Some("PROTECTED") => Some(Access::Protected),
            Some("PACKAGE" | "MODULE") => Some(Access::Package),
            Some("PRIVATE") => Some(Access::Private),
            Some(_) => return self.refuse(&format!("with this `{key}`")),
        })
    }

    /// The annotations of `onMethod_ = {…}` or of `onMethod = @__({…})`.
    pub fn annotations(&self, key: &str) -> Vec<Annotation> {
        let mut found = Vec::new();
        let mut waiting: Vec<&Expr> = self.argument(key).into_iter().collect();
        while let Some(value) = waiting.pop() {
            match &value.kind {
                ExprKind::Annotation(it) if it.name.concat().chars().all(|c| "_Xx".contains(c)) => {
                    waiting.extend(it.arguments.iter().map(|argument| &argument.1));
                }
                ExprKind::Annotation(it) => found.push((**it).clone()),
                ExprKind::ArrayLiteral(_, all) => waiting.extend(all.iter().rev()),
                _ => {}
            }
        }
        found
    }
}

fn elements(value: &Expr) -> &[Expr] {
    match &value.kind {
        ExprKind::ArrayLiteral(_, all) => all,
        _ => std::slice::from_ref(value),
    }
}

fn text(value: &Expr) -> Option<String> {
    match &value.kind {
        ExprKind::Literal(Constant::Text(units)) => String::from_utf16(units).ok(),
        _ => None,
    }
}

fn number(value: &Expr) -> Option<i64> {
    let plain = |value: &Expr| match value.kind {
        ExprKind::Literal(Constant::Integral(_, number)) => Some(number),
        _ => None,
    };
    match &value.kind {
        ExprKind::Unary(crate::operator::Unary::Minus, operand) => plain(operand)?.checked_neg(),
        _ => plain(value),
    }
}
