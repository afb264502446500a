//! What every stored format opens with: its kind and its version.

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::search::certificate::{self, Certificate};

#[derive(Debug, thiserror::Error)]
pub(crate) enum StoreError {
    #[error("{file}: this {kind} has format {found}, from a newer leash; this one reads up to format {known}")]
    Newer { file: String, kind: &'static str, found: u64, known: u64 },
    #[error("{file}: this {kind} is damaged: {detail}")]
    Damaged { file: String, kind: &'static str, detail: String },
    #[error("{file}, {place}: {why}")]
    Lesson { file: String, place: String, why: String },
    #[error("{file}: this {kind} is over the limit of {limit}; split it")]
    TooLarge { file: String, kind: &'static str, limit: String },
    #[error("{file}: it is not a {kind}")]
    OtherKind { file: String, kind: &'static str },
}

impl StoreError {
    pub(super) fn damaged(file: &str, kind: &'static str, detail: impl std::fmt::Display) -> Self {
        Self::Damaged {
            file: file.into(),
            kind,
            detail: crate::input::printable(&detail.to_string().chars().take(200).collect::<String>()),
        }
    }
}

#[derive(Deserialize)]
struct Envelope {
    kind: Option<String>,
    format: Option<u64>,
}

/// Reads a file of `kind` in any format up to `known`. `None` if it does not claim to be of that kind.
pub(super) fn read<T: DeserializeOwned>(
    file: &str,
    bytes: &[u8],
    kind: &'static str,
    known: u64,
) -> Option<Result<T, StoreError>> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    if !bytes.trim_ascii_start().starts_with(b"{") {
        return None;
    }
    memchr::memmem::find(bytes, format!("\"{kind}\"").as_bytes())?;
    let damaged = |error: serde_json::Error| StoreError::damaged(file, kind, error);
    Some(match serde_json::from_slice::<Envelope>(bytes) {
        Ok(envelope) if envelope.kind.as_deref() != Some(kind) => return None,
        Ok(Envelope { format: Some(found), .. }) if found > known => {
            Err(StoreError::Newer { file: file.into(), kind, found, known })
        }
        Ok(_) => serde_json::from_slice(bytes).map_err(damaged),
        Err(error) => Err(damaged(error)),
    })
}

pub(crate) fn read_certificate(file: &str, bytes: &[u8]) -> Result<Certificate, StoreError> {
    let kind = certificate::KIND;
    read(file, bytes, kind, certificate::FORMAT)
        .unwrap_or_else(|| Err(StoreError::OtherKind { file: file.into(), kind }))
}
