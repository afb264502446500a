//! Measurements against one variable.

use super::{Point, Role};

#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub role: Role,
    pub name: &'static str,
    pub points: Vec<Point>,
}
