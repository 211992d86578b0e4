//! Streams a small frame into a topological map, and logs what it finds through defmt.

#![no_std]
#![no_main]

use cortex_m as _;
use cortex_m_semihosting::debug::{self, EXIT_FAILURE, EXIT_SUCCESS, ExitStatus};
use defmt::{error, info};
use defmt_semihosting as _;
use interpixel::image::PixelType;
use interpixel::map::TwoMap;
use interpixel::topomap::{MapBuilder, MapSpec, NeighbourIndex, Region};

const ROWS: [&[u8; 7]; 4] = [b"aaaaacc", b"abbaacc", b"abbaadd", b"aaaaadd"];
const SPEC: MapSpec = match MapSpec::new(7, 4, PixelType::U8, 8) {
    Ok(spec) => spec,
    Err(_) => panic!("the sizes are valid"),
};

fn log_frame() -> interpixel::Result<()> {
    let (mut buffer, mut scratch) = ([0; SPEC.size()], [0; SPEC.scratch_size()]);
    let mut builder = MapBuilder::new_in(SPEC, &mut buffer, &mut scratch)?;
    for row in ROWS {
        builder.push_row(row)?;
    }
    let built = builder.finish()?;
    let (map, spot) = (built.view(), Region(3));
    info!("{}", map.cell_counts());
    info!("{} lies in {} at {}", spot, map.parent(spot)?, map.bounding_box(spot)?);
    info!("{}", map.representative(spot)?);
    info!("{}", map.moments(spot)?);
    info!("{}", NeighbourIndex::new_in(&map, [0; 512])?.between(Region(1), spot)?);
    info!("{}", map.area(Region(9)));
    Ok(())
}

fn exit(status: ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    exit(match log_frame() {
        Ok(()) => EXIT_SUCCESS,
        Err(cause) => {
            error!("{}", cause);
            EXIT_FAILURE
        }
    })
}

/// The library brings no panic handler unless asked to, so this one is the firmware's own.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    error!("panicked");
    exit(EXIT_FAILURE)
}
