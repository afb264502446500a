//! The position among the columns of a robot's pose.

use crate::input::shared::names::{self, Axis};

/// How far rounding in a file may take a rotation from being one.
const SLACK: f64 = 0.01;

/// In a table with no header: the name of the layout that the rows have, and its columns of x, y and z.
pub(super) fn by_structure(sample: &[Vec<&str>], width: usize) -> Option<(&'static str, [usize; 3])> {
    let numbers = |row: &Vec<&str>| {
        row.iter().take(width).map(|field| fast_float2::parse(field).ok()).collect::<Option<Vec<f64>>>()
    };
    let rows: Vec<Vec<f64>> =
        sample.iter().filter(|_| width <= 17).filter_map(numbers).filter(|row| row.len() == width).collect();
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let all = |test: &dyn Fn(&[f64]) -> bool| 2 * rows.len() > sample.len() && rows.iter().all(|row| test(row));
    let has_quaternion = |at: usize| all(&|row| (dot(&row[at..at + 4], &row[at..at + 4]) - 1.0).abs() < SLACK);
    let has_rotation = |at: usize| {
        let is_orthonormal = |row: &[f64], i: usize, j: usize| {
            (dot(&row[at + 4 * i..][..3], &row[at + 4 * j..][..3]) - f64::from(i == j)).abs() < SLACK
        };
        all(&|row| (0..3).all(|i| (0..=i).all(|j| is_orthonormal(row, i, j))))
    };
    match width {
        7 if has_quaternion(3) => Some(("positions and quaternions", [0, 1, 2])),
        12 | 16 if has_rotation(0) => Some(("KITTI poses", [3, 7, 11])),
        13 | 17 if has_rotation(1) => Some(("KITTI poses", [4, 8, 12])),
        8 | 17 if has_quaternion(4) => Some(("TUM poses", [1, 2, 3])),
        _ => None,
    }
}

/// Among several families of columns like `p_x, p_y, p_z`, the one that is a position, if just one is.
pub(super) fn by_family(names: &[String]) -> Option<Vec<usize>> {
    let members: Vec<_> = names
        .iter()
        .take(1000)
        .enumerate()
        .filter_map(|(column, name)| Some((column, names::member_of_position(name)?)))
        .collect();
    let family = |stem: &[String]| {
        let column_of =
            |axis| members.iter().find(|(_, (own, other))| *own == axis && other == stem).map(|&(column, _)| column);
        Some([column_of(Axis::X)?, column_of(Axis::Y)?].into_iter().chain(column_of(Axis::Z)).collect())
    };
    let mut families =
        members.iter().filter(|(_, (axis, _))| *axis == Axis::X).filter_map(|(_, (_, stem))| family(stem));
    families.next().filter(|_| families.next().is_none())
}
