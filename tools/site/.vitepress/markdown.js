import { slug } from 'github-slugger';

/** Makes a page read as it does on a code host: the same anchors, diagrams, and no Vue syntax. */
export const markdown = {
  anchor: { slugify: (text) => slug(text) },
  attrs: { disable: true },
  theme: { light: 'github-light-high-contrast', dark: 'github-dark-default' },
  config(md) {
    const { rules } = md.renderer;
    const { fence } = rules;
    rules.fence = (tokens, index, ...rest) =>
      tokens[index].info.trim() === 'mermaid'
        ? `<MermaidDiagram source="${md.utils.escapeHtml(tokens[index].content)}" />`
        : fence(tokens, index, ...rest);
    for (const name of ['text', 'code_inline']) {
      const render = rules[name];
      rules[name] = (...args) => render(...args).replaceAll('{{', '&#123;&#123;');
    }
  },
};
