//! `Objects` against a plain set.

use std::collections::BTreeSet;

use fastrand::Rng;
use hushflow_flow::{Object, Objects};

/// Dense, sparse or at the end of the range, in no order and with repeats.
fn members(rng: &mut Rng) -> Vec<Object> {
    let range = [0..=40, 0..=300, u32::MAX - 70..=u32::MAX][rng.usize(..3)].clone();
    (0..rng.usize(..12)).map(|_| Object(rng.u32(range.clone()))).collect()
}

#[track_caller]
fn assert_same(ours: &Objects, plain: &BTreeSet<Object>) {
    assert_eq!(Vec::from_iter(ours.iter()), Vec::from_iter(plain.iter().copied()));
    assert_eq!((ours.is_empty(), ours.last()), (plain.is_empty(), plain.last().copied()));
    assert_eq!(*ours, plain.iter().copied().collect(), "equal sets have one form");
}

#[test]
fn each_operation_agrees_with_a_plain_set() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..2000 {
        let (first, second) = ([members(rng), members(rng)].concat(), members(rng));
        let (mut a, mut x) = (Objects::default(), BTreeSet::new());
        for object in first {
            assert_eq!(a.insert(object), x.insert(object));
        }
        let (b, y) = (Objects::from_iter(second.clone()), BTreeSet::from_iter(second));
        assert_same(&a, &x);
        assert_same(&a.without(&b), &(&x - &y));
        assert_same(&a.within(&b), &(&x & &y));
        for &end in &y {
            assert_same(&a.below(end), &x.range(..end).copied().collect());
        }
        assert_eq!(a.covers(&b), x.is_superset(&y));
        assert!(y.iter().all(|object| a.contains(*object) == x.contains(object)));

        let (mut extended, mut new) = (a.clone(), Objects::default());
        assert_eq!([extended.extend(&b), a.absorb(&b, &mut new)], [!x.is_superset(&y); 2]);
        assert_same(&extended, &(&x | &y));
        assert_same(&a, &(&x | &y));
        assert_same(&new, &(&y - &x));
        assert!(a.covers(&b) && !a.extend(&b));
    }
}

#[test]
fn only_words_in_order_are_read() {
    let read = |text| serde_json::from_str::<Objects>(text).ok();
    assert_eq!(read("[[0,5],[2,1]]"), Some([0, 2, 64].map(Object).into_iter().collect()));
    for text in ["[[2,1],[0,5]]", "[[0,1],[0,2]]", "[[0,0]]", "[[134217728,1]]"] {
        assert_eq!(read(text), None, "{text}");
    }
}
