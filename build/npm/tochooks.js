#!/usr/bin/env node
// Starts the native binary, which npm installs as the one optional package that fits this platform.
"use strict";

const { spawnSync } = require("node:child_process");
const { optionalDependencies = {} } = require("./package.json");

const platform = `${process.platform}-${process.arch}`;
const name = `tochooks-${platform}`;

function fail(message) {
  console.error(`tochooks: error: ${message}`);
  process.exit(2);
}

function lacksGlibc() {
  if (process.platform !== "linux") {
    return false;
  }

  process.report.excludeNetwork = true;
  return !process.report.getReport().header.glibcVersionRuntime;
}

// Older package managers install the glibc binary on Alpine too, where starting it fails as if the file were missing.
if (lacksGlibc()) {
  fail(
    "the binary needs glibc, and this system has another C library, as Alpine has musl; " +
      "use an image with glibc, such as node:slim, or the .NET tool TocHooks.Tool.",
  );
}

let binary;
try {
  binary = require.resolve(`${name}/tochooks${process.platform === "win32" ? ".exe" : ""}`);
} catch {
  fail(
    name in optionalDependencies
      ? `the package ${name} is not installed; install again without --omit=optional.`
      : `there is no binary for ${platform}; use the .NET tool TocHooks.Tool instead.`,
  );
}

const run = spawnSync(binary, process.argv.slice(2), { stdio: "inherit" });
if (run.error) {
  fail(`${binary} cannot be started: ${run.error.message}`);
}

if (run.signal) {
  process.kill(process.pid, run.signal);
}

process.exit(run.status ?? 2);
