/** The style sheet of a report, in the page and in the HTML file alike. */
export const REPORT_STYLE = `
:root {
  color-scheme: light dark;
  --paper: #ffffff; --tint: #f5f6f8; --line: #d9dde3; --ink: #1b2028; --faint: #59626f; --accent: #23549b;
  --accepted: #17703f; --rejected: #b3261e; --inconclusive: #8a5a00; --unsolvable: #6b3fa0;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --paper: #14171c; --tint: #1c2027; --line: #343b46; --ink: #e4e7ec; --faint: #9fa8b6; --accent: #8db4f0;
    --accepted: #62c98f; --rejected: #f58f86; --inconclusive: #e3b65c; --unsolvable: #c4a4f0;
  }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
h1, h2, h3, h4, p, dl, dd, figure { margin: 0; }
h1 { font-size: 1.35rem; overflow-wrap: anywhere; }
h3 { font-size: 1.05rem; margin: 1.75rem 0 0.25rem; }
h4 { font-size: 0.9rem; margin: 0.9rem 0 0.1rem; }
a { color: var(--accent); }
code { font: 0.8rem var(--mono); color: var(--faint); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.accepted { --tone: var(--accepted); }
.rejected { --tone: var(--rejected); }
.unsolvable { --tone: var(--unsolvable); }
.inconclusive, .warning, .obstacle { --tone: var(--inconclusive); }
.error { --tone: var(--ink); }
.diagnosis, .partial { --tone: var(--accent); }
.verdict, .remark { border-left: 4px solid var(--tone); overflow-wrap: anywhere; }
.verdict { padding: 0.8rem 1rem; background: color-mix(in srgb, var(--tone) 8%, var(--paper)); }
.headline { display: flex; flex-wrap: wrap; align-items: baseline; column-gap: 0.6em; }
.headline .aside { margin: 0; }
.verdict h2 { font-size: 1.4rem; line-height: 1.3; color: var(--tone); }
.remark { margin-top: 0.5rem; padding: 0.5rem 1rem; background: var(--tint); }
.remark b, .status { color: var(--tone); font-weight: 600; }
.note { margin-bottom: 0.5rem; color: var(--faint); font-size: 0.85rem; }
.aside { margin-left: 0.6em; color: var(--faint); font-size: 0.8rem; font-weight: 400; }
.name { overflow-wrap: anywhere; }
.facts { display: flex; flex-wrap: wrap; gap: 0.5rem 2rem; margin-top: 1rem; }
.answer { margin-top: 1rem; }
.facts dd { overflow-wrap: anywhere; }
.fold > summary { padding: 0.2rem 0; color: var(--accent); font-size: 0.875rem; cursor: pointer; }
.facts dt { color: var(--faint); font-size: 0.8rem; }
table { width: 100%; border-collapse: collapse; font-size: 0.875rem; }
th, td { padding: 0.3rem 0.75rem 0.3rem 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: baseline; }
th:last-child, td:last-child { padding-right: 0; }
th { color: var(--faint); font-size: 0.8rem; font-weight: 500; }
.figure { width: 5.5rem; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.checks tr > :last-child { width: 3.5rem; text-align: right; }
.plot { display: block; max-width: 100%; height: auto; overflow: visible; font-size: 12px; }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 16px; }
figcaption { color: var(--faint); font-size: 0.85rem; }
figcaption b { margin-right: 0.3em; color: var(--ink); font-weight: 500; }
@media (max-width: 560px) {
  .optional { display: none; }
  .figure { width: auto; }
  .checks td:first-child { overflow-wrap: anywhere; }
  th, td { padding-right: 0.5rem; }
}
@media (max-width: 360px) {
  table, th { font-size: 0.75rem; }
  .checks tr > :last-child { width: auto; }
}
`;
