//! What is generated for Lombok's annotations, against what Lombok itself generates.
//!
//! The classes of `tests/lombok` must have the same members as when javac compiles them with Lombok.
//! Each probe, a method with no parameters that gives a string, must give the same in the interpreter.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use hushflow_ir::Sources;
use hushflow_java::{Options, Project, add_models};
use hushflow_java_syntax::ast::{Access, Annotation, ClassKind, Generator};
use hushflow_java_types::resolve::{ClassId, Table, Type};

use crate::semantics::interpret;

const JAR: &str = "/usr/share/java/lombok.jar";
const CLASSES: [&str; 4] = ["Beans", "Bodies", "Builders", "configured/inner/Configured"];

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name)
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn on_a_jvm() -> String {
    let folder = tempfile::tempdir().unwrap();
    let files = CLASSES.map(|name| path(&format!("lombok/{name}.java")));
    let mut javac = Command::new("javac");
    output(
        javac
            .args(["-cp", JAR, "-processorpath", JAR, "-d"])
            .arg(folder.path())
            .arg(path("jvm/Members.java"))
            .args(files),
    );
    let names = CLASSES.map(|name| name.rsplit('/').next().unwrap());
    output(Command::new("java").arg("-cp").arg(folder.path()).arg("Members").args(names))
}

fn type_name(table: &Table, ty: &Type) -> String {
    match table.erasure(ty) {
        Type::Array(element) => type_name(table, &element) + "[]",
        Type::Class(class, _) => table.name(class).to_string(),
        other => table.type_name(&other),
    }
}

/// In the words of `Members.java`.
fn members(table: &Table, id: ClassId) -> Vec<String> {
    let class = table.class(id);
    let line = |name: &str, ty, access, [is_abstract, is_static, is_final]: [bool; 3]| {
        let words = [
            (access == Access::Public, "public"),
            (access == Access::Protected, "protected"),
            (access == Access::Private, "private"),
            (is_abstract, "abstract"),
            (is_static, "static"),
            (is_final, "final"),
        ];
        let words: Vec<_> = words.iter().filter(|word| word.0).map(|word| word.1).collect();
        format!("{} {name} {} {}", class.name, type_name(table, ty), words.join(" "))
    };
    let fields = class.fields.iter().map(|&id| {
        let field = table.field(id);
        line(
            &field.name,
            table.field_type(id),
            field.access,
            [false, field.is_static, field.is_final],
        )
    });
    let methods = class.methods.iter().map(|&id| {
        let (method, signature) = (table.method(id), table.signature(id));
        let parameters: Vec<_> =
            signature.parameters.iter().map(|ty| type_name(table, ty)).collect();
        let name = format!("{}({})", method.name, parameters.join(","));
        // The table leaves out the modifiers that the language gives its own members.
        let is_implicit = method.decl.as_ref().unwrap().generated == Some(Generator::Language);
        let access = match class.kind {
            ClassKind::Enum if method.is_constructor() => Access::Private,
            _ if is_implicit && method.is_constructor() => class.decl.modifiers.access,
            _ => method.access,
        };
        let of_object = matches!(&*method.name, "equals" | "hashCode" | "toString");
        let is_final = method.is_final || (is_implicit && of_object);
        line(&name, &signature.result, access, [method.is_abstract, method.is_static, is_final])
    });
    // Lombok writes the initialiser of a lazy field into the getter itself.
    fields.chain(methods).filter(|line| !line.contains("$lazy$")).collect()
}

#[test]
fn the_members_and_their_results_are_those_of_lombok() {
    let real = on_a_jvm();
    let probes = real.lines().filter_map(|line| line.strip_prefix("probe ")?.split_once(' '));
    let probes: Vec<_> = probes.collect();
    let check = |(index, (name, text))| {
        format!("static boolean probe{index}() {{ return {name}().equals({text:?}); }}\n")
    };
    let checks: String = probes.iter().copied().enumerate().map(check).collect();

    let mut sources = Sources::default();
    let mut add = |name: &str| sources.add(name, std::fs::read_to_string(path(name)).unwrap());
    let mut files = CLASSES.map(|name| add(&format!("lombok/{name}.java"))).to_vec();
    let configs = ["inner/", ""].map(|it| add(&format!("lombok/configured/{it}lombok.config")));
    sources.set_lombok_configs(files[3], configs.to_vec());
    files.push(sources.add("Checks.java", format!("class Checks {{ {checks} }}")));
    let models = add_models(&mut sources);
    let project = Project::load(&sources, models, &files, &Options::default()).unwrap();
    let table = project.table();

    let (&checks, classes) = table.source_classes().split_last().unwrap();
    let ours: BTreeSet<_> = classes.iter().flat_map(|&class| members(table, class)).collect();
    let theirs = real.lines().filter_map(|line| line.strip_prefix("member "));
    let theirs: BTreeSet<_> = theirs.map(str::to_owned).collect();
    let mut faults: Vec<_> =
        ours.difference(&theirs).map(|it| format!("only here: {it}")).collect();
    faults.extend(theirs.difference(&ours).map(|it| format!("only in Lombok: {it}")));
    let methods = table.class(checks).methods.iter().filter(|&&id| table.method(id).is_static);
    for (&method, (name, text)) in methods.zip(&probes) {
        faults.extend(interpret(table, method).err().map(|why| format!("{name} is {text}: {why}")));
    }
    assert!(probes.len() > 20 && theirs.len() > 400, "{real}");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn what_takes_a_field_has_its_name_and_annotations() {
    let text = "import lombok.*;
        @Data @With @Builder class Login {
            @Secret @NonNull @Getter(onMethod_ = @Hidden) String key;
        }";
    let mut sources = Sources::default();
    let file = sources.add("Login.java", text);
    let models = add_models(&mut sources);
    let project = Project::load(&sources, models, &[file], &Options::default()).unwrap();
    let table = project.table();
    let names = |all: &[Annotation]| all.iter().map(|it| it.name.join(".")).collect::<String>();
    let mut found = Vec::new();
    for &id in table.source_classes().iter().flat_map(|&class| &table.class(class).methods) {
        let decl = table.method(id).decl.as_ref().unwrap();
        assert_eq!(sources.text(decl.span), "Login");
        let marked = decl.parameters.iter().map(|it| (&it.name, names(&it.annotations)));
        for (name, marks) in marked.chain([(&decl.name, names(&decl.annotations))]) {
            if !marks.is_empty() {
                found.push(format!("{:?} {} {marks} {name}", decl.generated.unwrap(), decl.name));
            }
        }
    }
    let expected = [
        "Lombok <init> Secret key",
        "Lombok getKey Hidden getKey",
        "Lombok setKey Secret key",
        "Lombok withKey Secret key",
        "LombokBuilder key Secret key",
    ];
    assert_eq!(found, expected);
    let store = table.class(table.source_classes()[1]).declared_field("key").unwrap();
    assert_eq!(names(&table.field(store).decl.as_ref().unwrap().annotations), "Secret");
}
