//! A picture as a value: of a scheme over Spec Z, of a poset, or of a sequence.

use crate::lang::{Format, Object, Outcome, Style, Value};
use crate::notation::picture::{Chain, Diagram, Scene};
use crate::notation::source::call_source;

enum Drawing {
    Scene(Scene),
    Diagram(Diagram),
    Chain(Chain),
}

pub struct Picture {
    subject: Value,
    /// In place of the subject, as for a list.
    title: Option<String>,
    drawing: Drawing,
}

impl Picture {
    pub fn of_scene(subject: Value, scene: Scene) -> Self {
        Self {
            subject,
            title: None,
            drawing: Drawing::Scene(scene),
        }
    }

    pub fn of_diagram(subject: Value, title: Option<String>, diagram: Diagram) -> Self {
        Self {
            subject,
            title,
            drawing: Drawing::Diagram(diagram),
        }
    }

    pub fn of_chain(subject: Value, title: String, chain: Chain) -> Self {
        Self {
            subject,
            title: Some(title),
            drawing: Drawing::Chain(chain),
        }
    }

    fn title(&self, style: Style) -> Outcome<String> {
        self.title
            .clone()
            .map_or_else(|| self.subject.show(style), Ok)
    }

    pub fn to_svg(&self) -> Outcome<String> {
        let title = self.title(Style {
            unicode: true,
            ..Style::default()
        })?;
        Ok(match &self.drawing {
            Drawing::Scene(scene) => scene.to_svg(&title),
            Drawing::Diagram(diagram) => diagram.to_svg(&title),
            Drawing::Chain(chain) => chain.to_svg(&title),
        })
    }
}

impl Object for Picture {
    fn kind() -> &'static str {
        "a picture"
    }

    fn show(&self, style: Style) -> Outcome<String> {
        let title = self.title(style)?;
        Ok(match &self.drawing {
            Drawing::Scene(scene) => scene.to_text(&title, style.unicode),
            Drawing::Diagram(diagram) => diagram.to_text(&title, style.unicode),
            Drawing::Chain(chain) => chain.to_text(&title, style.unicode),
        })
    }

    fn render(&self, format: Format) -> Outcome<Option<String>> {
        let source = || call_source("picture", std::slice::from_ref(&self.subject));
        matches!(format, Format::Source).then(source).transpose()
    }
}
