//! Writes the surfaces of regions as PLY or OBJ. Only one surface is in memory at a time.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use interpixel::gmap::Surface;
use interpixel::topomap::Region;

use super::Map;
use crate::output;
use crate::raster::{Affine, Pose, Spacing};
use crate::write::{has_extension, is_stdout};

/// Parses the argument of `--mesh`, so that a wrong one is refused before any work.
pub fn path(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text))
        .filter(|path| has_extension(path, "ply") || has_extension(path, "obj") || is_stdout(path))
        .ok_or("the name must end in .ply or .obj")
}

/// Where the corners of voxels go.
pub struct Coordinates {
    affine: Affine,
    /// Such as RAS. 3D Slicer reads them from a comment, and else takes a mesh for LPS.
    letters: Option<&'static str>,
}

impl Coordinates {
    pub fn scaled(&Spacing { steps: [x, y, z], .. }: &Spacing) -> Self {
        let axes = [[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]];
        Self { affine: Affine { origin: [0.0; 3], axes }, letters: None }
    }

    pub fn placed(Pose { affine, space }: &Pose) -> Self {
        Self { affine: Affine { origin: affine.apply([-0.5; 3]), ..*affine }, letters: space.letters() }
    }

    /// A mirror would turn the triangles inward.
    fn outward(&self, [a, b, c]: [u32; 3]) -> [u32; 3] {
        if self.affine.determinant() < 0.0 { [a, c, b] } else { [a, b, c] }
    }
}

pub fn save(path: &Path, map: &Map, regions: &[Region], coordinates: &Coordinates) -> Result<()> {
    let areas = regions.iter().map(|&region| map.describe(region).map(|info| info.area));
    let areas = areas.collect::<Result<Vec<_>, _>>()?;
    let most = areas.iter().max().map_or(0, |&area| area.min(Surface::MAX_FACES.into()));
    let (is_ply, spec) = (has_extension(path, "ply"), map.spec());
    let steps = areas.iter().sum::<u64>() * if is_ply { 3 } else { 1 };
    let mut surfaces = Surfaces {
        map,
        regions,
        buffer: zeroed(Surface::size(most)?)?,
        bar: super::bar("meshing", steps, [spec.width(), spec.height(), spec.depth()]),
    };
    output::save(path, |out| {
        if is_ply { ply(out, &mut surfaces, coordinates) } else { obj(out, &mut surfaces, coordinates) }
    })
}

/// Pages that no surface reaches cost nothing. `vec!` would abort on a refusal, so this asks first.
fn zeroed(size: usize) -> Result<Vec<u8>> {
    Vec::<u8>::new().try_reserve_exact(size).with_context(|| format!("a surface may need {size} bytes"))?;
    Ok(vec![0; size])
}

struct Surfaces<'a> {
    map: &'a Map,
    regions: &'a [Region],
    buffer: Vec<u8>,
    bar: ProgressBar,
}

impl Surfaces<'_> {
    /// Visits each surface, with its region and the number of vertices before it. Gives their total.
    fn walk(&mut self, mut visit: impl FnMut(Region, u64, &Surface<&mut [u8]>) -> Result<()>) -> Result<u64> {
        let (gmap, mut vertices) = (self.map.gmap(), 0);
        for &region in self.regions {
            for dart in self.map.surfaces(region)? {
                let surface = Surface::new_in(&gmap, dart, &mut self.buffer[..])
                    .with_context(|| format!("region {}", region.0))?;
                visit(region, vertices, &surface)?;
                vertices += u64::from(surface.vertex_count());
                self.bar.inc(surface.face_count().into());
            }
        }
        Ok(vertices)
    }
}

fn write_vertices(
    out: &mut dyn Write,
    prefix: &str,
    surface: &Surface<&mut [u8]>,
    coordinates: &Coordinates,
) -> Result<()> {
    for vertex in surface.vertices() {
        // Mesh readers keep 32 bits, and more would only print as noise.
        let [x, y, z] = coordinates.affine.apply(vertex.map(f64::from)).map(|part| part as f32);
        writeln!(out, "{prefix}{x} {y} {z}")?;
    }
    Ok(())
}

/// One object for each region.
fn obj(out: &mut dyn Write, surfaces: &mut Surfaces<'_>, coordinates: &Coordinates) -> Result<()> {
    coordinates.letters.iter().try_for_each(|letters| writeln!(out, "# SPACE={letters}"))?;
    let mut last = None;
    surfaces.walk(|region, before, surface| {
        if last.replace(region) != Some(region) {
            writeln!(out, "o region_{}", region.0)?;
        }
        write_vertices(out, "v ", surface, coordinates)?;
        for triangle in surface.triangles() {
            let [a, b, c] = coordinates.outward(triangle).map(|vertex| before + u64::from(vertex) + 1);
            writeln!(out, "f {a} {b} {c}")?;
        }
        Ok(())
    })?;
    Ok(())
}

/// PLY has its counts first, and all vertices before any face, so this walks the surfaces three times.
fn ply(out: &mut dyn Write, surfaces: &mut Surfaces<'_>, coordinates: &Coordinates) -> Result<()> {
    let mut triangles = 0;
    let vertices = surfaces.walk(|_, _, surface| {
        triangles += u64::from(surface.triangle_count());
        Ok(())
    })?;
    ensure!(vertices <= i32::MAX as u64, "{vertices} vertices are too many for PLY; use OBJ");
    writeln!(out, "ply\nformat ascii 1.0")?;
    coordinates.letters.iter().try_for_each(|letters| writeln!(out, "comment SPACE={letters}"))?;
    writeln!(out, "element vertex {vertices}\nproperty float x\nproperty float y\nproperty float z")?;
    writeln!(out, "element face {triangles}\nproperty list uchar int vertex_indices\nproperty uint region")?;
    writeln!(out, "end_header")?;
    surfaces.walk(|_, _, surface| write_vertices(out, "", surface, coordinates))?;
    surfaces.walk(|region, before, surface| {
        for triangle in surface.triangles() {
            let [a, b, c] = coordinates.outward(triangle).map(|vertex| before + u64::from(vertex));
            writeln!(out, "3 {a} {b} {c} {}", region.0)?;
        }
        Ok(())
    })?;
    Ok(())
}
