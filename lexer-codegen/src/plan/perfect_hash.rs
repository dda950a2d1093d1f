//! A hash that gives each of some keys a slot of its own. It mirrors the runtime's `key.rs`.

use lexer_core::internal::sort_by;

use super::actions::Action;

/// Up to 16 bytes of text as two words, and what that text stands for.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub low: u64,
    pub high: u64,
    pub action: Action,
}

/// A key's slot is the top bits of its hash, XORed with the displacement of its bucket. The
/// bucket is the bits from [`BUCKET_SHIFT`] up.
pub struct PerfectHash {
    /// The factor of a key's high word. It is 0 or 1, which cost nothing, if that keeps keys apart.
    pub spread: u64,
    pub multiplier: u64,
    /// Their number is a power of two. With only one, it is 0.
    pub displacements: Vec<usize>,
    /// Their number is a power of two, and at least 2.
    pub slots: Vec<Option<Entry>>,
}

pub const BUCKET_SHIFT: u32 = 32;

/// The first eight bytes, little-endian.
pub fn word(bytes: &[u8]) -> u64 {
    bytes.iter().take(8).rfold(0, |word, &byte| word << 8 | u64::from(byte))
}

fn fold(entry: &Entry, spread: u64) -> u64 {
    entry.low.wrapping_add(entry.high.wrapping_mul(spread))
}

fn folds_collide(entries: &[Entry], spread: u64) -> bool {
    let mut folds: Vec<_> = entries.iter().map(|entry| fold(entry, spread)).collect();
    sort_by(&mut folds, Ord::cmp);
    folds.windows(2).any(|pair| pair[0] == pair[1])
}

/// The next of a fixed sequence of odd numbers, so the same keys always give the same code.
fn next_odd(odd: u64) -> u64 {
    odd.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(0x9E37_79B9_7F4A_7C16)
}

impl PerfectHash {
    /// No two entries have the same key.
    pub fn new(entries: &[Entry]) -> Self {
        let mut spread = u64::from(folds_collide(entries, 0));
        while folds_collide(entries, spread) {
            spread = next_odd(spread);
        }
        let mut multiplier = 1;
        let mut try_shape = |slots: usize, buckets: usize, attempts: usize| {
            (0..attempts).find_map(|_| {
                multiplier = next_odd(multiplier);
                let (displacements, slots) = (vec![0; buckets], vec![None; slots]);
                Self { spread, multiplier, displacements, slots }.filled(entries)
            })
        };
        let tight = entries.len().next_power_of_two().max(2);
        // A multiplier alone separates n keys in m slots once in e^(n²/2m) tries.
        let mut sizes = [tight, 2 * tight, 4 * tight]
            .into_iter()
            .filter(|&slots| slots <= 256 && entries.len().pow(2) <= 12 * slots);
        sizes.find_map(|slots| try_shape(slots, 1, 1000)).unwrap_or_else(|| {
            let mut slots = (entries.len() + entries.len() / 4).next_power_of_two().max(4);
            loop {
                match try_shape(slots, slots / 2, 50) {
                    Some(table) => break table,
                    None => slots *= 2,
                }
            }
        })
    }

    fn filled(self, entries: &[Entry]) -> Option<Self> {
        let Self { spread, multiplier, .. } = self;
        let (slots, buckets, mut table) = (self.slots.len(), self.displacements.len(), self);
        let hash = |entry: &Entry| fold(entry, spread).wrapping_mul(multiplier);
        let home = |entry: &Entry| (hash(entry) >> (64 - slots.ilog2())) as usize;
        if buckets == 1 {
            return entries
                .iter()
                .all(|entry| table.slots[home(entry)].replace(*entry).is_none())
                .then_some(table);
        }
        let mut members: Vec<(usize, Vec<(usize, Entry)>)> =
            (0..buckets).map(|bucket| (bucket, Vec::new())).collect();
        for entry in entries {
            let bucket = &mut members[(hash(entry) >> BUCKET_SHIFT) as usize % buckets].1;
            if bucket.iter().any(|other| other.0 == home(entry)) {
                return None;
            }
            bucket.push((home(entry), *entry));
        }
        sort_by(&mut members, |a, b| b.1.len().cmp(&a.1.len()));
        for (bucket, entries) in members {
            let fits =
                |&by: &usize| entries.iter().all(|(home, _)| table.slots[home ^ by].is_none());
            let by = (0..slots).find(fits)?;
            table.displacements[bucket] = by;
            entries.into_iter().for_each(|(home, entry)| table.slots[home ^ by] = Some(entry));
        }
        Some(table)
    }
}
