//! Repositories that javac would refuse as one compilation.

use hushflow_java_types::resolve::{ClassId, Table};

use crate::with_table;

const MODULES: [(&str, &str); 5] = [
    ("one/src/p/Key.java", "package p; public class Key { public static class Part {} }"),
    ("two/src/p/Key.java", "package p; public class Key { public static class Part {} }"),
    ("one/src/q/A.java", "package q; import p.Key; class A { Key key; Key.Part part; }"),
    ("two/src/q/B.java", "package q; import p.*; class B { Key key; p.Key.Part part; }"),
    ("two/src/p/C.java", "package p; import p.Key.Part; class C { Key key; Part part; }"),
];

fn path<'t>(table: &'t Table, class: ClassId) -> &'t str {
    &table.sources.file(table.class(class).unit.file).path
}

#[test]
fn a_name_means_the_nearest_declaration_and_knows_the_others() {
    with_table(&MODULES, |table| {
        for (user, near, far) in [("q.A", 0, 1), ("q.B", 1, 0), ("p.C", 1, 0)] {
            let user = table.find_class(user).unwrap();
            assert_eq!(table.namesakes(user), []);
            for &field in &table.class(user).fields {
                let class = table.field_type(field).class_id().unwrap();
                assert_eq!(path(table, class), MODULES[near].0);
                let others: Vec<_> =
                    table.namesakes(class).iter().map(|&it| path(table, it)).collect();
                assert_eq!(others, [MODULES[far].0]);
            }
        }
        assert_eq!(table.source_classes().len(), 7);
    });
}

#[test]
fn a_value_passes_from_one_namesake_to_another() {
    let maker =
        ("one/src/p/Maker.java", "package p; class Maker { static Key make() { return null; } }");
    let user =
        ("two/src/p/User.java", "package p; class User { void f(Key k) { f(Maker.make()); } }");
    with_table(&[MODULES[0], MODULES[1], maker, user], |table| {
        let method = table.methods_named(table.find_class("p.User").unwrap(), "f")[0];
        let body = format!("{:?}", table.body(method).unwrap().statement);
        assert!(body.contains(&format!("method: {method:?}, rivals: []")), "{body}");
        assert!(!body.contains("Inexact"), "{body}");
    });
}

#[test]
fn a_cycle_is_cut_with_a_warning() {
    let text = "class A extends B implements I {} class B extends A {} interface I extends I {}";
    with_table(&[("A.java", text)], |table| {
        let warnings: Vec<_> = table.warnings().iter().map(|it| &it.message).collect();
        assert_eq!(warnings, ["`A` inherits from itself", "`I` inherits from itself"]);
        let above = table.ancestors(table.find_class("B").unwrap()).iter();
        let names: Vec<_> = above.map(|&class| table.simple_name(class)).collect();
        assert_eq!(names, ["B", "A", "Object", "I"]);
    });
}
