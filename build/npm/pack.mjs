// Packs the launcher, or with a runtime and the folder of its native build, that platform's package.
import { execSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const platforms = {
  "linux-x64": "linux-x64",
  "linux-arm64": "linux-arm64",
  "osx-arm64": "darwin-arm64",
  "osx-x64": "darwin-x64",
  "win-x64": "win32-x64",
};

const [version, output, runtime, native] = process.argv.slice(2);
if (!output || (runtime && !(native && runtime in platforms))) {
  console.error(`usage: node pack.mjs VERSION OUTPUT-FOLDER [${Object.keys(platforms).join("|")} NATIVE-FOLDER]`);
  process.exit(2);
}

const here = fileURLToPath(new URL(".", import.meta.url));
const stage = mkdtempSync(join(tmpdir(), "tochooks-npm-"));

function launcher() {
  copyFileSync(join(here, "tochooks.js"), join(stage, "tochooks.js"));
  return {
    name: "tochooks",
    description: "Checks and repairs Markdown tables of contents and links.",
    bin: { tochooks: "tochooks.js" },
    engines: { node: ">=18" },
    optionalDependencies: Object.fromEntries(Object.values(platforms).map((platform) => [`tochooks-${platform}`, version])),
  };
}

function binary() {
  const [os, cpu] = platforms[runtime].split("-");
  const program = os === "win32" ? "tochooks.exe" : "tochooks";
  for (const name of [program, ...readdirSync(native).filter((name) => /git2.*\.(so|dylib|dll)$/.test(name))]) {
    copyFileSync(join(native, name), join(stage, name));
    chmodSync(join(stage, name), 0o755);
  }

  return {
    name: `tochooks-${os}-${cpu}`,
    description: `The tochooks binary for ${os} on ${cpu}.`,
    os: [os],
    cpu: [cpu],
    libc: os === "linux" ? ["glibc"] : undefined,
    preferUnplugged: true,
  };
}

try {
  const manifest = { ...(runtime ? binary() : launcher()), version, license: "MIT" };
  writeFileSync(join(stage, "package.json"), JSON.stringify(manifest, null, 2) + "\n");
  copyFileSync(join(here, "../../LICENSE"), join(stage, "LICENSE"));
  mkdirSync(output, { recursive: true });
  execSync("npm pack --silent", { cwd: stage, stdio: "inherit", env: { ...process.env, npm_config_pack_destination: resolve(output) } });
} finally {
  rmSync(stage, { recursive: true });
}
