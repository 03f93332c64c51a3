// The engine runs here, so that a long document does not freeze the page.
import { dotnet } from "./_framework/dotnet.js";

const bridge = dotnet.create().then(async (runtime) => (await runtime.getAssemblyExports("TocHooks.Web")).TocHooks.Web.Bridge);

self.addEventListener("message", async ({ data: { method, args }, ports: [reply] }) => {
  try {
    reply.postMessage({ value: (await bridge)[method](...args) });
  } catch (error) {
    reply.postMessage({ error: String(error?.message ?? error) });
  }
});
