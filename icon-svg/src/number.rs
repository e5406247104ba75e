//! Writes numbers with as few characters as their use allows.

/// In pixels: the coarsest grid to which a point is moved. An edge then shifts
/// by a twentieth of a pixel at most.
const COARSEST_STEP: f64 = 0.1;
/// A browser computes in single precision, which holds no more than this.
pub(crate) const MOST_DECIMALS: u32 = 8;
/// From here on, a number is no coordinate of a drawing, and would overflow
/// when it is counted in its last decimal.
pub(crate) const LARGEST: f64 = 1e9;

/// How many decimals a length needs whose unit is `scale` pixels. `None` where
/// it needs all that it has.
pub fn decimals(scale: f32) -> Option<u32> {
    let needed = (f64::from(scale) / COARSEST_STEP).log10().ceil();
    (needed <= f64::from(MOST_DECIMALS)).then_some(needed.max(0.0) as u32)
}

/// How many decimals keep the first `digits` digits of `value`.
pub(crate) fn decimals_for_digits(value: f64, digits: u32) -> u32 {
    let whole_digits = value.abs().log10().floor() + 1.0;
    (f64::from(digits) - whole_digits).clamp(0.0, f64::from(u8::MAX)) as u32
}

/// `value` with at most so many decimals, or with all of them for `None`.
pub fn short(value: f64, decimals: Option<u32>) -> String {
    let Some(decimals) = decimals else {
        return without_leading_zero(&(value as f32).to_string());
    };
    let fixed = format!("{value:.*}", decimals as usize);
    if decimals == 0 {
        return without_leading_zero(&fixed);
    }
    without_leading_zero(fixed.trim_end_matches('0').trim_end_matches('.'))
}

fn without_leading_zero(number: &str) -> String {
    if number == "-0" {
        "0".to_owned()
    } else if let Some(fraction) = number.strip_prefix("0.") {
        format!(".{fraction}")
    } else if let Some(fraction) = number.strip_prefix("-0.") {
        format!("-.{fraction}")
    } else {
        number.to_owned()
    }
}

/// A number that is bare or in `px`.
pub(crate) fn parse_length(text: &str) -> Option<f64> {
    let text = text.trim_ascii();
    parse(text.strip_suffix("px").unwrap_or(text))
}

/// A bare number. Rust also reads `1.` and `inf`, which CSS does not.
pub(crate) fn parse(text: &str) -> Option<f64> {
    let value: f64 = text.parse().ok()?;
    (value.abs() < LARGEST && !text.ends_with('.')).then_some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_loses_what_says_nothing() {
        assert_eq!(short(0.5, None), ".5");
        assert_eq!(short(-0.2504, Some(2)), "-.25");
        assert_eq!(short(-0.0004, Some(2)), "0");
        assert_eq!(short(100.0, Some(2)), "100");
        assert_eq!(short(100.4, Some(0)), "100");
    }

    #[test]
    fn a_larger_unit_gets_more_decimals() {
        assert_eq!(decimals(0.01), Some(0));
        assert_eq!(decimals(0.75), Some(1));
        assert_eq!(decimals(8.0), Some(2));
        assert_eq!(decimals(f32::INFINITY), None);
        assert_eq!(decimals(f32::NAN), None);
    }
}
