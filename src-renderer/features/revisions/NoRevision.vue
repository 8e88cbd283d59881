<script setup lang="ts">
import { useService } from './store';
import EmptyState from '@renderer/ui/EmptyState.vue';

const service = useService();
</script>

<template>
  <EmptyState class="panel" title="No revision has been adopted">
    <p class="muted why"><slot /></p>
    <button class="primary" @click="service.section = 'changes'">Review the new lists</button>
  </EmptyState>
</template>

<style scoped>
.why {
  max-width: 520px;
}
</style>
