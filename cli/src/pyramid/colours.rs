//! Photographs for `segment`: to the library, and back out in mean colours.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use interpixel::image::Image;
use interpixel::pyramid::Photo;
use interpixel::topomap::Pointel;

use crate::raster::{Photograph, Pixels};
use crate::write::{has_extension, is_stdout};

pub fn view(&Photograph { width, height, ref pixels }: &Photograph) -> Result<Photo<'_>> {
    Ok(match pixels {
        Pixels::Grey8(greys) => Photo::grey(Image::new(greys, width, height)?),
        Pixels::Grey16(greys) => Photo::grey(Image::new(greys, width, height)?),
        Pixels::Rgb(colours) => Photo::rgb(colours.as_flattened(), width, height)?,
    })
}

pub fn means(photograph: &Photograph, labels: &Image<'_>) -> Result<Photograph> {
    let (photo, mut means) = (view(photograph)?, photograph.clone());
    match &mut means.pixels {
        Pixels::Grey8(greys) => photo.paint_means(labels, greys),
        Pixels::Grey16(greys) => photo.paint_means(labels, greys),
        Pixels::Rgb(colours) => photo.paint_means(labels, colours.as_flattened_mut()),
    }?;
    Ok(means)
}

/// Gives the colour of a pixel, for SVG. Deep greys seldom fill their range, so the brightest is white.
pub fn css(photograph: &Photograph) -> impl Fn(Pointel) -> String {
    let white = match &photograph.pixels {
        Pixels::Grey16(greys) => greys.iter().fold(1, |white, &grey| white.max(grey.into())),
        _ => 0xff_u32,
    };
    move |Pointel { x, y }| {
        let at = y as usize * photograph.width as usize + x as usize;
        let [red, green, blue] = match &photograph.pixels {
            Pixels::Grey8(greys) => [greys[at]; 3],
            Pixels::Grey16(greys) => [(u32::from(greys[at]) * 0xff / white) as u8; 3],
            Pixels::Rgb(colours) => colours[at],
        };
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}

/// Parses the argument of `--means`, so that a wrong one is refused before any work.
pub fn png_path(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text))
        .filter(|path| has_extension(path, "png") || is_stdout(path))
        .ok_or("the name must end in .png")
}

pub fn write_png(out: &mut dyn Write, photograph: &Photograph) -> Result<()> {
    let (mut encoder, mut swapped) =
        (png::Encoder::new(out, photograph.width, photograph.height), Vec::new());
    let bytes = match &photograph.pixels {
        Pixels::Grey8(greys) => greys,
        Pixels::Grey16(greys) => {
            encoder.set_depth(png::BitDepth::Sixteen);
            swapped.extend(greys.iter().flat_map(|grey| grey.to_be_bytes()));
            &swapped
        }
        Pixels::Rgb(colours) => {
            encoder.set_color(png::ColorType::Rgb);
            colours.as_flattened()
        }
    };
    let mut writer = encoder.write_header()?;
    writer.write_image_data(bytes)?;
    Ok(writer.finish()?)
}
