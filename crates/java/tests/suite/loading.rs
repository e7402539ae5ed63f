//! Files that are wrong, and files that are large.

use hushflow_ir::{Block, Program, Sources, StmtKind};
use hushflow_java::{Options, Project, add_models};
use hushflow_java_library as library;
use hushflow_java_syntax::{MAX_BRACKETS, MAX_DEPTH};

/// Loads the files, and lowers their first obligation. An error is `line: message`.
fn lower(texts: &[&str]) -> Result<std::sync::Arc<Program>, String> {
    let mut sources = Sources::default();
    let files: Vec<_> = texts.iter().map(|text| sources.add("T.java", *text)).collect();
    let models = add_models(&mut sources);
    let project =
        Project::load(&sources, models, &files, &Options::default()).map_err(|errors| {
            format!("{}: {}", sources.position(errors[0].span.unwrap()).line, errors[0].message)
        })?;
    Ok(project.lower(0, crate::far_deadline()).unwrap().goals.remove(0).program)
}

fn with_body(body: &str, members: &str) -> String {
    format!(
        "class T {{\n//@ determines \\result \\by l;\nstatic int f(int h, int l) {{\n{body}\n}}\n{members}\n}}"
    )
}

#[test]
fn lowering_stops_at_the_deadline() {
    let mut sources = Sources::default();
    let file = sources.add("T.java", with_body("return l;", ""));
    let models = add_models(&mut sources);
    let project = Project::load(&sources, models, &[file], &Options::default()).unwrap();
    let is_given_up = |deadline| {
        let goal = project.lower(0, deadline).unwrap().goals.remove(0);
        matches!(&goal.program.body[0].kind, StmtKind::Unsupported(why) if why.message.contains("time"))
    };
    assert!(is_given_up(std::time::Instant::now()));
    assert!(!is_given_up(crate::far_deadline()));
}

#[test]
fn each_common_model_exists() {
    for name in library::COMMON {
        assert!(library::FILES.iter().any(|model| model.0 == name), "{name}");
    }
}

fn refusals(program: &Program) -> Vec<&str> {
    let mut waiting: Vec<&Block> =
        program.procedures.iter().map(|procedure| &procedure.body).collect();
    let mut found = Vec::new();
    while let Some(block) = waiting.pop() {
        for statement in block {
            match &statement.kind {
                StmtKind::Unsupported(cause) => found.push(cause.message.as_str()),
                StmtKind::If(_, a, b) | StmtKind::Try { body: a, handler: b } => {
                    waiting.extend([a, b])
                }
                StmtKind::Labelled(_, body) => waiting.push(body),
                _ => {}
            }
        }
    }
    found
}

#[test]
fn a_syntax_error_has_its_line_and_cause() {
    for (body, error) in [
        ("return l", "4: syntax error: expected `;`"),
        ("int x = ;", "4: syntax error at `=`"),
        ("return (l;", "5: expected `)`, found `}`"),
        ("String s = \"open;", "4: this string never ends"),
        ("/* open", "4: this comment never ends"),
        ("char c = 'ab';", "4: this literal is malformed or out of range"),
        ("String s = \"\\q\";", "4: this literal is malformed or out of range"),
        ("return 2147483649;", "4: this literal is malformed or out of range"),
        ("return l\u{a0};", "4: illegal character '\\u{a0}'"),
        ("return \\u00zz;", "4: illegal character '\\\\'"),
        ("// \\u000a \\u0023\n", "4: illegal character '#'"),
        ("{", "1: the file ends before this `{` is closed"),
        ("} g() {", "4: syntax error: this method has no result type"),
    ] {
        assert_eq!(lower(&[&with_body(body, "")]).unwrap_err(), error, "{body}");
    }
    assert_eq!(
        lower(&["int x = 1;"]).unwrap_err(),
        "1: expected a class, interface, enum or record"
    );
}

#[test]
fn a_class_table_that_cannot_be_built_is_an_error() {
    assert_eq!(
        lower(&["class A {}", "\nclass A {}"]).unwrap_err(),
        "2: the class `A` is declared twice"
    );
    for cycle in ["class A extends B {} class B extends A {}", "interface A extends A {}"] {
        assert_eq!(lower(&[cycle]).unwrap_err(), "1: `A` inherits from itself");
    }
}

#[test]
fn what_cannot_be_typed_is_unsupported_by_name() {
    for (body, cause) in [
        ("return nowhere;", "`nowhere` is not declared"),
        ("return h > 0;", "`boolean` cannot be converted to `int`"),
        ("return f(1);", "`T` has no fitting overload of `f`"),
        ("return new T().size;", "`T` has no field `size`"),
        ("return -\"s\";", "`java.lang.String` cannot be converted to `int`"),
        ("break;", "this jump has no target"),
        (
            "switch (h) { case byte b -> l++; default -> { } }",
            "a pattern that tests a primitive type has no model",
        ),
        (
            "try { l++; } catch (StackOverflowError e) { }",
            "this catches `StackOverflowError`, and memory is outside the model",
        ),
    ] {
        assert_eq!(refusals(&lower(&[&with_body(body, "")]).unwrap()), [cause], "{body}");
    }
}

#[test]
fn a_module_import_brings_in_what_the_module_exports() {
    let user = format!("import module shop; {}", with_body("return Till.sum() + Safe.sum();", ""));
    let class = |package, name| {
        format!(
            "package {package}; public class {name} {{ public static int sum() {{ return 1; }} }}"
        )
    };
    let (till, safe) = (class("a.b", "Till"), class("a.c", "Safe"));
    let modules = ["module shop { requires transitive till; }", "module till { exports a.b; }"];
    let program = lower(&[&user, &till, &safe, modules[0], modules[1]]).unwrap();
    let has = |name: &str| program.procedures.iter().any(|it| it.name.contains(name));
    assert!(has("Till.sum") && !has("a.c.Safe.sum"));
}

#[test]
fn a_method_outside_a_class_needs_a_main_beside_it() {
    let stray = "class A {}\nvoid f() {}";
    assert_eq!(lower(&[stray]).unwrap_err(), "2: expected a class, interface, enum or record");
    let statement = "void main() {}\nmain();";
    assert_eq!(lower(&[statement]).unwrap_err(), "2: expected a field, a method or a class");
}

#[test]
fn only_reachable_code_is_lowered() {
    let members =
        "static int unused() { return nowhere; } public String toString() { return nowhere; }";
    let program = lower(&[&with_body("return l;", members)]).unwrap();
    let names: Vec<_> = program.procedures.iter().map(|procedure| &procedure.name).collect();
    assert_eq!(names, ["T.f(int,int)"]);
}

#[test]
fn a_stub_takes_the_place_of_a_model() {
    let stub =
        "package java.lang; public class Math { public static int abs(int x) { return x > 0; } }";
    let program = lower(&[&with_body("return Math.abs(l);", ""), stub]).unwrap();
    assert_eq!(refusals(&program), ["`boolean` cannot be converted to `int`"]);
}

#[test]
fn nesting_past_a_limit_is_refused() {
    let brackets = with_body(&format!("return {}l;", "(".repeat(1_000_000)), "");
    assert_eq!(
        lower(&[&brackets]).unwrap_err(),
        format!("4: brackets nest more than {MAX_BRACKETS} deep")
    );
    let chain = with_body(&format!("return l{};", " + l".repeat(MAX_DEPTH)), "");
    assert_eq!(
        lower(&[&chain]).unwrap_err(),
        format!("4: the code nests more than {MAX_DEPTH} deep")
    );
}

#[test]
fn nesting_within_the_limits_is_lowered() {
    let (brackets, links) = (MAX_BRACKETS - 10, MAX_DEPTH - 10);
    for body in [
        format!("return {}l{};", "(l + ".repeat(brackets), ")".repeat(brackets)),
        format!("{}return l;{}", "{".repeat(brackets), "}".repeat(brackets)),
        format!("return l{};", " + l".repeat(links)),
        format!("{}return l;", "if (l == 1) return 1; else ".repeat(links)),
    ] {
        assert!(refusals(&lower(&[&with_body(&body, "")]).unwrap()).is_empty());
    }
}

#[test]
fn a_long_chain_of_calls_gives_one_procedure_for_each() {
    let methods: String = (0..10_000)
        .map(|n| format!("static int g{n}(int x) {{ return g{}(x); }}\n", n + 1))
        .collect();
    let members = methods + "static int g10000(int x) { return x; }";
    assert_eq!(lower(&[&with_body("return g0(l);", &members)]).unwrap().procedures.len(), 10_002);
}
