//! The command `cargo icons`.

fn main() -> std::process::ExitCode {
    icon_build::__cli_main()
}
