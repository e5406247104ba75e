//! Reads a profile's look-up table: the types lut8, lut16 and lutAToB of ICC.1.
//!
//! A table for CMYK is cut down to its colours without black ink, so that every
//! step takes three channels.

use super::curve::{Curve, Place};
use super::matrix::Matrix;
use super::reader::{Precision, Reader};
use super::step::{Grid, Step, mix};

/// 80 along each axis. Real profiles have up to 65.
const MOST_NODES: usize = 512_000;
/// A matrix that applies only to images in XYZ.
const UNUSED_MATRIX_BYTES: usize = 36;
/// Room for the sides of a grid of 16 channels.
const SIDES_BYTES: usize = 16;
/// The most that a table can give for X, Y or Z.
const XYZ_RANGE: f32 = 65535.0 / 32768.0;
/// In a lut16, the ranges of Lab end at 0xff00.
const LUT_16_LAB_RANGE: f32 = 65535.0 / 65280.0;

/// The space of the colours in a table.
#[derive(Clone, Copy)]
pub(super) enum Connection {
    Xyz,
    Lab,
}

/// The steps from a colour of three or four `channels` to XYZ.
pub(super) fn steps(tag: Reader, channels: usize, connection: Connection) -> Option<Vec<Step>> {
    let mut fields = tag;
    let data_type = fields.data_type()?;
    let input_channels = fields.number(1)?;
    let output_channels = fields.number(1)?;
    if input_channels != channels || output_channels != 3 {
        return None;
    }
    let mut steps = match data_type {
        b"mft1" => fixed_stages(fields, channels, Precision::OneByte)?,
        b"mft2" => fixed_stages(fields, channels, Precision::TwoBytes)?,
        b"mAB " => optional_stages(tag, fields, channels)?,
        _ => return None,
    };

    let scaling = |factor| Step::Matrix(Matrix::scaling([factor; 3]));
    match connection {
        Connection::Xyz => steps.push(scaling(XYZ_RANGE)),
        Connection::Lab => {
            if data_type == b"mft2" {
                steps.push(scaling(LUT_16_LAB_RANGE));
            }
            steps.push(Step::LabToXyz);
        }
    }
    Some(steps)
}

/// A lut8 or lut16: curves, a grid and curves, one after the other.
fn fixed_stages(mut fields: Reader, channels: usize, precision: Precision) -> Option<Vec<Step>> {
    let side = fields.number(1)?;
    fields.take(1 + UNUSED_MATRIX_BYTES)?;
    let mut input_points = 256;
    let mut output_points = 256;
    if precision == Precision::TwoBytes {
        input_points = fields.number(2)?;
        output_points = fields.number(2)?;
    }

    let input_curves = (0..channels).map(|_| fields.points(input_points, precision));
    let input_curves: Vec<Curve> = input_curves.collect::<Option<_>>()?;
    let grid = grid(&mut fields, [side; 4], precision, input_curves.get(3))?;
    let output_curves = (0..3).map(|_| fields.points(output_points, precision));
    let output_curves = output_curves.collect::<Option<_>>()?;
    Some(vec![
        curves_step(input_curves)?,
        Step::Grid(grid),
        curves_step(output_curves)?,
    ])
}

/// A lutAToB: A curves, a grid, M curves, a matrix and B curves. An offset of 0 leaves one out.
fn optional_stages(tag: Reader, mut fields: Reader, channels: usize) -> Option<Vec<Step>> {
    fields.take(2)?; // reserved
    let b_curves_at = fields.number(4)?;
    let matrix_at = fields.number(4)?;
    let m_curves_at = fields.number(4)?;
    let grid_at = fields.number(4)?;
    let a_curves_at = fields.number(4)?;

    let mut steps = Vec::new();
    let mut black_curve = None;
    if a_curves_at != 0 {
        let curves = typed_curves(tag.at(a_curves_at)?, channels)?;
        black_curve = curves.get(3).cloned();
        steps.push(curves_step(curves)?);
    }
    // Only A curves and a grid can take a fourth channel.
    if channels > 3 && (a_curves_at == 0 || grid_at == 0) {
        return None;
    }
    if grid_at != 0 {
        let grid = described_grid(tag.at(grid_at)?, black_curve.as_ref())?;
        steps.push(Step::Grid(grid));
    }
    if m_curves_at != 0 {
        steps.push(curves_step(typed_curves(tag.at(m_curves_at)?, 3)?)?);
    }
    if matrix_at != 0 {
        let mut entries = tag.at(matrix_at)?;
        let rows = [entries.color()?, entries.color()?, entries.color()?];
        steps.push(Step::Matrix(Matrix(rows)));
        steps.push(Step::Offset(entries.color()?));
    }
    steps.push(curves_step(typed_curves(tag.at(b_curves_at)?, 3)?)?);
    Some(steps)
}

/// Curves that each start with their type, at a multiple of four bytes.
fn typed_curves(start: Reader, count: usize) -> Option<Vec<Curve>> {
    let mut curves = Vec::new();
    let mut offset = 0;
    for _ in 0..count {
        let mut rest = start.at(offset)?;
        curves.push(rest.curve()?);
        offset = (start.0.len() - rest.0.len()).next_multiple_of(4);
    }
    Some(curves)
}

fn curves_step(mut curves: Vec<Curve>) -> Option<Step> {
    curves.truncate(3);
    curves.try_into().ok().map(Step::Curves)
}

/// A grid that starts with its sides and its precision.
fn described_grid(mut data: Reader, black_curve: Option<&Curve>) -> Option<Grid> {
    let sides = data.take(SIDES_BYTES)?.first_chunk()?.map(usize::from);
    let precision = match data.number(1)? {
        1 => Precision::OneByte,
        2 => Precision::TwoBytes,
        _ => return None,
    };
    data.take(3)?; // reserved
    grid(&mut data, sides, precision, black_curve)
}

/// It has a fourth axis only where there is a `black_curve`.
fn grid(
    data: &mut Reader,
    [x_side, y_side, z_side, black_side]: [usize; 4],
    precision: Precision,
    black_curve: Option<&Curve>,
) -> Option<Grid> {
    let black_side = black_curve.map_or(1, |_| black_side);
    let node_count = x_side * y_side * z_side;
    if black_side == 0 || !(1..=MOST_NODES).contains(&node_count) {
        return None;
    }
    let table = data.take(node_count * black_side * 3 * precision as usize)?;
    let stored = |index: usize| {
        [
            precision.value(table, 3 * index),
            precision.value(table, 3 * index + 1),
            precision.value(table, 3 * index + 2),
        ]
    };

    let no_black = Place::among(black_side, black_curve.map_or(0.0, |curve| curve.at(0.0)));
    let node = |index: usize| {
        let below = stored(index * black_side + no_black.below);
        let above = stored(index * black_side + no_black.above);
        mix(&no_black, &below, &above)
    };
    Some(Grid {
        sides: [x_side, y_side, z_side],
        nodes: (0..node_count).map(node).collect(),
    })
}
