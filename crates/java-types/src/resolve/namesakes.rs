//! Classes that several modules of a repository declare under one name.

use hushflow_ir::FileId;
use rustc_hash::FxHashMap;

use super::{ClassId, Table};
use hushflow_java_syntax::ast::Name;

impl Table<'_> {
    /// The other classes of the user's files with this binary name, in order. Only a build file
    /// could tell which of them a use means.
    pub fn namesakes(&self, class: ClassId) -> &[ClassId] {
        self.namesakes.get(&class).map_or(&[], Vec::as_slice)
    }

    pub(super) fn find_namesakes(&self) -> FxHashMap<ClassId, Vec<ClassId>> {
        let mut by_name: FxHashMap<&Name, Vec<ClassId>> = FxHashMap::default();
        for &class in self.source_classes() {
            by_name.entry(self.name(class)).or_default().push(class);
        }
        let mut namesakes = FxHashMap::default();
        for group in by_name.values().filter(|group| group.len() > 1) {
            for &class in group {
                namesakes.insert(class, group.iter().copied().filter(|&it| it != class).collect());
            }
        }
        namesakes
    }

    /// Of a class and its namesakes, the first whose path shares most with that of the file.
    pub(super) fn nearest(&self, class: ClassId, user: FileId) -> ClassId {
        let steps = |file| self.sources.file(file).path.split(['/', '\\']);
        let shared = |class: ClassId| {
            steps(self.class(class).unit.file).zip(steps(user)).take_while(|(a, b)| a == b).count()
        };
        let others = self.namesakes(class).iter();
        others.fold(class, |best, &other| if shared(other) > shared(best) { other } else { best })
    }
}
