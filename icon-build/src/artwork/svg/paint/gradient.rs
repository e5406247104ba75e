//! Lays a gradient, or a colour that is not opaque, over what a shape covers.

use resvg::tiny_skia::{Point, Transform};
use resvg::usvg::{
    BaseGradient, Color, ColorInterpolation, LinearGradient, Opacity, Paint, RadialGradient,
    SpreadMethod, Stop, Tree,
};

use crate::pixels::{COLOR_BITS, OPAQUE, Rgba, scale};

/// Colours along a gradient for each pixel of its length, which keeps a hard stop in its place.
const STEPS_PER_PIXEL: f32 = 8.0;
/// Four for each level of a channel.
const FEWEST_STEPS: f32 = 1024.0;
const MOST_STEPS: f32 = 65_536.0;
/// No premultiplied pixel has this value.
const NOT_MIXED_YET: u32 = COLOR_BITS;
/// With its focus nearer to its edge, as a share of its radius, a radial gradient is a cone.
const FOCUS_CLEARANCE: f32 = 0.01;
/// In a gradient's own units. tiny-skia paints a shorter one in one colour.
const LEAST_LENGTH: f32 = 1e-3;

/// Whether a [`Shader`] can paint each of the tree's gradients.
pub(super) fn are_all_usual(tree: &Tree) -> bool {
    let is_plain = |gradient: &BaseGradient| {
        gradient.spread_method() == SpreadMethod::Pad
            && gradient.color_interpolation() != ColorInterpolation::LinearRGB
    };
    for linear in tree.linear_gradients() {
        if !is_plain(linear) || line_of(linear).length() < LEAST_LENGTH {
            return false;
        }
    }
    for radial in tree.radial_gradients() {
        let radius = radial.r().get();
        let is_cone = focus_to_center(radial).length() > (1.0 - FOCUS_CLEARANCE) * radius;
        if !is_plain(radial) || radius < LEAST_LENGTH || radial.fr().get() > 0.0 || is_cone {
            return false;
        }
    }
    true
}

fn line_of(linear: &LinearGradient) -> Point {
    Point::from_xy(linear.x2() - linear.x1(), linear.y2() - linear.y1())
}

fn focus_to_center(radial: &RadialGradient) -> Point {
    Point::from_xy(radial.cx() - radial.fx(), radial.cy() - radial.fy())
}

pub(super) struct Shader<'a> {
    /// From pixels to a plane in which a linear gradient runs along x from 0 to 1, and a radial one
    /// from the origin to a circle of radius 1.
    to_plane: Transform,
    /// Of that circle.
    center: Option<Point>,
    stops: &'a [Stop],
    opacity: Opacity,
    /// From the start of the gradient to its end. Each is mixed when it is first needed.
    colors: Vec<u32>,
}

impl<'a> Shader<'a> {
    /// `None` where it paints nothing.
    pub(super) fn of(paint: &'a Paint, opacity: Opacity, transform: Transform) -> Option<Self> {
        let (gradient, from_plane, center): (&BaseGradient, _, _) = match paint {
            Paint::Color(color) => return Some(Self::flat(*color, opacity)),
            Paint::LinearGradient(linear) => {
                let Point { x, y } = line_of(linear);
                let from_plane = Transform::from_row(x, y, -y, x, linear.x1(), linear.y1());
                (linear, from_plane, None)
            }
            Paint::RadialGradient(radial) => {
                let radius = radial.r().get();
                let from_plane = Transform::from_scale(radius, radius);
                let from_plane = from_plane.post_translate(radial.fx(), radial.fy());
                let mut center = focus_to_center(radial);
                center.scale(1.0 / radius);
                (radial, from_plane, Some(center))
            }
            // A tree with a pattern is resvg's.
            Paint::Pattern(_) => return None,
        };
        let to_pixels = transform.pre_concat(gradient.transform());
        let to_pixels = to_pixels.pre_concat(from_plane);
        let (across, down) = to_pixels.get_scale();
        let steps = (across.max(down) * STEPS_PER_PIXEL).clamp(FEWEST_STEPS, MOST_STEPS);
        Some(Self {
            to_plane: to_pixels.invert()?,
            center,
            stops: gradient.stops(),
            opacity,
            colors: [NOT_MIXED_YET].repeat(steps as usize + 1),
        })
    }

    fn flat(color: Color, opacity: Opacity) -> Self {
        Self {
            to_plane: Transform::identity(),
            center: None,
            stops: &[],
            opacity,
            colors: vec![to_rgba(color, opacity).to_pixel()],
        }
    }

    /// Paints on `row` as much as `covers`, which is row `y` of the shape, is opaque.
    pub(super) fn paint_row(&mut self, y: usize, mut covers: &[u32], mut row: &mut [u32]) {
        let mut first = Point::from_xy(0.5, y as f32 + 0.5);
        self.to_plane.map_point(&mut first);
        let Transform { sx, ky, .. } = self.to_plane;
        let (stops, opacity) = (self.stops, self.opacity);
        let colors = self.colors.as_mut_slice();
        let last_step = (colors.len() - 1) as f32;

        let mut column = 0.0;
        while let ([cover, next_covers @ ..], [pixel, next_pixels @ ..]) = (covers, row) {
            if *cover != 0 {
                let mut position = first.x + column * sx;
                if let Some(center) = self.center {
                    position = radial_position(position, first.y + column * ky, center);
                }
                // The cast takes what lies before the start to 0.
                let position = if position > 1.0 { 1.0 } else { position };
                let step = (position * last_step + 0.5) as usize;
                if colors[step] == NOT_MIXED_YET {
                    colors[step] = color_at(stops, opacity, step as f32 / last_step).to_pixel();
                }
                let mut color = colors[step];
                if *cover < OPAQUE {
                    color = scale(color, *cover >> 24);
                }
                if color < OPAQUE {
                    color += scale(*pixel, 255 - (color >> 24));
                }
                *pixel = color;
            }
            column += 1.0;
            covers = next_covers;
            row = next_pixels;
        }
    }
}

/// The `t` at which the circle of radius `t` around `t * center` passes through the point.
#[inline(always)]
fn radial_position(x: f32, y: f32, center: Point) -> f32 {
    let along = x * center.x + y * center.y;
    let room = 1.0 - center.x * center.x - center.y * center.y;
    ((along * along + room * (x * x + y * y)).sqrt() - along) / room
}

/// `stops` has two at least.
fn color_at(stops: &[Stop], opacity: Opacity, position: f32) -> Rgba {
    let color_of = |stop: &Stop| to_rgba(stop.color(), stop.opacity() * opacity);
    // Of stops that share a place, the first holds up to the start and the last from the end on.
    let passed = stops.partition_point(|stop| stop.offset().get() < position || position == 1.0);
    let before = &stops[passed.saturating_sub(1)];
    let Some(after) = stops.get(passed).filter(|_| passed > 0) else {
        return color_of(before);
    };
    let start = before.offset().get();
    let share = (position - start) / (after.offset().get() - start);
    color_of(before).mix(color_of(after), share)
}

fn to_rgba(color: Color, opacity: Opacity) -> Rgba {
    Rgba([color.red, color.green, color.blue, opacity.to_u8()])
}
