//! Damaged programs give a well-sorted IR or an error with a place, and never a panic.

use hushflow_ir::Inputs;
use hushflow_ir::interpreter::{Limits, Machine, Stop};

use crate::try_lower;

/// Spaces separate the tokens, so that damage can move whole ones.
const SEEDS: [&str; 3] = [
    "levels a < b < c , a < d ; sort K ; function int f ( int , K ) ; c K k ; a int x , y ; \
     declassify f ( x , k ) / 2 to a when x >= y ; observe x % y at d ; \
     if ( x == y || ! ( x < 0 ) ) x = - y * 2 ; else if ( true ) { y = x > 1 ? 0x1f : 2 ; }",
    "low Object o ; Object p ; high field Object n ; low field int v ; bool b ; \
     requires forall Object q :: q . v != 0 ; p = new ; p . n = o ; \
     while ( p != null ) invariant b ==> agree ( p ) && deps ( b ) <= { o , v } ; \
     { p . n . v = p . v - 1 ; p = p . n ; } // end",
    "low int x ; int y ; ensures [ y = x ; ] y == old ( x ) /* é */ ; \
     prove forall int z :: z > 0 ==> { x := z , y := x } deps ( x + y ) <= { x } ; \
     prove exists bool b :: b ? [ while ( b ) x = 1 ; ] false : x <= y ;",
];

fn damaged(random: &mut fastrand::Rng, all: &[&'static str]) -> String {
    let mut tokens: Vec<&str> = SEEDS[random.usize(..SEEDS.len())].split(' ').collect();
    for _ in 0..random.usize(1..3) {
        let (at, other) = (random.usize(..tokens.len()), random.usize(..tokens.len()));
        match random.u8(..4) {
            0 => drop(tokens.remove(at)),
            1 => tokens.insert(at, all[random.usize(..all.len())]),
            2 => tokens[at] = all[random.usize(..all.len())],
            _ => tokens.swap(at, other),
        }
    }
    let mut text = tokens.join(" ");
    let at = text.floor_char_boundary(random.usize(..text.len()));
    match random.u8(..8) {
        0 => text.truncate(at),
        1 => text.insert(at, random.char(..)),
        2 => text.insert(at, random.char('\0'..='\x7f')),
        _ => {}
    }
    text
}

#[test]
fn damaged_programs() {
    assert_eq!(SEEDS.map(|seed| try_lower(seed).err()), [None, None, None]);
    let all: Vec<&str> = SEEDS.iter().flat_map(|seed| seed.split(' ')).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let text = damaged(&mut random, &all);
        match try_lower(&text) {
            Ok(unit) => {
                accepted += 1;
                let (inputs, limits) = (Inputs::new(), Limits { steps: 200, deadline: None });
                let ended = Machine::new(&unit.program, &inputs, limits).run();
                assert!(!matches!(ended, Err(Stop::IllTyped)), "{text}");
            }
            Err(error) => {
                let place = error.span.map(|span| span.start as usize..span.end as usize);
                assert!(place.and_then(|place| text.get(place)).is_some(), "{text}\n{error:?}");
            }
        }
    }
    assert!(accepted > 100, "the damage is too heavy to reach the lowering");
}
