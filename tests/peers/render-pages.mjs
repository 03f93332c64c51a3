// Renders each page of a folder to out/NAME.html, with the Markdown pipeline of VitePress, Astro or Docusaurus.
//   node tests/peers/render-pages.mjs HOST
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import remarkMath from "remark-math";

const require = createRequire(import.meta.url);
const withoutFrontMatter = (text) => text.replace(/^---\n.*?\n---\n/s, "");

const hosts = {
  async vitepress() {
    const { createMarkdownRenderer } = await import("vitepress");
    const markdown = await createMarkdownRenderer(".", { math: true, highlight: () => "" });
    return (text) => markdown.render(text, {});
  },

  async astro() {
    const { createMarkdownProcessor } = await import("@astrojs/markdown-remark");
    const processor = await createMarkdownProcessor({ syntaxHighlight: false, remarkPlugins: [remarkMath] });
    return async (text) => (await processor.render(withoutFrontMatter(text))).code;
  },

  // The loader compiles a page to JSX. A last plugin takes its tree on the way, with each JSX element as a div.
  async docusaurus() {
    const { compileToJSX } = require("@docusaurus/mdx-loader/lib/utils");
    const { unified } = await import("unified");
    const stringify = unified().use((await import("rehype-stringify")).default);
    const plain = (node) =>
      node.type.startsWith("mdxJsx")
        ? { type: "element", tagName: node.name === "header" ? "header" : node.type.includes("Flow") ? "aside" : "span", properties: {}, children: node.children.map(plain) }
        : node.type.startsWith("mdx")
          ? { type: "text", value: "" }
          : { ...node, children: node.children?.map(plain) };
    let html;
    const options = {
      siteDir: resolve("."),
      staticDirs: [],
      admonitions: true,
      remarkPlugins: [remarkMath],
      rehypePlugins: [() => (tree) => void (html = stringify.stringify(plain(tree)))],
      markdownConfig: {
        format: "mdx",
        emoji: true,
        anchors: { maintainCase: false },
        mdx1Compat: { comments: true, admonitions: true, headingIds: true },
        hooks: { onBrokenMarkdownLinks: "ignore", onBrokenMarkdownImages: "ignore" },
      },
    };
    return async (fileContent, name) => {
      await compileToJSX({ fileContent, filePath: resolve(name), frontMatter: {}, options, compilerName: "server" });
      return html;
    };
  },
};

const render = await hosts[process.argv[2]]();
mkdirSync("out");
for (const name of readdirSync("pages")) {
  writeFileSync(`out/${name.replace(/md$/, "html")}`, await render(readFileSync(`pages/${name}`, "utf8"), `pages/${name}`));
}
