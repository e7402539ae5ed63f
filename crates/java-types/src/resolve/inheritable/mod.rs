//! What a user's class may inherit from the library, whether or not a model declares it.
//!
//! Each line of the lists is a class, then its `<supertypes`, `methods`, `.fields` and `$classes`.
//! `tests/jvm/Inheritable.java` prints `jdk.txt`.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{ClassId, Origin, Table, Type};
use hushflow_java_syntax::ast::Name;

static LISTED: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let lines = include_str!("jdk.txt").lines().chain(include_str!("others.txt").lines());
    lines.map(|line| line.split_once(' ').unwrap_or((line, ""))).collect()
});

/// The models that declare all that a subclass could name.
const COMPLETE: [&str; 3] = ["java.lang.Object", "java.lang.Record", "java.io.Serializable"];

#[derive(Clone, Copy)]
pub enum Named<'n> {
    Method(&'n str),
    Field(&'n str),
    Class(&'n str),
}

/// The listed class, or the supertype of it, that declares the member.
fn declarer(class: &'static str, member: Named) -> Option<&'static str> {
    let mut words = LISTED.get(class)?.split(' ');
    let (mark, name) = match member {
        Named::Method(name) => ("", name),
        Named::Field(name) => (".", name),
        Named::Class(name) => ("$", name),
    };
    if words.clone().any(|word| word.strip_prefix(mark) == Some(name)) {
        return Some(class);
    }
    words.find_map(|word| declarer(word.strip_prefix('<')?, member))
}

impl Table<'_> {
    /// The library's supertypes of a user's class, each with the class whose header names it.
    fn library_supertypes(&self, class: ClassId) -> impl Iterator<Item = (ClassId, ClassId)> {
        let is_own = |class: ClassId| self.origin(class) == Origin::Source;
        let all = if is_own(class) { self.ancestors(class) } else { &[] };
        all.iter().filter(move |&&below| is_own(below)).flat_map(move |&below| {
            let direct = self.supertypes(below).iter().filter_map(Type::class_id);
            let partial = direct.filter(move |&above| {
                let name = &**self.name(above);
                !is_own(above) && !COMPLETE.contains(&name) && !name.starts_with("hushflow.")
            });
            partial.map(move |above| (below, above))
        })
    }

    /// The name under which the lists have a class that the file of `user` names.
    fn listed(&self, class: ClassId, user: ClassId) -> Option<&'static str> {
        let name = self.name(class).replace('$', ".");
        let on_demand = self.class(user).unit.imports.iter().filter(|import| import.on_demand);
        let packages = on_demand.map(|import| import.path.join(".") + ".");
        [String::new(), "java.lang.".to_owned()].into_iter().chain(packages).find_map(|package| {
            let full = (package + &name).replace("jakarta.", "javax.");
            LISTED.get_key_value(full.as_str()).map(|entry| *entry.0)
        })
    }

    /// The library's supertypes from which a user's class may inherit a member of this name. One
    /// that is not listed may have any.
    pub fn may_inherit(&self, class: ClassId, member: Named) -> impl Iterator<Item = ClassId> {
        let may_have = move |&(user, above): &(ClassId, ClassId)| {
            self.listed(above, user).is_none_or(|listed| declarer(listed, member).is_some())
        };
        self.library_supertypes(class).filter(may_have).map(|(_, above)| above)
    }

    /// A member class that a user's class is known to inherit from the library.
    pub(super) fn inherited_class(&self, class: ClassId, name: &str) -> Option<ClassId> {
        let owner = self
            .library_supertypes(class)
            .find_map(|(user, above)| declarer(self.listed(above, user)?, Named::Class(name)))?;
        let path: Vec<Name> = owner.split('.').chain([name]).map(Name::from).collect();
        Some(self.imported_class(&path, self.class(class).unit.file))
    }
}
