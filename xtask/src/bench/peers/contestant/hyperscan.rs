//! Hyperscan's literal API in block mode, compiled for this CPU.
//!
//! It reports ends alone. Starts come from the keywords' lengths, which is cheaper than asking it.
//! Its memory is the database alone, without those lengths or the scratch space.

use std::ffi::{CStr, c_char, c_int, c_uint, c_ulonglong, c_void};
use std::ptr::{null, null_mut};

use anyhow::{Context, Result, bail, ensure};

use super::Scanner;
use crate::workload::Job;

const HS_SUCCESS: c_int = 0;
const HS_FLAG_CASELESS: c_uint = 1;
const HS_MODE_BLOCK: c_uint = 1;

#[repr(C)]
struct CompileError {
    message: *const c_char,
    expression: c_int,
}

type OnMatch = unsafe extern "C" fn(c_uint, c_ulonglong, c_ulonglong, c_uint, *mut c_void) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile_lit_multi(
        expressions: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        lens: *const usize,
        elements: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: *mut *mut c_void,
        error: *mut *mut CompileError,
    ) -> c_int;
    fn hs_free_compile_error(error: *mut CompileError) -> c_int;
    fn hs_database_size(database: *const c_void, size: *mut usize) -> c_int;
    fn hs_free_database(database: *mut c_void) -> c_int;
    fn hs_alloc_scratch(database: *const c_void, scratch: *mut *mut c_void) -> c_int;
    fn hs_free_scratch(scratch: *mut c_void) -> c_int;
    fn hs_scan(
        database: *const c_void,
        data: *const c_char,
        length: c_uint,
        flags: c_uint,
        scratch: *mut c_void,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
}

pub(super) struct Hyperscan {
    database: *mut c_void,
    scratch: *mut c_void,
    database_size: usize,
    lengths: Vec<usize>,
}

impl Hyperscan {
    pub(super) fn new(job: &Job) -> Result<Self> {
        let count = c_uint::try_from(job.keywords.len()).context("too many keywords")?;
        // Despite the lengths, version 5.4 also reads each literal as a C string.
        let mut text = job.keywords.join(&0);
        text.push(0);
        let lengths = Vec::from_iter(job.keywords.iter().map(Vec::len));
        let mut offset = 0;
        let literals = Vec::from_iter(lengths.iter().map(|len| {
            let literal = text[offset..].as_ptr().cast::<c_char>();
            offset += len + 1;
            literal
        }));
        let flag = if job.ignore_case { HS_FLAG_CASELESS } else { 0 };
        let (flags, ids) = (vec![flag; lengths.len()], Vec::from_iter(0..count));

        let mut this = Self {
            database: null_mut(),
            scratch: null_mut(),
            database_size: 0,
            lengths,
        };
        let mut error = null_mut();
        // SAFETY: the four arrays have `count` items, and each literal lies in `text`.
        let status = unsafe {
            hs_compile_lit_multi(
                literals.as_ptr(),
                flags.as_ptr(),
                ids.as_ptr(),
                this.lengths.as_ptr(),
                count,
                HS_MODE_BLOCK,
                null(),
                &mut this.database,
                &mut error,
            )
        };
        if !error.is_null() {
            // SAFETY: an error holds a C string, which is copied before the error is freed.
            unsafe {
                let message = CStr::from_ptr((*error).message)
                    .to_string_lossy()
                    .into_owned();
                hs_free_compile_error(error);
                bail!(message);
            }
        }
        check(status)?;
        // SAFETY: the database has just been compiled.
        unsafe {
            check(hs_alloc_scratch(this.database, &mut this.scratch))?;
            check(hs_database_size(this.database, &mut this.database_size))?;
        }
        Ok(this)
    }

    fn each_end<F: FnMut(usize, usize)>(&self, haystack: &[u8], mut report: F) -> Result<()> {
        unsafe extern "C" fn on_match<F: FnMut(usize, usize)>(
            id: c_uint,
            _start: c_ulonglong,
            end: c_ulonglong,
            _flags: c_uint,
            context: *mut c_void,
        ) -> c_int {
            // SAFETY: the context is `report`, which nothing else uses during the scan.
            let report = unsafe { &mut *context.cast::<F>() };
            report(id as usize, end as usize);
            0
        }

        let length = c_uint::try_from(haystack.len()).context("a block is at most 4 GiB")?;
        // SAFETY: the scratch space was made for this database, and `Self` is not `Sync`.
        check(unsafe {
            hs_scan(
                self.database,
                haystack.as_ptr().cast(),
                length,
                0,
                self.scratch,
                on_match::<F>,
                (&raw mut report).cast(),
            )
        })
    }
}

fn check(status: c_int) -> Result<()> {
    ensure!(status == HS_SUCCESS, "Hyperscan's error {status}");
    Ok(())
}

impl Scanner for Hyperscan {
    fn each_match(
        &mut self,
        haystack: &[u8],
        mut report: impl FnMut(usize, usize, usize),
    ) -> Result<()> {
        self.each_end(haystack, |keyword, end| {
            // With no panic to preserve, a pass that only counts does not pay for the look-up.
            let len = self.lengths.get(keyword).copied().unwrap_or(0);
            report(keyword, end.wrapping_sub(len), end);
        })
    }

    fn memory(&self) -> usize {
        self.database_size
    }
}

impl Drop for Hyperscan {
    fn drop(&mut self) {
        // SAFETY: each pointer is ours or null, which both functions accept.
        unsafe {
            hs_free_scratch(self.scratch);
            hs_free_database(self.database);
        }
    }
}
