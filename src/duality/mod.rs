//! Flat cohomology in degree 2 over a normal base, through the duality of Artin, Verdier and Mazur.
//!
//! Let Y be the dual of F. A class in H^2(R, F) is held as a character of H^1_c(R, Y), the group of the
//! Y-torsors that have a chosen point at each real or removed place. `docs/second-cohomology.md` has
//! the mathematics.

mod compact;
mod connecting;
mod cup;
mod local_fibres;
mod poitou_tate;
mod rigid;
mod second;
mod sections;

pub use connecting::connect;
pub use cup::{cup, times_point};
pub use poitou_tate::poitou_tate;
pub use second::{SecondClass, SecondGroup};
pub use sections::sections;
