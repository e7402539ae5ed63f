//! Reads the annotations of declarations. Those of types mean nothing at run time, and are dropped.

use super::ast::{Annotation, Expr, ExprKind};
use super::reader::{Read, Reader};
use super::tree::Node;

impl Reader<'_> {
    /// Those among the modifiers of a declaration, and those after a method's type parameters.
    pub fn annotations(&mut self, declaration: Node) -> Read<Vec<Annotation>> {
        let first = declaration.child("modifiers").into_iter().flat_map(Node::annotations);
        let is_method = declaration.kind() == "method_declaration";
        let later = declaration.annotations().filter(|_| is_method);
        first.chain(later).map(|node| self.annotation(node)).collect()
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
