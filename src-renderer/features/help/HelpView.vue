<script setup lang="ts">
import pages from 'virtual:manual';
import { computed, nextTick, onMounted, ref, useTemplateRef } from 'vue';
import { plural, quoted } from '@shared/text/format';
import { version } from '../../../package.json';
import ManualPage from './ManualPage.vue';
import { search } from './search';
import { useHelp, type Place } from './store';

const help = useHelp();
const query = ref('');
const reader = useTemplateRef('reader');
const groups = [...new Set(pages.map(({ group }) => group))];
const page = computed(() => pages.find(({ id }) => id === help.place.page) ?? pages[0]);
const hits = computed(() => (query.value ? search(pages, query.value) : null));

async function show(place: Place, anchor = ''): Promise<void> {
  const { scrollTop } = place;
  query.value = '';
  help.place = place;
  await nextTick();
  const heading = reader.value?.querySelector<HTMLElement>(`[data-anchor="${CSS.escape(anchor)}"]`);
  (heading ?? reader.value)?.focus({ preventScroll: true });
  if (heading) heading.scrollIntoView();
  else reader.value?.scrollTo(0, scrollTop);
}

/** Every link here is `#page/anchor`. */
function follow(event: MouseEvent): void {
  const href = event.target instanceof Element && event.target.closest('a')?.getAttribute('href');
  if (!href) return;
  event.preventDefault();
  const [id, anchor] = href.slice(1).split('/');
  help.before = [...help.before, help.place];
  void show({ page: id, scrollTop: 0 }, anchor);
}

function back(): void {
  const last = help.before.at(-1);
  help.before = help.before.slice(0, -1);
  if (last) void show(last);
}

function remember(): void {
  if (!hits.value) help.place.scrollTop = reader.value?.scrollTop ?? 0;
}

onMounted(() => show(help.place));
</script>

<template>
  <div class="with-sidebar" @click="follow" @auxclick.prevent>
    <div class="panel contents">
      <div class="toolbar">
        <button :disabled="help.before.length === 0" @click="back">Back</button>
        <input
          v-model.trim="query"
          class="grow"
          type="search"
          aria-label="Search the manual"
          placeholder="Search the manual"
          @input="reader?.scrollTo(0, 0)"
        />
      </div>
      <nav class="scroll grow" aria-label="Pages of the manual">
        <template v-for="group in groups" :key="group">
          <h2 class="muted">{{ group }}</h2>
          <ul>
            <li v-for="item in pages.filter((candidate) => candidate.group === group)" :key="item.id">
              <a :href="`#${item.id}/`" :aria-current="item === page && !hits ? 'page' : undefined">{{ item.title }}</a>
              <ul v-if="item === page && !hits" class="sections">
                <li v-for="{ anchor, title } in item.sections.filter(({ depth }) => depth === 2)" :key="anchor">
                  <a :href="`#${item.id}/${anchor}`">{{ title }}</a>
                </li>
              </ul>
            </li>
          </ul>
        </template>
      </nav>
      <p class="muted about">Runcard {{ version }}. A planning aid, not a live dispatch system.</p>
    </div>
    <section ref="reader" class="panel scroll reader" aria-label="The manual" tabindex="0" @scroll="remember">
      <ManualPage v-if="!hits" :html="page.html" />
      <template v-else>
        <h2 role="status">
          {{ hits.length > 0 ? `${plural(hits.length, 'section')} with` : 'Nothing has' }} {{ quoted(query) }}
        </h2>
        <p v-if="hits.length === 0">Try fewer words, or look in the <a href="#glossary/">glossary</a>.</p>
        <p v-for="hit in hits" :key="`${hit.page.id}/${hit.section.anchor}`" class="hit">
          <a :href="`#${hit.page.id}/${hit.section.anchor}`">
            {{ hit.page.title }}{{ hit.section.depth > 1 ? ` › ${hit.section.title}` : '' }}
          </a>
          {{ hit.excerpt[0] }}<mark>{{ hit.excerpt[1] }}</mark
          >{{ hit.excerpt[2] }}
        </p>
      </template>
    </section>
  </div>
</template>

<style scoped>
.contents {
  display: flex;
  flex-direction: column;
}

nav {
  padding: 0 8px 10px;
}

nav h2 {
  margin: 14px 8px 4px;
  font-size: 12px;
}

nav ul {
  list-style: none;
}

nav a {
  display: block;
  padding: 4px 8px;
  border-radius: var(--radius);
  color: inherit;
  text-decoration: none;
}

nav a:hover {
  background: var(--sunken);
}

nav a[aria-current] {
  background: var(--accent-soft);
  font-weight: 600;
}

.sections a {
  padding: 3px 8px 3px 22px;
  color: var(--muted);
}

.about {
  padding: 8px 16px;
  border-top: 1px solid var(--line);
  font-size: 12px;
}

.reader {
  padding: 26px max(32px, calc(100% - 1000px)) 40px 40px;
  outline-color: var(--line-strong);
  outline-width: 1px;
}

.reader > p {
  max-width: 720px;
  margin-top: 16px;
  font-size: 14px;
}

.reader > p a {
  color: var(--accent);
}

.hit a {
  display: block;
  font-weight: 600;
}

mark {
  background: var(--accent-soft);
  color: inherit;
  font-weight: 600;
}
</style>
