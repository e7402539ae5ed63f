//! What the other files of a project can depend on in one file.

use hushflow_ir::{Sources, Span};

use super::ast::{CompilationUnit, Member};
use super::{Node, Unescaped, outline};

/// The text of a unit without its layout, its comments, and the bodies and statements that
/// hold no class. Two versions of a file that agree in this declare the same classes and constants.
pub fn declarations(sources: &Sources, text: &str, unit: &CompilationUnit) -> Vec<u8> {
    let nodes = unit.classes.iter().flat_map(|class| Node::Class(class).descendants(sources));
    let at = |span: Span| span.start as usize..span.end as usize;
    let code = nodes.filter_map(|node| {
        let span = match node {
            Node::Member(Member::Method(method)) => method.body.as_ref()?.span(),
            Node::Stmt(statement) => statement.span,
            _ => return None,
        };
        // Generated code has the span of a name.
        let is_written = text.get(at(span))?.ends_with([';', '}']);
        let is_class = |node| matches!(node, Node::Class(_));
        (is_written && !node.descendants(sources).any(is_class)).then(|| at(span))
    });
    let mut code: Vec<_> = code.collect();
    code.sort_unstable_by_key(|it| it.start);
    code.dedup_by(|inner, outer| inner.start < outer.end);
    let rest = outline::around(&code, text.len()).into_iter().filter_map(|it| text.get(it));
    outline::bare(&Unescaped::new(&rest.collect::<Vec<_>>().join(" ")).text)
}

#[test]
fn only_what_other_files_can_see_counts() {
    let declared = |text: &str| {
        let mut sources = Sources::default();
        let file = sources.add("A.java", text);
        declarations(&sources, text, &crate::parse(&sources, file).unwrap())
    };
    let text = "class A { static final String S = \"a b\"; int f() { return 1; }
        void g() { f(); new B() { void h() { int i; } }; } }";
    for (old, new, is_alike) in [
        ("return 1;", "if (S == null) f(); return 2;", true),
        ("int f", "/** Gives one. */\n  int f", true),
        ("f(); new", "f(); if (x) g(); int y; new", true),
        ("int i;", "long j;", true),
        ("a b", "a  b", false),
        ("int f", "long f", false),
        ("new B", "new C", false),
        ("{ return 1; }", ";", false),
        ("return 1;", "new B() { }; return 1;", false),
    ] {
        assert_eq!(declared(text) == declared(&text.replace(old, new)), is_alike, "{new}");
    }
}
