//! The words by which flags and the screen name the library's enums, which themselves know nothing of the command line.

use clap::ValueEnum;
use clap::builder::PossibleValue;

use crate::geometry::Side;
use crate::{Angles, Decimal, Delimiter, Edges, Header, Reverse};

macro_rules! values {
    ($kind:ty: $($variant:ident $word:literal $($help:literal)?,)+) => {
        impl ValueEnum for $kind {
            fn value_variants<'a>() -> &'a [Self] {
                &[$(Self::$variant),+]
            }

            fn to_possible_value(&self) -> Option<PossibleValue> {
                Some(match self {
                    $(Self::$variant => PossibleValue::new($word)$(.help($help))?,)+
                })
            }
        }
    };
}

values! { Side:
    P "p",
    Q "q",
}

values! { Reverse:
    P "p",
    Q "q",
    Best "best",
}

values! { Delimiter:
    Tab "tab" "A tab",
    Semicolon "semicolon" ";",
    Bar "bar" "|",
    Comma "comma" ",",
    Spaces "spaces" "Any run of spaces and tabs",
}

values! { Decimal:
    Point "point" "1.5",
    Comma "comma" "1,5",
}

values! { Header:
    Yes "yes" "It does",
    No "no" "It is data",
}

values! { Angles:
    Degrees "degrees" "48.14",
    E5 "e5" "4814000",
    E6 "e6" "48140000",
    E7 "e7" "481400000",
    Semicircles "semicircles" "2³¹ to 180 degrees, as in FIT",
    Nmea "nmea" "4808.4, for 48° 08.4′",
    Radians "radians" "π to 180 degrees",
    Grads "grads" "200 to 180 degrees",
}

values! { Edges:
    Geodesic "geodesic" "The shortest way",
    Straight "straight" "Straight in longitude and latitude, as RFC 7946 draws GeoJSON",
}
