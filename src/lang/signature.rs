//! The text of a signature, and an entry in the help.

/// One way to call a name: `Selmer(E: EllipticCurve, n: Natural, places: [Place] = all)`.
#[derive(Clone, Copy)]
pub struct Signature<'a> {
    pub text: &'a str,
    pub name: &'a str,
    pub is_constant: bool,
    /// Whether help and errors mention it.
    pub is_listed: bool,
}

/// `places: [Place] = all`.
#[derive(Clone, Copy)]
pub struct Parameter<'a> {
    pub name: &'a str,
    pub type_text: &'a str,
    pub default: Option<&'a str>,
}

impl<'a> Signature<'a> {
    pub fn new(declared: &'a str) -> Self {
        let text = declared.trim_start_matches('~');
        let name = text.split_once('(').map_or(text, |(name, _)| name);
        Self {
            text,
            name,
            is_constant: name.len() == text.len(),
            is_listed: text.len() == declared.len(),
        }
    }

    /// What stands between the commas. No type or default holds one.
    fn parts(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let inside = self.text[self.name.len()..].trim_matches(['(', ')']);
        inside.split(',').map(str::trim).filter(|p| !p.is_empty())
    }

    pub fn is_variadic(&self) -> bool {
        self.parts().any(|part| part == "...")
    }

    pub fn parameters(&self) -> impl Iterator<Item = Parameter<'a>> + use<'a> {
        self.parts().filter(|part| *part != "...").map(|part| {
            let (head, default) = match part.split_once(" = ") {
                Some((head, default)) => (head, Some(default)),
                None => (part, None),
            };
            let (name, type_text) = head.split_once(": ").unwrap_or((head, ""));
            Parameter {
                name,
                type_text,
                default,
            }
        })
    }

    /// The names of the optional arguments.
    pub fn named(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.parameters()
            .filter_map(|parameter| parameter.default.and(Some(parameter.name)))
    }

    /// The call without its types, where room is short: `Selmer(E, n, places = all)`.
    pub fn untyped(&self) -> String {
        let write = |Parameter { name, default, .. }| match default {
            Some(default) => format!("{name} = {default}"),
            None => name.to_owned(),
        };
        let more = self.is_variadic().then(|| "...".to_owned());
        let parts = Vec::from_iter(self.parameters().map(write).chain(more));
        format!("{}({})", self.name, parts.join(", "))
    }
}

/// What help and the manual say of a builtin, or of a function of the standard library.
pub struct Entry {
    pub subject: &'static str,
    pub signatures: Vec<Signature<'static>>,
    pub definition: String,
    pub example: Vec<(String, String)>,
}

impl Entry {
    pub fn name(&self) -> &'static str {
        self.signatures
            .first()
            .map_or("", |signature| signature.name)
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.signatures
            .iter()
            .any(|signature| signature.name == name)
    }
}
