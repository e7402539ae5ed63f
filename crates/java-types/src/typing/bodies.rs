//! Types the bodies of methods, constructors and initialisers, each once, and finds constants.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use hushflow_ir::Span;
use hushflow_logic::deep;
use rustc_hash::FxHashSet;

use super::typer::{Results, Typed};
use super::{ExprKind, Lambda, Local, Stmt, StmtKind, Target, Typer};
use crate::resolve::{ClassId, FieldId, MethodId, Origin, Table};
use hushflow_java_syntax::ast::{self, Member};
use hushflow_java_syntax::constant::Constant;

#[derive(Debug)]
pub struct Body {
    pub parameters: Vec<Arc<Local>>,
    pub statement: Stmt,
    classes: Vec<ClassId>,
    lambdas: Vec<Arc<Lambda>>,
    switched: Vec<(Span, ClassId)>,
}

/// The classes and lambdas inside the bodies of the user's files.
#[derive(Default)]
pub struct Hidden {
    classes: Vec<ClassId>,
    lambdas: Vec<Arc<Lambda>>,
}

thread_local! {
    /// The fields whose initialisers this thread is folding. One that needs itself is no constant.
    static FOLDING: RefCell<Vec<FieldId>> = const { RefCell::new(Vec::new()) };
}

impl Table<'_> {
    pub fn body(&self, id: MethodId) -> Option<&Body> {
        let method = self.method(id);
        let decl = method.decl.as_ref()?;
        let syntax = decl.body.as_ref()?;
        Some(method.body.get_or_init(|| {
            let signature = self.signature(id);
            let mut typer = Typer::new(self, method.owner, Some(id), method.is_static);
            let parameters = decl.parameters.iter().zip(&signature.parameters);
            let parameters = parameters.map(|(p, ty)| typer.bind(Local::parameter(p, ty.clone())));
            let parameters: Vec<_> = parameters.collect();
            let expected = Some(signature.result.clone());
            typer.jumps.returns =
                Some(Results { target: Target::RETURN, expected, seen: Vec::new() });
            let statement = match syntax.get(self.sources) {
                Ok(block) if method.is_constructor() => {
                    typer.marking(|typer| typer.constructor(decl, block, &parameters))
                }
                Ok(block) => typer.statement(block),
                Err(error) => StmtKind::Unsupported(error.clone()).at(syntax.span()),
            };
            typer.into_body(parameters, statement)
        }))
    }

    /// The static or the instance initialisers of a class, with those of its fields, in order.
    pub fn initialisers(&self, id: ClassId, is_static: bool) -> &Body {
        let class = self.class(id);
        class.initialisers[usize::from(is_static)].get_or_init(|| {
            let mut typer = Typer::new(self, id, None, is_static);
            typer.is_copied = !is_static && self.copies_initialisers(id);
            let steps = class.decl.members.iter().filter_map(|member| match member {
                Member::Initialiser(block) if block.is_static == is_static => {
                    Some(typer.statement(&block.body))
                }
                Member::Field(decl) => {
                    let field = class.declared_field(&decl.name)?;
                    let value = decl.initialiser.as_ref()?;
                    let is_due = self.field(field).is_static == is_static
                        && !(is_static && self.constant(field).is_some());
                    is_due.then(|| {
                        typer.marking(|typer| {
                            let value = typer.converted(value, self.field_type(field));
                            settled(
                                value.map(|value| StmtKind::InitialiseField(field, value)),
                                decl.span,
                            )
                        })
                    })
                }
                _ => None,
            });
            let statement = StmtKind::Block(steps.collect()).at(class.decl.span);
            typer.into_body(Vec::new(), statement)
        })
    }

    /// Whether more than one constructor of a user's class runs the instance initialisers itself.
    fn copies_initialisers(&self, class: ClassId) -> bool {
        let delegates = |step: &ast::Stmt| {
            matches!(step.kind, ast::StmtKind::Construct { is_super: false, .. })
        };
        let constructors = self.class(class).declared_methods("<init>").iter();
        let bodies = constructors.filter_map(|&id| self.method(id).decl.as_ref()?.body.as_ref());
        let mut initialising =
            bodies.filter(|body| match body.get(self.sources).map(|it| &it.kind) {
                Ok(ast::StmtKind::Block(steps)) => !steps.iter().any(delegates),
                _ => true,
            });
        self.origin(class) == Origin::Source && initialising.nth(1).is_some()
    }

    /// The value of a constant variable (JLS 4.12.4).
    pub fn constant(&self, id: FieldId) -> Option<Constant> {
        let field = self.field(id);
        if !field.is_final || field.stays_variable.load(Ordering::Relaxed) {
            return None;
        } else if let Some(known) = field.constant.get() {
            return known.clone();
        } else if FOLDING.with_borrow(|folding| folding.contains(&id)) {
            return None;
        }
        let written = field.decl.as_ref().and_then(|decl| decl.initialiser.as_ref());
        FOLDING.with_borrow_mut(|folding| folding.push(id));
        let constant = written.filter(|value| may_be_constant(value)).and_then(|value| {
            let mut typer = Typer::new(self, field.owner, None, field.is_static);
            let value = typer.exactly(|typer| typer.converted(value, self.field_type(id))).ok()?;
            value.constant().filter(|_| value.ty == *self.field_type(id)).cloned()
        });
        FOLDING.with_borrow_mut(Vec::pop);
        field.constant.get_or_init(|| constant).clone()
    }

    /// The text of an annotation's argument in this class, if that is a constant string.
    pub fn constant_text(&self, value: &ast::Expr, class: ClassId) -> Option<String> {
        let (value, mut typer) =
            (Some(value).filter(|it| may_be_constant(it))?, Typer::new(self, class, None, true));
        match typer.exactly(|typer| typer.converted(value, &self.string())).ok()?.constant()? {
            Constant::Text(text) => Some(String::from_utf16_lossy(text)),
            _ => None,
        }
    }

    /// The local and anonymous classes of the user's files, with their member classes.
    pub fn local_classes(&self) -> &[ClassId] {
        &self.hidden().classes
    }

    /// The lambdas and method references of the user's files.
    pub fn lambdas(&self) -> &[Arc<Lambda>] {
        &self.hidden().lambdas
    }

    /// The enums that any code in a top-level class switches on, in the order of the text.
    pub fn switched_enums(&self, top: ClassId) -> &[ClassId] {
        self.class(top).switched.get_or_init(|| {
            let (mut found, mut waiting) = (Vec::new(), self.with_nested(top));
            while let Some(class) = waiting.pop() {
                let methods = self.class(class).methods.iter().filter_map(|&id| self.body(id));
                for body in methods.chain([true, false].map(|it| self.initialisers(class, it))) {
                    found.extend(body.switched.iter().copied());
                    waiting.extend(body.classes.iter().flat_map(|&local| self.with_nested(local)));
                }
            }
            found.sort_by_key(|switch| switch.0);
            let mut seen = FxHashSet::default();
            found.into_iter().map(|switch| switch.1).filter(|&class| seen.insert(class)).collect()
        })
    }

    fn hidden(&self) -> &Hidden {
        self.hidden.get_or_init(|| {
            let mut hidden = Hidden::default();
            let mut all = self.source_classes().to_vec();
            let mut next = 0;
            while let Some(&class) = all.get(next) {
                for body in self.bodies_with_classes(class) {
                    all.extend(body.classes.iter().flat_map(|&local| self.with_nested(local)));
                    hidden.lambdas.extend(body.lambdas.iter().cloned());
                }
                next += 1;
            }
            hidden.classes = all.split_off(self.source_classes().len());
            hidden
        })
    }

    fn bodies_with_classes(&self, id: ClassId) -> Vec<&Body> {
        let class = self.class(id);
        let methods = class.methods.iter().filter(|&&method| {
            self.method(method).decl.as_ref().is_some_and(|decl| decl.declares_classes)
        });
        let mut bodies: Vec<_> = methods.filter_map(|&method| self.body(method)).collect();
        if class.decl.members.iter().any(|member| match member {
            Member::Field(field) => field.declares_classes,
            Member::Initialiser(block) => block.declares_classes,
            _ => false,
        }) {
            bodies.extend([true, false].map(|is_static| self.initialisers(id, is_static)));
        }
        bodies
    }
}

/// A statement that could not be typed has no model.
pub(super) fn settled(typed: Typed<StmtKind>, span: Span) -> Stmt {
    typed.unwrap_or_else(StmtKind::Unsupported).at(span)
}

/// Whether it has only the forms that JLS 15.29 allows, so that typing it declares nothing.
fn may_be_constant(expr: &ast::Expr) -> bool {
    let all = |parts: &[&ast::Expr]| deep(|| parts.iter().all(|part| may_be_constant(part)));
    match &expr.kind {
        ast::ExprKind::Literal(_) | ast::ExprKind::Name(_) => true,
        ast::ExprKind::Select(a, _) | ast::ExprKind::Unary(_, a) | ast::ExprKind::Cast(_, a) => {
            all(&[a])
        }
        ast::ExprKind::Binary(_, a, b) => all(&[a, b]),
        ast::ExprKind::Conditional(a, b, c) => all(&[a, b, c]),
        _ => false,
    }
}

impl Typer<'_> {
    fn into_body(self, parameters: Vec<Arc<Local>>, mut statement: Stmt) -> Body {
        if let Some(cause) = self.table.rewriting(self.class) {
            let span = statement.span;
            // `@Delegate` only adds methods, so those that are written stay as they are.
            let stays = self.table.enclosing(self.class).all(|it| {
                let decl = &self.table.class(it).decl;
                decl.rewritten.is_none() || decl.only_delegates
            });
            statement = match stays {
                true => StmtKind::Block(vec![StmtKind::Inexact(cause.clone()).at(span), statement])
                    .at(span),
                false => StmtKind::Unsupported(cause.clone()).at(span),
            };
        }
        let Typer { declared_classes: classes, lambdas, switched, .. } = self;
        Body { parameters, statement, classes, lambdas, switched }
    }

    /// All up to the call of another constructor, the initialisers unless that is `this(…)`, and the rest.
    fn constructor(
        &mut self,
        decl: &ast::MethodDecl,
        block: &ast::Stmt,
        parameters: &[Arc<Local>],
    ) -> Stmt {
        let written = match &block.kind {
            ast::StmtKind::Block(statements) => statements.as_slice(),
            _ => std::slice::from_ref(block),
        };
        let chained = written.iter().enumerate().find_map(|(index, statement)| {
            let kind = match &statement.kind {
                ast::StmtKind::Commented(_, inner) => &inner.kind,
                kind => kind,
            };
            let ast::StmtKind::Construct { is_super, .. } = kind else { return None };
            Some((*is_super, written.split_at(index + 1)))
        });
        let (is_super, rest, mut steps) = match chained {
            Some((is_super, (first, rest))) => (is_super, rest, self.statements(first)),
            None => (
                true,
                written,
                vec![settled(self.chain(true, None, &[], &[], decl.span), decl.span)],
            ),
        };
        if is_super {
            steps.push(StmtKind::InitialiseInstance(self.class).at(decl.span));
        }
        steps.extend(rest.iter().map(|statement| self.statement(statement)));
        for parameter in parameters.iter().filter(|_| decl.is_compact) {
            let field = self.table.class(self.class).declared_field(&parameter.name);
            let value = ExprKind::Local(parameter.clone()).of(parameter.ty.clone(), parameter.span);
            steps.extend(
                field.map(|field| StmtKind::InitialiseField(field, value).at(parameter.span)),
            );
        }
        StmtKind::Block(steps).at(block.span)
    }
}
