//! A sort with no recursion and no buffer, which those of `core` both have.

pub(crate) fn heapsort<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let count = items.len();
    // The first half of the rounds builds the heap, and the rest takes it apart.
    for round in (1..count + count / 2).rev() {
        let (mut at, end) = (round.saturating_sub(count), round.min(count));
        if round < count {
            items.swap(0, end);
        }
        while let Some(child) = (2 * at + 1..end.min(2 * at + 3)).max_by_key(|&child| key(&items[child])) {
            if key(&items[child]) <= key(&items[at]) {
                break;
            }
            items.swap(at, child);
            at = child;
        }
    }
}
