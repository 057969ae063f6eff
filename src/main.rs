fn main() -> std::process::ExitCode {
    arcmend::cli::main()
}
