//! The text of library summaries, as `docs/summaries.md` describes it.

use hushflow_java_flow::{Flow, Library};

#[test]
fn the_shipped_summaries_are_well_formed() {
    assert_eq!(Library::shipped().as_ref().err(), None);
}

#[test]
fn spellings_of_one_flow_agree_and_others_differ() {
    let parse = |text| Flow::parse(text).unwrap();
    assert_eq!(parse("1, 2 -> result"), [parse("1->result"), parse(" 2  ->  result ")].concat());
    assert_eq!(parse("1 -> result"), parse("reach(1) => result"));
    assert_eq!(parse("* -> this"), parse("1+ -> this"));
    let all = [
        "1",
        "1 -> result",
        "1 => result",
        "1 => result !",
        "1+ => result",
        "1 -> this",
        "1 => this",
        "1 -> 2",
        "2 => this[1]",
        "2 => this.key",
        "this.value => $view.item",
        "1(this.item, 2) => @kept.item",
        "text(1) => write(this)",
        "logged(each(*)) => logs",
        "1 -> exception",
        "1 -> exception(java.io.IOException)",
        "thrown => throw",
    ]
    .map(parse);
    for (index, flows) in all.iter().enumerate() {
        assert!(!all[..index].contains(flows), "{flows:?}");
        assert_eq!((flows[0].has_target(), flows[0].is_certain), (index != 0, index == 3));
    }
}

#[test]
fn a_mistake_is_refused_with_its_cause() {
    for (text, cause) in [
        ("", "at the end"),
        ("1 ->", "at the end"),
        ("1, -> result", "before `-> result`"),
        ("1 > result", "before `> result`"),
        ("1 -> result 2", "before `2`"),
        ("1 → result", "before `→ result`"),
        ("0 -> result", "`0` is not"),
        ("99999999999999999999 -> result", "`99999999999999999999` is not"),
        ("1 -> reslt", "`reslt` is not"),
        ("this.itme => result", "no part `itme`"),
        ("this[1 => result", "expected `]`"),
        ("text(1 => result", "expected `)`"),
        ("1 => 2", "nothing can flow to `2`"),
        ("1 -> text(2)", "nothing can flow to `text(2)`"),
        (&"1(".repeat(100_000), "nests too deeply"),
        (&"text(".repeat(100_000), "nests too deeply"),
        (&format!("1{}", ".item".repeat(100_000)), "nests too deeply"),
    ] {
        let error = Flow::parse(text).unwrap_err();
        assert!(error.contains(cause), "{text:.40}: {error}");
    }
}
