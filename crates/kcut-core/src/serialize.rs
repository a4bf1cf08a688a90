//! Results through serde. A vertex is its label, and a weight is decimal text, which loses no digit
//! in any data format.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Edge, ExactWeight, KCut, MinCut, Partition, Vertex, Weight};

impl Serialize for Weight {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for ExactWeight {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Weight {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        Weight::of_edge(text.parse())
            .map_err(|cause| D::Error::custom(format_args!("weight {text:?} is {cause}")))
    }
}

impl Serialize for Vertex<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.label())
    }
}

impl Serialize for Edge<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.u, self.v, self.weight).serialize(serializer)
    }
}

impl Serialize for Partition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.parts().map(Vec::from_iter))
    }
}

/// A result's fields, and then `rounded_to` if its weights were rounded. A binary format may know
/// fields by position alone, and so never gets that one.
#[doc(hidden)]
#[macro_export]
macro_rules! serialize_fields {
    ($($name:ident($it:ident) { $($key:ident: $value:expr),* } rounded to $step:expr;)*) => {$(
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeStruct;
                let $it = self;
                let step: Option<$crate::Weight> = $step;
                let step = step.filter(|_| serializer.is_human_readable());
                let length = [$(stringify!($key)),*].len() + usize::from(step.is_some());
                let mut fields = serializer.serialize_struct(stringify!($name), length)?;
                $(fields.serialize_field(stringify!($key), &$value)?;)*
                if step.is_some() {
                    fields.serialize_field("rounded_to", &step)?;
                }
                fields.end()
            }
        }
    )*};
}

serialize_fields! {
    MinCut(cut) { weight: cut.exact_weight(), sides: cut.partition() } rounded to cut.rounded_to();
    KCut(cut) {
        weight: cut.exact_weight(),
        lower_bound: cut.exact_lower_bound(),
        optimal: cut.is_optimal(),
        parts: cut.partition()
    } rounded to None;
}
