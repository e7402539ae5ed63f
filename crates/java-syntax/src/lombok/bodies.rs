//! What Lombok changes in written code: `@NonNull`, `@Synchronized`, `@Cleanup` and `val`.

use std::sync::Arc;

use hushflow_ir::Span;

use super::Lombok;
use super::draft::Draft;
use super::text::{java, quoted};
use crate::ast::{
    Access, ClassKind, Expr, ExprKind, FieldDecl, LocalDecl, Member, MethodDecl, Name, Stmt,
    StmtKind, Try, TypeName,
};
use crate::operator::Binary;
use crate::reader::Read;
use crate::{Deferred, parse_block, parse_expression};

const EXCEPTIONS: [&str; 5] =
    ["NullPointerException", "IllegalArgumentException", "Assertion", "JDK", "Guava"];

impl Lombok {
    /// A statement that throws if the variable is `null`.
    fn null_check(&self, variable: &str, shown: &str) -> Read<String> {
        let message = quoted(&format!("{shown} is marked non-null but is null"));
        Ok(match self.config.choice("lombok.nonNull.exceptionType", &EXCEPTIONS)? {
            "Assertion" => format!("assert {variable} != null : {message};"),
            // Guava's `checkNotNull` does just the same.
            "JDK" | "Guava" => format!("java.util.Objects.requireNonNull({variable}, {message});"),
            class => format!("if ({variable} == null) throw new java.lang.{class}({message});"),
        })
    }

    /// Reads `val` as `final var`.
    pub fn infer(&self, local: &mut LocalDecl) {
        if let TypeName::Named(path, None) = &local.ty
            && let Some(word @ ("val" | "var")) = self.meaning(path)
        {
            local.ty = TypeName::Inferred;
            local.is_final |= word == "val";
        }
    }

    /// Acts on the declarations whose effect lasts to the end of their block.
    pub fn change_block(&self, statements: &mut Vec<Stmt>) {
        for index in (0..statements.len()).rev() {
            let span = statements[index].span.to(statements[statements.len() - 1].span);
            let refusal = match &bare(&statements[index]).kind {
                StmtKind::Class(class) if self.has(&class.annotations, "Helper") => {
                    "Lombok's `Helper`"
                }
                StmtKind::Locals(locals) => match self.cleanup(locals) {
                    Ok(None) => continue,
                    Ok(finally) => {
                        let body = StmtKind::Block(statements.split_off(index + 1)).at(span);
                        let attempt =
                            Try { resources: Vec::new(), body, catches: Vec::new(), finally };
                        statements.push(StmtKind::Try(Box::new(attempt)).at(span));
                        continue;
                    }
                    Err(_) => "this use of Lombok's `Cleanup`",
                },
                _ => continue,
            };
            statements.splice(index.., [StmtKind::Unsupported(refusal).at(span)]);
        }
    }

    fn cleanup(&self, locals: &[LocalDecl]) -> Read<Option<Stmt>> {
        let cleanup = locals.first().and_then(|local| self.find(&local.annotations, "Cleanup"));
        let Some(cleanup) = cleanup else { return Ok(None) };
        let [LocalDecl { name, .. }] = locals else {
            return cleanup.refuse("on several variables");
        };
        let method = cleanup.identifier("value")?.unwrap_or_else(|| "close".to_owned());
        parse_block(&format!("{{ if ({name} != null) {name}.{method}(); }}"), &|_, _| {
            cleanup.span()
        })
        .map(Some)
    }
}

impl Draft<'_> {
    /// The check of a variable that is to enter the field, or nothing if none is due.
    pub fn field_check(&self, field: &FieldDecl, variable: &str, shown: &str) -> Read<String> {
        let is_due = self.lombok.is_non_null(&field.annotations)
            && !matches!(field.ty, TypeName::Primitive(_));
        if is_due { self.lombok.null_check(variable, shown) } else { Ok(String::new()) }
    }

    pub fn change_bodies(&mut self) -> Read<()> {
        self.add_checking_constructor()?;
        for member in &mut self.class.members {
            if let Member::Method(method) = member {
                change_body(self.lombok, Arc::make_mut(method))?;
            }
        }
        Ok(())
    }

    /// A record needs a canonical constructor in which its components are checked.
    fn add_checking_constructor(&mut self) -> Read<()> {
        let components = self.class.components.clone();
        let is_canonical = |method: &Arc<MethodDecl>| {
            let types = method.parameters.iter().map(|it| java(&it.ty));
            &*method.name == "<init>" && types.eq(components.iter().map(|it| java(&it.ty)))
        };
        if self.class.kind == ClassKind::Record
            && components.iter().any(|it| self.lombok.has(&it.annotations, "NonNull"))
            && !self.methods().any(is_canonical)
        {
            let method = self.add_method(&format!("{}() {{}}", self.class.name), &[])?;
            (method.parameters, method.is_compact) = (components, true);
            method.modifiers.access = Access::Public;
        }
        Ok(())
    }
}

fn change_body(lombok: &Lombok, method: &mut MethodDecl) -> Read<()> {
    let Some(Stmt { span, kind: StmtKind::Block(statements) }) =
        method.body.as_mut().and_then(Deferred::parsed_mut)
    else {
        return Ok(());
    };
    // The lock that Lombok declares is never `null`, and one thread sees no other effect.
    if let Some(lock) = lombok.find(&method.annotations, "Synchronized")
        && let Some(name) = lock.identifier("value")?
    {
        let is_hidden = method.parameters.iter().any(|it| *it.name == name);
        let field =
            parse_expression(lock.span(), &if is_hidden { format!("this.{name}") } else { name })?;
        let body = StmtKind::Block(std::mem::take(statements)).at(*span);
        statements.push(StmtKind::Synchronized(field, Box::new(body)).at(*span));
    }
    let mut checks: Vec<(Span, String)> = Vec::new();
    for parameter in method.parameters.iter().filter(|it| !matches!(it.ty, TypeName::Primitive(_)))
    {
        if let Some(mark) = lombok.find(&parameter.annotations, "NonNull")
            && !is_checked(statements, &parameter.name)
        {
            checks.push((mark.span(), lombok.null_check(&parameter.name, &parameter.name)?));
        }
    }
    let is_call = |it: &Stmt| matches!(bare(it).kind, StmtKind::Construct { .. });
    let at = usize::from(statements.first().is_some_and(is_call));
    for (span, check) in checks.into_iter().rev() {
        statements.insert(at, parse_block(&format!("{{{check}}}"), &|_, _| span)?);
    }
    Ok(())
}

fn bare(statement: &Stmt) -> &Stmt {
    match &statement.kind {
        StmtKind::Commented(_, inner) => inner,
        _ => statement,
    }
}

/// Whether the checks for `null` with which the statements start include one of this variable.
fn is_checked(statements: &[Stmt], variable: &Name) -> bool {
    for statement in statements.iter().map(bare) {
        let inner = match &statement.kind {
            StmtKind::Construct { .. } => continue,
            StmtKind::Try(attempt) => &attempt.body,
            StmtKind::Synchronized(_, body) => body,
            kind => match checked_variable(kind) {
                Some(other) if other != variable => continue,
                found => return found.is_some(),
            },
        };
        return matches!(&bare(inner).kind, StmtKind::Block(all) if hushflow_logic::deep(|| is_checked(all, variable)));
    }
    false
}

fn checked_variable(statement: &StmtKind) -> Option<&Name> {
    fn name(value: &Expr) -> Option<&Name> {
        if let ExprKind::Name(name) = &value.kind { Some(name) } else { None }
    }
    fn compared(test: &Expr, wanted: Binary) -> Option<&Name> {
        let ExprKind::Binary(operator, left, right) = &test.kind else { return None };
        name(left).filter(|_| *operator == wanted && matches!(right.kind, ExprKind::Null))
    }
    fn required(value: &Expr) -> Option<&Name> {
        let value =
            if let ExprKind::Assign(None, _, assigned) = &value.kind { assigned } else { value };
        let ExprKind::Call(call) = &value.kind else { return None };
        name(call.arguments.first()?)
            .filter(|_| matches!(&*call.name, "requireNonNull" | "checkNotNull"))
    }
    match statement {
        StmtKind::If(test, then, _) => {
            let first =
                if let StmtKind::Block(all) = &bare(then).kind { all.first()? } else { then };
            compared(test, Binary::Eq).filter(|_| matches!(bare(first).kind, StmtKind::Throw(_)))
        }
        StmtKind::Assert(test, _) => compared(test, Binary::Ne),
        StmtKind::Expr(value) => required(value),
        StmtKind::Locals(locals) => required(locals.first()?.initialiser.as_ref()?),
        _ => None,
    }
}
