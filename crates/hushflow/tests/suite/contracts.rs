//! What a report says of JML contracts beyond their verdicts: names, errors, warnings, assumptions.

use serde_json::Value;

use crate::support::{Outcome, folder, hushflow};

/// Checks a class with these members, which start on line 2.
fn check(members: &str) -> Outcome {
    let files = [("C.java", format!("class C {{ int low;\n{members}\n}}\n"))];
    hushflow(folder(&files), &["check", "--format", "json", "--timeout", "60", "C.java"])
}

fn texts(values: &Value, key: &str) -> Vec<String> {
    let text = |value: &Value| value[key].as_str().unwrap().to_owned();
    values.as_array().unwrap().iter().map(text).collect()
}

#[test]
fn names_tell_the_clauses_of_a_method_apart() {
    let outcome = check(
        r"//@ separates low;
        void one() {}
        //@ separates low; separates x; also ensures true; also separates low;
        void many(int[] x) {}
        static class D extends C { void one() {} }",
    );
    let expected = [
        "C.one()",
        "C.many(int[]) case 1 clause 1",
        "C.many(int[]) case 1 clause 2",
        "C.many(int[]) case 2",
        "C.D.one() from C",
    ];
    assert_eq!(texts(&outcome.json()["obligations"], "name"), expected);
}

#[test]
fn a_wrong_contract_is_an_error_at_its_place() {
    for (contract, cause) in [
        (r"determines low \by;", "expected an expression"),
        (r"determines low \by lwo;", "did you mean `low`?"),
        (r"determines \result \by low;", "no value"),
        (r"requires low; determines low \by low;", "expected a truth value"),
        (r"requires low > 0 && low < 0; determines low \by h;", "no state meets"),
        (r"invariant low != low; determines low \by h;", "no state meets"),
        (r"requires low + 1 < low; determines low \by h;", "no state meets"),
    ] {
        check(&format!("//@ {contract}\nvoid f(int h) {{}}")).assert_refused(&["C.java:2", cause]);
    }
    check("//@ separates low;\nint field;").assert_refused(&["C.java:2", "before a method"]);
    check("//@ separates low;\nvoid f() {\n//@ set low = 1;\n}")
        .assert_refused(&["C.java:4", "ghost"]);
    check("//@ separates low;\nvoid f() {\n//@ loop_invariant low >;\nwhile (low > 0) low--;\n}")
        .assert_refused(&["C.java:4", "expected an expression"]);
}

#[test]
fn malformed_jml_elsewhere_stops_only_what_needs_it() {
    let other = "class Other { int x;\n//@ invariant x >;\n}\n".to_owned();
    let run = |requires: &str| {
        let user = format!("class C {{\n//@ {requires} separates o;\nvoid f(Other o) {{}} }}\n");
        let files = [("C.java", user), ("Other.java", other.clone())];
        hushflow(folder(&files), &["check", "--format", "json", "."])
    };
    let unaffected = run("");
    assert_eq!(unaffected.code, 0, "{unaffected:#?}");
    assert!(texts(&unaffected.json()["warnings"], "message")[0].contains("expected an expression"));
    run(r"requires \invariant_for(o);").assert_refused(&["Other.java:2"]);
}

#[test]
fn only_hints_that_fail_get_a_warning() {
    let outcome = check(
        r"//@ separates low, n;
        void f(int h, int n) {
            //@ loop_invariant 0 <= i; determines i, low \by \itself;
            //@ loop_invariant i == 0;
            for (int i = 0; i < n; i++) low++;
            //@ ensures h == 1; determines low \by \itself;
            { h = 1; }
            //@ ensures h == 1;
            { h = 2; }
            //@ assert h == 2;
            //@ assert low == 0;
        }",
    );
    assert_eq!(outcome.code, 0, "{outcome:#?}");
    let warnings = outcome.json()["warnings"].clone();
    let lines: Vec<_> = warnings.as_array().unwrap().iter().map(|each| &each["line"]).collect();
    assert_eq!(lines, [5, 9, 12], "{warnings}");
}

/// The warnings on a method `f` with this frame and body, whose flow clause holds.
fn frame_warnings(frame: &str, body: &str) -> Vec<String> {
    let outcome = check(&format!(
        r"int other; static int total; /*@ nullable @*/ C next; //@ ghost int calls;
        void bump() {{ other++; }}
        //@ requires o != this; determines \result \by \nothing; {frame}
        int f(C o, int[] a, int i) {{ {body} return 0; }}"
    ));
    assert_eq!(outcome.code, 0, "{outcome:#?}");
    texts(&outcome.json()["warnings"], "message")
}

#[test]
fn a_correct_assignable_gets_no_warning() {
    for (frame, body) in [
        (r"assignable \nothing;", "new C().low = 1; int[] b = {1}; b[0] = i; i++;"),
        (r"assignable \strictly_nothing;", "low++; low--; if (o == this) total++;"),
        ("assignable low, other, total;", "low = 1; bump(); total++;"),
        ("assignable o.*, a[i];", "o.low = 1; o.bump(); a[i++] = 1;"),
        ("assignable a[*];", "for (int k = 0; k < a.length; k++) a[k] = i;"),
        ("assignable next, next.low;", "C old = next; next = o; old.low = 1;"),
        ("", "other++; /*@ assignable low, i; @*/ while (i > 0) { low++; i--; } other++;"),
        (r"assignable \everything;", "low++;"),
        ("assignable (* whatever it needs *);", "low++;"),
    ] {
        assert_eq!(frame_warnings(frame, body), [""; 0], "{frame}");
    }
}

#[test]
fn a_wrong_assignable_gets_a_warning_and_keeps_the_verdict() {
    for (frame, body, changed) in [
        (r"assignable \nothing;", "if (i == 123456) total++;", "`C.total`"),
        (r"assignable \strictly_nothing;", "low++; if (i > 0) o.low++; low--;", "`low`"),
        ("pure", "bump();", "`other`, but it is `pure`"),
        ("assignable low;", "o.low = 1;", "`low`, but this clause does not list it"),
        ("assignable o.*;", "other++; if (true) throw new Error();", "`other`"),
        ("assignable a[i];", "a[++i] = 1;", "an element of an array"),
        ("assignable a[0];", "for (int k = 0; k < a.length; k++) a[k]++;", "an element"),
        (
            "",
            "/*@ assignable low; @*/ while (i-- > 0) bump();",
            "`other`, but this clause of its loop",
        ),
        ("assignable low;", "/*@ set calls = calls + 1; @*/", "`calls`"),
    ] {
        let warnings = frame_warnings(frame, body);
        assert!(matches!(&warnings[..], [only] if only.contains(changed)), "{body}: {warnings:?}");
    }
}

#[test]
fn only_a_contract_with_no_body_is_an_assumption() {
    let outcome = check(
        r"//@ normal_behavior determines \result \by x;
        static native /*@ pure @*/ int outside(int x);
        //@ determines \result \by x;
        static int inside(int x) { return x; }
        //@ determines \result \by l;
        static int f(int l) { return inside(outside(l)); }",
    );
    let assumptions: Vec<_> =
        outcome.obligations().iter().map(|o| o["assumptions"].to_string()).collect();
    assert_eq!(assumptions, ["[]", r#"["the contract of C.outside(int), which has no body"]"#]);
}

#[test]
fn definitions_that_unfold_without_end_are_unknown() {
    let fields = |ty: &str, count: usize, last: &str, term: &dyn Fn(&str) -> String| {
        let field = |i| {
            let term = if i == count { last.to_owned() } else { term(&format!("m{}", i + 1)) };
            format!("//@ model {ty} m{i}; represents m{i} = {term};\n")
        };
        (0..=count).map(field).collect::<String>()
    };
    for definitions in [
        fields("int", 40, "low", &|next| format!("{next} ^ {next}")),
        fields("int", 2000, "low", &|next| format!("{next} ^ low")),
        fields(r"\seq", 40, r"\seq(low)", &|next| format!(r"\seq_concat({next}, {next})")),
        fields("int", 1, "m0", &|next| next.to_owned()),
        fields(r"\seq", 1, "m0", &|next| format!(r"(\seq_def int i; 0; low; {next})")),
    ] {
        let outcome = check(&format!("{definitions}//@ separates m0;\nvoid f() {{}}"));
        assert_eq!(outcome.code, 3, "{outcome:#?}");
        assert!(texts(&outcome.json()["obligations"], "reason")[0].contains("not supported"));
    }
}
