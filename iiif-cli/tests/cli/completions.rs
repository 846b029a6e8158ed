//! `iiif completions`.

use crate::iiif;

#[test]
fn each_shell_gets_the_commands_and_their_options() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let outcome = iiif(&["completions", shell], "");
        assert!(
            outcome.status == 0 && outcome.stdout.contains("upgrade") && outcome.stdout.contains("allow-private"),
            "{shell}"
        );
    }
    assert_eq!(iiif(&["completions", "dos"], "").status, 2);
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_a_rule_name() {
    let ask = "COMP_WORDS=(iiif check --allow no-canv); COMP_CWORD=3; _iiif iiif no-canv --allow; echo ${COMPREPLY[@]}";
    let script = iiif(&["completions", "bash"], "").stdout + ask;
    let output = std::process::Command::new("bash").args(["-c", &script]).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "no-canvas\n");
}
