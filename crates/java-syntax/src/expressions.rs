//! Reads expressions.

use super::ast::{Call, Expr, ExprKind, Lambda, LambdaBody, Name, New, TypeName};
use super::literal;
use super::outline::dotted_name;
use super::reader::{Read, Reader};
use super::tree::Node;
use crate::operator::{Binary, Unary};

impl Reader<'_> {
    pub fn expression(&mut self, node: Node) -> Read<Expr> {
        self.nested(node, |reader| match node.kind() {
            "parenthesized_expression" => reader.expression(reader.inner(node)?),
            _ => Ok(reader.expression_kind(node)?.at(reader.span(node))),
        })
    }

    pub fn optional(&mut self, node: Option<Node>) -> Read<Option<Expr>> {
        node.map(|node| self.expression(node)).transpose()
    }

    pub fn operand(&mut self, node: Node, role: &'static str) -> Read<Expr> {
        self.expression(self.part(node, role)?)
    }

    fn boxed_operand(&mut self, node: Node, role: &'static str) -> Read<Box<Expr>> {
        self.operand(node, role).map(Box::new)
    }

    pub fn arguments(&mut self, call: Node) -> Read<Vec<Expr>> {
        let arguments = call.field("arguments").into_iter().flat_map(Node::named);
        arguments.map(|argument| self.expression(argument)).collect()
    }

    fn expression_kind(&mut self, node: Node) -> Read<ExprKind> {
        Ok(match node.kind() {
            "identifier" => ExprKind::Name(self.name(node)),
            "this" => ExprKind::This(None),
            "super" => ExprKind::Super(None),
            "null_literal" => ExprKind::Null,
            "class_literal" => ExprKind::ClassLiteral(self.type_name(self.inner(node)?)?),
            "field_access" => match self.part(node, "field")? {
                this if this.kind() == "this" => {
                    ExprKind::This(Some(self.type_name(self.part(node, "object")?)?))
                }
                super_ if self.text(super_) == "super" => {
                    ExprKind::Super(Some(self.type_name(self.part(node, "object")?)?))
                }
                field => {
                    let Some(target) = self.target(node)? else { return self.unexpected(node) };
                    ExprKind::Select(Box::new(target), self.name(field))
                }
            },
            "array_access" => ExprKind::Index(
                self.boxed_operand(node, "array")?,
                self.boxed_operand(node, "index")?,
            ),
            "method_invocation" => ExprKind::Call(Box::new(Call {
                target: self.target(node)?,
                name: self.name(self.part(node, "name")?),
                name_span: self.span(self.part(node, "name")?),
                type_arguments: self.type_list(node.field("type_arguments"))?,
                arguments: self.arguments(node)?,
            })),
            "object_creation_expression" => ExprKind::New(Box::new(New {
                type_arguments: self.type_list(node.field("type_arguments"))?,
                outer: self
                    .optional(node.children().next().filter(|first| first.kind() != "new"))?,
                class: self.type_name(self.part(node, "type")?)?,
                arguments: self.arguments(node)?,
                body: self.anonymous_class(node.child("class_body"))?,
            })),
            "array_creation_expression" => self.array_creation(node)?,
            "array_initializer" => ExprKind::ArrayLiteral(None, self.elements(node)?),
            "ternary_expression" => ExprKind::Conditional(
                self.boxed_operand(node, "condition")?,
                self.boxed_operand(node, "consequence")?,
                self.boxed_operand(node, "alternative")?,
            ),
            "cast_expression" => {
                let types =
                    node.fields("type").map(|ty| self.type_name(ty)).collect::<Read<_>>()?;
                ExprKind::Cast(types, self.boxed_operand(node, "value")?)
            }
            "instanceof_expression" => match node.field("right") {
                Some(ty) => ExprKind::InstanceOf(
                    self.boxed_operand(node, "left")?,
                    self.type_name(ty)?,
                    node.field("name").map(|name| self.name(name)),
                ),
                None => ExprKind::Matches(
                    self.boxed_operand(node, "left")?,
                    Box::new(self.pattern(self.part(node, "pattern")?)?),
                ),
            },
            "switch_expression" => ExprKind::Switch(Box::new(self.switch(node)?)),
            "lambda_expression" => self.lambda(node)?,
            "method_reference" => self.reference(node)?,
            "template_expression" => ExprKind::Unsupported("a string template"),
            kind if kind.ends_with("_expression") => self.operation(node)?,
            "decimal_integer_literal" if let Some(masked) = dotted_name(self.text(node)) => {
                let path = masked.iter().map(|name| self.intern(name)).collect();
                self.dotted(path, node).kind
            }
            kind if kind.ends_with("_literal") || matches!(kind, "true" | "false") => {
                let Some(constant) = literal(self.text(node)) else {
                    return self.error(node, "this literal is malformed or out of range");
                };
                ExprKind::Literal(constant)
            }
            _ => return self.unexpected(node),
        })
    }

    /// What stands before the last dot of a field access or a call.
    fn target(&mut self, node: Node) -> Read<Option<Expr>> {
        let Some(object) = node.field("object") else { return Ok(None) };
        if node.named().skip(1).any(|child| child.kind() == "super") {
            return Ok(Some(ExprKind::Super(Some(self.type_name(object)?)).at(self.span(object))));
        }
        self.expression(object).map(Some)
    }

    fn operation(&mut self, node: Node) -> Read<ExprKind> {
        if node.kind() == "update_expression" {
            let target = self.inner(node)?;
            let operator = if node.child("++").is_some() { Binary::Add } else { Binary::Sub };
            let is_prefix = target.start() > node.start();
            let target = Box::new(self.expression(target)?);
            return Ok(ExprKind::Step { operator, is_prefix, target });
        }
        let symbol = self.part(node, "operator")?.kind();
        if node.kind() == "unary_expression" {
            let operator = match symbol {
                "+" => Unary::Plus,
                "-" => Unary::Minus,
                "!" => Unary::Not,
                _ => Unary::Complement,
            };
            return Ok(ExprKind::Unary(operator, self.boxed_operand(node, "operand")?));
        }
        let (left, right) = (self.boxed_operand(node, "left")?, self.boxed_operand(node, "right")?);
        if node.kind() == "assignment_expression" {
            return Ok(ExprKind::Assign(
                Binary::written(symbol.trim_end_matches('=')),
                left,
                right,
            ));
        }
        let Some(operator) = Binary::written(symbol) else { return self.unexpected(node) };
        Ok(ExprKind::Binary(operator, left, right))
    }

    fn elements(&mut self, initialiser: Node) -> Read<Vec<Expr>> {
        initialiser.named().map(|element| self.expression(element)).collect()
    }

    fn array_creation(&mut self, node: Node) -> Read<ExprKind> {
        let element = self.type_name(self.part(node, "type")?)?;
        let ty = self.with_dimensions(element, node)?;
        if let Some(initialiser) = node.field("value") {
            return Ok(ExprKind::ArrayLiteral(Some(ty), self.elements(initialiser)?));
        }
        let lengths = node.fields("dimensions").filter(|part| part.kind() == "dimensions_expr");
        let lengths = lengths.map(|length| self.expression(self.inner(length)?));
        Ok(ExprKind::NewArray(ty, lengths.collect::<Read<_>>()?))
    }

    fn lambda(&mut self, node: Node) -> Read<ExprKind> {
        self.classes += 1;
        let parameters = match self.part(node, "parameters")? {
            single if single.kind() == "identifier" => vec![self.parameter(single)?],
            list => self.parameters(Some(list))?,
        };
        let body = match self.part(node, "body")? {
            block if block.kind() == "block" => LambdaBody::Block(self.statement(block)?),
            value => LambdaBody::Expr(self.expression(value)?),
        };
        Ok(ExprKind::Lambda(Box::new(Lambda { parameters, body })))
    }

    fn reference(&mut self, node: Node) -> Read<ExprKind> {
        self.classes += 1;
        let first = self.inner(node)?;
        let target = if first.kind().ends_with("_type") || first.kind().ends_with("type_identifier")
        {
            match self.type_name(first)? {
                // The grammar cannot tell `a.b::m` on a field from the same on a class.
                TypeName::Named(path, None) => self.dotted(path, first),
                ty => ExprKind::Type(ty).at(self.span(first)),
            }
        } else {
            self.expression(first)?
        };
        let name = match node.children().last() {
            Some(name) if name.kind() == "identifier" => self.name(name),
            _ => self.intern("<init>"),
        };
        Ok(ExprKind::Reference(
            Box::new(target),
            self.type_list(node.child("type_arguments"))?,
            name,
        ))
    }

    fn dotted(&self, mut path: Vec<Name>, node: Node) -> Expr {
        let span = self.span(node);
        if path.last().is_some_and(|last| &**last == "super") {
            path.pop();
            return ExprKind::Super(Some(TypeName::Named(path, None))).at(span);
        }
        let mut parts = path.into_iter();
        let first = ExprKind::Name(parts.next().unwrap_or_default()).at(span);
        parts.fold(first, |target, name| ExprKind::Select(Box::new(target), name).at(span))
    }
}
