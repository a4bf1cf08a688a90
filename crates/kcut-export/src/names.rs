//! What a file's name promises of its content.

use std::path::Path;

use kcut::Format;

use crate::Refusal;

/// Extensions that promise something other than plain text.
const NOT_TEXT: [&str; 7] = ["gz", "bz2", "zst", "xz", "zip", "xlsx", "ods"];

/// Extensions that promise a form, beside those of the formats that graphs are read in.
const OTHER_FORMS: [&str; 24] = [
    "csv", "tsv", "part", "html", "htm", "svg", "dot", "gv", "xml", "pdf", "png", "jpg", "jpeg",
    "parquet", "xls", "yaml", "yml", "npy", "npz", "pkl", "pickle", "sif", "vtu", "docx",
];

/// The extension in lower case, or nothing. That of METIS's `graph.part.8` is `part`.
pub fn extension(path: &Path) -> String {
    let last = |path: &Path| path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_numbered_part =
        last(path).parse::<u64>().is_ok() && last(&path.with_extension("")) == "part";
    if is_numbered_part { "part".into() } else { last(path) }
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
