//! The `leash` program.

/// glibc keeps a heap for each thread, and what one worker has freed is lost to the others. On curves of a million
/// vertices that nearly doubles the explorer's memory.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[global_allocator]
static ONE_HEAP: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

fn main() -> std::process::ExitCode {
    // The shells of Windows leave wildcards to the program. Elsewhere these are the plain arguments.
    leash::app::run(wild::args_os()).into()
}
