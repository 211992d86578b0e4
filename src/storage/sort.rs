//! Heaps in slices, and a sort with no recursion and no buffer, which those of `core` both have.

/// `first` comes before `second`. `swap` on a slice would link `memmove`, which takes up to 1.5 KiB of flash.
fn exchange<T: Copy>(items: &mut [T], first: usize, second: usize) {
    #[cfg_attr(small_code, inline(never))]
    fn copy<T: Copy>(to: &mut T, from: &T) {
        *to = *from;
    }
    let (before, after) = items.split_at_mut(second);
    let kept = before[first];
    copy(&mut before[first], &after[0]);
    after[0] = kept;
}

/// Moves the item at `at` down a heap, which has the greatest first.
pub(crate) fn sink<T: Copy>(heap: &mut [T], mut at: usize, is_less: &impl Fn(&T, &T) -> bool) {
    while 2 * at + 1 < heap.len() {
        let left = 2 * at + 1;
        let child = left + usize::from(left + 1 < heap.len() && is_less(&heap[left], &heap[left + 1]));
        if !is_less(&heap[at], &heap[child]) {
            return;
        }
        exchange(heap, at, child);
        at = child;
    }
}

pub(crate) fn make_heap<T: Copy>(items: &mut [T], is_less: &impl Fn(&T, &T) -> bool) {
    for at in (0..items.len() / 2).rev() {
        sink(items, at, is_less);
    }
}

pub(crate) fn heapsort_by<T: Copy>(items: &mut [T], is_less: &impl Fn(&T, &T) -> bool) {
    make_heap(items, is_less);
    let mut end = items.len();
    while end > 1 {
        end -= 1;
        exchange(items, 0, end);
        sink(items.split_at_mut(end).0, 0, is_less);
    }
}

pub(crate) fn heapsort<T: Copy, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    heapsort_by(items, &|a, b| key(a) < key(b));
}
