<script setup lang="ts">
import EmptyState from '@renderer/ui/EmptyState.vue';
import { useMending } from './mending';

const { text, show } = useMending();
</script>

<template>
  <EmptyState class="panel" title="The region cannot be solved yet" :text>
    <button class="primary" @click="show">Finish the region</button>
  </EmptyState>
</template>
