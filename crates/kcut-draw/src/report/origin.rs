//! What a page says of where its input came from.

use crate::text::markup;

/// The file that a page is about.
pub struct Origin {
    /// The file's name.
    pub name: String,
    /// A sentence for each way in which the input differs from the file, such as a link that was failed.
    pub conditions: Vec<String>,
    /// A sentence for each choice that was made in reading the file.
    pub reading: Vec<String>,
}

impl Origin {
    /// Further sentences in bold.
    pub(super) fn conditions(&self) -> String {
        self.conditions.iter().map(|it| format!(" <strong>{}.</strong>", markup(it))).collect()
    }

    pub(super) fn reading_section(&self) -> String {
        let items =
            String::from_iter(self.reading.iter().map(|it| format!("<li>{}</li>", markup(it))));
        format!("<h2>How the file was read</h2>\n<ul>{items}</ul>")
    }
}
