//! Which pages make a stack, and what they run through. Without the descriptions of ImageJ, OME and
//! tifffile, series, channels and times would pass for slices.

use anyhow::{Context, Result, ensure};
use tiff::decoder::ChunkType;
use tiff::tags::Tag;

use super::page::{Page, tag};
use super::{Decoder, imagej, ome, shaped, text};
use crate::raster::Spacing;
use crate::read::Request;
use crate::read::axes::{Axis, Role};

/// The bits of NewSubfileType that mark a thumbnail or a transparency mask.
const NOT_A_SLICE: u32 = 0b101;

/// A directory that is neither.
pub struct Slice {
    /// Among all directories, from 0.
    pub number: usize,
    pub page: Page,
    /// After the first page, only one that is short enough to be tifffile's.
    pub description: String,
}

/// Where a page's tags are.
#[derive(Clone, Copy)]
pub struct Directory {
    pub number: usize,
    /// For a page with no directory of its own, how many pages lie between that one's and it.
    pub skipped: u64,
}

pub struct Series {
    /// Those that the pages run through, slowest first.
    pub axes: Vec<Axis>,
    pub pages: Vec<Directory>,
    pub spacing: Option<Spacing>,
    /// Whether tifffile says that it holds an array.
    pub is_array: bool,
    /// All the axes of that array, if it names them.
    pub array: Vec<Axis>,
}

/// Reads every directory.
pub fn survey(decoder: &mut Decoder, length: u64) -> Result<Vec<Slice>> {
    let mut slices = Vec::<Slice>::new();
    for number in 0.. {
        if tag(decoder, Tag::NewSubfileType, 0)? & NOT_A_SLICE == 0 {
            let most = if slices.is_empty() { length } else { length.min(shaped::MAX_LENGTH) };
            let description = text(decoder, Tag::ImageDescription, most);
            slices.push(Slice { number, page: Page::read(decoder)?, description });
        }
        if !decoder.more_images() {
            break;
        }
        decoder.next_image().with_context(|| format!("page {} is truncated or damaged", number + 2))?;
    }
    ensure!(!slices.is_empty(), "it holds only thumbnails or transparency masks");
    Ok(slices)
}

/// Finds the series that is asked for.
pub fn choose(decoder: &mut Decoder, slices: &[Slice], length: u64, request: &Request) -> Result<Series> {
    let description = &slices[0].description;
    if let Some(series) = ome::series(description, slices, request)? {
        return Ok(series);
    }
    let (groups, note) = groups(slices);
    let group = groups[pick(groups.len(), &note, request)?];
    decoder.seek_to_image(group[0].number)?;
    let described = match imagej::describe(decoder, &group[0].description, request) {
        None => shaped::describe(&group[0]),
        imagej => imagej,
    };
    let Some(described) = described else { return Ok(Series::plain(group)) };
    let count = described.count();
    if count == group.len() as u64 {
        return Ok(Series { pages: Series::plain(group).pages, ..described });
    }
    if let [only] = group
        && let Some(pages) = undirected(decoder, only, count, length)?
    {
        return Ok(Series { pages, ..described });
    }
    if described.is_array && count == 1 {
        // Arrays that were appended one slice at a time.
        return Ok(Series { is_array: true, ..Series::plain(group) });
    }
    Ok(Series::in_spite_of(count, group, request))
}

/// Splits the pages where their size or type changes, and where tifffile starts an array of several.
/// Also says why, for a message.
fn groups(slices: &[Slice]) -> (Vec<&[Slice]>, String) {
    let starts_array = |slice: &Slice| shaped::describe(slice).is_some();
    let has_stacks = slices.iter().filter_map(shaped::describe).any(|array| !array.axes.is_empty());
    // A description that every page repeats is one for them all.
    let is_repeated = slices.iter().all(|slice| slice.description == slices[0].description)
        && shaped::describe(&slices[0]).is_some_and(|array| array.count() == slices.len() as u64);
    let splits = has_stacks && !is_repeated;
    let groups = slices.chunk_by(|last, next| last.page == next.page && !(splits && starts_array(next)));
    let note =
        slices.iter().find(|slice| slice.page != slices[0].page).map(|Slice { number, page, .. }| {
            format!(
                ", as its pages differ: page {} is {page}, but the first is {}",
                number + 1,
                slices[0].page
            )
        });
    (groups.collect(), note.unwrap_or_default())
}

/// Applies `--series`.
pub fn pick(count: usize, note: &str, request: &Request) -> Result<usize> {
    let number = request.flags.series.map(|number| number as usize).or((count == 1).then_some(1));
    let number = number.with_context(|| {
        format!("it has {count} series{note}; choose one with --series K, counted from 1")
    })?;
    ensure!(number <= count, "--series {number} is out of range: the series go from 1 to {count}");
    Ok(number - 1)
}

/// Above 4 GB, ImageJ writes one directory, and all the pages in a row after its pixels.
fn undirected(
    decoder: &mut Decoder,
    first: &Slice,
    count: u64,
    length: u64,
) -> Result<Option<Vec<Directory>>> {
    if tag(decoder, Tag::Compression, 1)? != 1 || decoder.get_chunk_type() != ChunkType::Strip {
        return Ok(None);
    }
    let start = decoder.get_tag_u64_vec(Tag::StripOffsets)?.into_iter().min().unwrap_or(length);
    // Such a file has nothing but pixels after its directory.
    let is_directory_first = decoder.ifd_pointer().is_some_and(|directory| directory.0 < start);
    let held = length.saturating_sub(start) / first.page.size();
    if held < 2 || !is_directory_first {
        return Ok(None);
    }
    ensure!(held >= count, "the file is truncated: it holds {held} of its {count} pages");
    Ok(Some((0..count).map(|skipped| Directory { number: first.number, skipped }).collect()))
}

impl Series {
    /// With no pages yet. Axes of length 1 are left out.
    pub fn new(axes: impl IntoIterator<Item = Axis>, spacing: Option<Spacing>) -> Self {
        let axes = axes.into_iter().filter(|axis| axis.length != 1).collect();
        Self { axes, pages: Vec::new(), spacing, is_array: false, array: Vec::new() }
    }

    /// Pages that nothing describes.
    fn plain(slices: &[Slice]) -> Self {
        let pages = slices.iter().map(|slice| Directory { number: slice.number, skipped: 0 }).collect();
        Self { pages, ..Self::new([Axis::new(Role::Unnamed, slices.len() as u64)], None) }
    }

    /// Editors keep a description that has ceased to be true, so it counts only where the file agrees.
    pub fn in_spite_of(described: u64, slices: &[Slice], request: &Request) -> Self {
        let held = slices.len();
        request
            .warn(&format!("its description is ignored, since it tells of {described} pages and not {held}"));
        Self::plain(slices)
    }

    pub fn count(&self) -> u64 {
        self.axes.iter().fold(1, |count, axis| axis.length.saturating_mul(count))
    }

    /// The number of the first directory, and the page that all are like.
    pub fn page(&self, slices: &[Slice]) -> Result<(usize, Page)> {
        let page = |number: usize| {
            let place = slices.binary_search_by_key(&number, |slice| slice.number).ok();
            place.map(|place| slices[place].page).with_context(|| format!("it has no page {}", number + 1))
        };
        let number = self.pages.first().context("the series is empty")?.number;
        let first = page(number)?;
        for &Directory { number, .. } in &self.pages {
            let page = page(number)?;
            ensure!(
                page == first,
                "its pages differ: page {} is {page}, but the first is {first}",
                number + 1
            );
        }
        Ok((number, first))
    }
}
