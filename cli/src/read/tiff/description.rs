//! What ImageJ, OME and tifffile say about a stack in its first page's description. Without it,
//! channels and times would pass for slices.

use anyhow::{Result, ensure};
use serde::Deserialize;
use tiff::tags::Tag;

use super::{Decoder, Page};

/// The description is optional, so one that is not text counts as none.
pub fn read(decoder: &mut Decoder) -> String {
    decoder.get_tag_ascii_string(Tag::ImageDescription).unwrap_or_default()
}

/// The shape of a file of `length` bytes that has so many pages like this one.
pub fn shape(description: &str, page: &Page, pages: u64, length: u64) -> Result<Vec<usize>> {
    let mut axes = page_axes(description, page).unwrap_or_default();
    axes.retain(|&side| side != 1);
    let described = axes.iter().fold(1u64, |product, &side| product.saturating_mul(side));
    // Editors keep a description that has ceased to be true, so it counts only where the file agrees.
    ensure!(
        pages > 1 || described <= 1 || described.saturating_mul(page.size()) > length,
        "it has one page for {described} slices, as ImageJ writes above 4 GB; save it as BigTIFF or .npy"
    );
    if described != pages {
        axes = if pages > 1 { vec![pages] } else { Vec::new() };
    }
    axes.extend([page.height, page.width].map(u64::from));
    Ok(axes.into_iter().map(|side| side as usize).collect())
}

/// The axes that the pages run through.
fn page_axes(description: &str, page: &Page) -> Option<Vec<u64>> {
    #[derive(Deserialize)]
    struct Shaped {
        shape: Vec<u64>,
    }
    let number_after = |key: &str| {
        let (_, rest) = description.split_once(key)?;
        rest.split(|character: char| !character.is_ascii_digit()).next()?.parse().ok()
    };
    let numbers = |keys: [&str; 3]| keys.map(|key| number_after(key).unwrap_or(1)).to_vec();
    if description.starts_with("ImageJ=") {
        Some(numbers(["\nframes=", "\nslices=", "\nchannels="]))
    } else if description.contains("<OME") {
        Some(numbers([" SizeT=\"", " SizeZ=\"", " SizeC=\""]))
    } else {
        let shape = serde_json::from_str::<Shaped>(description).ok()?.shape;
        let sides = [page.height, page.width].map(u64::from);
        Some(shape[..shape.windows(2).rposition(|pair| pair == sides)?].to_vec())
    }
}
