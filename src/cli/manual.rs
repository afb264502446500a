//! Shell completions and the man page, generated from the arguments themselves.

use std::io::Write;

use super::Failure;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  leash completions bash > ~/.local/share/bash-completion/completions/leash")]
pub(super) struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

/// Print the man page, or that of one command
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  leash man > ~/.local/share/man/man1/leash.1\n  leash man distance | man -l -")]
pub(super) struct Man {
    /// The command
    command: Option<String>,
}

impl Completions {
    pub(super) fn run(self, mut root: clap::Command, out: &mut dyn Write) -> Result<(), Failure> {
        // The generator panics if its writer fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut root, "leash", &mut script);
        Ok(out.write_all(&script)?)
    }
}

impl Man {
    pub(super) fn run(self, root: clap::Command, out: &mut dyn Write) -> Result<(), Failure> {
        let mut root = root.disable_help_subcommand(true);
        root.build();
        let command = match &self.command {
            Some(name) => root
                .find_subcommand(name)
                .cloned()
                .ok_or_else(|| Failure::Usage(format!("there is no command \"{name}\"")))?,
            None => root,
        };
        Ok(clap_mangen::Man::new(command).render(out)?)
    }
}
