//! The `leash` program.

fn main() -> std::process::ExitCode {
    leash::internal::main()
}
