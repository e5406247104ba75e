//! Compares a picture with its reference, as decoded pixels.

use std::path::{Path, PathBuf};

use image::{Rgba, RgbaImage};

/// How far a channel may be off, out of 255. Processors round the renderer's floats differently.
const TOLERANCE: u8 = 2;

/// Where references are kept, and what to do about one that differs.
pub struct References {
    folder: PathBuf,
    /// Where a failure leaves its pictures.
    failures: PathBuf,
    accepts_changes: bool,
}

impl References {
    pub fn stored() -> Self {
        Self {
            folder: Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pictures/references"),
            failures: Path::new(env!("CARGO_TARGET_TMPDIR")).join("pictures"),
            accepts_changes: std::env::var_os("ACCEPT_PICTURES").is_some(),
        }
    }

    /// The names of all references.
    pub fn names(&self) -> Vec<String> {
        let files = std::fs::read_dir(&self.folder).unwrap();
        let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
        names.map(|name| name.replace(".png", "")).collect()
    }

    pub fn check(&self, name: &str, drawn: &RgbaImage) -> Result<(), String> {
        let path = self.folder.join(format!("{name}.png"));
        let Err(fault) = self.compare(name, drawn, &path) else {
            return Ok(());
        };
        if self.accepts_changes {
            drawn.save(&path).unwrap();
            return Err(format!(
                "wrote {}: look at it, then run again",
                path.display()
            ));
        }
        let saved = self.save_failure(&format!("{name}-drawn.png"), drawn);
        Err(format!("{fault}; what was drawn is in {}", saved.display()))
    }

    fn compare(&self, name: &str, drawn: &RgbaImage, path: &Path) -> Result<(), String> {
        let reference =
            image::open(path).map_err(|error| format!("{}: {error}", path.display()))?;
        let reference = reference.into_rgba8();
        if reference.dimensions() != drawn.dimensions() {
            return Err(format!(
                "the size is {:?}, not {:?}",
                drawn.dimensions(),
                reference.dimensions()
            ));
        }
        let pairs = reference.pixels().zip(drawn.pixels());
        let wrong = pairs
            .filter(|(expected, found)| differs(**expected, **found))
            .count();
        if wrong == 0 {
            return Ok(());
        }
        let marked = difference(&reference, drawn);
        let saved = self.save_failure(&format!("{name}-difference.png"), &marked);
        Err(format!(
            "{wrong} pixels differ, marked in {}",
            saved.display()
        ))
    }

    fn save_failure(&self, file_name: &str, picture: &RgbaImage) -> PathBuf {
        std::fs::create_dir_all(&self.failures).unwrap();
        let path = self.failures.join(file_name);
        picture.save(&path).unwrap();
        path
    }
}

fn differs(expected: Rgba<u8>, found: Rgba<u8>) -> bool {
    let mut channels = premultiplied(expected)
        .into_iter()
        .zip(premultiplied(found));
    channels.any(|(expected, found)| expected.abs_diff(found) > TOLERANCE)
}

/// The colour of a pixel counts only as far as the pixel shows.
fn premultiplied(Rgba([red, green, blue, alpha]): Rgba<u8>) -> [u8; 4] {
    let shown = |channel: u8| (u32::from(channel) * u32::from(alpha) / 255) as u8;
    [shown(red), shown(green), shown(blue), alpha]
}

const MARKED: Rgba<u8> = Rgba([255, 0, 255, 255]);

/// The reference, faint, with each wrong pixel in magenta.
fn difference(reference: &RgbaImage, drawn: &RgbaImage) -> RgbaImage {
    RgbaImage::from_fn(reference.width(), reference.height(), |x, y| {
        let Rgba([red, green, blue, alpha]) = reference[(x, y)];
        if differs(reference[(x, y)], drawn[(x, y)]) {
            MARKED
        } else {
            Rgba([red, green, blue, alpha / 4])
        }
    })
}

mod tests {
    use super::*;

    fn grey(level: u8) -> RgbaImage {
        RgbaImage::from_pixel(2, 2, Rgba([level, level, level, 255]))
    }

    fn references_in(folder: &Path, accepts_changes: bool) -> References {
        References {
            folder: folder.to_owned(),
            failures: folder.join("failures"),
            accepts_changes,
        }
    }

    #[test]
    fn one_pixel_past_the_tolerance_fails_and_is_marked() {
        let folder = tempfile::tempdir().unwrap();
        let references = references_in(folder.path(), false);
        grey(100).save(folder.path().join("grey.png")).unwrap();
        assert_eq!(references.check("grey", &grey(100 + TOLERANCE)), Ok(()));

        let mut spotted = grey(100);
        spotted[(1, 0)].0[2] += TOLERANCE + 1;
        let fault = references.check("grey", &spotted).unwrap_err();
        assert!(fault.starts_with("1 pixels differ"), "{fault}");
        let marked = image::open(folder.path().join("failures/grey-difference.png"));
        let marked = marked.unwrap().into_rgba8();
        assert_eq!(marked[(1, 0)], MARKED);
        assert_ne!(marked[(0, 0)], MARKED);
    }

    #[test]
    fn writing_a_reference_is_no_pass() {
        let folder = tempfile::tempdir().unwrap();
        let references = references_in(folder.path(), true);
        assert!(references.check("grey", &grey(9)).is_err());
        assert_eq!(references.check("grey", &grey(9)), Ok(()));
        assert!(references.check("grey", &grey(90)).is_err());
    }
}
