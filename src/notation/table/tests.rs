use std::time::{Duration, Instant};

use rug::Rational;

use super::*;
use crate::arith::Random;
use crate::error::ErrorKind;
use crate::lang::{Cause, Value};
use crate::text;

/// The curves 11a1 and 37a1 of Cremona's tables, as people keep them.
const LABELLED: &[&str] = &[
    "11 a 1 [0,-1,1,-10,-20] 0 5\n37 a 1 [0,0,1,-1,0] 1 1\n",
    "11\ta\t1\t[0,-1,1,-10,-20]\t0\t[5]\t[5:5:1]\n37 a 1 [0,0,1,-1,0] 1 [] [0:0:1]",
    "# two curves\n\n11a1: [0, −1, 1, −10, −20]\n[0 0 1 -1 0] 37a1 # rank 1\n",
    "N class number ainvs rank\n11 a 1 [0, -1, 1, -10, -20] 0\n37 a 1 [0, 0, 1, -1, 0] 1\n",
    "11a1,0,-1.000e+00,1,-1.0E+01,-20\n37a1,0,0,1,-1,0\n",
    "label,ainvs\n11a1,\"[0,-1,1,-10,-20]\"\n,\n\n37a1,\"[0, 0, 1, -1, 0]\"\n",
    "ainvs,label\n[0,-1,1,-10,-20],11a1\nainvs,label\n\"{0,0,1,-1,0}\",37a1\n",
    "LABEL; Torsion; A-Invariants\n11a1; [1, 5]; \"[0; -1; 1; -10; -20]\"\n;;\n37a1;[];0,0,1,-1,0\n",
    "sep=;\nCurves [2024];;\n\nCurve;A1;A2;A3;A4;A6\n11a1;0;-1;1;-10,0;-20.00\n37a1;0;0;1;-1;0\n",
    "Conductor\tClass\tNumber\ta_6\ta_4\ta_3\ta_2\ta_1\n11\ta\t1\t-20\t-10\t1\t-1\t0\n37\ta\t1\t0\t-1\t1\t0\t0\n",
    "label  a1 a2 a3  a4  a6\n11a1    0 -1  1 -10 -20\n37a1    0  0  1  -1   0\n",
    "notes,Cremona label,coefficients\n\"two\nlines\",11a1,\"[0,-1,1,-10,-20]\"\n(see,37a1,\"(0,0,1,-1,0)\"\n",
    "Label,Weierstrass coefficients\n\"=HYPERLINK(\"\"a\"\",\"\"11a1\"\")\",\"[0,-1,1,-10,-20]\"\n=\"37a1\",\"[0,0,1,-1,0]\"",
    "| label | curve |\n|---|---|\n| 11a1 | [0,-1,1,-10,-20] |\n| 37a1 | [0,0,1,-1,0] |\n",
    "Nr;Kurve;Torsion;Gleichung\n1;11a1;[1,5];[0,-1,1,-10,-20]\n2;37a1;[];[0,0,1,-1,0]\n",
    "label,ainvs\n# checked,\"so far\n11a1,\"[0,-1,1,-10,-20]\"\n// and \",\"\n37a1,\"[0,0,1,-1,0]\"\n",
    "label,note,curve\n11a1,\"see\ndata = [[x]]\",\"[0,-1,1,-10,-20]\"\n37a1,,\"[0,0,1,-1,0]\"\n",
    // ecdata's paricurves and degphi, with sets of primes that could pass for curves.
    "[\"11a1\", [0,-1,1,-10,-20], []]\n[\"37a1\", [0,0,1,-1,0], [[0,0]]]\n",
    "11 a 1 30 {2,3,5} [0,-1,1,-10,-20]\n37 a 1 2310 {2,3,5,7,11} [0,0,1,-1,0]\n",
    "11a1 0 -1 1 -10 -20 0\n37a1 0 0 1 -1 0 1\n",
    // The LMFDB's downloads with `columns`: gp, Magma, SageMath, text and CSV.
    r#"
\\ Query "{'rank': [0, 1]}" gave 2 curves, it's said
columns = ["lmfdb_label", "bad_primes", "cm", "ainvs"];
data = {[
["11a1", [2, 3, 5, 7, 11], null, [0, -1, 1, -10, -20]],
["37a1", [37], 0.5, [0, 0, 1, -1, 0]]
]};
make_data() =
{
    return(apply(row -> ellinit(row[4]), data));
}
"#,
    r#"// [Label, Torsion, Weierstrass equation]
columns := ["Clabel", "torsion_structure", "ainvs"];
data := [
[*"11a1", [5], [0, -1, 1, -10, -20]*],
[* "37a1", [], [0, 0, 1, -1, 0] *]
];
function make_data()
    return [EllipticCurve(row[3]) : row in data];
end function;
"#,
    r##"columns = ["ainvs", "note", "lmfdb_label"]
data = [
[[0, -1, 1, -10, -20], "# ], \" //", "11a1"],  # the first
[[0, 0, 1, -1, 0], None, '37a1'],
]
def make_data():
    curves = [EllipticCurve(row[0]) for row in data]
    return curves
"##,
    "#  [Label, Bad primes, Weierstrass equation]\n\n\"11a1\"\t[2, 3, 5, 7, 11]\t[0, -1, 1, -10, -20]\n\"37a1\"\t[37]\t[0, 0, 1, -1, 0]\n\n# Label --\n#  a \"name, or\n",
    "\"=HYPERLINK(\"\"a\"\", \"\"lmfdb_label\"\")\",\"=HYPERLINK(\"\"b\"\", \"\"bad_primes\"\")\",\"=HYPERLINK(\"\"c\"\", \"\"ainvs\"\")\"\n11a1,\"[2, 3, 5, 7, 11]\",\"[0, -1, 1, -10, -20]\"\n37a1,[37],\"[0, 0, 1, -1, 0]\"\n",
    // Those with `labels`, two that were joined, and a list that someone wrote.
    "labels := [*\\\n\"11a1\",\n\"37a1\"*];\n\ndata := [*\\\n[*0, -1, 1, -10, -20*],\n[*0, 0, 1, -1, 0*]*];\n",
    "labels = [\\\n\"11a1\"]\ndata = [\\\n[[0, -1, 1, -10, -20]]]\nlabels = [\"37a1\"]\ndata = [[0, 0, 1, -1, 0]]\n",
    "curves = [['11a1', [0, -1, 1, -10, -20]], ['37a1', [0, 0, 1, -1, 0]]]",
    "11a1 = [0, -1, 1, -10, -20]\n37a1 = [0, 0, 1, -1, 0]\n",
];

fn read(bytes: &[u8]) -> Vec<(String, Vec<Rational>)> {
    let text = text::decode(bytes);
    let rows = read_curves(&text).unwrap_or_else(|fault| panic!("{text}: {}", fault.message()));
    rows.into_iter()
        .map(|row| (row.label, row.invariants))
        .collect()
}

fn curve<const N: usize>(label: &str, invariants: [i32; N]) -> (String, Vec<Rational>) {
    (label.to_owned(), invariants.map(Rational::from).to_vec())
}

#[test]
fn every_layout_and_encoding_gives_the_same_curves() {
    let expected = [
        curve("11a1", [0, -1, 1, -10, -20]),
        curve("37a1", [0, 0, 1, -1, 0]),
    ];
    for form in LABELLED {
        let saved = format!("\u{feff}{}", form.replace('\n', "\r\n"));
        let wide: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [form.as_bytes(), saved.as_bytes(), &wide] {
            assert_eq!(read(bytes), expected, "{form}");
        }
    }
}

#[test]
fn a_curve_with_no_label_is_known_by_its_list() {
    let expected = [
        curve("[0, 0, 1, -1, 0]", [0, 0, 1, -1, 0]),
        curve("[-1, 0]", [-1, 0]),
    ];
    for form in [
        "[0,0,1,-1,0]\n[-1,0]",
        "0 0 1 -1 0\n\"[-1, 0]\",\n",
        "ainvs\n\"0,0,1,-1,0\"\n[-1,0]",
    ] {
        assert_eq!(read(form.as_bytes()), expected, "{form}");
    }
    assert_eq!(read(b"[1/4, 0]")[0].1[0], Rational::from((1, 4)));
    for empty in ["label,ainvs\n", "", "\n", "data = {[\n]};", "[0,0,0,0,0]"] {
        assert_eq!(read(empty.as_bytes()), [], "{empty}");
    }
}

#[test]
fn early_downloads_and_the_input_of_eclib_have_no_labels() {
    let expected = [
        curve("[0, 0, 1, -1, 0]", [0, 0, 1, -1, 0]),
        curve("[0, 1, 1, -2, 0]", [0, 1, 1, -2, 0]),
    ];
    for form in [
        "\\\\ [a1,a2,a3,a4,a6]\ndata = [\\\n[0, 0, 1, -1, 0],\\\n[0, 1, 1, -2, 0]]\n",
        "/*\n Each entry is\n [a1,a2,a3,a4,a6] (1 2 3 4)\n*/\ndata := [\\\n[0,0,1,-1,0],\\\n[0,1,1,-2,0]];",
        "[[0, 0, 1, -1, 0], [0, 1, 1, -2, 0]]",
        "[0,0,1,-1,0]\n[0,1,1,-2,0]\n[0, 0, 0, 0, 0]\n",
        "[0,0,1,-1,0] 1\n[0,1,1,-2,0] 2\n[0,0,0,0,0] 0\n",
        "0 0 1 -1 0\n0 1 1 -2 0\n0 0 0 0 0\n",
        "0 0 1 -1 0\t1\n0 1 1 -2 0\t2\n",
        "0\n\n0 0 1 -1 0 1\n0 1 1 -2 0 2\n\n0  0  0  0  0  0\n\nThese are 2 curves.\n",
    ] {
        assert_eq!(read(form.as_bytes()), expected, "{form}");
    }
}

#[test]
fn a_label_holds_no_control_character() {
    for form in [
        "label,ainvs\n\"a\x1bb\u{9b}\",\"[0, 1]\"",
        "a\x1bb\u{9b} [0, 1]",
        "labels = [\"a\x1bb\u{9b}\"]\ndata = [[0, 1]]",
    ] {
        assert_eq!(read(form.as_bytes()), [curve("a?b??", [0, 1])]);
    }
}

#[test]
fn a_bad_line_is_named_with_its_cause() {
    for (text, expected) in [
        (
            "11a1 [0,-1,1,-10]\n[0,1]",
            "line 1: a curve has the 5 numbers",
        ),
        (
            "[0,1]\n\n11a1 [0,-1,1,-10] 0 [2,4]",
            "line 3: a curve has the 5 numbers",
        ),
        (
            "11a1 [0,-1,1,-10\n[0,1]",
            "line 1: a bracket is never closed",
        ),
        ("11a1\n[0,1]", "line 1: there is no list"),
        ("[0,1]\nTotal: 1", "line 2: there is no list"),
        ("\nnothing here", "line 2: there is no list"),
        ("[0,1]\n[0,x]", "line 2: `x` is not an integer"),
        ("[0,1]\n[1/0,1]", "line 2: `1/0` is not an integer"),
        (
            "label,N,rank,torsion,sha,c\n11a1,11,0,5,1,5",
            "line 2: there is no list",
        ),
        (
            "Title\nlabel,ainvs\n\"a\nb\",[0,1]\n\n37a1,\n",
            "line 6: the a-invariants are missing",
        ),
        (
            "a4;a6\n1;1.23457E+15",
            "line 2: `1.23457E+15` is not an integer",
        ),
        ("a4;a6\n1;1.000", "line 2: `1.000` is not an integer"),
        ("a4,a6\n1,1,234", "line 2: this row has 3 cells"),
        ("label,a4,a6\nE,0,1\nTotal,0,1", "line 3: this row sums up"),
        ("[0,1]\n0 0 0 0 0\n[0,2]", "line 3: this curve comes after"),
        (
            "11 0 -1 1 -10 20\n37 0 0 1 -1 0",
            "line 1: there is no list",
        ),
        ("1 0 0 1 -1 0", "line 1: there is no list"),
        ("37 0 0 1 -1 0\n0 0 0 0 0", "line 1: there is no list"),
        ("1 0 0 1 -1 0\n0 0 0 0 0 0", "line 1: there is no list"),
        (
            "1 0 0 1 -1 0\n2 0 1 1 -2 0\n0 0 0 0 0 0",
            "line 1: there is no list",
        ),
        (
            "data = [\n[0,1],\n[0,2]\n",
            "line 3: a bracket is never closed",
        ),
        ("data = [\n[0,1]\n[0,2]]", "line 3: a comma or `]`"),
        (
            "data = [[0,1],\n[0,system(\"a\")]]",
            "line 2: `system(\"a\")` is not an integer",
        ),
        (
            "data = [[0,1]]\nE = [0,0,1,-1,0]",
            "line 2: this looks like a curve",
        ),
        (
            "labels = [\"a\"]\ndata = [[0,1],[0,2]]",
            "line 2: the list `labels` has 1",
        ),
        ("data = [[\"15.a5\", [2, 4]]]", "line 1: there is no list"),
        (
            "columns = [\"label\", \"torsion\"]\ndata = [[\"a\", [2, 4]]]",
            "line 1: none of these columns",
        ),
        (
            "# [Label, Torsion]\n\"15.a5\"\t[2, 4]",
            "line 1: none of these columns",
        ),
        (
            "columns = [\"label\", \"ainvs\"]\ndata = [\n[[0, 1]]]",
            "line 3: this row is not a list with",
        ),
        // Curves over number fields.
        (
            "data = [[[1,0,0,0,1], [[0],[0],[1],[-1],[0]]]]",
            "line 1: this row has several",
        ),
        (
            "data = [[[1,0,1], [[0],[0],[1],[-1],[0]]]]",
            "line 1: an a-invariant is a list",
        ),
        ("a4,a6\n1,", "line 2: an a-invariant is missing"),
        (
            "ainvs,notes\n[0,1],\"odd\n[0,2],fine",
            "line 2: a quote is never closed",
        ),
    ] {
        let message = read_curves(text).map_or_else(
            |fault| fault.message().to_owned(),
            |rows| format!("{rows:?}"),
        );
        assert!(message.starts_with(expected), "{text}: {message}");
    }
}

#[test]
fn a_label_that_looks_like_syntax_keeps_its_row() {
    for label in ["#1", "// a", "\\\\b", "```", "(11", "[1", "{"] {
        let rows = [["label", "curve"], [label, "[-1, 0]"]];
        let text = csv_text(rows.iter().map(|row| row.map(Value::from).to_vec())).unwrap();
        assert_eq!(read(text.as_bytes()), [curve(label, [-1, 0])], "{text}");
    }
}

#[test]
fn text_is_never_a_formula_and_an_integer_is_never_text() {
    let texts = [
        "=1+1",
        "+1",
        "-3",
        "@A1",
        " =1",
        "\tx",
        "a,\"b\"\n",
        "x - 1",
        "a;=1+1",
        "a\t=1",
    ];
    let row = texts.map(Value::from).into_iter().chain([
        (-3).into(),
        Rational::from((-1, 2)).into(),
        Value::Nothing,
    ]);
    assert_eq!(
        csv_text([row.collect()].into_iter()).unwrap(),
        "'=1+1,'+1,'-3,'@A1,' =1,\"'\tx\",\"a,\"\"b\"\"\n\",x - 1,\"a;=1+1\",\"a\t=1\",-3,'-1/2,\n"
    );
}

/// `GSX_FUZZ_SECONDS` makes this go on for that long.
#[test]
fn a_mutated_table_reads_back_from_its_csv_or_is_refused_with_a_line() {
    const PIECES: &[&str] = &[
        "[", "]", "(", "}", ",", ";", "\t", "\"", "'", "\n", " ", "=", "-", "−", "/", "0", "#",
        "a1", "é", "*", "\\", "/*", "data=[",
    ];
    let seconds = std::env::var("GSX_FUZZ_SECONDS").map_or(0, |s| s.parse().unwrap());
    let deadline = Instant::now() + Duration::from_secs(seconds);
    let (mut source, mut count, mut accepted) = (Random::new(13), 0, 0);
    let mut below = |bound: usize| source.below(bound as u64) as usize;
    while count < 3000 || Instant::now() < deadline {
        let mut bytes = LABELLED[count % LABELLED.len()].as_bytes().to_vec();
        for _ in 0..=below(4) {
            let start = below(bytes.len() + 1);
            let end = (start + below(2) * below(8)).min(bytes.len());
            let piece = match below(8) {
                0 => vec![below(256) as u8],
                1 => LABELLED[below(LABELLED.len())]
                    .bytes()
                    .skip(below(40))
                    .take(below(30))
                    .collect(),
                _ => PIECES[below(PIECES.len())].into(),
            };
            bytes.splice(start..end, piece);
        }
        let text = text::decode(&bytes);
        match read_curves(&text) {
            Ok(rows) => {
                let cells = rows
                    .iter()
                    .map(|row| vec![row.label.as_str().into(), row.invariants.clone().into()]);
                let again = csv_text(
                    [vec!["label".into(), "curve".into()]]
                        .into_iter()
                        .chain(cells),
                )
                .unwrap();
                let again = read(again.as_bytes());
                assert!(
                    again
                        .iter()
                        .map(|row| &row.1)
                        .eq(rows.iter().map(|row| &row.invariants)),
                    "{text}"
                );
                accepted += 1;
            }
            Err(fault) => {
                assert_eq!(fault.cause(), Cause::Error(ErrorKind::Undefined), "{text}");
                let line = fault
                    .message()
                    .strip_prefix("line ")
                    .and_then(|rest| rest.split(':').next()?.parse().ok());
                assert!(
                    line.is_some_and(|line: usize| line <= text.lines().count().max(1)),
                    "{text}"
                );
            }
        }
        count += 1;
    }
    println!("{count} tables, of which {accepted} were read");
    assert!(accepted > 0);
}
