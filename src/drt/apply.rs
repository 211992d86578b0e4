//! Moves whole images.

use super::motion::Placer;
use super::{Motion, Point, Support};
use crate::image::{Image, ImageMut};
use crate::{Error, Result};

/// How a moved image gets its pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u32)]
pub enum Model {
    /// Lagrangian: each pixel is sent to where it lands. Of two that land together, the later in raster
    /// order stays. Pixels that none lands on are background.
    Forward,
    /// Eulerian: each pixel of the output fetches the one that [`Motion::inverse`] takes it to. This
    /// leaves no holes.
    Backward,
}

/// The value at a point, if that is inside the image.
#[cfg_attr(not(target_pointer_width = "64"), inline(never))]
pub(super) fn sample(image: &Image<'_>, point: Point) -> Option<u32> {
    let (x, y) = (point.x as u32, point.y as u32);
    (x < image.width() && y < image.height()).then(|| image.row(y).get(x as usize))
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
        let (source, canvas) = (Support::of(image)?, Support::of(&out.view())?);
        let backward = model == Model::Backward;
        self.check()?;
        let mut placer = Placer::new(&if backward { self.inverse()? } else { *self });
        for point in canvas.iter() {
            let value = if backward { sample(image, placer.place(point)) } else { None };
            paint(out, point, value.unwrap_or(background));
        }
        if !backward {
            for point in source.iter() {
                paint(out, placer.place(point), sample(image, point).unwrap_or(background));
            }
        }
        Ok(())
    }
}
