//! The folders of `src` import one way: each only from those that `lib.rs` declares before it.

use std::fs::{read_dir, read_to_string};
use std::path::{Path, PathBuf};

#[test]
fn a_folder_imports_only_those_declared_before_it() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let lib = read_to_string(src.join("lib.rs")).unwrap();
    let declared = lib.lines().filter_map(|line| line.strip_prefix("mod "));
    let modules: Vec<&str> = declared.map(|name| name.trim_end_matches(';')).collect();
    assert!(modules.contains(&"render"), "no modules found in lib.rs");

    for (index, module) in modules.iter().enumerate() {
        let allowed = &modules[..=index];
        for file in rust_files(&src.join(module)) {
            for imported in imports(&read_to_string(&file).unwrap()) {
                assert!(
                    allowed.contains(&imported),
                    "{} imports `crate::{imported}`",
                    file.display()
                );
            }
        }
    }
}

/// The files of a module, which is a folder or one file.
fn rust_files(module: &Path) -> Vec<PathBuf> {
    let Ok(entries) = read_dir(module) else {
        return vec![module.with_extension("rs")];
    };
    let mut files = Vec::new();
    for entry in entries {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

/// The name after each `crate::` outside comments.
fn imports(source: &str) -> impl Iterator<Item = &str> {
    let code = source
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let is_in_path = |c: char| c.is_alphanumeric() || "_:".contains(c);
    let paths = code.flat_map(move |line| line.split(move |c| !is_in_path(c)));
    paths.filter_map(|path| path.strip_prefix("crate::")?.split(':').next())
}
