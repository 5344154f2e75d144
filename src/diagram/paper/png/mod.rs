//! A diagram as PNG: the size to paint it at, and the chunks that record its resolution and link.
//!
//! The page paints on a canvas, and the command line with the `png` feature's rasterizer.

#[cfg(feature = "png")]
mod raster;

#[cfg(feature = "png")]
pub use raster::image;

use super::too_large;
use crate::diagnostic::Diagnostic;
use crate::diagram::scene::Diagram;

/// Pixels to a unit. With labels in 11 pt, that is 576 to the inch.
const SCALE: f32 = 4.0;
/// The longest side and the largest area, in pixels, that every browser's canvas allows.
const MAX_SIDE: f32 = 16_384.0;
const MAX_AREA: f32 = 16_000_000.0;
/// A unit is half a point.
const UNITS_PER_METRE: f32 = 144.0 / 0.0254;
/// The length of the signature and the header chunk.
const HEAD: usize = 33;

/// How large a diagram is painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Canvas {
    /// Its width in pixels.
    pub width: u32,
    /// Its height in pixels.
    pub height: u32,
    /// Pixels to a unit.
    pub scale: f32,
}

impl Canvas {
    /// Fine enough for print, or as fine as a large diagram allows.
    pub fn new(diagram: &Diagram) -> Result<Self, Diagnostic> {
        let (width, height) = (diagram.width.max(1.0), diagram.height.max(1.0));
        let scale = SCALE
            .min(MAX_SIDE / width.max(height))
            .min((MAX_AREA / (width * height)).sqrt());
        if scale < 1.0 {
            return Err(too_large("a PNG image"));
        }
        Ok(Self {
            width: (width * scale) as u32,
            height: (height * scale) as u32,
            scale,
        })
    }

    /// Adds the resolution, the description and the link to a PNG file of this size.
    pub fn annotate(self, png: &[u8], description: &str, link: &str) -> Vec<u8> {
        let (head, rest) = png.split_at(HEAD.min(png.len()));
        let mut file = head.to_vec();
        let density = ((self.scale * UNITS_PER_METRE) as u32).to_be_bytes();
        chunk(
            &mut file,
            *b"pHYs",
            &[&density[..], &density, &[1]].concat(),
        );
        for (keyword, text) in [("Description", description), ("Source", link)] {
            // Uncompressed, in no particular language.
            let text = format!("{keyword}\0\0\0\0\0{}", text.replace('\0', " "));
            chunk(&mut file, *b"iTXt", text.as_bytes());
        }
        file.extend(rest);
        file
    }
}

fn chunk(file: &mut Vec<u8>, kind: [u8; 4], data: &[u8]) {
    file.extend((data.len() as u32).to_be_bytes());
    let start = file.len();
    file.extend(kind.iter().chain(data));
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&file[start..]);
    file.extend(checksum.to_be_bytes());
}
