//! The layers of `docs/architecture.md` depend one way, and so do the folders within them.

mod imports;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use imports::{Graph, Module, circles, graph};

/// From the bottom up.
const LAYERS: &[&str] = &[
    "error",
    "limits",
    "routes",
    "control",
    "lazy",
    "text",
    "pari",
    "arith",
    "abelian",
    "finite",
    "field",
    "local",
    "order",
    "scheme",
    "cohomology",
    "selmer",
    "duality",
    "forms",
    "curves",
    "api",
    "lang",
    "notation",
    "values",
    "builtins",
    "repl",
];

/// Files of one folder may import each other. So may those of each of these sets of folders,
/// where a value keeps what the other folders have computed about it.
const CIRCULAR: &[&[&str]] = &[
    // A field keeps its ring of integers.
    &["field/number", "field/integers"],
    // An order keeps its groups, whose elements are divisors.
    &["order", "order/ring", "order/groups"],
    // A group scheme keeps the orbits on its points.
    &["scheme", "scheme/subgroup"],
    // A setting chooses its route, and a route may start from Hom in another setting.
    &["cohomology", "cohomology/setting"],
];

fn project() -> Graph {
    graph(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"))
}

fn height(module: &Module) -> usize {
    let position = |layer: &String| LAYERS.iter().position(|known| known == layer);
    let known = |layer| position(layer).unwrap_or_else(|| panic!("{layer} is not in LAYERS"));
    module.first().map_or(LAYERS.len(), known)
}

fn upward_imports(graph: &Graph) -> Vec<String> {
    let edges = graph
        .iter()
        .flat_map(|(from, all)| all.iter().map(move |to| (from, to)));
    let upward = edges.filter(|(from, to)| height(to) > height(from));
    upward
        .map(|(from, to)| format!("{} imports {}", from.join("/"), to.join("/")))
        .collect()
}

fn names(circle: BTreeSet<&Module>) -> Vec<String> {
    circle.iter().map(|module| module.join("/")).collect()
}

/// The folder that holds the file of a module.
fn folder(graph: &Graph, module: &Module) -> String {
    let is_folder = (graph.keys()).any(|other| other != module && other.starts_with(module));
    module[..module.len() - usize::from(!is_folder)].join("/")
}

/// The circles of imports that cross folders, other than those that are allowed to.
fn stray_circles(graph: &Graph, allowed: &[&[&str]]) -> Vec<Vec<String>> {
    let is_stray = |circle: &BTreeSet<&Module>| {
        let folders: BTreeSet<_> = circle.iter().map(|file| folder(graph, file)).collect();
        let covers = |set: &&[&str]| folders.iter().all(|folder| set.contains(&&**folder));
        folders.len() > 1 && !allowed.iter().any(covers)
    };
    circles(graph)
        .into_iter()
        .filter(is_stray)
        .map(names)
        .collect()
}

#[test]
fn no_layer_imports_one_above_it() {
    assert_eq!(upward_imports(&project()), [""; 0]);
}

#[test]
fn a_circle_of_imports_stays_within_a_folder() {
    let found = stray_circles(&project(), CIRCULAR);
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn builtins_define_no_kind_of_value() {
    let graph = project();
    for module in graph
        .keys()
        .filter(|module| module.starts_with(&["builtins".into()]))
    {
        let stem = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("src")
            .join(module.join("/"));
        let text = fs::read_to_string(stem.with_extension("rs"))
            .or_else(|_| fs::read_to_string(stem.join("mod.rs")));
        assert!(!text.unwrap().contains("impl Object for"), "{module:?}");
    }
}

#[test]
fn an_import_is_followed_through_reexports_and_written_paths() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("order")).unwrap();
    for (file, text) in [
        ("lib.rs", "mod field; mod order;"),
        ("field.rs", "pub struct K(crate::order::R);"),
        (
            "order/mod.rs",
            "mod ring; mod a; mod b; pub use ring::Ring as R;",
        ),
        ("order/a.rs", "pub struct A(super::b::B);"),
        ("order/b.rs", "pub struct B(Box<super::a::A>);"),
        (
            "order/ring.rs",
            "use crate::field::{self}; pub struct Ring(field::K);",
        ),
    ] {
        fs::write(folder.path().join(file), text).unwrap();
    }
    let graph = graph(folder.path());
    assert_eq!(upward_imports(&graph), ["field imports order/ring"]);
    assert_eq!(circles(&graph).len(), 2);
    assert_eq!(stray_circles(&graph, &[]), [["field", "order/ring"]]);
    assert!(stray_circles(&graph, &[&["", "order"]]).is_empty());
}
