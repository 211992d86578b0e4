//! Tables that answer at once what a map would walk for. They outlive it.

pub(super) mod locate;
pub(super) mod neighbours;
pub(super) mod pairing;
