//! Reads statements.

use super::ast::{
    Case, Catch, Expr, ExprKind, LocalDecl, Loop, Stmt, StmtKind, Switch, Try, TypeName,
};
use super::declarations::class_kind;
use super::reader::{Read, Reader};
use super::tree::Node;
use super::types::modifiers;

impl Reader<'_> {
    pub fn statement(&mut self, node: Node) -> Read<Stmt> {
        let (span, comments) = (self.span(node), self.comments_above(node));
        let statement = self.nested(node, |reader| reader.statement_kind(node))?.at(span);
        self.comments_before(node.end());
        if comments.is_empty() {
            return Ok(statement);
        }
        Ok(StmtKind::Commented(comments, Box::new(statement)).at(span))
    }

    fn boxed(&mut self, node: Node, role: &'static str) -> Read<Box<Stmt>> {
        self.statement(self.part(node, role)?).map(Box::new)
    }

    /// The statements, and then the comments up to `end`.
    fn sequence<'t>(
        &mut self,
        nodes: impl Iterator<Item = Node<'t>>,
        end: usize,
    ) -> Read<Vec<Stmt>> {
        let mut statements = nodes.map(|node| self.statement(node)).collect::<Read<Vec<_>>>()?;
        if let Some(lombok) = &self.lombok {
            lombok.change_block(&mut statements);
        }
        let comments = self.comments_before(end);
        if let Some(&span) = comments.first() {
            let nothing = Box::new(StmtKind::Block(Vec::new()).at(span));
            statements.push(StmtKind::Commented(comments, nothing).at(span));
        }
        Ok(statements)
    }

    fn statement_kind(&mut self, node: Node) -> Read<StmtKind> {
        if let Some(kind) = class_kind(node) {
            let class = self.class(node, kind)?;
            return Ok(StmtKind::Class(self.localised(class, node)));
        }
        let first = node.named().next();
        Ok(match node.kind() {
            ";" => StmtKind::Block(Vec::new()),
            "block" | "constructor_body" => {
                StmtKind::Block(self.sequence(node.named(), node.end())?)
            }
            "local_variable_declaration" => {
                let ty = self.type_name(self.part(node, "type")?)?;
                let declarators = node.fields("declarator");
                let locals = declarators.map(|each| self.variable(each, node, ty.clone()));
                StmtKind::Locals(locals.collect::<Read<_>>()?)
            }
            "expression_statement" => match self.inner(node)? {
                switch if switch.kind() == "switch_expression" && switch.end() < node.end() => {
                    return self.statement_kind(switch);
                }
                value => StmtKind::Expr(self.expression(value)?),
            },
            "explicit_constructor_invocation" => StmtKind::Construct {
                is_super: self.part(node, "constructor")?.kind() == "super",
                outer: self.optional(node.field("object"))?,
                type_arguments: self.type_list(node.field("type_arguments"))?,
                arguments: self.arguments(node)?,
            },
            "if_statement" => {
                let condition = self.operand(node, "condition")?;
                let then = self.boxed(node, "consequence")?;
                let otherwise = node.field("alternative").map(|_| self.boxed(node, "alternative"));
                StmtKind::If(condition, then, otherwise.transpose()?)
            }
            "while_statement" | "do_statement" | "for_statement" => self.loop_statement(node)?,
            "enhanced_for_statement" => {
                let ty = self.type_name(self.part(node, "type")?)?;
                let mut variable = self.variable(node, node, ty)?;
                let Some(values) = variable.initialiser.take() else {
                    return self.unexpected(node);
                };
                StmtKind::ForEach(Box::new(variable), values, self.boxed(node, "body")?)
            }
            "switch_expression" => StmtKind::Switch(Box::new(self.switch(node)?)),
            "labeled_statement" => {
                let Some(body) = node.children().last() else { return self.unexpected(node) };
                StmtKind::Labelled(self.name(self.inner(node)?), Box::new(self.statement(body)?))
            }
            "break_statement" => StmtKind::Break(first.map(|label| self.name(label))),
            "continue_statement" => StmtKind::Continue(first.map(|label| self.name(label))),
            "yield_statement" => StmtKind::Yield(self.expression(self.inner(node)?)?),
            "return_statement" => StmtKind::Return(self.optional(first)?),
            "throw_statement" => StmtKind::Throw(self.expression(self.inner(node)?)?),
            "try_statement" | "try_with_resources_statement" => self.try_statement(node)?,
            "synchronized_statement" => {
                let lock = self.expression(self.inner(node)?)?;
                StmtKind::Synchronized(lock, self.boxed(node, "body")?)
            }
            "assert_statement" => {
                let condition = self.expression(self.inner(node)?)?;
                StmtKind::Assert(condition, self.optional(node.named().nth(1))?)
            }
            _ => return self.unexpected(node),
        })
    }

    /// A node with a name, and maybe dimensions and a value, in the declaration that has the modifiers.
    pub fn variable(&mut self, node: Node, declaration: Node, ty: TypeName) -> Read<LocalDecl> {
        let name = self.part(node, "name")?;
        let mut local = LocalDecl {
            name: self.name(name),
            span: self.span(name),
            annotations: self.annotations(declaration)?,
            is_final: modifiers(declaration).is_final,
            ty: self.with_dimensions(ty, node)?,
            initialiser: self.optional(node.field("value"))?,
        };
        if let Some(lombok) = &self.lombok {
            lombok.infer(&mut local);
        }
        Ok(local)
    }

    fn loop_statement(&mut self, node: Node) -> Read<StmtKind> {
        let is_do = node.kind() == "do_statement";
        let early_body = if is_do { Some(self.boxed(node, "body")?) } else { None };
        let start = node.fields("init").map(|part| match part.kind() {
            "local_variable_declaration" => self.statement(part),
            _ => Ok(StmtKind::Expr(self.expression(part)?).at(self.span(part))),
        });
        let start = start.collect::<Read<_>>()?;
        let condition = self.optional(node.field("condition"))?;
        let update = node.fields("update").map(|part| self.expression(part));
        let update = update.collect::<Read<Vec<Expr>>>()?;
        let body = *early_body.map_or_else(|| self.boxed(node, "body"), Ok)?;
        Ok(StmtKind::Loop(Box::new(Loop { start, condition, update, body, is_do })))
    }

    pub fn switch(&mut self, node: Node) -> Read<Switch> {
        let selector = self.operand(node, "condition")?;
        let block = self.part(node, "body")?;
        let groups: Vec<Node> = block.named().collect();
        let mut cases = Vec::new();
        for (index, &group) in groups.iter().enumerate() {
            let is_label = |node: &Node| node.kind() == "switch_label";
            let mut case = Case { is_rule: group.kind() == "switch_rule", ..Case::default() };
            for label in group.named().filter(is_label) {
                // A guard belongs to one label, so the labels before and after it get cases of their own.
                if case.guard.is_some()
                    || (label.child("guard").is_some()
                        && group.named().next().is_some_and(|first| first.start() < label.start()))
                {
                    cases.push(std::mem::take(&mut case));
                }
                self.label(label, &mut case)?;
            }
            let end = groups.get(index + 1).map_or(block.end(), |next| next.start());
            case.body = self.sequence(group.named().filter(|node| !is_label(node)), group.end())?;
            if !case.is_rule {
                case.body.extend(self.sequence(std::iter::empty(), end)?);
            } else if let Some(value) = group.child("expression_statement") {
                case.body.first_mut().into_iter().for_each(|it| as_value(it, self.span(value)));
            }
            cases.push(case);
        }
        Ok(Switch { selector, cases })
    }

    fn try_statement(&mut self, node: Node) -> Read<StmtKind> {
        let resources = node.field("resources").into_iter().flat_map(Node::named);
        let resources = resources.map(|resource| self.resource(resource)).collect::<Read<_>>()?;
        let body = *self.boxed(node, "body")?;
        let mut catches = Vec::new();
        for clause in node.named().filter(|clause| clause.kind() == "catch_clause") {
            let parameter = self.inner(clause)?;
            let name = self.part(parameter, "name")?;
            self.comments_before(parameter.end());
            catches.push(Catch {
                name: self.name(name),
                span: self.span(name),
                annotations: self.annotations(parameter)?,
                types: self.type_list(parameter.child("catch_type"))?,
                body: *self.boxed(clause, "body")?,
            });
        }
        let finally = node.child("finally_clause");
        let finally = finally.map(|clause| self.statement(self.inner(clause)?)).transpose()?;
        Ok(StmtKind::Try(Box::new(Try { resources, body, catches, finally })))
    }

    fn resource(&mut self, node: Node) -> Read<LocalDecl> {
        if let Some(ty) = node.field("type") {
            let ty = self.type_name(ty)?;
            return self.variable(node, node, ty);
        }
        Ok(LocalDecl {
            name: self.intern(""),
            span: self.span(node),
            annotations: Vec::new(),
            is_final: false,
            ty: TypeName::Inferred,
            initialiser: Some(self.expression(self.inner(node)?)?),
        })
    }
}

/// What follows the arrow of a rule is an expression, even where it reads as a switch statement.
fn as_value(statement: &mut Stmt, span: hushflow_ir::Span) {
    statement.kind = match std::mem::replace(&mut statement.kind, StmtKind::Block(Vec::new())) {
        StmtKind::Switch(switch) => StmtKind::Expr(ExprKind::Switch(switch).at(span)),
        StmtKind::Commented(comments, mut inner) => {
            as_value(&mut inner, span);
            StmtKind::Commented(comments, inner)
        }
        other => other,
    };
}
