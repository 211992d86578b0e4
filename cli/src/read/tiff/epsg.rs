//! The units of EPSG's coordinate reference systems, to tell when a file overrides one.

const METRE: u16 = 9001;
const DEGREE: u16 = 9102;

/// The code and name of the common units, and their length in metres.
const UNITS: [(u16, &str, Option<f64>); 6] = [
    (METRE, "m", Some(1.0)),
    (9002, "ft", Some(0.3048)),
    (9003, "US ft", Some(1200.0 / 3937.0)),
    (9036, "km", Some(1000.0)),
    (DEGREE, "degree", None),
    (9105, "grad", None),
];

/// The code of a system's unit.
pub fn unit_of(system: u16, is_geographic: bool) -> u16 {
    let holds = |codes: &str| {
        let (first, last) = codes.split_once('-').unwrap_or((codes, codes));
        matches!((first.parse(), last.parse()), (Ok(first), Ok(last)) if (first..=last).contains(&system))
    };
    let mut lines = include_str!("epsg.txt").lines().filter_map(|line| line.split_once(": "));
    let listed =
        lines.find(|(_, systems)| systems.split(' ').any(holds)).and_then(|(unit, _)| unit.parse().ok());
    listed.unwrap_or(if is_geographic { DEGREE } else { METRE })
}

/// One code for all the ways to write degrees.
pub fn plain_unit(unit: u16) -> u16 {
    if matches!(unit, 9107 | 9108 | 9110 | 9111 | 9115..=9122) { DEGREE } else { unit }
}

pub fn unit_of_size(metres: f64) -> Option<u16> {
    let is_near = |size: f64| (size / metres - 1.0).abs() < 1e-8;
    UNITS.iter().find(|(_, _, size)| size.is_some_and(is_near)).map(|&(code, ..)| code)
}

pub fn unit_name(unit: u16) -> Option<&'static str> {
    UNITS.iter().find(|(code, ..)| *code == unit).map(|&(_, name, _)| name)
}
