//! What a picture's blobs are, and how their classes stand for its labels.

use anyhow::Result;
use interpixel::blob::Blob;
use interpixel::region::{Connectivity, LabelTotal};
use interpixel::topomap::{Contours, Figure, TopoMap};

use super::{lift, nesting, touches_frame};
use crate::raster::{Names, Raster};

/// The blobs in raster order. Under `--match`, those of label 0 are holes.
pub struct Listed {
    pub blobs: Vec<Blob>,
    pub numbers: Raster,
    /// One for each blob.
    pub nests: Option<Vec<nesting::Report>>,
    /// The class of the holes' pixels, if any are listed.
    pub hole_class: Option<u32>,
}

pub struct Found<'a> {
    pub name: &'a str,
    pub map: TopoMap<'a>,
    pub blobs: &'a [Blob],
    pub names: &'a Names,
    listed: &'a Listed,
    contours: Contours<'a, Vec<u8>>,
    /// With the other connectivity, if holes are listed.
    holes: Option<Contours<'a, Vec<u8>>>,
}

impl<'a> Found<'a> {
    pub fn new(
        name: &'a str,
        map: TopoMap<'a>,
        listed: &'a Listed,
        names: &'a Names,
        connectivity: Connectivity,
    ) -> Result<Self> {
        let contours = Contours::new(&map, connectivity)?;
        let holes =
            listed.hole_class.map(|_| Contours::new(&map, nesting::other(connectivity))).transpose()?;
        Ok(Self { name, map, blobs: &listed.blobs, names, listed, contours, holes })
    }

    pub fn label(&self, class: u32) -> Option<i128> {
        if class == 0 { Some(0) } else { self.names.shown(class - lift(self.names)) }
    }

    pub fn touches_frame(&self, blob: &Blob) -> bool {
        touches_frame(blob, self.map.width(), self.map.height())
    }

    pub fn has_nests(&self) -> bool {
        self.listed.nests.is_some()
    }

    pub fn nest(&self, id: u32) -> Option<&nesting::Report> {
        self.listed.nests.as_ref().map(|nests| &nests[id as usize - 1])
    }

    /// The figure of the blob with this id, and the id of the listed one around it, or 0.
    pub fn figure(&self, id: u32) -> Result<(Figure<'_>, u32)> {
        let Some(holes) = &self.holes else {
            let figure = self.contours.blob(id)?;
            return Ok((figure, figure.parent()));
        };
        let Blob { label, first, .. } = self.blobs[id as usize - 1];
        let contours = if label == 0 { holes } else { &self.contours };
        let figure = contours.blob(contours.blob_of(self.map.region_at(first.x, first.y)?)?)?;
        let parent = contours.blob(figure.parent()).ok().map(|parent| parent.first_pixel());
        let width = self.map.width() as usize;
        Ok((
            figure,
            parent.map_or(0, |at| self.listed.numbers.samples.get(at.y as usize * width + at.x as usize)),
        ))
    }

    /// By class. That of holes is 0.
    pub fn totals(&self) -> Result<Vec<LabelTotal>> {
        let is_of_holes = |total: &LabelTotal| Some(total.label) == self.listed.hole_class;
        let mut totals = self.holes.as_ref().map_or(Ok(vec![]), Contours::label_totals)?;
        totals.retain(is_of_holes);
        totals.iter_mut().for_each(|total| total.label = 0);
        totals.extend(self.contours.label_totals()?.into_iter().filter(|total| !is_of_holes(total)));
        Ok(totals)
    }
}
