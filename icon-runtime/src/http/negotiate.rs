//! Reads `Accept-Encoding`, `If-Match` and `If-None-Match` as RFC 9110 defines them.

/// In order of preference.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Encoding {
    Brotli,
    Gzip,
    Identity,
}

impl Encoding {
    const ALL: [Self; 3] = [Self::Brotli, Self::Gzip, Self::Identity];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Brotli => "br",
            Self::Gzip => "gzip",
            Self::Identity => "identity",
        }
    }
}

/// The weights, in thousandths, that a request's `Accept-Encoding` lines give.
#[derive(Default)]
pub(super) struct Accepted {
    named: [Option<u16>; 3],
    others: Option<u16>,
}

impl Accepted {
    pub(super) fn add(&mut self, line: &[u8]) {
        for item in line.split(|&byte| byte == b',') {
            let mut parts = item.split(|&byte| byte == b';').map(<[u8]>::trim_ascii);
            let name = parts.next().unwrap_or_default();
            let name = if name.eq_ignore_ascii_case(b"x-gzip") {
                b"gzip"
            } else {
                name
            };
            let known = |encoding: &Encoding| name.eq_ignore_ascii_case(encoding.name().as_bytes());
            let slot = match Encoding::ALL.into_iter().find(known) {
                Some(encoding) => &mut self.named[encoding as usize],
                None if name == b"*" => &mut self.others,
                None => continue,
            };
            let weight =
                parts.find_map(|part| part.strip_prefix(b"q=").or(part.strip_prefix(b"Q=")));
            *slot = Some(weight.map_or(1000, thousandths));
        }
    }

    /// When nothing on offer is acceptable the plain file is still more use than a 406.
    pub(super) fn choose(&self, on_offer: impl Fn(Encoding) -> bool) -> Encoding {
        let mut best = (0, Encoding::Identity);
        for encoding in Encoding::ALL {
            let weight = self.named[encoding as usize].or(self.others).unwrap_or(0);
            if weight > best.0 && on_offer(encoding) {
                best = (weight, encoding);
            }
        }
        best.1
    }
}

/// A malformed weight counts as a refusal, which is always safe.
fn thousandths(weight: &[u8]) -> u16 {
    let (whole, fraction) = match weight {
        [whole @ (b'0' | b'1')] => (whole, &[][..]),
        [whole @ (b'0' | b'1'), b'.', rest @ ..] if rest.iter().all(u8::is_ascii_digit) => {
            (whole, rest)
        }
        _ => return 0,
    };
    let digits = std::iter::once(whole)
        .chain(fraction)
        .zip([1000, 100, 10, 1]);
    digits
        .map(|(digit, unit)| u16::from(digit - b'0') * unit)
        .sum::<u16>()
        .min(1000)
}

/// Whether a line of `If-Match` names `etag`, or one of `If-None-Match`, which compares `weakly`.
pub(super) fn names_etag(line: &[u8], etag: &str, weakly: bool) -> bool {
    // Our tags hold no comma, and no tag holds a quote, so a piece of another tag cannot match.
    let mut tags = line.split(|&byte| byte == b',').map(<[u8]>::trim_ascii);
    line.trim_ascii() == b"*"
        || tags
            .any(|tag| tag.strip_prefix(b"W/").filter(|_| weakly).unwrap_or(tag) == etag.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chosen(line: &str) -> Encoding {
        let mut accepted = Accepted::default();
        accepted.add(line.as_bytes());
        accepted.choose(|_| true)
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
    fn etags_match_weakly_and_whole() {
        for line in [r#""ab""#, r#"W/"ab""#, r#""x", W/"ab" ,"y""#, " * "] {
            assert!(names_etag(line.as_bytes(), r#""ab""#, true), "{line}");
        }
        for line in ["", "ab", r#""abc""#, r#""ab-gzip""#, r#""a,*,b""#] {
            assert!(!names_etag(line.as_bytes(), r#""ab""#, true), "{line}");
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
            assert!(
                encoding == Encoding::Identity || line.contains(encoding.name()),
                "{line}"
            );
        }
    }
}
