//! The name that a user probably meant.

use hushflow_ir::Diagnostic;

/// Names are cut to this length before they are compared, since that takes quadratic time.
const MAX_CHARS: usize = 300;

/// Adds the candidate that is closest to `written`, if there is any. The first wins a tie.
pub fn suggest<S: AsRef<str>>(
    diagnostic: Diagnostic,
    written: &str,
    candidates: impl IntoIterator<Item = S>,
) -> Diagnostic {
    let (written, stem) = (folded(written), folded(stem_of(written)));
    let distance = |candidate: &S| {
        let between = |ours: &str, theirs| strsim::osa_distance(ours, &folded(theirs));
        (between(&stem, stem_of(candidate.as_ref())), between(&written, candidate.as_ref()))
    };
    match candidates.into_iter().min_by_key(distance) {
        Some(name) => diagnostic.with_help(format!("the nearest name is `{}`", name.as_ref())),
        None => diagnostic,
    }
}

/// A name without its package, outer classes and parameters, which count only in a tie.
fn stem_of(name: &str) -> &str {
    let name = name.split('(').next().unwrap_or(name);
    name.rsplit(['.', '$']).next().unwrap_or(name)
}

fn folded(name: &str) -> String {
    name.chars().take(MAX_CHARS).flat_map(char::to_lowercase).collect()
}
