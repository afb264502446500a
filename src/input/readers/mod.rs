//! One reader for each format. Each puts what it finds into [`Shapes`](super::shared::shapes::Shapes).

#[cfg(feature = "binary-formats")]
pub(super) mod binary;
mod geojson;
pub(super) mod json;
mod json_node;
pub(super) mod logs;
pub(super) mod npy;
pub(super) mod table;
mod topojson;
mod wkb;
pub(super) mod wkt;
pub(super) mod xml;
