//! Each body is lowered once, each part of a procedure is linked once, and the result is well sorted.

use std::cell::RefCell;
use std::sync::Arc;

use hushflow_ir::interpreter::{Limits, Machine};
use hushflow_ir::{Expr, Inputs, Sources, Start};
use hushflow_java::{Options, Project, add_models};
use hushflow_java_link::{Call, Emit, Heading, Heap, Hooks, Inventory, Linker, NoHooks, Plan};
use hushflow_java_types::resolve::{FieldId, MethodId, Table, Type};
use hushflow_logic::{Sort, Value};

use crate::bodies;

/// Each class comes to have objects only through a virtual call on the one before it.
const CHAIN: &str = "
class Main { static int run() { Step s = new A(); return s.next().next().next().number(); } }
abstract class Step { abstract Step next(); int number() { return 0; } }
class A extends Step { int a; Step next() { a = 1; return new B(); } }
class B extends Step { int b; Step next() { b = 1; return new C(); } }
class C extends Step { int c; Step next() { c = 1; return new D(); } }
class D extends Step { Step next() { return this; } int number() { return 4; } }
class Unmade extends Step { Step next() { return this; } }";

fn with_project(text: &str, test: impl FnOnce(&Project)) {
    let mut sources = Sources::default();
    let file = sources.add("Main.java", text);
    let models = add_models(&mut sources);
    test(&Project::load(&sources, models, &[file], &Options::default()).unwrap());
}

fn entry(table: &Table) -> MethodId {
    table.methods_named(table.find_class("Main").unwrap(), "run")[0]
}

/// Runs `Main.run`, after the statements that `first` emits.
fn run<'a>(mut l: Linker<'a>, first: impl FnOnce(&mut Linker<'a>)) -> Option<Value> {
    let (method, result) = (entry(l.table), l.temporary("result", Sort::I32));
    l.out.program.body = l.block(|l| {
        first(l);
        let call = Call { method, receiver: None, arguments: Vec::new(), is_virtual: false };
        let value = l.call(&call).unwrap();
        l.assign(result, value);
    });
    let (program, inputs) = (l.finish().unwrap().program, Inputs::new());
    let mut machine = Machine::new(&program, &inputs, Limits { steps: 10_000, deadline: None });
    machine.run().unwrap();
    machine.scalar(result)
}

#[test]
fn a_project_lowers_a_method_once() {
    with_project(CHAIN, |project| {
        let code = || project.codes().method(entry(project.table())).unwrap();
        let (first, second) = rayon::join(code, code);
        assert!(Arc::ptr_eq(&first, &second));
    });
}

#[derive(Default)]
struct Bodies(RefCell<Vec<String>>);

impl Hooks for Bodies {
    fn body(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        self.0.borrow_mut().push(l.table.method_name(call.method));
        l.run_body(call)
    }
}

/// Has a part for each field in use, and lists those that it links.
struct EachField<'a>(&'a RefCell<Vec<String>>);

impl<'a> Plan<'a> for EachField<'a> {
    type Part = FieldId;

    fn heading(&self, _: &Inventory) -> Heading {
        Heading::new("each field".to_owned(), &[], None)
    }

    fn parts(&self, inventory: &Inventory) -> Vec<FieldId> {
        inventory.fields_in_use().into_iter().map(|field| field.0).collect()
    }

    fn link(&mut self, l: &mut Linker, field: &FieldId, _: &[Expr]) -> Option<Expr> {
        self.0.borrow_mut().push(l.table.field_name(*field));
        None
    }
}

#[test]
fn what_is_found_late_is_linked_and_nothing_is_linked_again() {
    with_project(CHAIN, |project| {
        let (codes, bodies, fields) = (project.codes(), Bodies::default(), RefCell::default());
        let result = run(Linker::new(&codes, &bodies, Heap::Empty), |l| {
            l.follow(EachField(&fields), Vec::new());
        });
        assert_eq!(result, Some(Value::i32(4)));
        assert_eq!(fields.into_inner(), ["A.a", "B.b", "C.c"]);
        let mut overrides = bodies.0.into_inner();
        overrides.retain(|name| name.ends_with("next()"));
        assert_eq!(overrides, ["A.next()", "B.next()", "C.next()", "D.next()"]);
    });
}

struct Seven;

impl Hooks for Seven {
    fn call(&self, l: &mut Linker, call: &Call) -> Option<Expr> {
        let is_replaced = &*l.table.method(call.method).name == "number";
        if is_replaced { Some(Expr::i32(7)) } else { l.perform(call) }
    }
}

#[test]
fn a_hook_can_replace_a_call() {
    with_project(CHAIN, |project| {
        let codes = project.codes();
        assert_eq!(run(Linker::new(&codes, &Seven, Heap::Empty), |_| {}), Some(Value::i32(7)));
    });
}

#[test]
fn one_name_serves_only_one_sort() {
    with_project(CHAIN, |project| {
        let codes = project.codes();
        let mut l = Linker::new(&codes, &NoHooks, Heap::Empty);
        let [a, b, c] =
            [Sort::I32, Sort::BOOL, Sort::I32].map(|it| l.global("x", it, Start::Input));
        assert!(a != b && a == c);
        assert_ne!(a, l.global("x", Sort::I32, Start::Zero));
        let meaning = hushflow_ir::Meaning::Unknown;
        let [f, g, h] = [Sort::I32, Sort::I64, Sort::I32]
            .map(|it| l.function("f", &[it], Type::INT.sort(), meaning.clone()));
        assert!(f != g && f == h);
    });
}

#[test]
fn the_bodies_of_all_models_are_well_sorted() {
    with_project(CHAIN, |project| {
        let (table, codes) = (project.table(), project.codes());
        let models = hushflow_java_library::FILES.iter().map(|file| table.library_class(file.0));
        let classes = models.flat_map(|class| table.with_nested(class));
        let procedures: usize =
            classes.map(|class| bodies::check(&codes, &bodies::NoCalls, class).unwrap()).sum();
        assert!(procedures > 1000);
    });
}

#[test]
fn a_namesake_under_a_missing_supertype_is_no_override() {
    let text = "class Main {
        static class Odd extends org.lib.Base { public long size() { return 1; } }
        interface Job extends org.lib.Task { long get(); }
        static int size(java.util.List<String> list) { new Odd(); return list.size(); }
        static Object get(java.util.function.Supplier<String> it) { Job job = () -> 1L; return it.get(); }
    }";
    with_project(text, |project| {
        let class = project.table().find_class("Main").unwrap();
        bodies::check(&project.codes(), &NoHooks, class).unwrap();
    });
}
