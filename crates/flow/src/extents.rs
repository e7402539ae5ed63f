//! The objects of each set of classes, so that a filter takes many at once.

use std::collections::BTreeMap;

use crate::{ClassId, Filter, Object, Objects, Program, SetId};

#[derive(Debug)]
pub struct Extents {
    /// For each class, its groups and the sets that list it.
    classes: Vec<(u8, Vec<SetId>)>,
    /// For each set, its groups and the objects of its listed members.
    sets: Vec<(u8, Objects)>,
    /// For each choice of groups that a set makes, the objects that are in one of them.
    grouped: BTreeMap<u8, Objects>,
}

impl Extents {
    /// For objects of these classes, in order.
    pub fn of(program: &Program, objects: impl IntoIterator<Item = ClassId>) -> Extents {
        let mut classes: Vec<_> =
            program.classes.iter().map(|it| (it.groups, Vec::new())).collect();
        for (id, set) in (0..).map(SetId).zip(&program.sets) {
            set.members.iter().for_each(|class| classes[class.0 as usize].1.push(id));
        }
        let sets = program.sets.iter().map(|set| (set.groups, Objects::default()));
        let mut extents =
            Extents { classes, sets: sets.clone().collect(), grouped: sets.collect() };
        (0..).zip(objects).for_each(|(number, class)| extents.add(Object(number), class));
        extents
    }

    pub fn add(&mut self, object: Object, class: ClassId) {
        let (groups, sets) = &self.classes[class.0 as usize];
        sets.iter().for_each(|set| _ = self.sets[set.0 as usize].1.insert(object));
        let grouped = self.grouped.iter_mut().filter(|it| it.0 & groups != 0);
        grouped.for_each(|(_, objects)| _ = objects.insert(object));
    }

    /// The shared objects of a set's listed members.
    pub fn shared(&self, set: SetId) -> Objects {
        self.sets[set.0 as usize].1.below(Object(self.classes.len() as u32))
    }

    /// Those of the objects that pass. All must have been added.
    pub fn filter(&self, objects: &Objects, filter: Filter) -> Objects {
        let inside = |id: SetId| {
            let (groups, listed) = &self.sets[id.0 as usize];
            let mut inside = objects.within(listed);
            if *groups != 0 {
                inside.extend(&objects.within(&self.grouped[groups]));
            }
            inside
        };
        match filter {
            _ if objects.is_empty() => Objects::default(),
            Filter::None => Objects::default(),
            Filter::All => objects.clone(),
            Filter::In(id) => inside(id),
            Filter::NotIn(id) => objects.without(&inside(id)),
        }
    }
}
