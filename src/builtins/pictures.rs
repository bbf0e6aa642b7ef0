//! Pictures of schemes over Spec Z.

use std::path::Path;

use super::files::write_text;
use crate::lang::{Builtin, Call, FromValue, Outcome, Subject, Value};
use crate::notation::picture::Scene;
use crate::values::Picture;
use crate::values::cohomology::TorsorValue;
use crate::values::fibres::FibreValue;
use crate::values::groups::{Map, chain};
use crate::values::rings::Ring;
use crate::values::schemes::Scheme;
use crate::values::schemes::diagrams::{chain_of_parts, poset};

pub const SUBJECT: Subject = Subject {
    title: "Pictures",
    builtins: &[Builtin {
        signatures: &[
            "picture(X: GroupScheme | Torsor | Ring | Fibre | [GroupScheme] | [Fibre] | [GroupMap])",
            "picture(X: GroupScheme | Torsor | Ring | Fibre | [GroupScheme] | [Fibre] | [GroupMap], path: String, overwrite: Boolean = false)",
        ],
        definition: "Draws a group scheme, a torsor or the spectrum of a ring over Spec Z. Each component is a strand, labelled by its field. Strands join over the primes where the components meet, and have gaps where points are removed. Every prime that is not drawn has an ordinary fibre. For a group scheme, the legend gives the parts of each fibre that is not étale. A list of subgroups or of models is drawn as a poset, and a `reduction` as its chain of parts. A list of homomorphisms that compose, such as a long exact sequence, is drawn as a sequence. With a path, the picture goes to that file as SVG.",
        example: &[
            (
                "picture(mu(3, Z[1/7]))",
                concat!(
                    "mu_3 over Z[1/7]\n",
                    "\n",
                    "          Q  -----------.   .-------------(   )--\n",
                    "                        +-*-+\n",
                    "Q(sqrt(-3))  -----------'   '-------------(   )--\n",
                    "\n",
                    "     Spec Z  --- 2 ------ 3 ------ 5 ------ 7 ---\n",
                    "\n",
                    "      --*--  components meet over 3\n",
                    "      (   )  removed over 7\n",
                    "             at 3: multiplicative of order 3",
                ),
            ),
            (
                "picture(constant(3, Z[1/7]))",
                concat!(
                    "Z/3 over Z[1/7]\n",
                    "\n",
                    "     Q  -----------------------------(   )--\n",
                    "     Q  -----------------------------(   )--\n",
                    "     Q  -----------------------------(   )--\n",
                    "\n",
                    "Spec Z  --- 2 ------ 3 ------ 5 ------ 7 ---\n",
                    "\n",
                    "        the components never meet\n",
                    " (   )  removed over 7",
                ),
            ),
            ("picture(mu(6), \"mu6.svg\")", ""),
        ],
        run: picture,
    }],
};

fn draw(call: &Call) -> Outcome<Picture> {
    let subject = call.value(0)?.clone();
    if let Some(scheme) = subject.downcast::<Scheme>() {
        let scheme = scheme.settled()?;
        let mut scene = Scene::of(scheme.group()?.ring())?;
        scene.notes = scheme.fibre_notes()?;
        Ok(Picture::of_scene(scheme.into(), scene))
    } else if let Some(torsor) = subject.downcast::<TorsorValue>() {
        let scene = Scene::of(torsor.ring()?.order())?;
        Ok(Picture::of_scene(subject, scene))
    } else if let Some(ring) = subject.downcast::<Ring>() {
        let scene = Scene::of(ring.order())?;
        Ok(Picture::of_scene(subject, scene))
    } else if let Some(fibre) = subject.downcast::<FibreValue>() {
        let diagram = chain_of_parts(&fibre.orders()?);
        Ok(Picture::of_diagram(subject, None, diagram))
    } else if let Some(all) = call
        .get::<Vec<FibreValue>>(0)
        .ok()
        .filter(|all| !all.is_empty())
    {
        let diagram = FibreValue::poset(&all).map_err(|fault| call.blame(0, fault))?;
        let title = format!("subgroups over {}", Value::from(all[0].base()).brief());
        Ok(Picture::of_diagram(subject, Some(title), diagram))
    } else if let Some(maps) = Vec::<Map>::from_value(&subject).filter(|maps| !maps.is_empty()) {
        let (chain, title) = chain(&Vec::from_iter(&maps)).map_err(|fault| call.blame(0, fault))?;
        Ok(Picture::of_chain(subject, title, chain))
    } else {
        let schemes: Vec<Scheme> = call.get(0)?;
        let (diagram, title) = poset(&schemes).map_err(|fault| call.blame(0, fault))?;
        Ok(Picture::of_diagram(subject, Some(title), diagram))
    }
}

fn picture(call: &Call) -> Outcome<Value> {
    let path = call.optional::<String>(1)?;
    let extension = path
        .as_ref()
        .map(|path| Path::new(path).extension().unwrap_or_default());
    if extension.is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
        return Err(call.error(
            1,
            "a picture is written as SVG, so the name must end in .svg",
        ));
    }
    let picture = draw(call)?;
    match path {
        Some(_) => write_text(call, 1, &picture.to_svg()?),
        None => Ok(picture.into()),
    }
}
