//! "Did you mean".

/// The name in `known` that is the fewest edits from `unknown`.
pub fn nearest<'k>(unknown: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let unknown: Vec<char> = unknown.to_lowercase().chars().collect();
    known.into_iter().min_by_key(|name| {
        let name: Vec<char> = name.to_lowercase().chars().collect();
        let shared = unknown.iter().zip(&name).take_while(|(a, b)| a == b).count();
        // An abbreviation is many edits away, and still the likeliest slip.
        let abbreviates = shared >= 3 && shared == unknown.len().min(name.len());
        let edits = edits(&unknown, &name);
        (if abbreviates { edits.min(2) } else { edits }, std::cmp::Reverse(shared))
    })
}

/// Levenshtein distance.
fn edits(a: &[char], b: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.iter().enumerate() {
            let best = (diagonal + usize::from(x != y)).min(row[j].min(row[j + 1]) + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
