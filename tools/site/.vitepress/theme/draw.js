import { withBase } from 'vitepress';

const COLOURS = {
  light: { primaryColor: '#eceafd', primaryBorderColor: '#4338ca', ink: '#1b2030', paper: '#fff' },
  dark: {
    primaryColor: '#2b2950',
    primaryBorderColor: '#a5a0ff',
    ink: '#e6e6ee',
    paper: '#1b1b1f',
  },
};

let loading;
let drawn = 0;

/** Mermaid is large, so only a page with a diagram loads it. */
const load = () =>
  (loading ??= new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = withBase('/mermaid.js');
    script.onload = () => resolve(window.mermaid);
    script.onerror = () => {
      loading = undefined;
      reject(new Error(`${script.src} did not load.`));
    };
    document.head.append(script);
  }));

/** A diagram's source as SVG. */
export async function draw(source, isDark) {
  const mermaid = await load();
  const { ink, paper, ...colours } = COLOURS[isDark ? 'dark' : 'light'];
  mermaid.initialize({
    startOnLoad: false,
    suppressErrorRendering: true,
    theme: 'base',
    themeVariables: {
      ...colours,
      darkMode: isDark,
      background: paper,
      edgeLabelBackground: paper,
      primaryTextColor: ink,
      textColor: ink,
      lineColor: ink,
      fontFamily: 'system-ui, sans-serif',
    },
  });
  return (await mermaid.render(`diagram-${drawn++}`, source)).svg;
}
