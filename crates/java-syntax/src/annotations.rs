//! Reads the annotations of declarations. Those on the types in expressions are dropped.

use super::ast::{Annotation, Expr, ExprKind};
use super::reader::{Read, Reader};
use super::tree::Node;

impl Reader<'_> {
    /// Those among the modifiers of a declaration, and those after a method's type parameters.
    pub fn annotations(&mut self, declaration: Node) -> Read<Vec<Annotation>> {
        let first = declaration.child("modifiers").into_iter().flat_map(Node::annotations);
        let is_method = declaration.kind() == "method_declaration";
        let later = declaration.annotations().filter(|_| is_method);
        let mut all: Vec<_> =
            first.chain(later).map(|node| self.annotation(node)).collect::<Read<_>>()?;
        if let Some(ty) = declaration.field("type") {
            all.extend(self.within_type(ty)?);
        }
        Ok(all)
    }

    /// One annotation that holds those inside a type, if it has any.
    fn within_type(&mut self, ty: Node) -> Read<Option<Annotation>> {
        let mut arguments = Vec::new();
        for node in ty.descendants().filter(|node| node.is_annotation()) {
            arguments.push((self.intern("value"), self.element_value(node)?));
        }
        let (name, span) = (vec![self.intern(Annotation::WITHIN_TYPE)], self.span(ty));
        Ok((!arguments.is_empty()).then_some(Annotation { name, span, arguments }))
    }

    /// Those of a parameter, with those on its type as a whole: `String @A [] x`, `java.lang.@A String x`.
    pub fn parameter_annotations(&mut self, parameter: Node) -> Read<Vec<Annotation>> {
        let holder = match parameter.field("type") {
            Some(ty) if parameter.kind() == "formal_parameter" => {
                ty.field("dimensions").unwrap_or(ty)
            }
            _ => parameter,
        };
        let end = holder.child("[").map_or(holder.end(), Node::start);
        let mut all = self.annotations(parameter)?;
        for node in holder.annotations().filter(|node| node.start() < end) {
            all.push(self.annotation(node)?);
        }
        Ok(all)
    }

    fn annotation(&mut self, node: Node) -> Read<Annotation> {
        let mut arguments = Vec::new();
        for argument in node.field("arguments").into_iter().flat_map(Node::values) {
            arguments.push(match (argument.field("key"), argument.values().last()) {
                (Some(key), Some(value)) => (self.name(key), self.element_value(value)?),
                _ => (self.intern("value"), self.element_value(argument)?),
            });
        }
        let name = self.names(self.part(node, "name")?);
        Ok(Annotation { name, span: self.span(node), arguments })
    }

    fn element_value(&mut self, node: Node) -> Read<Expr> {
        let kind = self.nested(node, |reader| match node.kind() {
            "element_value_array_initializer" => {
                let elements = node.values().map(|element| reader.element_value(element));
                Ok(ExprKind::ArrayLiteral(None, elements.collect::<Read<_>>()?))
            }
            _ if node.is_annotation() => Ok(ExprKind::Annotation(reader.annotation(node)?.into())),
            _ => Ok(reader.expression(node)?.kind),
        })?;
        Ok(kind.at(self.span(node)))
    }
}
