//! What saving an index does to whatever is at its path.

#![cfg(unix)]

use std::fs;
use std::io::Write;
use std::os::unix::fs::{MetadataExt, chown, symlink};
use std::path::Path;

use keysift::Searcher;
use keysift_io::AtomicFile;

fn save(path: &Path) -> std::io::Result<()> {
    Searcher::new(["new"]).unwrap().save(path)
}

#[test]
fn dangling_links_stay_and_their_target_appears() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second, target] = ["first", "second", "target"].map(|it| folder.path().join(it));
    symlink("second", &first).unwrap();
    symlink("target", &second).unwrap();
    save(&first).unwrap();
    assert!(first.is_symlink() && second.is_symlink());
    assert!(Searcher::open(target).unwrap().is_match("new"));
}

#[test]
fn a_loop_of_links_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("link");
    symlink("link", &link).unwrap();
    assert!(save(&link).is_err() && link.is_symlink());
}

#[test]
fn the_owner_stays() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("index");
    fs::write(&path, "old").unwrap();
    // Only root can do this. For others the owner to keep is themselves.
    let _ = chown(&path, Some(1), Some(1));
    let owner = || fs::metadata(&path).map(|it| (it.uid(), it.gid())).unwrap();
    let before = owner();
    save(&path).unwrap();
    assert_eq!(owner(), before);
}

#[test]
fn a_file_that_is_not_published_leaves_no_trace() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("index");
    fs::write(&path, "old").unwrap();
    AtomicFile::create(&path)
        .unwrap()
        .write_all(b"new")
        .unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn extended_attributes_survive_where_the_file_system_has_them() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};

    let file = tempfile::NamedTempFile::new().unwrap();
    let is_set = setxattr(file.path(), "user.origin", b"feed", XattrFlags::empty()).is_ok();
    keysift::Searcher::new(["a"])
        .unwrap()
        .save(file.path())
        .unwrap();
    let mut value = [0; 4];
    let _ = getxattr(file.path(), "user.origin", &mut value[..]);
    assert_eq!(&value == b"feed", is_set);
}
