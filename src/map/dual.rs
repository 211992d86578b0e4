//! The dual of any 2-map, as a view.

use super::TwoMap;
use crate::Result;

/// The map (D, β1 ∘ β2, β2). See [`TwoMap::dual`].
#[derive(Debug)]
pub struct Dual<'a, M: ?Sized>(pub(super) &'a M);

impl<M: TwoMap + ?Sized> TwoMap for Dual<'_, M> {
    type Dart = M::Dart;

    fn darts(&self) -> impl Iterator<Item = M::Dart> {
        self.0.darts()
    }

    fn beta0(&self, dart: M::Dart) -> Result<M::Dart> {
        self.0.beta2(self.0.beta0(dart)?)
    }

    fn beta1(&self, dart: M::Dart) -> Result<M::Dart> {
        self.0.sigma(dart)
    }

    fn beta2(&self, dart: M::Dart) -> Result<M::Dart> {
        self.0.beta2(dart)
    }
}
