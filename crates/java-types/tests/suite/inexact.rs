//! What is not certain is marked, and keeps its code.

use crate::outline;

fn of(members: &str, body: &str) -> Vec<String> {
    outline(&format!("class T {{ {members} void m(String s, Lib lib) {{ {body} }} }}"))
}

const UNDECIDED: &str = "inexact: cannot tell which overload of `f` this calls";

#[test]
fn a_call_that_only_a_missing_type_decides_names_its_rivals() {
    let overloads = "void f(int x) {} void f(String x) {} void f(T a, T b) {}";
    assert_eq!(of(overloads, "f(lib.get());"), [UNDECIDED, "T.f(int) | T.f(String)", "Lib.get()?"]);
    assert_eq!(of(overloads, "f((int) lib.get());"), ["T.f(int)", "Lib.get()?"]);
    assert_eq!(
        of("T(int x) {} T(String x) {}", "new T(lib.get());"),
        [
            "inexact: cannot tell which constructor this calls",
            "T.T(int) | T.T(String)",
            "Lib.get()?"
        ]
    );
}

#[test]
fn a_variadic_method_that_may_be_given_its_array_is_its_own_rival() {
    let variadic = "void f(Object... all) {}";
    assert_eq!(
        of(variadic, "f(lib.get());"),
        [UNDECIDED, "T.f(Object[]) | T.f(Object[])", "Lib.get()?"]
    );
    assert_eq!(of(variadic, "f(s, lib.get());"), ["T.f(Object[])", "Lib.get()?"]);
}

#[test]
fn an_inferred_type_has_rivals_unless_a_value_rules_them_out() {
    let members = "void f(Object x) {} void f(Runnable x) {} <X> X id(X x) { return x; } <X> X any() { return null; }";
    assert_eq!(of(members, "f(any());"), [UNDECIDED, "T.f(Object) | T.f(Runnable)", "T.any()"]);
    assert_eq!(
        of(members, "f(id(new Object()));"),
        ["T.f(Object)", "T.id(Object)", "Object.Object()"]
    );
}

#[test]
fn a_reference_with_no_interface_calls_each_overload() {
    let calls = of("static void f(int x) {} static void f(String a, T b) {}", "lib.run(T::f);");
    assert_eq!(calls[0], "inexact: cannot tell which `f` this names");
    assert!(
        ["T.f(int)", "T.f(String,T)"].iter().all(|it| calls.contains(&it.to_string())),
        "{calls:?}"
    );
}

#[test]
fn a_mark_hides_no_code() {
    for (body, cause) in [
        ("try { s.trim(); } catch (OutOfMemoryError e) {}", "this catches `OutOfMemoryError`"),
        ("nowhere(s.trim());", "`nowhere` is not declared"),
        ("this.absent = s.trim();", "`T` has no field `absent`"),
        ("T.absent(s.trim());", "`T` has no method `absent`"),
        ("new T(s.trim());", "no constructor of `T` fits"),
        ("int n = s.trim();", "`java.lang.String` cannot be converted to `int`"),
        ("lib.get()[0] = s.trim();", "the type of this array is not known"),
        ("switch (s) { case Lib.NAME: s.trim(); }", "the text of this label is not known"),
        ("Object o = (Runnable & java.io.Serializable) () -> s.trim();", "a lambda of several"),
        ("try {} finally { Runnable r = () -> s.trim(); }", "javac copies this lambda"),
        ("if (lib instanceof Pair(String a, var b)) a.trim();", "`Pair` is not known as a record"),
        (
            "Object o = s; out: for (;;) { while (!(o instanceof String t)) break out; t.trim(); }",
            "versions of Java",
        ),
    ] {
        let found = of("", body);
        assert!(found[0].starts_with(&format!("inexact: {cause}")), "{body}: {found:?}");
        assert!(found.contains(&"String.trim()".to_owned()), "{body}: {found:?}");
    }
}

#[test]
fn a_name_that_an_unknown_class_may_hide_means_the_outer_member() {
    let text = "class T { static void f() {} class U extends Lib { void m() { f(); T.f(); } } }";
    assert_eq!(
        outline(text),
        ["inexact: `f` may be a member that is inherited from `Lib`", "T.f()", "T.f()"]
    );
}

#[test]
fn nested_arguments_that_are_typed_twice_do_not_double_at_each_level() {
    let members = "<X> X id(X x) { return x; } double f(Object x) { return 0; }";
    for level in ["f(s == null ? id(1) : @)", "f(switch (s) { case \"\" -> 1; default -> @; })"] {
        let nest = (0..40).fold("0.5".to_owned(), |inner, _| level.replace('@', &inner));
        let calls = of(members, &format!("{nest};"));
        assert_eq!(calls.iter().filter(|it| *it == "T.f(Object)").count(), 40);
    }
}

#[test]
fn a_generated_class_may_implement_an_interface_of_the_sources() {
    let with = |import| {
        outline(&format!(
            "package a.b; import {import}.Made; interface I {{}}
             class T {{ void f(I x) {{}} void f(Object x) {{}} void m(Made x) {{ f(x); }} }}"
        ))
    };
    assert_eq!(with("a.b.proto"), [UNDECIDED, "a.b.T.f(a.b.I) | a.b.T.f(Object)"]);
    assert_eq!(with("a.other"), ["a.b.T.f(Object)"]);
}
