//! Keeps the program's functions and globals apart from whatever a C library declares, with no list of that.
//!
//! A macro renames each of the program's names everywhere but in the library's headers, which are thus read untouched.
//! A debugger has to know the true names, so with `-g` it is the other way round.

use super::declarations::joined;

#[derive(Default)]
pub struct OwnNames<'n> {
    pub names: Vec<&'n str>,
    pub is_debugged: bool,
}

/// Apple's headers mark functions with `availability(macos, message="...")`, in which no word may be renamed.
const WITHOUT_AVAILABILITY: &str = "#define availability(...)\n";

impl OwnNames<'_> {
    /// What stands above all code.
    pub fn at_top(&self) -> String {
        if self.names.is_empty() || self.is_debugged {
            return String::new();
        }
        format!(
            "\n/* A C library may have any name too, so the program's own are set apart. */\n{}",
            self.renamed("rt_my_")
        )
    }

    /// Wraps some `#include` lines.
    pub fn around(&self, includes: &str) -> String {
        let undone = joined(self.names.iter().map(|name| format!("#undef {name}")));
        if self.names.is_empty() {
            includes.to_owned()
        } else if self.is_debugged {
            let (guard, unguard) = if self.names.contains(&"availability") {
                ("", "")
            } else {
                (WITHOUT_AVAILABILITY, "#undef availability\n")
            };
            let renamed = self.renamed("rt_library_");
            format!(
                "/* If the C library has one of the program's names, it gives way. */\n{renamed}{guard}\n{includes}\n{unguard}{undone}"
            )
        } else {
            let renamed = self.renamed("rt_my_");
            format!(
                "/* In the C library's headers, each name is the library's. */\n{undone}\n{includes}\n{undone}{renamed}"
            )
        }
    }

    fn renamed(&self, prefix: &str) -> String {
        joined(self.names.iter().map(|name| format!("#define {name} {prefix}{name}")))
    }
}
