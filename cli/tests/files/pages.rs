//! Writes TIFF with whatever tags a test wants.

use std::collections::BTreeMap;

use tiff::tags::{Tag, Type};

#[derive(Clone)]
pub struct Page {
    /// The type, the count and the bytes of each.
    pub tags: BTreeMap<u16, (Type, usize, Vec<u8>)>,
    /// Strips or tiles.
    pub chunks: Vec<Vec<u8>>,
}

impl Page {
    pub fn new(width: u32, height: u32, bits: usize, data: &[u8]) -> Self {
        Self { tags: BTreeMap::new(), chunks: vec![data.to_vec()] }
            .with(Tag::ImageWidth, &[width])
            .with(Tag::ImageLength, &[height])
            .with(Tag::BitsPerSample, &[bits as u32])
            .with(Tag::PhotometricInterpretation, &[1])
    }

    fn typed(mut self, tag: Tag, kind: Type, count: usize, bytes: impl IntoIterator<Item = u8>) -> Self {
        self.tags.insert(tag.to_u16(), (kind, count, bytes.into_iter().collect()));
        self
    }

    pub fn with(self, tag: Tag, values: &[u32]) -> Self {
        self.typed(tag, Type::LONG, values.len(), values.iter().flat_map(|value| value.to_be_bytes()))
    }

    pub fn short(self, tag: Tag, value: u16) -> Self {
        self.typed(tag, Type::SHORT, 1, value.to_be_bytes())
    }

    pub fn doubles(self, tag: Tag, values: &[f64]) -> Self {
        self.typed(tag, Type::DOUBLE, values.len(), values.iter().flat_map(|value| value.to_be_bytes()))
    }

    pub fn ratio(self, tag: Tag, parts: [u32; 2]) -> Self {
        self.typed(tag, Type::RATIONAL, 1, parts.into_iter().flat_map(u32::to_be_bytes))
    }

    pub fn text(self, tag: Tag, text: impl AsRef<[u8]>) -> Self {
        self.typed(tag, Type::ASCII, text.as_ref().len() + 1, [text.as_ref(), &[0]].concat())
    }

    pub fn undefined(self, tag: Tag, bytes: &[u8]) -> Self {
        self.typed(tag, Type::UNDEFINED, bytes.len(), bytes.to_vec())
    }

    pub fn rgb(self, channels: u32) -> Self {
        self.with(Tag::PhotometricInterpretation, &[2]).with(Tag::SamplesPerPixel, &[channels])
    }

    pub fn tiled(self, across: u32, down: u32) -> Self {
        self.with(Tag::TileWidth, &[across]).with(Tag::TileLength, &[down])
    }

    pub fn file(self) -> Vec<u8> {
        stack([self])
    }
}

/// A big-endian file, with each directory after its pixels. The `tiff` crate writes the little-endian ones.
pub fn stack(pages: impl IntoIterator<Item = Page>) -> Vec<u8> {
    let (mut file, mut link) = (b"MM\0*\0\0\0\0".to_vec(), 4);
    for mut page in pages {
        let tags = match page.tags.contains_key(&Tag::TileWidth.to_u16()) {
            true => [Tag::TileOffsets, Tag::TileByteCounts],
            false => [Tag::StripOffsets, Tag::StripByteCounts],
        };
        let (mut offsets, mut sizes) = (Vec::new(), Vec::new());
        for chunk in std::mem::take(&mut page.chunks) {
            offsets.push(if chunk.is_empty() { 0 } else { file.len() as u32 });
            sizes.push(chunk.len() as u32);
            file.extend(chunk);
        }
        if !page.tags.contains_key(&tags[0].to_u16()) {
            page = page.with(tags[0], &offsets).with(tags[1], &sizes);
        }
        let mut directory = (page.tags.len() as u16).to_be_bytes().to_vec();
        for (tag, (kind, count, mut value)) in page.tags {
            if value.len() > 4 {
                let offset = (file.len() as u32).to_be_bytes();
                file.extend(std::mem::replace(&mut value, offset.to_vec()));
            }
            value.resize(4, 0);
            directory.extend([tag, kind.to_u16()].map(u16::to_be_bytes).concat());
            directory.extend((count as u32).to_be_bytes().into_iter().chain(value));
        }
        let start = file.len() as u32;
        file[link..link + 4].copy_from_slice(&start.to_be_bytes());
        file.extend(directory);
        link = file.len();
        file.extend([0; 4]);
    }
    file
}
