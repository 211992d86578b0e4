//! Implicit Gmaps, and the regions of a volume: the subcommands.

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: &Command) -> anyhow::Result<()> {
    match *command {}
}
