//! Share links: a text, compressed into the fragment of an address.
//!
//! The fragment is `KIND VERSION . DATA . CHECKSUM`, as in `tier1.K8lMLc….5f0c2a91`.
//! The data is raw deflate in base64url, and the checksum is the CRC-32 of the
//! kind and the unpacked bytes. Since it comes last, a link that a mail program
//! cut can be told from one that was altered, and no link ends in punctuation.
//! A route may stand in front, as in `#present/tier1.…`.

use base64::Engine as _;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

use super::reader::MAX_TEXT_BYTES;
use crate::Diagnostic;

/// The kind of a link that holds a `.tier` text.
pub const ANALYSIS: &str = "tier";

/// The version of the packing that this release writes, and the highest that it reads.
pub const VERSION: u32 = 1;

/// The most that a link may unpack to.
pub const MAX_UNPACKED_BYTES: usize = MAX_TEXT_BYTES;

/// Mail and chat programs may cut a link with more characters than this.
pub const SAFE_LENGTH: usize = 2000;

const CHECKSUM_DIGITS: usize = 8;
const BEST_COMPRESSION: u8 = 9;

/// Why a link cannot be opened.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    /// It has no Tierline fragment.
    #[error("the link holds no analysis")]
    Foreign,
    /// It is of this kind, which was not asked for.
    #[error("the link holds something of another kind (`{0}`)")]
    OtherKind(String),
    /// It has a later version.
    #[error("the link was made by a newer Tierline")]
    Newer,
    /// Its end is missing.
    #[error("the link was cut short")]
    Cut,
    /// It does not match its checksum.
    #[error("the link is damaged: part of it was changed or lost")]
    Damaged,
    /// It is past [`MAX_UNPACKED_BYTES`].
    #[error("the link unpacks to more than {} MB", MAX_UNPACKED_BYTES >> 20)]
    TooLarge,
}

impl LinkError {
    /// What to try.
    pub fn hint(&self) -> &'static str {
        match self {
            Self::Foreign => "copy the whole link, with all that follows its `#`",
            Self::OtherKind(_) => "open it in the editor",
            Self::Newer => "reload the page, or update Tierline",
            Self::Cut | Self::Damaged => {
                "mail and chat programs can break a long link: copy all of it, or ask for the file"
            }
            Self::TooLarge => "ask for the file, with the word list kept apart",
        }
    }
}

impl From<LinkError> for Diagnostic {
    fn from(error: LinkError) -> Self {
        Self::error(error.to_string()).with_hint(error.hint())
    }
}

/// The fragment, without its `#`, that carries a `.tier` text.
pub fn encode(text: &str) -> String {
    pack(ANALYSIS, text.as_bytes())
}

/// The `.tier` text in a link, or in its fragment.
///
/// # Errors
/// As for [`unpack`].
pub fn decode(link: &str) -> Result<String, LinkError> {
    String::from_utf8(unpack(ANALYSIS, link)?).map_err(|_| LinkError::Damaged)
}

/// The address of the editor at `base`, with this fragment in place of any that it has.
pub fn url(base: &str, fragment: &str) -> String {
    let page = base.split_once('#').map_or(base, |(page, _)| page);
    format!("{page}#{fragment}")
}

/// The fragment that carries any bytes. `kind` is a word of lower-case ASCII letters.
pub fn pack(kind: &str, bytes: &[u8]) -> String {
    let data = URL_SAFE_NO_PAD.encode(compress_to_vec(bytes, BEST_COMPRESSION));
    format!("{kind}{VERSION}.{data}.{:08x}", checksum(kind, bytes))
}

/// The bytes in a link of this kind. Line breaks in it and punctuation around it do no harm.
///
/// # Errors
/// If the link is of another kind, cut, damaged, newer, or unpacks to too much.
pub fn unpack(kind: &str, link: &str) -> Result<Vec<u8>, LinkError> {
    if link.len() > 2 * MAX_UNPACKED_BYTES {
        return Err(LinkError::TooLarge);
    }
    let fragment = fragment(link);
    let Some((found, version, body)) = split_header(&fragment) else {
        let is_start = !fragment.is_empty() && kind.starts_with(&fragment);
        return Err(if is_start {
            LinkError::Cut
        } else {
            LinkError::Foreign
        });
    };
    if found != kind {
        return Err(LinkError::OtherKind(found.into()));
    }
    if version > VERSION {
        return Err(LinkError::Newer);
    }
    let (data, end) = body.split_once('.').ok_or(LinkError::Cut)?;
    let digits = end.get(..CHECKSUM_DIGITS).ok_or(LinkError::Cut)?;
    let packed = URL_SAFE_NO_PAD
        .decode(data)
        .map_err(|_| LinkError::Damaged)?;
    match decompress_to_vec_with_limit(&packed, MAX_UNPACKED_BYTES) {
        Ok(bytes) if u32::from_str_radix(digits, 16) == Ok(checksum(kind, &bytes)) => Ok(bytes),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkError::TooLarge),
        _ => Err(LinkError::Damaged),
    }
}

/// The kind of a link, if it is one of Tierline's, whole or not.
pub fn kind(link: &str) -> Option<String> {
    split_header(&fragment(link)).map(|(kind, ..)| kind.into())
}

/// With one table of 1 KB, since the first diagram waits for this code.
static CRC32: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

fn checksum(kind: &str, bytes: &[u8]) -> u32 {
    let mut hasher = CRC32.digest();
    hasher.update(kind.as_bytes());
    hasher.update(bytes);
    hasher.finalize()
}

/// The packed part of a link, rid of what wrapping and quoting in a mail add.
fn fragment(link: &str) -> String {
    let mut link = undo_percent_escapes(link);
    link.retain(|c| c.is_ascii_graphic() && !"<>\"'\\".contains(c));
    let fragment = match link.split_once('#') {
        Some((_, fragment)) => fragment,
        None if link.contains("://") => "",
        None => &link,
    };
    let is_route = |route: &str| !route.contains('.');
    let mut packed = fragment;
    while let Some((_, rest)) = packed.split_once('/').filter(|(route, _)| is_route(route)) {
        packed = rest;
    }
    packed.to_owned()
}

fn undo_percent_escapes(link: &str) -> String {
    let mut pieces = link.split('%');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let byte = piece
            .get(..2)
            .and_then(|hex| u8::from_str_radix(hex, 16).ok());
        plain.extend(byte.map(char::from));
        plain += if byte.is_some() { &piece[2..] } else { piece };
    }
    plain
}

/// The kind, the version and the rest.
fn split_header(fragment: &str) -> Option<(&str, u32, &str)> {
    let (header, body) = fragment.split_once('.').unwrap_or((fragment, ""));
    let (kind, version) = header.split_at(header.find(|c: char| !c.is_ascii_lowercase())?);
    let is_word = (1..=16).contains(&kind.len());
    Some((kind, version.parse().ok().filter(|_| is_word)?, body))
}
