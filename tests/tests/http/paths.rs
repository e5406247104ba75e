//! A path is matched by what it means.

use icon_tests::{admin, shop};

use crate::client::{NO_HEADERS, clients};

/// Each of these files holds its own name.
const SPELLINGS: [(&str, &str); 12] = [
    ("/photo%20(1).txt", "photo (1).txt"),
    ("/photo%20%281%29.txt", "photo (1).txt"),
    ("/a,b.txt", "a,b.txt"),
    ("/a%2Cb.txt", "a,b.txt"),
    ("/a%2cb.txt", "a,b.txt"),
    ("/c++.txt", "c++.txt"),
    ("/c%2B%2B.txt", "c++.txt"),
    ("/c%2b+.txt", "c++.txt"),
    ("/logo@2x.txt", "logo@2x.txt"),
    ("/logo%402x.txt", "logo@2x.txt"),
    ("/100%25.txt", "100%.txt"),
    ("/100%.txt", "100%.txt"),
];

#[test]
fn a_file_answers_to_each_spelling_of_its_name() {
    for base in ["", "/wiki"] {
        for client in clients(&[shop::ICONS, admin::ICONS], base) {
            for (path, name) in SPELLINGS {
                let reply = client.get(&format!("{base}{path}"));
                assert_eq!(reply.body, name.as_bytes(), "{path}");
            }
            let lower_case = format!("{base}/admin/notes/caf%c3%a9%20au%20lait.txt");
            assert_eq!(client.get(&lower_case).status, 200);
        }
    }
}

#[test]
fn another_path_is_left_to_the_app() {
    for path in ["/photo+(1).txt", "/a%252Cb.txt", "/admin%2Ffavicon.ico"] {
        for client in clients(&[shop::ICONS, admin::ICONS], "") {
            assert_eq!(client.get(path).body, b"fallback", "{path}");
        }
        for set in [shop::ICONS, admin::ICONS] {
            assert!(set.respond("GET", path, NO_HEADERS).is_none(), "{path}");
        }
    }
}

#[test]
fn respond_reads_any_escape() {
    let needless = ("/%61,b%2Etxt", "a,b.txt");
    for set in [shop::ICONS, shop::ICONS.at("/wiki")] {
        for (path, name) in SPELLINGS.into_iter().chain([needless]) {
            let response = set.respond("GET", path, NO_HEADERS).unwrap();
            assert_eq!(response.body(), name.as_bytes(), "{path}");
        }
    }
}
