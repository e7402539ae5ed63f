//! How the steps of the search are shared among the open sinks.
//!
//! The route of a real leak is nearly always short, while one secret that the summaries lose track
//! of may open thousands of sinks by long ones. A share depends on all open sinks of the project,
//! and so not on which of them a scan is asked for.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// A route of at most this cost is short, and so are this many of the project's cheapest.
const SHORT: u32 = 32;
/// The short routes have this many whole searches among them, and each at least a small part of one.
const POOL: usize = 32;
const LEAST_OF_SHORT: f64 = 0.07;
/// This many of each secret's cheapest routes get a whole search. The rest get as many together.
const NEAREST: f64 = 4.0;

/// The part of a whole search that each route gets, given its secret and its cost.
pub fn shares<S: Eq + Hash>(routes: &[(S, u32)]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..routes.len()).collect();
    order.sort_by_key(|&it| routes[it].1);
    let short = routes.iter().filter(|it| it.1 <= SHORT).count().max(POOL);
    let even = (POOL as f64 / short as f64).max(LEAST_OF_SHORT);
    let (mut shares, mut ranks) = (vec![0.0; routes.len()], FxHashMap::default());
    for (place, index) in order.into_iter().enumerate() {
        let rank: &mut f64 = ranks.entry(&routes[index].0).or_default();
        *rank += 1.0;
        let near = (NEAREST / *rank).powi(2).min(1.0);
        shares[index] = if place < short { near.max(even) } else { near };
    }
    shares
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_few_sinks_each_get_a_whole_search_however_long_their_routes() {
        assert_eq!(shares(&[("password", 5000); POOL]), [1.0; POOL]);
    }

    #[test]
    fn a_secret_that_spreads_costs_a_bounded_number_of_searches_and_starves_no_other() {
        let mut routes: Vec<_> = (0..5000).map(|it| ("session", 40 + it)).collect();
        routes.push(("password", 9000));
        let shares = shares(&routes);
        assert!(shares.iter().sum::<f64>() < POOL as f64 + 2.0);
        assert_eq!(shares[5000], 1.0);
    }

    #[test]
    fn each_short_route_gets_some_steps() {
        assert!(shares(&[("password", SHORT); 5000]).iter().all(|it| *it >= LEAST_OF_SHORT));
    }
}
