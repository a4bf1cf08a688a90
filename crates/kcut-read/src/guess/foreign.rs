//! The formats that are not read. Several would pass for an edge list, so each is refused by name.

use std::path::Path;

use kcut_core::{Message, Setting, message};

use crate::format::extension;
use crate::text::{Sample, content, coordinate, number, starts_past_blanks, words};
use crate::{ReadError, Reader};

struct Foreign {
    /// It completes "this is …".
    name: &'static str,
    is_shown_by: fn(Sample<'_>) -> bool,
    /// These give it away where the content does not, as in a binary file.
    extensions: &'static [&'static str],
    help: fn() -> Message,
}

const BY_MESHIO: &str = "in Python, kcut.partition(meshio.read(FILE), k) takes it as it is; or convert it with \
    meshio convert FILE NEW.msh --output-format gmsh22 --ascii";

const FOREIGN: &[Foreign] = &[
    Foreign {
        name: "Graphviz's DOT format",
        is_shown_by: is_dot,
        extensions: &[],
        help: || {
            message!("convert it with Graphviz's gv2gml, or networkx's read_dot and write_graphml")
        },
    },
    Foreign {
        name: "a Git LFS pointer to a file",
        is_shown_by: |sample| sample.first_line().starts_with(b"version https://git-lfs"),
        extensions: &[],
        help: || message!("fetch the file itself with git lfs pull"),
    },
    Foreign {
        name: "SteinLib's STP format",
        is_shown_by: |sample| sample.first_line().to_ascii_uppercase().starts_with(b"33D32945"),
        extensions: &[],
        help: || {
            message!(
                "keep only its E lines, and pass {}, {} and {}",
                Setting::Source.to(2),
                Setting::Target.to(3),
                Setting::Weight.to(4)
            )
        },
    },
    Foreign {
        name: "Scotch's graph format",
        is_shown_by: is_scotch,
        extensions: &["grf"],
        help: || message!("convert it to METIS's format with Scotch's gcv -is -oc FILE NEW.graph"),
    },
    Foreign {
        name: "the Trivial Graph Format",
        is_shown_by: |_| false,
        extensions: &["tgf"],
        help: || {
            message!(
                "keep only the lines below its #, which are an edge list, and pass {}",
                Setting::Format.to("edgelist")
            )
        },
    },
    Foreign {
        name: "a mesh in Medit's or MFEM's format",
        is_shown_by: |sample| {
            [&b"MeshVersionFormatted"[..], b"MFEM mesh", b"MFEM NC mesh"]
                .iter()
                .any(|it| sample.first_line().starts_with(it))
        },
        extensions: &[],
        help: || {
            message!("convert it to Gmsh's .msh; for Medit's, gmsh FILE -save -o NEW.msh does that")
        },
    },
    Foreign {
        name: "a mesh in Wavefront's OBJ format",
        is_shown_by: is_obj,
        extensions: &["obj"],
        help: || BY_MESHIO.into(),
    },
    Foreign {
        name: "a mesh in SU2's format",
        is_shown_by: |sample| sample.has_line(|line| starts_past_blanks(line.iter(), b"NDIME=")),
        extensions: &["su2"],
        help: || BY_MESHIO.into(),
    },
    Foreign {
        name: "a mesh in Abaqus's format",
        is_shown_by: |sample| {
            sample.has_line(|line| {
                line.split(|&byte| byte == b',').take(1).any(|it| it.eq_ignore_ascii_case(b"*node"))
            })
        },
        extensions: &["inp"],
        help: || BY_MESHIO.into(),
    },
    Foreign {
        name: "a mesh in Nastran's format",
        is_shown_by: |sample| sample.has_line(|line| line == b"BEGIN BULK"),
        extensions: &["bdf", "nas"],
        help: || BY_MESHIO.into(),
    },
    Foreign {
        name: "a mesh in the OFF format",
        is_shown_by: |sample| sample.first_line() == b"OFF",
        extensions: &["off"],
        help: || BY_MESHIO.into(),
    },
    Foreign {
        name: "a mesh in the PLY format",
        is_shown_by: |sample| sample.first_line() == b"ply",
        extensions: &["ply"],
        help: || BY_MESHIO.into(),
    },
    Foreign {
        name: "a mesh in the STL format",
        is_shown_by: |sample| sample.has_line(|line| line.starts_with(b"facet normal ")),
        extensions: &["stl"],
        help: || BY_MESHIO.into(),
    },
    Foreign {
        name: "a mesh in VTK's format, such as VTU",
        is_shown_by: |sample| {
            sample.text.starts_with(b"# vtk DataFile") || has_element(sample, b"<VTKFile")
        },
        extensions: &["vtk", "vtu"],
        help: || BY_MESHIO.into(),
    },
    Foreign {
        name: "a mesh in the XDMF format",
        is_shown_by: |sample| has_element(sample, b"<Xdmf"),
        extensions: &["xdmf"],
        help: || BY_MESHIO.into(),
    },
    Foreign {
        name: "a mesh in the Exodus format",
        is_shown_by: |_| false,
        extensions: &["exo", "ex2"],
        help: || BY_MESHIO.into(),
    },
    Foreign {
        name: "a circuit in BLIF",
        is_shown_by: |sample| sample.first_line().starts_with(b".model "),
        extensions: &["blif"],
        help: || {
            message!(
                "convert it with yosys -p 'read_blif FILE; hierarchy -auto-top; flatten; write_json NEW.json'"
            )
        },
    },
    Foreign {
        name: "a circuit in the bench format of ISCAS",
        is_shown_by: |sample| {
            sample
                .has_line(|line| starts_past_blanks(line.iter(), b"INPUT(") && line.ends_with(b")"))
        },
        extensions: &["bench"],
        help: || {
            message!(
                "convert it with yosys-abc -c 'read_bench FILE; write_blif NEW.blif', and then yosys -p 'read_blif NEW.blif; write_json NEW.json'"
            )
        },
    },
    Foreign {
        name: "a circuit in Verilog",
        is_shown_by: |sample| {
            sample.has_line(|line| line.starts_with(b"module ") && line.contains(&b'('))
        },
        extensions: &["v", "sv"],
        help: || {
            message!(
                "convert it with yosys -p 'read_verilog FILE; synth -flatten -auto-top; write_json NEW.json'"
            )
        },
    },
    MULTILINE_LIST,
];

const MULTILINE_LIST: Foreign = Foreign {
    name: "networkx's multiline adjacency list",
    is_shown_by: is_multiline_list,
    extensions: &[],
    help: || message!("load it with read_multiline_adjlist, and save it with write_edgelist"),
};

/// Its rows are an edge list, once the options say how to read them.
const AS_RELATIONSHIPS: Foreign = Foreign {
    name: "CAIDA's AS relationships, whose third column is no weight",
    is_shown_by: is_as_relationships,
    extensions: &[],
    help: || message!("pass {}", Setting::Unweighted.on()),
};

/// Fails if the content shows a format that is not read.
pub(crate) fn refuse(sample: Sample<'_>, options: &Reader) -> Result<(), ReadError> {
    let is_explained = options.describes_columns() || options.unweighted;
    let mut candidates = FOREIGN.iter().chain((!is_explained).then_some(&AS_RELATIONSHIPS));
    let found = candidates.find(|format| (format.is_shown_by)(sample));
    found.map_or(Ok(()), |format| Err(format.refusal()))
}

/// The refusal of the format that a file's name promises, if that is not read.
pub(crate) fn by_name(path: Option<&Path>) -> Option<ReadError> {
    let extension = extension(path?)?;
    FOREIGN.iter().find(|format| format.extensions.contains(&&*extension)).map(Foreign::refusal)
}

/// This one has the extension and the name of an ordinary adjacency list, so it is refused even if that format was chosen.
pub(crate) fn refuse_multiline_list(sample: Sample<'_>) -> Result<(), ReadError> {
    if is_multiline_list(sample) { Err(MULTILINE_LIST.refusal()) } else { Ok(()) }
}

impl Foreign {
    fn refusal(&self) -> ReadError {
        fault!("this is {}, which is not read as a graph", self.name).with_help((self.help)())
    }
}

fn has_element(sample: Sample<'_>, start: &[u8]) -> bool {
    sample.first_line().starts_with(b"<")
        && sample.has_line(|line| line.windows(start.len()).take(1000).any(|it| it == start))
}

/// Whether lines with the version 0, two counts, and a base with three flags come first.
fn is_scotch(sample: Sample<'_>) -> bool {
    let lines = content(sample.text).take(3).map(|line| Vec::from_iter(words(line).take(3)));
    let [version, counts, flags] = &Vec::from_iter(lines)[..] else { return false };
    let is_flag = |digit: &u8| b"01".contains(digit);
    matches!(version[..], [b"0"])
        && counts.len() == 2
        && matches!(flags[..], [b"0" | b"1", flags @ [_, _, _]] if flags.iter().all(is_flag))
}

/// Whether several lines are `v X Y Z`.
fn is_obj(sample: Sample<'_>) -> bool {
    let is_point = |line: &&[u8]| {
        line.starts_with(b"v ") && words(line).take(4).filter_map(coordinate).count() == 3
    };
    let is_dimacs = sample.has_line(|line| line.starts_with(b"p "));
    content(sample.text).take(Sample::MARKED_LINES).filter(is_point).count() > 2 && !is_dimacs
}

/// Whether `graph {` or `digraph NAME {` comes after any comments.
fn is_dot(sample: Sample<'_>) -> bool {
    let mut text = sample.text.trim_ascii_start();
    while let Some(end) = [(&b"/*"[..], &b"*/"[..]), (b"//", b"\n"), (b"#", b"\n")]
        .iter()
        .find(|(open, _)| text.starts_with(open))
        .and_then(|(_, close)| Some(memchr::memmem::find(text, close)? + close.len()))
    {
        text = text[end..].trim_ascii_start();
    }
    let Some(brace) = text.iter().take(200).position(|&byte| byte == b'{') else { return false };
    let heading = text[..brace].to_ascii_lowercase();
    let mut words = words(&heading).skip_while(|&word| word == b"strict");
    let is_keyword = matches!(words.next(), Some(b"graph" | b"digraph"));
    // An edge from a vertex called "graph" may have a dictionary of attributes.
    let is_dictionary = matches!(text[brace + 1..], [b'\'' | b'}', ..]);
    let has_one_name =
        words.next().is_none_or(|name| name.starts_with(b"\"") || words.next().is_none());
    is_keyword && has_one_name && !is_dictionary
}

/// Whether the rows are `provider|customer|-1` or `peer|peer|0`.
fn is_as_relationships(sample: Sample<'_>) -> bool {
    let relation = |line| match <[u8]>::split(line, |&byte| byte == b'|').collect::<Vec<_>>()[..] {
        [u, v, relation @ (b"-1" | b"0"), ..] => number(u).and(number(v)).map(|_| relation),
        _ => None,
    };
    let relations: Option<Vec<_>> = content(sample.text).map(relation).collect();
    relations.is_some_and(|relations| relations.contains(&&b"-1"[..]))
}

/// Whether a line with a vertex and its degree comes before so many with a neighbour and a dictionary.
fn is_multiline_list(sample: Sample<'_>) -> bool {
    let (mut lines, mut has_neighbour) = (content(sample.text), false);
    while let Some(head) = lines.next() {
        let Some(degree) = head.rsplit(|byte| b" \t,;|".contains(byte)).next().and_then(number)
        else {
            return false;
        };
        for neighbour in lines.by_ref().take(degree) {
            if !neighbour.ends_with(b"}") {
                return false;
            }
            has_neighbour = true;
        }
    }
    has_neighbour
}
