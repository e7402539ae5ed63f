//! What the lists of signatures tell of classes and members with no model.

use hushflow_java_types::resolve::Origin;

use crate::{outline, with_table};

#[test]
fn a_listed_result_has_its_class_and_a_lambda_its_parameters() {
    let text = "import java.net.*; import java.util.concurrent.*;
        class T { void own() {} void m(Socket s, CompletableFuture<T> f) throws Exception {
            s.getChannel().finishConnect();
            f.thenAccept(t -> t.own());
        } }";
    assert_eq!(
        outline(text),
        [
            "java.nio.channels.SocketChannel.finishConnect()",
            "java.net.Socket.getChannel()",
            "java.util.concurrent.CompletableFuture.thenAccept(java.util.function.Consumer)",
            "T.own()",
        ]
    );
}

#[test]
fn the_list_fills_in_a_model_and_hides_none_of_it() {
    with_table(&[], |table| {
        let missing = |class, name| {
            let all = table.callable_methods(table.find_class(class).unwrap(), name);
            all.iter().map(|&id| table.method(id).is_missing).collect::<Vec<_>>()
        };
        assert_eq!(missing("java.lang.Thread", "getThreadGroup"), [true]);
        assert_eq!(missing("java.util.ArrayList", "size"), [false]);
        assert!(!missing("java.util.List", "of").contains(&true));
        let [class, ty] =
            ["java.lang.Class", "java.lang.reflect.Type"].map(|it| table.library_class(it));
        assert!(table.is_subclass(class, ty));
    });
}

#[test]
fn a_listed_class_has_its_supertypes_and_no_code() {
    with_table(&[], |table| {
        let class = table.find_class("java.net.BindException").unwrap();
        let names: Vec<_> = table.lineage(class).map(|it| table.simple_name(it)).collect();
        assert_eq!(
            names,
            ["BindException", "SocketException", "IOException", "Exception", "Throwable", "Object"]
        );
        assert_eq!(table.origin(class), Origin::Missing);
        assert!(!table.is_opaque(class));
        assert!(table.is_opaque(table.missing_class("com.example.Absent")));
        assert_eq!(table.implementation(class, table.methods_named(class, "getMessage")[0]), None);
    });
}

#[test]
fn declared_exceptions_are_known_unless_the_method_is_made_up() {
    with_table(&[("T.java", "class T { void f() throws Absent {} }")], |table| {
        let thrown = |id| {
            Some(
                table
                    .thrown(id)?
                    .iter()
                    .map(|ty| table.type_name(ty))
                    .collect::<Vec<_>>()
                    .join(","),
            )
        };
        let of =
            |class, name| thrown(table.callable_methods(table.find_class(class).unwrap(), name)[0]);
        assert_eq!(of("T", "f").unwrap(), "Absent");
        assert_eq!(of("java.net.Socket", "getInputStream").unwrap(), "java.io.IOException");
        assert_eq!(of("java.net.Socket", "getPort").unwrap(), "");
        assert_eq!(of("java.io.FileInputStream", "close").unwrap(), "java.io.IOException");
        let made_up =
            table.missing_method(table.nameless_class(), &"f".into(), vec![], table.object(), true);
        assert_eq!(thrown(made_up), None);
    });
}

#[test]
fn an_inherited_member_hides_an_outer_one_unless_it_is_hidden_itself() {
    let with = |above: &str, body: &str| {
        outline(&format!(
            "import java.util.*; class T {{ static int size() {{ return 0; }} static int limit() {{ return 0; }}
             static class Entry {{ Object getKey() {{ return null; }} }}
             abstract static class S extends {above} {{ void m(Entry e) {{ {body} }} }} }}"
        ))
    };
    assert_eq!(
        with("WeakHashMap<T, T>", "size(); limit();"),
        ["java.util.WeakHashMap.size()", "T.limit()"]
    );
    assert_eq!(with("AbstractMap<T, T>", "e.getKey();"), ["java.util.Map.Entry.getKey()"]);
    assert_eq!(with("LinkedHashMap<T, T>", "e.getKey();"), ["T.Entry.getKey()"]);
}
