//! `deps`: each output's term, and the inputs that it needs.

use serde_json::{Value, json};

use crate::support::{JAVA, folder, hushflow, repository};

fn outputs(name: &str, program: &str) -> Vec<Value> {
    let shown = hushflow(folder(&[(name, program)]), &["deps", name, "--format=json"]);
    shown.json()["outputs"].as_array().unwrap().clone()
}

fn inputs_by_name(outputs: &[Value]) -> Value {
    outputs.iter().map(|each| (each["name"].as_str().unwrap(), each["inputs"].clone())).collect()
}

#[test]
fn the_product_depends_on_its_factors_alone() {
    let shown = hushflow(repository(), &["deps", "examples/multiply.hf"]);
    assert_eq!(shown.code, 0);
    assert!(shown.stdout.contains("\n  r depends on m, n\n"), "{}", shown.stdout);
}

#[test]
fn inputs_that_cancel_or_are_overwritten_do_not_count() {
    let program = "high int h, k; low int l; int t; t = h + k; l = t - h; h = 0;";
    assert_eq!(
        inputs_by_name(&outputs("a.hf", program)),
        json!({ "h": [], "k": ["k"], "l": ["k"] })
    );
}

#[test]
fn a_release_stands_in_for_inputs() {
    let program = "high int a, b; low int l; declassify a + b to low; l = l + a + b;";
    let low = &outputs("a.hf", program)[2];
    assert_eq!((&low["inputs"], &low["released"]), (&json!(["l"]), &json!(["a + b"])));
}

#[test]
fn fields_and_observed_terms_are_outputs() {
    let program = "high int h; low field int f; low Object o; o.f = h; observe h * 2 at low;";
    let inputs = inputs_by_name(&outputs("a.hf", program));
    assert_eq!((&inputs["#o.f"], &inputs["h * 2"]), (&json!(["h", "f", "o"]), &json!(["h"])));
}

#[test]
fn java_shows_what_its_contracts_observe() {
    let outputs = outputs("Two.java", JAVA);
    let inputs: Vec<&Value> = outputs.iter().map(|each| &each["inputs"]).collect();
    assert_eq!(json!(inputs), json!([["l"], ["h"]]));
    assert!(outputs[1]["program"].as_str().unwrap().starts_with("Two.sign"));
}

#[test]
fn a_program_with_no_output_is_refused() {
    hushflow(folder(&[("a.hf", "")]), &["deps", "a.hf"]).assert_refused(&["nothing to show"]);
}
