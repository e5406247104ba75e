//! The colours of CSS Color 4 and 5. A CSS value goes in, with the palette
//! that it may depend on; out comes a colour in sRGB.
//!
//! The `color` crate knows the names and the colour spaces. What is read here
//! is the syntax that nests, which its parser lacks: `calc()`, relative
//! colours, `color-mix()` and `light-dark()`.

mod channels;
mod mix;
mod space;
mod system;

use color::{DynamicColor, Oklab};

use super::rgba::Rgba;
use super::value::{self, Value, split};
use mix::Ingredient;

/// What a colour may depend on.
#[derive(Clone, Copy, Default)]
pub(crate) struct Palette {
    /// What `currentColor` is. Without one, that keyword is invalid.
    pub(crate) current: Option<Rgba>,
    /// Whether the element's colour scheme is dark.
    pub(crate) dark: bool,
}

/// A colour that depends on nothing around it.
pub fn parse(css: &str) -> Option<Rgba> {
    let value = value::parse_one(css)?;
    Palette::default().resolve(&value)
}

impl Palette {
    /// The colour that `value` is, clipped to sRGB.
    pub(crate) fn resolve(self, value: &Value) -> Option<Rgba> {
        let color = self.color(value)?;
        Some(Rgba::clipped(color.to_alpha_color()))
    }

    /// The colour that `value` is in Oklab, unclipped and with alpha.
    pub(crate) fn oklab(self, value: &Value) -> Option<[f32; 4]> {
        let color = self.color(value)?;
        Some(color.to_alpha_color::<Oklab>().components)
    }

    /// The colour of text that states none.
    pub(crate) fn canvas_text(self) -> Rgba {
        if self.dark { Rgba::WHITE } else { Rgba::BLACK }
    }

    fn color(self, value: &Value) -> Option<DynamicColor> {
        match value {
            Value::Hash(hash) => color::parse_color(&format!("#{hash}")).ok(),
            Value::Ident(name) => self.named(&name.to_ascii_lowercase()),
            Value::Function(name, arguments) => self.function(name, arguments),
            _ => None,
        }
    }

    fn named(self, name: &str) -> Option<DynamicColor> {
        if name == "currentcolor" {
            return self.current.map(to_dynamic);
        }
        if let Some(color) = system::color(name, self.dark) {
            return Some(to_dynamic(color));
        }
        // The `color` crate lacks the seven names that CSS also spells with an e.
        color::parse_color(&name.replace("grey", "gray")).ok()
    }

    fn function(self, name: &str, arguments: &[Value]) -> Option<DynamicColor> {
        match (name, split(arguments, ',').as_slice()) {
            ("light-dark", [[light], [dark]]) => {
                // Both must be valid, whichever is shown.
                let light = self.color(light)?;
                let dark = self.color(dark)?;
                Some(if self.dark { dark } else { light })
            }
            ("contrast-color", [[background]]) => {
                let background = self.resolve(background)?;
                Some(to_dynamic(background.contrast_color()))
            }
            ("color-mix", [method, first, second]) => {
                let method = mix::Method::parse(method)?;
                method.mix(self.ingredient(first)?, self.ingredient(second)?)
            }
            ("color-mix", [first, second]) => {
                let method = mix::Method::DEFAULT;
                method.mix(self.ingredient(first)?, self.ingredient(second)?)
            }
            (_, [arguments]) => self.modern(name, arguments),
            ("rgb" | "rgba" | "hsl" | "hsla", parts) => {
                let arguments = channels::from_legacy(name, parts)?;
                self.modern(name, &arguments)
            }
            _ => None,
        }
    }

    /// A function without commas: `rgb(0 0 0 / 50%)`, `hsl(from red h s 9%)`.
    fn modern(self, name: &str, arguments: &[Value]) -> Option<DynamicColor> {
        match arguments {
            [from, origin, rest @ ..] if from.is("from") => {
                let origin = self.color(origin)?;
                channels::read(name, rest, Some(origin))
            }
            _ => channels::read(name, arguments, None),
        }
    }

    /// An argument of `color-mix()`: a colour, and its share before or after.
    fn ingredient(self, values: &[Value]) -> Option<Ingredient> {
        match values {
            [color] => Some(Ingredient::new(self.color(color)?)),
            [first, second] => match self.color(first) {
                Some(color) => Ingredient::with_share(color, second),
                None => Ingredient::with_share(self.color(second)?, first),
            },
            _ => None,
        }
    }
}

fn to_dynamic(color: Rgba) -> DynamicColor {
    DynamicColor::from_alpha_color(color.to_alpha_color())
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn every_syntax_resolves() {
        for (css, hex) in [
            ("RebeccaPurple", "#663399"),
            ("#f008", "#ff000088"),
            ("rgba(255, 0, 0, 50%)", "#ff000080"),
            ("rgb(300 calc(2 * 10) none)", "#ff1400"),
            ("hsl(0.5turn 100 50)", "#00ffff"),
            ("hwb(120 0% 50%)", "#008000"),
            ("color(display-p3 1 0 0)", "#ff0000"),
            ("oklch(100% 0 0)", "#ffffff"),
            ("rgb(from #102030 b g calc(r * 2) / 1)", "#302020"),
            ("color-mix(in srgb, 25% red, blue)", "#4000bf"),
            ("color-mix(in srgb, red 20%, red 20%)", "#ff000066"),
            ("light-dark(teal, red)", "#008080"),
        ] {
            let resolved = parse(css).map(|color| color.to_string());
            assert_eq!(resolved.as_deref(), Some(hex), "{css}");
        }
    }

    #[test]
    fn mistakes_are_no_colours() {
        for css in [
            "",
            "#12",
            "bleu",
            "greytext",
            "rgb(1, 2)",
            "rgb(1, 2%, 3)",
            "color(nope 1 1 1)",
            "currentColor",
            "red blue",
        ] {
            assert_eq!(parse(css), None, "{css}");
        }
    }
}
