//! `file:` URIs and paths.

use std::path::{Path, PathBuf};

/// `None` for another scheme, such as that of a buffer which has no file yet.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let path = match rest.strip_prefix("//") {
        Some(local) if local.starts_with('/') => local,
        Some(hosted) => hosted.strip_prefix("localhost").filter(|path| path.starts_with('/')).unwrap_or(rest),
        None => rest,
    };
    Some(path_of_bytes(unescape(path.as_bytes())))
}

fn unescape(mut escaped: &[u8]) -> Vec<u8> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let mut bytes = Vec::new();
    while let [first, rest @ ..] = escaped {
        if let [b'%', high, low, rest @ ..] = escaped
            && let (Some(high), Some(low)) = (digit(*high), digit(*low))
        {
            bytes.push((high * 16 + low) as u8);
            escaped = rest;
        } else {
            bytes.push(*first);
            escaped = rest;
        }
    }
    bytes
}

pub fn of_path(path: &Path) -> String {
    let mut uri = "file://".to_owned();
    for byte in bytes_of_path(path) {
        if byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) {
            uri.push(char::from(byte));
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri
}

#[cfg(unix)]
fn path_of_bytes(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(unix)]
fn bytes_of_path(path: &Path) -> Vec<u8> {
    path.as_os_str().as_encoded_bytes().to_vec()
}

/// A URI has a slash before the drive.
#[cfg(not(unix))]
fn path_of_bytes(bytes: Vec<u8>) -> PathBuf {
    let start = usize::from(matches!(bytes[..], [b'/', _, b':', ..]));
    String::from_utf8_lossy(&bytes[start..]).into_owned().into()
}

#[cfg(not(unix))]
fn bytes_of_path(path: &Path) -> Vec<u8> {
    format!("/{}", path.to_string_lossy().trim_start_matches(r"\\?\").replace('\\', "/")).into_bytes()
}
