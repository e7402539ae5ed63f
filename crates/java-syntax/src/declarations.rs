//! Reads files, classes and their members.

use std::sync::Arc;

use super::Deferred;
use super::ast::{
    Access, ClassDecl, ClassKind, ExprKind, FieldDecl, Initialiser, Member, MethodDecl, Modifiers,
    New, Parameter, TypeName,
};
use super::outline::dotted_name;
use super::reader::{Read, Reader};
use super::tree::Node;
use super::types::modifiers;

pub(super) fn class_kind(node: Node) -> Option<ClassKind> {
    match node.kind() {
        "class_declaration" => Some(ClassKind::Class),
        "interface_declaration" | "annotation_type_declaration" => Some(ClassKind::Interface),
        "enum_declaration" => Some(ClassKind::Enum),
        "record_declaration" => Some(ClassKind::Record),
        _ => None,
    }
}

impl Reader<'_> {
    /// Completes a class that is no member of another.
    pub fn expanded(&self, mut class: ClassDecl) -> Arc<ClassDecl> {
        if let Some(lombok) = &self.lombok {
            lombok.expand(&mut class, &self.around);
        }
        Arc::new(class)
    }

    pub fn class(&mut self, node: Node, kind: ClassKind) -> Read<ClassDecl> {
        let (name, body) = (self.part(node, "name")?, self.part(node, "body")?);
        let interfaces = node.field("interfaces").or_else(|| node.child("extends_interfaces"));
        let mut comments = self.comments_before(name.start());
        let components = self.parameters(node.field("parameters"))?;
        comments.extend(self.comments_before(body.start()));
        let mut class = ClassDecl {
            name: self.name(name),
            span: self.span(name),
            extent: self.span(node),
            kind,
            is_annotation: node.kind() == "annotation_type_declaration",
            annotations: self.annotations(node)?,
            modifiers: modifiers(node),
            type_parameters: self.type_parameters(node)?,
            superclass: self.type_list(node.field("superclass"))?.pop(),
            interfaces: self.type_list(interfaces)?,
            components,
            comments,
            ..ClassDecl::default()
        };
        let outside = self.around.len();
        self.around.extend_from_slice(&class.annotations);
        self.class_body(body, &mut class)?;
        self.around.truncate(outside);
        Ok(class)
    }

    pub fn anonymous_class(&mut self, body: Option<Node>) -> Read<Option<Arc<ClassDecl>>> {
        let Some(body) = body else { return Ok(None) };
        self.comments_before(body.start());
        let extent = self.span(body);
        let span = hushflow_ir::Span { end: extent.start + 1, ..extent };
        let mut class = ClassDecl { span, extent, ..ClassDecl::default() };
        self.class_body(body, &mut class)?;
        Ok(Some(self.localised(class, body)))
    }

    /// Completes a class that stands in a block or an expression.
    pub fn localised(&mut self, mut class: ClassDecl, node: Node) -> Arc<ClassDecl> {
        self.classes += 1;
        class.mentions = self.names(node);
        // The parser sees the name in `f(a) + b` as a number.
        for number in node.descendants().filter(|it| it.kind() == "decimal_integer_literal") {
            let masked = dotted_name(self.text(number)).unwrap_or_default();
            class.mentions.extend(masked.iter().map(|name| self.intern(name)));
        }
        class.mentions.sort();
        class.mentions.dedup();
        self.expanded(class)
    }

    fn class_body(&mut self, body: Node, class: &mut ClassDecl) -> Read<()> {
        let later = body.child("enum_body_declarations").into_iter().flat_map(Node::named);
        for node in body.named().chain(later) {
            self.nested(node, |reader| reader.member(node, class))?;
        }
        class.loose_comments.extend(self.comments_before(body.end()));
        Ok(())
    }

    pub fn member(&mut self, node: Node, class: &mut ClassDecl) -> Read<()> {
        let member = match (node.kind(), class_kind(node)) {
            (_, Some(kind)) => {
                class.loose_comments.extend(self.comments_above(node));
                Member::Class(Arc::new(self.class(node, kind)?))
            }
            ("enum_body_declarations", _) => return Ok(()),
            ("field_declaration" | "constant_declaration" | "local_variable_declaration", _) => {
                return self.fields(node, class);
            }
            ("enum_constant", _) => Member::Field(Arc::new(self.enum_constant(node, class)?)),
            ("block" | "static_initializer", _) => {
                class.loose_comments.extend(self.comments_before(node.start()));
                let (is_static, before) = (node.kind() != "block", self.classes);
                let body = self.statement(if is_static { self.inner(node)? } else { node })?;
                let declares_classes = self.classes > before;
                Member::Initialiser(Arc::new(Initialiser { is_static, body, declares_classes }))
            }
            _ => Member::Method(Arc::new(self.method(node, class)?)),
        };
        class.members.push(member);
        Ok(())
    }

    fn fields(&mut self, node: Node, class: &mut ClassDecl) -> Read<()> {
        let comments = self.comments_before(self.part(node, "declarator")?.start());
        let ty = self.type_name(self.part(node, "type")?)?;
        for declarator in node.fields("declarator") {
            let before = self.classes;
            let variable = self.variable(declarator, node, ty.clone())?;
            class.members.push(Member::Field(Arc::new(FieldDecl {
                name: variable.name,
                span: variable.span,
                extent: self.span(node),
                annotations: variable.annotations,
                modifiers: modifiers(node),
                ty: variable.ty,
                initialiser: variable.initialiser,
                is_enum_constant: false,
                comments: comments.clone(),
                declares_classes: self.classes > before,
            })));
        }
        self.comments_before(node.end());
        Ok(())
    }

    fn enum_constant(&mut self, node: Node, class: &ClassDecl) -> Read<FieldDecl> {
        let (name, before) = (self.part(node, "name")?, self.classes);
        let comments = self.comments_before(name.start());
        let ty = TypeName::simple(class.name.clone());
        let arguments = self.arguments(node)?;
        let body = self.anonymous_class(node.field("body"))?;
        let new =
            New { outer: None, class: ty.clone(), type_arguments: Vec::new(), arguments, body };
        let access = Access::Public;
        Ok(FieldDecl {
            name: self.name(name),
            span: self.span(name),
            extent: self.span(node),
            annotations: self.annotations(node)?,
            modifiers: Modifiers {
                access,
                is_static: true,
                is_final: true,
                ..Modifiers::default()
            },
            ty,
            initialiser: Some(ExprKind::New(Box::new(new)).at(self.span(name))),
            is_enum_constant: true,
            comments,
            declares_classes: self.classes > before,
        })
    }

    fn method(&mut self, node: Node, class: &ClassDecl) -> Read<MethodDecl> {
        let (name, body) = (self.part(node, "name")?, node.field("body"));
        let is_compact = node.kind() == "compact_constructor_declaration";
        let mut comments = self.comments_before(name.start());
        let mut parameters = self.parameters(node.field("parameters"))?;
        if is_compact {
            parameters.clone_from(&class.components);
        }
        comments.extend(self.comments_before(body.map_or(node.end(), Node::start)));
        let result = match node.field("type") {
            Some(ty) => self.type_name(ty)?,
            None if self.text(name) == &*class.name => TypeName::Void,
            None => return self.error(name, "syntax error: this method has no result type"),
        };
        let before = self.classes;
        let body = match body {
            Some(body) if self.defers_bodies && body.named().next().is_none() => {
                Some(Deferred::unparsed(self.span(body)))
            }
            Some(body) => Some(self.statement(body)?.into()),
            None => None,
        };
        Ok(MethodDecl {
            name: if node.field("type").is_some() {
                self.name(name)
            } else {
                self.intern("<init>")
            },
            span: self.span(name),
            extent: self.span(node),
            annotations: self.annotations(node)?,
            modifiers: modifiers(node),
            type_parameters: self.type_parameters(node)?,
            parameters,
            result: self.with_dimensions(result, node)?,
            throws: self.type_list(node.child("throws"))?,
            body,
            is_compact,
            comments,
            declares_classes: self.classes > before,
            generated: None,
        })
    }

    /// The parameters of a method, a record or a lambda.
    pub fn parameters(&mut self, list: Option<Node>) -> Read<Vec<Parameter>> {
        let nodes = list.into_iter().flat_map(Node::named);
        nodes
            .filter(|node| node.kind() != "receiver_parameter")
            .map(|n| self.parameter(n))
            .collect()
    }

    pub fn parameter(&mut self, node: Node) -> Read<Parameter> {
        let is_variadic = node.kind() == "spread_parameter";
        let (name, ty) = if node.kind() == "identifier" {
            (node, TypeName::Inferred)
        } else if is_variadic {
            let Some(declarator) = node.child("variable_declarator") else {
                return self.unexpected(node);
            };
            (self.part(declarator, "name")?, self.type_name(self.part(node, "type")?)?.array(1))
        } else {
            let ty = self.type_name(self.part(node, "type")?)?;
            (self.part(node, "name")?, self.with_dimensions(ty, node)?)
        };
        let comments = self.comments_before(node.end());
        Ok(Parameter {
            name: self.name(name),
            span: self.span(name),
            annotations: self.parameter_annotations(node)?,
            ty,
            is_variadic,
            comments,
        })
    }
}
