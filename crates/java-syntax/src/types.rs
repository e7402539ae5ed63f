//! Reads types, type parameters and modifiers.

use super::ast::{Access, Modifiers, TypeName, TypeParameter};
use super::reader::{Read, Reader};
use super::tree::Node;
use crate::operator::Primitive;

impl Reader<'_> {
    pub fn type_name(&mut self, node: Node) -> Read<TypeName> {
        self.nested(node, |reader| reader.read_type(node))
    }

    fn read_type(&mut self, node: Node) -> Read<TypeName> {
        Ok(match node.kind() {
            "void_type" => TypeName::Void,
            "boolean_type" | "integral_type" | "floating_point_type" => {
                let primitive = Primitive::named(self.text(node));
                return primitive
                    .map(TypeName::Primitive)
                    .map_or_else(|| self.unexpected(node), Ok);
            }
            "type_identifier" if self.text(node) == "var" => TypeName::Inferred,
            "type_identifier" | "identifier" => TypeName::simple(self.name(node)),
            "field_access" => TypeName::Named(self.names(node), None),
            "scoped_type_identifier" => {
                let Some(last) = node.named().last() else { return self.unexpected(node) };
                match (self.type_name(self.inner(node)?)?, self.name(last)) {
                    (TypeName::Named(mut path, None), name) => {
                        path.push(name);
                        TypeName::Named(path, None)
                    }
                    // A package may be called `var`.
                    (TypeName::Inferred, _) => TypeName::Named(self.names(node), None),
                    (outer, name) => TypeName::Member(Box::new(outer), name, None),
                }
            }
            "generic_type" => match self.type_name(self.inner(node)?)? {
                TypeName::Named(path, _) => {
                    TypeName::Named(path, Some(self.type_list(node.child("type_arguments"))?))
                }
                TypeName::Member(outer, name, _) => TypeName::Member(
                    outer,
                    name,
                    Some(self.type_list(node.child("type_arguments"))?),
                ),
                _ => return self.unexpected(node),
            },
            "array_type" => {
                let element = self.type_name(self.part(node, "element")?)?;
                self.with_dimensions(element, node)?
            }
            "annotated_type" => self.type_name(self.inner(node)?)?,
            "wildcard" => {
                let bound = node.named().find(|child| child.kind() != "super");
                let bound = bound.map(|bound| self.type_name(bound).map(Box::new)).transpose()?;
                match bound {
                    Some(bound) if node.child("super").is_some() => TypeName::Super(bound),
                    bound => TypeName::Extends(bound),
                }
            }
            _ => return self.unexpected(node),
        })
    }

    /// Adds the pairs of brackets that are children of `node`.
    pub fn with_dimensions(&self, element: TypeName, node: Node) -> Read<TypeName> {
        let brackets = node.fields("dimensions").flat_map(Node::children);
        match brackets.filter(|bracket| bracket.kind() == "[").count() {
            count @ ..=255 => Ok(element.array(count)),
            _ => self.error(node, "an array type has more than 255 dimensions"),
        }
    }

    /// The types that are the children of a node, or of the list that is its only child.
    pub fn type_list(&mut self, node: Option<Node>) -> Read<Vec<TypeName>> {
        let list = node.map(|node| node.child("type_list").unwrap_or(node));
        list.into_iter().flat_map(Node::named).map(|ty| self.type_name(ty)).collect()
    }

    pub fn type_parameters(&mut self, declaration: Node) -> Read<Vec<TypeParameter>> {
        let parameters = declaration.field("type_parameters").into_iter().flat_map(Node::named);
        parameters
            .map(|parameter| {
                let name = self.name(self.inner(parameter)?);
                Ok(TypeParameter { name, bounds: self.type_list(parameter.child("type_bound"))? })
            })
            .collect()
    }
}

pub(super) fn modifiers(declaration: Node) -> Modifiers {
    let mut modifiers = Modifiers::default();
    for word in
        declaration.child("modifiers").into_iter().flat_map(Node::children).flat_map(Node::children)
    {
        match word.kind() {
            "public" => modifiers.access = Access::Public,
            "protected" => modifiers.access = Access::Protected,
            "private" => modifiers.access = Access::Private,
            "static" => modifiers.is_static = true,
            "final" => modifiers.is_final = true,
            "abstract" => modifiers.is_abstract = true,
            "native" => modifiers.is_native = true,
            "transient" => modifiers.is_transient = true,
            _ => {}
        }
    }
    modifiers
}
