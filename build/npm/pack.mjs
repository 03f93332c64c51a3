// Packs one platform's package from the folder of its native build. With no platform, it packs the launcher, which comes last.
import { execSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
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
  // "npm ci" fails over an optional dependency that it cannot find, so only what was packed is named.
  const packed = Object.values(platforms)
    .map((platform) => `tochooks-${platform}`)
    .filter((name) => existsSync(join(output, `${name}-${version}.tgz`)));
  if (packed.length === 0) {
    console.error(`warning: ${output} has no platform package of version ${version}, so the launcher will not install one.`);
  }

  copyFileSync(join(here, "tochooks.js"), join(stage, "tochooks.js"));
  return {
    name: "tochooks",
    description: "Checks and fixes Markdown tables of contents and links.",
    bin: { tochooks: "tochooks.js" },
    engines: { node: ">=18" },
    optionalDependencies: Object.fromEntries(packed.map((name) => [name, version])),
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

// npm's trusted publishing accepts a package only if it names the repository whose workflow publishes it.
function repository() {
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name } = process.env;
  return server && name ? { type: "git", url: `git+${server}/${name}.git` } : undefined;
}

try {
  const manifest = { ...(runtime ? binary() : launcher()), version, license: "MIT", repository: repository() };
  writeFileSync(join(stage, "package.json"), JSON.stringify(manifest, null, 2) + "\n");
  copyFileSync(join(here, "../../LICENSE"), join(stage, "LICENSE"));
  mkdirSync(output, { recursive: true });
  execSync("npm pack --silent", { cwd: stage, stdio: "inherit", env: { ...process.env, npm_config_pack_destination: resolve(output) } });
} finally {
  rmSync(stage, { recursive: true });
}
