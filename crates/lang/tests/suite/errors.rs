//! Each error gives its place and cause. `«` and `»` mark the place.

use crate::error;

const DECLARATIONS: &str = "sort Key; high Key key; high int secret; low int x; bool b; \
                            Object o; low field int price; function int hash(int);\n";

/// `expected` is part of the message and help, written as `message; help`.
fn refuses(marked: &str, expected: &str) {
    let text = marked.replace(['«', '»'], "");
    let error = error(&text);
    let span = error.span.unwrap();
    let (start, end) = (span.start as usize, span.end as usize);
    assert_eq!(format!("{}«{}»{}", &text[..start], &text[start..end], &text[end..]), marked);
    let said = format!("{}; {}", error.message, error.help.unwrap_or_default());
    assert!(said.contains(expected), "{marked}\ngave: {said}");
}

fn refuses_each(cases: &[(&str, &str)]) {
    for (marked, expected) in cases {
        refuses(&format!("{DECLARATIONS}{marked}"), expected);
    }
}

#[test]
fn tokens() {
    refuses_each(&[
        ("x = 1 «&» 2;", "unexpected character `&`; there are `&&`"),
        ("x = «\"»a\";", "no strings"),
        ("x = 1 «−» 2;", "`−` (U+2212)"),
        ("x = «\0»;", "unexpected character U+0000"),
        ("x = 1; «\u{202e}»", "unexpected character U+202E"),
        ("«/*» x = 1;", "no closing `*/`"),
        ("«/*»/", "no closing `*/`"),
        ("x = «12ab»;", "`12ab` is not a number"),
        ("x = «0x»;", "not a number"),
    ]);
}

#[test]
fn syntax() {
    refuses_each(&[
        ("x = «1»\nx = 2;", "expected `;`, found `x`"),
        ("x = 1 «+»", "expected a term, but the file ends"),
        ("x = (1 + 2«;»", "expected `)`"),
        ("x = «;»", "expected a term, found `;`"),
        ("if «b» x = 1;", "expected `(`"),
        ("if (x «=» 1) x = 2;", "`==` compares"),
        ("if (b)«;» x = 1;", "expected a statement"),
        ("if (b) «{» x = 1;", "this `{` has no closing `}`"),
        ("x = 1; «else» x = 2;", "expected a statement, found `else`"),
        ("x «+»= 1;", "write it in full"),
        ("x «==» 1;", "expected `=`"),
        ("«hash(x)» = 1;", "expected a variable or a field"),
        ("«whlie (b)» { x = 1; }", "did you mean `while`?"),
        ("declasify secret to «low»;", "did you mean `declassify`?"),
        ("requries x «>» 0;", "did you mean `requires`?"),
        ("while (b) «invarient» x > 0; { x = 1; }", "did you mean `invariant`?"),
        ("declassify secret«;»", "expected `to`"),
        ("observe x «to» low;", "expected `at`"),
        ("o.price = «new»;", "only be assigned to a variable"),
        ("int y «=» 1;", "no initial value"),
        ("int «while»;", "expected a new name"),
        ("low int«;»", "expected a new name"),
        ("if (b) { «int» y; }", "move it to the top level"),
        ("«field» int f;", "a field needs a level"),
        ("«low» y;", "expected a sort after the level `low`"),
        ("prove forall int y «:» y == y;", "expected `::`"),
        ("prove {x «=» 1} x == 1;", "expected `:=`"),
        ("prove «[»x = 1;", "no closing `]`"),
    ]);
}

#[test]
fn names() {
    refuses_each(&[
        ("x = «secert»;", "the variable `secert` is not declared; did you mean `secret`?"),
        ("x = «X»;", "did you mean `x`?"),
        ("x = o.«prize»;", "the field `prize` is not declared; did you mean `price`?"),
        ("x = «price»;", "`price` is a field"),
        ("x = «hsah»(1);", "did you mean `hash`?"),
        ("low «key» k;", "the sort `key` is not declared; did you mean `Key`?"),
        ("«hihg» int y;", "the level `hihg` is not declared; did you mean `high`?"),
        ("declassify secret to «public»;", "the levels are `low`, `high`"),
        ("«y» = 1; int y;", "used before it is declared"),
        ("requires «y» > 0; low int y;", "used before it is declared"),
        ("bool «x»;", "the variable `x` is already declared"),
        ("high field bool «price»;", "already declared"),
        ("sort «Key»;", "already declared"),
        ("function bool «hash»();", "already declared"),
        ("prove (forall int y :: y == y) && «y» == 1;", "not declared"),
        ("prove forall int x :: [«x» = 1;] true;", "is quantified"),
        ("prove forall int y :: {«y» := 1} true;", "is quantified"),
        ("prove deps(x) <= {«secrets»};", "did you mean `secret`?"),
    ]);
}

#[test]
fn sorts() {
    refuses_each(&[
        ("x = «b»;", "expected the sort `int`, found `bool`"),
        ("if («x») x = 1;", "expected the sort `bool`, found `int`; compare it"),
        ("x = 1 + «o»;", "found `Object`"),
        ("x = 1 - «b»;", "found `bool`"),
        ("b = «key» < key;", "found `Key`"),
        ("b = key == «0»;", "expected the sort `Key`"),
        ("b = «1 < x» < 3;", "found `bool`"),
        ("x = b ? 1 : «false»;", "expected the sort `int`"),
        ("x = «x».price;", "expected the sort `Object`"),
        ("o.price = «null»;", "expected the sort `int`"),
        ("«x = new»;", "`x` has the sort `int`"),
        ("x = «hash(1, 2)»;", "takes 1 argument, not 2"),
        ("x = «hash»;", "takes 1 argument, not 0"),
        ("x = hash(«b»);", "expected the sort `int`"),
        ("«Key» spare;", "needs a level"),
        ("requires «x»;", "expected the sort `bool`"),
        ("declassify secret to low when «x»;", "expected the sort `bool`"),
        ("while (b) invariant «x»; b = false;", "expected the sort `bool`"),
        ("prove [x = 1;] «x»;", "expected the sort `bool`"),
    ]);
}

#[test]
fn forms_of_the_logic_stay_in_their_places() {
    refuses_each(&[
        ("x = «old(x)»;", "only in `ensures`, `prove` and invariants"),
        ("requires «old(x)» == 1;", "only in `ensures`"),
        ("requires «[x = 1;] true»;", "a box can stand only"),
        ("observe «{x := 1} x» at low;", "an update can stand only"),
        ("if («exists int y :: y > x») x = 1;", "only in `requires`, `ensures`"),
        ("declassify «forall int y :: y > x» to low;", "a quantifier can stand only"),
        ("prove [x = «old(x)»;] true;", "only in `ensures`"),
        ("prove «old(x, x)» == 1;", "takes one term"),
        ("requires «deps(x) <= {}»;", "only in `ensures`"),
        ("prove «deps(x)» <= 1;", "is written as in"),
        ("ensures «agree(x)»;", "only as an invariant"),
        ("while (b) invariant !«agree(x)»; b = false;", "only as an invariant"),
    ]);
}

#[test]
fn deps_must_be_asserted() {
    let expected = "only where it is asserted";
    refuses_each(&[
        ("prove !«deps(x) <= {x}»;", expected),
        ("prove «deps(x) <= {x}» ==> b;", expected),
        ("prove «deps(x) <= {x}» ? b : b;", expected),
        ("prove «deps(x) <= {x}» == b;", expected),
        ("prove «deps(x) <= {x}» || deps(x) <= {b};", expected),
        ("prove exists int y :: «deps(x) <= {x}»;", expected),
        ("prove old(«deps(x) <= {x}»);", expected),
        ("prove {b := «deps(x) <= {x}»} b;", expected),
        ("prove [o = new;] «forall Object p :: deps(p.price) <= {price}»;", "after a `new`"),
    ]);
}

#[test]
fn levels() {
    refuses("levels a < b < c, c < «a»;", "cycle: `c < a`, but `a` is already below `c`");
    refuses("levels a < b, c < d; levels b < c, d < «a»;", "cycle");
    refuses("levels a < «a»;", "cannot be below itself");
    refuses("levels a < b; «low» int x;", "the levels are `a`, `b`");
    refuses("«low» int x; levels low < top;", "used before it is declared");
    refuses("levels a <«;»", "expected a level");
}
