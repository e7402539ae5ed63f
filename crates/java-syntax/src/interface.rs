//! What the other files of a project can depend on in one file.

use hushflow_ir::{Sources, Span};

use super::ast::{ClassDecl, CompilationUnit, Member};
use super::{Node, Unescaped, outline};

/// The text of a unit without its layout, its comments, and the bodies of methods that hold no class.
/// Two versions of a file that agree in this declare the same classes, members and constants.
pub fn declarations(sources: &Sources, text: &str, unit: &CompilationUnit) -> Vec<u8> {
    let mut bodies: Vec<Span> = Vec::new();
    let mut classes: Vec<&ClassDecl> = unit.classes.iter().map(|it| &**it).collect();
    while let Some(class) = classes.pop() {
        for member in &class.members {
            let is_class = |node| matches!(node, Node::Class(_));
            match member {
                Member::Class(inner) => classes.push(inner),
                Member::Method(method)
                    if method.generated.is_none()
                        && !Node::Member(member).descendants(sources).any(is_class) =>
                {
                    bodies.extend(method.body.as_ref().map(|body| body.span()));
                }
                _ => {}
            }
        }
    }
    bodies.sort_unstable();
    let bodies: Vec<_> = bodies.iter().map(|it| it.start as usize..it.end as usize).collect();
    let rest = outline::around(&bodies, text.len()).into_iter().filter_map(|it| text.get(it));
    outline::bare(&Unescaped::new(&rest.collect::<Vec<_>>().join("{}")).text)
}
