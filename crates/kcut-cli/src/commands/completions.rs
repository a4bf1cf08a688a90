//! `kcut completions`

use clap::Args;
use clap_complete::Shell;

use crate::Result;
use crate::output::Output;

#[derive(Args)]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::command(), "kcut", &mut script);
        Output::default().write(|out| out.write_all(&script))
    }
}
