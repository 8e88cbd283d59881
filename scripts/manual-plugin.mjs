// Renders the pages under docs/, and serves them to the Help view as `virtual:manual`.
import { readdirSync, readFileSync } from 'node:fs';
import { Marked } from 'marked';

const ID = 'virtual:manual';
const DOCS = new URL('../docs/', import.meta.url);

/** In the order of reading. A page that is not named here comes last. */
const GROUPS = {
  'Start here': ['first-hour', 'glossary'],
  'Using Runcard': ['region', 'roads', 'baseline', 'lists', 'rules', 'what-if', 'deploy', 'publish', 'files'],
  Reference: [
    'install',
    'formats',
    'scenario-file',
    'command-line',
    'commands',
    'output',
    'real-life',
    'model',
    'compatibility',
    'benchmarks',
  ],
};

const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** As GitHub names a heading, so that one link works there and here. */
const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

function plainText(token) {
  if (token.type === 'image') return '';
  if (token.type === 'table')
    return [token.header, ...token.rows].map((row) => row.map(plainText).join(' · ')).join(' · ');
  return token.items?.map(plainText).join(' ') ?? token.tokens?.map(plainText).join('') ?? token.text ?? ' ';
}

/** A link to another page becomes `#page/anchor`. No other can be followed offline, so it becomes text. */
function renderer(page) {
  return {
    html: ({ text }) => escaped(text),
    image: () => '',
    code: ({ text }) => `<pre><code>${escaped(text)}</code></pre>`,
    heading(token) {
      // The window's own title is the first level.
      const tag = `h${Math.min(6, token.depth + 1)}`;
      const anchor = anchorOf(plainText(token));
      return `<${tag} data-anchor="${anchor}" tabindex="-1">${this.parser.parseInline(token.tokens)}</${tag}>`;
    },
    link({ href, text, tokens }) {
      const words = this.parser.parseInline(tokens);
      const inner = /^(?:([\w-]+)\.md)?(?:#(.+))?$/.exec(href);
      if (inner) return `<a href="#${inner[1] ?? page}/${escaped(inner[2] ?? '')}">${words}</a>`;
      return /^https?:/.test(href) && text !== href ? `${words} (${escaped(href)})` : words;
    },
  };
}

export function renderPage(id, markdown) {
  const marked = new Marked({ renderer: renderer(id) });
  const sections = [];
  for (const token of marked.lexer(markdown)) {
    const text = plainText(token).replace(/\s+/g, ' ');
    if (token.type === 'heading') sections.push({ anchor: anchorOf(text), title: text, depth: token.depth, text: '' });
    else if (sections.length > 0) sections.at(-1).text = `${sections.at(-1).text} ${text}`.trim();
  }
  return { id, title: sections[0]?.title ?? id, html: marked.parse(markdown), sections };
}

export function renderManual() {
  const ids = readdirSync(DOCS).flatMap((name) => /^(.+)\.md$/.exec(name)?.[1] ?? []);
  const others = ids.filter((id) => !Object.values(GROUPS).flat().includes(id));
  return Object.entries({ ...GROUPS, Reference: [...GROUPS.Reference, ...others] }).flatMap(([group, named]) =>
    named
      .filter((id) => ids.includes(id))
      .map((id) => ({ group, ...renderPage(id, readFileSync(new URL(`${id}.md`, DOCS), 'utf8')) })),
  );
}

export function manualPlugin() {
  return {
    name: 'runcard-manual',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load: (id) => (id === `\0${ID}` ? `export default ${JSON.stringify(renderManual())};` : undefined),
  };
}
