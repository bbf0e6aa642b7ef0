//! The builtins, one file to a subject. To add a subject, write its file and list it here.

mod cohomology;
mod conventions;
mod curves;
mod fibres;
mod files;
mod groups;
mod integers;
mod lists;
mod matrices;
mod number_fields;
mod pictures;
mod polynomials;
mod program;
mod rings;
mod schemes;
mod strings;
mod tables;
mod types;

use crate::lang::{Library, Subject};

/// In the order of the manual, in which the first signature that takes a call wins.
const SUBJECTS: &[Subject] = &[
    integers::SUBJECT,
    polynomials::SUBJECT,
    matrices::SUBJECT,
    lists::SUBJECT,
    strings::SUBJECT,
    groups::abelian_groups::SUBJECT,
    groups::maps::SUBJECT,
    rings::orders::SUBJECT,
    rings::elements::SUBJECT,
    rings::ideals::SUBJECT,
    rings::relative::SUBJECT,
    groups::finite_groups::SUBJECT,
    schemes::group_schemes::SUBJECT,
    schemes::equations::SUBJECT,
    schemes::hopf_algebras::SUBJECT,
    schemes::points::SUBJECT,
    schemes::homomorphisms::SUBJECT,
    schemes::subgroups::SUBJECT,
    schemes::properties::SUBJECT,
    number_fields::SUBJECT,
    schemes::models::SUBJECT,
    schemes::dual_pairs::SUBJECT,
    schemes::galois_modules::SUBJECT,
    schemes::galois_actions::SUBJECT,
    schemes::functors::SUBJECT,
    cohomology::extensions::SUBJECT,
    cohomology::torsors::SUBJECT,
    schemes::pairings::SUBJECT,
    cohomology::induced_maps::SUBJECT,
    pictures::SUBJECT,
    curves::elliptic_curves::SUBJECT,
    curves::local_data::SUBJECT,
    curves::selmer_groups::SUBJECT,
    cohomology::local_conditions::SUBJECT,
    cohomology::local_extensions::SUBJECT,
    cohomology::sequences::SUBJECT,
    cohomology::duality::SUBJECT,
    schemes::automorphisms::SUBJECT,
    cohomology::forms::SUBJECT,
    curves::jacobians::SUBJECT,
    curves::rational_points::SUBJECT,
    curves::ranks::SUBJECT,
    curves::coverings::SUBJECT,
    fibres::finite_rings::SUBJECT,
    fibres::group_schemes::SUBJECT,
    fibres::structure::SUBJECT,
    fibres::homomorphisms::SUBJECT,
    fibres::classes::SUBJECT,
    fibres::points::SUBJECT,
    program::SUBJECT,
    files::SUBJECT,
    tables::SUBJECT,
];

/// The files of the standard library. `src/lang/stdlib.rs` describes their form.
const STDLIB: &[&str] = &[
    include_str!("../../stdlib/arithmetic.gsx"),
    include_str!("../../stdlib/lists.gsx"),
    include_str!("../../stdlib/tables.gsx"),
    include_str!("../../stdlib/orders.gsx"),
    include_str!("../../stdlib/schemes.gsx"),
    include_str!("../../stdlib/galois.gsx"),
];

pub fn library() -> Library {
    Library::new(SUBJECTS, STDLIB, types::TYPES, conventions::CONVENTIONS)
}

#[cfg(test)]
mod tests {
    mod classes;
    mod duality;
    mod sequences;
    mod shuffled;

    use std::collections::BTreeSet;

    use super::*;
    use crate::lang::{Signature, Source, syntax};

    #[test]
    fn every_entry_has_a_name_a_definition_and_an_example() {
        for entry in library().entries() {
            let name = entry.name();
            assert!(
                entry.signatures.iter().all(|s| syntax::is_name(s.name)),
                "{name}"
            );
            assert!(entry.definition.ends_with('.'), "{name} needs a definition");
            assert!(!entry.example.is_empty(), "{name} needs an example");
        }
    }

    #[test]
    fn every_type_that_a_signature_names_exists_and_every_type_is_named() {
        let builtins = SUBJECTS.iter().flat_map(|subject| subject.builtins);
        let declared = builtins.flat_map(|builtin| builtin.signatures.iter().copied());
        let unlisted = STDLIB.iter().flat_map(|file| file.lines());
        let unlisted = unlisted.filter_map(|line| line.strip_prefix("## ~"));
        let listed = library().entries().into_iter().flat_map(|e| e.signatures);
        let mut unused: BTreeSet<&str> = types::TYPES.iter().map(|own| own.name).collect();
        assert_eq!(unused.len(), types::TYPES.len(), "two types have one name");
        let all = unused.clone();
        for signature in declared.chain(unlisted).map(Signature::new).chain(listed) {
            let choices = signature
                .parameters()
                .flat_map(|p| p.type_text.split(" | "));
            for choice in choices {
                let name = choice.trim_matches(['[', ']']);
                assert!(all.contains(name), "`{name}` in {}", signature.text);
                assert_eq!(choice.matches('[').count(), choice.matches(']').count());
                unused.remove(name);
            }
        }
        assert!(unused.is_empty(), "{unused:?}");
    }

    #[test]
    fn a_signature_in_the_standard_library_agrees_with_its_function() {
        let library = library();
        let lines = STDLIB.iter().flat_map(|file| file.lines());
        for heading in lines.filter_map(|line| line.strip_prefix("fn ")) {
            let name = Signature::new(heading).name;
            let signatures = library.signatures(name);
            assert_eq!(signatures.is_empty(), !library.defines(name), "{name}");
            for signature in signatures {
                assert!(heading.starts_with(&signature.untyped()), "{heading}");
            }
        }
    }

    #[test]
    fn the_standard_library_is_all_listed_and_hides_no_name() {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/stdlib");
        assert_eq!(std::fs::read_dir(folder).unwrap().count(), STDLIB.len());
        let builtins = SUBJECTS.iter().flat_map(|subject| subject.builtins);
        let signatures = builtins.flat_map(|builtin| builtin.signatures);
        let mut names: Vec<&str> = signatures.map(|text| Signature::new(text).name).collect();
        for file in STDLIB {
            let statements = syntax::parse(&Source::new("stdlib", *file)).unwrap();
            let headings: Vec<&str> = file.lines().filter_map(|l| l.strip_prefix("fn ")).collect();
            assert_eq!(
                statements.len(),
                headings.len(),
                "a file may hold only functions"
            );
            for name in headings.iter().map(|heading| Signature::new(heading).name) {
                assert!(!names.contains(&name), "{name} is defined twice");
                names.push(name);
            }
        }
    }
}
