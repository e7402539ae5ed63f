//! The parser's trees, its errors, and its behaviour on input that nobody would write.

use hushflow_ir::{Diagnostic, Sources, Span};

use super::parser::MAX_NESTING;
use super::*;

/// Parses each text as one comment. An error comes with the text that it points at.
fn comments(texts: &[&str]) -> Result<Annotation, (Diagnostic, String)> {
    let mut sources = Sources::default();
    let file = sources.add("A.java", texts.join("\n"));
    let mut start = 0;
    let spans = texts.iter().map(|text| {
        start += text.len() + 1;
        Span::new(file, start - text.len() - 1, start - 1)
    });
    parse(&sources, &spans.collect::<Vec<_>>()).map_err(|error| {
        let place = sources.text(error.span.unwrap()).to_owned();
        (error, place)
    })
}

fn annotation(text: &str) -> Result<Annotation, (Diagnostic, String)> {
    comments(&[&format!("/*@ {text} @*/")])
}

fn shape(node: &Node) -> String {
    let head = match &node.kind {
        Kind::Literal(Literal::Integer { value, .. }) => value.to_string(),
        Kind::Literal(other) => format!("{other:?}"),
        Kind::Name(name) | Kind::Builtin(name, _) | Kind::Call(_, name, _) => name.clone(),
        Kind::Member(_, name) => format!(".{name}"),
        Kind::Unary(operator, _) | Kind::Binary(operator, ..) => (*operator).to_owned(),
        Kind::Cast(ty, _) | Kind::InstanceOf(_, ty) | Kind::Type(ty) => format!("<{}>", ty.name),
        Kind::Binding(binding) => binding.binder.clone(),
        Kind::Index(..) | Kind::Slice(..) => "[]".to_owned(),
        Kind::All(_) => "&&".to_owned(),
        Kind::Any(_) => "||".to_owned(),
        Kind::Conditional(_) => "?".to_owned(),
        Kind::Foreign(_) => "foreign".to_owned(),
    };
    let mut children = Vec::new();
    node.push_children(&mut children);
    let children: Vec<_> = children.into_iter().map(shape).collect();
    if children.is_empty() { head } else { format!("({head} {})", children.join(" ")) }
}

#[test]
fn operators_bind_as_in_key() {
    for (text, expected) in [
        ("a + b * c - d", "(- (+ a (* b c)) d)"),
        ("a ==> b ==> c <==> d", "(<==> (==> a (==> b c)) d)"),
        ("a && b && c || !d", "(|| (&& a b c) (! d))"),
        ("a ? b : c ? d : e", "(? a b (? c d e))"),
        ("a & b == c", "(& a (== b c))"),
        ("0 <= i < n", "(&& (<= 0 i) (< i n))"),
        ("a<-1", "(< a -1)"),
        ("(a) - b", "(- a b)"),
        ("(int) -b", "(<int> (- b))"),
        ("(a < b) && (c > d)", "(&& (< a b) (> c d))"),
        ("((List<int[]>) o).size()", "(size (<List> o))"),
        ("a[1..n].length", "(.length ([] a 1 n))"),
        ("0xffffffff + 0b11 + 017 + 1_0L", "(+ (+ (+ -1 3) 15) 10)"),
        (r"'\n' + 1e1 + .5f", "(+ (+ Character(10) Double(10.0)) Float(0.5))"),
        (r"(\forall int i; 0 <= i; set == i)", r"(\forall (<= 0 i) (== set i))"),
        (r"\exists int i; a; b", r"(\exists a b)"),
        (r"(\forall int i;; a)", r"(\forall a)"),
        ("(* in words *) || a // a remark\n @ || b", "(|| foreign a b)"),
    ] {
        let parsed = annotation(&format!("requires {text}; ensures true;")).unwrap();
        assert_eq!(shape(parsed.cases[0].requires().next().unwrap()), expected, "{text}");
    }
}

#[test]
fn flow_clauses_are_spelled_out() {
    for (text, by, declassifies, determines) in [
        (r"determines a, b \by \itself;", "a b", "", "a b"),
        (r"determines \nothing \by (a) \erases b;", "a", "", "b"),
        (
            r"determines a \by \nothing \declassifies b \new_objects c \declassifies d;",
            "",
            "b d",
            "a c",
        ),
        (r"separates a \declassifies b \erases c;", "a", "b", "a c"),
    ] {
        let parsed = annotation(text).unwrap();
        let ClauseKind::Flow(flow) = &parsed.cases[0].clauses[0].kind else { panic!("{text}") };
        let shapes = |terms: &[Node]| terms.iter().map(shape).collect::<Vec<_>>().join(" ");
        let found = [shapes(&flow.by), shapes(&flow.declassifies), shapes(&flow.determines)];
        assert_eq!(found, [by, declassifies, determines], "{text}");
    }
}

#[test]
fn nested_cases_share_the_clauses_before_them() {
    let text = "public normal_behavior requires a; {| requires b; also requires c; ensures d; |}
        also requires e; exceptional_behavior signals (Exception e) true; pure";
    let parsed = annotation(text).unwrap();
    let requires = |case: &Case| case.requires().map(shape).collect::<String>();
    let cases: Vec<_> = parsed.cases.iter().map(|case| (case.behavior, requires(case))).collect();
    let expected = [
        (Behavior::Normal, "ab"),
        (Behavior::Normal, "ac"),
        (Behavior::Any, "e"),
        (Behavior::Exceptional, ""),
    ];
    assert_eq!(cases, expected.map(|(behavior, requires)| (behavior, requires.to_owned())));
    assert!(parsed.modifiers.has("pure"));
}

#[test]
fn only_annotations_meant_for_us_are_read() {
    let flows =
        |texts: &[&str]| comments(texts).unwrap().cases.iter().flat_map(Case::flows).count();
    assert_eq!(flows(&["//@ determines a,", "// a remark", "//@b", r"//@ \by c;"]), 1);
    assert_eq!(flows(&["//+KeY@ separates a;", "/*-ESC@ separates b; */"]), 2);
    assert_eq!(flows(&["// @ separates a;", "//+ESC@ separates a;", "//-key@ separates a;"]), 0);
    assert_eq!(flows(&["//@Override", "//@formatter:off", "//@Inject Clock clock;", "//@@@"]), 0);
}

#[test]
fn malformed_annotations_are_errors_at_their_place() {
    for (text, place, cause) in [
        ("determines a;", ";", r"expected `\by`"),
        (r"determines a \by;", ";", "expected an expression"),
        (r"determines \by a;", r"\by", "expected an expression"),
        (r"determines a \by b", "b", "found the end"),
        (r"determines a \by b \declassify c;", r"\declassify", r"`\declassifies`"),
        (r"determines a \by b, \itself;", r"\itself", "stand alone"),
        (r"determins a \by b;", "determins", "expected a keyword"),
        ("nulable spec_public", "nulable", "expected a keyword"),
        (r"signals_only E determines a \by b;", "determines", "expected `;`"),
        ("requires (a;", ";", "expected `)`"),
        ("ensures a +;", ";", "expected an expression"),
        ("requires a # b;", "#", "no meaning"),
        ("requires 09 > a;", "0", "not a number"),
        ("requires \"a;", "\"", "not closed"),
        (r"requires (\seq_def int i; 0; n);", ")", "expected `;`"),
        (r"separates a; model int f();", "separates a;", "model method"),
    ] {
        let (error, found) = annotation(text).unwrap_err();
        assert_eq!(found, place, "{text}");
        assert!(error.message.contains(cause), "{text}: {error}");
    }
    let (typo, _) = annotation(r"determins a \by b;").unwrap_err();
    assert_eq!(typo.help.unwrap(), "did you mean `determines`?");
}

#[test]
fn nesting_has_a_limit_and_conjunctions_have_none() {
    let nestings = [("(", ")"), ("!", ""), ("", ".f"), ("", " + a"), ("a ==> ", ""), ("(T) ", "")];
    for (before, after) in nestings {
        let nested = |n| annotation(&format!("requires {}a{};", before.repeat(n), after.repeat(n)));
        assert!(nested(MAX_NESTING / 3).is_ok(), "{before}a{after}");
        assert!(nested(20_000).unwrap_err().0.message.contains("nested"), "{before}a{after}");
    }
    assert!(annotation(&"{| ".repeat(20_000)).unwrap_err().0.message.contains("nested"));
    let long = annotation(&format!("requires a{};", " && a".repeat(20_000))).unwrap();
    assert_eq!(long.cases[0].requires().next().unwrap().conjuncts().len(), 20_001);
}

#[test]
fn mutated_annotations_parse_or_point_at_their_fault() {
    let original = r#"public ghost \seq s = \seq_empty ; invariant ( \forall int i ; 0 <= i < n ;
        a [ i ] != null ) ; represents C . m <- a [ * ] , this . * ; model int f ( int x ) { return x ; }
        normal_behavior requires ( long ) x > 0x1F && s != "é" ; {| determines \result , ( \seq_def
        int i ; 0 ; n ; a [ i ] ) \by \itself \declassifies c ? 'x' : 1.5e3 ; also signals ( E e )
        true ; |} set g = \old ( g ) ; assert o instanceof List < T > ;"#;
    let words: Vec<_> = original.split_whitespace().collect();
    assert!(annotation(original).is_ok());
    let mut random = fastrand::Rng::with_seed(5);
    let mut accepted = 0;
    for _ in 0..1000 {
        let mut mutant: Vec<String> = words.iter().map(|word| (*word).to_owned()).collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..mutant.len());
            match random.u8(..5) {
                0 => mutant[at].clear(),
                1 => mutant[at] = words[random.usize(..words.len())].to_owned(),
                2 => mutant[at].push(
                    random.choice("\\'\"(*/@`.0e-\u{0}ß𝒳".chars().collect::<Vec<_>>()).unwrap(),
                ),
                3 => drop(mutant[at].pop()),
                _ => mutant.truncate(at + 1),
            }
        }
        let text = mutant.join(" ");
        match annotation(&text) {
            Ok(_) => accepted += 1,
            Err((error, place)) => assert!(!place.is_empty(), "{text}: {error}"),
        }
    }
    assert!((30..970).contains(&accepted), "{accepted} mutants parse");
}
