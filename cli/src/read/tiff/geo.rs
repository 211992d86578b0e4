//! Where a GeoTIFF lies.

use tiff::tags::Tag;

use super::{Decoder, epsg, tag_bytes};
use crate::output;
use crate::raster::{Crs, GeoKeys, Placement};

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const CITATION: u16 = 1026;
const GEOGRAPHIC_CRS: u16 = 2048;
const GEOGRAPHIC_CITATION: u16 = 2049;
const ANGULAR_UNIT: u16 = 2054;
const PROJECTED_CRS: u16 = 3072;
const PROJECTED_CITATION: u16 = 3073;
const LINEAR_UNIT: u16 = 3076;
/// In metres.
const LINEAR_UNIT_SIZE: u16 = 3077;

const MODEL_GEOGRAPHIC: u16 = 2;
const PIXEL_IS_POINT: u16 = 2;
const USER_DEFINED: u16 = 32767;

/// Control points alone, or broken tags, give none.
pub fn placement(decoder: &mut Decoder, length: u64) -> Option<Placement> {
    let [scale, tie, matrix] = [Tag::ModelPixelScaleTag, Tag::ModelTiepointTag, Tag::ModelTransformationTag]
        .map(|tag| decoder.get_tag_f64_vec(tag).unwrap_or_default());
    let (origin, across, down) = match (&scale[..], &tie[..], &matrix[..]) {
        // As GDAL does, this takes north to be up even where a writer has negated the scale.
        (&[dx, dy, ..], &[column, row, _, x, y, ..], _) => {
            ([x - column * dx, y + row * dy.abs()], [dx, 0.0], [0.0, -dy.abs()])
        }
        (_, _, &[a, b, _, x, c, d, _, y, ..]) => ([x, y], [a, c], [b, d]),
        _ => return None,
    };
    let mut keys = GeoKeys {
        directory: decoder.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default(),
        doubles: decoder.get_tag_f64_vec(Tag::GeoDoubleParamsTag).unwrap_or_default(),
        texts: tag_bytes(decoder, Tag::GeoAsciiParamsTag, length),
        ties_centres: false,
    };
    keys.ties_centres = keys.number(RASTER_TYPE) == Some(PIXEL_IS_POINT);
    let unit = keys
        .own_unit()
        .or(keys.code().map(|code| epsg::unit_of(code, keys.is_geographic())))
        .and_then(epsg::unit_name);
    let mut placement = Placement { origin, across, down, crs: keys.crs(), unit, keys };
    if placement.keys.ties_centres {
        placement.origin = placement.apply([-0.5, -0.5]);
    }
    let is_sound =
        placement.determinant().is_normal() && placement.origin.iter().all(|value| value.is_finite());
    is_sound.then_some(placement)
}

impl GeoKeys {
    /// A key, the tag that holds its value or 0, a count, and the value or its offset.
    fn entry(&self, key: u16) -> Option<[u16; 4]> {
        self.directory.as_chunks().0.iter().skip(1).find(|entry| entry[0] == key).copied()
    }

    fn number(&self, key: u16) -> Option<u16> {
        self.entry(key).filter(|entry| entry[1] == 0).map(|entry| entry[3])
    }

    fn double(&self, key: u16) -> Option<f64> {
        self.doubles.get(usize::from(self.entry(key)?[3])).copied()
    }

    fn text(&self, key: u16) -> Option<String> {
        let [_, _, count, offset] = self.entry(key)?.map(usize::from);
        let text = String::from_utf8_lossy(self.texts.get(offset..offset + count)?);
        Some(output::plain(text.trim_end_matches(['|', '\0'])))
    }

    /// A projection of the file's own also names the geographic system beneath it.
    fn is_geographic(&self) -> bool {
        self.number(MODEL_TYPE)
            .map_or(self.number(PROJECTED_CRS).is_none(), |model| model == MODEL_GEOGRAPHIC)
    }

    fn code(&self) -> Option<u16> {
        let key = if self.is_geographic() { GEOGRAPHIC_CRS } else { PROJECTED_CRS };
        self.number(key).filter(|code| (1..USER_DEFINED).contains(code))
    }

    /// The code of the unit that the file states for its coordinates.
    fn own_unit(&self) -> Option<u16> {
        match self.number(if self.is_geographic() { ANGULAR_UNIT } else { LINEAR_UNIT })? {
            0 => None,
            USER_DEFINED => {
                Some(self.double(LINEAR_UNIT_SIZE).and_then(epsg::unit_of_size).unwrap_or(USER_DEFINED))
            }
            unit => Some(epsg::plain_unit(unit)),
        }
    }

    fn crs(&self) -> Option<Crs> {
        if let Some(code) = self.code() {
            let is_rescaled =
                self.own_unit().is_some_and(|unit| unit != epsg::unit_of(code, self.is_geographic()));
            return Some(if is_rescaled { Crs::Rescaled(code) } else { Crs::Epsg(code) });
        }
        let name =
            [PROJECTED_CITATION, CITATION, GEOGRAPHIC_CITATION].iter().find_map(|&key| self.text(key))?;
        // What follows ESRI's prefix is WKT, which GDAL takes as a name.
        let name = name.trim_start_matches("ESRI PE String = ");
        (name != "unknown").then(|| Crs::Custom(name.to_owned()))
    }
}
