//! The `keysift` binary.

fn main() -> std::process::ExitCode {
    keysift_cli::run(std::env::args_os())
}
