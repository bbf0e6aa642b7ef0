//! Tables in files: curves as people keep them, and CSV for spreadsheets.

mod cell;
mod curves;
mod download;
mod header;
mod lines;
mod program;
mod row;
#[cfg(test)]
mod tests;
mod write;

pub use curves::read_curves;
pub use write::csv_text;
