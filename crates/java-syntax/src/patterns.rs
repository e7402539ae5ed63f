//! Reads patterns and the labels of a switch.

use super::ast::{Case, ExprKind, Pattern, PatternKind};
use super::reader::{Read, Reader};
use super::tree::Node;

impl Reader<'_> {
    pub fn pattern(&mut self, node: Node) -> Read<Pattern> {
        let parts: Vec<Node> = node.named().filter(|part| part.kind() != "modifiers").collect();
        let annotations = self.annotations(node)?;
        let kind = match parts[..] {
            [] if node.kind() == "underscore_pattern" => PatternKind::Any,
            [inner] => return self.nested(node, |reader| reader.pattern(inner)),
            [ty, body] if node.kind() == "record_pattern" => {
                let components =
                    body.named().map(|it| self.nested(it, |reader| reader.pattern(it)));
                let components = components.collect::<Read<_>>()?;
                PatternKind::Record(self.type_name(ty)?, components)
            }
            [ty, name] => PatternKind::Variable(self.type_name(ty)?, self.name(name), annotations),
            _ => return self.unexpected(node),
        };
        Ok(Pattern { span: self.span(node), kind })
    }

    /// Adds what one `case` or `default` says.
    pub fn label(&mut self, label: Node, case: &mut Case) -> Read<()> {
        case.is_default |= label.child("default").is_some();
        for part in label.named() {
            match part.kind() {
                "pattern" => case.patterns.push(self.pattern(part)?),
                "guard" => case.guard = Some(self.expression(self.inner(part)?)?),
                _ => match self.expression(part)? {
                    // The grammar takes the end of `case null, default` for a name.
                    value if matches!(&value.kind, ExprKind::Name(it) if &**it == "default") => {
                        case.is_default = true;
                    }
                    value => case.labels.push(value),
                },
            }
        }
        Ok(())
    }
}
