/** Up to this width, the panes take turns. */
export const NARROW = 760;

/** Styles a shadow root. A constructed sheet passes a Content-Security-Policy that a `<style>` would not. */
export function adoptStyles(shadow: ShadowRoot): void {
  try {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    shadow.adoptedStyleSheets = [sheet];
  } catch {
    shadow.append(Object.assign(document.createElement('style'), { textContent: STYLES }));
  }
}

// Sizes are in pixels, because `rem` would follow the page.
const STYLES = `
:host { display: contents !important; }
.root {
  all: initial; display: contents; direction: ltr; color-scheme: light; color: var(--ink);
  font: 13px/1.45 system-ui, sans-serif;
  --mono: 12px/1.6 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
  --paper: #fff; --shade: #f5f6fa; --line: #dfe2ec; --edge: #858ca3; --ink: #1b2030; --soft: #596178;
  --accent: #4f46e5; --key: #6d28d9; --string: #0f6b3f; --number: #1d4ed8;
  --waiting: #596178; --running: #1d4ed8; --done: #13693c; --dropped: #596178;
  --cancelled: #9a4a00; --failed: #b4172f; --tint: 13%;
}
@media (prefers-color-scheme: dark) {
  .root {
    color-scheme: dark;
    --paper: #161922; --shade: #1e222e; --line: #2f3546; --edge: #6f7893; --ink: #e6e9f2; --soft: #a3abc2;
    --accent: #a5b4fc; --key: #c9b5fd; --string: #86e0ac; --number: #93c5fd;
    --waiting: #a3abc2; --running: #93c5fd; --done: #6fdc9f; --dropped: #a3abc2;
    --cancelled: #f8c565; --failed: #ff9eaa; --tint: 16%;
  }
}
.root[popover] { display: block; position: fixed; }
@media print { .root, .root[popover] { display: none; } }
* { box-sizing: border-box; scrollbar-width: thin; }
[hidden] { display: none !important; }
h2, h3, p, ol, pre { margin: 0; padding: 0; font: inherit; }
h3 { font-weight: 650; overflow-wrap: anywhere; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
button, input {
  height: 28px; padding: 0 10px; border: 1px solid var(--line); border-radius: 7px;
  color: inherit; background: var(--paper); font: inherit;
}
button { flex: none; white-space: nowrap; cursor: pointer; }
button:hover { border-color: var(--edge); }
button.on { border-color: var(--accent); color: var(--paper); background: var(--accent); }
button.small { height: 24px; padding: 0 8px; font-size: 12px; }
button.link {
  height: auto; min-height: 24px; padding: 0; border: 0; color: var(--accent); background: none;
  text-align: start; text-decoration: underline; white-space: normal; overflow-wrap: anywhere;
}
input { flex: 0 1 260px; min-width: 0; border-color: var(--edge); }
input::placeholder, .soft, .note { color: var(--soft); }
.note { padding: 14px 12px; }
.tag {
  margin-left: 8px; padding: 0 6px; border: 1px solid var(--line); border-radius: 9px;
  color: var(--soft); font-size: 11px; font-weight: 400;
}
${['waiting', 'running', 'done', 'dropped', 'cancelled', 'failed']
  .map((status) => `[data-status='${status}'] { --status: var(--${status}); }`)
  .join('\n')}

.launcher, .drawer { position: fixed; z-index: 2147483647; }
.launcher {
  right: 12px; bottom: max(12px, env(safe-area-inset-bottom)); height: 32px; padding: 0 13px 0 10px;
  display: flex; gap: 7px; align-items: center; border-radius: 16px; font-weight: 600;
  box-shadow: 0 2px 10px #0003;
}
.launcher::before, .brand::before {
  content: ''; width: 15px; height: 12px;
  --bar: linear-gradient(var(--accent), var(--accent)) no-repeat;
  background: var(--bar) 0 0 / 9px 3px, var(--bar) 100% 50% / 11px 3px, var(--bar) 30% 100% / 8px 3px;
}
.spacer { height: var(--height); }
[popover] .spacer { display: none; }
.drawer {
  inset: auto 0 0; height: var(--height); border-top: 1px solid var(--edge);
  background: var(--paper); box-shadow: 0 -6px 24px #0002;
}
.resizer { position: absolute; z-index: 3; inset: -6px 0 auto; height: 10px; cursor: ns-resize; touch-action: none; }
.panel { display: flex; flex-direction: column; height: 100%; }
.toolbar, .banner, .copies { display: flex; gap: 6px; align-items: center; }
.toolbar { padding: 7px 8px 7px 12px; border-bottom: 1px solid var(--line); background: var(--shade); }
.brand { display: flex; gap: 7px; align-items: center; margin-right: 10px; font-weight: 700; }
.copies { margin-left: auto; }
.fold { width: 28px; padding: 0; border-color: transparent; background: none; font-size: 19px; line-height: 1; }
.banner {
  justify-content: center; gap: 10px; padding: 4px; border-bottom: 1px solid var(--line);
  background: color-mix(in srgb, var(--cancelled) var(--tint), var(--paper));
}
.tabs { display: none; }
.panes { display: grid; flex: 1; min-height: 0; grid-template: minmax(0, 1fr) / minmax(190px, 21%) minmax(0, 1fr) minmax(250px, 28%); }
.pane { display: flex; flex-direction: column; min-width: 0; min-height: 0; }
.pane + .pane { border-left: 1px solid var(--line); }
.pane-head {
  display: flex; flex: none; gap: 16px; justify-content: space-between; align-items: center; height: 29px;
  padding: 0 12px; border-bottom: 1px solid var(--line); color: var(--soft); font-size: 11px;
}
h2 { font-weight: 650; letter-spacing: .05em; text-transform: uppercase; }
.legend { display: flex; gap: 10px; overflow: hidden; white-space: nowrap; }
@media (max-width: 960px) { .legend { display: none; } }
.legend b { color: var(--status); }
.scroll { flex: 1; min-height: 0; overflow: auto; overscroll-behavior: contain; }

.bloc { padding: 8px 12px; border-bottom: 1px solid var(--line); }
.node, .diff, textarea { font: var(--mono); overflow-wrap: anywhere; }
.node { padding-left: 12px; }
summary { margin-left: -12px; overflow: hidden; list-style: none; white-space: nowrap; text-overflow: ellipsis; color: var(--soft); cursor: pointer; }
summary::-webkit-details-marker { display: none; }
summary::before {
  content: ''; display: inline-block; width: 6px; height: 8px; margin: 0 5px 0 1px;
  background: var(--soft); clip-path: polygon(0 0, 100% 50%, 0 100%);
}
[open] > summary::before { rotate: 90deg; }
pre { font: inherit; white-space: pre-wrap; }
.key { color: var(--key); }
.is-string { color: var(--string); }
.is-number, .is-bigint, .is-boolean { color: var(--number); }

.timeline { --label: 132px; scroll-padding: 28px 12px 6px calc(var(--label) + 12px); }
.sheet { width: calc(var(--label) + var(--track)); min-width: 100%; }
.lane { display: flex; border-bottom: 1px solid var(--line); }
.label {
  position: sticky; z-index: 1; left: 0; flex: none; width: var(--label); padding: 7px 8px 0 12px;
  overflow: hidden; border-right: 1px solid var(--line); background: var(--paper);
  font: var(--mono); white-space: nowrap; text-overflow: ellipsis;
}
.track { position: relative; flex: 1; margin: 4px 0 2px; }
.axis { position: sticky; z-index: 2; top: 0; height: 22px; background: var(--paper); }
.axis .track { margin: 0; overflow: hidden; }
.tick { position: absolute; inset-block: 4px 0; padding-left: 4px; border-left: 1px solid var(--edge); color: var(--soft); font-size: 11px; line-height: 14px; white-space: nowrap; }
.group { border-bottom: 1px solid var(--line); background: var(--shade); }
.group h3 { position: sticky; left: 0; width: max-content; padding: 2px 12px; font-size: 12px; }
.mark { position: absolute; display: flex; align-items: center; height: 24px; padding: 0; border: 0; color: var(--status); background: none; outline: 0; }
.wait { flex: none; border-top: 2px dotted var(--edge); }
.bar, .pill { border: 1px solid color-mix(in srgb, var(--status) 45%, var(--paper)); background: color-mix(in srgb, var(--status) var(--tint), var(--paper)); }
.bar { display: flex; flex: 1; min-width: 0; height: 22px; align-items: center; border-radius: 6px; }
.caption { position: sticky; left: var(--label); display: flex; min-width: 0; align-items: center; }
.sign { flex: none; width: 22px; font-weight: 700; line-height: 1; }
.gist { padding-right: 4px; overflow: hidden; font: var(--mono); font-size: 11px; text-overflow: ellipsis; }
.dot { position: absolute; bottom: 3px; width: 4px; height: 4px; border-radius: 3px; background: var(--status); }
[data-status='dropped'] .bar, [data-status='waiting'] .bar { border-style: dashed; background: var(--paper); }
[data-status='running'] .bar { border-right-color: transparent; border-radius: 6px 0 0 6px; }
.mark:hover .bar { border-color: var(--status); }
.mark[aria-pressed='true'] .bar { outline: 2px solid var(--accent); }
.mark[data-cause] .bar { outline: 2px dotted var(--accent); }
.mark:focus-visible .bar { outline: 3px solid var(--ink); }
@media (prefers-reduced-motion: no-preference) {
  [data-status='running'] .sign { animation: beat 1s infinite alternate; }
  @keyframes beat { to { translate: 3px 0; } }
}

.details { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; padding: 10px 12px; overflow-wrap: anywhere; }
.details-head, .step-head { display: flex; gap: 8px; align-items: center; }
.details h3 { font-size: 15px; }
.pill { flex: none; padding: 0 8px; border-radius: 10px; color: var(--status); font-size: 12px; font-weight: 600; }
.cause { padding: 4px 10px; border-left: 3px solid var(--cancelled); border-radius: 0 6px 6px 0; background: var(--shade); }
.steps { list-style: none; }
.step { padding: 6px 0; border-top: 1px solid var(--line); }
.step-head button { margin-left: auto; }
.step[data-kind='error'] b { color: var(--failed); }
.diff { margin: 2px 0; }
del, ins { padding: 0 3px; text-decoration: none; border-radius: 3px; color: var(--status); background: color-mix(in srgb, var(--status) var(--tint), var(--paper)); }
del { --status: var(--failed); }
ins { --status: var(--done); }
.copied { grid-template-rows: auto auto 1fr; height: 100%; }
textarea { min-height: 80px; padding: 8px; border: 1px solid var(--line); border-radius: 7px; color: inherit; background: var(--shade); resize: none; }

@media (max-width: ${NARROW}px) {
  .toolbar { flex-wrap: wrap; padding: 7px 8px; }
  .brand, .pane { display: none; }
  .pane-head { position: absolute; clip-path: inset(50%); }
  input { flex: 1 1 40px; font-size: 16px; }
  .copies { order: 1; flex: 1 0 100%; }
  .copies button { flex: 1; }
  .tabs { display: flex; border-bottom: 1px solid var(--line); }
  .tabs button { flex: 1; height: 32px; border: 0; border-radius: 0; color: var(--soft); }
  .tabs [aria-pressed='true'] { color: var(--accent); box-shadow: inset 0 -2px var(--accent); font-weight: 650; }
  .panes { display: flex; flex-direction: column; }
  .pane { flex: 1 1 0; }
  .pane + .pane { border-left: 0; }
  [data-pane='Blocs'] [data-name='Blocs'], [data-pane='Timeline'] [data-name='Timeline'],
  [data-pane='Details'] [data-name='Details'] { display: flex; }
  [data-pane='Timeline'][data-chosen] [data-name='Details'] { display: flex; border-top: 1px solid var(--edge); }
  .timeline { --label: 92px; }
}
`;
