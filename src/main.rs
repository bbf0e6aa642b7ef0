fn main() -> std::process::ExitCode {
    gsx::command_line()
}
