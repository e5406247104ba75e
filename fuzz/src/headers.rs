//! The headers of a request: encodings, validators and ranges.

use crate::icons;

/// Every header that decides an answer.
const REQUEST_HEADERS: [&str; 5] = [
    "accept-encoding",
    "if-none-match",
    "range",
    "if-match",
    "if-range",
];

/// The body is what the headers say, in an encoding that was asked for.
///
/// The first line of `bytes` is the query, and the others are the values of
/// [`REQUEST_HEADERS`] in turn. An empty line leaves its header out.
pub fn check(bytes: &[u8]) {
    let mut lines = bytes.split(|&byte| byte == b'\n');
    let query = String::from_utf8_lossy(lines.next().unwrap_or_default());
    let target = format!("{}?{query}", icons::MANIFEST_WEBMANIFEST.path());
    let headers = REQUEST_HEADERS.into_iter().cycle().zip(lines);
    let headers = headers.filter(|(_, value)| !value.is_empty());
    let whole = icons::ICONS.respond("GET", &target, headers.clone());
    let whole = whole.unwrap();
    let response = icons::ICONS.respond_with_ranges("GET", &target, headers);
    let response = response.unwrap();

    let stated_length = response.header("content-length").unwrap_or("0");
    assert_eq!(stated_length, response.body().len().to_string());
    if let Some(encoding) = response.header("content-encoding") {
        let asked = String::from_utf8_lossy(bytes).to_lowercase();
        assert!(asked.contains(encoding) || asked.contains('*'));
    }
    let content_range = response.header("content-range").unwrap_or_default();
    match response.status() {
        206 => check_part(content_range, response.body(), whole.body()),
        416 => assert_eq!(content_range, format!("bytes */{}", whole.body().len())),
        _ => assert_eq!(response.body(), whole.body()),
    }
}

/// `part` is what `content_range` names in `whole`.
fn check_part(content_range: &str, part: &[u8], whole: &[u8]) {
    let numbers = content_range.strip_prefix("bytes ").unwrap();
    let numbers = numbers.split(['-', '/']).map(|text| text.parse().unwrap());
    let [first, last, length] = numbers.collect::<Vec<usize>>()[..] else {
        panic!("malformed: {content_range}");
    };
    assert_eq!(length, whole.len());
    assert_eq!(part, &whole[first..=last]);
}
