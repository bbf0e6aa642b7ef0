//! Finite group schemes.

pub mod automorphisms;
pub mod dual_pairs;
pub mod equations;
pub mod functors;
pub mod galois_actions;
pub mod galois_modules;
pub mod group_schemes;
pub mod homomorphisms;
pub mod hopf_algebras;
pub mod models;
pub mod pairings;
pub mod points;
pub mod properties;
pub mod subgroups;
