//! Splitting obligations across machines.

use std::path::Path;

/// One of `N` parts of the obligations. The `N` parts together are the whole.
///
/// An obligation's part follows from its name and the name of its file alone, so it stays the same
/// on every machine, and when other obligations come and go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    pub(crate) const WHOLE: Shard = Shard { index: 1, count: 1 };

    /// Part `index` of `count`, counted from 1. There is none unless `1 <= index <= count`.
    pub fn new(index: u32, count: u32) -> Option<Shard> {
        (1..=count).contains(&index).then_some(Shard { index, count })
    }

    pub(crate) fn holds(self, file: &str, obligation: &str) -> bool {
        let file = Path::new(file).file_name().and_then(|name| name.to_str()).unwrap_or(file);
        let hash = hushflow_report::stable_hash([file, obligation]);
        hash % u64::from(self.count) + 1 == u64::from(self.index)
    }
}
