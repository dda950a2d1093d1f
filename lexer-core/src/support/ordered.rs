//! Sorting and ordered maps that are quick to compile.
//!
//! Every user builds this crate and the derive. The standard sorts and `BTreeMap` compile to thousands
//! of instructions for each type, and would be a fifth of both crates' code.

use std::cmp::Ordering;

/// A stable sort. All callers share one copy of the algorithm.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() < 2 {
        return;
    }
    for (a, b) in swaps(items.len(), &|a, b| compare(&items[a], &items[b])) {
        items.swap(a, b);
    }
}

/// The swaps that sort `len` items.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    let mut swaps = Vec::new();
    for first in 0..len {
        // Go round one cycle of the permutation, and mark each place as done.
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == first {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}

/// Adds `item` to a sorted list, unless it is there.
pub fn insert_sorted<T: Ord>(sorted: &mut Vec<T>, item: T) {
    if let Err(place) = sorted.binary_search(&item) {
        sorted.insert(place, item);
    }
}

/// A map that keeps its entries in a vector, by key.
#[derive(Clone, Debug)]
pub struct VecMap<K, V>(Vec<(K, V)>);

impl<K, V> Default for VecMap<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Ord, V> VecMap<K, V> {
    fn find(&self, key: &K) -> Result<usize, usize> {
        self.0.binary_search_by(|entry| entry.0.cmp(key))
    }

    /// The value of `key`.
    pub fn get(&self, key: &K) -> Option<&V> {
        match self.find(key) {
            Ok(place) => Some(&self.0[place].1),
            Err(_) => None,
        }
    }

    /// The value of `key`, which is `value` if it had none.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        let place = match self.find(&key) {
            Ok(place) => place,
            Err(place) => {
                self.0.insert(place, (key, value));
                place
            }
        };
        &mut self.0[place].1
    }

    /// The entries, by key.
    pub fn entries(&self) -> &[(K, V)] {
        &self.0
    }

    /// The entries, by key.
    pub fn into_entries(self) -> Vec<(K, V)> {
        self.0
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_short_list_sorts_as_the_standard_stable_sort_does() {
        for len in 0..=6 {
            for code in 0..4_u32.pow(len) {
                let mut ours: Vec<_> = (0..len).map(|at| (code >> (2 * at) & 3, at)).collect();
                let mut standard = ours.clone();
                super::sort_by(&mut ours, |a, b| a.0.cmp(&b.0));
                standard.sort_by_key(|item| item.0);
                assert_eq!(ours, standard);
            }
        }
    }
}
