//! The names by which users choose among a few values.

/// Lets an enum parse from the names of its variants. The error names the setting and lists them.
#[doc(hidden)]
#[macro_export]
macro_rules! choices {
    ($type:ty as $setting:ident: $($name:literal => $variant:ident),*) => {
        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            #[doc = concat!("Reads one of", $(" `", $name, "`",)* ".")]
            fn from_str(name: &str) -> Result<Self, Self::Err> {
                let expected = || format!("one of {}", [$($name),*].join(", "));
                match name {
                    $($name => Ok(Self::$variant),)*
                    _ => Err(Self::Err::invalid($crate::Setting::$setting, format!("{name:?}"), expected())),
                }
            }
        }
    };
}
