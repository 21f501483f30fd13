import { existsSync, readdirSync, readFileSync } from 'node:fs';
import t from 'tap';

const docs = new URL('../../docs/', import.meta.url);
const pages = ['../README.md', ...readdirSync(docs, { recursive: true }).filter((path) => path.endsWith('.md'))];

function anchorsOf(page) {
  const headings = [...readFileSync(page, 'utf8').matchAll(/^#+ (.+)$/gm)];
  return headings.map(
    ([, title]) =>
      `#${title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-')}`,
  );
}

t.test('each link within the manual leads to a file, and to a heading if it names one', async (t) => {
  const links = pages.flatMap((page) => {
    const url = new URL(page, docs);
    return [...readFileSync(url, 'utf8').matchAll(/\]\(([^)\s:]+)\)/g)].map(([, link]) => new URL(link, url));
  });
  t.ok(links.length > pages.length);
  const broken = links.filter((link) => !existsSync(link) || (link.hash && !anchorsOf(link).includes(link.hash)));
  t.same(broken.map(String), []);
});

t.test('the README links to every page of the manual', async (t) => {
  const readme = readFileSync(new URL(pages[0], docs), 'utf8');
  const unlinked = pages.slice(1).filter((page) => !readme.includes(`](docs/${page})`));
  t.same(unlinked, []);
});
