//! The library's local threshold and morphology, as it gives them to firmware.

use anyhow::{Context, Result, ensure};
use interpixel::image::{Classifier, ImageMut};

use super::{Raster, Samples, Tone, with_samples};

#[derive(clap::Args, Clone, Default)]
pub struct Stages {
    /// With --threshold local: the odd side of the square whose mean a pixel is held against. Make it twice
    /// as wide as the things [default: 31]
    #[arg(long, value_name = "N", value_parser = window)]
    window: Option<u32>,
    /// With --threshold local: what is taken off the mean [default: -12, or 12 with --invert]
    #[arg(long, value_name = "C", allow_hyphen_values = true)]
    offset: Option<i32>,
    /// Open the mask by a square of this odd side, which drops what is thinner
    #[arg(long, value_name = "N", conflicts_with = "nodata", value_parser = side)]
    open: Option<u32>,
    /// Then close it by such a square, which fills narrower gaps
    #[arg(long, value_name = "N", conflicts_with = "nodata", value_parser = side)]
    close: Option<u32>,
}

fn window(text: &str) -> Result<u32> {
    let window = text.parse()?;
    Classifier::local_above(window, 0, interpixel::image::PixelType::U8)?;
    Ok(window)
}

fn side(text: &str) -> Result<u32> {
    let side = text.parse()?;
    Classifier::above(0).with_morphology(side, 0)?;
    Ok(side)
}

impl Stages {
    pub fn sets_local(&self) -> bool {
        self.window.is_some() || self.offset.is_some()
    }

    pub fn tidies(&self) -> bool {
        self.open.is_some() || self.close.is_some()
    }

    /// Labels 1 what is lighter than its surroundings, or with `dark` the rest.
    pub fn local(&self, mut grey: Raster, dark: bool) -> Result<Raster> {
        if !grey.names.are_samples() {
            // Lifting all values alike changes no answer.
            let least = grey.labels().min().unwrap_or(0);
            let lifted: Result<_, _> = grey.labels().map(|value| u32::try_from(value - least)).collect();
            grey.samples = Samples::U32(lifted.ok().context("its values span more than 32 bits")?);
        }
        let depth = grey.image().context("--threshold local works on an image alone")?.pixel_type();
        let window = self.window.unwrap_or(31);
        let classifier = match dark {
            true => Classifier::local_at_most(window, self.offset.unwrap_or(12), depth),
            false => Classifier::local_above(window, self.offset.unwrap_or(-12), depth),
        };
        let mask = classify(&grey, &classifier?)?;
        Ok(Raster::new(grey.shape, Samples::U8(mask), Tone::Grey { white: Some(1) }))
    }

    /// Opens and closes the one label that is not 0.
    pub fn tidy(&self, mut raster: Raster) -> Result<Raster> {
        if !self.tidies() {
            return Ok(raster);
        }
        raster.image().context("--open and --close work on an image alone")?;
        let is_set = |sample: u32| raster.names.label(sample) != 0;
        let chosen = raster.samples.iter().find(|&sample| is_set(sample));
        ensure!(
            raster.samples.iter().all(|sample| !is_set(sample) || Some(sample) == chosen),
            "--open and --close need a mask, but it has several labels besides 0; try --threshold"
        );
        let mask = Samples::U8(raster.samples.iter().map(|sample| is_set(sample).into()).collect());
        let mask = Raster::new(raster.shape.clone(), mask, Tone::Grey { white: Some(1) });
        let classifier =
            Classifier::above(0).with_morphology(self.open.unwrap_or(0), self.close.unwrap_or(0))?;
        let tidied = classify(&mask, &classifier)?;
        let ground = raster.samples.iter().find(|&sample| !is_set(sample));
        // A flat mask stays as it is.
        if let (Some(ground), Some(chosen)) = (ground, chosen) {
            with_samples!(&mut raster.samples, samples => {
                for (sample, is_set) in samples.iter_mut().zip(tidied) {
                    *sample = if is_set == 0 { ground } else { chosen } as _;
                }
            });
        }
        Ok(raster)
    }
}

fn classify(raster: &Raster, classifier: &Classifier<'_>) -> Result<Vec<u8>> {
    let image = raster.image()?;
    let mut classes = vec![0u8; image.width() as usize * image.height() as usize];
    let mut out = ImageMut::new(&mut classes, image.width(), image.height())?;
    classifier.classify_in(&image.into(), &mut out, &mut vec![0; classifier.scratch_size(image.width())?])?;
    Ok(classes)
}
