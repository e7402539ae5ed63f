//! What the other files of a project can depend on in one file.

use std::ops::Range;

use hushflow_ir::{Sources, Span};

use super::ast::{Access, ClassDecl, CompilationUnit, Member};
use super::{Node, Unescaped, outline};

/// How a file's new version differs from the old.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// It declares the same classes, members and constants.
    Bodies,
    /// It also has further imports, or private members by new names.
    Additions,
    Declarations,
}

/// Each version is a text with its unit.
pub fn change(
    sources: &Sources,
    old: (&str, &CompilationUnit),
    new: (&str, &CompilationUnit),
) -> Change {
    if declarations(sources, old, Vec::new()) == declarations(sources, new, Vec::new()) {
        return Change::Bodies;
    }
    let head = |unit: &CompilationUnit| {
        unit.classes.iter().take(1).map(|it| 0..it.extent.start as usize).collect::<Vec<_>>()
    };
    let mut added = head(new.1);
    old.1
        .classes
        .iter()
        .zip(&new.1.classes)
        .for_each(|(old, new)| additions(sources, old, new, &mut added));
    let has_its_imports = old.1.imports.iter().all(|it| new.1.imports.contains(it));
    let has_its_head = has_its_imports
        && old.1.package == new.1.package
        && old.1.imported_modules == new.1.imported_modules;
    match has_its_head
        && declarations(sources, old, head(old.1)) == declarations(sources, new, added)
    {
        true => Change::Additions,
        false => Change::Declarations,
    }
}

fn at(span: Span) -> Range<usize> {
    span.start as usize..span.end as usize
}

fn holds_class(sources: &Sources, node: Node) -> bool {
    node.descendants(sources).any(|node| matches!(node, Node::Class(_)))
}

fn additions(sources: &Sources, old: &ClassDecl, new: &ClassDecl, added: &mut Vec<Range<usize>>) {
    for member in &new.members {
        let earlier = old.members.iter().find(|earlier| match (earlier, member) {
            (Member::Field(a), Member::Field(b)) => a.name == b.name,
            (Member::Method(a), Member::Method(b)) => a.name == b.name,
            (Member::Class(a), Member::Class(b)) => a.name == b.name,
            _ => false,
        });
        let (access, extent) = match (earlier, member) {
            (None, Member::Field(it)) => (it.modifiers.access, it.extent),
            (None, Member::Method(it)) if &*it.name != "<init>" => (it.modifiers.access, it.extent),
            (Some(Member::Class(old)), Member::Class(new)) => {
                additions(sources, old, new, added);
                continue;
            }
            _ => continue,
        };
        added.extend(
            (access == Access::Private && !holds_class(sources, Node::Member(member)))
                .then(|| at(extent)),
        );
    }
}

/// The text without these parts, its layout, its comments, and the bodies and statements that hold no class.
fn declarations(
    sources: &Sources,
    (text, unit): (&str, &CompilationUnit),
    mut omitted: Vec<Range<usize>>,
) -> Vec<u8> {
    let nodes = unit.classes.iter().flat_map(|class| Node::Class(class).descendants(sources));

    let code = nodes.filter_map(|node| {
        let span = match node {
            Node::Member(Member::Method(method)) => method.body.as_ref()?.span(),
            Node::Stmt(statement) => statement.span,
            _ => return None,
        };
        // Generated code has the span of a name.
        let is_written = text.get(at(span))?.ends_with([';', '}']);

        (is_written && !holds_class(sources, node)).then(|| at(span))
    });
    omitted.extend(code);
    omitted.sort_unstable_by_key(|it| it.start);
    omitted.dedup_by(|inner, outer| inner.start < outer.end);
    let rest = outline::around(&omitted, text.len()).into_iter().filter_map(|it| text.get(it));
    outline::bare(&Unescaped::new(&rest.collect::<Vec<_>>().join(" ")).text)
}

#[test]
fn only_what_other_files_can_see_counts() {
    let text = "import a.B; class A { static final String S = \"a b\"; int f() { return 1; }
        void g() { f(); new B() { void h() { int i; } }; } class I { } }";
    for (old, new, due) in [
        ("return 1;", "if (S == null) f(); return 2;", Change::Bodies),
        ("int f", "/** Gives one. */\n  int f", Change::Bodies),
        ("f(); new", "f(); if (x) g(); int y; new", Change::Bodies),
        ("int i;", "long j;", Change::Bodies),
        ("a.B;", "a.B; import a.C;", Change::Additions),
        ("int f", "private int n = 1; private void k() { } int f", Change::Additions),
        ("I { }", "I { private int n; }", Change::Additions),
        ("a.B", "b.B", Change::Declarations),
        ("import", "package p; import", Change::Declarations),
        ("class A", "@Data class A", Change::Declarations),
        ("int f", "int n; int f", Change::Declarations),
        ("int f", "private void g(int n) { } int f", Change::Declarations),
        ("int f", "private A() { } int f", Change::Declarations),
        ("int f", "private B b = new B() { }; int f", Change::Declarations),
        ("a b", "a  b", Change::Declarations),
        ("int f", "long f", Change::Declarations),
        ("new B", "new C", Change::Declarations),
        ("{ return 1; }", ";", Change::Declarations),
        ("return 1;", "new B() { }; return 1;", Change::Declarations),
    ] {
        let (mut sources, edited) = (Sources::default(), text.replace(old, new));
        let units = [text, &edited].map(|text| {
            let file = sources.add("A.java", text);
            crate::parse(&sources, file).unwrap()
        });
        assert_eq!(change(&sources, (text, &units[0]), (&edited, &units[1])), due, "{new}");
    }
}
