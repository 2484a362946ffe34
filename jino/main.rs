fn main() -> std::process::ExitCode {
    jino::cli::main()
}
