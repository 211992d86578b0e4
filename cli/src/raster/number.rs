//! A number from a flag or a tag. Wide integers keep every digit.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// Of at most 64 bits.
    Whole(i128),
    Real(f64),
}

impl Number {
    pub fn real(self) -> f64 {
        match self {
            Self::Whole(value) => value as f64,
            Self::Real(value) => value,
        }
    }

    pub fn floor(self) -> i128 {
        match self {
            Self::Whole(value) => value,
            Self::Real(value) => value.floor() as i128,
        }
    }

    pub fn ceil(self) -> i128 {
        match self {
            Self::Whole(value) => value,
            Self::Real(value) => value.ceil() as i128,
        }
    }

    /// The label that equals this, if any can.
    pub fn whole(self) -> Option<i128> {
        match self {
            Self::Whole(value) => Some(value),
            Self::Real(_) => None,
        }
    }

    /// Parses a flag for which NaN makes no sense.
    pub fn ordered(text: &str) -> Result<Self, &'static str> {
        text.parse().ok().filter(|number: &Self| !number.real().is_nan()).ok_or("expected a number")
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        let is_whole = value.fract() == 0.0 && (i64::MIN as f64..u64::MAX as f64).contains(&value);
        if is_whole { Self::Whole(value as i128) } else { Self::Real(value) }
    }
}

impl FromStr for Number {
    type Err = std::num::ParseFloatError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.parse() {
            Ok(whole) if (i64::MIN.into()..=u64::MAX.into()).contains(&whole) => Ok(Self::Whole(whole)),
            _ => text.parse::<f64>().map(Self::from),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole(value) => write!(out, "{value}"),
            Self::Real(value) => write!(out, "{value:?}"),
        }
    }
}

impl serde::Serialize for Number {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Whole(value) => serializer.serialize_i128(value),
            Self::Real(value) => serializer.serialize_f64(value),
        }
    }
}
