//! Tests what a second build draws again, by counting.

use std::fs;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value as Json, json};
use tempfile::TempDir;

use crate::bundle::Bundle;
use crate::diagnostics::error::Error;
use crate::pipeline::Config;
use crate::render::cache::Cache;
use crate::render::jobs::Run;

const CONFIG: &str = "source = 'logo.svg'\nurls.site = 'https://a.example'\n\
                      favicon = false\napple = false\nmanifest = false\n\
                      [[card]]\nfrom = 'posts.json'\nsize = '240x126'";

/// A folder that is rendered as a build script does it, with the cache in a file.
struct Blog(TempDir);

impl Blog {
    fn new() -> Self {
        let blog = Self(TempDir::new().unwrap());
        blog.write("icon.toml", CONFIG);
        blog.write("logo.svg", &disc("teal", ""));
        blog
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    /// How many images were drawn, and the bundle, which must be that of a fresh render.
    fn build(&self, posts: &Json) -> (usize, Result<Bundle, Error>) {
        self.write("posts.json", &posts.to_string());
        let drawn = AtomicUsize::new(0);
        let count = |_| _ = drawn.fetch_add(1, Ordering::Relaxed);
        let run = Run {
            progress: &count,
            ..Run::default()
        };
        let config = Config::load(self.0.path().join("icon.toml")).unwrap();
        let cache_file = self.0.path().join("cache");
        let mut cache = Cache::load(&cache_file);
        let rendered = config.render_with(&run, &mut cache);
        cache.store(&cache_file);

        if let Ok(bundle) = &rendered {
            let fresh = config.render().unwrap();
            assert_eq!(bundle.assets_json(), fresh.assets_json());
            assert_eq!(bundle.warnings, fresh.warnings);
            assert_eq!(bundle.inputs, fresh.inputs);
        }
        (drawn.into_inner(), rendered)
    }

    fn edit_cache(&self, edit: impl Fn(&mut Json)) {
        let path = self.0.path().join("cache");
        let bytes = fs::read(&path).unwrap();
        let line_end = bytes.iter().position(|&byte| byte == b'\n').unwrap();
        let (header, images) = bytes.split_at(line_end);
        let mut header = serde_json::from_slice(header).unwrap();
        edit(&mut header);
        fs::write(path, [header.to_string().as_bytes(), images].concat()).unwrap();
    }

    fn drawn(&self, posts: &Json) -> usize {
        let (drawn, rendered) = self.build(posts);
        rendered.unwrap();
        drawn
    }
}

fn disc(color: &str, more: &str) -> String {
    format!("<svg viewBox='0 0 2 2'><circle cx='1' cy='1' r='1' fill='{color}'/>{more}</svg>")
}

fn posts() -> Json {
    let names = ["a", "b", "c"];
    json!(names.map(|name| json!({ "name": name, "title": name })))
}

#[test]
fn a_changed_title_draws_one_card_again() {
    let blog = Blog::new();
    let mut posts = posts();
    assert_eq!(blog.drawn(&posts), 3);
    assert_eq!(blog.drawn(&posts), 0);
    posts[1]["title"] = json!("Other");
    assert_eq!(blog.drawn(&posts), 1);

    // None of these is in the picture.
    posts[0]["name"] = json!("renamed");
    posts[0]["url"] = json!("/a");
    posts.as_array_mut().unwrap().reverse();
    assert_eq!(blog.drawn(&posts), 0);

    blog.write("logo.svg", &disc("navy", ""));
    assert_eq!(blog.drawn(&posts), 3);
}

#[test]
fn a_changed_file_draws_only_the_cards_that_read_it() {
    let blog = Blog::new();
    blog.write("inner.svg", &disc("red", ""));
    let link = "<image href='inner.svg' width='1' height='1'/>";
    blog.write("outer.svg", &disc("gold", link));
    let mut posts = posts();
    posts[0]["background"] = json!({ "image": "outer.svg" });
    posts[1]["source"] = json!("outer.svg");
    posts[0]["format"] = json!("png");
    assert_eq!(blog.drawn(&posts), 3);

    blog.write("inner.svg", &disc("lime", ""));
    assert_eq!(blog.drawn(&posts), 2);
}

#[test]
fn a_warning_stays_as_long_as_any_card_has_its_cause() {
    let blog = Blog::new();
    blog.write("odd.svg", &disc("gold", "<use href='other.svg#a'/>"));
    let tiny = image::RgbImage::from_fn(4, 4, |x, _| image::Rgb([x as u8 * 60, 0, 0]));
    tiny.save(blog.0.path().join("tiny.png")).unwrap();
    for source in ["odd.svg", "tiny.png"] {
        let mut posts = posts();
        posts[0]["source"] = json!(source);
        posts[1]["source"] = json!(source);
        let warnings = |posts: &Json| blog.build(posts).1.unwrap().warnings.len();
        assert_eq!(warnings(&posts), 1);
        posts[0]["source"] = Json::Null;
        assert_eq!(warnings(&posts), 1);
        posts[1]["source"] = Json::Null;
        assert_eq!(warnings(&posts), 0);
    }
}

#[test]
fn one_card_that_fails_does_not_cost_the_others() {
    let blog = Blog::new();
    let mut posts = posts();
    posts[0]["source"] = json!("late.svg");
    assert!(blog.build(&posts).1.is_err());
    blog.write("late.svg", &disc("red", ""));
    assert_eq!(blog.drawn(&posts), 1);
}

#[test]
fn other_fonts_on_the_machine_draw_again() {
    let blog = Blog::new();
    blog.write("icon.toml", &format!("system-fonts = true\n{CONFIG}"));
    let posts = json!([{ "name": "a" }]);
    assert_eq!(blog.drawn(&posts), 1);
    assert_eq!(blog.drawn(&posts), 0);
    blog.edit_cache(|header| header["system-fonts"] = json!(1));
    assert_eq!(blog.drawn(&posts), 1);
}

#[test]
fn a_cached_warning_moves_with_its_card() {
    let blog = Blog::new();
    blog.drawn(&json!([{ "name": "a" }]));
    blog.edit_cache(|header| {
        header["jobs"][0]["place"] = json!("posts.json:7");
        header["jobs"][0]["warnings"] = json!(["posts.json:7: moves", "posts.json:70: stays"]);
    });
    let config = Config::load(blog.0.path().join("icon.toml")).unwrap();
    let mut cache = Cache::load(&blog.0.path().join("cache"));
    let bundle = config.render_with(&Run::default(), &mut cache).unwrap();
    let warnings = format!("{:?}", bundle.warnings);
    assert!(warnings.contains("posts.json:1: moves"), "{warnings}");
    assert!(warnings.contains("posts.json:70: stays"), "{warnings}");
}

#[test]
fn a_cache_that_is_cut_off_is_not_trusted() {
    let blog = Blog::new();
    blog.drawn(&posts());
    let path = blog.0.path().join("cache");
    let bytes = fs::read(&path).unwrap();
    fs::write(&path, &bytes[..bytes.len() - 1]).unwrap();
    assert_eq!(blog.drawn(&posts()), 3);
}
