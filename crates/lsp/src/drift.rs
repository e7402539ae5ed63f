//! How the lines of a file have moved since it was scanned.

/// The lines before the first edit and after the last one are known in both texts.
#[derive(Clone, Copy)]
pub struct Drift {
    head: usize,
    tail: usize,
    old_count: usize,
    new_count: usize,
}

impl Drift {
    pub fn between(old: &str, new: &str) -> Drift {
        let [old, new] =
            [old, new].map(|it| it.trim_start_matches('\u{feff}').lines().collect::<Vec<_>>());
        let head = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
        let ends = old[head..].iter().rev().zip(new[head..].iter().rev());
        let tail = ends.take_while(|(a, b)| a == b).count();
        Drift { head, tail, old_count: old.len(), new_count: new.len() }
    }

    pub fn is_none(self) -> bool {
        self.head == self.old_count && self.head == self.new_count
    }

    /// Where a line is now, unless it lies among the edits. Lines count from 0.
    pub fn forward(self, line: usize) -> Option<usize> {
        if line < self.head {
            return Some(line);
        }
        (line + self.tail >= self.old_count).then(|| line + self.new_count - self.old_count)
    }
}
