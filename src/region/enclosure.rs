//! What encloses what, from which regions touch, in any dimension.
//!
//! Each region hangs from one that touches its first pixel and has a lesser number. That makes a tree. Any
//! other touch closes a cycle in it, and all on the cycle but the first are *siblings*. So the sets of
//! siblings are the graph's biconnected blocks, and each lies in one hole of the region that its eldest
//! hangs from.

use crate::storage::Forest;

/// A forest whose sets are siblings. Region 0 is the outside.
pub(crate) trait Enclosure: Forest {
    /// The region that this one hangs from.
    fn before(&mut self, region: u32) -> u32;

    /// Notes that two regions touch, and says whether that made any new siblings. It climbs from both until
    /// they meet, always from the one whose eldest sibling is the greater.
    fn touch(&mut self, mut a: u32, mut b: u32) -> bool {
        let mut passed = None;
        let mut has_joined = false;
        while a != b {
            let (eldest_a, eldest_b) = (self.find(a), self.find(b));
            let eldest = eldest_a.max(eldest_b);
            if let Some(passed) = passed.replace(eldest) {
                self.set_link(passed, eldest);
                has_joined = true;
            }
            if eldest_a == eldest_b {
                break;
            }
            b = if eldest_a > eldest_b { b } else { a };
            a = self.before(eldest);
        }
        has_joined
    }

    /// The same for all pairs of a cycle that is known whole, as around a vertex. That needs no climb.
    #[inline]
    fn touch_around(&mut self, [a, b, c, d]: [u32; 4]) {
        let (least, greatest) = (a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
        if c == d {
            let middle = a ^ b ^ c ^ least ^ greatest;
            self.unite(greatest, middle);
            return;
        }
        for &region in &[a, b, c, d] {
            if region != least && region != greatest {
                self.unite(greatest, region);
            }
        }
    }

    /// The region that encloses one, once all touches are noted.
    fn parent(&mut self, region: u32) -> u32 {
        let eldest = self.find(region);
        self.before(eldest)
    }
}
