//! Chooses at which of a paragraph's breaks its lines end. All lengths are in ems.

use super::breaks::Seam;

/// The last line's gap counts for less, so that of two unequal lines the first is the longer.
const LAST_GAP_WEIGHT: f32 = 0.8;

/// A place where one line may end and the next start. A paragraph has one at each end, too.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    /// The byte at which the next line starts.
    pub(super) offset: usize,
    pub(super) seam: Seam,
    /// How far into the paragraph the line ends: before any space, and after a hyphen that appears.
    pub(super) end: f32,
    /// How far into the paragraph the next line starts.
    pub(super) start: f32,
}

/// The index of the furthest stop that a line from the stop `from` reaches.
pub(super) fn furthest(stops: &[Stop], from: usize, width: f32) -> Option<usize> {
    let edge = stops[from].start + width;
    let mut furthest = None;
    for (index, stop) in stops.iter().enumerate().skip(from + 1) {
        if stop.end <= edge {
            furthest = Some(index);
        } else if stop.start > edge {
            break;
        }
    }
    furthest
}

/// `None` where it takes more than `most` lines, or a word is wider than a line.
pub(super) fn count_lines(stops: &[Stop], width: f32, most: usize) -> Option<usize> {
    let mut from = 0;
    for count in 1..=most {
        from = furthest(stops, from, width)?;
        if from + 1 == stops.len() {
            return Some(count);
        }
    }
    None
}

/// The best way to a stop.
#[derive(Clone, Copy)]
struct Way {
    lines: usize,
    cost: f32,
    /// The stop at which its last line starts.
    from: usize,
}

/// The stops of the fewest lines, as even and as well broken as they can be. It includes both ends.
pub(super) fn balanced(stops: &[Stop], width: f32) -> Option<Vec<Stop>> {
    let last = stops.len() - 1;
    let mut ways: Vec<Option<Way>> = vec![None; stops.len()];
    ways[0] = Some(Way {
        lines: 0,
        cost: 0.0,
        from: 0,
    });
    for from in 0..last {
        let (Some(so_far), Some(furthest)) = (ways[from], furthest(stops, from, width)) else {
            continue;
        };
        let edge = stops[from].start + width;
        for to in (from + 1..=furthest).filter(|to| stops[*to].end <= edge) {
            let gap = (edge - stops[to].end) / width;
            let weight = if to == last { LAST_GAP_WEIGHT } else { 1.0 };
            let way = Way {
                lines: so_far.lines + 1,
                cost: so_far.cost + weight * gap * gap + cost(stops[to].seam),
                from,
            };
            if ways[to].is_none_or(|other| (way.lines, way.cost) < (other.lines, other.cost)) {
                ways[to] = Some(way);
            }
        }
    }

    let mut chosen = vec![stops[last]];
    let mut at = last;
    while at > 0 {
        at = ways[at]?.from;
        chosen.push(stops[at]);
    }
    chosen.reverse();
    Some(chosen)
}

/// On the scale on which a line that is half empty costs 0.25.
fn cost(seam: Seam) -> f32 {
    match seam {
        Seam::Clauses => 0.0,
        Seam::Words => 0.08,
        Seam::Parts => 0.12,
        Seam::SoftHyphen | Seam::Characters | Seam::Syllables => 0.25,
        Seam::Letters => 0.4,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::breaks;

    /// With one em to a byte.
    fn wrapped(text: &str, width: f32) -> Option<String> {
        let mut breaks = breaks::find(text);
        breaks.extend([(0, Seam::Clauses), (text.len(), Seam::Clauses)]);
        let stop = |(offset, seam): (usize, Seam)| Stop {
            offset,
            seam,
            end: text[..offset].trim_end().len() as f32,
            start: offset as f32,
        };
        let stops: Vec<Stop> = breaks.into_iter().map(stop).collect();
        let chosen = balanced(&stops, width)?;
        assert_eq!(count_lines(&stops, width, 9), Some(chosen.len() - 1));
        let line = |ends: &[Stop]| text[ends[0].offset..ends[1].offset].trim_end();
        Some(Vec::from_iter(chosen.windows(2).map(line)).join("|"))
    }

    #[test]
    fn no_word_is_left_alone_on_the_last_line() {
        assert_eq!(wrapped("aa bb cc dd ee", 11.0).unwrap(), "aa bb cc|dd ee");
    }

    #[test]
    fn a_line_would_rather_end_with_its_clause() {
        assert_eq!(wrapped("aa b: cc dd ee", 11.0).unwrap(), "aa b:|cc dd ee");
    }

    #[test]
    fn a_word_that_is_wider_than_the_line_does_not_fit() {
        assert_eq!(wrapped("a bcdef", 4.0), None);
    }
}
