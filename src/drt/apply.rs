//! Moves whole images.

use super::rotation::Placer;
use super::{Motion, Point, Support};
use crate::image::{Image, ImageMut};
use crate::{Error, Result};

/// How a moved image gets its pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u32)]
pub enum Model {
    /// Lagrangian: each pixel is sent to where it lands. Of two that land together, the later in raster
    /// order stays. Pixels that none lands on are background.
    Forward,
    /// Eulerian: each pixel of the output fetches the one that [`Motion::inverse`] takes it to. This
    /// leaves no holes.
    Backward,
}

/// The value at a point, which is `background` outside the image.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn sample(image: &Image<'_>, point: Point, background: u32) -> u32 {
    let (x, y) = (point.x as u32, point.y as u32);
    if x < image.width() && y < image.height() { image.row(y).get(x as usize) } else { background }
}

#[inline(never)]
fn paint(out: &mut ImageMut<'_>, point: Point, value: u32) {
    let (x, y) = (point.x as u32, point.y as u32);
    if x < out.view().width() && y < out.view().height() {
        out.row(y).fill(x as usize..x as usize + 1, value);
    }
}

impl Motion {
    /// Moves `image` into `out`, which has the same pixel type and any size. Pixel (0, 0) of both is
    /// the origin. What lands outside `out` is lost, and what nothing covers is `background`.
    pub fn apply(
        &self,
        model: Model,
        image: &Image<'_>,
        background: u32,
        out: &mut ImageMut<'_>,
    ) -> Result<()> {
        if out.view().pixel_type() != image.pixel_type() {
            return Err(Error::WrongPixelType);
        }
        image.pixel_type().check_fits(background)?;
        let (mut width, mut height) = (out.view().width(), out.view().height());
        if !Support::holds_sides(image.width(), image.height()) || !Support::holds_sides(width, height) {
            return Err(Error::TooLarge);
        }
        self.check()?;
        let backward = model == Model::Backward;
        let motion = if backward { &self.undone() } else { self };
        motion.check()?;
        let placer = Placer::new(motion);
        // The first pass covers the output. Going forwards, a second sends the image's pixels.
        for pass in 0..2 - u32::from(backward) {
            for y in 0..height {
                for x in 0..width {
                    let point = Point::new(x as i32, y as i32);
                    let (from, to) = match (backward, pass) {
                        (true, _) => (placer.place(point), point),
                        (_, 0) => (Point::new(-1, 0), point),
                        _ => (point, placer.place(point)),
                    };
                    paint(out, to, sample(image, from, background));
                }
            }
            (width, height) = (image.width(), image.height());
        }
        Ok(())
    }
}
