//! Gives each region of fewer than N pixels a neighbour's label, while the rows stream.
//!
//! Rows wait in a ring until N of them can be seen from the oldest. Then a speck can start only with
//! a short run of that row that has none of its label above it, and a flood of at most N pixels tells whether
//! one does. All earlier pixels are settled: their regions are large enough, so a flood that meets one can stop.

use core::ops::Range;

use crate::Result;
use crate::image::{PixelType, Row, RowMut, compare};
use crate::storage::{Parts, Word, records_mut};

/// The rows that wait, apart from their memory.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Despeckler {
    pub width: u32,
    pub height: u32,
    pub pixel: PixelType,
    /// N, from 1 to the pixels of the image.
    least: u32,
    /// The rows that have come in, and those that have gone out.
    pub taken: u32,
    pub given: u32,
}

impl Despeckler {
    /// The size has passed `check_size`. With `least` at most 1, rows pass unchanged.
    pub const fn new(width: u32, height: u32, pixel: PixelType, least: u32) -> Self {
        let least = if least > width * height { width * height } else { least + (least == 0) as u32 };
        Self { width, height, pixel, least, taken: 0, given: 0 }
    }

    /// The ring has the row above the oldest, too.
    const fn ring_rows(&self) -> u32 {
        1 + if self.least < self.height { self.least } else { self.height }
    }

    const fn line_size(&self) -> usize {
        self.width as usize / 8 + 1
    }

    /// The ring, a mark for each of its pixels, two rows of linels, and the pixels of a flood.
    pub const fn parts(&self) -> Parts<4> {
        let (rows, line) = (self.ring_rows() as u64, self.line_size() as u64);
        let row = self.width as u64 * self.pixel.size() as u64;
        Parts([rows * row, rows * line, 2 * line, 8 * self.least as u64])
    }

    /// Readies `bytes` for the first row.
    pub fn start(&self, bytes: &mut [u8]) {
        self.parts().split_mut(bytes)[1].fill(0);
    }

    /// The place for the next row, as packed pixels, and room for a line of bits that is free until `push`.
    pub fn vacancy<'b>(&self, bytes: &'b mut [u8]) -> [&'b mut [u8]; 2] {
        let Parts([ring, marks, ..]) = self.parts();
        let (ring, rest) = bytes.split_at_mut(ring as usize);
        [&mut ring[self.row_bytes(self.taken)], &mut rest[marks as usize..]]
    }

    /// Takes the row in the `vacancy`, and calls `settled` with each row that is now final.
    pub fn push(&mut self, bytes: &mut [u8], mut settled: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
        self.taken += 1;
        while self.given < self.taken && (self.taken - self.given >= self.least || self.taken == self.height)
        {
            if self.least > 1 {
                self.settle_row(bytes);
            }
            settled(&bytes[self.row_bytes(self.given)])?;
            self.given += 1;
        }
        Ok(())
    }

    fn row_bytes(&self, y: u32) -> Range<usize> {
        let size = self.width as usize * self.pixel.size();
        let start = (y % self.ring_rows()) as usize * size;
        start..start + size
    }

    /// Settles the oldest row.
    #[inline(never)]
    fn settle_row(&self, bytes: &mut [u8]) {
        let [ring, marks, lines, pixels] = self.parts().split_mut(bytes);
        let (starts, differs) = lines.split_at_mut(self.line_size());
        let row = |y: u32| Row::packed(&ring[self.row_bytes(y)], self.pixel);
        let y = self.given;
        compare::linels(y.checked_sub(1).map(row), Some(row(y)), self.width as usize, starts, differs);

        let mut flood = Flood {
            shape: *self,
            rows: self.ring_rows(),
            ring,
            marks,
            pixels: records_mut(pixels),
            count: 0,
        };
        // The run that is being passed, if so far it has had no pixel of its own label above it.
        let mut bare_run = None;
        let differs = &differs[..starts.len()];
        for at in 0..starts.len() {
            let mut events =
                starts[at] | if bare_run.is_some() || starts[at] != 0 { !differs[at] } else { 0 };
            while events != 0 {
                let bit = events.trailing_zeros();
                let x = 8 * at as u32 + bit;
                if let Some(start) =
                    bare_run.take().filter(|&start| starts[at] >> bit & 1 != 0 && x - start < self.least)
                {
                    flood.settle(Pixel { x: start, y });
                }
                let later = 0xfe << bit;
                events = starts[at] & later;
                if (starts[at] & differs[at]) >> bit & 1 != 0 {
                    bare_run = Some(x);
                    events |= !differs[at] & later;
                }
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Pixel {
    x: u32,
    y: u32,
}

/// The pixels of a region that may be a speck, and then of the specks that go along with it.
struct Flood<'a> {
    shape: Despeckler,
    /// Those of the ring.
    rows: u32,
    ring: &'a mut [u8],
    /// Which pixels of the ring are in the flood.
    marks: &'a mut [u8],
    /// The x and y of each.
    pixels: &'a mut [[Word; 2]],
    count: usize,
}

impl Flood<'_> {
    /// The pixel's number in the ring.
    #[inline(always)]
    fn place(&self, pixel: Pixel) -> usize {
        (pixel.y % self.rows) as usize * self.shape.width as usize + pixel.x as usize
    }

    #[inline(always)]
    fn label(&self, pixel: Pixel) -> u32 {
        match self.shape.pixel {
            PixelType::U8 => self.ring[self.place(pixel)].into(),
            wider => Row::packed(self.ring, wider).get(self.place(pixel)),
        }
    }

    #[inline(always)]
    fn flooded(&self, index: usize) -> Pixel {
        let [x, y] = self.pixels[index];
        Pixel { x: u32::from_le_bytes(x), y: u32::from_le_bytes(y) }
    }

    /// The next pixel around the flood, from `side` on, with its label. Each flooded pixel has four sides:
    /// above, left, right and below. It leaves `side` past the one found.
    #[inline(never)]
    fn next_beside(&self, side: &mut usize) -> Option<(Pixel, u32)> {
        while *side < 4 * self.count {
            let Pixel { x, y } = self.flooded(*side / 4);
            let pixel = match *side % 4 {
                0 => Pixel { x, y: y.wrapping_sub(1) },
                1 => Pixel { x: x.wrapping_sub(1), y },
                2 => Pixel { x: x + 1, y },
                _ => Pixel { x, y: y + 1 },
            };
            *side += 1;
            if pixel.x < self.shape.width && pixel.y < self.shape.height {
                let place = self.place(pixel);
                if self.marks[place / 8] >> (place % 8) & 1 == 0 {
                    return Some((pixel, self.label(pixel)));
                }
            }
        }
        None
    }

    /// Makes the region at `first` large enough, given that all before it are.
    fn settle(&mut self, first: Pixel) {
        let mut next = if self.spread(first, self.label(first), first) { None } else { self.most_bordered() };
        let mut side = 0;
        while let Some((neighbour, label)) = next {
            let small = self.count;
            if self.spread(neighbour, label, first) {
                self.relabel(small, label);
                break;
            }
            // That was a speck too, and goes along. The first pixel's first sides are the settled ones.
            next = self.next_beside(&mut side);
        }
        while self.count > 0 {
            self.count -= 1;
            // All marks go, so a whole byte can.
            self.marks[self.place(self.flooded(self.count)) / 8] = 0;
        }
    }

    /// Adds the region at `pixel` to the flood. Stops, and says so, once the flood is large enough or
    /// meets a pixel before `first`.
    fn spread(&mut self, mut pixel: Pixel, label: u32, first: Pixel) -> bool {
        let mut side = 4 * self.count;
        loop {
            let is_settled = pixel.y < first.y || pixel.y == first.y && pixel.x < first.x;
            if is_settled || self.count + 1 == self.shape.least as usize {
                return true;
            }
            self.pixels[self.count] = [pixel.x.to_le_bytes(), pixel.y.to_le_bytes()];
            self.count += 1;
            let place = self.place(pixel);
            self.marks[place / 8] |= 1 << (place % 8);
            pixel = loop {
                match self.next_beside(&mut side) {
                    Some((beside, its_label)) if its_label == label => break beside,
                    Some(_) => {}
                    None => return false,
                }
            };
        }
    }

    /// A pixel with the label that has more than half the flood's border, if one has; else any beside it.
    /// This is Boyer and Moore's vote.
    fn most_bordered(&self) -> Option<(Pixel, u32)> {
        let mut best = None;
        let mut lead = 0usize;
        let mut side = 0;
        while let Some((pixel, label)) = self.next_beside(&mut side) {
            match best {
                Some((_, leader)) if lead > 0 && leader != label => lead -= 1,
                Some(_) if lead > 0 => lead += 1,
                _ => {
                    best = Some((pixel, label));
                    lead = 1;
                }
            }
        }
        best
    }

    /// Gives the first `count` pixels of the flood a label.
    fn relabel(&mut self, count: usize, label: u32) {
        for index in 0..count {
            let place = self.place(self.flooded(index));
            match self.shape.pixel {
                PixelType::U8 => self.ring[place] = label as u8,
                wider => RowMut::packed(self.ring, wider).fill(place..place + 1, label),
            }
        }
    }
}
