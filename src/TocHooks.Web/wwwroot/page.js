import { call } from "./engine.js";

const byId = (id) => document.getElementById(id);
const [main, form, source] = [document.querySelector("main"), byId("settings"), byId("source")];
const isWhole = () => byId("mode").querySelector(":checked").value === "whole";
let result = "";
let isOutdated = false;
let running = null;

function settings() {
  return [...new FormData(form)].filter(([name, value]) => value !== (form[name].dataset.default ?? "")).flat();
}

function report(state, summary, findings) {
  byId("summary").dataset.state = state;
  byId("summary").textContent = summary;
  byId("findings").textContent = findings;
}

// In parts, so that the browser lays out only what is in view.
function showResult(text) {
  result = text;
  const parts = text.match(/(?:[^\n]*\n|[^\n]+$){1,200}/g) ?? [];
  byId("result").replaceChildren(...parts.map((part) => Object.assign(document.createElement("span"), { textContent: part })));
  byId("copy").disabled = byId("download").disabled = text === "";
}

function fail(error) {
  showResult("");
  report("error", `The engine has stopped: ${error.message}. Reload the page.`, "");
}

// Edits that come while the engine works are answered by one further run.
async function run() {
  await ready;
  while (isOutdated) {
    isOutdated = false;
    const [text, state, summary, findings, marker, editorconfig] = await call("Run", source.value, settings(), isWhole());
    showResult(text);
    report(state, summary, findings);
    byId("marker").textContent = marker;
    byId("editorconfig").textContent = editorconfig;
    if (!isOutdated) byId("preview").innerHTML = await call("Preview");
  }
}

function update() {
  isOutdated = true;
  main.ariaBusy = "true";
  running ??= run()
    .catch(fail)
    .finally(() => {
      running = null;
      main.ariaBusy = "false";
    });
}

async function open(file) {
  const bytes = await file.slice(0, (await call("LargestFile")) + 1).arrayBuffer();
  await running;
  const [text, fault] = await call("Open", file.name, new Uint8Array(bytes));
  if (fault) return report("error", "The file cannot be opened.", fault);
  byId("name").textContent = file.name;
  source.value = text;
  update();
}

async function copy() {
  await running;
  getSelection().selectAllChildren(byId("result"));
  // Without HTTPS there is no clipboard object.
  const isCopied = await (navigator.clipboard?.writeText(result).then(() => true, () => false) ?? document.execCommand("copy"));
  if (isCopied) getSelection().removeAllRanges();
  byId("copy").textContent = isCopied ? "Copied" : "Selected";
  setTimeout(() => (byId("copy").textContent = "Copy"), 1500);
}

async function download() {
  await running;
  const href = URL.createObjectURL(new Blob([await call("Download")], { type: "application/octet-stream" }));
  const name = isWhole() ? byId("name").textContent || "document.md" : "toc.md";
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function fillMenus() {
  for (const menu of form.querySelectorAll("select")) {
    menu.append(...(await call("Choices", menu.name)).map((choice) => new Option(choice)));
    menu.value = menu.dataset.default ??= menu.options[0].value;
  }
}

source.addEventListener("input", update);
form.addEventListener("change", update);
form.addEventListener("submit", (event) => event.preventDefault());
byId("mode").addEventListener("change", update);
byId("copy").addEventListener("click", copy);
byId("download").addEventListener("click", () => download().catch(fail));
byId("open").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", ({ target }) => {
  if (target.files[0]) open(target.files[0]).catch((error) => report("error", "The file cannot be opened.", error.message));
  target.value = "";
});
byId("clear").addEventListener("click", () => {
  source.value = byId("name").textContent = "";
  source.focus();
  call("Close").then(update, fail);
});
document.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", (event) => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  open(event.dataTransfer.files[0]).catch((error) => report("error", "The file cannot be opened.", error.message));
});

// A link scrolls the preview, and leaves the page where it is.
byId("preview").addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#"]');
  if (!link) return;
  event.preventDefault();
  const target = byId(decodeURIComponent(link.hash.slice(1)));
  byId("preview").scrollTop = target?.offsetTop ?? 0;
  target?.focus({ preventScroll: true });
});

const ready = fillMenus();
update();
