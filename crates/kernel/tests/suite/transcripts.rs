//! Which pairs of runs a sink of a scan tells apart.

use hushflow_ir::Span;
use hushflow_ir::scan::Flows;
use hushflow_kernel::{Divergence, Transcript};

/// A run that takes one branch and then writes.
fn run(taken: bool, texts: &[&str]) -> Transcript {
    Transcript {
        branches: vec![(Span::default(), taken)],
        writes: texts.iter().map(|&it| (1, it.to_owned())).collect(),
        releases: Vec::new(),
        is_whole: true,
    }
}

/// Under `data`, and under `all`.
fn diverge(a: &Transcript, b: &Transcript) -> [bool; 2] {
    [Flows::Data, Flows::All].map(|flows| Divergence::of(flows, [a, b]).is_some())
}

#[test]
fn texts_must_differ_and_under_data_on_one_path() {
    assert_eq!(diverge(&run(true, &["a", "b"]), &run(true, &["a", "c"])), [true, true]);
    assert_eq!(diverge(&run(true, &["a"]), &run(false, &["a"])), [false, false]);
    assert_eq!(diverge(&run(true, &["a"]), &run(false, &["b"])), [false, true]);
}

#[test]
fn a_missing_line_counts_only_under_all_and_if_both_runs_end() {
    assert_eq!(diverge(&run(true, &["a"]), &run(true, &[])), [false, true]);
    let cut = Transcript { is_whole: false, ..run(true, &[]) };
    assert_eq!(diverge(&run(true, &["a"]), &cut), [false, false]);
}

#[test]
fn the_runs_agree_on_a_release_where_its_condition_holds_in_both() {
    let releasing = |text, released: Option<&str>| Transcript {
        releases: vec![((0, 0), released.map(str::to_owned))],
        ..run(true, &[text])
    };
    assert_eq!(diverge(&releasing("a", Some("x")), &releasing("b", Some("x"))), [true, true]);
    assert_eq!(diverge(&releasing("a", Some("x")), &releasing("b", None)), [true, true]);
    assert_eq!(diverge(&releasing("a", Some("x")), &releasing("b", Some("y"))), [false, false]);
}
