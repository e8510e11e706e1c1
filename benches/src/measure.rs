//! Timing one job.

use crate::solvers::Job;
use anyhow::{Context, Result, bail};
use criterion::{BenchmarkGroup, Criterion, SamplingMode, measurement::WallTime};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// A job that takes longer than this is not repeated.
const REPEAT_BELOW: f64 = 0.5;
const MOST_BYTES: libc::rlim_t = 8 << 30;

#[derive(Clone)]
pub enum Timing {
    Finished { seconds: f64, answer: String },
    Stopped { limit: f64 },
    Crashed,
}

/// What a job does when it runs again in the same process.
#[derive(Clone, Copy, PartialEq)]
pub enum Habit {
    Steady,
    KeepsState,
    /// It may give another answer, which is as good.
    Varies,
}

/// The text that `work` returns in a copy of this process, which is stopped after `limit` seconds.
pub fn in_child(
    limit: f64,
    work: impl FnOnce() -> Result<String>,
) -> Result<std::result::Result<String, Timing>> {
    let (mut reader, mut writer) = std::io::pipe()?;
    // SAFETY: this process has no other thread that holds a lock, and the child ends in `_exit`.
    let status: i32 = unsafe {
        match libc::fork() {
            -1 => bail!("cannot fork: {}", std::io::Error::last_os_error()),
            0 => {
                let it_value: libc::timeval =
                    libc::timeval { tv_sec: limit as _, tv_usec: (limit.fract() * 1e6) as _ };
                let timer: libc::itimerval = libc::itimerval { it_interval: std::mem::zeroed(), it_value };
                libc::setitimer(libc::ITIMER_REAL, &timer, std::ptr::null_mut());
                // A peer that wants all memory fails by itself.
                libc::setrlimit(
                    libc::RLIMIT_AS,
                    &libc::rlimit { rlim_cur: MOST_BYTES, rlim_max: MOST_BYTES },
                );
                let sent: Result<()> = work().and_then(|text| Ok(writer.write_all(text.as_bytes())?));
                libc::_exit(i32::from(sent.inspect_err(|error| eprintln!("{error}")).is_err()))
            }
            child => {
                let mut status: i32 = 0;
                libc::waitpid(child, &mut status, 0);
                status
            }
        }
    };
    drop(writer);
    let mut text: String = String::new();
    reader.read_to_string(&mut text)?;
    Ok(match status {
        0 => Ok(text),
        _ if libc::WIFSIGNALED(status) && libc::WTERMSIG(status) == libc::SIGALRM => {
            Err(Timing::Stopped { limit })
        }
        _ => Err(Timing::Crashed),
    })
}

/// One run in a child, so that a peer that hangs or crashes takes nothing with it.
fn probe(job: &mut Job, limit: f64) -> Result<Timing> {
    let timed = || -> Result<String> {
        let start: Instant = Instant::now();
        let answer: String = job()?;
        Ok(format!("{} {answer}", start.elapsed().as_secs_f64()))
    };
    in_child(limit, timed)?.map_or_else(Ok, |text| {
        let (seconds, answer): (&str, &str) = text.split_once(' ').context("no answer")?;
        Ok(Timing::Finished { seconds: seconds.parse()?, answer: answer.into() })
    })
}

pub struct Timer {
    criterion: Criterion,
    directory: PathBuf,
    jobs: usize,
}

impl Timer {
    pub fn new(directory: &Path) -> Timer {
        let criterion: Criterion = Criterion::default()
            .output_directory(directory)
            .sample_size(10)
            .nresamples(1001)
            .warm_up_time(Duration::from_millis(20))
            .measurement_time(Duration::from_millis(200));
        Timer { criterion, directory: directory.into(), jobs: 0 }
    }

    /// Criterion's median for a quick job. A slow one runs once; and one that keeps state between
    /// runs gets the best of three fresh processes.
    pub fn time(&mut self, job: &mut Job, limit: f64, habit: Habit) -> Result<Timing> {
        let first: Timing = probe(job, limit)?;
        let Timing::Finished { mut seconds, answer } = first else { return Ok(first) };
        if habit == Habit::KeepsState && seconds < 10.0 * REPEAT_BELOW {
            for _ in 0..2 {
                if let Timing::Finished { seconds: again, .. } = probe(job, limit)? {
                    seconds = seconds.min(again);
                }
            }
        } else if seconds < REPEAT_BELOW {
            // Criterion would report the change from an earlier run, where this number was another job.
            std::fs::remove_dir_all(self.directory.join("job")).ok();
            self.jobs += 1;
            let mut group: BenchmarkGroup<WallTime> = self.criterion.benchmark_group("job");
            group
                .sampling_mode(SamplingMode::Flat)
                .measurement_time(Duration::from_secs_f64(0.2 + 10.0 * seconds));
            group.bench_function(self.jobs.to_string(), |bencher| {
                bencher.iter(|| assert!(job().is_ok_and(|again| again == answer || habit == Habit::Varies)))
            });
            group.finish();
            let text: String = std::fs::read_to_string(
                self.directory.join(format!("job/{}/new/estimates.json", self.jobs)),
            )?;
            let estimates: serde_json::Value = serde_json::from_str(&text)?;
            seconds =
                estimates["median"]["point_estimate"].as_f64().context("criterion gave no median")? / 1e9;
        }
        Ok(Timing::Finished { seconds, answer })
    }
}
