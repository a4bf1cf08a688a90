//! What a file's name promises of its content.

use std::path::Path;

use kcut::Format;

use crate::Refusal;

/// Extensions that promise something other than plain text.
const NOT_TEXT: [&str; 7] = ["gz", "bz2", "zst", "xz", "zip", "xlsx", "ods"];

/// Extensions that promise a form, beside those of the formats that graphs are read in.
#[rustfmt::skip]
const OTHER_FORMS: &[&str] = &[
    // Tables and data.
    "csv", "tsv", "xml", "parquet", "feather", "arrow", "xls", "yaml", "yml", "toml", "jsonl", "npy", "npz",
    "pkl", "pickle", "mat", "h5", "hdf5", "nc", "rds", "db", "sqlite",
    // Pages and pictures.
    "html", "htm", "svg", "dot", "gv", "pdf", "eps", "png", "jpg", "jpeg", "gif", "docx",
    // Partitions and meshes.
    "part", "epart", "npart", "clu", "vtu", "vtk", "vtp", "pvtu", "pvd", "vtkhdf", "xdmf", "xmf", "exo", "med",
    "cgns", "su2", "inp", "obj", "off", "ply", "stl",
];

/// The extension in lower case, or nothing. That of METIS's `graph.part.8` is `part`.
pub fn extension(path: &Path) -> String {
    let last = |path: &Path| path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let inner = last(&path.with_extension(""));
    let is_numbered =
        last(path).parse::<u64>().is_ok() && ["part", "epart", "npart"].contains(&&*inner);
    if is_numbered { inner } else { last(path) }
}

/// Refuses a name that promises compressed or binary content.
pub fn check_plain(path: &Path) -> Result<(), Refusal> {
    match NOT_TEXT.contains(&&*extension(path)) {
        true => Err(Refusal::new(
            format!("cannot write {}: kcut writes plain text only", path.display()),
            "write .csv, or pipe the output to a compressor",
        )),
        false => Ok(()),
    }
}

/// Refuses a name that promises another form than the `offered` ones. A name such as `x.txt` promises none.
pub fn check_offered(path: &Path, offered: &[&str]) -> Result<(), Refusal> {
    check_plain(path)?;
    let extension = extension(path);
    let is_format = Format::of_path(path).is_some_and(|format| format != Format::EdgeList);
    if !is_format && !OTHER_FORMS.contains(&&*extension) || offered.contains(&&*extension) {
        return Ok(());
    }
    let offered = Vec::from_iter(offered.iter().map(|it| format!(".{it}"))).join(", ");
    Err(Refusal::new(
        format!("{}: this result is not written in the .{extension} form", path.display()),
        format!("the forms on offer are {offered}"),
    ))
}
