//! Chooses an image or a volume from a file that may also run through time and channels.

use anyhow::{Result, bail, ensure};

use super::{Request, Wanted};
use crate::raster::{Geometry, Spacing};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    X,
    Y,
    Depth,
    Time,
    /// Channels that are pictures of their own, and so may stand for depth.
    Channel,
    /// Channels within a pixel, which are not colour.
    Band,
    /// Red, green and blue, or grey, and then perhaps alpha. It is the last axis.
    Colour,
    Unnamed,
}

impl Role {
    /// The letters are those of OME and tifffile.
    pub fn of_letter(letter: char) -> Self {
        match letter {
            'X' => Self::X,
            'Y' => Self::Y,
            'Z' => Self::Depth,
            'T' => Self::Time,
            'C' => Self::Channel,
            'S' => Self::Colour,
            _ => Self::Unnamed,
        }
    }

    /// What such an axis counts, and the flag that chooses one of them.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Time => ("time points", "--time"),
            Self::Channel | Self::Colour => ("channels", "--channel"),
            Self::Band => ("bands that are not colour", "--channel"),
            _ => ("slices", "--slice"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub role: Role,
    pub length: u64,
    /// The one index to read, if not all.
    pub chosen: Option<u64>,
}

impl Axis {
    pub fn new(role: Role, length: u64) -> Self {
        Self { role, length, chosen: None }
    }

    /// Whether this is still to be a side of the result.
    fn is_open(&self) -> bool {
        self.chosen.is_none() && self.length > 1 && self.role != Role::Colour
    }
}

/// A file's axes, slowest first, with what to read of each.
pub struct Choice {
    pub axes: Vec<Axis>,
    wanted: Wanted,
}

impl Request {
    pub fn choose(&self, axes: Vec<Axis>) -> Result<Choice> {
        let mut choice = Choice { axes, wanted: self.wanted };
        if let Some(letters) = &self.flags.axes {
            choice.rename(letters)?;
        }
        let first_unnamed = |choice: &Choice| choice.unnamed().next();
        for (role, number) in [(Role::Time, self.flags.time), (Role::Depth, self.flags.slice)] {
            let axis = choice.find(&[role]).or_else(|| first_unnamed(&choice));
            // One plain image may go with each slice of a first file.
            if self.flags.beside.is_none_or(|sides| axis.is_some() && !choice.is_colour_of(sides)) {
                choice.fix(axis, role, number)?;
            }
        }
        choice.find_colour();
        let named = choice.find(&[Role::Channel]).or_else(|| choice.find(&[Role::Band, Role::Colour]));
        let guessed = choice.unnamed().rev().min_by_key(|&axis| choice.axes[axis].length);
        if let (Some(_), None, Some(axis), 2..) =
            (self.flags.channel, named, guessed, choice.unnamed().count())
        {
            let guess = format!("--channel counts along axis {axis} of {:?}, the shortest", choice.lengths());
            self.warn(&format!("{guess}; --axes names another"));
        }
        choice.fix(named.or(guessed), Role::Channel, self.flags.channel)?;
        choice.check()?;
        if let Some(axis) = choice.false_depth() {
            let ((things, flag), length) = (axis.role.words(), axis.length);
            self.warn(&format!("its {length} {things} are read as depth; {flag} K reads one of them"));
        }
        Ok(choice)
    }
}

impl Choice {
    /// Everything along these axes.
    pub fn whole(axes: Vec<Axis>) -> Self {
        Self { axes, wanted: Wanted::Volume }
    }

    fn rank(&self) -> usize {
        if self.wanted == Wanted::Image { 2 } else { 3 }
    }

    fn lengths(&self) -> Vec<u64> {
        let is_lone_sample =
            |axis: &&Axis| axis.length == 1 && matches!(axis.role, Role::Band | Role::Colour);
        self.axes.iter().filter(|axis| !is_lone_sample(axis)).map(|axis| axis.length).collect()
    }

    /// How many axes there are too many.
    fn surplus(&self) -> usize {
        // A stack of single rows makes an image, but a time or a channel never becomes x or y.
        let is_spatial = self.find(&[Role::Time, Role::Channel]).is_none();
        let counts = |axis: &&Axis| axis.is_open() || !is_spatial && matches!(axis.role, Role::X | Role::Y);
        self.axes.iter().filter(counts).count().saturating_sub(self.rank())
    }

    fn find(&self, roles: &[Role]) -> Option<usize> {
        self.axes
            .iter()
            .position(|axis| roles.contains(&axis.role) && axis.length > 1 && axis.chosen.is_none())
    }

    /// The axes that a flag may be meant for, while there are too many.
    fn unnamed(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        let is_free = |axis: &Axis| axis.role == Role::Unnamed && axis.is_open() && self.surplus() > 0;
        (0..self.axes.len()).filter(move |&axis| is_free(&self.axes[axis]))
    }

    /// Applies `--axes`, which may leave out the axes of length 1.
    fn rename(&mut self, letters: &str) -> Result<()> {
        let (lengths, has_all) = (self.lengths(), letters.len() == self.axes.len());
        let is_named =
            |axis: &&mut Axis| has_all || axis.length > 1 || matches!(axis.role, Role::X | Role::Y);
        let axes = Vec::from_iter(self.axes.iter_mut().filter(is_named));
        ensure!(axes.len() == letters.len(), "--axes {letters} does not fit its shape, {lengths:?}");
        for (axis, role) in axes.into_iter().zip(letters.chars().map(Role::of_letter)) {
            let is_side = matches!(axis.role, Role::X | Role::Y);
            ensure!(
                !is_side || role == axis.role,
                "--axes {letters} renames the rows or columns of {lengths:?}"
            );
            axis.role = role;
        }
        let sides = String::from_iter(letters.chars().filter(|letter| "ZYX".contains(*letter)));
        ensure!("ZYX".ends_with(&sides), "--axes cannot reorder: Z, Y and X must come in that order");
        let is_colour = |axis: &Axis| axis.role == Role::Colour && axis.length <= 4;
        ensure!(
            !letters.contains('S') || self.axes.last().is_some_and(is_colour),
            "--axes {letters}: S must be the last axis, of at most 4 channels"
        );
        Ok(())
    }

    /// An array with one axis too many is in colour if its last axis could be.
    fn find_colour(&mut self) {
        if let (1, Some(last @ Axis { role: Role::Unnamed, length: 3 | 4, chosen: None })) =
            (self.surplus(), self.axes.last_mut())
        {
            last.role = Role::Colour;
        }
    }

    /// Whether this is an image of this height and width, with a last axis for its channels.
    fn is_colour_of(&self, sides: [u32; 2]) -> bool {
        let (lengths, sides) = (self.lengths(), sides.map(u64::from));
        lengths.len() == 3 && lengths.starts_with(&sides) && !lengths.ends_with(&sides)
    }

    /// Applies a flag that counts from 1. A file without the axis has just one of its kind.
    fn fix(&mut self, axis: Option<usize>, role: Role, number: Option<u32>) -> Result<()> {
        let Some(number) = number.map(u64::from) else { return Ok(()) };
        let (length, (things, flag)) = (axis.map_or(1, |axis| self.axes[axis].length), role.words());
        ensure!(number <= length, "{flag} {number} is out of range: the {things} go from 1 to {length}");
        if let Some(axis) = axis {
            self.axes[axis].chosen = Some(number - 1);
        }
        Ok(())
    }

    fn check(&self) -> Result<()> {
        let several = |axis: usize| {
            let Axis { role, length, .. } = self.axes[axis];
            let (things, flag) = role.words();
            format!("it has {length} {things}; choose one with {flag} K, counted from 1")
        };
        let unspatial = self.find(&[Role::Channel]).or(self.find(&[Role::Time]));
        // Only an axis that is slower than the rows can stand for depth.
        let rows = self.axes.iter().position(|axis| axis.role == Role::Y);
        let within_rows = unspatial.filter(|&axis| rows.is_some_and(|rows| rows < axis));
        if let Some(axis) = self.find(&[Role::Band]).or(within_rows) {
            bail!(several(axis));
        }
        if self.surplus() == 0 {
            return Ok(());
        }
        let cause = unspatial
            .or(self.find(&[Role::Depth]))
            .map_or_else(|| "choose with --channel K, --time K or --slice K, counted from 1".into(), several);
        let stack = if self.wanted == Wanted::Image { "; a stack is for `interpixel volume`" } else { "" };
        bail!("expected {} axes, but the shape is {:?}: {cause}{stack}", self.rank(), self.lengths())
    }

    /// The time or channel that stands for depth.
    fn false_depth(&self) -> Option<Axis> {
        self.find(&[Role::Time, Role::Channel]).map(|axis| self.axes[axis])
    }

    /// Of the result, without its colours. An unnamed axis of length 1 may yet be a side.
    pub fn shape(&self) -> Vec<u64> {
        let is_named = self.axes.iter().any(|axis| axis.role == Role::X);
        let is_side = |axis: &&Axis| match axis.role {
            Role::X | Role::Y => true,
            Role::Unnamed if !is_named => axis.chosen.is_none(),
            _ => axis.is_open(),
        };
        self.axes.iter().filter(is_side).map(|axis| axis.length).collect()
    }

    /// Of a pixel of the result.
    pub fn channels(&self) -> usize {
        self.find(&[Role::Colour]).map_or(1, |axis| self.axes[axis].length as usize)
    }

    /// A file's geometry as it holds for the result. Time has no length.
    pub fn geometry(&self, mut geometry: Geometry) -> Geometry {
        if self.false_depth().is_some() {
            let plane = |Spacing { steps: [x, y, _], .. }| {
                Spacing::of_axes([(Some(x), None), (Some(y), None), (None, None)])
            };
            return Geometry { spacing: geometry.spacing.and_then(plane), pose: None, ..geometry };
        }
        let depth = self.axes.iter().find(|axis| axis.role == Role::Depth);
        geometry.has_depth = depth.is_some();
        if let (Some(pose), Some(slice)) = (&mut geometry.pose, depth.and_then(|axis| axis.chosen)) {
            pose.change(|affine| affine.origin = affine.apply([0.0, 0.0, slice as f64]));
        }
        // A stack of single columns or rows makes an image.
        match (self.wanted, &self.shape()[..]) {
            (Wanted::Image, [(2..), _, 1]) => geometry.reorder([1, 2, 0]),
            (Wanted::Image, [(2..), 1, _]) => geometry.reorder([0, 2, 1]),
            _ => {}
        }
        let says_nothing = |spacing: &mut Spacing| {
            spacing.steps[..2] == [1.0; 2] && spacing.cosines[2] == 0.0 && spacing.plane_unit.is_none()
        };
        if self.wanted == Wanted::Image && geometry.pose.is_none() {
            geometry.spacing.take_if(says_nothing);
        }
        geometry
    }
}

/// The places in C order of all that is to be read along these axes. They rise.
pub fn places(axes: &[Axis]) -> impl Iterator<Item = u64> + '_ {
    let count = axes.iter().filter(|axis| axis.chosen.is_none()).map(|axis| axis.length).product();
    (0..count).map(move |mut rest| {
        let (mut place, mut stride) = (0, 1);
        for axis in axes.iter().rev() {
            place += stride * axis.chosen.unwrap_or(rest % axis.length);
            rest /= if axis.chosen.is_some() { 1 } else { axis.length };
            stride *= axis.length;
        }
        place
    })
}
