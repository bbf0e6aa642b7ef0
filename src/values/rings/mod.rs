//! Localised orders, their elements, ideals and maps.

mod conversion;
mod element;
mod equality;
mod equations;
mod field;
mod ideal;
mod isomorphism;
mod map;
mod natural_maps;
mod numbers;
mod object;
mod polynomial;
mod polynomial_ring;
pub mod products;
mod relative;
mod ring;
pub mod units_and_classes;
pub mod valuation;

pub use element::RingElement;
pub use field::Field;
pub use ideal::RingIdeal;
pub use map::RingMap;
pub use polynomial::RingPolynomial;
pub use polynomial_ring::PolynomialRing;
pub use ring::{Functions, Ring};
