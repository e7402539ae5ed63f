//! Sets of abstract objects.

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

/// Stands for any number of real objects of one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Object(pub u32);

/// The words of a bit set that are not zero, each with its index, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Words")]
pub struct Objects(Words);

type Words = SmallVec<[(u32, u32); 2]>;

impl Objects {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = Object> {
        self.0.iter().flat_map(|&(index, word)| {
            let rests =
                std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
            let rests = rests.take_while(|&rest| rest != 0);
            rests.map(move |rest| Object(index * u32::BITS + rest.trailing_zeros()))
        })
    }

    /// About how many of its members come after this one.
    pub fn count_from(&self, first: Object) -> usize {
        let later = self.0.iter().rev().take_while(|word| word.0 >= first.0 / u32::BITS);
        later.map(|word| word.1.count_ones() as usize).sum()
    }

    pub fn last(&self) -> Option<Object> {
        self.0.last().map(|&(index, word)| Object(index * u32::BITS + word.ilog2()))
    }

    /// Those of its members that come before this one.
    pub fn below(&self, end: Object) -> Objects {
        let (last, mask) = (end.0 / u32::BITS, (1 << (end.0 % u32::BITS)) - 1);
        let early = self.0.iter().take_while(|word| word.0 <= last);
        let cut =
            early.map(|&(index, word)| (index, if index == last { word & mask } else { word }));
        Objects(cut.filter(|word| word.1 != 0).collect())
    }

    fn word(&self, index: u32) -> u32 {
        self.0.binary_search_by_key(&index, |word| word.0).map_or(0, |at| self.0[at].1)
    }

    pub fn contains(&self, object: Object) -> bool {
        self.word(object.0 / u32::BITS) >> (object.0 % u32::BITS) & 1 == 1
    }

    pub fn covers(&self, other: &Objects) -> bool {
        other.0.iter().all(|&(index, word)| word & !self.word(index) == 0)
    }

    /// Those of its members that the other lacks.
    pub fn without(&self, other: &Objects) -> Objects {
        let rest = self.0.iter().map(|&(index, word)| (index, word & !other.word(index)));
        Objects(rest.filter(|word| word.1 != 0).collect())
    }

    /// Those of its members that the other has too.
    pub fn within(&self, other: &Objects) -> Objects {
        let (short, long) =
            if self.0.len() < other.0.len() { (self, other) } else { (other, self) };
        let common = short.0.iter().map(|&(index, word)| (index, word & long.word(index)));
        Objects(common.filter(|word| word.1 != 0).collect())
    }

    /// Adds all members of the other, and says whether any was new.
    pub fn extend(&mut self, other: &Objects) -> bool {
        self.merge(other, |_, _| ())
    }

    /// As `extend`, and the members that were new also go to `new`.
    pub fn absorb(&mut self, other: &Objects, new: &mut Objects) -> bool {
        self.merge(other, |index, word| _ = new.add_word(index, word))
    }

    fn merge(&mut self, other: &Objects, mut on_new: impl FnMut(u32, u32)) -> bool {
        let (mut at, mut grew) = (0, false);
        for &(index, word) in &other.0 {
            if self.0.get(at).is_some_and(|own| own.0 < index) {
                at += self.0[at..].partition_point(|own| own.0 < index);
            }
            let new = match self.0.get_mut(at).filter(|own| own.0 == index) {
                Some(own) => word & !std::mem::replace(own, (index, own.1 | word)).1,
                None => {
                    self.0.insert(at, (index, word));
                    word
                }
            };
            if new != 0 {
                on_new(index, new);
                grew = true;
            }
            at += 1;
        }
        grew
    }

    pub fn insert(&mut self, object: Object) -> bool {
        self.add_word(object.0 / u32::BITS, 1 << (object.0 % u32::BITS))
    }

    fn add_word(&mut self, index: u32, word: u32) -> bool {
        if self.0.last().is_none_or(|last| last.0 < index) {
            self.0.push((index, word));
            return true;
        }
        match self.0.binary_search_by_key(&index, |word| word.0) {
            Ok(at) => {
                let old = self.0[at].1;
                self.0[at].1 |= word;
                old | word != old
            }
            Err(at) => {
                self.0.insert(at, (index, word));
                true
            }
        }
    }
}

impl FromIterator<Object> for Objects {
    fn from_iter<I: IntoIterator<Item = Object>>(all: I) -> Objects {
        let mut set = Objects::default();
        for object in all {
            set.insert(object);
        }
        set
    }
}

impl TryFrom<Words> for Objects {
    type Error = &'static str;

    fn try_from(words: Words) -> Result<Objects, Self::Error> {
        let is_sound = words.is_sorted_by(|a, b| a.0 < b.0)
            && words.iter().all(|&(index, word)| word != 0 && index <= u32::MAX / u32::BITS);
        is_sound.then_some(Objects(words)).ok_or("a set of objects is out of order")
    }
}
