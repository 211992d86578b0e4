//! Lays a tree out as boxes in boxes. Children stand in rows and keep to the top, so a marker points
//! roughly up.

use interpixel::blob::{Nesting, Pattern};

/// The width of a line and of a gap. An innermost part is wider, since blur takes from it on all sides.
pub const WALL: u32 = 2;
const DOT: u32 = 3;

/// A direction is clear if it is this long, in sides.
const CLEAR: f64 = 0.07;

/// A part, with its children packed as nearly into a square as rows allow.
struct Packed {
    width: u32,
    height: u32,
    rows: Vec<Vec<Packed>>,
}

fn row_size<'a>(row: impl IntoIterator<Item = &'a Packed>) -> [u32; 2] {
    row.into_iter()
        .fold([WALL, 0], |[width, height], part| [width + part.width + WALL, height.max(part.height)])
}

impl Packed {
    fn of(tree: Nesting) -> Self {
        let mut children = Vec::from_iter(tree.children().map(Self::of));
        children.sort_by_key(|child| (child.height, child.width));
        let size = |count: usize| {
            let rows = children.chunks(count).map(row_size);
            rows.fold([0, WALL], |[width, height], row| [width.max(row[0]), height + row[1] + WALL])
        };
        let squareness = |&count: &usize| (size(count).into_iter().max(), size(count)[1]);
        let Some(count) = (1..=children.len()).min_by_key(squareness) else {
            return Self { width: DOT, height: DOT, rows: vec![] };
        };
        let [width, height] = size(count);
        let mut rows = vec![];
        while !children.is_empty() {
            rows.push(children.drain(..count.min(children.len())).collect());
        }
        Self { width, height, rows }
    }

    fn is_leaf(&self) -> bool {
        self.rows.is_empty()
    }

    /// Draws it over a box that may be larger. The slack is left as paper where it can be, since a local
    /// threshold finds wide stretches of ink hollow.
    fn place(&self, area: Part, parts: &mut Vec<Part>) {
        parts.push(Part { is_leaf: self.is_leaf(), ..area });
        let stretches = |child: &Self| area.is_ink && !child.is_leaf();
        let stretchy = |row: &[Self]| row.iter().filter(|child| stretches(child)).count() as f64;
        let last_stretchy = self.rows.iter().rposition(|row| stretchy(row) > 0.0);
        let wall = f64::from(WALL);
        let mut y = area.y + wall;
        for (index, row) in self.rows.iter().enumerate() {
            let [width, height] = row_size(row).map(f64::from);
            let spare_height =
                if Some(index) == last_stretchy { area.height - f64::from(self.height) } else { 0.0 };
            let spare_width = area.width - width;
            let mut x = area.x + wall + if stretchy(row) == 0.0 { spare_width / 2.0 } else { 0.0 };
            for child in row {
                let (width, height) = match stretches(child) {
                    false => (child.width.into(), child.height.into()),
                    true => (f64::from(child.width) + spare_width / stretchy(row), height + spare_height),
                };
                child.place(Part { x, y, width, height, is_ink: !area.is_ink, is_leaf: false }, parts);
                x += width + wall;
            }
            y += height + spare_height + wall;
        }
    }
}

#[derive(Clone, Copy)]
pub struct Part {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
    pub is_ink: bool,
    is_leaf: bool,
}

/// A square marker. Each part comes after the one that it lies in.
pub struct Drawing {
    pub side: f64,
    pub parts: Vec<Part>,
}

impl Drawing {
    /// The smallest that clearly points up. Only a tree of one part never does.
    pub fn of(pattern: Pattern) -> Self {
        let packed = Packed::of(pattern.nesting());
        let mut side = f64::from(packed.width.max(packed.height));
        loop {
            let mut drawing = Self { side, parts: vec![] };
            packed.place(
                Part {
                    x: 0.0,
                    y: 0.0,
                    width: side,
                    height: side,
                    is_ink: !pattern.is_hole(),
                    is_leaf: false,
                },
                &mut drawing.parts,
            );
            if drawing.direction().is_none_or(|[_, down]| -down >= CLEAR) {
                return drawing;
            }
            side += 1.0;
        }
    }

    /// From its centre to the centroid of its innermost parts, in sides.
    pub fn direction(&self) -> Option<[f64; 2]> {
        let leaves = Vec::from_iter(self.parts[1..].iter().filter(|part| part.is_leaf));
        let mean = |centre: fn(&Part) -> f64| {
            leaves.iter().map(|leaf| centre(leaf)).sum::<f64>() / leaves.len() as f64 / self.side - 0.5
        };
        (!leaves.is_empty())
            .then(|| [mean(|leaf| leaf.x + leaf.width / 2.0), mean(|leaf| leaf.y + leaf.height / 2.0)])
    }
}
