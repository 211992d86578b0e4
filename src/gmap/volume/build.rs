//! The steps of building a volume's map, in lent memory or on the heap.

use super::blocks::Blocks;
use super::contacts::Contacts;
use super::ids;
use super::pass::Pass;
use super::spec::VolumeSpec;
use super::tally::Tally;
use crate::error::Capacity;
use crate::gmap::membranes::Membranes;
use crate::image::Volume;
use crate::storage::{Le, Word, records_mut, words_mut};
use crate::{Error, Result};

/// Builds the map in `buffer`, and gives what it used of its capacity.
pub(super) fn in_place(
    spec: &VolumeSpec,
    volume: &Volume<'_>,
    buffer: &mut [u8],
    scratch: &mut [u8],
) -> Result<Capacity> {
    let parts = spec.parts();
    let scratch_parts = spec.scratch_parts();
    parts.check_buffer(buffer)?;
    scratch_parts.check_scratch(scratch)?;
    let [lines, table, entries] = parts.split_mut(buffer);
    let [ring, names, nodes, slots] = scratch_parts.split_mut(scratch);
    spec.grid.0.write(3, volume, lines)?;
    let membranes = Membranes { lattice: &spec.grid.0, lines };
    let names = words_mut(names);
    let (seeds, regions) = ids::name_seeds(membranes, ring, names, &mut |_| ());
    let has_names = seeds <= spec.capacity.seeds;
    let contacts = if has_names && regions <= spec.capacity.regions {
        let job = Job { membranes, volume, names, regions, contacts: spec.capacity.contacts };
        let contacts = job.measure([table, entries], [ring, nodes, slots], |_| ());
        if contacts <= spec.capacity.contacts {
            return Ok(Capacity { regions, contacts, seeds });
        }
        contacts
    } else {
        count_contacts(Pass::new(membranes, ring, if has_names { names } else { &[] }), slots)
    };
    let pairs = (u64::from(regions) * u64::from(regions) + u64::from(regions)) / 2;
    let contacts = pairs.min(contacts.into()) as u32;
    Err(Error::CapacityTooSmall { enough: Capacity { regions, contacts, seeds } })
}

/// A bound on the contacts, for a refusal.
#[inline(never)]
fn count_contacts(mut pass: Pass<'_>, slots: &mut [u8]) -> u32 {
    let mut contacts = Contacts::new(slots, u32::MAX);
    while pass.advance() {
        pass.faces(|[a, b], _, _| contacts.add(a, b, 0, |_, _| ()));
    }
    contacts.count
}

/// Builds the map with just the memory that each step finds the next to need.
#[cfg(feature = "alloc")]
pub(super) fn on_heap(
    volume: &Volume<'_>,
    progress: &mut dyn FnMut(u64, u64),
) -> Result<super::VolumeMap<alloc::vec::Vec<u8>>> {
    use crate::storage::allocate;

    let [depth, height, width] = volume.stack.shape;
    let spec = |regions, contacts, seeds| {
        VolumeSpec::new(width, height, depth, Capacity { regions, contacts, seeds })
    };
    let mut report =
        |pass: u64, z: u32| progress(pass * u64::from(depth) + u64::from(z), 3 * u64::from(depth));
    let bare = spec(0, 0, 0)?;
    let lattice = &bare.grid.0;
    let mut bytes = allocate(bare.parts().0[0] as usize)?;
    for z in 0..depth {
        lattice.write_slice(volume, z, &mut bytes);
        report(0, z + 1);
    }

    let membranes = Membranes { lattice, lines: &bytes };
    let seeds = ids::count_seeds(membranes);
    let [ring, names, ..] = spec(0, 0, seeds)?.scratch_parts().0;
    let (mut ring, mut names) = (allocate(ring as usize)?, allocate(names as usize)?);
    let names = words_mut(&mut names);
    let (_, regions) = ids::name_seeds(membranes, &mut ring, names, &mut |z| report(1, z));

    // Packed cells have about seven contacts each, and voxels at most three.
    let most = (3 * u64::from(width * height * depth) + 1).min(Capacity::MAX_CONTACTS.into()) as u32;
    let mut contacts = regions.saturating_mul(8).min(most).saturating_add(1024).min(Capacity::MAX_CONTACTS);
    loop {
        let trial = spec(regions, contacts, seeds)?;
        let more = trial.size() - bytes.len();
        bytes.try_reserve_exact(more).map_err(|_| crate::Error::OutOfMemory { bytes: trial.size() })?;
        bytes.resize(trial.size(), 0);
        let [lines, table, entries] = trial.parts().split_mut(&mut bytes);
        let [.., nodes, slots] = trial.scratch_parts().0;
        let scratch = [&mut ring[..], &mut allocate(nodes as usize)?, &mut allocate(slots as usize)?];
        let job = Job { membranes: Membranes { lattice, lines }, volume, names, regions, contacts };
        let enough = job.measure([table, entries], scratch, |z| report(2, z));
        if enough <= contacts {
            let spec = spec(regions, enough, seeds)?;
            bytes.truncate(spec.size());
            bytes.shrink_to_fit();
            return Ok(super::VolumeMap { bytes, spec, used: spec.capacity });
        }
        // The bound can be too high. Past the limit, `spec` refuses.
        contacts = enough.min((4 * contacts).min(Capacity::MAX_CONTACTS).max(contacts + 1));
    }
}

/// The last step, once the seeds have their regions.
struct Job<'a> {
    membranes: Membranes<'a>,
    volume: &'a Volume<'a>,
    names: &'a [Word],
    regions: u32,
    /// The capacity.
    contacts: u32,
}

impl Job<'_> {
    /// Fills the tables and gives the number of contacts, or if they do not fit, a bound on it.
    fn measure(
        &self,
        [table, entries]: [&mut [u8]; 2],
        [ring, nodes, slots]: [&mut [u8]; 3],
        mut done: impl FnMut(u32),
    ) -> u32 {
        let table = &mut records_mut(table)[..self.regions as usize + 1];
        bytemuck::fill_zeroes(table);
        let contacts = Contacts::new(slots, self.regions);
        let mut tally = Tally { table, contacts, blocks: Blocks(records_mut(nodes)), started: 0 };
        tally.blocks.add(0, 0);
        let mut pass = Pass::new(self.membranes, ring, self.names);
        while pass.advance() {
            tally.add(&pass);
            if pass.batch.ends_slice() {
                done(pass.batch.z + 1);
            }
        }
        let Tally { table, contacts, blocks, .. } = tally;
        let count = contacts.count;
        if count <= self.contacts {
            blocks.finish(table);
            let ends = &mut bytemuck::must_cast_slice_mut(blocks.0)[..table.len()];
            contacts.list(table, ends, records_mut(entries));
            for record in &mut table[1..] {
                let [z, y, x] = record.first_voxel();
                record.label.store(self.volume.row(y, z).get(x as usize));
            }
        }
        count
    }
}
