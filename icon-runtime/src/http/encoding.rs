//! Reads `Accept-Encoding` and chooses the encoding to send.

use super::rules::Served;
use crate::asset::Body;

/// The weight `q=1`. Weights have three decimals, so they are kept in
/// thousandths.
const FULL_WEIGHT: u16 = 1000;

/// The weight `q=0`, which means "not acceptable".
const REFUSED: u16 = 0;

/// A content encoding. Its number indexes arrays as long as [`Encoding::ALL`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encoding {
    Brotli,
    Gzip,
    Identity,
}

impl Encoding {
    /// Among equal weights, the earlier one wins.
    pub(super) const ALL: [Self; 3] = [Self::Brotli, Self::Gzip, Self::Identity];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Brotli => "br",
            Self::Gzip => "gzip",
            Self::Identity => "identity",
        }
    }

    fn from_name(name: &[u8]) -> Option<Self> {
        if name.eq_ignore_ascii_case(b"x-gzip") {
            return Some(Self::Gzip);
        }
        Self::ALL
            .into_iter()
            .find(|encoding| name.eq_ignore_ascii_case(encoding.name().as_bytes()))
    }

    /// The file in this encoding, if it was embedded.
    #[inline]
    pub(super) fn body_of<'a>(self, file: &Served<'a>) -> Option<&'a Body<'a>> {
        match self {
            Self::Brotli => file.brotli,
            Self::Gzip => file.gzip,
            Self::Identity => Some(file.body),
        }
    }
}

/// The weights that a request's `Accept-Encoding` lines give.
#[derive(Default)]
pub(super) struct Accepted {
    /// The weight of each encoding that is named.
    named: [Option<u16>; Encoding::ALL.len()],
    /// The weight of `*`, which stands for those that are not.
    wildcard: Option<u16>,
}

impl Accepted {
    /// Reads a line such as `gzip;q=0.5, br`.
    pub(super) fn add(&mut self, line: &[u8]) {
        for item in line.split(|&byte| byte == b',') {
            let mut parts = item.split(|&byte| byte == b';').map(<[u8]>::trim_ascii);
            let name = parts.next().unwrap_or_default();
            let slot = match Encoding::from_name(name) {
                Some(encoding) => &mut self.named[encoding as usize],
                None if name == b"*" => &mut self.wildcard,
                None => continue,
            };
            let weight = parts.find_map(weight_parameter);
            *slot = Some(weight.unwrap_or(FULL_WEIGHT));
        }
    }

    /// The encoding of `file` with the highest weight. When none is acceptable,
    /// the plain file is still more use than a 406.
    #[inline]
    pub(super) fn choose<'a>(&self, file: &Served<'a>) -> (Encoding, &'a Body<'a>) {
        let mut best = (Encoding::Identity, file.body);
        let mut best_weight = REFUSED;
        for encoding in Encoding::ALL {
            let named = self.named[encoding as usize];
            let weight = named.or(self.wildcard).unwrap_or(REFUSED);
            if weight > best_weight
                && let Some(body) = encoding.body_of(file)
            {
                best = (encoding, body);
                best_weight = weight;
            }
        }
        best
    }
}

/// The weight in `q=0.5`, or `None` for any other parameter.
fn weight_parameter(parameter: &[u8]) -> Option<u16> {
    match parameter {
        [b'q' | b'Q', b'=', number @ ..] => Some(thousandths(number)),
        _ => None,
    }
}

/// A malformed weight counts as a refusal, which is always safe.
fn thousandths(number: &[u8]) -> u16 {
    let (whole, decimals) = match number {
        [whole] => (whole, &[][..]),
        [whole, b'.', decimals @ ..] => (whole, decimals),
        _ => return REFUSED,
    };
    if !decimals.iter().all(u8::is_ascii_digit) {
        return REFUSED;
    }
    match whole {
        b'0' => {
            let digits = decimals.iter().map(|digit| u16::from(digit - b'0'));
            let places = digits.zip([100, 10, 1]);
            places.map(|(digit, unit)| digit * unit).sum()
        }
        b'1' if decimals.iter().all(|&digit| digit == b'0') => FULL_WEIGHT,
        _ => REFUSED,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::SVG;
    use crate::http::Route;

    fn chosen(line: &str) -> Encoding {
        let mut accepted = Accepted::default();
        accepted.add(line.as_bytes());
        let (encoding, _) = accepted.choose(&Route::new(&SVG, 0).served());
        encoding
    }

    #[test]
    fn weights_count() {
        for (line, encoding) in [
            ("", Encoding::Identity),
            ("gzip, deflate, br, zstd", Encoding::Brotli),
            ("GZIP", Encoding::Gzip),
            ("x-gzip", Encoding::Gzip),
            ("br;q=0.5, gzip ; Q=0.501", Encoding::Gzip),
            ("gzip;q=0", Encoding::Identity),
            ("gzip;q=0.001", Encoding::Gzip),
            ("gzip;q=0.5, identity", Encoding::Identity),
            ("*", Encoding::Brotli),
            ("*;q=0.2, br;q=0", Encoding::Gzip),
            ("*;q=0", Encoding::Identity),
            ("gzip;q=high", Encoding::Identity),
            ("gzipped", Encoding::Identity),
        ] {
            assert_eq!(chosen(line), encoding, "{line}");
        }
    }

    #[test]
    fn a_weight_is_read_in_thousandths() {
        for (number, weight) in [
            ("0", 0),
            ("1", 1000),
            ("1.000", 1000),
            ("0.", 0),
            ("0.5", 500),
            ("0.789", 789),
            ("0.1239", 123),
        ] {
            assert_eq!(thousandths(number.as_bytes()), weight, "{number}");
        }
        for malformed in ["", "2", "10", ".5", "-1", "0.5x", "1.x", "1.5", "1.001"] {
            assert_eq!(thousandths(malformed.as_bytes()), REFUSED, "{malformed}");
        }
    }

    #[test]
    fn an_encoding_that_was_not_named_is_never_chosen() {
        let pieces = [
            "gzip", "identity", ";", ",", "q=", "0", "1", ".", "9", " ", "é",
        ];
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..5000 {
            let line: String = (0..random.usize(..12))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let encoding = chosen(&line);
            if encoding != Encoding::Identity {
                assert!(line.contains(encoding.name()), "{line}");
            }
        }
    }
}
