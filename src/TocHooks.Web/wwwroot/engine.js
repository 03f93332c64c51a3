// A worker from a blob inherits the page's content security policy. One from a file would have none.
const script = `import ${JSON.stringify(new URL("worker.js", import.meta.url).href)};`;
const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), { type: "module" });
const broken = new Promise((_, reject) => worker.addEventListener("error", () => reject(new Error("it could not be loaded"))));

/** Calls a method of Bridge.cs. */
export function call(method, ...args) {
  const { port1, port2 } = new MessageChannel();
  const answer = new Promise((resolve, reject) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      "error" in data ? reject(new Error(data.error)) : resolve(data.value);
    };
  });
  worker.postMessage({ method, args }, [port2]);
  return Promise.race([answer, broken]);
}
