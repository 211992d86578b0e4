//! The floats of a second image under a region or a blob.

use super::moments::vertical;
use crate::region::FloatIntensity;
use crate::topomap::{Figure, Pointel};

impl Figure<'_> {
    /// Measures the values that `value(x, y)` gives for its pixels, and leaves out NaN as missing data.
    /// It needs no memory, and asks twice for each of its pixels and never for another.
    ///
    /// ```
    /// use interpixel::image::Image;
    /// use interpixel::topomap::{MapBuf, Region};
    ///
    /// let built = MapBuf::new(&Image::new::<u8>(&[1, 1, 0, 1], 2, 2)?)?;
    /// let heights = [[0.5, f32::NAN], [f32::MIN, -2.5]];
    /// let under = built.view().figure(Region(1))?.measure_floats(|x, y| heights[y as usize][x as usize].into());
    /// assert_eq!((under.count, under.least, under.mean, under.variance), (2, -2.5, -1.0, 2.25));
    /// # Ok::<(), interpixel::Error>(())
    /// ```
    pub fn measure_floats(&self, value: impl Fn(u32, u32) -> f64) -> FloatIntensity {
        FloatIntensity::of(|add| {
            self.for_each_run(&mut |columns, y| columns.for_each(|x| add(value(x, y))));
        })
    }

    /// Checks that an image has the size of its map.
    #[cfg(feature = "ffi")]
    pub(crate) fn check_covered(&self, image: &crate::image::Image<'_>) -> crate::Result<()> {
        let (height, given) = (self.map.height(), image.height());
        image.check_strip(self.map.width(), height, 0)?;
        if given < height { Err(crate::Error::TooFewRows { height, given }) } else { Ok(()) }
    }

    /// Each run ends at one vertical linel of its boundaries.
    fn for_each_run(&self, visit: &mut dyn FnMut(core::ops::Range<u32>, u32)) {
        for region in self.regions() {
            self.map.for_each_linel(region.0, &mut |dart| {
                if let Some((end, y, true)) = vertical(dart)
                    && let Some(start) = self.map.grid.run_start(Pointel::new(end - 1, y))
                {
                    visit(start.dart.end.x..end, y);
                }
            });
        }
    }
}
