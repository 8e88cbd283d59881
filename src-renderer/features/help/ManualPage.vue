<script setup lang="ts">
defineProps<{ html: string }>();
</script>

<template>
  <!-- eslint-disable-next-line vue/no-v-html -- Our own manual, rendered by the build. No user's text reaches it. -->
  <article v-html="html" />
</template>

<style scoped>
article {
  font-size: 14.5px;
  line-height: 1.55;
  overflow-wrap: break-word;
}

article :deep(:is(p, ul, ol, pre, table, blockquote)) {
  margin: 0 0 12px;
}

article :deep(:is(p, ul, ol)) {
  max-width: 720px;
}

article :deep(:is(ul, ol)) {
  padding-left: 24px;
}

article :deep(li) {
  margin-bottom: 4px;
}

article :deep(:is(h2, h3, h4)) {
  margin: 26px 0 8px;
  outline: 0;
  scroll-margin-top: 16px;
}

article :deep(h2) {
  margin-top: 0;
  font-size: 24px;
}

article :deep(h3) {
  font-size: 17px;
}

article :deep(a) {
  color: var(--accent);
}

article :deep(code) {
  padding: 1px 4px;
  border-radius: 4px;
  background: var(--sunken);
  font:
    0.88em ui-monospace,
    Consolas,
    'Liberation Mono',
    monospace;
}

article :deep(pre) {
  padding: 10px 12px;
  border-radius: var(--radius);
  background: var(--sunken);
  white-space: pre-wrap;
}

article :deep(pre code) {
  padding: 0;
}

article :deep(blockquote) {
  max-width: 720px;
  padding: 10px 14px 1px;
  border-left: 3px solid var(--accent);
  background: var(--accent-soft);
}

article :deep(table) {
  border-collapse: collapse;
  font-size: 13.5px;
}

article :deep(:is(th, td)) {
  padding: 6px 16px 6px 0;
  border-bottom: 1px solid var(--line);
  vertical-align: top;
}

article :deep(th:not([align])) {
  text-align: left;
}

article :deep(th) {
  border-bottom-color: var(--line-strong);
}
</style>
