//! The colours of parts.

/// Okabe and Ito's colours for colour-blind readers, lightened so that black text reads on them.
pub(crate) const PALETTE: [u32; 8] =
    [0xa5d6f3, 0xf2c566, 0x66c5ab, 0xf6ef8e, 0xe0afca, 0x5fa3cf, 0xe69e66, 0xcccccc];
const NO_PART: u32 = 0xeeeeee;

pub(crate) const CUT_COLOUR: &str = "#c24e00";

/// A place in the palette as `#rrggbb`.
pub(crate) fn fill(colour: Option<usize>) -> String {
    shaded(colour, 100)
}

/// A colour of the palette, darkened to so many percent of its light.
pub(crate) fn shaded(colour: Option<usize>, light: u8) -> String {
    let [_, channels @ ..] = colour.map_or(NO_PART, |it| PALETTE[it % PALETTE.len()]).to_be_bytes();
    let [red, green, blue] = channels.map(|channel| u32::from(channel) * u32::from(light) / 100);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
