#!/usr/bin/env node
// Starts the native binary, which npm installs as the one optional package that fits this platform.
"use strict";

const { spawnSync } = require("node:child_process");
const { optionalDependencies } = require("./package.json");

const platform = `${process.platform}-${process.arch}`;
const name = `tochooks-${platform}`;

function fail(message) {
  console.error(`tochooks: error: ${message}`);
  process.exit(2);
}

if (!(name in optionalDependencies)) {
  fail(`there is no binary for ${platform}; use the .NET tool TocHooks.Tool instead.`);
}

let binary;
try {
  binary = require.resolve(`${name}/tochooks${process.platform === "win32" ? ".exe" : ""}`);
} catch {
  const needs = process.platform === "linux" ? " It needs glibc, which Alpine lacks; use the .NET tool TocHooks.Tool there." : "";
  fail(`the package ${name} is not installed; install again without --omit=optional.${needs}`);
}

const run = spawnSync(binary, process.argv.slice(2), { stdio: "inherit" });
if (run.error) {
  fail(`${binary} cannot be started: ${run.error.message}`);
}

if (run.signal) {
  process.kill(process.pid, run.signal);
}

process.exit(run.status ?? 2);
