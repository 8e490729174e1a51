fn main() -> std::process::ExitCode {
    stepfit::run_command()
}
