//! Tables as CSV.

use std::io;

use anyhow::Result;
use serde::Serialize;

use crate::output;

/// Prints a line of names, and a line for each row as it comes. A row is a tuple, in which an array or
/// another tuple fills several columns, and `None` leaves one empty.
pub fn print(columns: &[&str], rows: impl Iterator<Item = Result<impl Serialize>>) -> Result<()> {
    // A closed pipe must keep its kind of error, to be told from a failure.
    let plain = |error: csv::Error| match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    };
    output::print_data(|out| {
        let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(out);
        writer.write_record(columns).map_err(plain)?;
        for row in rows {
            writer.serialize(row.map_err(io::Error::other)?).map_err(plain)?;
        }
        writer.flush()
    })
}
