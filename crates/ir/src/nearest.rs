//! Suggests the name that a misspelt one was meant to be.

use crate::Diagnostic;

/// Comparing two names takes quadratic time, and nobody types one longer than this.
const LONGEST: usize = 100;

impl Diagnostic {
    /// Adds the closest of `known` as help, if one is close enough to be a slip.
    pub fn suggesting<'a>(
        self,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Diagnostic {
        if name.len() > LONGEST {
            return self;
        }
        let (lowercase, allowed) = (name.to_lowercase(), (name.chars().count() + 1) / 3);
        let distance = |other: &str| strsim::osa_distance(&lowercase, &other.to_lowercase());
        let others = known.into_iter().filter(|other| *other != name && other.len() <= LONGEST);
        match others.map(|other| (distance(other), other)).min() {
            Some((slips, other)) if slips <= allowed => {
                self.with_help(format!("did you mean `{other}`?"))
            }
            _ => self,
        }
    }
}
