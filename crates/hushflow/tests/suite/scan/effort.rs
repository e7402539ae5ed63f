//! How a scan shares its search among many open sinks.

use serde_json::Value;

use super::{line, scan};
use crate::support::folder;

const SINKS: u64 = 60;
const FIRST_LINE: u64 = 4;

/// Each sink gets the secret by a route that is too long to count as short.
fn crowded() -> String {
    let sinks = "void show%() { System.out.println(kept); }\n";
    let sinks: String = (0..SINKS).map(|it| sinks.replace('%', &it.to_string())).collect();
    let long = ".trim()".repeat(20);
    format!(
        "class Crowd {{\nprivate static String kept;\nstatic void keep(String password) {{ kept = password{long}; }}\n{sinks}}}\n"
    )
}

#[test]
fn the_search_leaves_out_the_same_sinks_in_any_shard_unless_it_is_asked_for_one() {
    let project = folder(&[("Crowd.java", crowded())]);
    let whole = scan(&project, &["--jobs=2"]).obligations();
    let is_left =
        |it: &&Value| it["reason"].as_str().is_some_and(|it| it.contains("shorter routes"));
    let left: Vec<_> = whole.iter().filter(is_left).map(line).collect();
    assert!(whole[..32].iter().all(|it| it["verdict"] == "leak"), "{whole:#?}");
    assert_eq!(left, Vec::from_iter(FIRST_LINE + 32..FIRST_LINE + SINKS));

    let shard = scan(&project, &["--jobs=1", "--shard=2/2"]).obligations();
    assert!(shard.iter().any(|it| is_left(&it)) && shard.iter().all(|it| whole.contains(it)));

    let explained = scan(&project, &[&format!("--explain=Crowd.java:{}", left[0])]).obligations();
    assert_eq!(explained[0]["verdict"], "leak");
}
