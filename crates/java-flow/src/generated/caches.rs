//! The methods whose results a framework caches.

use hushflow_java_syntax::ast::Access;
use hushflow_java_types::resolve::{MethodId, Type};

use crate::builder::{Builder, Value};
use crate::library::Annotated;
use crate::symbols::{Part, Place};

/// The states that have the results by the names of their caches, and all arguments.
const CACHES: &str = "caches";
const CACHE_KEYS: &str = "asked";

impl Builder<'_> {
    /// A cache may keep the arguments and the result of a method, and answer in its place.
    pub fn cached(&mut self, id: MethodId, arguments: &[Value], result: Value) -> Value {
        let (world, names) = (self.world, &self.world.library.frameworks.caches);
        let method = self.table.method(id);
        let mut all = world.on_method(id);
        if method.access == Access::Public && !method.is_static && !method.is_constructor() {
            all.extend(world.class_annotations(method.owner));
        }
        let all = world.with_meta(all, |_| true).into_iter().flat_map(Annotated::nested);
        let mut values = vec![result];
        for it in all.filter(|it| it.is_among(&names.annotations)) {
            let name = names.names.iter().find_map(|key| it.spelt(world, it.argument(key)?));
            let place = name
                .filter(|it| !it.contains(' '))
                .map(|it| Place::Entry(it.to_lowercase().into()));
            let (caches, keys) = (self.named_state(CACHES), self.named_state(CACHE_KEYS));
            for place in [place.clone().unwrap_or(Part::Item.into()), Part::Keyed.into()] {
                self.store(caches, place, result);
            }
            arguments.iter().for_each(|&it| self.store(keys, Part::Item, it));
            let kept = self.map_values(caches, place.unwrap_or(Part::Keyed.into()));
            values.push(self.coerce(kept, &Type::Unknown, &self.table.signature(id).result));
        }
        self.join(values)
    }
}
